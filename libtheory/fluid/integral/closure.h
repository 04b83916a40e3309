/* The Ornstein-Zernike equation for the hard-sphere Yukawa fluid, with the reference HNC closure
 * g = exp(-v + gamma + B). B is the Percus-Yevick bridge function of spheres of diameter d, and d
 * makes the free energy stationary. */
#ifndef CPH_CLOSURE_H
#define CPH_CLOSURE_H

#include "base/free_energy.h"

/* The excess free energy per macroion, or NaN if there is no convergence. `diameter` is a guess
 * at d. Also fills in the structure, unless that is NULL. */
double cph_solve_closure(const cph_system *system, double eta, double kappa, double diameter,
                         const cph_structure *structure);

#endif
