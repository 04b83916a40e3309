/* Starting configurations of the primitive model. */
#ifndef CPH_PRIMITIVE_START_H
#define CPH_PRIMITIVE_START_H

#include "samplers/primitive/mixture.h"

/* Fills an empty box. `reservoir` is micromolar, and is used only if the box exchanges salt. */
cph_status cph_start_suspension(cph_mixture *m, const cph_sample *sample,
                                const cph_settings *settings, double reservoir, cph_random *random,
                                cph_error *error);
/* The ions that were planned, anywhere in an empty box. */
cph_status cph_start_electrolyte(cph_mixture *m, cph_random *random, cph_error *error);

#endif
