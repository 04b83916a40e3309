/* A checked request in the terms of the libraries. */
#ifndef PROBLEM_H
#define PROBLEM_H

#include "options/request.h"

/* The model as given, with the bare valence if that is what was given. */
cph_model request_model(const request *r);
/* Whether a fugacity or a reservoir was given, in place of the salt. */
bool has_open_salt(const request *r);
/* That fugacity, or the reservoir's, or else the salt. */
cph_status request_salt(const request *r, double *salt, cph_error *error);
/* The cell model of the given state. */
cph_status request_cell(const request *r, cph_cell *cell, cph_error *error);
/* Whether the pairs are to have the cell's effective valence and screening. */
bool is_renormalized(const request *r);
/* The model and salt to hand to a library: those, where they apply. */
cph_status request_working_model(const request *r, cph_model *model, double *salt,
                                 cph_error *error);
/* A uniform state of the working model, whose `salt` is a fugacity if the salt is open. */
cph_status request_state(const request *r, cph_theory *theory, double eta, double salt,
                         cph_state *state, cph_error *error);
cph_approximation request_approximation(const request *r);
cph_phase_kind request_phase(const request *r);
/* Sets the salt, and what it means. Explicit ions need no theory of their reservoir. */
void request_primitive_salt(const request *r, cph_settings *settings);
/* Not for starting a run: the salt of a closed box against a reservoir is not yet found. */
cph_status request_settings(const request *r, cph_settings *settings, cph_error *error);
cph_status request_new_run(const request *r, cph_settings *settings, cph_error *error);

#endif
