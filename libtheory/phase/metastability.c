/* Whether one uniform state is stable. It is unstable where its stiffness is negative, and
 * metastable between the ends of a tie line at its own fugacity. */
#include "fluid/fluid.h"
#include "phase/phase.h"

/* The approximations differ by far less than this in their stiffness. */
static const double STABLE_IN_ANY_THEORY = 0.2;

static bool correct_guess(const cph_phase *fluid, double fugacity, cph_gaps *ties) {
    if (ties->count != 1)
        return false;
    ties->gap[0].dilute = ties->gap[0].dense = fluid;
    return cph_tie_line_near(fugacity, &ties->gap[0]);
}

/* A search of the whole isotherm is slow in the other theories, so the variational one goes first.
 * It mostly shows that there is no tie line, or gives a guess at it. */
static bool find_ties(const cph_phase *fluid, double fugacity, cph_gaps *ties) {
    cph_phase guide = *fluid;
    guide.free_energy = cph_variational_create(cph_bare_coulomb(&fluid->screening->system));
    if (!guide.free_energy) {
        fluid->failure->out_of_memory = true;
        return false;
    }
    size_t ranges = 0;
    ties->count = 0;
    const bool settled =
        cph_softest((cph_isotherm){&guide, fugacity}, &ranges).f > STABLE_IN_ANY_THEORY ||
        (ranges == 1 && cph_tie_lines(&guide, 1, fugacity, ties) &&
         correct_guess(fluid, fugacity, ties));
    guide.free_energy->destroy(guide.free_energy);
    return settled || cph_boundary_gaps((cph_isotherm){fluid, fugacity}, CPH_BINODAL, ties);
}

/* The states of a curve come one after another, so the last tie line is a good guess at the next.
 */
static bool update_ties(cph_theory *theory, double fugacity) {
    const cph_phase *const fluid = cph_fluid_of(theory);
    const bool followed = theory->ties_known && (fugacity == theory->ties_fugacity ||
                                                 correct_guess(fluid, fugacity, &theory->ties));
    theory->ties_fugacity = fugacity;
    theory->ties_known = followed || find_ties(fluid, fugacity, &theory->ties);
    return theory->ties_known;
}

cph_status cph_theory_stability(cph_theory *theory, const cph_state *state,
                                cph_stability *stability, cph_error *error) {
    const cph_span fugacities = theory->screening->kind->fugacities_to_search(theory->screening);
    *stability = CPH_STABLE;
    const bool swamped =
        state->fugacity > fugacities.high && !theory->screening->kind->holds_in_salt;
    if (fugacities.high <= fugacities.low || swamped)
        return CPH_OK;
    const double x = state->log_eta;
    /* A fugacity names the state only if the salt itself is stable. */
    if (cph_reservoir_of(theory->screening, state->fugacity, 0) < 0.999 * state->reservoir ||
        isnan(state->reservoir))
        return CPH_FAIL(error, CPH_FAILED,
                        "cannot find whether the state is stable: in this model so strong a salt "
                        "would condense");
    const double stiffness =
        cph_stiffness(x, &(cph_isotherm){cph_fluid_of(theory), state->fugacity});
    const bool solved =
        stiffness < 0 || (!isnan(stiffness) && update_ties(theory, state->fugacity));
    if (stiffness < 0)
        *stability = CPH_UNSTABLE;
    for (size_t i = 0; solved && stiffness >= 0 && i < theory->ties.count; i++)
        if (theory->ties.gap[i].span.low < x && x < theory->ties.gap[i].span.high)
            *stability = CPH_METASTABLE;
    return cph_theory_outcome(theory, solved, "whether the state is stable", error);
}
