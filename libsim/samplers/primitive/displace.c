/* Displacements of one microion, each accepted with the probability min(1, exp(-dU)). */
#include "samplers/primitive/moves.h"

static cph_site random_step(const cph_mixture *m, const cph_step *step, cph_random *random) {
    /* Condensed microions need short steps and free ones long, so each move draws its own scale. */
    static const double SCALES[] = {0.25, 1, 1, 4};
    const double scale = SCALES[cph_random_bits(random) >> 62]; /* by the top two bits */
    const double fraction = scale * step->size / m->composition.side;
    return cph_random_shift(random, (fraction < 0.5 ? fraction : 0.5) * CPH_TICKS);
}

/* Puts an ion back into its grid, shifted if that raises the energy by less than the threshold. */
static bool settle(cph_mixture *m, cph_particle ion, cph_site shift, double threshold,
                   cph_step *step) {
    const double rise = cph_mixture_rise(m, ion, shift);
    const bool accepted = rise < threshold;
    cph_step_count(step, accepted);
    if (accepted)
        cph_mixture_commit(m, rise);
    return cph_grid_insert(&m->grid[ion.species],
                           accepted ? cph_site_plus(ion.site, shift) : ion.site);
}

static size_t count_ions(const cph_mixture *m) {
    return cph_mixture_count(m) - m->grid[CPH_MACROION].count;
}

/* In proportion to their numbers. */
static uint32_t pick_species(const cph_mixture *m, cph_random *random) {
    size_t choice = cph_random_index(random, count_ions(m));
    uint32_t species = CPH_COUNTERION;
    while (choice >= m->grid[species].count)
        choice -= m->grid[species++].count;
    return species;
}

bool cph_displace_microions(cph_mixture *m, size_t trials, cph_step *step, cph_random *random) {
    for (; trials > 0 && count_ions(m) > 0; trials--) {
        const uint32_t species = pick_species(m, random);
        const cph_site shift = random_step(m, step, random);
        const double threshold = cph_metropolis_threshold(random);
        if (!settle(m, cph_mixture_take_any(m, species, random), shift, threshold, step))
            return false;
    }
    return true;
}

bool cph_sweep_microions(cph_mixture *m, const cph_clouds *clouds, cph_step *step, cph_step *jump,
                         cph_random *random) {
    size_t left = cph_mixture_list_ions(m);
    while (left > 0) {
        cph_particle *const chosen = &m->group[cph_random_index(random, left)];
        const cph_particle ion = *chosen;
        *chosen = m->group[--left];
        const bool jumping = cph_random_uniform(random) < jump->size;
        const cph_jump move = jumping ? cph_propose_jump(m, clouds, ion, random)
                                      : (cph_jump){random_step(m, step, random), 0};
        cph_mixture_take_out(m, ion);
        if (!settle(m, ion, move.shift, cph_metropolis_threshold(random) + move.log_odds,
                    jumping ? jump : step))
            return false;
    }
    return true;
}
