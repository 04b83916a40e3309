/* A Markov chain of some model and ensemble, as a run sees it. */
#ifndef CPH_SAMPLER_H
#define CPH_SAMPLER_H

#include "base/archive.h"
#include "base/step.h"
#include "measure/measure.h"

/* The steps are indexed by cph_move, and one more. */
enum { CPH_DISPLACE_VAPOR = CPH_DISPLACE_MICROION + 1, CPH_STEPS };

typedef struct cph_sampler cph_sampler;

typedef struct {
    cph_status (*start)(cph_sampler *self, cph_random *random, cph_error *error);
    /* False if out of memory. */
    bool (*cycle)(cph_sampler *self, cph_random *random);
    /* Called after every cycle. What follows it must leave the course of the chain alone. */
    void (*describe)(cph_sampler *self, size_t box, cph_sample *sample);
    /* NULL where the model has none. */
    void (*test_insertions)(cph_sampler *self, size_t box, cph_random *random, cph_sample *sample);
    /* Fills one set of shells for each pair of species, in the order of cph_pair_index(). */
    void (*count_pairs)(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts);
    double (*order)(const cph_sampler *self, size_t box);
    size_t (*positions)(const cph_sampler *self, size_t box, cph_species species,
                        double *positions);
    /* Writes or reads all that the next cycle depends on, the steps apart. */
    void (*archive)(cph_sampler *self, cph_archive *archive);
    void (*destroy)(cph_sampler *self);
} cph_sampler_methods;

struct cph_sampler {
    const cph_sampler_methods *methods;
    size_t boxes, species;
    cph_step step[CPH_STEPS];
};

/* For a <= b. */
static inline size_t cph_pair_index(size_t a, size_t b) {
    return b * (b + 1) / 2 + a;
}

/* The primitive model, and the one-component model in one box or two. NULL when out of memory. */
cph_sampler *cph_primitive_create(const cph_settings *settings, const cph_screening *screening,
                                  const cph_pair_kernel *kernel);
cph_sampler *cph_suspension_create(const cph_settings *settings, const cph_screening *screening,
                                   const cph_pair_kernel *kernel);

#endif
