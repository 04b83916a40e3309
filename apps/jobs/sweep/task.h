/* One task of a sweep: a state, or one replica of it. */
#ifndef TASK_H
#define TASK_H

#include "jobs/sweep/plan.h"

bool task_is_done(const sweep_plan *plan, size_t task);
/* Does a task, unless it is done or another process has it. FAILED means that not even its failure
 * could be recorded. */
outcome run_task(const sweep_plan *plan, size_t task, cph_error *error);

#endif
