/* Nonlinear screening. Each macroion's cloud is that of a Poisson-Boltzmann cell, and the pairs
 * have the Yukawa potential that matches the cell at its edge; terms.c has the definitions. With n
 * microions per free volume V',
 *   E_vol = the ideal microions + V' phi(n) + N times the cloud's energy.
 * Uniform states solve the cell. Simulations take the same function from tiles.c. */
#include "screening/ideal_ions.h"
#include "screening/nonlinear/correlation.h"
#include "screening/nonlinear/reservoir.h"
#include "screening/nonlinear/tiles.h"

#include <stdlib.h>

extern const cph_screening_kind cph_linear_screening;

/* A cph_plasma also keeps the energy of all the clouds, and the Taylor series of phi. */
enum { CLOUDS = CPH_IDEAL_KNOWN, SERIES };

_Static_assert(SERIES + CPH_CORRELATION_ORDERS <= CPH_COUNT(((cph_plasma *)NULL)->known),
               "no room");

static bool is_for(const cph_model *model) {
    return model->screening == CPH_NONLINEAR;
}

static bool holds(const cph_model *model) {
    const cph_system system = cph_system_of(model);
    return system.valence * system.coupling * system.coupling / 2 <= CPH_NONLINEAR_LIMIT;
}

static bool holds_in_salt(const cph_system *system, double salt) {
    const double kappa = sqrt(8 * CPH_PI * system->coupling * salt * system->micromolar);
    return kappa * system->coupling <= CPH_POINT_ION_LIMIT;
}

static cph_status prepare(cph_screening *self, cph_error *error) {
    self->counterions = self->system.valence;
    self->condensed = 1 - 1 / (1 + self->system.valence * self->system.coupling / 4);
    self->table = calloc(1, sizeof(cph_tiles));
    if (!self->table)
        return cph_out_of_memory(error);
    cph_tiles_init(self->table, &self->system);
    return CPH_OK;
}

/* From one macroion's share to the whole volume */

/* An empty box has the limit of infinite dilution. */
static double sharers(cph_contents c) {
    return c.macroions > 0 ? c.macroions : 1e-30 * c.volume;
}

static cph_share share_of(cph_contents c) {
    return (cph_share){cph_free_volume(c) / sharers(c), c.salt / cph_free_volume(c)};
}

/* The gradient of a term, times a factor. */
static cph_contents gradient_of(cph_contents c, cph_share slope, double factor) {
    const cph_share share = share_of(c);
    const double by_salt = factor * slope.salt / cph_free_volume(c);
    const double at_fixed_density = factor * slope.volume / sharers(c);
    const double by_volume = at_fixed_density - by_salt * share.salt;
    return (cph_contents){-at_fixed_density * share.volume - CPH_SPHERE_VOLUME * by_volume, by_salt,
                          by_volume};
}

static cph_contents log_gradient(cph_contents c, const cph_terms *terms, size_t term) {
    const double value = terms->value[term];
    return gradient_of(c, terms->slope[term], value == 0 ? 0 : 1 / value);
}

static cph_correlation even_correlation(const cph_screening *self, cph_contents c) {
    return cph_correlation_at(self->system.coupling, cph_microions(self, c) / cph_free_volume(c));
}

static cph_description from_terms(const cph_screening *self, cph_contents c,
                                  const cph_terms *terms) {
    cph_contents clouds = gradient_of(c, terms->slope[CPH_CLOUD_ENERGY], sharers(c));
    clouds.macroions += terms->value[CPH_CLOUD_ENERGY];
    const cph_correlation even = even_correlation(self, c);
    const cph_contents correlation = {self->counterions * even.mu +
                                          CPH_SPHERE_VOLUME * even.pressure,
                                      2 * even.mu, -even.pressure};
    return (cph_description){
        .pair = cph_pair_of(terms->value[CPH_KAPPA], terms->value[CPH_COULOMB]),
        .pair_gradient = {log_gradient(c, terms, CPH_KAPPA), log_gradient(c, terms, CPH_COULOMB)},
        .energy_gradient =
            cph_contents_plus(cph_ideal_gradient(self, c), cph_contents_plus(correlation, clouds)),
        .uneven_gradient = clouds,
    };
}

static cph_description describe(const cph_screening *self, cph_contents c) {
    const cph_tiles *const tiles = self->table;
    const cph_terms terms = cph_terms_of(&tiles->rule, &self->system, share_of(c));
    return from_terms(self, c, &terms);
}

/* Thin double layers do not touch at this eta, so the volume energy should add no osmotic pressure.
 * It is set against that of hard spheres. */
static bool attracts_falsely(const cph_screening *self, double salt) {
    const cph_system *const system = &self->system;
    const double eta = 0.3;
    const double thin = 16; /* kappa a */
    if (8 * CPH_PI * system->coupling * salt * system->micromolar < thin * thin)
        return false;
    const cph_contents c = cph_contents_of(system, eta, salt, 1);
    const cph_dialysis added = cph_correlated_dialysis(self, c, describe(self, c).uneven_gradient);
    const double hard_spheres = 3.97 * c.macroions;
    return added.osmotic_pressure < -CPH_FALSE_ATTRACTION_LIMIT * hard_spheres;
}

static double mu_salt_rise(const cph_screening *self, cph_contents c, cph_contents change) {
    return describe(self, cph_contents_plus(c, change)).energy_gradient.salt -
           describe(self, cph_contents_plus(c, cph_contents_times(-1, change)))
               .energy_gradient.salt;
}

/* At a fixed mu_salt and free volume, ideal ions let a macroion expel Z N_s / (Z N + 2 N_s) pairs.
 */
static double donnan_valence(const cph_screening *self, cph_contents c) {
    const double macroions = 1e-3 * c.macroions;
    const double salt = 1e-3 * c.salt;
    const double by_macroions =
        mu_salt_rise(self, c, (cph_contents){macroions, 0, CPH_SPHERE_VOLUME * macroions}) /
        macroions;
    const double expelled =
        by_macroions / (mu_salt_rise(self, c, (cph_contents){.salt = salt}) / salt);
    const double valence = 2 * expelled * c.salt / (c.salt - expelled * c.macroions);
    return valence >= 0 ? valence : self->counterions;
}

/* The same from the tiles */

static cph_description tabulated(const cph_screening *self, cph_contents c) {
    const cph_terms terms = cph_tiles_terms(self->table, share_of(c));
    return from_terms(self, c, &terms);
}

static cph_pair pair(const cph_screening *self, cph_contents c) {
    double values[CPH_TERMS];
    cph_tiles_values(self->table, share_of(c), values);
    return cph_pair_of(values[CPH_KAPPA], values[CPH_COULOMB]);
}

static cph_pair_gradient pair_gradient(const cph_screening *self, cph_contents c) {
    return tabulated(self, c).pair_gradient;
}

static cph_contents energy_gradient(const cph_screening *self, cph_contents c) {
    return tabulated(self, c).energy_gradient;
}

static cph_plasma plasma(const cph_screening *self, cph_contents c) {
    double values[CPH_TERMS];
    cph_tiles_values(self->table, share_of(c), values);
    cph_plasma ions = cph_ideal_plasma(self, c);
    ions.known[CLOUDS] = c.macroions * values[CPH_CLOUD_ENERGY];
    cph_correlation_series(self->system.coupling, cph_microions(self, c) / cph_free_volume(c),
                           &ions.known[SERIES]);
    return ions;
}

/* Of V' phi(n). Most moves hardly change n, and the series is then far quicker. */
static double correlation_change(const cph_screening *self, const cph_plasma *from,
                                 cph_contents change) {
    const double *const series = &from->known[SERIES];
    const double ions = cph_microions(self, from->contents);
    const double volume = cph_free_volume(from->contents);
    const double added_volume = cph_free_volume(change);
    const double new_volume = volume + added_volume;
    const double surplus = cph_microions(self, change) * volume - ions * added_volume;
    const double x = surplus / (ions * new_volume);
    double rise = x * (series[1] + x * (series[2] + x * (series[3] + x * series[4])));
    if (!(fabs(x) < 2e-3)) {
        const double n = (ions + cph_microions(self, change)) / new_volume;
        rise = cph_correlation_at(self->system.coupling, n).energy - series[0];
    }
    return added_volume * series[0] + new_volume * rise;
}

static double energy_change(const cph_screening *self, const cph_plasma *from, cph_contents change,
                            cph_pair *after) {
    const cph_contents to = cph_contents_plus(from->contents, change);
    double values[CPH_TERMS];
    cph_tiles_values(self->table, share_of(to), values);
    *after = cph_pair_of(values[CPH_KAPPA], values[CPH_COULOMB]);
    return cph_ideal_change(self, from, change) + correlation_change(self, from, change) +
           (to.macroions * values[CPH_CLOUD_ENERGY] - from->known[CLOUDS]);
}

/* Where to search for phases. Condensation only weakens the charge, so the ranges of linear
 * screening are wide enough. */

/* The search stops where the size of ions would matter. In molar salt the point ions themselves
 * start to condense, which says nothing about a real suspension. */
static cph_span fugacities_to_search(const cph_screening *self) {
    const cph_system *const system = &self->system;
    const double kappa = CPH_POINT_ION_LIMIT / system->coupling;
    const double most = kappa * kappa / (8 * CPH_PI * system->coupling * system->micromolar);
    cph_span span = cph_linear_screening.fugacities_to_search(self);
    span.high = fmin(span.high, most * exp(cph_correlated_log_activity(system, most)));
    return span;
}

static double stable_below(const cph_screening *self, double fugacity) {
    return cph_linear_screening.stable_below(self, fugacity);
}

static double kappa_at(const cph_screening *self, double eta, double salt) {
    return describe(self, cph_contents_of(&self->system, eta, salt, 1)).pair.kappa;
}

/* By bisection: salt alone would screen less than it does with the counterions. */
static double salt_for_kappa(const cph_screening *self, double eta, double kappa) {
    if (kappa_at(self, eta, 0) > kappa)
        return -1;
    cph_span salt = {0, cph_linear_screening.salt_for_kappa(self, 0, kappa)};
    for (int i = 0; i < 30; i++) {
        const double middle = (salt.low + salt.high) / 2;
        if (kappa_at(self, eta, middle) > kappa)
            salt.high = middle;
        else
            salt.low = middle;
    }
    return salt.high;
}

const cph_screening_kind cph_nonlinear_screening = {
    .is_for = is_for,
    .holds = holds,
    .holds_in_salt = holds_in_salt,
    .attracts_falsely = attracts_falsely,
    .prepare = prepare,
    .pair = pair,
    .pair_gradient = pair_gradient,
    .plasma = plasma,
    .energy_change = energy_change,
    .energy_gradient = energy_gradient,
    .donnan_valence = donnan_valence,
    .describe = describe,
    .dialysis = cph_correlated_dialysis,
    .log_activity = cph_correlated_log_activity,
    .reservoir = cph_correlated_reservoir,
    .most_strength = 200,
    .fugacities_to_search = fugacities_to_search,
    .stable_below = stable_below,
    .salt_for_kappa = salt_for_kappa,
};
