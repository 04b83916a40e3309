/* Control variates: columns whose averages are known to be zero. */
#ifndef CPH_CONTROL_H
#define CPH_CONTROL_H

#include "measure/blocks.h"

enum { CPH_MAX_CONTROLS = 6 };

/* Takes out of a series of block means the part that the controls explain, and returns how much
 * that lowers its average. It does nothing if the run is short, or a control is undefined. */
double cph_subtract_controls(const cph_blocks *blocks, double *series, size_t count);

#endif
