/* The phase solver. It works along isotherms of fixed salt fugacity, in x = ln eta, where the
 * suspension is a one-component fluid with chemical potential mu_macroion and osmotic pressure.
 * Functions return false or NaN on failure. */
#ifndef CPH_PHASE_H
#define CPH_PHASE_H

#include "base/solve.h"
#include "phase/theory.h"

typedef struct {
    const cph_phase *phase;
    double fugacity;
} cph_isotherm;

static inline bool cph_state_on(cph_isotherm isotherm, double log_eta, cph_state *state) {
    return cph_state_at_fugacity(isotherm.phase, log_eta, isotherm.fugacity, state);
}

/* stability.c */

/* d mu_macroion / d ln eta over its value for ideal ions: negative where the phase is unstable. */
double cph_stiffness(double log_eta, void *isotherm);
/* The lowest stiffness on the isotherm, and where it is. Counts the unstable ranges. */
cph_point cph_softest(cph_isotherm isotherm, size_t *unstable_ranges);
bool cph_spinodals(cph_isotherm isotherm, cph_gaps *unstable);
/* Corrects a good guess of an unstable range. May fail where cph_spinodals() would not. */
bool cph_spinodal_near(cph_isotherm isotherm, cph_span *span);

/* tangent.c */

#define CPH_LEAST_LOG_ETA (-1e9)

/* A stable stretch of one phase's isotherm, along which mu and the pressure rise. */
typedef struct {
    cph_isotherm isotherm;
    cph_span span, mu_span;
    double wanted_mu;
    cph_state state; /* the latest one evaluated */
} cph_branch;

bool cph_branch_open(cph_branch *branch, cph_isotherm isotherm, cph_span span);
/* The mu, from `least_mu` up, at which the denser branch takes over; INFINITY if it never does. */
double cph_common_tangent(cph_branch *dilute, cph_branch *dense, double least_mu, cph_span *tie);
/* Corrects a good guess of a tie line. May fail where cph_tie_lines() would not. */
bool cph_tie_line_near(double fugacity, cph_gap *tie);

/* envelope.c */

/* The tie lines among some phases, of which the first is the one that exists at infinite dilution.
 */
bool cph_tie_lines(const cph_phase *phases, size_t count, double fugacity, cph_gaps *ties);

/* critical.c */

/* Fills theory->windows, once. */
bool cph_find_windows(cph_theory *theory);

/* boundary.c. These describe the fluid alone. */

bool cph_boundary_gaps(cph_isotherm fluid, cph_boundary boundary, cph_gaps *gaps);
/* The states at the ends of one gap; one phase if there is no such gap. */
bool cph_pair_across(const cph_gaps *gaps, size_t index, double fugacity, cph_phase_pair *pair);
bool cph_pair_is_reliable(const cph_phase *fluid, const cph_phase_pair *pair);

#endif
