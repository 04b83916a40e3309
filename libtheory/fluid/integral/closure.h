/* The integral equation of the hard-sphere Yukawa fluid, at one state. */
#ifndef CPH_CLOSURE_H
#define CPH_CLOSURE_H

#include "base/free_energy.h"

/* Finds the excess free energy per macroion; CPH_FAILED if there is no convergence. `diameter` is a
 * guess at d. Also fills in the structure, unless that is NULL. */
cph_status cph_solve_closure(const cph_spheres *spheres, double diameter, double *f,
                             const cph_structure *structure);

#endif
