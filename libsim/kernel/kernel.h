/* The inner loops over pairs, compiled once for each instruction set.
 *
 * A coordinate is a 32-bit fraction of the box side. Integer wrap-around then gives the minimum
 * image exactly and for free, and a change of volume touches no coordinate. */
#ifndef CPH_KERNEL_H
#define CPH_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CPH_TICKS 0x1p32 /* coordinate units per box side */

enum {
    CPH_PADDING = 16, /* elements that kernels may touch past the end of an array of sites */
    CPH_MOMENTS = 9,  /* odd, so that the last moment is positive and bounds the series' error */
};

typedef struct {
    uint32_t x, y, z;
} cph_site;

typedef struct {
    uint32_t *x, *y, *z;
    size_t count;
} cph_sites;

/* The weight exp(-kappa (r - 2)) / r of a pair within the cutoff. Lengths are in radii. */
typedef struct {
    double side, kappa, cutoff;
} cph_yukawa;

typedef struct {
    double sum;
    double closest; /* over all the sites, within the cutoff or not */
} cph_weights;

/* Single precision. The sum is within cph_rough_error() of the true one, relatively, unless a pair
 * is `on_edge`: too near the cutoff to tell its side. */
typedef struct {
    float sum, closest;
    bool on_edge;
} cph_rough_weights;

#define CPH_ROUGH_DISTANCE_ERROR 2e-6 /* relative */

static inline double cph_rough_error(const cph_yukawa *yukawa) {
    return 2e-4 + CPH_ROUGH_DISTANCE_ERROR * yukawa->kappa * yukawa->cutoff;
}

/* Sums are meaningless when `closest` is below 2. */
typedef struct {
    const char *name;
    /* Appends site - center for every site other than the center within `reach` box sides, and
     * perhaps for some just beyond. */
    void (*collect)(cph_sites sites, cph_site center, double reach, cph_sites *offsets);
    cph_weights (*weights)(cph_sites sites, cph_site center, const cph_yukawa *yukawa);
    cph_rough_weights (*rough_weights)(cph_sites sites, cph_site center, const cph_yukawa *yukawa);
    /* Adds each weight times (r - 2)^k to moments[k], and returns the closest distance. */
    double (*moments)(cph_sites offsets, const cph_yukawa *yukawa, double *moments);
} cph_pair_kernel;

extern const cph_pair_kernel cph_portable_kernel;
extern const cph_pair_kernel cph_avx2_kernel;

/* NULL if this build or this processor lacks AVX2 and FMA. */
const cph_pair_kernel *cph_avx2_kernel_if_usable(void);

static inline cph_site cph_site_at(cph_sites sites, size_t i) {
    return (cph_site){sites.x[i], sites.y[i], sites.z[i]};
}

static inline void cph_site_set(cph_sites sites, size_t i, cph_site site) {
    sites.x[i] = site.x;
    sites.y[i] = site.y;
    sites.z[i] = site.z;
}

static inline cph_site cph_site_plus(cph_site a, cph_site b) {
    return (cph_site){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline cph_sites cph_sites_part(cph_sites sites, size_t first, size_t count) {
    return (cph_sites){sites.x + first, sites.y + first, sites.z + first, count};
}

/* The square of an offset's length, in ticks. */
static inline double cph_offset_square(cph_site offset) {
    const double x = (int32_t)offset.x;
    const double y = (int32_t)offset.y;
    const double z = (int32_t)offset.z;
    return x * x + y * y + z * z;
}

#endif
