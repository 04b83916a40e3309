/* This is all that a simulation ever asks of a theory. Nothing that an open box samples depends on
 * it, and for a closed one it only chooses the state. */
#ifndef CPH_SALT_BY_THEORY_H
#define CPH_SALT_BY_THEORY_H

#include <cophase/theory.h>

/* One phase against a reservoir, with its ions unless that is NULL. */
cph_status cph_state_by_theory(const cph_sample *sample, cph_phase_kind phase, double eta,
                               double fugacity, cph_state *state, cph_ion_list *ions,
                               cph_error *error);

#endif
