/* Warnings that a uniform state would not last, or that its structure is not the macroions'. */
#include "advice/warnings.h"
#include "phase/theory.h"

#include <stdio.h>

static cph_status warn_of_rival(cph_advice *advice, cph_theory *theory, const cph_state *state,
                                cph_error *error) {
    const bool fluid = state->phase == CPH_FLUID;
    const cph_warning_kind kind = fluid ? CPH_WARN_FREEZES : CPH_WARN_CRYSTAL_GIVES_WAY;
    if (cph_has_warned(advice, kind))
        return CPH_OK;
    cph_phase_kind rival = state->phase;
    const cph_status status = cph_theory_rival(theory, state, &rival, error);
    if (status != CPH_OK || rival == state->phase)
        return cph_forgive_failure(status);
    const char *const change = fluid                ? "crystallize into"
                               : rival == CPH_FLUID ? "melt into a"
                                                    : "change to";
    cph_warn(
        advice, kind,
        "past the %s at eta %.4g: the macroions would %s %s, at least in part, so the %s there "
        "is at best metastable. 'cophase transitions' gives the boundary",
        fluid ? "freezing criterion" : "range of this crystal", state->eta, change,
        cph_phase_name(rival), fluid ? "fluid" : "crystal");
    return CPH_OK;
}

cph_status cph_advise_on_state(cph_advice *advice, cph_theory *theory, const cph_state *state,
                               cph_error *error) {
    if (cph_check_state(state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_status status = warn_of_rival(advice, theory, state, error);
    cph_advise_on_ions(advice, cph_theory_sample(theory), state);
    return status;
}

void cph_advise_on_stability(cph_advice *advice, const cph_state *state, cph_stability stability) {
    cph_warn_unless_stable(advice, state->phase, stability, "this uniform state is");
}

static void warn_of_all_that_are(cph_stability wanted, cph_advice *advice, size_t count,
                                 const cph_state *states, const cph_stability *stabilities) {
    const cph_state *first = NULL;
    const cph_state *last = NULL;
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (stabilities[i] != wanted)
            continue;
        last = &states[i];
        first = first ? first : last;
        found++;
    }
    if (!first)
        return;
    char subject[96];
    if (found == 1)
        snprintf(subject, sizeof subject, "the state at eta %.4g is", first->eta);
    else
        snprintf(subject, sizeof subject, "%zu states between eta %.4g and %.4g are", found,
                 first->eta, last->eta);
    cph_warn_unless_stable(advice, first->phase, wanted, subject);
}

void cph_advise_on_stabilities(cph_advice *advice, size_t count, const cph_state *states,
                               const cph_stability *stabilities) {
    warn_of_all_that_are(CPH_UNSTABLE, advice, count, states, stabilities);
    warn_of_all_that_are(CPH_METASTABLE, advice, count, states, stabilities);
}

void cph_advise_on_structure(cph_advice *advice, const cph_theory *theory) {
    const bool charged = cph_sample_model(cph_theory_sample(theory)).valence > 0;
    if (charged && theory->approximation == CPH_THEORY_VARIATIONAL)
        cph_warn(advice, CPH_WARN_REFERENCE_STRUCTURE,
                 "this g(r) and S(k) are those of the variational theory's reference hard spheres, "
                 "not of the macroions: at small k, S(k) can be off by a factor of 15, or "
                 "negative. To compare with scattering, use --theory integral");
}
