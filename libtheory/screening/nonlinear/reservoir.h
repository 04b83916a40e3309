/* The salt solution that a suspension of correlated microions is in equilibrium with. */
#ifndef CPH_RESERVOIR_H
#define CPH_RESERVOIR_H

#include "screening/screening.h"

/* These are the functions of the same names in cph_screening_kind. */
double cph_correlated_log_activity(const cph_system *system, double reservoir);
double cph_correlated_reservoir(const cph_system *system, double fugacity, double salt);
cph_dialysis cph_correlated_dialysis(const cph_screening *self, cph_contents c,
                                     cph_contents excess);

#endif
