/* The values that FROM:TO:COUNT, FROM:TO:COUNT:log or A/B/C stands for. */
#ifndef AXIS_H
#define AXIS_H

#include "options/options.h"

typedef struct {
    size_t count;
    char **typed;
    double *number;
} axis;

/* Checks every value. Free the axis, even on failure. */
bool axis_of(const options *o, size_t index, axis *values, cph_error *error);
void axis_free(axis *values);

#endif
