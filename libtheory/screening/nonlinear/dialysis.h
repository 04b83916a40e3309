/* The reservoir that a cell is solved against. One that has no ions at all is solved with a trace
 * of them, which changes nothing but the coions. Concentrations are micromolar. */
#ifndef CPH_DIALYSIS_H
#define CPH_DIALYSIS_H

#include "screening/nonlinear/cloud.h"

typedef struct {
    cph_dialysate dialysate;
    cph_solution asked; /* its ions */
    cph_solution ions;  /* those, or a trace */
    cph_reservoir solved;
    double thinness; /* the ions that were asked for, over those that are solved */
} cph_dialysis;

/* For a cell that has this volume for its ions. */
cph_dialysis cph_dialysis_of(const cph_sample *sample, double accessible,
                             const cph_dialysate *dialysate);

/* How many of a class there really are, for each one that the solution has. */
double cph_dilution_of(const cph_dialysis *dialysis, double charge, size_t class_index);
/* The concentration of each species, if the solution has so many of each class in a volume. */
cph_solution cph_species_in(const cph_sample *sample, const cph_dialysis *dialysis, double charge,
                            const cph_by_class *numbers, double volume);

#endif
