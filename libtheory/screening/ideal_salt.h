/* What the screenings share whose microions, if they have any, are ideal points. */
#ifndef CPH_IDEAL_SALT_H
#define CPH_IDEAL_SALT_H

#include "screening/uniform.h"

extern const cph_salt_law cph_ideal_salt;

/* Members of a cph_validity */
cph_status cph_need_simple_ions(const cph_sample *sample, cph_error *error);
double cph_any_salt(const cph_sample *sample);

/* The gradient of what the volume energy has beyond that of ideal ions, spread evenly. */
typedef cph_contents cph_uneven_gradient(const cph_screening *self, cph_contents c);

/* The members of a cph_state_solver, from the terms of a closed box. */
bool cph_closed_state(const cph_phase *phase, cph_uneven_gradient *uneven, double log_eta,
                      double salt, cph_state *state);
bool cph_donnan_state(const cph_phase *phase, cph_uneven_gradient *uneven, double log_eta,
                      double fugacity, cph_state *state);

#endif
