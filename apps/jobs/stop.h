/* Signals and the wall clock. */
#ifndef STOP_H
#define STOP_H

#include "options/request.h"

/* From here on, SIGTERM, SIGINT, SIGUSR1 and the wall-clock limit end runs with a checkpoint. */
void stop_gracefully(const request *r);
bool should_stop(double seconds_needed);

#endif
