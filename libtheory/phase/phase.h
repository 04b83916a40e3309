/* The phase solver. It works along isotherms of fixed salt fugacity, in x = ln eta, where the
 * suspension is a one-component fluid with chemical potential mu_macroion and osmotic pressure.
 * Functions return false or NaN on failure. */
#ifndef CPH_PHASE_H
#define CPH_PHASE_H

#include "base/solve.h"
#include "phase/theory.h"

enum { CPH_MAX_RANGES = 4 };

typedef struct {
    cph_theory *theory;
    double fugacity;
} cph_isotherm;

typedef struct {
    double low, high; /* ln eta */
} cph_span;

typedef struct {
    size_t count;
    cph_span span[CPH_MAX_RANGES]; /* in rising order */
} cph_spans;

/* stability.c */

/* d mu_macroion / d ln eta over its value for ideal ions: negative where the fluid is unstable. */
double cph_stiffness(double log_eta, void *isotherm);
/* The lowest stiffness on the isotherm, and where it is. Counts the unstable ranges. */
cph_point cph_softest(cph_isotherm isotherm, size_t *unstable_ranges);
/* The unstable ranges. One that passes close packing ends at INFINITY. */
bool cph_spinodals(cph_isotherm isotherm, cph_spans *unstable);
/* Corrects a good guess of an unstable range. May fail where cph_spinodals() would not. */
bool cph_spinodal_near(cph_isotherm isotherm, cph_span *span);

/* tangent.c */

/* The common tangents. One whose liquid would pass close packing ends at INFINITY. */
bool cph_tie_lines(cph_isotherm isotherm, cph_spans *ties);
/* Corrects a good guess of a tie line. May fail where cph_tie_lines() would not. */
bool cph_tie_line_near(cph_isotherm isotherm, cph_span *span);

/* critical.c */

/* Fills theory->windows, once. */
bool cph_find_windows(cph_theory *theory);
/* The fugacity below which salt has no effect on stability. */
double cph_negligible_fugacity(const cph_system *system);

/* boundary.c */

bool cph_boundary_spans(cph_isotherm isotherm, cph_boundary boundary, cph_spans *spans);
bool cph_pair_of(cph_isotherm isotherm, const cph_spans *spans, size_t index, cph_phase_pair *pair);

bool cph_pair_is_reliable(cph_theory *theory, const cph_phase_pair *pair);

#endif
