/* The fit of a surface to its runs. */
#include "fluid/surface/surface.h"

#include <gsl/gsl_multifit.h>
#include <stdint.h>
#include <stdlib.h>

/* One measured derivative of f, less the theory's. */
typedef struct {
    double residual, weight;
    double basis[TERMS];
    size_t group;
} observation;

/* ln S(0) of the fluid at fixed screening. A box of N has f shifted by this over 2N. */
static double log_compressibility(cph_free_energy *base, double eta, double kappa) {
    const double step = 0.05;
    cph_excess up = {0};
    cph_excess down = {0};
    base->evaluate(base, eta * exp(step), kappa, &up);
    base->evaluate(base, eta * exp(-step), kappa, &down);
    return -log(1 + (up.by_log_eta + down.by_log_eta) / 2 +
                (up.by_log_eta - down.by_log_eta) / (2 * step));
}

/* The errors of all the runs at one state are pooled, so that a run's weight owes nothing to luck.
 */
static void typical_errors(const cph_surface_sample *all, size_t count,
                           const cph_surface_sample *at, double *errors) {
    double runs = 0;
    errors[0] = errors[1] = 0;
    for (const cph_surface_sample *s = all; s < all + count; s++) {
        if (s->eta == at->eta && s->salt == at->salt &&
            isfinite(s->pair_pressure_error + s->mu_salt_error)) {
            errors[0] = hypot(errors[0], s->pair_pressure_error);
            errors[1] = hypot(errors[1], s->mu_salt_error);
            runs++;
        }
    }
    errors[0] /= sqrt(runs);
    errors[1] /= sqrt(runs);
}

/* The pair pressure over n is df/dln(eta) + share * df/dln(kappa); mu_salt has only the second. */
static void observe(const surface *s, const cph_state *state, const cph_surface_sample *sample,
                    const double *errors, observation *pair) {
    const double eta = sample->eta;
    const double kappa = state->kappa_a;
    const cph_contents c = cph_contents_of(&s->system, eta, sample->salt, 1);
    const double share = 1 / (2 * (1 - eta));
    const double per_mu = cph_microions(&s->system, c) / c.macroions;
    const double step = 0.1;
    const double size_by_eta = (log_compressibility(s->base, eta * exp(step), kappa) -
                                log_compressibility(s->base, eta * exp(-step), kappa)) /
                               (4 * step * sample->macroions);
    const double size_by_kappa = (log_compressibility(s->base, eta, kappa * exp(step)) -
                                  log_compressibility(s->base, eta, kappa * exp(-step))) /
                                 (4 * step * sample->macroions);
    pair[0] = (observation){(sample->pair_pressure - state->pair_pressure) / c.macroions -
                                size_by_eta - share * size_by_kappa,
                            errors[0] > 0 ? pow(c.macroions / errors[0], 2) : 0,
                            {0},
                            sample->group};
    pair[1] = (observation){(sample->mu_salt - state->mu_salt) * per_mu - size_by_kappa,
                            errors[1] > 0 ? pow(per_mu * errors[1], -2) : 0,
                            {0},
                            sample->group};
    cph_excess terms[TERMS];
    cph_surface_basis(s, eta, kappa, terms);
    for (size_t n = 0; n < TERMS; n++) {
        pair[0].basis[n] = terms[n].by_log_eta + share * terms[n].by_log_kappa;
        pair[1].basis[n] = terms[n].by_log_kappa;
    }
}

/* Least squares without one group, or without the highest terms. Returns chi^2 per observation. */
static double fit(const observation *seen, size_t count, size_t left_out, bool fewer_terms,
                  double *coefficients) {
    gsl_multifit_linear_workspace *const workspace = gsl_multifit_linear_alloc(count, TERMS);
    double *const memory = calloc(count * (TERMS + 2) + (size_t)TERMS * TERMS, sizeof *memory);
    double chi_square = NAN;
    if (workspace && memory) {
        gsl_matrix_view design = gsl_matrix_view_array(memory, count, TERMS);
        gsl_vector_view weights = gsl_vector_view_array(memory + count * TERMS, count);
        gsl_vector_view residuals = gsl_vector_view_array(memory + count * (TERMS + 1), count);
        gsl_matrix_view covariance =
            gsl_matrix_view_array(memory + count * (TERMS + 2), TERMS, TERMS);
        gsl_vector_view solution = gsl_vector_view_array(coefficients, TERMS);
        for (size_t i = 0; i < count; i++) {
            gsl_vector_set(&weights.vector, i, seen[i].group == left_out ? 0 : seen[i].weight);
            gsl_vector_set(&residuals.vector, i, seen[i].residual);
            for (size_t n = 0; n < TERMS; n++) {
                const bool highest = n % X_TERMS == X_TERMS - 1 || n / X_TERMS == KAPPA_TERMS - 1;
                gsl_matrix_set(&design.matrix, i, n, fewer_terms && highest ? 0 : seen[i].basis[n]);
            }
        }
        size_t rank = 0;
        gsl_multifit_wlinear_tsvd(&design.matrix, &weights.vector, &residuals.vector, 1e-6,
                                  &solution.vector, &covariance.matrix, &chi_square, &rank,
                                  workspace);
    }
    free(memory);
    if (workspace)
        gsl_multifit_linear_free(workspace);
    return chi_square / (double)count;
}

/* The jackknife over the groups carries the sampling error, with all its correlations. One more
 * variation, with fewer terms, carries the error of the fit. */
static double fit_all(surface *s, const observation *seen, size_t count, size_t groups) {
    double *const best = s->coefficients[0];
    double chi_square = fit(seen, count, SIZE_MAX, false, best);
    for (size_t g = 0; g <= groups; g++) {
        double *const varied = s->coefficients[g + 1];
        chi_square = isnan(fit(seen, count, g, g == groups, varied)) ? NAN : chi_square;
        for (size_t n = 0; n < TERMS && g < groups; n++)
            varied[n] = best[n] + (varied[n] - best[n]) * sqrt(1 - 1 / (double)groups);
    }
    s->variations = groups + 1;
    return chi_square;
}

static cph_status observe_all(cph_theory *theory, surface *s, const cph_surface_sample *samples,
                              size_t count, observation *seen, cph_error *error) {
    cph_state state;
    s->domain = (domain){0, HUGE_VAL, -HUGE_VAL};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            const cph_status status =
                cph_theory_state_at_salt(theory, samples[i].eta, samples[i].salt, &state, error);
            if (status != CPH_OK)
                return status;
            double errors[2];
            typical_errors(samples, count, &samples[i], errors);
            if (pass == 0)
                cph_domain_include(&s->domain, &s->system, &state);
            else
                observe(s, &state, &samples[i], errors, seen + 2 * i);
            if (isnan(errors[0]) ||
                (pass == 1 && !isfinite(seen[2 * i].residual + seen[2 * i + 1].residual)))
                return CPH_FAIL(
                    error, CPH_BAD_INPUT,
                    "the runs at eta %g, salt %g have no usable result or error: raise cycles",
                    samples[i].eta, samples[i].salt);
        }
    }
    return CPH_OK;
}

cph_status cph_theory_fit_surface(cph_theory *theory, const cph_surface_sample *samples,
                                  size_t count, double *chi_square, cph_error *error) {
    size_t groups = 0;
    for (size_t i = 0; i < count; i++)
        groups = samples[i].group < groups ? groups : samples[i].group + 1;
    if (groups < 2 || groups > CPH_SURFACE_GROUPS || count < TERMS * groups / 2)
        return CPH_FAIL(error, CPH_BAD_INPUT, "a surface needs 2 to %d groups of at least %d runs",
                        CPH_SURFACE_GROUPS, TERMS / 2);
    surface *const s = cph_surface_create(&theory->system, theory->free_energy);
    observation *const seen = calloc(2 * count, sizeof *seen);
    cph_status status = s && seen ? CPH_OK : cph_out_of_memory(error);
    if (status == CPH_OK)
        status = observe_all(theory, s, samples, count, seen, error);
    if (status == CPH_OK && isnan(*chi_square = fit_all(s, seen, 2 * count, groups)))
        status = CPH_FAIL(error, CPH_FAILED, "the surface cannot be fitted to these runs");
    free(seen);
    if (status != CPH_OK) {
        free(s);
        return status;
    }
    theory->free_energy = &s->interface;
    theory->windows_known = false;
    return CPH_OK;
}
