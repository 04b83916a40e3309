/* The ions that the salts brought are followed apart from any that make up the charge. If the
 * suspension holds a class P times as densely as the reservoir does, then the reservoir must have
 * the salts' ions of that class in the ratio 1 / P to what was stated. So each class has an
 * unknown, ln ratio, and a gap, ln(ratio P).
 *
 * Newton's method closes the gaps, with slopes by differences. It keeps those for as long as they
 * serve, and halves a step that does not help. GSL's solvers would allocate, and could not step
 * back from a reservoir at which the probe fails. */
#include "screening/nonlinear/equivalent.h"

enum { MAX_ITERATIONS = 100, MAX_HALVINGS = 12, MAX_ENRICHMENTS = 6 };
static const double LONGEST_STEP = 3;
static const double DIFFERENCE = 1e-4;
static const double FAST = 0.2; /* a step that leaves less of the gap than this keeps its slopes */
/* A gap this small that stops shrinking is the noise of the macroions' free energy. */
static const double NOISE = 1e-7;

typedef struct {
    const cph_electrolyte *electrolyte;
    cph_mixture_probe *probe;
    void *context;
} mixture;

typedef struct {
    cph_dialysate dialysate;
    double gap[CPH_MAX_CLOSED_VALENCES];
    double size;        /* of all the gaps; INFINITY if the probe failed */
    bool is_unresolved; /* some class is held less than not at all */
} trial;

cph_status cph_check_closable(const cph_sample *sample, cph_error *error) {
    if (sample->electrolyte.classes_of_salts > CPH_MAX_CLOSED_VALENCES)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the salts of a closed sample have at most %d different valences: give a "
                        "reservoir",
                        CPH_MAX_CLOSED_VALENCES);
    return CPH_OK;
}

cph_equivalence cph_begin_equivalence(const cph_sample *sample, double salt) {
    cph_equivalence search = {.electrolyte = &sample->electrolyte, .dialysate.salt = salt};
    for (size_t k = 0; k < CPH_MAX_CLOSED_VALENCES; k++)
        search.dialysate.ratio[k] = 1;
    return search;
}

/* A class of which nothing is stated has its ratio held at 1. */
static trial try_at(const mixture *m, cph_dialysate dialysate) {
    const cph_electrolyte *const e = m->electrolyte;
    trial t = {dialysate, .size = HUGE_VAL};
    cph_solution held;
    if (!m->probe(&dialysate, m->context, &held))
        return t;
    const cph_solution stated = cph_stated_ions(e, dialysate.salt);
    const cph_solution outside = cph_ions_in(e, &dialysate);
    for (size_t i = 0; i < e->count; i++) {
        const size_t k = e->species[i].class_index;
        if (stated.of[i] > 0)
            t.gap[k] = log(dialysate.ratio[k] * held.of[i] / outside.of[i]);
    }
    double squares = 0;
    for (size_t k = 0; k < e->classes_of_salts; k++)
        squares += t.gap[k] * t.gap[k];
    t.is_unresolved = !isfinite(squares);
    t.size = t.is_unresolved ? HUGE_VAL : sqrt(squares);
    return t;
}

/* Too thin a reservoir leaves a trace of coions that the model does not resolve. */
static trial first_trial(const mixture *m, cph_dialysate dialysate) {
    trial t = try_at(m, dialysate);
    for (int i = 0; i < MAX_ENRICHMENTS && t.is_unresolved; i++) {
        for (size_t k = 0; k < m->electrolyte->classes_of_salts; k++)
            dialysate.ratio[k] *= isfinite(t.gap[k]) ? 1 : exp(LONGEST_STEP);
        t = try_at(m, dialysate);
    }
    return t;
}

static bool find_slopes(cph_equivalence *search, const mixture *m, const trial *here) {
    const cph_electrolyte *const e = m->electrolyte;
    const cph_solution stated = cph_stated_ions(e, here->dialysate.salt);
    const cph_by_class classes = cph_sum_classes(e, &stated);
    for (size_t j = 0; j < e->classes_of_salts; j++) {
        trial beside = *here;
        beside.dialysate.ratio[j] *= exp(DIFFERENCE);
        if (classes.of[j] > 0)
            beside = try_at(m, beside.dialysate);
        else
            beside.gap[j] += DIFFERENCE;
        if (isinf(beside.size))
            return false;
        for (size_t k = 0; k < e->classes_of_salts; k++)
            search->slopes.at[k][j] = (beside.gap[k] - here->gap[k]) / DIFFERENCE;
    }
    return true;
}

/* Only fresh slopes are worth shorter steps. */
static trial step_from(const cph_equivalence *search, const mixture *m, const trial *here,
                       bool fresh) {
    const size_t count = m->electrolyte->classes_of_salts;
    double step[CPH_MAX_UNKNOWNS];
    cph_solve_linear(search->slopes, count, here->gap, step);
    double share = 1;
    for (size_t k = 0; k < count; k++)
        share = fmin(share, LONGEST_STEP / fabs(step[k]));
    for (int halvings = 0;; halvings++, share /= 2) {
        cph_dialysate next = here->dialysate;
        for (size_t k = 0; k < count; k++)
            next.ratio[k] *= exp(-share * step[k]);
        const trial there = try_at(m, next);
        if (there.size < here->size || !fresh || halvings == MAX_HALVINGS || there.size < NOISE)
            return there;
    }
}

bool cph_find_equivalent(cph_equivalence *search, cph_mixture_probe *probe, void *context,
                         double tolerance) {
    const mixture m = {search->electrolyte, probe, context};
    trial here = first_trial(&m, search->dialysate);
    for (int i = 0; i < MAX_ITERATIONS && isfinite(here.size); i++) {
        search->dialysate = here.dialysate;
        if (here.size <= tolerance)
            return true;
        const bool fresh = !search->has_slopes;
        if (fresh && !find_slopes(search, &m, &here))
            return false;
        const trial there = step_from(search, &m, &here, fresh);
        search->has_slopes = there.size < FAST * here.size;
        if (there.size < NOISE && !search->has_slopes) {
            search->dialysate = there.dialysate;
            return true;
        }
        if (there.size < here.size)
            here = there;
        else if (fresh)
            return false;
    }
    return false;
}
