/* Pressure and chemical potentials, as derivatives of the free energy (Lu and Denton, Eq. 10):
 *   F(N, N_s, V) = N [ln(n Lambda^3) - 1] + N f_excess + E_vol.
 * The reservoir is an ideal gas, whose concentration is the fugacity z_s. */
#include "screening/ideal_salt.h"

#include "base/solve.h"

static double same_fugacity(const cph_sample *sample, double reservoir) {
    (void)sample;
    return reservoir;
}

static double same_reservoir(const cph_sample *sample, double fugacity, double salt) {
    (void)sample, (void)salt;
    return fugacity;
}

static cph_by_class no_excess(const cph_sample *sample, const cph_solution *ions) {
    (void)sample, (void)ions;
    return (cph_by_class){{0}};
}

const cph_salt_law cph_ideal_salt = {same_fugacity, same_reservoir, no_excess};

cph_status cph_need_simple_ions(const cph_sample *sample, cph_error *error) {
    if (sample->electrolyte.ion_radius != 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius must be 0 unless the screening is nonlinear");
    if (!cph_is_simple(sample))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "linear screening has only a fixed charge in one 1:1 electrolyte: other "
                        "salts, a pH and groups need nonlinear screening");
    return CPH_OK;
}

double cph_any_salt(const cph_sample *sample) {
    (void)sample;
    return HUGE_VAL;
}

/* Less the macroions' ideal pressure. `excess` is the gradient of all that is not ideal. The
 * reservoir has the pressure 2 z_s = 2 sqrt(n_+ n_-) exp(excess mu_salt / 2), which is taken from
 * n_+ + n_- in a form in which nothing cancels as eta goes to 0. */
static double osmotic_pressure(const cph_screening *screening, cph_contents c,
                               cph_contents excess) {
    const double counterions = cph_counterions(screening, c) / cph_free_volume(c);
    const double negative = c.salt / cph_free_volume(c);
    if (negative == 0)
        return counterions - excess.volume;
    const double positive = counterions + negative;
    const double root_difference = counterions / (sqrt(positive) + sqrt(negative));
    const double ideal =
        root_difference * root_difference - 2 * sqrt(positive * negative) * expm1(excess.salt / 2);
    return ideal - excess.volume;
}

/* Returns the excess mu_salt, or NaN on failure. */
static double evaluate(const cph_phase *phase, cph_uneven_gradient *uneven, double log_eta,
                       double salt, cph_state *state) {
    const cph_screening *const screening = phase->screening;
    const cph_uniform at = cph_uniform_of(screening, exp(log_eta), salt);
    const double n = at.contents.macroions;
    cph_excess f;
    if (!cph_find_excess(phase, &at.spheres, &f))
        return NAN;
    const cph_contents pairs = cph_excess_gradient(&f, n, &at.gradient);
    const cph_contents volume_energy = cph_volume_energy_gradient(screening, at.contents);
    const cph_contents excess = cph_contents_plus(pairs, uneven(screening, at.contents));
    const double mu_salt = volume_energy.salt + pairs.salt;

    *state = cph_state_of_macroions(phase, log_eta, at.spheres.pair, &f);
    state->salt = salt;
    state->fugacity = state->reservoir = exp(mu_salt / 2) / CPH_MICROMOLAR;
    state->pressure = n - pairs.volume - volume_energy.volume;
    state->pair_pressure = -pairs.volume;
    state->osmotic_pressure = n + osmotic_pressure(screening, at.contents, excess);
    state->reduced_pressure = state->pressure / (n + cph_microions(screening, at.contents));
    state->mu_macroion = state->mu_macroion + pairs.macroions + volume_energy.macroions;
    state->mu_salt = salt > 0 ? mu_salt : NAN;
    return excess.salt;
}

bool cph_closed_state(const cph_phase *phase, cph_uneven_gradient *uneven, double log_eta,
                      double salt, cph_state *state) {
    return !isnan(evaluate(phase, uneven, log_eta, salt, state));
}

typedef struct {
    const cph_phase *phase;
    cph_uneven_gradient *uneven;
    double log_eta, fugacity;
    double counterions; /* micromolar */
    double tried;
    cph_state *state;
} donnan;

/* Sets the salt from n_+ n_- = z_s^2 exp(-excess mu_salt), and compares the excess that results. */
static double donnan_mismatch(double excess_mu_salt, void *context) {
    donnan *const d = context;
    const double mean = d->fugacity * exp(-excess_mu_salt / 2);
    const double half = d->counterions / 2;
    const double salt = mean * (mean / (half + hypot(half, mean)));
    d->tried = excess_mu_salt;
    return excess_mu_salt - evaluate(d->phase, d->uneven, d->log_eta, salt, d->state);
}

bool cph_donnan_state(const cph_phase *phase, cph_uneven_gradient *uneven, double log_eta,
                      double fugacity, cph_state *state) {
    if (fugacity == 0)
        return cph_closed_state(phase, uneven, log_eta, 0, state);
    const double eta = cph_interacting_eta(exp(log_eta));
    const double counterions = cph_counterion_concentration(phase->screening, eta);
    donnan d = {phase, uneven, log_eta, fugacity, counterions, NAN, state};
    const cph_problem problem = {donnan_mismatch, &d, 1e-15, 2e-15, &phase->failure->out_of_memory};
    const double root = cph_root_near(&problem, (cph_search){0, 1, -600, 600});
    if (isinf(root) || (isnan(root) && d.tried < -20))
        cph_explain(&phase->failure->latest, "no salt concentration gives fugacity %g at eta %g",
                    fugacity, eta);
    if (!isfinite(root) || (root != d.tried && isnan(donnan_mismatch(root, &d))))
        return false;
    state->fugacity = state->reservoir = fugacity;
    return true;
}
