/* The common-tangent construction on one isotherm. */
#include "phase/phase.h"

#include <gsl/gsl_multiroots.h>

static const double LOG_ETA_TOLERANCE = 1e-12;
static const double LEAST_LOG_ETA = -1e9;

/* A stable stretch of the isotherm, along which mu and the pressure rise. */
typedef struct {
    cph_isotherm isotherm;
    cph_span span;
    cph_span mu_span;
    double wanted_mu;
    cph_state state; /* the latest one evaluated */
} branch;

static bool move_to(branch *b, double log_eta) {
    return cph_state_at_fugacity(b->isotherm.theory, log_eta, b->isotherm.fugacity, &b->state);
}

static double mu_mismatch(double log_eta, void *context) {
    branch *const b = context;
    return move_to(b, log_eta) ? b->state.mu_macroion - b->wanted_mu : NAN;
}

static bool move_to_mu(branch *b, double mu) {
    b->wanted_mu = mu;
    const cph_problem problem = {mu_mismatch, b, LOG_ETA_TOLERANCE, 0};
    const double root =
        cph_root_near(&problem, (cph_search){b->state.log_eta, 1, b->span.low, b->span.high});
    /* At an end of the branch, rounding can put the root just outside. */
    return !isnan(root) && move_to(b, fmin(fmax(root, b->span.low), b->span.high));
}

static bool open_branch(branch *b, cph_isotherm isotherm, double low, double high) {
    *b = (branch){.isotherm = isotherm, .span = {low, high}, .mu_span = {-HUGE_VAL, 0}};
    if (low > LEAST_LOG_ETA) {
        if (!move_to(b, low))
            return false;
        b->mu_span.low = b->state.mu_macroion;
    }
    if (!move_to(b, high))
        return false;
    b->mu_span.high = b->state.mu_macroion;
    return true;
}

/* Per macroion of the liquid, which makes its slope in mu nearly 1. */
static double pressure_gap(const cph_state *vapor, const cph_state *liquid) {
    return (liquid->osmotic_pressure - vapor->osmotic_pressure) * CPH_SPHERE_VOLUME / liquid->eta;
}

static double pressure_gap_at_mu(double mu, void *context) {
    branch *const *const pair = context;
    if (!move_to_mu(pair[0], mu) || !move_to_mu(pair[1], mu))
        return NAN;
    return pressure_gap(&pair[0]->state, &pair[1]->state);
}

/* The mu at which the denser branch takes over, or INFINITY if it never does. */
static double crossing(branch *dilute, branch *dense, cph_span *tie) {
    const double least = fmax(dilute->mu_span.low, dense->mu_span.low);
    const double most = fmin(dilute->mu_span.high, dense->mu_span.high);
    branch *pair[2] = {dilute, dense};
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

/* Next to a critical point rounding hides the loop in mu. There the loop is a cubic, whose tie line
 * is sqrt(3) times as wide as its unstable range, with an error of the width squared. */
static bool near_critical(cph_span unstable, cph_span *tie) {
    const double half = (unstable.high - unstable.low) / 2;
    const double middle = unstable.low + half;
    *tie = (cph_span){middle - sqrt(3) * half, middle + sqrt(3) * half};
    return half < 2e-3;
}

bool cph_tie_lines(cph_isotherm isotherm, cph_spans *ties) {
    cph_spans unstable;
    ties->count = 0;
    if (!cph_spinodals(isotherm, &unstable))
        return false;

    branch branches[CPH_MAX_RANGES + 1];
    size_t count = 0;
    for (double low = LEAST_LOG_ETA; count <= unstable.count && isfinite(low); count++) {
        const bool is_last = count == unstable.count;
        const double high = is_last ? log(CPH_MAX_ETA) : unstable.span[count].low;
        if (!open_branch(&branches[count], isotherm, low, high))
            return false;
        low = is_last ? HUGE_VAL : unstable.span[count].high;
    }

    /* As mu rises, the phase with the highest pressure is the stable one. */
    for (size_t current = 0; current < unstable.count;) {
        cph_span *const tie = &ties->span[ties->count++];
        size_t next = current + 1;
        if (!near_critical(unstable.span[current], tie)) {
            *tie = (cph_span){LEAST_LOG_ETA, HUGE_VAL};
            next = unstable.count;
            double first_mu = HUGE_VAL;
            for (size_t other = current + 1; other < count; other++) {
                cph_span candidate = {0, 0};
                const double mu = crossing(&branches[current], &branches[other], &candidate);
                if (isnan(mu))
                    return false;
                if (mu < first_mu) {
                    first_mu = mu;
                    *tie = candidate;
                    next = other;
                }
            }
        }
        current = next;
    }
    return true;
}

/* Both conditions are divided by the width, so that two equal phases do not satisfy them. */
static int coexistence_mismatch(const gsl_vector *x, void *context, gsl_vector *f) {
    const cph_isotherm *const isotherm = context;
    const double low = gsl_vector_get(x, 0);
    const double high = gsl_vector_get(x, 1);
    cph_state vapor;
    cph_state liquid;
    const bool valid = low < high && high < log(CPH_MAX_ETA) &&
                       cph_state_at_fugacity(isotherm->theory, low, isotherm->fugacity, &vapor) &&
                       cph_state_at_fugacity(isotherm->theory, high, isotherm->fugacity, &liquid);
    /* An error code here would reach GSL's handler. A huge mismatch turns the solver back. */
    const double huge = 1e10;
    const double width = fmin(high - low, 1);
    gsl_vector_set(f, 0, valid ? (liquid.mu_macroion - vapor.mu_macroion) / width : huge);
    gsl_vector_set(f, 1, valid ? pressure_gap(&vapor, &liquid) / width : huge);
    return GSL_SUCCESS;
}

bool cph_tie_line_near(cph_isotherm isotherm, cph_span *span) {
    gsl_multiroot_fsolver *const solver =
        gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_hybrids, 2);
    if (!solver)
        return false;
    const double width = span->high - span->low;
    const double rounding = 1e-14 * (100 + 20 * isotherm.theory->system.valence); /* in mu */
    double guess[2] = {span->low, span->high};
    const gsl_vector_view start = gsl_vector_view_array(guess, 2);
    gsl_multiroot_function function = {coexistence_mismatch, 2, &isotherm};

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
