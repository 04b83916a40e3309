/* Tasks on MPI ranks: rank 0 hands them out, one at a time, to whichever rank is free. */
#include "jobs/sweep/spread.h"
#include "support/progress.h"

#include <mpi.h>
#include <time.h>

enum { LEADER = 0, TAG = 1, NO_TASK = -1, FIRST_REQUEST = -1 };

static int rank, ranks;

bool spread_uses_mpi(void) {
    return true;
}

void spread_begin(char **argv) {
    (void)argv;
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
}

bool spread_is_leader(void) {
    return rank == LEADER;
}

outcome spread_agree(outcome own) {
    int status = (int)own;
    MPI_Bcast(&status, 1, MPI_INT, LEADER, MPI_COMM_WORLD);
    return (outcome)status;
}

/* A blocking receive would spin, and take a core from the ranks that work. */
static int receive(int from, int *sender) {
    MPI_Status status;
    for (int arrived = 0; MPI_Iprobe(from, TAG, MPI_COMM_WORLD, &arrived, &status), !arrived;)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    int message = 0;
    *sender = status.MPI_SOURCE;
    MPI_Recv(&message, 1, MPI_INT, *sender, TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
}

static void send(int message, int to) {
    MPI_Send(&message, 1, MPI_INT, to, TAG, MPI_COMM_WORLD);
}

static outcome hand_out(size_t count) {
    outcome all = DONE;
    size_t next = 0;
    size_t finished = 0;
    progress meter = progress_begin(0);
    for (int working = ranks - 1; working > 0;) {
        int worker = 0;
        const int status = receive(MPI_ANY_SOURCE, &worker);
        if (status != FIRST_REQUEST)
            all = combined(all, (outcome)status);
        finished += status != FIRST_REQUEST;
        progress_report(&meter, "sweep", (double)finished, (double)(count - finished));
        working -= next == count;
        send(next < count ? (int)next++ : NO_TASK, worker);
    }
    progress_end(&meter);
    return all;
}

outcome spread_tasks(const task_list *tasks) {
    outcome all = DONE;
    if (ranks == 1) {
        for (size_t task = 0; task < tasks->count; task++) {
            const outcome status = tasks->work(tasks->context, task);
            all = combined(all, status);
        }
    } else if (rank == LEADER) {
        all = hand_out(tasks->count);
    } else {
        int sender = 0;
        send(FIRST_REQUEST, LEADER);
        for (int task = 0; (task = receive(LEADER, &sender)) != NO_TASK;)
            send((int)tasks->work(tasks->context, (size_t)task), LEADER);
    }
    return all;
}

void spread_end(void) {
    int sender = 0;
    if (rank != LEADER)
        receive(LEADER, &sender);
    for (int other = 1; rank == LEADER && other < ranks; other++)
        send(NO_TASK, other);
    MPI_Finalize();
}
