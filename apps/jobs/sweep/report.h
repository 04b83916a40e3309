/* What a sweep prints. */
#ifndef REPORT_H
#define REPORT_H

#include "jobs/sweep/gather.h"

void print_results(const sweep_plan *plan, const sweep_results *results);
void print_plan(const sweep_plan *plan);

#endif
