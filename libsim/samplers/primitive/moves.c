/* Displacements of a microion, and of a macroion together with the microions close around it.
 * Both are accepted with the probability min(1, exp(-dU)), provided that the reverse move would
 * pick the same particles. */
#include "base/reduced.h"
#include "samplers/primitive/mixture.h"

/* A fifth of the way from contact to the edge of a macroion's share of the volume. */
static double cluster_radius(const cph_composition *c) {
    const double contact = cph_contact_of(c, CPH_MACROION, CPH_COUNTERION);
    return contact + 0.2 * fmin(fmax(cph_cell_radius(c) - contact, 0), 4);
}

static bool move_particle(cph_mixture *m, uint32_t species, cph_step *step, cph_random *random) {
    /* Condensed microions need short steps and free ones long, so each move draws its own scale. */
    static const double SCALES[] = {0.25, 1, 1, 4};
    const double scale = species == CPH_MACROION ? 1 : SCALES[cph_random_bits(random) >> 62];
    const double fraction = scale * step->size / m->composition.side;
    const cph_site shift = cph_random_shift(random, (fraction < 0.5 ? fraction : 0.5) * CPH_TICKS);
    const double threshold = cph_metropolis_threshold(random);

    cph_grid *const grid = &m->grid[species];
    const cph_slot slot = cph_grid_pick(grid, random);
    const cph_site from = cph_site_at(cph_grid_cell(grid, slot.cell), slot.index);
    cph_grid_remove(grid, slot);
    m->group[0] = (cph_particle){from, species};
    size_t size = 1;
    bool reversible = true;
    if (species == CPH_MACROION) {
        const double radius = cluster_radius(&m->composition);
        size = cph_mixture_gather(m, from, radius, 1);
        for (size_t i = 1; i < size; i++)
            cph_mixture_take_out(m, m->group[i]);
        /* The way back must pick the same cluster, so none may join it at the new place. */
        reversible = cph_mixture_gather(m, cph_site_plus(from, shift), radius, size) == size;
    }

    const double rise = reversible ? cph_mixture_rise(m, m->group, size, shift) : HUGE_VAL;
    const bool accepted = rise < threshold;
    cph_step_count(step, accepted);
    if (accepted) {
        m->ewald.kernel->commit(&m->ewald.waves);
        m->energy += rise;
    }
    for (const cph_particle *p = m->group; p < m->group + size; p++)
        if (!cph_grid_insert(&m->grid[p->species],
                             accepted ? cph_site_plus(p->site, shift) : p->site))
            return false;
    return true;
}

bool cph_mixture_cycle(cph_mixture *m, cph_step *steps, cph_random *random) {
    const cph_ions *const species = m->composition.species;
    const double particles = cph_particles_in(&m->composition);
    for (size_t left = (size_t)particles; left > 0; left--) {
        const double choice = particles * cph_random_uniform(random);
        uint32_t s = CPH_MACROION;
        if (choice >= species[CPH_MACROION].count)
            s = CPH_COUNTERION;
        if (choice >= species[CPH_MACROION].count + species[CPH_COUNTERION].count)
            s = CPH_COION;
        if (!move_particle(m, s, &steps[s == CPH_MACROION ? MACROION_STEP : MICROION_STEP], random))
            return false;
    }
    /* This leaves the grids as loading a checkpoint would. */
    return cph_mixture_regrid(m);
}
