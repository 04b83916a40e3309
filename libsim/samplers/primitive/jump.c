/* A microion jumps to any place in the box, however far. A coion's place is uniform. A counterion's
 * is drawn from the density q of the Poisson-Boltzmann clouds on an even background, and accepted
 * with the probability min(1, exp(-dU) q(before) / q(after)). Most such jumps succeed, and each
 * makes the ion forget where it was, which takes dozens of short steps. */
#include "samplers/primitive/moves.h"

/* The counterions that the clouds leave over, but enough that every place is tried. */
static double background_of(const cph_composition *c, const cph_clouds *clouds) {
    const double all = c->species[CPH_COUNTERION].count;
    return fmax(all - c->species[CPH_MACROION].count * cph_cloud_size(clouds), 0.1 * all);
}

static double expected_density(const cph_mixture *m, const cph_clouds *clouds, cph_site site) {
    const cph_sites near = cph_mixture_near(m, CPH_MACROION, site, cph_cloud_reach(clouds));
    double density = background_of(&m->composition, clouds) / cph_volume_of(&m->composition);
    for (size_t i = 0; i < near.count; i++)
        density += cph_cloud_density(clouds, cph_mixture_length(m, cph_site_at(near, i)));
    return density;
}

static cph_site likely_site(const cph_mixture *m, const cph_clouds *clouds, cph_random *random) {
    const cph_grid *const macroions = &m->grid[CPH_MACROION];
    const double in_clouds = (double)macroions->count * cph_cloud_size(clouds);
    const double all = in_clouds + background_of(&m->composition, clouds);
    if (all * cph_random_uniform(random) >= in_clouds)
        return cph_random_site(random);
    const cph_slot slot = cph_grid_pick(macroions, random);
    return cph_site_plus(cph_site_at(cph_grid_cell(macroions, slot.cell), slot.index),
                         cph_offset_of(cph_point_in_cloud(clouds, random), m->composition.side));
}

cph_jump cph_propose_jump(const cph_mixture *m, const cph_clouds *clouds, cph_particle ion,
                          cph_random *random) {
    if (ion.species == CPH_COION || clouds->layers == 0)
        return (cph_jump){cph_random_site(random), 0};
    const cph_site to = likely_site(m, clouds, random);
    return (cph_jump){cph_site_minus(to, ion.site),
                      log(expected_density(m, clouds, ion.site) / expected_density(m, clouds, to))};
}
