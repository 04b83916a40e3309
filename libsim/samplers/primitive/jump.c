/* A microion jumps to any place in the box, however far. A coion's place is uniform. A counterion's
 * is drawn from the density q of the Poisson-Boltzmann clouds on an even background, and accepted
 * with the probability min(1, exp(-dU) q(before) / q(after)). Most such jumps succeed, and each
 * makes the ion forget where it was, which takes dozens of short steps. */
#include "samplers/primitive/moves.h"

static bool gathers(const cph_clouds *clouds, size_t species) {
    return clouds && clouds->layers > 0 && clouds->of[species].attracted;
}

static double in_clouds(const cph_mixture *m, const cph_clouds *clouds, size_t species) {
    return m->composition.species[CPH_MACROION].count * cph_cloud_size(clouds, species);
}

cph_site cph_offer_site(const cph_mixture *m, const cph_clouds *clouds, size_t species,
                        cph_random *random) {
    if (!gathers(clouds, species))
        return cph_random_site(random);
    const double gathered = in_clouds(m, clouds, species);
    if ((gathered + clouds->of[species].background) * cph_random_uniform(random) >= gathered)
        return cph_random_site(random);
    const cph_grid *const macroions = &m->grid[CPH_MACROION];
    const cph_slot slot = cph_grid_pick(macroions, random);
    const cph_vector offset = cph_point_in_cloud(clouds, species, random);
    return cph_site_plus(cph_site_at(cph_grid_cell(macroions, slot.cell), slot.index),
                         cph_offset_of(offset, m->composition.side));
}

double cph_offer_density(const cph_mixture *m, const cph_clouds *clouds, cph_particle ion) {
    const double volume = cph_volume_of(&m->composition);
    if (!gathers(clouds, ion.species))
        return 1 / volume;
    const double background = clouds->of[ion.species].background;
    const cph_sites near = cph_mixture_near(m, CPH_MACROION, ion.site, cph_cloud_reach(clouds));
    double density = background / volume;
    for (size_t i = 0; i < near.count; i++)
        density +=
            cph_cloud_density(clouds, ion.species, cph_mixture_length(m, cph_site_at(near, i)));
    return density / (in_clouds(m, clouds, ion.species) + background);
}

cph_jump cph_propose_jump(const cph_mixture *m, const cph_clouds *clouds, cph_particle ion,
                          cph_random *random) {
    if (!gathers(clouds, ion.species))
        return (cph_jump){cph_random_site(random), 0};
    const cph_particle after = {cph_offer_site(m, clouds, ion.species, random), ion.species};
    return (cph_jump){cph_site_minus(after.site, ion.site),
                      log(cph_offer_density(m, clouds, ion) / cph_offer_density(m, clouds, after))};
}
