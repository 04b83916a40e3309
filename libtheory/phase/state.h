/* The uniform states of one phase. */
#ifndef CPH_STATE_H
#define CPH_STATE_H

#include "screening/uniform.h"

/* Of a state that a caller hands in. */
cph_status cph_check_state(const cph_state *state, cph_error *error);

/* The pair potential of a state, without the slopes that go with it. */
cph_spheres cph_spheres_of(const cph_screening *screening, const cph_state *state);

/* These take valid input. Where they fail they return false, and set the phase's failure. */
static inline bool cph_state_at_salt(const cph_phase *phase, double log_eta, double salt,
                                     cph_state *state) {
    return phase->screening->kind->states->at_salt(phase, log_eta, salt, state);
}

static inline bool cph_state_in_bath(const cph_phase *phase, double log_eta, cph_bath bath,
                                     cph_state *state) {
    return phase->screening->kind->states->in_bath(phase, log_eta, bath, state);
}

static inline bool cph_state_at_fugacity(const cph_phase *phase, double log_eta, double fugacity,
                                         cph_state *state) {
    return cph_state_in_bath(phase, log_eta, cph_bath_at(fugacity), state);
}

static inline bool cph_ions_held(const cph_phase *phase, const cph_state *state,
                                 cph_solution *held) {
    return phase->screening->kind->states->held(phase, state, held);
}

/* A state of the same eta and the same ions, in another phase or by another approximation. */
static inline bool cph_state_like(const cph_phase *phase, const cph_state *like, cph_state *state) {
    return cph_is_simple(&phase->screening->sample)
               ? cph_state_at_salt(phase, like->log_eta, like->salt, state)
               : cph_state_in_bath(phase, like->log_eta, cph_bath_of(like), state);
}

/* Refuses a salt that a closed sample cannot hold, or a fugacity that no reservoir can have. */
cph_status cph_check_salt_of(const cph_screening *screening, bool dialyzed, double salt,
                             cph_error *error);

/* A state whose f_excess is NaN, or whose salt is negative, served a search, but must not be
 * reported. Sets the failure. */
bool cph_is_reliable(const cph_phase *phase, const cph_state *state);
/* For two states that coexist: where rounding hides the dense one's osmotic pressure, gives it that
 * of the other. */
void cph_mend_rounded_pressure(const cph_state *dilute, cph_state *dense);

#endif
