/* The binodal and the spinodal: at one fugacity, and traced whole by continuation. */
#include "phase/demixing/demixing.h"

static cph_status check_boundary(cph_boundary boundary, cph_error *error) {
    if (boundary != CPH_BINODAL && boundary != CPH_SPINODAL)
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown boundary %d", (int)boundary);
    return CPH_OK;
}

static const char *name_of(cph_boundary boundary) {
    return boundary == CPH_BINODAL ? "the binodal" : "the spinodal";
}

bool cph_boundary_gaps(cph_isotherm fluid, cph_boundary boundary, cph_gaps *gaps) {
    const bool solved = boundary == CPH_BINODAL
                            ? cph_own_tie_lines(fluid, gaps)
                            : cph_spinodals(fluid, cph_all_densities(fluid.phase), gaps);
    if (!solved && !fluid.phase->failure->latest.message[0])
        cph_explain(&fluid.phase->failure->latest, "no convergence at fugacity %g",
                    fluid.bath.fugacity);
    return solved;
}

bool cph_pair_across(const cph_gaps *gaps, size_t index, cph_bath bath, cph_phase_pair *pair) {
    *pair = (cph_phase_pair){.phases = 1};
    if (index >= gaps->count)
        return true;
    const cph_gap *const gap = &gaps->gap[index];
    if (isinf(gap->span.high)) {
        cph_explain(&gap->dense->failure->latest,
                    "at fugacity %g the liquid would be denser than close packing", bath.fugacity);
        return false;
    }
    pair->phases = 2;
    pair->others = gaps->count - 1;
    if (!cph_state_in_bath(gap->dilute, gap->span.low, bath, &pair->vapor) ||
        !cph_state_in_bath(gap->dense, gap->span.high, bath, &pair->liquid))
        return false;
    /* The two sides of a spinodal differ by far more than rounding, and are left as they are. */
    cph_mend_rounded_pressure(&pair->vapor, &pair->liquid);
    return true;
}

bool cph_pair_is_reliable(const cph_phase *fluid, const cph_phase_pair *pair) {
    return pair->phases == 1 ||
           (cph_is_reliable(fluid, &pair->vapor) && cph_is_reliable(fluid, &pair->liquid));
}

cph_status cph_theory_boundary(cph_theory *theory, cph_boundary boundary, double fugacity,
                               cph_phase_pair *pair, cph_error *error) {
    if (check_boundary(boundary, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (cph_model_check_salt(&theory->screening->model, "fugacity", fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_phase *const fluid = cph_fluid_of(theory);
    cph_gaps gaps;
    cph_theory_begin(theory, name_of(boundary));
    const bool solved = cph_boundary_gaps(cph_isotherm_at(fluid, fugacity), boundary, &gaps) &&
                        cph_pair_across(&gaps, 0, cph_bath_at(fugacity), pair) &&
                        cph_pair_is_reliable(fluid, pair);
    return cph_theory_finish(theory, solved, error);
}

/* Points crowd towards a critical point as the square of their index, which spaces them evenly in
 * density there. A window that reaches down to no salt has no ratio to divide, and starts at 0. */
static double fugacity_in(const cph_window *window, size_t index, size_t count) {
    const double top = window->upper.fugacity;
    const double bottom = window->lower.fugacity;
    if (bottom == 0)
        return top * pow(sin(CPH_PI / 2 * (double)index / (double)count), 4);
    const double angle = CPH_PI * (double)(index + 1) / (double)(count + 1);
    return bottom * pow(top / bottom, (1 - cos(angle)) / 2);
}

/* Continues the parabola through the three pairs before `next`. */
static cph_span extrapolate(const cph_phase_pair *next) {
    return (cph_span){
        3 * (next[-1].vapor.log_eta - next[-2].vapor.log_eta) + next[-3].vapor.log_eta,
        3 * (next[-1].liquid.log_eta - next[-2].liquid.log_eta) + next[-3].liquid.log_eta,
    };
}

typedef struct {
    cph_theory *theory;
    cph_boundary boundary;
    cph_phase_pair *pairs;
    size_t wanted, tried, found;
} curve;

static const double WINDOWS_SHARE = 0.5; /* of the work on a curve, roughly */

/* Adds up to `count` pairs from one window. It leaves out those that pass close packing, or the
 * reach of the approximation. */
static bool trace(curve *c, const cph_window *window, size_t count) {
    const cph_phase *const fluid = cph_fluid_of(c->theory);
    const cph_boundary boundary = c->boundary;
    size_t in_a_row = 0; /* pairs found without a break, from which to guess the next */
    for (size_t i = 0; i < count; i++) {
        const double traced = (double)c->tried++ / (double)c->wanted;
        cph_progress_reach(&c->theory->progress, WINDOWS_SHARE + (1 - WINDOWS_SHARE) * traced);
        const cph_isotherm isotherm = cph_isotherm_at(fluid, fugacity_in(window, i, count));
        cph_phase_pair *const next = &c->pairs[c->found];
        cph_gaps gaps = {.count = 1};
        bool solved = false;
        if (window->simple && in_a_row >= 3) {
            gaps.gap[0] = (cph_gap){extrapolate(next), fluid, fluid};
            solved = boundary == CPH_BINODAL ? cph_tie_line_near(isotherm.bath, &gaps.gap[0])
                                             : cph_spinodal_near(isotherm, &gaps.gap[0].span);
        }
        if (!solved && !cph_boundary_gaps(isotherm, boundary, &gaps))
            return false;
        if (gaps.count == 0 || isinf(gaps.gap[0].span.high)) {
            in_a_row = 0;
            continue;
        }
        if (!cph_pair_across(&gaps, 0, isotherm.bath, next))
            return false;
        const bool reliable = cph_pair_is_reliable(fluid, next);
        c->found += reliable;
        in_a_row = reliable ? in_a_row + 1 : 0;
    }
    return true;
}

bool cph_trace_curve(cph_theory *theory, cph_boundary boundary, size_t wanted,
                     cph_phase_pair *pairs, size_t *found) {
    *found = 0;
    if (!cph_find_windows(theory, WINDOWS_SHARE))
        return false;
    curve c = {theory, boundary, pairs, wanted, 0, 0};
    const size_t windows = theory->window_count;
    bool solved = true;
    for (size_t i = 0; solved && i < windows; i++)
        solved = trace(&c, &theory->windows[i], (wanted + i) / windows);
    *found = c.found;
    if (solved && windows > 0 && wanted > 0 && c.found == 0) {
        if (!theory->failure.latest.message[0])
            cph_explain(&theory->failure.latest,
                        "the liquid would be denser than close packing throughout");
        solved = false;
    }
    return solved;
}

cph_status cph_theory_curve(cph_theory *theory, cph_boundary boundary, size_t wanted,
                            cph_phase_pair *pairs, size_t *found, cph_error *error) {
    *found = 0;
    if (check_boundary(boundary, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_theory_begin(theory, name_of(boundary));
    return cph_theory_finish(theory, cph_trace_curve(theory, boundary, wanted, pairs, found),
                             error);
}
