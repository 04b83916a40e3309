/* The phase boundary nearest to a specimen. Two walks go up and down in step, in the logarithm of
 * eta or of the salt, until one of them crosses it. That logarithm is called the place. */
#include "phase/equilibrium/specimen.h"

static const double FIRST_STEP = 0.1;
static const double LONGEST_STEP = 0.4;

typedef struct {
    cph_transitions_cache cache;
    cph_specimen specimen;  /* at the latest place */
    const cph_parts *parts; /* at the start */
    cph_specimen_axis axis;
    /* The margin nearest to zero in this step. Its rival is the phase beyond the boundary. */
    cph_margin closest;
} walk;

/* A specimen of one phase meets a boundary where that phase stops being stable. */
static bool margin_of_whole(walk *w, cph_margin *margin) {
    return cph_margin_as_one_phase(&w->cache, CPH_LOCAL_IF_ENOUGH, &w->specimen,
                                   w->parts->state[0].phase, margin);
}

/* One of several phases meets a boundary where any of them becomes stable alone. */
static bool margin_of_divided(walk *w, cph_margin *margin) {
    *margin = (cph_margin){HUGE_VAL, CPH_FLUID};
    for (size_t i = 0; i < w->parts->count; i++) {
        const cph_phase_kind part = w->parts->state[i].phase;
        cph_margin alone;
        if (!cph_margin_as_one_phase(&w->cache, CPH_BY_TRANSITIONS, &w->specimen, part, &alone))
            return false;
        if (-alone.size < margin->size)
            *margin = (cph_margin){-alone.size, part};
    }
    return true;
}

/* Positive while the specimen has the phases that it started with. */
static double margin_at(double place, void *context) {
    walk *const w = context;
    if (w->axis == CPH_ALONG_ETA)
        w->specimen.eta = exp(place);
    else
        w->specimen.salt = exp(place);
    cph_margin margin;
    if (!(w->parts->count == 1 ? margin_of_whole(w, &margin) : margin_of_divided(w, &margin)))
        return NAN;
    if (fabs(margin.size) <= fabs(w->closest.size))
        w->closest = margin;
    return margin.size;
}

/* Downward, a walk ends where the macroions are ideal, or where the counterions swamp the salt. */
static cph_span range_of(const walk *w) {
    const cph_theory *const theory = w->cache.theory;
    const cph_state *const densest = &w->parts->state[w->parts->count - 1];
    if (w->axis == CPH_ALONG_ETA) {
        const double stable = cph_dilute_end(cph_isotherm_through(&theory->variational, densest));
        const double ideal = fmin(stable, log(w->specimen.eta)) - 10;
        return (cph_span){fmax(ideal, log(CPH_MIN_ETA)), cph_dense_end(&theory->variational)};
    }
    /* A thousandth of the salt that would screen as the specimen does, or over one spacing. */
    const double kappa = fmin(densest->kappa_a, cbrt(densest->eta));
    const double other_ions = cph_screening_salt_of(theory->screening, &(cph_bath){0});
    const double negligible =
        fmax(1e-3 * cph_salt_for_kappa(theory->screening, 0, kappa), 1e-5 * other_ions);
    return (cph_span){log(negligible), log(cph_strongest_fugacity(theory->screening))};
}

/* Returns the place, which is infinite if there is no boundary and NaN on failure. */
static double find_crossing(walk *w, double start, cph_span range, cph_phase_kind *beyond) {
    enum { DOWN, UP, SIDES };
    const cph_problem problem = {margin_at, w, 5e-4, 1e-5, &w->cache.theory->failure.out_of_memory};
    const cph_point first = cph_evaluate(&problem, start);
    *beyond = w->closest.rival;
    if (isnan(first.f))
        return NAN;
    if (first.f <= 0) /* it lies on the boundary, to the accuracy of this search */
        return start;
    cph_point from[SIDES] = {first, first};
    const double end[SIDES] = {fmin(range.low, start), fmax(range.high, start)};
    double nearest = HUGE_VAL;
    double distance = 0;
    while (isinf(nearest) && (from[DOWN].x != end[DOWN] || from[UP].x != end[UP])) {
        distance += fmin(FIRST_STEP + distance, LONGEST_STEP);
        const double next[SIDES] = {fmax(start - distance, end[DOWN]),
                                    fmin(start + distance, end[UP])};
        for (size_t side = DOWN; side < SIDES; side++) {
            if (from[side].x == end[side])
                continue;
            w->closest.size = HUGE_VAL;
            const cph_point to = cph_evaluate(&problem, next[side]);
            const double root = to.f > 0 ? HUGE_VAL : cph_root_between(&problem, from[side], to);
            if (isnan(root))
                return NAN;
            if (fabs(root - start) < fabs(nearest - start)) {
                nearest = root;
                *beyond = w->closest.rival;
            }
            from[side] = to;
        }
    }
    return nearest;
}

static cph_status check_parts(const cph_parts *parts, cph_error *error) {
    const cph_range count = {"the count of parts", (double)parts->count, 1, 3};
    if (cph_check_ranges(&count, 1, error) != CPH_OK)
        return CPH_BAD_INPUT;
    for (size_t i = 0; i < parts->count; i++)
        if (cph_check_state(&parts->state[i], error) != CPH_OK)
            return CPH_BAD_INPUT;
    return CPH_CHECK_RESERVED(cph_parts, parts, error);
}

cph_status cph_theory_next_boundary(cph_theory *theory, const cph_specimen *specimen,
                                    const cph_parts *parts, cph_specimen_axis axis,
                                    cph_crossing *crossing, cph_error *error) {
    *crossing = (cph_crossing){.at = NAN};
    if (cph_check_specimen(theory, specimen, error) != CPH_OK ||
        check_parts(parts, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (axis != CPH_ALONG_ETA && axis != CPH_ALONG_SALT)
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown axis %d", (int)axis);
    if (axis == CPH_ALONG_SALT && theory->screening->counterions == 0)
        return CPH_OK;
    cph_theory_begin(theory, "the next boundary");
    walk w = {{.theory = theory}, *specimen, parts, axis, {HUGE_VAL, CPH_FLUID}};
    const cph_span range = range_of(&w);
    const double start =
        axis == CPH_ALONG_ETA ? log(specimen->eta) : fmax(log(specimen->salt), range.low);
    cph_phase_kind beyond = CPH_FLUID;
    const double found = find_crossing(&w, start, range, &beyond);
    if (isfinite(found))
        *crossing = (cph_crossing){.at = exp(found), .phase = beyond};
    return cph_theory_finish(theory, !isnan(found), error);
}
