/* Samples with real ions, and their runs among explicit ones. */
#ifndef REAL_IONS_H
#define REAL_IONS_H

#include "support/suite.h"

typedef struct {
    double sites, pk;
} group_recipe;

/* What is 0 or NULL is left out, or as it is in water. */
typedef struct {
    double radius, charge, bjerrum, ion_radius;
    const char *electrolyte, *background;
    double amount; /* of the background */
    double ph, co2;
    group_recipe acid, base;
    double stern;
} ion_recipe;

/* To cph_sample_free(). */
cph_sample *sample_from(ion_recipe recipe);
/* Of the primitive model. */
cph_settings beside_reservoir(double eta, double reservoir, size_t particles, int64_t equilibrate,
                              int64_t cycles);
cph_run *finished_with(const cph_sample *sample, cph_settings settings);
cph_ion_estimate ion_named(const cph_run *run, const char *name);

#endif
