/* The free energies of the crystals. */
#ifndef CPH_CRYSTAL_H
#define CPH_CRYSTAL_H

#include "base/free_energy.h"

#define CPH_MAX_BCC_ETA 0.68 /* where the cores touch */

cph_free_energy_maker cph_fcc_create, cph_bcc_create;

#endif
