/* The runs behind a simulated surface, from a table of sweep results. */
#ifndef SURFACE_TABLE_H
#define SURFACE_TABLE_H

#include "support/text.h"

#include <cophase/theory.h>

/* Rows with one seed form a group. Sets `samples` to an array to free(), even on failure. */
cph_status read_surface_samples(const char *contents, cph_surface_sample **samples, size_t *count,
                                cph_error *error);

#endif
