/* The free energy per volume, phi, that microions have beyond that of an ideal gas: they avoid
 * those of their own sign, and may take up room. It depends on their local densities n. */
#ifndef CPH_CORRELATION_H
#define CPH_CORRELATION_H

#include "base/reduced.h"
#include "sample/electrolyte.h"

typedef struct cph_correlation_kind cph_correlation_kind;

/* An electrolyte's species, with lengths in macroion radii. */
typedef struct {
    size_t count;
    double valence[CPH_MAX_VALENCES];
    double bjerrum, diameter;
    const cph_correlation_kind *correlation;
} cph_ions;

/* The second derivatives of phi by the densities. */
typedef struct {
    double by[CPH_MAX_VALENCES][CPH_MAX_VALENCES];
} cph_curvature;

/* For a z:z salt with n ions of both signs in all: mu = dphi/dn, and its first three derivatives by
 * ln n. */
typedef struct {
    double energy;
    double mu[4];
} cph_even_correlation;

struct cph_correlation_kind {
    /* Returns phi, and sets its slopes: each species' excess chemical potential. */
    double (*energy)(const cph_ions *ions, const double *n, double *mu);
    /* There must be some ions. */
    void (*curvature)(const cph_ions *ions, const double *n, cph_curvature *curvature);
    /* The same function once more, as fast and as far as the moves of a simulation need it. */
    cph_even_correlation (*of_even_salt)(const cph_ions *ions, double n);
};

extern const cph_correlation_kind cph_point_ions, cph_sized_ions;

/* The sum of z^2 n: twice the ionic strength. */
static inline double cph_screening_density(const cph_ions *ions, const double *n) {
    double sum = 0;
    for (size_t i = 0; i < ions->count; i++)
        sum += ions->valence[i] * ions->valence[i] * n[i];
    return sum;
}

static inline double cph_kappa_among(const cph_ions *ions, double screening_density) {
    return sqrt(4 * CPH_PI * ions->bjerrum * screening_density);
}

#endif
