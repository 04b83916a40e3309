/* The inside of a cph_theory, for the states and the phase solver. */
#ifndef CPH_THEORY_INTERNAL_H
#define CPH_THEORY_INTERNAL_H

#include "base/error.h"
#include "base/free_energy.h"

enum { CPH_MAX_WINDOWS = 4 };

/* A range of fugacity in which some density is unstable. */
typedef struct {
    bool has_lower; /* otherwise it reaches down to zero fugacity */
    bool has_upper; /* otherwise the unstable states pass close packing */
    bool simple;    /* one unstable range of density throughout */
    cph_state lower, upper;
} cph_window;

struct cph_theory {
    cph_system system;
    cph_free_energy *free_energy;
    cph_error failure; /* where the latest evaluation that failed did so */

    bool windows_known;
    size_t window_count;
    cph_window windows[CPH_MAX_WINDOWS];
};

/* These take valid input. Where they fail they return false and set theory->failure. */
bool cph_state_at_salt(cph_theory *theory, double log_eta, double salt, cph_state *state);
bool cph_state_at_fugacity(cph_theory *theory, double log_eta, double fugacity, cph_state *state);

/* A state whose f_excess is NaN served a search, but must not be reported. Sets theory->failure. */
bool cph_is_reliable(cph_theory *theory, const cph_state *state);

/* Turns the outcome of an internal call into a status and a message. */
cph_status cph_theory_outcome(cph_theory *theory, bool solved, const char *task, cph_error *error);

cph_status cph_check_eta(double eta, cph_error *error);
cph_status cph_check_salt(const cph_theory *theory, const char *name, double salt,
                          cph_error *error);

#endif
