/* Vectors in space, and their relation to the sites of a periodic cube. */
#ifndef CPH_SPACE_H
#define CPH_SPACE_H

#include "base/random.h"
#include "kernel/kernel.h"

#include <math.h>

typedef struct {
    double x, y, z;
} cph_vector;

static inline double cph_dot(cph_vector a, cph_vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double cph_length(cph_vector a) {
    return sqrt(cph_dot(a, a));
}

static inline cph_vector cph_scaled(double factor, cph_vector a) {
    return (cph_vector){factor * a.x, factor * a.y, factor * a.z};
}

/* a + factor * b */
static inline cph_vector cph_along(cph_vector a, double factor, cph_vector b) {
    return (cph_vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

/* Each component has unit variance: Marsaglia's polar method. */
static inline cph_vector cph_random_gaussian_vector(cph_random *random) {
    double normal[4];
    for (size_t i = 0; i < 4; i += 2) {
        double square = 0;
        do {
            normal[i] = cph_random_signed(random);
            normal[i + 1] = cph_random_signed(random);
            square = normal[i] * normal[i] + normal[i + 1] * normal[i + 1];
        } while (square >= 1);
        const double scale = sqrt(-2 * log(square) / square);
        normal[i] *= scale;
        normal[i + 1] *= scale;
    }
    return (cph_vector){normal[0], normal[1], normal[2]};
}

/* The shortest vector that an offset stands for, in a cube of this side. */
static inline cph_vector cph_vector_of(cph_site offset, double side) {
    return cph_scaled(side / CPH_TICKS,
                      (cph_vector){(int32_t)offset.x, (int32_t)offset.y, (int32_t)offset.z});
}

/* Opposite vectors give opposite offsets. */
static inline cph_site cph_offset_of(cph_vector a, double side) {
    const cph_vector ticks = cph_scaled(CPH_TICKS / side, a);
    return (cph_site){(uint32_t)(int64_t)ticks.x, (uint32_t)(int64_t)ticks.y,
                      (uint32_t)(int64_t)ticks.z};
}

#endif
