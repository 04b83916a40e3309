/* The equilibria among all phases: the fluid and the crystals. */
#ifndef CPH_EQUILIBRIUM_H
#define CPH_EQUILIBRIUM_H

#include "phase/isotherm.h"

/* stretches.c */

/* Into room for CPH_MAX_STRETCHES. Returns their count, or 0 on failure. */
size_t cph_find_stretches(cph_theory *theory, cph_bath bath, cph_stretch *stretches);

/* transitions.c */

/* The tie lines of one isotherm, by rising eta. */
typedef struct {
    cph_bath bath;
    size_t count;
    cph_tie_line tie[CPH_MAX_TRANSITIONS];
} cph_transitions;

cph_status cph_need_accurate_fluid(const cph_theory *theory, cph_error *error);
bool cph_find_transitions(cph_theory *theory, cph_bath bath, cph_transitions *found);

/* Keeps the latest isotherm, for a search that often stays on it. Start with only the theory set.
 */
typedef struct {
    cph_theory *theory;
    bool known;
    cph_transitions latest;
} cph_transitions_cache;

/* NULL on failure. */
const cph_transitions *cph_cached_transitions(cph_transitions_cache *cache, cph_bath bath);

/* rival.c */

/* How far a uniform state is from giving way to another phase. */
typedef struct {
    /* Positive if the state is stable. It passes continuously through zero at a phase boundary, so
     * that a solver can find one. Only that zero matters, and the unit depends on the test. */
    double size;
    cph_phase_kind rival; /* the phase that comes closest */
} cph_margin;

#define CPH_WIDE_MARGIN 0.3 /* the size of either sign that is given far from any boundary */

/* Against the phases of about its own density, in kT per macroion. */
bool cph_local_margin(cph_theory *theory, const cph_state *state, cph_margin *margin);
/* Where the volume energy makes a loop, even a thin vapor can give way to a dense crystal. */
bool cph_yields_to_denser_crystal(cph_theory *theory, const cph_state *state);

/* isotherms.c */

/* The fugacity of the strongest salt that a search takes in. */
double cph_strongest_fugacity(const cph_screening *screening);

#endif
