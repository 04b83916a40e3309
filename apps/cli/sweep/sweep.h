/* A sweep: one command over many states.
 *
 * Each state has a folder, and each of its replicas is a task. What is done, failed or being worked
 * on is known from the folders alone, so any number of processes can share a sweep, and any of them
 * can be killed. */
#ifndef SWEEP_H
#define SWEEP_H

#include "cli/commands.h"
#include "support/files.h"
#include "support/table.h"

#define SWEEP_FILE "sweep.txt"
#define STATES_FILE "states.tsv"
#define RESULTS_FILE "results.tsv"
#define ROWS_FILE "rows.tsv"
#define ERROR_FILE "error.txt"

enum { MAX_STATES = 100000, MAX_TASKS = 1000000 };

typedef struct {
    const request *base;
    const char *folder;
    table table; /* may have no rows */
    axis axis[OPTION_COUNT];
    bool varies[OPTION_COUNT];
    bool quiet; /* leaves the states' warnings to their result files */
    size_t states, tasks;
    size_t *first_task; /* of each state, and one past the last */
    text record;        /* every state in full: the contents of STATES_FILE */
} sweep_plan;

/* plan.c */

/* Expands the table and the grid, and checks every value. `states`, if not NULL, is the table. */
bool plan_make(sweep_plan *plan, const request *base, const char *states, cph_error *error);
void plan_free(sweep_plan *plan);
/* The checked request of one state. Free its options, even on failure. */
bool plan_state(const sweep_plan *plan, size_t state, request *r, cph_error *error);
path state_folder(const sweep_plan *plan, size_t state);
/* The state's own folder if it has one replica. */
path task_folder(const sweep_plan *plan, size_t state, size_t replica);

static inline size_t replicas_in(const sweep_plan *plan, size_t state) {
    return plan->first_task[state + 1] - plan->first_task[state];
}

/* sweep.c */

/* Whether mpirun or srun started several of this process. */
bool launched_as_several(void);
/* Makes `r` the request that runs the sweep stored in a folder. */
bool read_sweep(const char *folder, request *r, cph_error *error);

/* task.c */

/* Does a task, unless it is done or another process has it. FAILED means that not even its failure
 * could be recorded. */
outcome run_task(const sweep_plan *plan, size_t task, cph_error *error);

/* gather.c */

typedef struct {
    size_t done, failed, missing; /* states */
} sweep_tally;

/* Pools replicas, and writes RESULTS_FILE from the states that are done. */
bool gather(const sweep_plan *plan, text *results, sweep_tally *tally, cph_error *error);
/* Writes a finished state's ROWS_FILE, which marks it as done. */
bool finish_state(const sweep_plan *plan, size_t state, const value *result, cph_error *error);

/* spread_threads.c or spread_mpi.c */

typedef outcome task_function(void *context, size_t task);

typedef struct {
    size_t count, threads; /* 0 threads for all */
    task_function *work;
    void *context;
} task_list;

/* Joins the other processes, if any. Only the leader prepares the folder, gathers and prints. */
void spread_begin(char **argv);
bool spread_is_leader(void);
/* Gives every process the leader's outcome. */
outcome spread_agree(outcome own);
/* Returns, to the leader, the highest outcome of all the tasks. */
outcome spread_tasks(const task_list *tasks);
void spread_end(void);

#endif
