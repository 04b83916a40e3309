/* The kernel for any processor: 16-byte vectors, which are SSE2 on x86-64 and NEON on ARM. */
#define VECTOR_BYTES 16
#include "kernel/yukawa_loops.h"

static inline floats madd_floats(floats a, floats b, floats c) {
    return a * b + c;
}

static inline doubles madd(doubles a, doubles b, doubles c) {
    return a * b + c;
}

static inline floats min_floats(floats a, floats b) {
    const ints less = a < b;
    return (floats)(((ints)a & less) | ((ints)b & ~less));
}

static inline doubles min_doubles(doubles a, doubles b) {
    const longs less = (longs)(a < b);
    return (doubles)(((longs)a & less) | ((longs)b & ~less));
}

static inline floats inverse_sqrt(floats x) {
    return 1 / (floats){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

static inline doubles sqrt_doubles(doubles x) {
    return (doubles){sqrt(x[0]), sqrt(x[1])};
}

static inline doubles widen(half_ints x) {
    return __builtin_convertvector(x, doubles);
}

static inline float sum_of_floats(floats x) {
    return (x[0] + x[2]) + (x[1] + x[3]);
}

static inline float least_of_floats(floats x) {
    const floats halves = min_floats(x, (floats){x[2], x[3], x[0], x[1]});
    return halves[0] < halves[1] ? halves[0] : halves[1];
}

static inline void append_lanes(ints chosen, words x, words y, words z, cph_sites *to) {
#pragma GCC unroll 4
    for (int lane = 0; lane < FLOATS; lane++) {
        cph_site_set(*to, to->count, (cph_site){x[lane], y[lane], z[lane]});
        to->count += (size_t)(chosen[lane] & 1);
    }
}

const cph_pair_kernel cph_portable_kernel = {"portable", collect, weights, rough_weights, moments};
