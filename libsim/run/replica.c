/* One replica: its cycles, and the recording of what each leaves behind. */
#include "run/run.h"

#include <stdlib.h>

enum { PAIR_BLOCKS = 64, WATCHED_BLOCKS = 128 };

bool cph_replica_init(cph_replica *replica, const cph_run *run, cph_screening *screening,
                      size_t index) {
    replica->screening = cph_screening_share(screening);
    replica->index = index;
    replica->random = cph_random_stream(run->settings.seed, index, 0);
    replica->smallest_share = 1;
    replica->sampler = run->settings.ensemble == CPH_PRIMITIVE
                           ? cph_primitive_create(&run->settings, screening, run->kernel)
                           : cph_suspension_create(&run->settings, screening, run->kernel);
    if (!replica->sampler)
        return false;
    const size_t pair_columns =
        2 * run->shells.count * cph_pair_index(0, replica->sampler->species);
    replica->frame.sampler = replica->sampler;
    replica->pair_counts = calloc(pair_columns + 1, sizeof *replica->pair_counts);
    if (!replica->pair_counts)
        return false;
    const size_t boxes = replica->sampler->boxes;
    bool complete = cph_blocks_init(&replica->watched, CPH_WATCHED, 0, WATCHED_BLOCKS);
    for (size_t i = 0; i < (boxes == 2 ? CPH_SERIES : 1); i++)
        complete &=
            cph_blocks_init(&replica->series[i], CPH_COLUMNS, CPH_LOG_COLUMNS, CPH_MAX_BLOCKS);
    for (size_t i = 0; i < boxes; i++)
        complete &= cph_blocks_init(&replica->pairs[i], pair_columns, 0, PAIR_BLOCKS);
    return complete;
}

void cph_replica_free(cph_replica *replica) {
    if (replica->sampler)
        replica->sampler->methods->destroy(replica->sampler);
    cph_screening_free(replica->screening);
    free(replica->pair_counts);
    cph_blocks_free(&replica->watched);
    for (size_t i = 0; i < CPH_COUNT(replica->series); i++)
        cph_blocks_free(&replica->series[i]);
    for (size_t i = 0; i < CPH_COUNT(replica->pairs); i++)
        cph_blocks_free(&replica->pairs[i]);
}

static void compare_boxes(cph_replica *replica) {
    double *const first = replica->frame.sample[0].column;
    double *const second = replica->frame.sample[1].column;
    const double total = first[CPH_COL_MACROIONS] + second[CPH_COL_MACROIONS];
    const double share = first[CPH_COL_VOLUME] / (first[CPH_COL_VOLUME] + second[CPH_COL_VOLUME]);
    const double surplus = first[CPH_COL_MACROIONS] - share * total;
    first[CPH_COL_CONTRAST] = fabs(surplus) / sqrt(total * share * (1 - share));
    second[CPH_COL_CONTRAST] = first[CPH_COL_CONTRAST];

    const uint64_t liquid = surplus < 0;
    if (replica->sampling) {
        replica->swaps += liquid != replica->liquid_box;
        replica->smallest_share = fmin(replica->smallest_share, fmin(share, 1 - share));
    }
    replica->liquid_box = liquid;
}

static void describe(cph_replica *replica) {
    cph_sampler *const sampler = replica->sampler;
    for (size_t box = 0; box < sampler->boxes; box++) {
        cph_sample *const sample = &replica->frame.sample[box];
        for (size_t c = 0; c < CPH_COLUMNS; c++)
            sample->column[c] = NAN;
        sampler->methods->describe(sampler, box, sample);
    }
    if (sampler->boxes == 2)
        compare_boxes(replica);
}

void cph_replica_start(cph_replica *replica, const cph_run *run) {
    cph_sampler *const sampler = replica->sampler;
    replica->status = sampler->methods->start(sampler, &replica->random, &replica->error);
    if (replica->status != CPH_OK)
        return;
    describe(replica);
    cph_schedule_begin(replica, run);
}

static void record(cph_replica *replica, const cph_run *run, cph_random *random) {
    cph_sampler *const sampler = replica->sampler;
    for (size_t box = 0; box < sampler->boxes; box++) {
        const size_t side = sampler->boxes == 2 && box == replica->liquid_box;
        const double *const columns = replica->frame.sample[box].column;
        cph_blocks_add(&replica->series[side], columns);
        if (sampler->boxes == 2)
            cph_blocks_add(&replica->series[CPH_BY_BOX + box], columns);
        sampler->methods->count_pairs(sampler, box, run->shells, random, replica->pair_counts);
        cph_blocks_add(&replica->pairs[side], replica->pair_counts);
    }
}

static void end_cycle(cph_replica *replica, const cph_run *run) {
    cph_sampler *const sampler = replica->sampler;
    const bool sampling = replica->sampling;
    ++*(sampling ? &replica->sampled : &replica->equilibrated);
    const uint64_t cycle = replica->equilibrated + replica->sampled;
    describe(replica);

    /* Measurements have a stream of their own, so that watching a run does not change it. */
    cph_random random = cph_random_stream(run->settings.seed, replica->index, cycle);
    const bool inserting = sampler->methods->test_insertions && (sampling || run->observer);
    for (size_t box = 0; inserting && box < sampler->boxes; box++)
        sampler->methods->test_insertions(sampler, box, &random, &replica->frame.sample[box]);
    if (sampling) {
        record(replica, run, &random);
        cph_schedule_sampling(replica, run);
    } else {
        cph_schedule_equilibration(replica, run);
    }
    if (run->observer)
        run->observer(run->observer_context, replica->index, (int64_t)cycle, sampling,
                      &replica->frame);
}

bool cph_replica_done(const cph_replica *replica, const cph_run *run) {
    return replica->precise || replica->sampled >= (uint64_t)run->settings.cycles;
}

void cph_replica_advance(cph_replica *replica, const cph_run *run, int64_t cycles) {
    cph_sampler *const sampler = replica->sampler;
    for (; cycles > 0 && replica->status == CPH_OK && !cph_replica_done(replica, run); cycles--) {
        if (sampler->methods->cycle(sampler, &replica->random))
            end_cycle(replica, run);
        else
            replica->status = cph_out_of_memory(&replica->error);
    }
}
