/* What both phase solvers share: demixing/, for the fluid alone, and equilibrium/, for all phases.
 * They work along isotherms of a fixed reservoir, in x = ln eta, where the suspension is a
 * one-component fluid with chemical potential mu_macroion and osmotic pressure.
 * Functions return false or NaN on failure. */
#ifndef CPH_ISOTHERM_H
#define CPH_ISOTHERM_H

#include "base/solve.h"
#include "phase/theory.h"

typedef struct {
    const cph_phase *phase;
    cph_bath bath;
} cph_isotherm;

static inline cph_isotherm cph_isotherm_at(const cph_phase *phase, double fugacity) {
    return (cph_isotherm){phase, cph_bath_at(fugacity)};
}

static inline cph_isotherm cph_isotherm_through(const cph_phase *phase, const cph_state *state) {
    return (cph_isotherm){phase, cph_bath_of(state)};
}

static inline bool cph_same_bath(const cph_bath *a, const cph_bath *b) {
    bool same = a->fugacity == b->fugacity && a->equivalent.salt == b->equivalent.salt;
    for (size_t k = 0; k < CPH_MAX_CLOSED_VALENCES; k++)
        same &= a->equivalent.ratio[k] == b->equivalent.ratio[k];
    return same;
}

/* Searches get their states from this, which fails once the call is cancelled. */
static inline bool cph_state_on(cph_isotherm isotherm, double log_eta, cph_state *state) {
    return cph_may_take_quick_step(isotherm.phase->free_energy->progress) &&
           cph_state_in_bath(isotherm.phase, log_eta, isotherm.bath, state);
}

#define CPH_LEAST_LOG_ETA (-1e9)
/* The most by which rounding changes mu_macroion, relative to its size. */
#define CPH_MU_ROUNDING 1e-14

/* The ln eta at which searches end. */
static inline double cph_dense_end(const cph_phase *phase) {
    return log(phase->screening->densest);
}

static inline cph_span cph_all_densities(const cph_phase *phase) {
    return (cph_span){CPH_LEAST_LOG_ETA, cph_dense_end(phase)};
}

/* By the integral theory, a fluid and a crystal have equal free energies where the variational
 * theory's packing, eta (d/2a)^3, is from 0.46 to 0.529. These bounds on it leave a margin. */
#define CPH_SURELY_FLUID 0.43
#define CPH_SURELY_FROZEN 0.535

/* The index of the gap that has this ln eta inside it, or their count if none has. */
static inline size_t cph_gap_around(const cph_gaps *gaps, double log_eta) {
    size_t i = 0;
    while (i < gaps->count &&
           !(gaps->gap[i].span.low < log_eta && log_eta < gaps->gap[i].span.high))
        i++;
    return i;
}

/* stability.c */

/* A ln eta below which the volume energy cannot make any phase unstable. */
double cph_dilute_end(cph_isotherm isotherm);
/* d mu_macroion / d ln eta, which is negative where the phase is unstable. `beside` is set to the
 * slightly denser one of the two states that it is taken from. */
double cph_stiffness(cph_isotherm isotherm, double log_eta, cph_state *beside);
/* The same over its value for ideal ions, as a function for the solvers. */
double cph_scaled_stiffness(double log_eta, void *isotherm);
/* The lowest scaled stiffness within the span, and where it is. Counts the unstable ranges. */
cph_point cph_softest(cph_isotherm isotherm, cph_span within, size_t *unstable_ranges);
/* Whether the variational fluid is so stiff throughout the span that any theory's is stable. */
bool cph_is_surely_stable(cph_isotherm variational, cph_span within);
/* A range that reaches an end of the span goes on to infinity. */
bool cph_spinodals(cph_isotherm isotherm, cph_span within, cph_gaps *unstable);
/* Corrects a good guess of an unstable range. May fail where cph_spinodals() would not. */
bool cph_spinodal_near(cph_isotherm isotherm, cph_span *span);

/* critical.c */

/* The states of one phase within a span of ln eta, at any fugacity. */
typedef struct {
    const cph_phase *phase;
    cph_span span;
} cph_density_range;

/* The lowest scaled stiffness in a cph_density_range, as a function for the solvers. */
double cph_lowest_stiffness(double log_fugacity, void *range);
/* Two points of that function, which must differ in sign, bracket it. */
bool cph_critical_point_between(cph_density_range range, cph_point a, cph_point b,
                                cph_state *state);

/* tangent.c */

/* A stable part of one phase's isotherm, along which mu and the pressure rise. */
typedef struct {
    cph_isotherm isotherm;
    cph_span span, mu_span;
    double wanted_mu; /* of the search in progress */
    cph_state state;  /* the latest one evaluated */
} cph_branch;

/* Finds the mu at both ends of the span. */
bool cph_branch_open(cph_branch *branch, cph_isotherm isotherm, cph_span span);
/* The mu, from `least_mu` up, at which the denser branch takes over; INFINITY if it never does. */
double cph_common_tangent(cph_branch *dilute, cph_branch *dense, double least_mu, cph_span *tie);
/* Corrects a good guess of a tie line. May fail where cph_tie_lines() would not. */
bool cph_tie_line_near(cph_bath bath, cph_gap *tie);

/* envelope.c */

/* A range of ln eta in which one phase has the lowest free energy. */
typedef struct {
    const cph_phase *phase;
    cph_span span;
    bool surely_stable; /* so that there is no need to look for spinodals */
} cph_stretch;

enum { CPH_MAX_STRETCHES = 12 };

/* The stretches come by rising eta, from infinite dilution to close packing. */
bool cph_tie_lines(const cph_stretch *stretches, size_t count, cph_bath bath, cph_gaps *ties);
/* Those of one phase, as if there were no other. */
bool cph_own_tie_lines(cph_isotherm isotherm, cph_gaps *ties);

#endif
