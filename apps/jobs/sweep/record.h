/* What a sweep's folder says of the sweep. */
#ifndef RECORD_H
#define RECORD_H

#include "jobs/sweep/plan.h"

/* Makes `r` the request that runs the sweep stored in a folder. */
bool read_sweep(const char *folder, request *r, cph_error *error);
/* Writes the plan, unless the folder holds something that the plan does not continue. */
outcome prepare_folder(const sweep_plan *plan, cph_error *error);

#endif
