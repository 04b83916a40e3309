/* The fluid alone, as if it never froze: where it splits into a vapor and a liquid. */
#ifndef CPH_DEMIXING_H
#define CPH_DEMIXING_H

#include "phase/isotherm.h"

/* windows.c */

/* Fills theory->windows, once. That is the first `share` of the task in progress. */
bool cph_find_windows(cph_theory *theory, double share);

/* boundary.c */

bool cph_boundary_gaps(cph_isotherm fluid, cph_boundary boundary, cph_gaps *gaps);
/* The states at the ends of one gap; one phase if there is no such gap. */
bool cph_pair_across(const cph_gaps *gaps, size_t index, cph_bath bath, cph_phase_pair *pair);
bool cph_pair_is_reliable(const cph_phase *fluid, const cph_phase_pair *pair);
/* As cph_theory_curve(), within a long call that has begun. */
bool cph_trace_curve(cph_theory *theory, cph_boundary boundary, size_t wanted,
                     cph_phase_pair *pairs, size_t *found);

#endif
