/* Neutral pairs of salt ions: their exchange with a reservoir, and their trial insertion.
 * A fugacity z is here a number density, so that an ideal reservoir holds z V pairs. */
#ifndef CPH_SALT_H
#define CPH_SALT_H

#include "base/step.h"
#include "samplers/primitive/mixture.h"

/* So many trials, each to add a pair or to remove one. False if out of memory. */
bool cph_exchange_pairs(cph_mixture *m, double fugacity, size_t trials, cph_step *step,
                        cph_random *random);

/* ln of V^2 times the mean of exp(-dU) over trial pairs, at 2 or more points. */
double cph_insert_test_pairs(cph_mixture *m, size_t points, cph_random *random);

/* About the density of pairs that an open box has now, above its mean. Its own mean is exactly 0,
 * so subtracting it takes noise from an average and adds no bias. */
double cph_salt_surplus(cph_mixture *m, double fugacity, size_t points, cph_random *random);

#endif
