/* Estimators for one box of the one-component model, straight after cph_box_resum(). */
#ifndef CPH_MEASURE_H
#define CPH_MEASURE_H

#include "box/box.h"
#include "measure/sample.h"

/* thermodynamics.c */

/* Everything that follows from the pair sums. */
void cph_measure_state(const cph_box *box, cph_sample *sample);
/* Widom's test insertions of a macroion. */
void cph_measure_insertion(cph_box *box, cph_random *random, cph_sample *sample);

/* structure.c */

typedef struct {
    size_t count;
    double width; /* shell i starts at contact + i * width */
} cph_shells;

typedef struct {
    const cph_pair_kernel *kernel;
    const cph_grid *centers, *targets;
    cph_sites scratch;
    double side, contact;
    size_t least_centers;
} cph_pair_census;

/* Writes for each shell its ordered pairs, and those of an ideal gas. A shell that passes half the
 * box gets zero for both. */
void cph_count_pairs(const cph_pair_census *census, cph_shells shells, cph_random *random,
                     double *counts);
/* Steinhardt's Q6 over all bonds, less its value for as many random ones: above 0.3 in a crystal.
 */
double cph_measure_order(const cph_pair_kernel *kernel, const cph_grid *grid, cph_sites scratch);

#endif
