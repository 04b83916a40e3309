#include "screening/nonlinear/share.h"

bool cph_solve_share(const cph_lobatto *rule, const cph_sample *sample, double accessible,
                     cph_dialysate dialysate, cph_share *share) {
    if (!(accessible > 0 && dialysate.salt >= 0))
        return false;
    share->accessible = accessible;
    share->dialysis = cph_dialysis_of(sample, accessible, &dialysate);
    const cph_cloud_problem problem = {rule, &share->dialysis.solved, &sample->surface, accessible,
                                       CPH_FOR_ENERGIES};
    return cph_find_terms(&problem, &share->terms);
}

static double mu_of(const cph_reservoir *r, size_t class_index, double concentration) {
    return log(concentration * CPH_MICROMOLAR) + r->excess_mu[class_index];
}

double cph_counterion_mu(const cph_sample *sample, const cph_share *share) {
    if (cph_titrates(&sample->surface))
        return 0;
    const cph_reservoir *const r = &share->dialysis.solved;
    const cph_by_class classes = cph_sum_classes(&sample->electrolyte, &share->dialysis.ions);
    const double charge = share->terms.charge;
    double counterions = 0;
    double mu = 0;
    for (size_t k = 0; k < r->ions.count; k++) {
        if (classes.of[k] > 0 && charge / r->ions.valence[k] > counterions) {
            counterions = charge / r->ions.valence[k];
            mu = mu_of(r, k, classes.of[k]);
        }
    }
    return counterions * mu;
}

double cph_share_mu_salt(const cph_sample *sample, const cph_share *share) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_dialysis *const d = &share->dialysis;
    double mu = 0;
    for (size_t i = 0; i < e->count; i++)
        if (e->species[i].per_salt > 0)
            mu += e->species[i].per_salt *
                  mu_of(&d->solved, e->species[i].class_index, d->asked.of[i]);
    return mu;
}

cph_solution cph_share_ions(const cph_sample *sample, const cph_share *share,
                            const cph_held *held) {
    cph_by_class numbers = {{0}};
    for (size_t k = 0; k < sample->electrolyte.classes; k++)
        numbers.of[k] = held->ions[k].all;
    const double free_volume = share->accessible - cph_accessible_volume(sample, CPH_SPHERE_VOLUME);
    return cph_species_in(sample, &share->dialysis, held->charge, &numbers, free_volume);
}

/* The cell's own slope is its pressure, by the contact theorem. The volume goes as R^3. */
double cph_share_energy_slope(const cph_share *share, double volume, cph_pair_slopes pairs) {
    return cph_correction_slope(&share->terms, CPH_BY_RADIUS, pairs) / 3 -
           volume * share->terms.osmotic_pressure;
}

/* The slopes by ln of the reservoir's concentration, which raises all of its ions alike. */
static cph_term_slopes by_concentration(const cph_share *share) {
    const cph_term_slopes *const by_ion = &share->terms.by[CPH_BY_ION];
    cph_term_slopes sum = {0};
    for (const cph_term_slopes *by = by_ion; by < by_ion + share->dialysis.solved.ions.count;
         by++) {
        sum.log_kappa += by->log_kappa;
        sum.log_coulomb += by->log_coulomb;
        sum.coions += by->coions;
    }
    return sum;
}

/* As the cell grows, the reservoir is thinned by as much as keeps the coions the same. */
double cph_confined_slope(const cph_share *share, cph_pair_slopes pairs) {
    const cph_term_slopes *const by_radius = &share->terms.by[CPH_BY_RADIUS];
    const cph_term_slopes by_salt = by_concentration(share);
    const double thinning = by_radius->coions / by_salt.coions;
    const double log_kappa = by_radius->log_kappa - thinning * by_salt.log_kappa;
    const double log_coulomb = by_radius->log_coulomb - thinning * by_salt.log_coulomb;
    return (pairs.by_log_kappa * log_kappa + pairs.by_log_coulomb * log_coulomb) / 3;
}

double cph_guess_reservoir(const cph_sample *sample, double volume, double salt) {
    const double z = fabs(sample->electrolyte.valence[CPH_OWN_COUNTERION]);
    const double strength = sample->surface.valence * z * sample->bjerrum / sample->radius;
    const double free_counterions = sample->surface.valence / z / (1 + strength / 4);
    return cph_donnan_reservoir(salt, free_counterions / (volume * cph_micromolar_in(sample)));
}

cph_amount cph_cloud_salt(const cph_share *share) {
    const cph_held held = cph_held_by_cloud(&share->terms, &share->dialysis.solved);
    const cph_amount coions = held.ions[CPH_SALT_COION];
    const double dilution = cph_dilution_of(&share->dialysis, held.charge, CPH_SALT_COION);
    return (cph_amount){coions.all * dilution, coions.excess};
}

cph_salt_gap cph_share_gap(const cph_share *share, double held, double wanted) {
    return (cph_salt_gap){log(held / wanted),
                          by_concentration(share).coions / share->terms.ions[CPH_SALT_COION].all};
}
