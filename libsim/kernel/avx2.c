/* The kernel for x86-64 processors with AVX2 and FMA. Only this file is compiled for them. */
#define VECTOR_BYTES 32
#include "kernel/yukawa_loops.h"

#include <immintrin.h>

static inline floats madd_floats(floats a, floats b, floats c) {
    return _mm256_fmadd_ps(a, b, c);
}

static inline doubles madd(doubles a, doubles b, doubles c) {
    return _mm256_fmadd_pd(a, b, c);
}

static inline floats min_floats(floats a, floats b) {
    return _mm256_min_ps(a, b);
}

static inline doubles min_doubles(doubles a, doubles b) {
    return _mm256_min_pd(a, b);
}

/* The 12-bit estimate and one Newton step. */
static inline floats inverse_sqrt(floats x) {
    const floats y = _mm256_rsqrt_ps(x);
    return y * madd_floats(x * y, -0.5F * y, all_floats(1.5F));
}

static inline doubles sqrt_doubles(doubles x) {
    return _mm256_sqrt_pd(x);
}

static inline doubles widen(half_ints x) {
    return _mm256_cvtepi32_pd((__m128i)x);
}

static inline float sum_of_floats(floats x) {
    const __m128 four = _mm256_castps256_ps128(x) + _mm256_extractf128_ps(x, 1);
    const __m128 two = four + _mm_movehl_ps(four, four);
    return two[0] + two[1];
}

static inline float least_of_floats(floats x) {
    const __m128 four = _mm_min_ps(_mm256_castps256_ps128(x), _mm256_extractf128_ps(x, 1));
    const __m128 two = _mm_min_ps(four, _mm_movehl_ps(four, four));
    return _mm_min_ps(two, _mm_movehdup_ps(two))[0];
}

/* For each mask of lanes, the numbers of its set lanes, one to a byte. */
#define BIT(mask, lane) ((uint64_t)(((mask) >> (lane)) & 1))
#define PUSH(mask, lane, rest) ((rest) << 8 * BIT(mask, lane) | BIT(mask, lane) * (lane))
#define ORDER(m)                                                                                   \
    PUSH(m, 0,                                                                                     \
         PUSH(m, 1, PUSH(m, 2, PUSH(m, 3, PUSH(m, 4, PUSH(m, 5, PUSH(m, 6, 7 * BIT(m, 7))))))))
#define ORDER4(m) ORDER(m), ORDER((m) + 1), ORDER((m) + 2), ORDER((m) + 3)
#define ORDER16(m) ORDER4(m), ORDER4((m) + 4), ORDER4((m) + 8), ORDER4((m) + 12)
#define ORDER64(m) ORDER16(m), ORDER16((m) + 16), ORDER16((m) + 32), ORDER16((m) + 48)
static const uint64_t LANE_ORDER[256] = {ORDER64(0), ORDER64(64), ORDER64(128), ORDER64(192)};

static inline void store_permuted(uint32_t *to, words x, __m256i order) {
    const __m256i packed = _mm256_permutevar8x32_epi32((__m256i)x, order);
    memcpy(to, &packed, sizeof packed);
}

static inline void append_lanes(ints chosen, words x, words y, words z, cph_sites *to) {
    const unsigned mask = (unsigned)_mm256_movemask_ps((__m256)chosen);
    const __m256i order = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)&LANE_ORDER[mask]));
    store_permuted(to->x + to->count, x, order);
    store_permuted(to->y + to->count, y, order);
    store_permuted(to->z + to->count, z, order);
    to->count += (size_t)__builtin_popcount(mask);
}

const cph_pair_kernel cph_avx2_kernel = {"avx2", collect, weights, rough_weights, moments};
