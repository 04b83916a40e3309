/* The inside of a cph_theory, for the states and the phase solver. */
#ifndef CPH_THEORY_INTERNAL_H
#define CPH_THEORY_INTERNAL_H

#include "base/lattice.h"
#include "fluid/fluid.h"
#include "phase/state.h"

enum { CPH_MAX_WINDOWS = 4, CPH_MAX_GAPS = CPH_MAX_TRANSITIONS };

/* A range of ln eta in which no uniform state is stable, and the phases at its two ends. One that
 * passes close packing ends at INFINITY. */
typedef struct {
    cph_span span;
    const cph_phase *dilute, *dense;
} cph_gap;

typedef struct {
    size_t count;
    cph_gap gap[CPH_MAX_GAPS]; /* in rising order */
} cph_gaps;

/* A range of fugacity in which some density is unstable. */
typedef struct {
    bool has_lower; /* otherwise it reaches down to zero fugacity */
    bool has_upper; /* otherwise the unstable states pass close packing */
    bool simple;    /* one unstable range of density throughout */
    cph_state lower, upper;
} cph_window;

struct cph_theory {
    cph_screening *screening;
    cph_phase phases[CPH_PHASES];
    /* The fluid by the variational theory, whatever the approximation. It is far faster than the
     * others, so searches ask it where to look. */
    cph_phase variational;
    cph_approximation approximation;
    const cph_fluid_kind *fluid_kind;
    struct cph_simulated_surface *surface; /* NULL until one is fitted; the fluid then owns it */
    cph_failure failure;
    cph_task_progress progress;

    /* The tie lines in the latest bath whose stability was asked for. */
    bool ties_known;
    cph_bath ties_bath;
    cph_gaps ties;

    /* Found once, by the first call that needs them. */
    bool windows_known;
    size_t window_count;
    cph_window windows[CPH_MAX_WINDOWS];
};

static inline cph_phase *cph_fluid_of(cph_theory *theory) {
    return &theory->phases[CPH_FLUID];
}

/* False if the screening leaves nothing that attracts, so that no phase can be unstable. */
static inline bool cph_may_demix(const cph_theory *theory) {
    const cph_span fugacities = cph_fugacities_to_search(theory->screening);
    return fugacities.high > fugacities.low;
}

/* False, with the cause, if the state holds so much salt that the model's ions would condense. */
bool cph_ions_stay_dissolved(cph_theory *theory, const cph_state *state);

/* Turns the outcome of an internal call into a status and a message. */
cph_status cph_theory_outcome(cph_theory *theory, bool solved, const char *task, cph_error *error);

/* A long call stands between these two, which give it the monitor. `task` is what it finds. */
void cph_theory_begin(cph_theory *theory, const char *task);
cph_status cph_theory_finish(cph_theory *theory, bool solved, cph_error *error);
/* In place of the second, for a call that has its status already. Returns that. */
cph_status cph_theory_end(cph_theory *theory, cph_status status);

/* Whether states have failed for no fault of their own, so that nothing found may be kept. */
static inline bool cph_is_interrupted(const cph_theory *theory) {
    return theory->failure.out_of_memory || theory->progress.cancelled;
}

#endif
