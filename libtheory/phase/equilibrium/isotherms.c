/* Isotherms are added by bisection, wherever a boundary moves fast or the sequence of phases
 * changes. That brackets triple points and critical points alike. */
#include "phase/equilibrium/isotherms.h"

#include <stdlib.h>

enum { MAX_ISOTHERMS = 2000 };

/* In ln fugacity */
static const double GRID_STEP = 0.35;
static const double FINEST_STEP = 0.005;    /* along a boundary */
static const double POINT_TOLERANCE = 1e-5; /* across a change of the sequence */

static const double LONGEST_SHIFT = 0.12; /* of a tie line from one isotherm to the next */
static const double HIGHEST_KAPPA = 1000; /* by then any macroions are nearly hard spheres */

bool cph_same_phases(const cph_tie_line *a, const cph_tie_line *b) {
    return a->dilute.phase == b->dilute.phase && a->dense.phase == b->dense.phase;
}

bool cph_same_sequence(const cph_transitions *a, const cph_transitions *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = cph_same_phases(&a->tie[i], &b->tie[i]);
    return same;
}

double cph_tie_line_shift(const cph_tie_line *a, const cph_tie_line *b) {
    const double empty = 0.02 * a->dense.eta;
    return fmax(fabs(log((a->dilute.eta + empty) / (b->dilute.eta + empty))),
                fabs(a->dense.log_eta - b->dense.log_eta));
}

static bool append(cph_theory *theory, cph_isotherms *all, const cph_transitions *next) {
    if (all->count == MAX_ISOTHERMS)
        return CPH_FAIL(&theory->failure.latest, false, "its boundaries are too ragged to follow");
    if (all->count == all->room) {
        const size_t room = 2 * all->room + 64;
        cph_transitions *const larger = realloc(all->at, room * sizeof *larger);
        theory->failure.out_of_memory |= !larger;
        if (!larger)
            return false;
        all->at = larger;
        all->room = room;
    }
    all->at[all->count++] = *next;
    return true;
}

static bool needs_one_between(const cph_transitions *from, const cph_transitions *to) {
    const double step = log(to->bath.fugacity / from->bath.fugacity);
    if (!cph_same_sequence(from, to))
        return step > POINT_TOLERANCE;
    double shift = 0;
    for (size_t i = 0; i < from->count; i++)
        shift = fmax(shift, cph_tie_line_shift(&from->tie[i], &to->tie[i]));
    return shift > LONGEST_SHIFT && step > FINEST_STEP;
}

/* Appends this isotherm, after any that are needed on the way to it. None are between the
 * first, which has no salt, and the second. */
static bool advance(cph_theory *theory, cph_isotherms *all, double fugacity) {
    cph_transitions next;
    if (!cph_find_transitions(theory, cph_bath_at(fugacity), &next))
        return false;
    while (all->count > 1 && needs_one_between(&all->at[all->count - 1], &next))
        if (!advance(theory, all, sqrt(all->at[all->count - 1].bath.fugacity * fugacity)))
            return false;
    return append(theory, all, &next);
}

/* Salt is negligible while the counterions keep most of it out, at the first transition. */
static double weakest_fugacity(const cph_screening *screening, const cph_transitions *salt_free) {
    const double kappa = salt_free->count > 0 ? salt_free->tie[0].dense.kappa_a : 0;
    const cph_span searched = cph_fugacities_to_search(screening);
    const double negligible = 0.15 * cph_salt_for_kappa(screening, 0, kappa);
    return negligible > 0 ? fmin(negligible, searched.low) : searched.low;
}

double cph_strongest_fugacity(const cph_screening *screening) {
    const cph_sample *const sample = &screening->sample;
    const double coupling = fmin(CPH_POINT_ION_LIMIT, HIGHEST_KAPPA * screening->system.coupling);
    const double salt = fmin(0.999 * cph_salt_at_coupling(sample, coupling), CPH_MAX_SALT);
    const double fugacity = screening->kind->salt_law->fugacity(sample, salt);
    return fugacity;
}

/* Freezing changes eta by a tenth or so, and demixing by far more. */
static bool has_loop(const cph_transitions *found) {
    return found->count > 0 && found->tie[0].dense.eta > 1.5 * found->tie[0].dilute.eta;
}

bool cph_trace_isotherms(cph_theory *theory, cph_isotherms *traced) {
    const cph_screening *const screening = theory->screening;
    cph_progress_reach(&theory->progress, 0);
    if (!advance(theory, traced, 0))
        return false;
    const double strongest = cph_strongest_fugacity(screening);
    const double weakest = fmin(weakest_fugacity(screening, traced->at), 1e-3 * strongest);
    const size_t count = (size_t)ceil(log(strongest / weakest) / GRID_STEP) + 1;
    bool solved = true;
    for (size_t i = 0; solved && i < count; i++) {
        cph_progress_reach(&theory->progress, (double)(i + 1) / (double)(count + 1));
        solved = advance(theory, traced, strongest * exp(-GRID_STEP * (double)(count - 1 - i)));
    }
    /* Linear screening goes on to any salt, and its loop may close later. */
    const double last = fmin(cph_fugacities_to_search(screening).high, CPH_MAX_SALT);
    while (solved) {
        const cph_transitions *const latest = &traced->at[traced->count - 1];
        const double next = latest->bath.fugacity * exp(GRID_STEP);
        if (!has_loop(latest) || next >= last)
            break;
        solved = advance(theory, traced, next);
    }
    return solved;
}
