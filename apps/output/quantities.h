/* Every physical number that a result can hold, with its dimension. */
#ifndef QUANTITIES_H
#define QUANTITIES_H

#include "output/value.h"

#include <cophase/sim.h>

typedef enum {
    PURE_NUMBER,
    LENGTH,
    WAVE_NUMBER,
    VOLUME,
    CONCENTRATION,
    PRESSURE,
    ENERGY
} physical_dimension;

struct named_quantity {
    const char *name;
    physical_dimension dimension;
    bool detail; /* left out of a summary */
};

const char *unit_of(const named_quantity *q);

/* The name must be in the table. */
void put_quantity(value *object, const char *name, double number);
void put_sampled(value *object, const char *name, cph_estimate estimate);

#endif
