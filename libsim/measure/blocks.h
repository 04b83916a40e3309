/* Time series of several columns, kept in bounded memory as sums over equal blocks of cycles, and
 * the standard errors of their averages. */
#ifndef CPH_BLOCKS_H
#define CPH_BLOCKS_H

#include "measure/measurement.h"

#include <math.h>

enum {
    CPH_MAX_BLOCKS = 512,
    CPH_LEAST_SAMPLES = 10, /* independent ones, for an error to be given at all */
    /* An average that a few weights make up lacks the rarer and larger ones. Below 30, Widom's mu
     * scatters by 1.7 times its error. */
    CPH_LEAST_WEIGHTS = 50,
};

typedef struct {
    size_t width;       /* columns */
    size_t capacity;    /* blocks; when all are full, they merge in pairs */
    size_t logarithmic; /* this many leading columns are given as logarithms */
    uint64_t samples, block_length;
    /* Values are stored less their origin, which is the first sample. Logarithms are stored as
     * exp(value - origin), and their origin is the largest so far. All four are one allocation. */
    double *origin;
    double *sums;     /* sums[block * width + column] */
    double *squares;  /* summed over all samples, as are the next */
    double *products; /* of each column with the one before */
    cph_controls controls;
} cph_blocks;

bool cph_blocks_init(cph_blocks *blocks, size_t width, size_t logarithmic, size_t capacity);
void cph_blocks_free(cph_blocks *blocks);
void cph_blocks_clear(cph_blocks *blocks);
void cph_blocks_add(cph_blocks *blocks, const double *values);

/* The standard deviation of single samples of a plain column. */
double cph_blocks_spread(const cph_blocks *blocks, size_t column);

/* Makes `sum` a series of `step` columns. Its column c is the weighted sum of the plain columns
 * first + c, first + c + step, and so on. Its errors are exact. Its correlation time takes the
 * terms of one sample to be independent. False when out of memory. */
bool cph_blocks_combine(const cph_blocks *blocks, size_t first, size_t step, const double *weights,
                        size_t count, cph_blocks *sum);

/* The same series of independent replicas, `stride` bytes apart. */
typedef struct {
    const cph_blocks *first;
    size_t count, stride;
} cph_pool;

static inline cph_pool cph_pool_of_one(const cph_blocks *blocks) {
    return (cph_pool){blocks, 1, 0};
}

static inline cph_estimate cph_no_estimate(void) {
    return (cph_estimate){NAN, NAN, NAN, NAN, NAN, {0}};
}

/* How evenly the blocks share the sum of a column of weights. */
typedef struct {
    double effective; /* number of blocks */
    bool enough;      /* for an error: CPH_LEAST_WEIGHTS, or half of the blocks in a short series */
} cph_weight_count;

cph_weight_count cph_pool_weights(cph_pool pool, size_t column);

/* The denominator counts as weights. A column at or past the width stands for the constant 1. Two
 * real columns must be adjacent. */
cph_estimate cph_pool_estimate(cph_pool pool, cph_recipe recipe);

static inline cph_estimate cph_scaled_estimate(cph_estimate e, double factor) {
    e.mean *= factor;
    e.error *= factor;
    e.scatter *= factor;
    return e;
}

#endif
