/* A reservoir with the densities c_i, whose ions have the correlation phi and the excess chemical
 * potentials mu_i = dphi/dc_i. Its pressure, and the fugacity of its salt, are
 *   p = the sum of c_i (1 + mu_i) - phi,   ln z_s = ln c + the mean of mu_i over the salt's ions.
 * Past kappa z^2 lambda_B of about 10, point ions would condense, and z_s falls again with c. A
 * real salt is kept from that by the size of its ions. */
#include "screening/nonlinear/reservoir.h"

enum { MAX_ITERATIONS = 100 };

cph_ions cph_ions_of(const cph_sample *sample) {
    const cph_electrolyte *const electrolyte = &sample->electrolyte;
    cph_ions ions = {.count = electrolyte->classes,
                     .bjerrum = sample->bjerrum / sample->radius,
                     .diameter = 2 * electrolyte->ion_radius / sample->radius,
                     .correlation =
                         electrolyte->ion_radius > 0 ? &cph_sized_ions : &cph_point_ions};
    for (size_t i = 0; i < ions.count; i++)
        ions.valence[i] = electrolyte->valence[i];
    return ions;
}

cph_reservoir cph_reservoir_at(const cph_sample *sample, double concentration) {
    cph_reservoir r = {.ions = cph_ions_of(sample)};
    const cph_solution solution = cph_reservoir_ions(&sample->electrolyte, concentration);
    const cph_by_class classes = cph_sum_classes(&sample->electrolyte, &solution);
    for (size_t i = 0; i < r.ions.count; i++)
        r.density[i] = classes.of[i] * cph_micromolar_in(sample);
    r.kappa = cph_kappa_among(&r.ions, cph_screening_density(&r.ions, r.density));
    r.phi = r.ions.correlation->energy(&r.ions, r.density, r.excess_mu);
    r.pressure = -r.phi;
    for (size_t i = 0; i < r.ions.count; i++)
        r.pressure += r.density[i] * (1 + r.excess_mu[i]);
    return r;
}

cph_activity cph_activity_at(const cph_sample *sample, double concentration) {
    const cph_reservoir r = cph_reservoir_at(sample, concentration);
    if (!(r.density[CPH_OWN_COUNTERION] > 1e-280)) /* ideal to rounding, and the sums underflow */
        return (cph_activity){0, 0};
    cph_curvature curvature;
    r.ions.correlation->curvature(&r.ions, r.density, &curvature);
    cph_activity sum = {0, 0};
    double ions = 0;
    for (size_t i = 0; i < r.ions.count; i++) {
        const double count = sample->electrolyte.species[i].per_salt;
        ions += count;
        sum.log += count * r.excess_mu[i];
        for (size_t j = 0; j < r.ions.count; j++)
            sum.slope += count * curvature.by[i][j] * r.density[j];
    }
    return (cph_activity){sum.log / ions, sum.slope / ions};
}

/* Newton's method in ln c. There ln z_s is concave, so it leaves its side only if that has no root.
 */
double cph_concentration_at_fugacity(const cph_sample *sample, double fugacity, double near) {
    if (fugacity == 0)
        return 0;
    const bool stable = cph_activity_at(sample, near).slope > -1;
    double concentration = stable ? fugacity : near;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const cph_activity activity = cph_activity_at(sample, concentration);
        if ((activity.slope > -1) != stable)
            break;
        const double step = (log(fugacity / concentration) - activity.log) / (1 + activity.slope);
        concentration *= exp(step);
        if (fabs(step) < 1e-9)
            return concentration;
    }
    return NAN;
}
