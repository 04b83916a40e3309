/* Pressure and chemical potentials as derivatives of the total free energy `Ftot`. */
#include "base/solve.h"
#include "phase/theory.h"

/* Below this the macroions are ideal to rounding, and only their entropy needs the true eta. */
static const double LEAST_INTERACTING_ETA = 1e-80;

static double interacting_eta(double log_eta) {
    return fmax(exp(log_eta), LEAST_INTERACTING_ETA);
}

/* p - 2 z_s for ideal microions, written so that nothing cancels as eta goes to 0. */
static double microion_osmotic_pressure(double counterions, double salt, double excess_mu_salt) {
    if (salt == 0)
        return counterions;
    const double positive = counterions + salt;
    const double root_difference = counterions / (sqrt(positive) + sqrt(salt));
    return root_difference * root_difference -
           2 * sqrt(positive * salt) * expm1(excess_mu_salt / 2);
}

/* Returns the non-ideal part of mu_salt, or NaN on failure. */
static double evaluate(cph_theory *theory, double log_eta, double salt, cph_state *state) {
    const cph_system *const system = &theory->system;
    const double eta = interacting_eta(log_eta);
    const cph_contents c = cph_contents_of(system, eta, salt, 1);
    const double n = c.macroions;
    const double kappa = cph_kappa(system, c);

    cph_excess excess;
    if (!theory->free_energy->evaluate(theory->free_energy, eta, kappa, &excess)) {
        cph_explain(&theory->failure, "the free energy has no solution at eta %g, kappa a %g", eta,
                    kappa);
        return NAN;
    }
    const cph_contents log_kappa = cph_log_kappa_gradient(system, c);
    const cph_contents pair = {
        .macroions = excess.f + excess.by_log_eta + n * excess.by_log_kappa * log_kappa.macroions,
        .salt = n * excess.by_log_kappa * log_kappa.salt,
        .volume = n * (excess.by_log_kappa * log_kappa.volume - excess.by_log_eta),
    };
    const cph_contents volume = cph_volume_energy_gradient(system, c);
    const cph_contents non_ideal = cph_contents_plus(pair, cph_electrostatic_gradient(system, c));
    const double counterions = cph_counterions(system, c) / (1 - eta);
    const double pressure = n - pair.volume - volume.volume;
    const double mu_salt = volume.salt + pair.salt;

    *state = (cph_state){
        .eta = exp(log_eta),
        .log_eta = log_eta,
        .salt = salt,
        .fugacity = exp(mu_salt / 2) / CPH_MICROMOLAR,
        .kappa_a = kappa,
        .diameter_ratio = excess.diameter_ratio,
        .f_excess = excess.unreliable ? NAN : excess.f,
        .pressure = pressure,
        .pair_pressure = -pair.volume,
        .osmotic_pressure =
            n - non_ideal.volume +
            microion_osmotic_pressure(counterions, salt * system->micromolar, non_ideal.salt),
        .reduced_pressure = pressure / (n + cph_microions(system, c)),
        .mu_macroion = log_eta - log(CPH_SPHERE_VOLUME) + system->log_thermal + pair.macroions +
                       volume.macroions,
        .mu_salt = salt > 0 ? mu_salt : NAN,
    };
    return non_ideal.salt;
}

bool cph_state_at_salt(cph_theory *theory, double log_eta, double salt, cph_state *state) {
    return !isnan(evaluate(theory, log_eta, salt, state));
}

typedef struct {
    cph_theory *theory;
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
    return excess_mu_salt - evaluate(d->theory, d->log_eta, salt, d->state);
}

bool cph_state_at_fugacity(cph_theory *theory, double log_eta, double fugacity, cph_state *state) {
    if (fugacity == 0)
        return cph_state_at_salt(theory, log_eta, 0, state);
    const double eta = interacting_eta(log_eta);
    const cph_system *const system = &theory->system;
    const double counterions = cph_counterions(system, cph_contents_of(system, eta, 0, 1)) /
                               (1 - eta) / system->micromolar;
    donnan d = {theory, log_eta, fugacity, counterions, NAN, state};
    const cph_problem problem = {donnan_mismatch, &d, 1e-15, 2e-15};
    const double root = cph_root_near(&problem, (cph_search){0, 1, -600, 600});
    if (isinf(root))
        cph_explain(&theory->failure, "no salt concentration gives fugacity %g at eta %g", fugacity,
                    eta);
    if (!isfinite(root) || (root != d.tried && isnan(donnan_mismatch(root, &d))))
        return false;
    state->fugacity = fugacity;
    return true;
}

bool cph_is_reliable(cph_theory *theory, const cph_state *state) {
    if (isnan(state->f_excess))
        cph_explain(&theory->failure, "%s at eta %.4g, kappa a %.4g, where eta (d/2a)^3 = %.2f",
                    theory->free_energy->why_unreliable, state->eta, state->kappa_a,
                    cph_state_packing(state));
    return !isnan(state->f_excess);
}
