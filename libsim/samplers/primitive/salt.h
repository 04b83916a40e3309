/* Trial insertions of the electrolyte, where it is a pair of ions. */
#ifndef CPH_SALT_H
#define CPH_SALT_H

#include "samplers/primitive/mixture.h"

/* ln of V^2 times the mean of exp(-dU) over trial pairs, at 2 or more points. */
double cph_insert_test_pairs(cph_mixture *m, size_t points, cph_random *random);

/* About the density of pairs that an open box has now, above its mean. Its own mean is exactly 0,
 * so subtracting it takes noise from an average and adds no bias. It is 0 if the electrolyte is no
 * pair. */
double cph_salt_surplus(cph_mixture *m, const double *activity, size_t points, cph_random *random);

#endif
