/* What every screening needs in order to give the uniform states of a phase. */
#ifndef CPH_UNIFORM_H
#define CPH_UNIFORM_H

#include "base/free_energy.h"
#include "screening/screening.h"

/* What went wrong during one call of the library. Searches may get past a state that does not
 * converge, but no result stands once memory has run out. */
typedef struct {
    cph_error latest;
    bool out_of_memory;
} cph_failure;

struct cph_phase {
    const cph_screening *screening;
    cph_free_energy *free_energy;
    cph_failure *failure;
    cph_phase_kind kind;
};

/* Below 1e-80 the macroions are ideal to rounding, and only their entropy needs the true eta. */
static inline double cph_interacting_eta(double eta) {
    return fmax(eta, 1e-80);
}

/* Returns false, and sets the phase's failure, where the free energy has no solution. */
bool cph_find_excess(const cph_phase *phase, const cph_spheres *spheres, cph_excess *excess);

/* The part of a state that owes nothing to the microions but the pair potential. Its mu_macroion is
 * that of an ideal gas. */
cph_state cph_state_of_macroions(const cph_phase *phase, double log_eta, cph_pair pair,
                                 const cph_excess *excess);

/* A state keeps its bath, so that its isotherm can be found again. */
cph_bath cph_bath_of(const cph_state *state);
void cph_keep_equivalent(cph_state *state, const cph_dialysate *equivalent);
/* The reservoir that it is in equilibrium with. */
cph_dialysate cph_dialysate_of(const cph_state *state);
/* The `held` of a cph_state_solver, for a simple sample: its salt, and its own counterions. */
bool cph_held_by_simple(const cph_phase *phase, const cph_state *state, cph_solution *held);

/* A unit volume of a suspension, as a closed box has it. */
typedef struct {
    cph_contents contents;
    cph_spheres spheres;
    cph_pair_gradient gradient;
} cph_uniform;

cph_uniform cph_uniform_of(const cph_screening *screening, double eta, double salt);

#endif
