/* How near a fluid comes to an instability: its least stiffness over a grid of the whole plane of
 * eta and fugacity, and then over finer grids around the best point. */
#include "phase/demixing/demixing.h"

static const double GRID_STEP = 0.5; /* in ln eta and ln fugacity */
static const double SHRINKAGE = 0.6; /* of the step, at each refinement */
enum { REFINEMENTS = 12 };

typedef struct {
    double log_eta, fugacity, stiffness;
} candidate;

/* A state that does not converge, or is past freezing, is no fluid. */
static void consider(const cph_phase *fluid, double log_eta, double fugacity, candidate *best) {
    cph_state beside;
    const double stiffness = cph_stiffness(cph_isotherm_at(fluid, fugacity), log_eta, &beside);
    if (stiffness < best->stiffness && !isnan(beside.f_excess) &&
        cph_state_packing(&beside) <= CPH_FREEZING_PACKING)
        *best = (candidate){log_eta, fugacity, stiffness};
}

/* Only dips count: points that are softer than the more dilute one beside them. A dip far above 1
 * on this grid can reach below 0 between its points. */
static void search_isotherm(const cph_phase *fluid, double fugacity, candidate *best) {
    const double last = cph_dilute_end(cph_isotherm_at(fluid, fugacity));
    candidate denser = {.stiffness = HUGE_VAL};
    for (int i = 0; log(CPH_FREEZING_PACKING) - i * GRID_STEP > last; i++) {
        candidate here = {.stiffness = HUGE_VAL};
        consider(fluid, log(CPH_FREEZING_PACKING) - i * GRID_STEP, fugacity, &here);
        if (isfinite(here.stiffness) && denser.stiffness < fmin(here.stiffness, best->stiffness))
            *best = denser;
        denser = here;
    }
    if (denser.stiffness < fmin(1, best->stiffness))
        *best = denser;
}

cph_status cph_theory_least_stiffness(cph_theory *theory, double *stiffness, cph_state *state,
                                      cph_error *error) {
    const cph_phase *const fluid = cph_fluid_of(theory);
    const cph_span range = cph_fugacities_to_search(theory->screening);
    const candidate dilute = {log(CPH_MIN_ETA), range.high, 1};
    candidate best = {.stiffness = HUGE_VAL};
    cph_theory_begin(theory, "the least stiffness");
    cph_progress_reach(&theory->progress, 0);
    search_isotherm(fluid, 0, &best);
    for (int i = 0; range.high * exp(-i * GRID_STEP) > range.low; i++) {
        cph_progress_reach(&theory->progress, i * GRID_STEP / log(range.high / range.low));
        search_isotherm(fluid, range.high * exp(-i * GRID_STEP), &best);
    }
    for (int i = 1; i <= REFINEMENTS && isfinite(best.stiffness); i++) {
        const candidate middle = best;
        const double step = GRID_STEP * pow(SHRINKAGE, i);
        for (int across = -1; across <= 1; across++)
            for (int along = -1; along <= 1; along++)
                consider(fluid, middle.log_eta + along * step,
                         fmin(middle.fugacity * exp(across * step), range.high), &best);
    }
    if (!(best.stiffness < dilute.stiffness))
        best = dilute;
    *stiffness = best.stiffness;
    return cph_theory_finish(
        theory, cph_state_on(cph_isotherm_at(fluid, best.fugacity), best.log_eta, state), error);
}
