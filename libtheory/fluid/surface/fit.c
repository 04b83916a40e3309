/* The weighted least-squares fit of a surface. The jackknife over the groups of runs carries the
 * sampling error, with all its correlations. One more variation, without the highest terms,
 * carries the error of the fit. */
#include "fluid/surface/surface.h"

#include <gsl/gsl_multifit.h>
#include <stdint.h>
#include <stdlib.h>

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

double cph_surface_fit(surface *s, const observation *seen, size_t count, size_t groups) {
    double *const best = s->coefficients[0];
    const double chi_square = fit(seen, count, SIZE_MAX, false, best);
    for (size_t group = 0; group < groups; group++) {
        double *const varied = s->coefficients[1 + group];
        if (isnan(fit(seen, count, group, false, varied)))
            return NAN;
        for (size_t n = 0; n < TERMS; n++)
            varied[n] = best[n] + (varied[n] - best[n]) * sqrt(1 - 1 / (double)groups);
    }
    if (isnan(fit(seen, count, SIZE_MAX, true, s->coefficients[1 + groups])))
        return NAN;
    s->variations = groups + 1;
    return chi_square;
}
