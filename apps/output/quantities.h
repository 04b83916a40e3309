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
    ENERGY,
    MEASURED_WAVE_NUMBER /* in 1/nm, whatever the units */
} physical_dimension;

/* A detail is left out of a summary. What is appended came after the first release: its columns
 * follow all the others, which scripts count. */
typedef enum { SUMMARY, DETAIL, APPENDED } quantity_place;

struct named_quantity {
    const char *name;
    physical_dimension dimension;
    quantity_place place;
};

/* NULL if there is none of that name. */
const named_quantity *quantity_named(const char *name);
bool is_appended_column(const char *name);

/* The name must be in the table. */
void put_quantity(value *object, const char *name, double number);
void put_sampled(value *object, const char *name, cph_estimate estimate);

#endif
