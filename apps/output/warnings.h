/* Warnings that a result lies outside what the model can be trusted for. */
#ifndef WARNINGS_H
#define WARNINGS_H

#include "output/value.h"

#include <cophase/sim.h>

PRINTF_LIKE(2) void warn(value *result, const char *format, ...);
const char *stability_name(cph_stability stability);
/* The subject begins the sentence, as "this state is" does. */
void warn_if_not_stable(value *result, cph_phase_kind phase, cph_stability stability,
                        const char *subject);
/* Warns, once for each result, if the state would freeze, melt or change its lattice. */
void warn_of_rival(value *result, cph_theory *theory, const cph_state *state);
void warn_if_salt_is_strong(value *result, const cph_model *model, double salt);
/* `kept` says whether the result includes that attraction. */
void warn_of_false_attraction(value *result, const cph_model *model, double fugacity, bool kept);
/* Warns if screening is not linear, using a state of the finished result. */
void warn_if_strongly_coupled(value *result, const cph_model *model);

/* All of those, for one side of a run of the one-component model. */
void warn_about_run(value *result, const cph_run *run, cph_side side);

/* On standard error. */
void print_warnings(const value *result, const char *context, bool include_verdict);

#endif
