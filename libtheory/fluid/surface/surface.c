#include "fluid/surface/surface.h"

#include <stdlib.h>

static const double DILUTE_X = 0.01; /* below this the correction is negligible wherever kappa is */

double cph_swelling(const cph_system *system, double kappa, double *by_log_kappa) {
    *by_log_kappa = 0;
    if (system->valence == 0)
        return 1;
    const double target = log(cph_pair_amplitude(system, kappa) * kappa) + 2 * kappa;
    double log_reach = target > 1 ? log(target) : target; /* of kappa r, at which v = kT */
    for (int i = 0; i < 8; i++)
        log_reach -= (log_reach + exp(log_reach) - target) / (1 + exp(log_reach));
    const double cube = pow(exp(log_reach) / (2 * kappa), 3);
    const double slope =
        (cph_pair_amplitude_slope(kappa) + 1 + 2 * kappa) / (1 + exp(log_reach)) - 1;
    *by_log_kappa = 3 * slope * cube / (1 + cube);
    return 1 + cube;
}

static double packing_measure(const cph_system *system, double eta, double kappa,
                              double *by_log_kappa) {
    const double packing = eta * cph_swelling(system, kappa, by_log_kappa);
    return packing / (1 + packing);
}

/* T_n and its derivative, continued beyond the range along a tangent that soon levels off. */
static void chebyshev(double t, size_t count, double *value, double *slope) {
    const double edge = fmax(-1, fmin(t, 1));
    const double beyond = tanh(4 * (t - edge));
    for (size_t n = 0; n < count; n++) {
        value[n] = n < 2 ? pow(edge, (double)n) : 2 * edge * value[n - 1] - value[n - 2];
        slope[n] = n < 2 ? (double)n : 2 * value[n - 1] + 2 * edge * slope[n - 1] - slope[n - 2];
    }
    for (size_t n = 0; n < count; n++) {
        value[n] += slope[n] * beyond / 4;
        slope[n] *= 1 - beyond * beyond;
    }
}

bool cph_surface_basis(const surface *s, double eta, double kappa, cph_excess *terms) {
    const domain *const d = &s->domain;
    double swelling_slope = 0;
    const double x = packing_measure(&s->system, eta, kappa, &swelling_slope);
    const double width = d->most_log_kappa - d->least_log_kappa;
    const double y = 2 * (log(kappa) - d->least_log_kappa) / width - 1;
    double p[2][X_TERMS];
    double q[2][KAPPA_TERMS];
    chebyshev(2 * x / d->most_x - 1, X_TERMS, p[0], p[1]);
    chebyshev(y, KAPPA_TERMS, q[0], q[1]);
    for (size_t n = 0; n < TERMS; n++) {
        const size_t i = n % X_TERMS;
        const size_t j = n / X_TERMS;
        const double by_log_eta =
            x * x * (1 - x) * (2 * p[0][i] + 2 * x / d->most_x * p[1][i]) * q[0][j];
        terms[n] = (cph_excess){.f = x * x * p[0][i] * q[0][j],
                                .by_log_eta = by_log_eta,
                                .by_log_kappa = by_log_eta * swelling_slope +
                                                x * x * p[0][i] * q[1][j] * 2 / width};
    }
    return x < DILUTE_X || (x <= 1.001 * d->most_x && fabs(y) <= 1.001);
}

static bool evaluate(cph_free_energy *self, double eta, double kappa, cph_excess *excess) {
    const surface *const s = (const surface *)self;
    if (!s->base->evaluate(s->base, eta, kappa, excess))
        return false;
    cph_excess terms[TERMS];
    const bool sampled = cph_surface_basis(s, eta, fmax(kappa, 1e-300), terms);
    excess->unreliable |= !sampled || eta * pow(excess->diameter_ratio, 3) > DENSEST_FLUID;
    for (size_t n = 0; n < TERMS; n++) {
        const double c = s->coefficients[s->active][n];
        excess->f += c * terms[n].f;
        excess->by_log_eta += c * terms[n].by_log_eta;
        excess->by_log_kappa += c * terms[n].by_log_kappa;
    }
    return true;
}

static void destroy(cph_free_energy *self) {
    ((surface *)self)->base->destroy(((surface *)self)->base);
    free(self);
}

void cph_domain_include(domain *d, const cph_system *system, const cph_state *state) {
    double slope = 0;
    const double x = packing_measure(system, state->eta, state->kappa_a, &slope);
    if (x > DILUTE_X && state->kappa_a > 0)
        *d = (domain){fmax(d->most_x, x), fmin(d->least_log_kappa, log(state->kappa_a)),
                      fmax(d->most_log_kappa, log(state->kappa_a))};
}

surface *cph_surface_create(const cph_system *system, cph_free_energy *base) {
    surface *const s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->interface =
        (cph_free_energy){evaluate, NULL, destroy, "the simulated surface does not reach"};
    s->base = base;
    s->system = *system;
    return s;
}

bool cph_theory_vary(cph_theory *theory, size_t variation) {
    surface *const s = (surface *)theory->free_energy;
    if (theory->free_energy->evaluate != evaluate || variation > s->variations)
        return variation == 0;
    s->active = variation;
    theory->windows_known = false;
    return true;
}
