/* A sweep: one command over many states.
 *
 * Each state has a folder, and each of its replicas is a task. What is done, failed or being worked
 * on is known from the folders alone, so any number of processes can share a sweep, and any of them
 * can be killed. */
#ifndef SWEEP_H
#define SWEEP_H

#include "options/request.h"

/* Runs the command of `r` over the states in a table's text, or if that is NULL in its --table.
 * The table of results is printed if `results` is NULL. Otherwise `results` gets it, provided that
 * this process leads, and all the states are done. */
outcome run_sweep(request *r, const char *states, text *results, cph_error *error);

#endif
