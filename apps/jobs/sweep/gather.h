/* From the states' folders to one table. */
#ifndef GATHER_H
#define GATHER_H

#include "jobs/sweep/plan.h"

typedef struct {
    size_t done, failed, missing; /* states */
} sweep_tally;

/* Pools replicas, and writes RESULTS_FILE from the states that are done. */
bool gather(const sweep_plan *plan, text *results, sweep_tally *tally, cph_error *error);
/* Writes a finished state's ROWS_FILE, which marks it as done. */
bool finish_state(const sweep_plan *plan, size_t state, const value *result, cph_error *error);

#endif
