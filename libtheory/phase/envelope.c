/* The lower envelope of the free energies of some phases, at one fugacity.
 *
 * Where a phase is the lowest, it is cut at its spinodals into stable branches. At any mu_macroion,
 * the branch with the highest osmotic pressure is the one in equilibrium. So the envelope starts on
 * the most dilute branch, and as mu rises it passes by a tie line to whichever branch overtakes it
 * first. */
#include "phase/isotherm.h"

typedef struct {
    cph_branch branch[CPH_MAX_STRETCHES + 2 * CPH_MAX_GAPS]; /* by rising eta */
    size_t count;
} branches;

/* Adds what lies before, between and after the stretch's unstable ranges. */
static bool add_branches(branches *all, const cph_stretch *stretch, cph_bath bath) {
    const cph_isotherm isotherm = {stretch->phase, bath};
    cph_gaps unstable = {0};
    if (!stretch->surely_stable && !cph_spinodals(isotherm, stretch->span, &unstable))
        return false;
    for (size_t i = 0; i <= unstable.count; i++) {
        const cph_span stable = {i > 0 ? unstable.gap[i - 1].span.high : stretch->span.low,
                                 i < unstable.count ? unstable.gap[i].span.low
                                                    : stretch->span.high};
        if (isinf(stable.low) || isinf(stable.high)) /* the stretch is unstable up to that end */
            continue;
        if (all->count == CPH_COUNT(all->branch) ||
            !cph_branch_open(&all->branch[all->count++], isotherm, stable))
            return false;
    }
    return true;
}

/* Next to a critical point rounding hides the loop in mu. There the loop is a cubic, whose tie line
 * is sqrt(3) times as wide as its unstable range, with an error of the width squared. Sets that tie
 * line, and returns whether the range is narrow enough for it. */
static bool near_critical(cph_span unstable, cph_span *tie) {
    const double half = (unstable.high - unstable.low) / 2;
    const double middle = unstable.low + half;
    *tie = (cph_span){middle - sqrt(3) * half, middle + sqrt(3) * half};
    return half < 2e-3;
}

/* Where a branch gives way to another. The mu is INFINITY if it never does, and NaN on failure. */
typedef struct {
    double mu;
    cph_branch *to; /* NULL if it never does */
    cph_span tie;
} transition;

static transition next_transition(branches *all, cph_branch *from, double least_mu) {
    transition first = {HUGE_VAL, NULL, {CPH_LEAST_LOG_ETA, HUGE_VAL}};
    for (cph_branch *to = from + 1; to < all->branch + all->count; to++) {
        const bool same_phase = to->isotherm.phase == from->isotherm.phase;
        transition t = {.to = to};
        if (same_phase && to == from + 1 &&
            near_critical((cph_span){from->span.high, to->span.low}, &t.tie))
            t.mu = fmin(from->mu_span.high, to->mu_span.low);
        else
            t.mu = cph_common_tangent(from, to, least_mu, &t.tie);
        if (isnan(t.mu))
            return t;
        if (t.mu < first.mu && t.tie.high >= t.tie.low)
            first = t;
    }
    return first;
}

bool cph_tie_lines(const cph_stretch *stretches, size_t count, cph_bath bath, cph_gaps *ties) {
    branches all;
    all.count = ties->count = 0;
    for (size_t i = 0; i < count; i++)
        if (!add_branches(&all, &stretches[i], bath))
            return false;

    transition t = {.mu = -HUGE_VAL, .to = all.count > 0 ? all.branch : NULL};
    while (t.to && ties->count < CPH_MAX_GAPS) {
        cph_branch *const from = t.to;
        t = next_transition(&all, from, t.mu);
        if (isnan(t.mu))
            return false;
        /* A branch that ends early with nothing to follow it leaves an open gap. */
        if (t.to || from->span.high < cph_dense_end(from->isotherm.phase))
            ties->gap[ties->count++] =
                (cph_gap){t.tie, from->isotherm.phase, (t.to ? t.to : from)->isotherm.phase};
    }
    return true;
}

bool cph_own_tie_lines(cph_isotherm isotherm, cph_gaps *ties) {
    const cph_stretch whole = {isotherm.phase, cph_all_densities(isotherm.phase), false};
    return cph_tie_lines(&whole, 1, isotherm.bath, ties);
}
