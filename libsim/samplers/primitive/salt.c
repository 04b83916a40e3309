/* In an open box, detailed balance gives an identity for the numbers of counterions and coions. It
 * holds for any region R that depends on the macroions alone, and for any function g of the numbers
 * in it, whatever other ions there are:
 *   < n_+ n_- g(n_+, n_-) > = z_+ z_- V_R^2 < exp(-dU) g(n_+ + 1, n_- + 1) >.
 * Here dU is the energy of a trial pair, placed anywhere in R. */
#include "samplers/primitive/salt.h"

#include "samplers/primitive/shepard.h"

/* All of a trial pair's energy but that with the grids in real space. In reciprocal space, it is
 * the same as a charge that moves from one ion's place to the other's. INFINITY on overlap. */
static double remaining_energy(cph_mixture *m, cph_site counterion, cph_site coion) {
    const double charge = m->composition.species[CPH_COUNTERION].charge;
    const cph_charge_move move = {coion, counterion, charge, charge};
    return cph_mixture_pair_energy(m, (cph_particle){counterion, CPH_COUNTERION},
                                   (cph_particle){coion, CPH_COION}) +
           m->composition.coupling * (2 * charge * charge * m->ewald.self_energy +
                                      m->ewald.kernel->try_move(&m->ewald.reciprocal, &move, true));
}

/* The box less a sphere around each of some macroions. */
typedef struct {
    const cph_mixture *m;
    double radius; /* of those spheres; 0 for the whole box */
} region;

static bool is_inside(region r, cph_site site) {
    const cph_sites near = cph_mixture_near(r.m, CPH_MACROION, site, r.radius);
    for (size_t i = 0; i < near.count; i++)
        if (cph_mixture_length(r.m, cph_site_at(near, i)) < r.radius)
            return false;
    return true;
}

/* The mean of exp(-dU) over trial pairs in a region. Each random point serves two pairs: one has
 * its counterion there, and the next its coion, whose energy is the opposite. The last pair returns
 * to the first point. That halves the work, and the points' potentials cancel to first order. */
static double mean_boltzmann_factor(cph_mixture *m, region r, size_t points, cph_random *random) {
    cph_site first = {0, 0, 0};
    cph_site last = first;
    double first_energy = 0;
    double last_energy = 0;
    double sum = 0;
    for (size_t i = 0; i <= points; i++) {
        cph_site site = first;
        double energy = first_energy;
        if (i < points) {
            do
                site = cph_random_site(random);
            while (!is_inside(r, site));
            energy = cph_mixture_real_energy(m, (cph_particle){site, CPH_COUNTERION});
        }
        if (i == 0) {
            first = site;
            first_energy = energy;
        } else if (isfinite(energy) && isfinite(last_energy)) {
            sum += exp(last_energy - energy - remaining_energy(m, site, last));
        }
        last = site;
        last_energy = energy;
    }
    return sum / (double)points;
}

double cph_insert_test_pairs(cph_mixture *m, size_t points, cph_random *random) {
    return 2 * log(cph_volume_of(&m->composition)) +
           log(mean_boltzmann_factor(m, (region){m, 0}, points, random));
}

/* The solution between the clouds, where an insertion is least noisy. The spheres left out must
 * not overlap, so that its volume is known. */
static region between_clouds(cph_mixture *m) {
    const cph_composition *const c = &m->composition;
    if (!cph_has_cloud_range(c))
        return (region){m, 0};
    const cph_cloud_range range = cph_cloud_range_of(c);
    const double inner_part = 0.4; /* of a cloud's thickness, which is left out */
    double radius = range.contact + inner_part * (range.reach - range.contact);
    const size_t macroions = cph_mixture_list(m, CPH_MACROION, 0);
    for (size_t i = 0; i < macroions; i++) {
        const cph_sites near = cph_mixture_near(m, CPH_MACROION, m->group[i].site, 2 * radius);
        for (size_t j = 0; j < near.count; j++) {
            const double r = cph_mixture_length(m, cph_site_at(near, j));
            radius = r > 0 ? fmin(radius, r / 2) : radius;
        }
    }
    return (region){m, radius};
}

static double count_inside(cph_mixture *m, region r, uint32_t species) {
    const size_t count = cph_mixture_list(m, species, 0);
    double inside = 0;
    for (size_t i = 0; i < count; i++)
        inside += is_inside(r, m->group[i].site);
    return inside;
}

/* A trial ion next to one of opposite sign has a large weight. Where ions pair up or crowd, the
 * variance of that outweighs the noise that is to be removed. It is roughly the number of ions
 * within a diameter d, 4 pi z d^3, times the mean square of the weight there. */
static bool insertions_are_quiet(const cph_composition *c, const double *activity) {
    const double diameter = cph_contact_of(c, CPH_COUNTERION, CPH_COION);
    double variance = 0;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++) {
        const double at_contact = fabs(cph_pair_strength(c, CPH_COUNTERION, s)) / diameter;
        variance += 4 * CPH_PI * activity[s] * pow(diameter, 3) *
                    (1 + exp(2 * at_contact) / (1 + at_contact));
    }
    return variance / 2 < 1; /* the mean over the pair's two ions */
}

/* The difference between the two sides of the identity at the top, with g = 1 / (n_+ + n_-). */
double cph_salt_surplus(cph_mixture *m, const double *activity, size_t points, cph_random *random) {
    const cph_composition *const c = &m->composition;
    if (!cph_has_pairs(c) || !insertions_are_quiet(c, activity))
        return 0;
    const region r = between_clouds(m);
    const double volume =
        cph_volume_of(c) - c->species[CPH_MACROION].count * CPH_SPHERE_VOLUME * pow(r.radius, 3);
    const double counterions = count_inside(m, r, CPH_COUNTERION);
    const double coions = count_inside(m, r, CPH_COION);
    const double leaving = coions > 0 ? counterions * coions / (counterions + coions) : 0;
    const double arriving = activity[CPH_COUNTERION] * activity[CPH_COION] * volume * volume *
                            mean_boltzmann_factor(m, r, points, random) /
                            (counterions + coions + 2);
    return (leaving - arriving) / volume;
}
