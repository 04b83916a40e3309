/* Whether one uniform state is stable. It is unstable where its stiffness is negative, and
 * metastable between the ends of a tie line at its own fugacity. */
#include "phase/demixing/demixing.h"

/* Refines a guess at the tie lines, if it is of just one. */
static bool correct_guess(const cph_phase *fluid, cph_bath bath, cph_gaps *ties) {
    if (ties->count != 1)
        return false;
    ties->gap[0].dilute = ties->gap[0].dense = fluid;
    return cph_tie_line_near(bath, &ties->gap[0]);
}

/* A search of the whole isotherm is slow in the other theories, so the variational one goes first.
 * It mostly shows that there is no tie line, or gives a guess at it. */
static bool find_ties(cph_theory *theory, cph_bath bath) {
    const cph_isotherm variational = {&theory->variational, bath};
    const cph_isotherm fluid = {cph_fluid_of(theory), bath};
    cph_gaps *const ties = &theory->ties;
    ties->count = 0;
    return cph_is_surely_stable(variational, cph_all_densities(variational.phase)) ||
           (cph_own_tie_lines(variational, ties) && correct_guess(fluid.phase, bath, ties)) ||
           cph_boundary_gaps(fluid, CPH_BINODAL, ties);
}

/* The states of a curve come one after another, so the last tie line is a good guess at the next.
 */
static bool update_ties(cph_theory *theory, cph_bath bath) {
    const cph_phase *const fluid = cph_fluid_of(theory);
    const bool followed = theory->ties_known && (cph_same_bath(&bath, &theory->ties_bath) ||
                                                 correct_guess(fluid, bath, &theory->ties));
    theory->ties_bath = bath;
    theory->ties_known = (followed || find_ties(theory, bath)) && !cph_is_interrupted(theory);
    return theory->ties_known;
}

static bool lies_within(const cph_gaps *ties, double log_eta) {
    return cph_gap_around(ties, log_eta) < ties->count;
}

cph_status cph_theory_stability(cph_theory *theory, const cph_state *state,
                                cph_stability *stability, cph_error *error) {
    *stability = CPH_STABLE;
    if (cph_check_state(state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (!cph_may_demix(theory) || state->fugacity > cph_stable_above(theory->screening))
        return CPH_OK;
    cph_theory_begin(theory, "whether the state is stable");
    const double x = state->log_eta;
    if (!cph_ions_stay_dissolved(theory, state))
        return cph_theory_finish(theory, false, error);
    cph_isotherm isotherm = cph_isotherm_through(&theory->phases[state->phase], state);
    const double stiffness = cph_scaled_stiffness(x, &isotherm);
    bool solved = !isnan(stiffness);
    if (stiffness < 0) {
        *stability = CPH_UNSTABLE;
    } else if (state->phase != CPH_FLUID) {
        /* A crystal under tension would shrink, and leave the rest to the solvent. */
        *stability = state->osmotic_pressure < 0 ? CPH_METASTABLE : CPH_STABLE;
    } else if (solved) {
        solved = update_ties(theory, isotherm.bath);
        *stability = solved && lies_within(&theory->ties, x) ? CPH_METASTABLE : CPH_STABLE;
    }
    return cph_theory_finish(theory, solved, error);
}
