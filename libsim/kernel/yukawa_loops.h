/* The loops of a cph_pair_kernel, written once for any vector width. They work in ticks. */
#ifndef CPH_YUKAWA_LOOPS_H
#define CPH_YUKAWA_LOOPS_H

#include "kernel/vector.h"

#define LOG2_E 1.4426950408889634

static inline void collect_vector(cph_sites sites, size_t i, cph_site center, words limit,
                                  words invalid, cph_sites *to) {
    const words x = load_words(sites.x + i) - center.x;
    const words y = load_words(sites.y + i) - center.y;
    const words z = load_words(sites.z + i) - center.z;
    /* Positive floats order like their bits. The offset sends zero, the center, past any limit. */
    const words key = (words)square_length(x, y, z) + 0x7fffffffU;
    append_lanes(((ints)key < (ints)limit) & ~(ints)invalid, x, y, z, to);
}

static void collect(cph_sites sites, cph_site center, double reach, cph_sites *offsets) {
    const double ticks = reach * CPH_TICKS * (1 + CPH_ROUGH_DISTANCE_ERROR);
    const words limit = (words)all_floats((float)(ticks * ticks)) + 0x7fffffffU;
    cph_sites to = *offsets;
    size_t i = 0;
    for (; i + FLOATS < sites.count; i += FLOATS)
        collect_vector(sites, i, center, limit, (words){0}, &to);
    collect_vector(sites, i, center, limit, lanes_past(sites.count - i, 1), &to);
    offsets->count = to.count;
}

static cph_rough_weights rough_weights(cph_sites sites, cph_site center, const cph_yukawa *yukawa) {
    const double tick = yukawa->side / CPH_TICKS;
    const float cutoff_square = (float)(yukawa->cutoff * yukawa->cutoff / (tick * tick));
    const floats decay = all_floats((float)(-LOG2_E * yukawa->kappa * tick));
    const floats at_contact = all_floats((float)(2 * LOG2_E * yukawa->kappa));
    floats sum = {0};
    floats closest = all_floats(INFINITY);
    floats edge = closest;
    for (size_t i = 0; i < sites.count; i += FLOATS) {
        const floats length =
            square_length(load_words(sites.x + i) - center.x, load_words(sites.y + i) - center.y,
                          load_words(sites.z + i) - center.z);
        const floats square = (floats)((words)length | lanes_past(sites.count - i, 1));
        const floats inverse = inverse_sqrt(square);
        const floats weight =
            exp2_floats(madd_floats(square * inverse, decay, at_contact)) * inverse;
        sum += (floats)((ints)weight & (square < cutoff_square));
        closest = min_floats(square, closest);
        edge = min_floats((floats)((words)(square - cutoff_square) & 0x7fffffffU), edge);
    }
    return (cph_rough_weights){
        .sum = sum_of_floats(sum) / (float)tick,
        .closest = sqrtf(least_of_floats(closest)) * (float)tick,
        .on_edge = least_of_floats(edge) < (float)CPH_ROUGH_DISTANCE_ERROR * cutoff_square,
    };
}

typedef struct {
    doubles square; /* NaN in the lanes past the last site */
    doubles gap;    /* r - 2, in radii */
    doubles weight;
} pairs;

static inline pairs pairs_at(cph_sites sites, size_t i, cph_site center, const cph_yukawa *yukawa) {
    const double tick = yukawa->side / CPH_TICKS;
    const doubles x = load_differences(sites.x + i, center.x);
    const doubles y = load_differences(sites.y + i, center.y);
    const doubles z = load_differences(sites.z + i, center.z);
    const doubles square = madd(z, z, madd(y, y, x * x)) * (tick * tick);
    const doubles valid = (doubles)((words)square | lanes_past(sites.count - i, 2));
    const doubles r = sqrt_doubles(square);
    const doubles weight = exp2_doubles((r - 2) * (-LOG2_E * yukawa->kappa)) / r;
    const longs inside = (longs)(valid < yukawa->cutoff * yukawa->cutoff);
    return (pairs){valid, r - 2, (doubles)((longs)weight & inside)};
}

static cph_weights weights(cph_sites sites, cph_site center, const cph_yukawa *yukawa) {
    doubles sum = {0};
    doubles closest = all(HUGE_VAL);
    for (size_t i = 0; i < sites.count; i += DOUBLES) {
        const pairs p = pairs_at(sites, i, center, yukawa);
        sum += p.weight;
        closest = min_doubles(p.square, closest);
    }
    return (cph_weights){sum_of(sum), sqrt(least_of(closest))};
}

static double moments(cph_sites offsets, const cph_yukawa *yukawa, double *totals) {
    /* Two passes over a short run, since one loop would not fit the registers. */
    enum { RUN = 32 };
    doubles sum[CPH_MOMENTS] = {{0}};
    doubles closest = all(HUGE_VAL);
    for (size_t i = 0; i < offsets.count;) {
        doubles gap[RUN];
        doubles weight[RUN];
        size_t filled = 0;
        for (; filled < RUN && i < offsets.count; filled++, i += DOUBLES) {
            const pairs p = pairs_at(offsets, i, (cph_site){0, 0, 0}, yukawa);
            gap[filled] = p.gap;
            weight[filled] = p.weight;
            closest = min_doubles(p.square, closest);
        }
        for (size_t j = 0; j < filled; j++) {
            const doubles square = gap[j] * gap[j];
            doubles term = weight[j];
#pragma GCC unroll 8
            for (int k = 0; k + 1 < CPH_MOMENTS; k += 2) {
                sum[k] += term;
                sum[k + 1] = madd(term, gap[j], sum[k + 1]);
                term *= square;
            }
            sum[CPH_MOMENTS - 1] += term;
        }
    }
    for (int k = 0; k < CPH_MOMENTS; k++)
        totals[k] += sum_of(sum[k]);
    return sqrt(least_of(closest));
}

#endif
