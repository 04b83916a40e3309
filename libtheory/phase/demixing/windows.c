/* The windows: the ranges of fugacity in which the fluid has an instability. The plane of eta and
 * fugacity is cut into slices, each an isotherm, and a window is a run of slices with unstable
 * states. Critical points end it. */
#include "phase/demixing/demixing.h"

enum { MAX_GRID = 256 };

static const double GRID_STEP = 0.7;  /* in ln fugacity */
static const double NO_SALT = 30;     /* this far below the grid, salt is as good as absent */
static const double SOFT = 0.1;       /* a stiffer slice has no instability beside it */
static const double SCAN_SHARE = 0.8; /* of the work, roughly */

typedef struct {
    cph_point point; /* ln fugacity, and the lowest scaled stiffness there */
    size_t unstable_ranges;
    bool skipped; /* as surely stable; its stiffness is then given as 1 */
} slice;

static cph_density_range whole_fluid(cph_theory *theory) {
    return (cph_density_range){cph_fluid_of(theory), cph_all_densities(cph_fluid_of(theory))};
}

static slice slice_at(cph_theory *theory, double log_fugacity) {
    const cph_isotherm fluid = cph_isotherm_at(cph_fluid_of(theory), exp(log_fugacity));
    slice s = {.point.x = log_fugacity};
    s.point.f = cph_softest(fluid, cph_all_densities(fluid.phase), &s.unstable_ranges).f;
    return s;
}

/* The variational theory is far faster, and rules out most slices for the others. */
static slice slice_unless_stable(cph_theory *theory, double log_fugacity) {
    const cph_isotherm variational = cph_isotherm_at(&theory->variational, exp(log_fugacity));
    if (theory->approximation != CPH_THEORY_VARIATIONAL &&
        cph_is_surely_stable(variational, cph_all_densities(variational.phase)))
        return (slice){.point = {log_fugacity, 1}, .skipped = true};
    return slice_at(theory, log_fugacity);
}

/* The first slice stands for no salt at all. Returns the count, or 0 on failure. */
static size_t scan(cph_theory *theory, cph_span fugacities, double share, slice *slices) {
    const double first = log(fugacities.low);
    const double last = log(fugacities.high);
    const size_t count = (size_t)fmin(ceil((last - first) / GRID_STEP) + 2, MAX_GRID);
    for (size_t i = 0; i < count; i++) {
        cph_progress_reach(&theory->progress, share * (double)i / (double)count);
        const double log_fugacity = i == 0 ? -HUGE_VAL : first + (double)(i - 1) * GRID_STEP;
        slices[i] = slice_unless_stable(theory, log_fugacity);
    }
    /* The searches start from the neighbors of a soft slice, so those need their true values. */
    for (size_t i = 0; i < count; i++)
        if (slices[i].skipped && ((i > 0 && slices[i - 1].point.f < SOFT) ||
                                  (i + 1 < count && slices[i + 1].point.f < SOFT)))
            slices[i] = slice_at(theory, slices[i].point.x);
    slices[0].point.x = first - NO_SALT; /* a bracket must be finite */

    /* A small island of instability can lie between two slices. */
    cph_density_range fluid = whole_fluid(theory);
    const cph_problem problem = {cph_lowest_stiffness, &fluid, 1e-3, 0,
                                 &theory->failure.out_of_memory};
    for (size_t i = 1; i + 1 < count; i++) {
        cph_point *const here = &slices[i].point;
        if (here->f > 0 && here->f < SOFT)
            *here = cph_minimum_between(&problem, slices[i - 1].point, *here, slices[i + 1].point);
    }
    for (size_t i = 0; i < count; i++)
        if (isnan(slices[i].point.f))
            return 0;
    return count;
}

/* Finds the end of a window between a slice and the next. It is a critical point, unless the
 * unstable states merely leave by way of close packing. */
static bool find_end(cph_theory *theory, const slice *before, cph_state *end, bool *is_critical) {
    if (!cph_critical_point_between(whole_fluid(theory), before[0].point, before[1].point, end))
        return false;
    *is_critical = end->log_eta < cph_dense_end(cph_fluid_of(theory)) - 0.2;
    return true;
}

/* The window of the unstable slices from `first` to `last`, of `count` in all. */
static bool add_window(cph_theory *theory, const slice *slices, size_t count, size_t first,
                       size_t last) {
    cph_window *const window = &theory->windows[theory->window_count++];
    *window = (cph_window){.simple = true};
    for (size_t i = first; i <= last; i++)
        window->simple &= slices[i].unstable_ranges <= 1;
    if (first > 0 && !find_end(theory, &slices[first - 1], &window->lower, &window->has_lower))
        return false;
    if (last + 1 == count)
        return CPH_FAIL(&theory->failure.latest, false,
                        "the instability persists up to the strongest salt that this model "
                        "describes, so its region does not close; the binodal at one fugacity can "
                        "still be found");
    return find_end(theory, &slices[last], &window->upper, &window->has_upper);
}

bool cph_find_windows(cph_theory *theory, double share) {
    if (theory->windows_known || !cph_may_demix(theory))
        return true;
    const cph_span fugacities = cph_fugacities_to_search(theory->screening);
    slice slices[MAX_GRID];
    const size_t count = scan(theory, fugacities, SCAN_SHARE * share, slices);
    theory->window_count = 0;
    for (size_t first = 0; first < count && theory->window_count < CPH_MAX_WINDOWS; first++) {
        if (slices[first].point.f >= 0)
            continue;
        size_t last = first;
        while (last + 1 < count && slices[last + 1].point.f < 0)
            last++;
        if (!add_window(theory, slices, count, first, last))
            return false;
        first = last;
    }
    theory->windows_known = count > 0 && !cph_is_interrupted(theory);
    return theory->windows_known;
}

cph_status cph_theory_critical(cph_theory *theory, cph_critical_points *points, cph_error *error) {
    *points = (cph_critical_points){0};
    cph_theory_begin(theory, "the critical points");
    bool solved = cph_find_windows(theory, 1);
    if (solved && theory->window_count > 0) {
        const cph_window *const highest = &theory->windows[theory->window_count - 1];
        points->has_upper = highest->has_upper;
        points->upper = highest->upper;
        points->has_lower = highest->has_lower;
        points->lower = highest->lower;
        solved = (!points->has_upper || cph_is_reliable(cph_fluid_of(theory), &points->upper)) &&
                 (!points->has_lower || cph_is_reliable(cph_fluid_of(theory), &points->lower));
    }
    return cph_theory_finish(theory, solved, error);
}
