/* A Markov chain of some model and ensemble: all that a run needs to know of it. */
#ifndef CPH_SAMPLER_H
#define CPH_SAMPLER_H

#include "base/archive.h"
#include "base/step.h"
#include "measure/measurement.h"
#include "measure/structure.h"
#include "screening/screening.h"

enum { CPH_MAX_BOXES = 2, CPH_WATCHED = 2 };

typedef struct cph_sampler_kind cph_sampler_kind;
typedef struct cph_replicas cph_replicas;

/* What a sampler keeps, which may depend on its sample. Checkpoints store it under these names, of
 * at most CPH_LONGEST_NAME characters. The lists must last as long as the sampler. */
typedef struct {
    cph_columns columns;
    cph_names moves;
    cph_names tallies; /* records that are not averages */
} cph_records;

/* Each kind's own struct begins with this. */
typedef struct {
    const cph_sampler_kind *kind;
    size_t species;
    cph_records records;
    cph_step *step; /* for each move */
    double *tally;
    cph_measurement latest[CPH_MAX_BOXES]; /* of the present configuration */
} cph_sampler;

/* The steps and tallies start at zero. False if out of memory; it must be freed either way. */
bool cph_sampler_init(cph_sampler *sampler, const cph_sampler_kind *kind, size_t species,
                      cph_records records);
void cph_sampler_free(cph_sampler *sampler);

/* The screening and the kernel outlive the sampler. */
typedef struct {
    const cph_sampler_kind *kind;
    const cph_sample *sample;
    const cph_settings *settings;
    const cph_screening *screening;
    const cph_pair_kernel *kernel;
} cph_sampler_setup;

/* One line of the verdict. */
typedef struct {
    const char *name;
    void (*judge)(const cph_replicas *all, cph_finding *finding);
} cph_question;

struct cph_sampler_kind {
    /* Settings. The model and the ion radius are always the sample's. */

    size_t boxes, usual_particles;
    int64_t usual_cycles; /* 0 for as many as most samplers take */
    cph_start usual_start;
    bool starts_on_lattice, starts_as_given;
    size_t least_cells;       /* along a side of that lattice; 0 for any */
    size_t most_sites;        /* of that lattice; 0 for CPH_MAX_PARTICLES */
    bool has_microions;       /* as particles */
    bool exchanges_salt;      /* with a reservoir */
    bool closes_on_reservoir; /* its box may be open to a reservoir, or filled from one */
    bool may_melt;            /* a lattice is only its start */
    double least_contact;     /* between any two particles, where the shells of g(r) begin */
    /* What it asks of settings that are otherwise valid. May be NULL. */
    cph_status (*check)(const cph_sample *sample, const cph_settings *settings, cph_error *error);
    /* The particles of all species. */
    double (*sites)(const cph_sample *sample, const cph_settings *settings);

    /* Roughly what a sampler holds. */
    double (*bytes)(const cph_sample *sample, const cph_settings *settings);

    /* The chain */

    /* With no configuration yet. NULL when out of memory. */
    cph_sampler *(*create)(const cph_sampler_setup *setup);
    cph_status (*start)(cph_sampler *self, cph_random *random, cph_error *error);
    /* False if out of memory. */
    bool (*cycle)(cph_sampler *self, cph_random *random);
    /* Writes or reads all that the next cycle depends on. The steps, tallies and latest
     * measurements are not its task: they have been written or read by then. */
    void (*archive)(cph_sampler *self, cph_archive *archive);
    /* Allows one chain so many threads, which must not change it. May be NULL. */
    void (*use_threads)(cph_sampler *self, size_t threads);
    void (*destroy)(cph_sampler *self);

    /* Measurements */

    /* Fills a measurement for each box, after every cycle. What follows it must leave the course of
     * the chain alone. */
    void (*measure)(cph_sampler *self, bool sampling, cph_measurement *measurements);
    /* May be NULL. */
    void (*test_insertions)(cph_sampler *self, size_t box, cph_random *random,
                            cph_measurement *measurement);
    /* Fills one set of shells for each pair of species, in the order of cph_pair_index(). */
    void (*count_pairs)(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts);
    /* For cph_judge_order(), and NULL without that. */
    double (*order)(const cph_sampler *self, size_t box);
    size_t (*positions)(const cph_sampler *self, size_t box, cph_species species,
                        double *positions);

    /* Judging a run */

    size_t watched[CPH_WATCHED]; /* the columns that must settle before sampling starts */
    /* The result that a precision refers to, and that the length of a run is judged by. */
    cph_quantity (*headline)(const cph_sample *sample, const cph_settings *settings);
    /* The cycles that a replica needs for the sake of other results than the headline, going by
     * those so far. May be NULL. */
    double (*cycles_wanted)(const cph_replicas *alone);
    /* NULL if every quantity comes straight from the columns. */
    cph_estimate (*estimate)(const cph_replicas *all, cph_side side, cph_quantity quantity);
    /* Sets the estimates that it has for one species of the sample. May be NULL. */
    void (*estimate_ion)(const cph_replicas *all, cph_side side, size_t species,
                         cph_ion_estimate *ion);
    const cph_question *questions;
    size_t question_count;

    /* Boxes that can hold different phases. Both are NULL where there is one box. */

    /* The rank of a box by density, from 0 for the most dilute: its cph_side. */
    size_t (*side_of)(const cph_sampler *self, size_t box);
    int (*phases)(const cph_replicas *all);
};

/* NULL if there is no such ensemble. */
const cph_sampler_kind *cph_sampler_kind_of(cph_ensemble ensemble);

/* Of so many species, like pairs included. */
static inline size_t cph_kinds_of_pair(size_t species) {
    return species * (species + 1) / 2;
}

/* For species a <= b. */
static inline size_t cph_pair_index(size_t a, size_t b) {
    return cph_kinds_of_pair(b) + a;
}

#endif
