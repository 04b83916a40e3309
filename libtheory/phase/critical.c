/* The ranges of fugacity that hold an instability, and the critical points that end them. */
#include "phase/phase.h"

enum { MAX_GRID = 256 };

static const double GRID_STEP = 0.7; /* in ln fugacity */

typedef struct {
    cph_point point; /* ln fugacity, and the lowest stiffness there */
    size_t unstable_ranges;
} slice;

static double reservoir_fugacity(const cph_system *system, double kappa) {
    return kappa * kappa / (8 * CPH_PI * system->coupling * system->micromolar);
}

/* Attraction comes from the self energy, whose weight is Z lambda_B kappa / (1 + kappa a)^2. It is
 * negligible for kappa a far below a / (Z lambda_B), or far above its inverse. */
double cph_negligible_fugacity(const cph_system *system) {
    return reservoir_fugacity(system, 0.1 / fmax(system->valence * system->coupling, 1));
}

static double swamping_fugacity(const cph_system *system) {
    return reservoir_fugacity(system, 10 + 2 * system->valence * system->coupling);
}

static double lowest_stiffness(double log_fugacity, void *theory) {
    size_t ranges = 0;
    return cph_softest((cph_isotherm){theory, exp(log_fugacity)}, &ranges).f;
}

static slice slice_at(cph_theory *theory, double log_fugacity) {
    slice s = {{log_fugacity, 0}, 0};
    s.point.f = cph_softest((cph_isotherm){theory, exp(log_fugacity)}, &s.unstable_ranges).f;
    return s;
}

/* Finds where stability is lost between two slices. It is a critical point unless that happens at
 * close packing. */
static bool window_end(cph_theory *theory, cph_point a, cph_point b, cph_state *state,
                       bool *is_critical) {
    const cph_problem problem = {lowest_stiffness, theory, 1e-8, 1e-10};
    const double fugacity = exp(cph_root_between(&problem, a, b));
    if (isnan(fugacity))
        return false;
    size_t ranges = 0;
    const cph_point softest = cph_softest((cph_isotherm){theory, fugacity}, &ranges);
    *is_critical = softest.x < log(CPH_MAX_ETA) - 0.2;
    return !isnan(softest.f) && cph_state_at_fugacity(theory, softest.x, fugacity, state);
}

/* The first slice stands for no salt at all. Returns the count, or 0 on failure. */
static size_t scan(cph_theory *theory, slice *slices) {
    const double first = log(cph_negligible_fugacity(&theory->system));
    const double last = log(swamping_fugacity(&theory->system));
    const size_t count = (size_t)fmin(ceil((last - first) / GRID_STEP) + 2, MAX_GRID);
    slices[0] = slice_at(theory, -HUGE_VAL);
    slices[0].point.x = first - 30;
    for (size_t i = 1; i < count; i++)
        slices[i] = slice_at(theory, first + (double)(i - 1) * GRID_STEP);

    /* A small island of instability can lie between two slices. */
    const cph_problem problem = {lowest_stiffness, theory, 1e-3, 0};
    for (size_t i = 1; i + 1 < count; i++) {
        cph_point *const here = &slices[i].point;
        if (here->f > 0 && here->f < 0.1)
            *here = cph_minimum_between(&problem, slices[i - 1].point, *here, slices[i + 1].point);
    }
    for (size_t i = 0; i < count; i++)
        if (isnan(slices[i].point.f))
            return 0;
    return count;
}

bool cph_find_windows(cph_theory *theory) {
    const bool repulsion_only = theory->system.valence == 0 || theory->system.fixed_kappa > 0;
    if (theory->windows_known || repulsion_only)
        return true;
    slice slices[MAX_GRID];
    const size_t count = scan(theory, slices);
    theory->window_count = 0;
    for (size_t i = 0; i < count && theory->window_count < CPH_MAX_WINDOWS; i++) {
        if (slices[i].point.f >= 0)
            continue;
        cph_window *const window = &theory->windows[theory->window_count++];
        *window = (cph_window){.simple = true};
        if (i > 0 && !window_end(theory, slices[i - 1].point, slices[i].point, &window->lower,
                                 &window->has_lower))
            return false;
        for (; i < count && slices[i].point.f < 0; i++)
            window->simple &= slices[i].unstable_ranges <= 1;
        if (i == count || !window_end(theory, slices[i - 1].point, slices[i].point, &window->upper,
                                      &window->has_upper))
            return false;
    }
    theory->windows_known = count > 0;
    return theory->windows_known;
}

cph_status cph_theory_critical(cph_theory *theory, cph_critical_points *points, cph_error *error) {
    *points = (cph_critical_points){0};
    bool solved = cph_find_windows(theory);
    if (solved && theory->window_count > 0) {
        const cph_window *const highest = &theory->windows[theory->window_count - 1];
        points->has_upper = highest->has_upper;
        points->upper = highest->upper;
        points->has_lower = highest->has_lower;
        points->lower = highest->lower;
        solved = (!points->has_upper || cph_is_reliable(theory, &points->upper)) &&
                 (!points->has_lower || cph_is_reliable(theory, &points->lower));
    }
    return cph_theory_outcome(theory, solved, "the critical points", error);
}
