/* The common tangent of two branches of free energy at one fugacity (Lu and Denton, Sec. III B):
 *   mu_macroion(dilute) = mu_macroion(dense),   osmotic pressure(dilute) = osmotic pressure(dense).
 * As a function of mu, the difference in pressure rises with the difference in density as its
 * slope, so it has one root. */
#include "phase/isotherm.h"

enum { MAX_NEWTON_STEPS = 30 };

static const double LOG_ETA_TOLERANCE = 1e-12;

/* In kT. The salt that a large sphere displaces puts a constant into mu that can swamp its changes.
 * At this size, a double resolves 0.002 kT. */
static const double LARGEST_MU = 1e13;

static bool mu_is_resolved(const cph_phase *phase, const cph_state *state) {
    if (fabs(state->mu_macroion) > LARGEST_MU)
        return CPH_FAIL(&phase->failure->latest, false,
                        "these spheres are too large for so much salt: mu_macroion is %.2g kT, and "
                        "rounding hides the difference between phases",
                        state->mu_macroion);
    return true;
}

static bool move_to(cph_branch *b, double log_eta) {
    return cph_state_on(b->isotherm, log_eta, &b->state);
}

static double mu_mismatch(double log_eta, void *context) {
    cph_branch *const b = context;
    return move_to(b, log_eta) ? b->state.mu_macroion - b->wanted_mu : NAN;
}

static bool move_to_mu(cph_branch *b, double mu) {
    b->wanted_mu = mu;
    const cph_problem problem = {mu_mismatch, b, LOG_ETA_TOLERANCE, 0,
                                 &b->isotherm.phase->failure->out_of_memory};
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

/* The difference in pressure, per macroion of the liquid, which makes its slope in mu nearly 1. */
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
    const cph_problem problem = {pressure_gap_at_mu, pair, 1e-14, 0,
                                 &dense->isotherm.phase->failure->out_of_memory};
    if (!mu_is_resolved(dense->isotherm.phase, &dense->state))
        return NAN;
    if (least > most)
        return HUGE_VAL;
    const cph_point low = cph_evaluate(&problem, least);
    const cph_point high = cph_evaluate(&problem, most);
    /* Two branches may overlap so little that rounding puts the root just past an end. That of
     * the search for their stretches adds to that of this one. */
    const bool overlap = dilute->span.high > dense->span.low;
    const bool outside = low.f > 0 || high.f < 0;
    const cph_point nearest = low.f > 0 ? low : high;
    if (outside && !(overlap && fabs(nearest.f) < 4 * CPH_MU_ROUNDING * fabs(nearest.x)))
        return HUGE_VAL;
    const double mu = outside ? nearest.x : cph_root_between(&problem, low, high);
    if (isnan(mu) || isnan(pressure_gap_at_mu(mu, pair)))
        return NAN;
    *tie = (cph_span){dilute->state.log_eta, dense->state.log_eta};
    /* Where two phases only just touch, their tie line has no width, and rounding can reverse it.
     */
    if (tie->high < tie->low && tie->low - tie->high < CPH_MU_ROUNDING * fabs(mu))
        tie->high = tie->low;
    return mu;
}

typedef struct {
    cph_state state;
    double mu_by_log_eta;
} tie_end;

/* False also where the phase is unstable. */
static bool end_at(cph_isotherm isotherm, double log_eta, tie_end *end) {
    const double step = 1e-5;
    cph_state beside;
    if (!cph_state_on(isotherm, log_eta, &end->state) ||
        !cph_state_on(isotherm, log_eta - step, &beside))
        return false;
    end->mu_by_log_eta = (end->state.mu_macroion - beside.mu_macroion) / step;
    return end->mu_by_log_eta > 0;
}

/* Newton's method. On each side the pressure rises by n dmu. So mu and the pressure both become
 * equal if the vapor's mu rises by (mu_gap - pressure_gap) / (1 - n_vapor / n_liquid), and the
 * liquid's by mu_gap less. GSL's solvers for several variables are not used: they crash if memory
 * runs out. */
bool cph_tie_line_near(cph_bath bath, cph_gap *tie) {
    cph_span *const span = &tie->span;
    const double width = span->high - span->low;
    /* In mu, to which each counterion adds up to 20 kT. */
    const double rounding = 1e-14 * (100 + 20 * tie->dilute->screening->counterions);
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
        if (!(span->low < span->high && span->high < cph_dense_end(tie->dense)))
            return false;
        tie_end vapor;
        tie_end liquid;
        if (!end_at((cph_isotherm){tie->dilute, bath}, span->low, &vapor) ||
            !end_at((cph_isotherm){tie->dense, bath}, span->high, &liquid) ||
            !mu_is_resolved(tie->dense, &liquid.state))
            return false;
        const double mu_gap = liquid.state.mu_macroion - vapor.state.mu_macroion;
        const double gap = pressure_gap(&vapor.state, &liquid.state);
        /* The equations also hold in the limit of two equal phases, so the width must stay. */
        if (fabs(mu_gap) + fabs(gap) < rounding * fmin(width, 1))
            return fabs(span->high - span->low - width) < 0.2 * width;
        const double vapor_rise = (mu_gap - gap) / (1 - vapor.state.eta / liquid.state.eta);
        span->low += vapor_rise / vapor.mu_by_log_eta;
        span->high += (vapor_rise - mu_gap) / liquid.mu_by_log_eta;
    }
    return false;
}
