/* Estimators for one box of the one-component model, straight after cph_box_resum(). */
#ifndef CPH_MEASURE_H
#define CPH_MEASURE_H

#include "box/box.h"
#include "measure/sample.h"

/* thermodynamics.c */

/* Everything that follows from the pair sums. */
void cph_measure_state(const cph_box *box, const cph_model *model, cph_sample *sample);
/* Widom's test insertions of a macroion. */
void cph_measure_insertion(cph_box *box, cph_random *random, cph_sample *sample);

/* structure.c */

typedef struct {
    size_t count;
    double width; /* shell i starts at 2 + i * width radii */
} cph_shells;

/* Writes the ordered pairs in each shell, then as many values for an ideal gas. A shell that
 * passes half the box gets zero for both. */
void cph_measure_pairs(cph_box *box, cph_shells shells, cph_random *random, double *counts);
/* Steinhardt's Q6 over all bonds, less its value for as many random ones: above 0.3 in a crystal.
 */
double cph_measure_order(const cph_box *box);

#endif
