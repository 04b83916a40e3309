/* Where on one isotherm a uniform phase is unstable. That is where its stiffness,
 *   d(osmotic pressure) / dn = d mu_macroion / d ln eta   at fixed fugacity,
 * is negative. It is 1 at infinite dilution, and of order Z where the counterions outnumber the
 * salt. So the searches measure it in units of its value for ideal macroions among ideal ions,
 * 1 + Z^2 n / (n_+ + n_-). This scaled stiffness has the same zeros, and is of order one. */
#include "phase/isotherm.h"

#include <string.h>

enum { MAX_GRID = 512 };

static const double GRID_STEP = 0.25;       /* in ln eta; the stiffness varies on a scale of 1 */
static const double DERIVATIVE_STEP = 3e-4; /* balances truncation against rounding in mu */
static const double SPINODAL_TOLERANCE = 1e-9;
static const double SOFTEST_TOLERANCE = 1e-4;
static const double CLEARLY_STABLE = 0.3; /* a dip on the grid above this cannot hide a zero */
/* The approximations differ by far less than this in their stiffness. */
static const double STABLE_IN_ANY_THEORY = 0.2;
static const double FARTHEST_SPINODAL = 100; /* in ln eta, below an unstable state */

/* The scaled stiffness on a grid of ln eta, with its dips refined. */
typedef struct {
    size_t count;
    cph_point point[MAX_GRID + 2];
} profile;

/* Counterions that have condensed do not count. */
static double ideal_stiffness(cph_isotherm isotherm, double log_eta) {
    const cph_screening *const screening = isotherm.phase->screening;
    const cph_system *const system = &screening->system;
    const double valence = screening->counterions * (1 - screening->condensed);
    const double counterions = valence * cph_contents_of(system, exp(log_eta), 0, 1).macroions;
    if (counterions == 0)
        return 1;
    const double salt = cph_screening_salt_of(screening, &isotherm.bath);
    const double microions = hypot(counterions, 2 * salt * system->micromolar);
    return 1 + valence * counterions / microions;
}

static double mu_at(cph_isotherm isotherm, double log_eta) {
    cph_state state;
    return cph_state_on(isotherm, log_eta, &state) ? state.mu_macroion : NAN;
}

static double stiffness_in_units(double unit, cph_isotherm isotherm, double log_eta,
                                 cph_state *beside) {
    if (!cph_state_on(isotherm, log_eta + DERIVATIVE_STEP, beside))
        return NAN;
    const double rise = beside->mu_macroion - mu_at(isotherm, log_eta - DERIVATIVE_STEP);
    return rise / (2 * DERIVATIVE_STEP * unit);
}

double cph_stiffness(cph_isotherm isotherm, double log_eta, cph_state *beside) {
    return stiffness_in_units(1, isotherm, log_eta, beside);
}

double cph_scaled_stiffness(double log_eta, void *isotherm) {
    const cph_isotherm at = *(const cph_isotherm *)isotherm;
    cph_state beside;
    return stiffness_in_units(ideal_stiffness(at, log_eta), at, log_eta, &beside);
}

double cph_dilute_end(cph_isotherm isotherm) {
    const cph_screening *const screening = isotherm.phase->screening;
    const double salt = cph_screening_salt_of(screening, &isotherm.bath);
    return log(fmin(cph_stable_below(screening, salt), 1e-3));
}

/* Moves a dip to the least scaled stiffness within a step of it. */
static bool refine_dip(cph_isotherm isotherm, cph_point *dip, double step) {
    const cph_problem problem = {cph_scaled_stiffness, &isotherm, SOFTEST_TOLERANCE, 0,
                                 &isotherm.phase->failure->out_of_memory};
    cph_point left = cph_evaluate(&problem, dip->x - step);
    cph_point middle = cph_evaluate(&problem, dip->x);
    cph_point right = cph_evaluate(&problem, dip->x + step);
    /* The grid's coarse differences can misplace a dip that lies midway between two points. */
    if (left.f < middle.f) {
        right = middle;
        middle = cph_evaluate(&problem, middle.x - step / 2);
    } else if (right.f < middle.f) {
        left = middle;
        middle = cph_evaluate(&problem, middle.x + step / 2);
    }
    *dip = cph_minimum_between(&problem, left, middle, right);
    return !isnan(dip->f);
}

/* One state serves each point of the grid: the differences of mu are between neighbors. */
static bool scan_grid(cph_isotherm isotherm, double first, double last, profile *p) {
    p->count = (size_t)fmin(ceil((last - first) / GRID_STEP), MAX_GRID);
    const double step = (last - first) / (double)p->count;

    double mu = mu_at(isotherm, first);
    for (size_t i = 0; i < p->count; i++) {
        const double x = first + ((double)i + 0.5) * step;
        const double next = mu_at(isotherm, x + step / 2);
        p->point[i] = (cph_point){x, (next - mu) / (step * ideal_stiffness(isotherm, x))};
        mu = next;
        if (isnan(p->point[i].f)) {
            /* What follows an instability, or lies past freezing, need not have a solution. */
            const bool may_end = i > 0 && (p->point[i - 1].f < 0 || x > log(CPH_FREEZING_PACKING));
            if (!may_end)
                return false;
            p->count = i;
        }
    }
    for (size_t i = 1; i + 1 < p->count; i++) {
        cph_point *const here = &p->point[i];
        if (here->f < here[-1].f && here->f <= here[1].f && here->f < CLEARLY_STABLE &&
            !refine_dip(isotherm, here, step))
            return false;
    }
    return true;
}

/* Where another phase cuts the isotherm short, the cut itself may be its softest point. */
static bool scan(cph_isotherm isotherm, cph_span within, profile *p) {
    const double first = fmax(within.low, cph_dilute_end(isotherm));
    p->count = 0;
    if (first >= within.high)
        return true;
    if (!scan_grid(isotherm, first, within.high, p))
        return false;
    if (within.high < cph_dense_end(isotherm.phase))
        p->point[p->count++] =
            (cph_point){within.high, cph_scaled_stiffness(within.high, &isotherm)};
    if (first == within.low) {
        memmove(p->point + 1, p->point, p->count * sizeof *p->point);
        p->count++;
        p->point[0] = (cph_point){first, cph_scaled_stiffness(first, &isotherm)};
    }
    return p->count == 0 || !isnan(p->point[0].f + p->point[p->count - 1].f);
}

/* The scale of ideal ions is far too high for large, highly charged spheres. They are stable too if
 * nearly as stiff as their reference hard spheres, which is more than the approximations differ by.
 */
static bool is_stiff_in_any_theory(cph_isotherm variational, cph_point at) {
    cph_state state;
    if (at.f > STABLE_IN_ANY_THEORY)
        return true;
    if (!(at.f > 0) || !cph_state_on(variational, at.x, &state))
        return false;
    const double e = fmin(cph_state_packing(&state), CPH_SURELY_FROZEN);
    const double hard_spheres = pow(1 + 2 * e, 2) / pow(1 - e, 4); /* by Percus and Yevick */
    return at.f * ideal_stiffness(variational, at.x) > 0.7 * hard_spheres;
}

bool cph_is_surely_stable(cph_isotherm variational, cph_span within) {
    profile p;
    bool stable = scan(variational, within, &p);
    for (size_t i = 0; stable && i < p.count; i++)
        stable = is_stiff_in_any_theory(variational, p.point[i]);
    return stable;
}

/* A span too narrow for the grid is taken to hold one dip. */
static bool scan_narrow(cph_isotherm isotherm, cph_span within, profile *p) {
    const double half = (within.high - within.low) / 2;
    p->count = 1;
    p->point[0].x = within.low + half;
    return refine_dip(isotherm, &p->point[0], half);
}

cph_point cph_softest(cph_isotherm isotherm, cph_span within, size_t *unstable_ranges) {
    profile p;
    *unstable_ranges = 0;
    const bool narrow = within.high - within.low < GRID_STEP;
    if (!(narrow ? scan_narrow(isotherm, within, &p) : scan(isotherm, within, &p)))
        return (cph_point){NAN, NAN};
    cph_point softest = {NAN, HUGE_VAL};
    for (size_t i = 0; i < p.count; i++) {
        if (p.point[i].f < softest.f)
            softest = p.point[i];
        if (p.point[i].f < 0 && (i == 0 || p.point[i - 1].f >= 0))
            ++*unstable_ranges;
    }
    return softest;
}

/* The zero of the stiffness between an unstable ln eta and a limit on either side of it. `slope` is
 * roughly how fast the scaled stiffness rises towards that limit. */
static double spinodal_between(cph_isotherm isotherm, double unstable, double guess, double limit,
                               double slope) {
    const cph_problem problem = {cph_scaled_stiffness, &isotherm, SPINODAL_TOLERANCE,
                                 SPINODAL_TOLERANCE * slope,
                                 &isotherm.phase->failure->out_of_memory};
    const cph_search search = {guess, copysign(slope, limit - unstable), fmin(unstable, limit),
                               fmax(unstable, limit)};
    return cph_root_near(&problem, search);
}

/* The spinodals around the unstable points of a profile, from `first` to `last`. */
static bool spinodals_around(cph_isotherm isotherm, cph_span within, const cph_point *first,
                             const cph_point *last, cph_span *span) {
    cph_point softest = *first;
    for (const cph_point *each = first; each <= last; each++)
        if (each->f < softest.f)
            softest = *each;
    const double slope = -softest.f / GRID_STEP;
    const double lowest = fmax(softest.x - FARTHEST_SPINODAL, within.low);
    *span = (cph_span){-HUGE_VAL, HUGE_VAL};
    if (first->x != within.low) {
        span->low = spinodal_between(isotherm, softest.x, first->x, lowest, slope);
        if (!isfinite(span->low))
            return false;
    }
    if (last->x != within.high)
        span->high = spinodal_between(isotherm, softest.x, last->x, within.high, slope);
    return span->high >= span->low;
}

bool cph_spinodals(cph_isotherm isotherm, cph_span within, cph_gaps *unstable) {
    profile p;
    unstable->count = 0;
    if (!scan(isotherm, within, &p))
        return false;
    for (size_t first = 0; first < p.count && unstable->count < CPH_MAX_GAPS; first++) {
        if (p.point[first].f >= 0)
            continue;
        size_t last = first;
        while (last + 1 < p.count && p.point[last + 1].f < 0)
            last++;
        cph_span span;
        if (!spinodals_around(isotherm, within, &p.point[first], &p.point[last], &span))
            return false;
        unstable->gap[unstable->count++] = (cph_gap){span, isotherm.phase, isotherm.phase};
        first = last;
    }
    return true;
}

bool cph_spinodal_near(cph_isotherm isotherm, cph_span *span) {
    const double middle = (span->low + span->high) / 2;
    const double depth = -cph_scaled_stiffness(middle, &isotherm);
    if (!(depth > 0 && span->high > span->low))
        return false;
    const double slope = 4 * depth / (span->high - span->low); /* of a parabola */
    *span = (cph_span){
        spinodal_between(isotherm, middle, span->low, middle - FARTHEST_SPINODAL, slope),
        spinodal_between(isotherm, middle, span->high, cph_dense_end(isotherm.phase), slope)};
    return isfinite(span->low) && isfinite(span->high);
}
