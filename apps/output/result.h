/* The libraries' answers, under the names that JSON and tables give them. */
#ifndef RESULT_H
#define RESULT_H

#include "options/request.h"
#include "output/quantities.h"

/* A result that holds the version, the input and an empty list of warnings. */
value *result_new(const request *r);
void put_state(value *object, const cph_state *state);
/* A side whose phase is not known beforehand, and so is given in tables too. */
value *put_any_phase(value *object, const char *key, const cph_state *state);
/* As "bcc", or "fluid+fcc". */
void put_phases(value *object, const char *key, const cph_parts *parts);
void put_tie_line(value *list, const cph_tie_line *tie);
/* A side that does not exist. */
void put_no_state(value *object, const char *key);
void put_cell(value *object, const cph_model *model, const cph_cell *cell);
/* With --bare-valence, replaces the thermodynamics of the fluid at fixed screening by the cell's.
 */
void put_renormalized(value *result, const request *r);

/* The parts of a simulation's result. */
void put_estimates(value *object, const cph_run *run, cph_side side);
value *put_verdict(value *result, const cph_run *run);
void put_finding(value *verdict, const cph_finding *finding);
void put_run_record(value *result, const cph_run *run);

#endif
