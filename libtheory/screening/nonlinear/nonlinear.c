/* Nonlinear screening. Each macroion's cloud is that of a Poisson-Boltzmann cell that is open to a
 * reservoir, and the pairs have the Yukawa potential that matches the cell at its edge; terms.c has
 * the definitions. Uniform states solve the cell. Simulations take the same terms from tables. */
#include "screening/nonlinear/nonlinear.h"

#include <stdlib.h>

extern const cph_search_ranges cph_linear_search;

static cph_status prepare(cph_screening *self, cph_error *error) {
    self->counterions = self->system.valence;
    self->condensed = 1 - 1 / (1 + self->system.valence * self->system.coupling / 4);
    cph_nonlinear_table *const table = calloc(1, sizeof *table);
    if (!table)
        return cph_out_of_memory(error);
    cph_lobatto_init(&table->rule);
    table->ions = cph_ions_of(&self->sample);
    table->denied_volume = -cph_accessible_volume(&self->sample, 0);
    /* Salt starts to matter when it rivals the counterions that are not condensed. */
    table->per_salt_scale = 4 / ((self->counterions + 1e-30) * (1 - self->condensed));
    /* Short of where the ions have no room, at which their pressure is infinite. */
    self->densest = fmin(CPH_MAX_ETA, 0.9 * CPH_SPHERE_VOLUME / table->denied_volume);
    self->table = table;
    return CPH_OK;
}

/* The salt's activity */

static double fugacity_of(const cph_sample *sample, double reservoir) {
    const cph_activity activity = cph_activity_at(sample, reservoir);
    const cph_reservoir whole = cph_reservoir_at(sample, reservoir);
    return activity.slope > -1 && cph_reservoir_is_stable(&whole) ? reservoir * exp(activity.log)
                                                                  : NAN;
}

static cph_by_class excess_mu(const cph_sample *sample, const cph_solution *ions) {
    const cph_reservoir reservoir = cph_reservoir_with(sample, ions);
    cph_by_class mu = {{0}};
    for (size_t k = 0; k < reservoir.ions.count; k++)
        mu.of[k] = reservoir.excess_mu[k];
    return mu;
}

static const cph_salt_law SALT_LAW = {fugacity_of, cph_concentration_at_fugacity, excess_mu};

/* Where it holds */

static cph_status check(const cph_sample *sample, cph_error *error) {
    const double radius = sample->electrolyte.ion_radius;
    if (radius > 0 && radius < CPH_LEAST_ION_RADIUS)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius must be 0, for points, or at least %g nm: smaller ions would "
                        "form pairs, which nonlinear screening leaves out",
                        CPH_LEAST_ION_RADIUS);
    return CPH_OK;
}

static bool holds(const cph_sample *sample) {
    const cph_model model = cph_sample_model(sample);
    const cph_system system = cph_system_of(&model);
    return system.valence * system.coupling * system.coupling / 2 <= CPH_NONLINEAR_LIMIT;
}

static double most_salt(const cph_sample *sample) {
    return cph_salt_at_coupling(sample, sample->electrolyte.ion_radius > 0 ? CPH_SIZED_ION_LIMIT
                                                                           : CPH_POINT_ION_LIMIT);
}

static const cph_validity VALIDITY = {check, holds, most_salt, .has_dilute_limits = false};

/* Where to search for phases. Condensation only weakens the charge, so the ranges of linear
 * screening are wide enough. */

/* The search stops where the model does. In molar salt point ions themselves start to condense,
 * which says nothing about a real suspension. It starts where the salt begins to count among the
 * other ions. */
static cph_span fugacities_to_search(const cph_screening *self) {
    cph_span span = cph_linear_search.fugacities(self);
    span.high = fmin(span.high, fugacity_of(&self->sample, most_salt(&self->sample)));
    const double other_ions = cph_screening_salt_of(self, &(cph_bath){0});
    if (span.high > span.low)
        span.low = fmax(span.low, 1e-3 * fmin(other_ions, span.high));
    return span;
}

static double stable_above(const cph_screening *self) {
    (void)self;
    return HUGE_VAL;
}

static double stable_below(const cph_screening *self, double fugacity) {
    return cph_linear_search.stable_below(self, fugacity);
}

/* By bisection in the reservoir, which alone would screen less than it does with the counterions.
 */
static double salt_for_kappa(const cph_screening *self, double eta, double kappa) {
    const cph_lobatto *const rule = &cph_table_of(self)->rule;
    const double volume = CPH_SPHERE_VOLUME / fmax(eta, CPH_MIN_ETA);
    const double accessible = cph_accessible_volume(&self->sample, volume);
    cph_share share;
    if (!cph_is_simple(&self->sample)) /* a rough scale serves, and the other ions are left out */
        return cph_linear_search.salt_for_kappa(self, 0, kappa);
    if (!cph_solve_share(rule, &self->sample, accessible, cph_own_dialysate(0), &share) ||
        share.terms.pair.kappa > kappa)
        return -1;
    cph_span reservoir = {0, cph_linear_search.salt_for_kappa(self, 0, kappa)};
    for (int i = 0; i < 30; i++) {
        const double middle = (reservoir.low + reservoir.high) / 2;
        if (!cph_solve_share(rule, &self->sample, accessible, cph_own_dialysate(middle), &share))
            return -1;
        if (share.terms.pair.kappa > kappa)
            reservoir.high = middle;
        else
            reservoir.low = middle;
    }
    return cph_cloud_salt(&share).all / ((volume - CPH_SPHERE_VOLUME) * self->system.micromolar);
}

static const cph_search_ranges SEARCH = {
    .loop_is_certain = false,
    .fugacities = fugacities_to_search,
    .stable_above = stable_above,
    .stable_below = stable_below,
    .salt_for_kappa = salt_for_kappa,
};

const cph_screening_kind cph_nonlinear_screening = {
    .prepare = prepare,
    .closed_box = &cph_nonlinear_closed_box,
    .open_box = &cph_nonlinear_open_box,
    .states = &cph_dialyzed_states,
    .salt_law = &SALT_LAW,
    .search = &SEARCH,
    .validity = &VALIDITY,
};
