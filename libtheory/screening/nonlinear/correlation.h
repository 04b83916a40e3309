/* The free energy that point microions gain by avoiding each other. */
#ifndef CPH_CORRELATION_H
#define CPH_CORRELATION_H

#include "base/reduced.h"

/* For n microions of both signs per unit volume. */
typedef struct {
    double n, w;
    double energy;    /* phi(n), per volume */
    double mu;        /* phi'(n) */
    double pressure;  /* n phi' - phi */
    double softening; /* n phi''; the plasma itself is unstable below -1 */
} cph_correlation;

cph_correlation cph_correlation_at(double coupling, double n);
/* The change in n, energy, mu and pressure, exact to rounding however small the rise in n. */
cph_correlation cph_correlation_change(double coupling, const cph_correlation *from, double rise);

enum { CPH_CORRELATION_ORDERS = 5 };
/* The coefficients of phi(n (1 + x)), by rising power of x. */
void cph_correlation_series(double coupling, double n, double *series);

#endif
