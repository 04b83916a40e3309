/* The approximations to the free energy of the fluid. */
#ifndef CPH_FLUID_H
#define CPH_FLUID_H

#include "base/free_energy.h"

cph_free_energy_maker cph_variational_create, cph_integral_create, cph_fine_integral_create;

/* The structure of the variational theory's reference hard spheres. */
cph_status cph_verlet_weis_structure(cph_free_energy *self, const cph_spheres *spheres,
                                     double diameter_ratio, const cph_structure *out);

#endif
