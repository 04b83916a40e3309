/* Tasks on the threads of one process. */
#include "jobs/sweep/share.h"
#include "jobs/sweep/spread.h"
#include "support/progress.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

bool spread_uses_mpi(void) {
    return false;
}

/* MPI lives in a twin program beside this one, so that cophase itself needs no MPI library. The
 * twin is looked for beside the real file, to which the command may be only a link. */
void spread_begin(char **argv) {
    if (!launched_with_mpi())
        return;
    char *const real = realpath("/proc/self/exe", NULL);
    char *const twin = formatted("%s-mpi", real ? real : argv[0]);
    execvp(twin, argv);
    fprintf(stderr, "warning: cannot start %s (%s), so the processes share the tasks without MPI\n",
            twin, strerror(errno));
    free(twin);
    free(real);
}

bool spread_is_leader(void) {
    return true;
}

outcome spread_agree(outcome own) {
    return own;
}

outcome spread_tasks(const task_list *tasks) {
    outcome all = DONE;
    size_t finished = 0;
    progress meter = progress_begin(0);
#ifdef _OPENMP
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(tasks->threads ? (int)tasks->threads : omp_get_max_threads())
#endif
    for (size_t task = 0; task < tasks->count; task++) {
        const outcome status = tasks->work(tasks->context, task);
#ifdef _OPENMP
#pragma omp critical
#endif
        {
            all = combined(all, status);
            finished++;
            progress_report(&meter, "sweep", (double)finished, (double)(tasks->count - finished));
        }
    }
    progress_end(&meter);
    return all;
}

void spread_end(void) {
}
