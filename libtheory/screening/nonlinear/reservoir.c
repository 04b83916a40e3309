/* A reservoir of concentration c has n = 2c microions, and
 *   ln z_s = ln c + phi'(n),   p = n + n phi'(n) - phi(n).
 * Past kappa lambda_B of about 10, point ions would condense, and z_s falls again with c. A real
 * salt is kept from that by the size of its ions. So a suspension that holds such salt is set
 * against a reservoir on the same falling branch. */
#include "screening/nonlinear/reservoir.h"

#include "screening/nonlinear/correlation.h"

enum { MAX_ITERATIONS = 100 };

double cph_correlated_log_activity(const cph_system *system, double reservoir) {
    const cph_correlation ions =
        cph_correlation_at(system->coupling, 2 * reservoir * system->micromolar);
    return ions.softening > -1 ? ions.mu : NAN;
}

/* The t at which n exp(t) ions have a mu higher by `rise`, on the branch of the first guess; or
 * NaN. That mu is concave in t, so Newton's method leaves its branch only if there is no root. */
static double log_ratio_for(double coupling, const cph_correlation *ions, double rise, double t) {
    const bool stable = cph_correlation_at(coupling, ions->n * exp(t)).softening > -1;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const double slope = 1 + cph_correlation_at(coupling, ions->n * exp(t)).softening;
        if ((slope > 0) != stable)
            break;
        const double step =
            (rise - t - cph_correlation_change(coupling, ions, ions->n * expm1(t)).mu) / slope;
        t += step;
        if (fabs(step) <= 1e-9 * fabs(t))
            return t;
    }
    return NAN;
}

double cph_correlated_reservoir(const cph_system *system, double fugacity, double salt) {
    if (fugacity == 0)
        return 0;
    const double guess = isnan(cph_correlated_log_activity(system, salt)) ? salt : fugacity;
    const cph_correlation ions =
        cph_correlation_at(system->coupling, 2 * guess * system->micromolar);
    return guess * exp(log_ratio_for(system->coupling, &ions, log(fugacity / guess) - ions.mu, 0));
}

/* The reservoir is compared with the suspension's microions spread evenly, so that nothing cancels
 * as eta goes to 0. */
cph_dialysis cph_correlated_dialysis(const cph_screening *self, cph_contents c,
                                     cph_contents excess) {
    const cph_system *const system = &self->system;
    const double microions = cph_microions(self, c);
    const cph_correlation even =
        cph_correlation_at(system->coupling, microions / cph_free_volume(c));
    const double excess_mu_salt = excess.salt + 2 * even.mu;
    if (c.salt == 0)
        return (cph_dialysis){even.n + even.pressure - excess.volume, excess_mu_salt};

    /* ln of the geometric mean of n_+ and n_- over the arithmetic one */
    const double imbalance = cph_counterions(self, c) / microions;
    const double log_means = imbalance < 0.5 ? log1p(-imbalance * imbalance) / 2
                                             : log((1 + imbalance) * 2 * c.salt / microions) / 2;
    const double rise = log_means + excess.salt / 2;
    const double salt = c.salt / cph_free_volume(c) / system->micromolar;
    const double guess = isnan(cph_correlated_log_activity(system, salt)) ? 0 : rise + even.mu;
    const double t = log_ratio_for(system->coupling, &even, rise, guess);
    const cph_correlation to_reservoir =
        cph_correlation_change(system->coupling, &even, even.n * expm1(t));
    return (cph_dialysis){-to_reservoir.n - to_reservoir.pressure - excess.volume, excess_mu_salt};
}
