/* Displacements. Macroions move cell by cell and may not leave their cell, so that one list of
 * candidates serves a whole cell. The walls are placed anew at random in every sweep. */
#include "moves/moves.h"

/* Uniform in a cube, and exactly as likely as its reverse. */
static inline cph_site random_shift(cph_random *random, double ticks) {
    const uint64_t bits = cph_random_bits(random);
    uint32_t shift[3];
    for (unsigned axis = 0; axis < 3; axis++) {
        const int32_t odd = 2 * (int32_t)(bits >> 21 * axis & 0x1fffff) - 0x1fffff;
        shift[axis] = (uint32_t)(int32_t)(odd * ticks * 0x1p-21);
    }
    return (cph_site){shift[0], shift[1], shift[2]};
}

/* Visiting each macroion once mixes faster than picking at random, and stays exact provided that
 * the order owes nothing to the positions. */
static void shuffle(cph_sites sites, cph_random *random) {
    for (size_t i = sites.count; i > 1; i--) {
        const size_t j = cph_random_index(random, i);
        const cph_site last = cph_site_at(sites, i - 1);
        cph_site_set(sites, i - 1, cph_site_at(sites, j));
        cph_site_set(sites, j, last);
    }
}

static void displace_cell(cph_box *box, size_t cell, cph_step *step, cph_random *random) {
    cph_grid *const grid = &box->grid;
    const cph_level *const level = &box->level;
    const double cutoff = cph_box_cutoff(level);
    const double reach = fmax(cutoff, 2 / level->side);
    const double ticks = fmin(step->size / level->side, 0.5) * CPH_TICKS;
    cph_probe before = {
        .box = box,
        .yukawa = {level->side, level->kappa, cutoff * level->side},
        .amplitude = level->amplitude,
    };
    cph_probe after = before;

    shuffle(cph_grid_cell(grid, cell), random);
    const cph_sites around = cph_grid_around(grid, cell, reach, CPH_ALL_NEIGHBORS);
    for (size_t i = 0; i < grid->occupancy[cell]; i++) {
        const cph_site from = cph_site_at(around, i);
        const cph_site shift = random_shift(random, ticks);
        const cph_site to = cph_site_plus(from, shift);
        const double allowance = cph_random_allowance(random);
        bool accepted = cph_grid_cell_of(grid, to) == cell;
        if (accepted) {
            const double both = reach + sqrt(cph_offset_square(shift)) / CPH_TICKS;
            before.neighbors = cph_sites_part(box->offsets, 0, 0);
            box->kernel->collect(around, from, both, &before.neighbors);
            after.neighbors = before.neighbors;
            after.at = shift;
            accepted = cph_probe_accepts(&after, &before, allowance);
        }
        if (accepted)
            cph_site_set(around, i, to);
        cph_step_count(step, accepted);
    }
    cph_grid_update(grid, cell, around);
}

bool cph_displace_all(cph_box *box, cph_step *step, cph_random *random) {
    if (!cph_box_regrid(box, cph_random_site(random)))
        return false;
    for (size_t cell = 0; cell < box->grid.cells; cell++)
        displace_cell(box, cell, step, random);
    cph_box_resum(box);
    return true;
}
