#include "phase/equilibrium/specimen.h"

cph_status cph_check_specimen(const cph_theory *theory, const cph_specimen *specimen,
                              cph_error *error) {
    if (cph_need_accurate_fluid(theory, error) != CPH_OK ||
        CPH_CHECK_RESERVED(cph_specimen, specimen, error) != CPH_OK ||
        cph_check_ranges(&(cph_range){"eta", specimen->eta, CPH_MIN_ETA, CPH_MAX_ETA}, 1, error) !=
            CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_salt_of(theory->screening, specimen->dialyzed, specimen->salt, error);
}

bool cph_uniform_specimen(const cph_phase *phase, const cph_specimen *specimen, cph_state *state) {
    const bool solved =
        specimen->dialyzed ? cph_state_at_fugacity(phase, log(specimen->eta), specimen->salt, state)
                           : cph_state_at_salt(phase, log(specimen->eta), specimen->salt, state);
    state->eta = specimen->eta;
    return solved;
}

/* The tie lines cut the isotherm into ranges of one phase each, the first of which is the fluid's.
 * The margin is how far ln eta lies inside the nearest range of the state's own phase. */
static cph_margin margin_between_tie_lines(const cph_transitions *found, const cph_state *state) {
    cph_margin best = {-CPH_WIDE_MARGIN, CPH_FLUID};
    for (size_t range = 0; range <= found->count; range++) {
        const cph_tie_line *const below = range > 0 ? &found->tie[range - 1] : NULL;
        const cph_tie_line *const above = range < found->count ? &found->tie[range] : NULL;
        const cph_phase_kind phase_of_range = below ? below->dense.phase : CPH_FLUID;
        if (phase_of_range != state->phase)
            continue;
        cph_margin here = {CPH_WIDE_MARGIN, state->phase};
        if (below && state->log_eta - below->dense.log_eta < here.size)
            here = (cph_margin){state->log_eta - below->dense.log_eta, below->dilute.phase};
        if (above && above->dilute.log_eta - state->log_eta < here.size)
            here = (cph_margin){above->dilute.log_eta - state->log_eta, above->dense.phase};
        if (here.size > best.size)
            best = here;
    }
    return best;
}

/* The margin of a state that solves. The local test looks only at nearby densities. That is enough
 * unless the volume energy makes a loop, whose tie line can be of any width. */
static bool margin_of_state(cph_transitions_cache *cache, cph_margin_test test,
                            const cph_state *state, cph_margin *margin) {
    const cph_isotherm variational = cph_isotherm_through(&cache->theory->variational, state);
    if (test == CPH_LOCAL_IF_ENOUGH &&
        cph_is_surely_stable(variational, cph_all_densities(variational.phase)))
        return cph_local_margin(cache->theory, state, margin);
    const cph_transitions *const found = cph_cached_transitions(cache, variational.bath);
    if (!found)
        return false;
    *margin = margin_between_tie_lines(found, state);
    return true;
}

static bool margin_as_fluid(cph_transitions_cache *cache, cph_margin_test test,
                            const cph_specimen *specimen, cph_margin *margin) {
    cph_theory *const theory = cache->theory;
    const cph_phase *const fluid =
        test == CPH_LOCAL_IF_ENOUGH ? &theory->variational : cph_fluid_of(theory);
    cph_state state;
    if (!cph_uniform_specimen(fluid, specimen, &state) || !cph_ions_stay_dissolved(theory, &state))
        return false;
    if (cph_state_packing(&state) > CPH_SURELY_FROZEN) {
        /* The rival is not sought so far from a boundary. fcc fits at every density. */
        *margin = (cph_margin){-CPH_WIDE_MARGIN, CPH_FCC};
        return true;
    }
    return margin_of_state(cache, test, &state, margin);
}

/* A crystal whose cores would overlap has no state, and one that would fall apart has no free
 * energy. Neither is a failure: the specimen is just not that crystal. */
static bool margin_as_crystal(cph_transitions_cache *cache, cph_margin_test test,
                              const cph_specimen *specimen, const cph_phase *crystal,
                              cph_margin *margin) {
    cph_state state;
    const bool has_state = cph_uniform_specimen(crystal, specimen, &state);
    if (has_state && !cph_ions_stay_dissolved(cache->theory, &state))
        return false;
    if (!has_state || isnan(state.f_excess)) {
        *margin = (cph_margin){-CPH_WIDE_MARGIN, CPH_FLUID};
        return true;
    }
    return margin_of_state(cache, test, &state, margin);
}

bool cph_margin_as_one_phase(cph_transitions_cache *cache, cph_margin_test test,
                             const cph_specimen *specimen, cph_phase_kind kind,
                             cph_margin *margin) {
    if (kind == CPH_FLUID)
        return margin_as_fluid(cache, test, specimen, margin);
    return margin_as_crystal(cache, test, specimen, &cache->theory->phases[kind], margin);
}
