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

cph_reservoir cph_reservoir_with(const cph_sample *sample, const cph_solution *ions) {
    cph_reservoir r = {.ions = cph_ions_of(sample)};
    const cph_by_class classes = cph_sum_classes(&sample->electrolyte, ions);
    for (size_t i = 0; i < r.ions.count; i++)
        r.density[i] = classes.of[i] * cph_micromolar_in(sample);
    r.kappa = cph_kappa_among(&r.ions, cph_screening_density(&r.ions, r.density));
    r.phi = r.ions.correlation->energy(&r.ions, r.density, r.excess_mu);
    r.pressure = -r.phi;
    for (size_t i = 0; i < r.ions.count; i++)
        r.pressure += r.density[i] * (1 + r.excess_mu[i]);
    return r;
}

cph_reservoir cph_reservoir_at(const cph_sample *sample, double concentration) {
    const cph_solution ions = cph_reservoir_ions(&sample->electrolyte, concentration);
    return cph_reservoir_with(sample, &ions);
}

/* Over the ions of one formula unit of the salt. */
static double mean_over_salt(const cph_electrolyte *e, const double *of_class) {
    double sum = 0;
    double ions = 0;
    for (const cph_ion_species *s = e->species; s < e->species + e->count; s++) {
        sum += s->per_salt * of_class[s->class_index];
        ions += s->per_salt;
    }
    return sum / ions;
}

double cph_log_activity_coefficient(const cph_electrolyte *e, const cph_reservoir *r) {
    return mean_over_salt(e, r->excess_mu);
}

/* How each excess chemical potential changes as these densities are added. */
static cph_by_class mu_gained(const cph_reservoir *r, const double *added) {
    cph_by_class gained = {{0}};
    /* Below this it is ideal to rounding, and the sums underflow. */
    if (!(cph_screening_density(&r->ions, r->density) > 1e-280))
        return gained;
    cph_curvature curvature;
    r->ions.correlation->curvature(&r->ions, r->density, &curvature);
    for (size_t i = 0; i < r->ions.count; i++)
        for (size_t j = 0; j < r->ions.count; j++)
            gained.of[i] += curvature.by[i][j] * added[j];
    return gained;
}

/* Its pressure must rise as all its ions are concentrated. */
bool cph_reservoir_is_stable(const cph_reservoir *r) {
    const cph_by_class gained = mu_gained(r, r->density);
    double rise = 0;
    for (size_t i = 0; i < r->ions.count; i++)
        rise += r->density[i] * (1 + gained.of[i]);
    return rise >= 0;
}

cph_activity cph_activity_at(const cph_sample *sample, double concentration) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_reservoir r = cph_reservoir_at(sample, concentration);
    double of_salt[CPH_MAX_VALENCES] = {0};
    for (const cph_ion_species *s = e->species; s < e->species + e->count; s++)
        of_salt[s->class_index] += s->per_salt * concentration * cph_micromolar_in(sample);
    const cph_by_class gained = mu_gained(&r, of_salt);
    return (cph_activity){cph_log_activity_coefficient(e, &r), mean_over_salt(e, gained.of)};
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
