/* The least valence at which any state is unstable: where the lowest stiffness over all eta and
 * fugacity is zero. There the loop of the binodal is one point. Each valence is tried in a theory
 * of its own. */
#include "phase/demixing/demixing.h"

#include <nlopt.h>

static const double SEARCH_RANGE = 1.5; /* in ln eta and ln fugacity */

typedef struct {
    cph_theory *theory;              /* the caller's, whose sample is tried with other valences */
    cph_approximation approximation; /* of the trials */
    cph_theory *trial;
    double valence;  /* the latest one tried */
    double start[2]; /* ln eta and ln fugacity in the middle of the latest loop */
    cph_state softest;
} search;

/* At this Z z lambda_B / a. */
static double valence_at(const search *s, double strength) {
    const cph_model model = cph_sample_model(cph_theory_sample(s->theory));
    return fmin(strength * model.radius / (model.bjerrum * model.ion_valence), CPH_MAX_VALENCE);
}

/* A trial's steps count as those of the whole search. */
static bool pass_on_step(void *theory, const char *task, double fraction) {
    (void)task;
    (void)fraction;
    return cph_may_take_step(&((cph_theory *)theory)->progress);
}

static cph_status open_trial(search *s, double valence, cph_error *error) {
    cph_sample *sample = NULL;
    s->valence = valence;
    s->trial = NULL;
    cph_status status =
        cph_sample_with_valence(cph_theory_sample(s->theory), valence, &sample, error);
    if (status == CPH_OK)
        status = cph_theory_of_sample(sample, s->approximation, &s->trial, error);
    cph_sample_free(sample);
    if (status == CPH_OK)
        cph_theory_monitor(s->trial, pass_on_step, s->theory);
    return status;
}

/* Returns whether the trial succeeded. */
static bool close_trial(search *s, cph_status status) {
    cph_theory_free(s->trial);
    s->theory->failure.out_of_memory |= status == CPH_NO_MEMORY;
    return status == CPH_OK;
}

/* Where it has, also sets the start of the next search. */
static cph_status has_two_phases(search *s, double valence, bool *unstable, cph_error *error) {
    cph_critical_points points = {0};
    cph_status status = open_trial(s, valence, error);
    if (status == CPH_OK)
        status = cph_theory_critical(s->trial, &points, error);
    *unstable = close_trial(s, status) && points.has_upper;
    if (*unstable) {
        const cph_state *const lower = points.has_lower ? &points.lower : &points.upper;
        s->start[0] = (points.upper.log_eta + lower->log_eta) / 2;
        s->start[1] = log(points.upper.fugacity * lower->fugacity) / 2;
    }
    return status;
}

/* Brackets the threshold to 1 %, by bisection. The variational theory is cheap enough to search the
 * whole plane at every valence. */
static cph_status bracket_threshold(search *s, double *valence, cph_error *error) {
    s->approximation = CPH_THEORY_VARIATIONAL;
    double stable = 0;
    double unstable = HUGE_VAL;
    cph_status status = CPH_OK;
    *valence = valence_at(s, 4);
    while (status == CPH_OK && stable < 0.99 * unstable) {
        bool splits = false;
        status = has_two_phases(s, *valence, &splits, error);
        if (splits)
            unstable = *valence;
        else
            stable = *valence;
        if (stable == CPH_MAX_VALENCE)
            return CPH_FAIL(error, CPH_FAILED, "no valence up to %g is unstable", CPH_MAX_VALENCE);
        *valence = isinf(unstable) ? fmin(1.5 * stable, CPH_MAX_VALENCE) : (stable + unstable) / 2;
    }
    return status;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is NLopt's
static double stiffness_at(unsigned dimensions, const double *x, double *gradient, void *context) {
    (void)dimensions;
    (void)gradient;
    cph_isotherm isotherm = cph_isotherm_at(cph_fluid_of(((search *)context)->trial), exp(x[1]));
    const double stiffness = cph_scaled_stiffness(x[0], &isotherm);
    return isnan(stiffness) ? 1 : stiffness; /* NaN would mislead NLopt */
}

/* Moves x to where the stiffness is least, and returns that; NaN if it is not well inside the
 * range. */
static double minimize_stiffness(search *s, double *x) {
    const double least[2] = {x[0] - SEARCH_RANGE, x[1] - SEARCH_RANGE};
    const double most[2] = {x[0] + SEARCH_RANGE, x[1] + SEARCH_RANGE};
    double stiffness = NAN;
    nlopt_result result = NLOPT_OUT_OF_MEMORY;
    nlopt_opt optimizer = nlopt_create(NLOPT_LN_BOBYQA, 2);
    if (optimizer && nlopt_set_initial_step1(optimizer, 0.2) > 0 &&
        nlopt_set_xtol_abs1(optimizer, 1e-4) > 0) {
        nlopt_set_min_objective(optimizer, stiffness_at, s);
        nlopt_set_lower_bounds(optimizer, least);
        nlopt_set_upper_bounds(optimizer, most);
        nlopt_set_maxeval(optimizer, 500);
        result = nlopt_optimize(optimizer, x, &stiffness);
    }
    nlopt_destroy(optimizer);
    s->trial->failure.out_of_memory |= result == NLOPT_OUT_OF_MEMORY;
    const bool converged =
        result == NLOPT_XTOL_REACHED || result == NLOPT_SUCCESS || result == NLOPT_ROUNDOFF_LIMITED;
    const bool inside =
        fmax(fabs(x[0] - s->start[0]), fabs(x[1] - s->start[1])) < 0.99 * SEARCH_RANGE;
    return converged && inside ? stiffness : NAN;
}

/* The least scaled stiffness near the start, where a loop is about to appear. */
static double stiffness_near_loop(double log_valence, void *context) {
    search *const s = context;
    double stiffness = NAN;
    cph_status status = open_trial(s, exp(log_valence), NULL);
    if (status == CPH_OK) {
        const cph_phase *const fluid = cph_fluid_of(s->trial);
        double x[2] = {s->start[0], s->start[1]};
        cph_theory_begin(s->trial, "the least stiffness");
        stiffness = minimize_stiffness(s, x);
        const bool found = !isnan(stiffness) &&
                           cph_state_at_fugacity(fluid, x[0], exp(x[1]), &s->softest) &&
                           cph_is_reliable(fluid, &s->softest);
        status = cph_theory_finish(s->trial, found, NULL);
    }
    return close_trial(s, status) ? stiffness : NAN;
}

/* An instability need not be a loop. It can enter from the edge of the fluid's range, and only a
 * search of the whole plane then finds it. */
static double stiffness_anywhere(double log_valence, void *context) {
    search *const s = context;
    double stiffness = NAN;
    cph_status status = open_trial(s, exp(log_valence), NULL);
    if (status == CPH_OK)
        status = cph_theory_least_stiffness(s->trial, &stiffness, &s->softest, NULL);
    return close_trial(s, status) ? stiffness : NAN;
}

/* Returns ln valence, which is INFINITY if there is none up to CPH_MOST_STRENGTH. */
static double search_whole_plane(search *s) {
    const cph_problem problem = {stiffness_anywhere, s, 1e-4, 0, &s->theory->failure.out_of_memory};
    const double most = log(valence_at(s, CPH_MOST_STRENGTH));
    const double least = log(valence_at(s, 1));
    /* The variational theory gives a guess, from which the others need few of their slow steps. */
    s->approximation = CPH_THEORY_VARIATIONAL;
    const double guess =
        cph_root_near(&problem, (cph_search){fmin(least + 2, most), -1, least, most});
    s->approximation = s->theory->approximation;
    if (!isfinite(guess) || s->approximation == CPH_THEORY_VARIATIONAL)
        return guess;
    return cph_root_near(&problem, (cph_search){guess, -20, least, most});
}

/* Returns ln valence, or NaN if the threshold is not near this valence. */
static double search_for_loop(search *s, double valence) {
    const cph_problem problem = {stiffness_near_loop, s, 1e-5, 0,
                                 &s->theory->failure.out_of_memory};
    const double guess = log(valence);
    s->approximation = s->theory->approximation;
    const double root =
        cph_root_near(&problem, (cph_search){guess, -0.5, guess - 0.5, guess + 0.5});
    return isfinite(root) ? root : NAN;
}

cph_status cph_theory_threshold(cph_theory *theory, double *valence, cph_state *state,
                                cph_error *error) {
    if (theory->surface)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a simulated surface holds for one valence, and so has no threshold");
    if (cph_titrates(&cph_theory_sample(theory)->surface))
        return CPH_FAIL(error, CPH_BAD_INPUT, "a surface that titrates has no valence to vary");
    cph_theory_begin(theory, "the threshold");
    search s = {.theory = theory};
    double root = NAN;
    if (cph_loop_is_certain(theory->screening)) {
        double rough = NAN;
        const cph_status status = bracket_threshold(&s, &rough, error);
        if (status != CPH_OK && !cph_is_interrupted(theory))
            return cph_theory_end(theory, status);
        if (status == CPH_OK)
            root = search_for_loop(&s, rough);
    } else {
        root = search_whole_plane(&s);
    }
    const bool solved = root > -HUGE_VAL;
    if (!solved)
        cph_explain(&theory->failure.latest, "no convergence near valence %.4g", s.valence);
    *valence = isfinite(root) ? exp(root) : NAN;
    *state = s.softest;
    return cph_theory_finish(theory, solved, error);
}

cph_status cph_threshold(const cph_model *model, cph_approximation approximation, double *valence,
                         cph_state *state, cph_error *error) {
    cph_theory *theory = NULL;
    cph_status status = cph_theory_create(model, approximation, &theory, error);
    if (status == CPH_OK)
        status = cph_theory_threshold(theory, valence, state, error);
    cph_theory_free(theory);
    return status;
}
