/* A Markov chain of some model and ensemble, as a run sees it. */
#ifndef CPH_SAMPLER_H
#define CPH_SAMPLER_H

#include "measure/measure.h"
#include "moves/step.h"
#include "run/archive.h"

/* The steps are indexed by cph_move, and one more. */
enum { CPH_DISPLACE_VAPOR = CPH_EXCHANGE_SALT + 1, CPH_STEPS };

typedef struct cph_sampler cph_sampler;

typedef struct {
    cph_status (*start)(cph_sampler *self, cph_random *random, cph_error *error);
    /* False if out of memory. */
    bool (*cycle)(cph_sampler *self, cph_random *random);
    /* None of the rest changes the course of the chain. This one costs next to nothing. */
    void (*describe)(const cph_sampler *self, size_t box, cph_sample *sample);
    void (*test_insertions)(cph_sampler *self, size_t box, cph_random *random, cph_sample *sample);
    void (*count_pairs)(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts);
    double (*order)(const cph_sampler *self, size_t box);
    size_t (*positions)(const cph_sampler *self, size_t box, double *positions);
    /* Writes or reads all that the next cycle depends on, the steps apart. */
    void (*archive)(cph_sampler *self, cph_archive *archive);
    void (*destroy)(cph_sampler *self);
} cph_sampler_methods;

struct cph_sampler {
    const cph_sampler_methods *methods;
    size_t boxes;
    cph_step step[CPH_STEPS];
};

/* The one-component model in one box or two. NULL when out of memory. */
cph_sampler *cph_suspension_create(const cph_settings *settings, const cph_pair_kernel *kernel);

#endif
