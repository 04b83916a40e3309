/* The cell model, beyond what the public header has of it. */
#ifndef CPH_CELL_H
#define CPH_CELL_H

#include "sample/solution.h"

/* As cph_sample_cell_at_fugacity(), for any reservoir. */
cph_status cph_cell_against(const cph_sample *sample, double eta, cph_dialysate dialysate,
                            cph_cell *cell, cph_error *error);

#endif
