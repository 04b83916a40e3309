/* The inside of a cph_run: independent replicas, each a sampler with its schedule and averages. */
#ifndef CPH_RUN_H
#define CPH_RUN_H

#include "base/error.h"
#include "measure/blocks.h"
#include "samplers/sampler.h"

struct cph_frame {
    const cph_sampler *sampler;
    cph_sample sample[2];
};

/* Averages are kept by phase (indexed by cph_side) and, from CPH_BY_BOX on, by box. */
enum { CPH_BY_BOX = 2, CPH_SERIES = 4, CPH_WATCHED = 2 };

typedef struct {
    size_t index;
    cph_screening *screening; /* shared with the others */
    cph_sampler *sampler;
    cph_random random;
    cph_frame frame;
    cph_status status;
    cph_error error;

    uint64_t equilibrated, sampled; /* cycles */
    bool sampling, precise;
    bool unsettled;       /* automatic equilibration gave up */
    uint64_t next_review; /* the cycle of its stage at which the replica next judges itself */
    cph_blocks watched;   /* over the present stretch of equilibration */
    double watched_before[CPH_WATCHED];

    cph_blocks series[CPH_SERIES];
    cph_blocks pairs[2];
    double *pair_counts; /* scratch */
    uint64_t liquid_box, swaps;
    double smallest_share; /* of the volume */
} cph_replica;

struct cph_run {
    cph_settings settings;
    const cph_pair_kernel *kernel;
    cph_shells shells;
    cph_replica *replicas;
    size_t count; /* held here; less than settings.replicas in a part of a run */
    cph_observer *observer;
    void *observer_context;
};

/* run.c */

/* Replicas with no configuration yet. NULL when out of memory. */
cph_run *cph_run_allocate(const cph_settings *settings, size_t first, size_t count);

/* replica.c */

bool cph_replica_init(cph_replica *replica, const cph_run *run, cph_screening *screening,
                      size_t index);
void cph_replica_free(cph_replica *replica);
void cph_replica_start(cph_replica *replica, const cph_run *run);
bool cph_replica_done(const cph_replica *replica, const cph_run *run);
void cph_replica_advance(cph_replica *replica, const cph_run *run, int64_t cycles);

/* schedule.c */

/* Adapts the steps after a cycle of equilibration, and begins sampling when it is time. */
void cph_schedule_equilibration(cph_replica *replica, const cph_run *run);
void cph_schedule_begin(cph_replica *replica, const cph_run *run);
/* Notices when the wanted precision is reached. */
void cph_schedule_sampling(cph_replica *replica, const cph_run *run);
int64_t cph_schedule_remaining(const cph_replica *replica, const cph_run *run);

/* results.c */

int cph_replica_phases(const cph_replica *replica);
cph_side cph_run_main_side(const cph_run *run);

#endif
