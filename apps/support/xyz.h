/* Extended XYZ files, as cophase, ASE and OVITO write them. */
#ifndef XYZ_H
#define XYZ_H

#include "support/text.h"

typedef struct {
    size_t count;
    double side;       /* of the cube; NaN if the file gives no box */
    double *positions; /* x, y, z for each, to free() */
} configuration;

/* The macroions of the last frame. Among several species, those are the ones named X. */
bool read_xyz(const char *file, configuration *last, cph_error *error);

#endif
