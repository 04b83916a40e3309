/* Vector types and arithmetic on the compiler's generic vectors, VECTOR_BYTES wide.
 * The including file defines the few operations declared here that need an instruction set. */
#ifndef CPH_VECTOR_H
#define CPH_VECTOR_H

#include "kernel/kernel.h"

#include <math.h>
#include <string.h>

enum { FLOATS = VECTOR_BYTES / 4, DOUBLES = VECTOR_BYTES / 8 };

typedef float floats __attribute__((vector_size(VECTOR_BYTES)));
typedef double doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t ints __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t words __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t longs __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t half_ints __attribute__((vector_size(VECTOR_BYTES / 2)));
typedef uint32_t half_words __attribute__((vector_size(VECTOR_BYTES / 2)));

static inline floats madd_floats(floats a, floats b, floats c);
static inline doubles madd(doubles a, doubles b, doubles c);
static inline floats min_floats(floats a, floats b);
static inline doubles min_doubles(doubles a, doubles b);
/* Good to 4e-7, relatively. */
static inline floats inverse_sqrt(floats x);
static inline doubles sqrt_doubles(doubles x);
static inline doubles widen(half_ints x);
/* Appends the chosen lanes to `to`. */
static inline void append_lanes(ints chosen, words x, words y, words z, cph_sites *to);

static inline floats all_floats(float x) {
    return x - (floats){0};
}

static inline doubles all(double x) {
    return x - (doubles){0};
}

static inline words load_words(const uint32_t *from) {
    words loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* Minimum-image differences from a center, in ticks. */
static inline doubles load_differences(const uint32_t *from, uint32_t center) {
    half_words loaded;
    memcpy(&loaded, from, sizeof loaded);
    return widen((half_ints)(loaded - center));
}

static inline floats square_length(words x, words y, words z) {
    const floats fx = __builtin_convertvector((ints)x, floats);
    const floats fy = __builtin_convertvector((ints)y, floats);
    const floats fz = __builtin_convertvector((ints)z, floats);
    return madd_floats(fz, fz, madd_floats(fy, fy, fx * fx));
}

/* All bits set in the lanes from `count` on. Or-ed into a length, it makes a NaN, which fails
 * every comparison and loses every min as its first argument. */
static inline words lanes_past(size_t count, size_t words_per_lane) {
    static const uint32_t ramp[16] = {0,   0,   0,   0,   0,   0,   0,   0,
                                      ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U};
    const size_t valid = count * words_per_lane;
    return load_words(ramp + 8 - (valid < FLOATS ? valid : FLOATS));
}

static inline double sum_of(doubles x) {
    double sum = x[0];
    for (int lane = 1; lane < DOUBLES; lane++)
        sum += x[lane];
    return sum;
}

static inline double least_of(doubles x) {
    double least = x[0];
    for (int lane = 1; lane < DOUBLES; lane++)
        least = x[lane] < least ? x[lane] : least;
    return least;
}

static inline float sum_of_floats(floats x);
static inline float least_of_floats(floats x);

/* 2^x for |x| < 1000, to 2e-14 relatively. Adding `round` leaves the nearest integer in the low
 * bits; the rest is the Taylor series of exp(f ln 2) to 11th order, in even and odd terms. */
static inline doubles exp2_doubles(doubles x) {
    const doubles round = all(0x1.8p52);
    const doubles shifted = x + round;
    const doubles f = (x - (shifted - round)) * 0.69314718055994531;
    const doubles ff = f * f;
    doubles even = madd(ff, all(1.0 / 3628800), all(1.0 / 40320));
    doubles odd = madd(ff, all(1.0 / 39916800), all(1.0 / 362880));
    even = madd(ff, even, all(1.0 / 720));
    odd = madd(ff, odd, all(1.0 / 5040));
    even = madd(ff, even, all(1.0 / 24));
    odd = madd(ff, odd, all(1.0 / 120));
    even = madd(ff, even, all(1.0 / 2));
    odd = madd(ff, odd, all(1.0 / 6));
    const doubles power = madd(ff, madd(f, odd, even), f + 1);
    return (doubles)((longs)power + ((longs)shifted << 52));
}

/* The same for |x| < 120, to 6e-5: fourth order. */
static inline floats exp2_floats(floats x) {
    const floats round = all_floats(0x1.8p23F);
    const floats shifted = x + round;
    const floats f = x - (shifted - round);
    floats power = madd_floats(f, all_floats(0.009618129F), all_floats(0.05550411F));
    power = madd_floats(f, power, all_floats(0.2402265F));
    power = madd_floats(f, power, all_floats(0.6931472F));
    power = madd_floats(f, power, all_floats(1));
    return (floats)((words)power + ((words)shifted << 23));
}

#endif
