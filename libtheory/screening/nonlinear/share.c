#include "screening/nonlinear/share.h"

/* Of the counterions. The reservoir's correlation goes as the root of it, which is then rounding.
 */
static const double TRACE = 1e-30;
static const double LEAST_VALENCE = 1e-50; /* so that uncharged spheres get a trace too */

double cph_reservoir_to_solve(const cph_sample *sample, double accessible, double reservoir) {
    const double counterions = fmax(sample->surface.valence, LEAST_VALENCE) / accessible;
    return fmax(reservoir, TRACE * counterions / cph_micromolar_in(sample));
}

double cph_guess_reservoir(const cph_sample *sample, double volume, double salt) {
    const double z = sample->electrolyte.valence[CPH_OWN_COUNTERION];
    const double strength = sample->surface.valence * z * sample->bjerrum / sample->radius;
    const double free_counterions = sample->surface.valence / z / (1 + strength / 4);
    return cph_donnan_reservoir(salt, free_counterions / (volume * cph_micromolar_in(sample)));
}

bool cph_solve_share(const cph_lobatto *rule, const cph_sample *sample, double accessible,
                     double reservoir, cph_share *share) {
    if (!(accessible > 0 && reservoir >= 0))
        return false;
    const double solved = cph_reservoir_to_solve(sample, accessible, reservoir);
    share->accessible = accessible;
    share->concentration = reservoir;
    share->solved = cph_reservoir_at(sample, solved);
    share->coion_dilution = (reservoir / solved) * (reservoir / solved);
    share->ion_mu = log(solved * CPH_MICROMOLAR) + share->solved.excess_mu[CPH_OWN_COUNTERION];
    const cph_cloud_problem problem = {rule, &share->solved, &sample->surface, accessible,
                                       CPH_FOR_ENERGIES};
    return cph_find_terms(&problem, &share->terms);
}

/* The cell's own slope is its pressure, by the contact theorem. The volume goes as R^3. */
double cph_share_energy_slope(const cph_share *share, double volume, cph_pair_slopes pairs) {
    return cph_correction_slope(&share->terms, CPH_BY_RADIUS, pairs) / 3 -
           volume * share->terms.osmotic_pressure;
}

static cph_amount salt_of(const cph_share *share, cph_held held) {
    const cph_amount coions = held.ions[CPH_SALT_COION];
    return (cph_amount){coions.all * share->coion_dilution, coions.excess};
}

double cph_share_salt(const cph_share *share, cph_pair_slopes pairs) {
    return salt_of(share, cph_held_by(&share->terms, &share->solved, pairs)).all;
}

cph_amount cph_cloud_salt(const cph_share *share) {
    return salt_of(share, cph_held_by_cloud(&share->terms, &share->solved));
}

/* The slopes by ln of the reservoir's concentration, which raises both of its ions. */
static cph_term_slopes by_concentration(const cph_terms *terms) {
    const cph_term_slopes *const a = &terms->by[CPH_BY_ION + CPH_OWN_COUNTERION];
    const cph_term_slopes *const b = &terms->by[CPH_BY_ION + CPH_SALT_COION];
    return (cph_term_slopes){a->w_ions + b->w_ions, a->u_sphere + b->u_sphere,
                             a->log_kappa + b->log_kappa, a->log_coulomb + b->log_coulomb,
                             a->coions + b->coions};
}

cph_salt_gap cph_share_gap(const cph_share *share, double held, double wanted) {
    const cph_terms *const terms = &share->terms;
    return (cph_salt_gap){log(held / wanted),
                          by_concentration(terms).coions / terms->ions[CPH_SALT_COION].all};
}

/* As the cell grows, the reservoir is thinned by as much as keeps the coions the same. */
double cph_confined_slope(const cph_share *share, cph_pair_slopes pairs) {
    const cph_term_slopes *const by_radius = &share->terms.by[CPH_BY_RADIUS];
    const cph_term_slopes by_salt = by_concentration(&share->terms);
    const double thinning = by_radius->coions / by_salt.coions;
    const double log_kappa = by_radius->log_kappa - thinning * by_salt.log_kappa;
    const double log_coulomb = by_radius->log_coulomb - thinning * by_salt.log_coulomb;
    return (pairs.by_log_kappa * log_kappa + pairs.by_log_coulomb * log_coulomb) / 3;
}
