/* Displacements of a microion, and of a macroion together with the microions close around it.
 * Both are accepted with the probability min(1, exp(-dU)), provided that the reverse move would
 * pick the same particles. */
#include "samplers/primitive/moves.h"

/* A fifth of the way from contact to the edge of a macroion's share of the volume. */
static double cluster_radius(const cph_composition *c) {
    const double contact = cph_contact_of(c, CPH_MACROION, CPH_COUNTERION);
    return contact + 0.2 * fmin(fmax(cph_cell_radius(c) - contact, 0), 4);
}

static cph_site random_step(const cph_mixture *m, uint32_t species, const cph_step *step,
                            cph_random *random) {
    /* Condensed microions need short steps and free ones long, so each move draws its own scale. */
    static const double SCALES[] = {0.25, 1, 1, 4};
    const double scale = species == CPH_MACROION ? 1 : SCALES[cph_random_bits(random) >> 62];
    const double fraction = scale * step->size / m->composition.side;
    return cph_random_shift(random, (fraction < 0.5 ? fraction : 0.5) * CPH_TICKS);
}

/* Puts a group back into the grids, shifted if that raises the energy by less than the threshold.
 */
static bool settle(cph_mixture *m, const cph_particle *group, size_t size, cph_site shift,
                   double threshold, cph_step *step) {
    const double rise = isinf(threshold) ? HUGE_VAL : cph_mixture_rise(m, group, size, shift);
    const bool accepted = rise < threshold;
    cph_step_count(step, accepted);
    if (accepted)
        cph_mixture_commit(m, rise);
    for (const cph_particle *p = group; p < group + size; p++)
        if (!cph_grid_insert(&m->grid[p->species],
                             accepted ? cph_site_plus(p->site, shift) : p->site))
            return false;
    return true;
}

static bool move_particle(cph_mixture *m, uint32_t species, cph_step *step, cph_random *random) {
    const cph_site shift = random_step(m, species, step, random);
    const double threshold = cph_metropolis_threshold(random);

    m->group[0] = cph_mixture_take_any(m, species, random);
    const cph_site from = m->group[0].site;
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
    return settle(m, m->group, size, shift, reversible ? threshold : -HUGE_VAL, step);
}

/* In proportion to their numbers, from `first` on. */
static uint32_t pick_species(const cph_mixture *m, uint32_t first, cph_random *random) {
    const size_t skipped = first == CPH_MACROION ? 0 : m->grid[CPH_MACROION].count;
    size_t choice = cph_random_index(random, cph_mixture_count(m) - skipped);
    uint32_t species = first;
    while (species < CPH_COION && choice >= m->grid[species].count)
        choice -= m->grid[species++].count;
    return species;
}

bool cph_displace_microions(cph_mixture *m, size_t trials, cph_step *step, cph_random *random) {
    for (; trials > 0 && m->grid[CPH_COUNTERION].count > 0; trials--)
        if (!move_particle(m, pick_species(m, CPH_COUNTERION, random), step, random))
            return false;
    return true;
}

bool cph_sweep_microions(cph_mixture *m, const cph_clouds *clouds, cph_step *step, cph_step *jump,
                         cph_random *random) {
    size_t left = cph_mixture_list(m, CPH_COION, cph_mixture_list(m, CPH_COUNTERION, 0));
    while (left > 0) {
        cph_particle *const chosen = &m->group[cph_random_index(random, left)];
        const cph_particle ion = *chosen;
        *chosen = m->group[--left];
        const bool jumping = cph_random_uniform(random) < jump->size;
        const cph_jump move = jumping ? cph_propose_jump(m, clouds, ion, random)
                                      : (cph_jump){random_step(m, ion.species, step, random), 0};
        cph_mixture_take_out(m, ion);
        if (!settle(m, &ion, 1, move.shift, cph_metropolis_threshold(random) + move.log_odds,
                    jumping ? jump : step))
            return false;
    }
    return true;
}

bool cph_displace_with_clusters(cph_mixture *m, cph_step *macroion_step, cph_step *microion_step,
                                cph_random *random) {
    for (size_t left = cph_mixture_count(m); left > 0; left--) {
        const uint32_t s = pick_species(m, CPH_MACROION, random);
        if (!move_particle(m, s, s == CPH_MACROION ? macroion_step : microion_step, random))
            return false;
    }
    return true;
}
