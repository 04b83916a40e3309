/* The libraries' answers, under the names that JSON and tables give them. */
#ifndef RESULT_H
#define RESULT_H

#include "options/request.h"
#include "output/units.h"

/* For a resolved request: a result that holds the version, the model, the input, and any warning
 * about that input. */
value *result_new(const request *r);
/* Those that a resolved request asks for. */
units units_of(const request *r);
void put_state(value *object, const cph_state *state);
/* As "bcc", or "fluid+fcc". */
void put_phases(value *object, const char *key, const cph_parts *parts);
/* A side that does not exist. */
void put_no_state(value *object, const char *key);
void put_cell(value *object, const cph_model *model, const cph_cell *cell);
/* With --bare-valence, the cell and its warning. */
void put_bare_charge(value *result, const problem *p, cph_advice *advice);

/* The parts of a simulation's result. */
void put_estimates(value *object, const problem *p, const cph_run *run, cph_side side);
/* One that came after those, and so has the last column. */
void put_gained_estimate(value *result, const cph_run *run, cph_quantity quantity);
/* The verdict, the warnings, and the record of the run. */
void put_run_ending(value *result, const problem *p, const cph_run *run);

#endif
