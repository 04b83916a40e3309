/* The common tangent of two stretches of free energy at one fugacity (Lu and Denton, Sec. III B):
 *   mu_macroion(dilute) = mu_macroion(dense),   osmotic pressure(dilute) = osmotic pressure(dense).
 * As a function of mu, the difference in pressure rises with the difference in density as its
 * slope, so it has one root. */
#include "phase/phase.h"

#include <gsl/gsl_multiroots.h>

static const double LOG_ETA_TOLERANCE = 1e-12;

static bool move_to(cph_branch *b, double log_eta) {
    return cph_state_on(b->isotherm, log_eta, &b->state);
}

static double mu_mismatch(double log_eta, void *context) {
    cph_branch *const b = context;
    return move_to(b, log_eta) ? b->state.mu_macroion - b->wanted_mu : NAN;
}

static bool move_to_mu(cph_branch *b, double mu) {
    b->wanted_mu = mu;
    const cph_problem problem = {mu_mismatch, b, LOG_ETA_TOLERANCE, 0};
    const double root =
        cph_root_near(&problem, (cph_search){b->state.log_eta, 1, b->span.low, b->span.high});
    /* At an end of the branch, rounding can put the root just outside. */
    return !isnan(root) && move_to(b, fmin(fmax(root, b->span.low), b->span.high));
}

bool cph_branch_open(cph_branch *branch, cph_isotherm isotherm, cph_span span) {
    *branch = (cph_branch){.isotherm = isotherm, .span = span, .mu_span = {-HUGE_VAL, 0}};
    if (span.low > CPH_LEAST_LOG_ETA) {
        if (!move_to(branch, span.low))
            return false;
        branch->mu_span.low = branch->state.mu_macroion;
    }
    if (!move_to(branch, span.high))
        return false;
    branch->mu_span.high = branch->state.mu_macroion;
    return true;
}

/* Per macroion of the liquid, which makes its slope in mu nearly 1. */
static double pressure_gap(const cph_state *vapor, const cph_state *liquid) {
    return (liquid->osmotic_pressure - vapor->osmotic_pressure) * CPH_SPHERE_VOLUME / liquid->eta;
}

static double pressure_gap_at_mu(double mu, void *context) {
    cph_branch *const *const pair = context;
    if (!move_to_mu(pair[0], mu) || !move_to_mu(pair[1], mu))
        return NAN;
    return pressure_gap(&pair[0]->state, &pair[1]->state);
}

double cph_common_tangent(cph_branch *dilute, cph_branch *dense, double least_mu, cph_span *tie) {
    const double least = fmax(least_mu, fmax(dilute->mu_span.low, dense->mu_span.low));
    const double most = fmin(dilute->mu_span.high, dense->mu_span.high);
    cph_branch *pair[2] = {dilute, dense};
    const cph_problem problem = {pressure_gap_at_mu, pair, 1e-14, 0};
    if (least > most)
        return HUGE_VAL;
    const cph_point low = cph_evaluate(&problem, least);
    const cph_point high = cph_evaluate(&problem, most);
    if (low.f > 0 || high.f < 0)
        return HUGE_VAL;
    const double mu = cph_root_between(&problem, low, high);
    if (isnan(mu) || isnan(pressure_gap_at_mu(mu, pair)))
        return NAN;
    *tie = (cph_span){dilute->state.log_eta, dense->state.log_eta};
    return mu;
}

typedef struct {
    cph_isotherm dilute, dense;
} two_phases;

/* Both conditions are divided by the width, so that two equal phases do not satisfy them. */
static int coexistence_mismatch(const gsl_vector *x, void *context, gsl_vector *f) {
    const two_phases *const phases = context;
    const double low = gsl_vector_get(x, 0);
    const double high = gsl_vector_get(x, 1);
    cph_state vapor;
    cph_state liquid;
    const bool valid = low < high && high < log(CPH_MAX_ETA) &&
                       cph_state_on(phases->dilute, low, &vapor) &&
                       cph_state_on(phases->dense, high, &liquid);
    /* An error code here would reach GSL's handler. A huge mismatch turns the solver back. */
    const double huge = 1e10;
    const double width = fmin(high - low, 1);
    gsl_vector_set(f, 0, valid ? (liquid.mu_macroion - vapor.mu_macroion) / width : huge);
    gsl_vector_set(f, 1, valid ? pressure_gap(&vapor, &liquid) / width : huge);
    return GSL_SUCCESS;
}

bool cph_tie_line_near(double fugacity, cph_gap *tie) {
    two_phases phases = {{tie->dilute, fugacity}, {tie->dense, fugacity}};
    cph_span *const span = &tie->span;
    gsl_multiroot_fsolver *const solver =
        gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_hybrids, 2);
    if (!solver) {
        tie->dilute->failure->out_of_memory = true;
        return false;
    }
    const double width = span->high - span->low;
    const double rounding = 1e-14 * (100 + 20 * tie->dilute->screening->counterions); /* in mu */
    double guess[2] = {span->low, span->high};
    const gsl_vector_view start = gsl_vector_view_array(guess, 2);
    gsl_multiroot_function function = {coexistence_mismatch, 2, &phases};

    bool converged = false;
    int status = gsl_multiroot_fsolver_set(solver, &function, &start.vector);
    for (int i = 0; i < 30 && status == GSL_SUCCESS && !converged; i++) {
        status = gsl_multiroot_fsolver_iterate(solver);
        converged = gsl_multiroot_test_residual(solver->f, rounding) == GSL_SUCCESS;
    }
    *span = (cph_span){gsl_vector_get(solver->x, 0), gsl_vector_get(solver->x, 1)};
    gsl_multiroot_fsolver_free(solver);
    /* The equations also hold in the limit of two equal phases on the spinodal. */
    return converged && fabs(span->high - span->low - width) < 0.2 * width;
}
