/* From the states' folders to one table. */
#ifndef GATHER_H
#define GATHER_H

#include "jobs/sweep/plan.h"
#include "output/sheet.h"

typedef struct {
    size_t done, failed, missing; /* states */
} sweep_tally;

typedef struct {
    sweep_tally tally;
    sheet sheet;
    text tsv, csv;
} sweep_results;

/* Pools replicas, and writes RESULTS_FILE from the states that are done. */
bool gather(const sweep_plan *plan, sweep_results *results, cph_error *error);
void sweep_results_free(sweep_results *results);
/* Writes a finished state's ROWS_FILE, which marks it as done. */
bool finish_state(const sweep_plan *plan, size_t state, const value *result, cph_error *error);

#endif
