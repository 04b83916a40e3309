/* What a sweep prints. */
#ifndef REPORT_H
#define REPORT_H

#include "jobs/sweep/gather.h"

/* Cuts the table up. */
void print_results(const sweep_plan *plan, text *results, const sweep_tally *tally);
void print_plan(const sweep_plan *plan);

#endif
