/* The ions of a box that has no microions as particles. */
#ifndef CPH_IMPLICIT_IONS_H
#define CPH_IMPLICIT_IONS_H

#include "screening/screening.h"

#include <cophase/sim.h>

/* One that is known without sampling. */
cph_estimate cph_exact_estimate(double value);
/* Sets the concentration and the activity of a species in the reservoir of an open box. */
void cph_describe_reservoir_ion(const cph_screening *screening, size_t species,
                                cph_ion_estimate *ion);
/* The share that a species has of its class. */
double cph_share_of_class(const cph_screening *screening, size_t species);

#endif
