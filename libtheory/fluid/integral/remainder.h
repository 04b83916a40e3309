/* What the integral equation's free energy misses in a dense fluid: up to 0.09 kT at freezing. */
#ifndef CPH_REMAINDER_H
#define CPH_REMAINDER_H

#include "base/free_energy.h"

enum { CPH_FLUID_PARAMETERS = 8 };

/* Per macroion. `diameter_ratio` is the variational one. */
double cph_fluid_remainder(const double *parameters, const cph_spheres *spheres,
                           double diameter_ratio);

/* The integral equation's free energy with the fitted remainder. */
cph_status cph_integral_free_energy(const cph_spheres *spheres, double diameter_ratio, double *f);

#endif
