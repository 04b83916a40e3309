#include "jobs/stop.h"
#include "support/progress.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>

static atomic_int stop_requested;
static double deadline = HUGE_VAL;

static void request_stop(int signal_number) {
    atomic_store(&stop_requested, signal_number);
}

void stop_gracefully(const request *r) {
    struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    if (given(&r->options, WALLTIME)) {
        const double limit = number_of(&r->options, WALLTIME);
        deadline = now() + limit - fmin(0.05 * limit, 30);
    }
}

bool should_stop(double seconds_needed) {
    return atomic_load(&stop_requested) || now() + seconds_needed > deadline;
}
