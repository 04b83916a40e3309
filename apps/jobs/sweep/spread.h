/* Spreading tasks over threads or MPI ranks. A program links one of the two. */
#ifndef SPREAD_H
#define SPREAD_H

#include "support/outcome.h"

typedef outcome task_function(void *context, size_t task);

typedef struct {
    size_t count, threads; /* 0 threads for all */
    task_function *work;
    void *context;
} task_list;

bool spread_uses_mpi(void);
/* Joins the other processes, if any. Only the leader prepares the folder, gathers and prints. */
void spread_begin(char **argv);
bool spread_is_leader(void);
/* Gives every process the leader's outcome. */
outcome spread_agree(outcome own);
/* Returns, to the leader, the combined outcome of all the tasks. */
outcome spread_tasks(const task_list *tasks);
void spread_end(void);

#endif
