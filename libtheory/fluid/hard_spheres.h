/* The hard-sphere reference fluid at packing fraction e.
 *
 * Arguments are complex so that callers can take exact derivatives by the complex step,
 * f'(x) = Im f(x + i h) / h. Their imaginary parts must be negligibly small. */
#ifndef CPH_HARD_SPHERES_H
#define CPH_HARD_SPHERES_H

#include <complex.h>

/* The Carnahan-Starling excess free energy per sphere. */
double complex cph_carnahan_starling(double complex e);

/* The integral of x g(x) exp(-t (x - 1)) from 1 to infinity, for the Verlet-Weis g and t > 0. */
double complex cph_yukawa_integral(double complex e, double complex t);

/* g(x) = g_PY(x / shrink; w) + height / x exp(-decay (x - 1)) cos(decay (x - 1)) */
typedef struct {
    double w, shrink, height, decay;
} cph_verlet_weis;

cph_verlet_weis cph_verlet_weis_at(double e);

#endif
