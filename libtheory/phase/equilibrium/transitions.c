/* The equilibria among all phases, at one fugacity. */
#include "phase/equilibrium/equilibrium.h"

static bool state_at_end(const cph_phase *phase, double log_eta, cph_bath bath, cph_state *state) {
    return cph_state_in_bath(phase, log_eta, bath, state) && cph_is_reliable(phase, state);
}

bool cph_find_transitions(cph_theory *theory, cph_bath bath, cph_transitions *found) {
    cph_stretch stretches[CPH_MAX_STRETCHES];
    cph_gaps ties;
    const size_t count = cph_find_stretches(theory, bath, stretches);
    if (count == 0 || !cph_tie_lines(stretches, count, bath, &ties))
        return false;
    *found = (cph_transitions){.bath = bath, .count = ties.count};
    for (size_t i = 0; i < ties.count; i++) {
        const cph_gap *const gap = &ties.gap[i];
        if (isinf(gap->span.high))
            return CPH_FAIL(&gap->dilute->failure->latest, false,
                            "at fugacity %g, the phase that follows %s would lie beyond close "
                            "packing, or beyond the reach of this theory",
                            bath.fugacity, cph_phase_name(gap->dilute->kind));
        if (!state_at_end(gap->dilute, gap->span.low, bath, &found->tie[i].dilute) ||
            !state_at_end(gap->dense, gap->span.high, bath, &found->tie[i].dense))
            return false;
        cph_mend_rounded_pressure(&found->tie[i].dilute, &found->tie[i].dense);
    }
    return true;
}

const cph_transitions *cph_cached_transitions(cph_transitions_cache *cache, cph_bath bath) {
    if (!cache->known || !cph_same_bath(&cache->latest.bath, &bath))
        cache->known = cph_find_transitions(cache->theory, bath, &cache->latest);
    return cache->known ? &cache->latest : NULL;
}

cph_status cph_need_accurate_fluid(const cph_theory *theory, cph_error *error) {
    /* For uncharged spheres all the approximations are the same. */
    if (!theory->fluid_kind->accurate_at_freezing && theory->screening->model.valence > 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the variational theory is too rough to be set against a crystal: use the "
                        "integral theory");
    const double hard_crystal = 0.56; /* a little above where hard spheres melt */
    if (theory->screening->densest < hard_crystal)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "ions of this ion-radius leave the model no room for a crystal of such "
            "small macroions: it ends at eta %.2f. Single states below that can be found",
            theory->screening->densest);
    return CPH_OK;
}

cph_status cph_theory_transitions(cph_theory *theory, double fugacity, cph_tie_line *transitions,
                                  size_t *count, cph_error *error) {
    *count = 0;
    if (cph_need_accurate_fluid(theory, error) != CPH_OK ||
        cph_model_check_salt(&theory->screening->model, "fugacity", fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_theory_begin(theory, "the transitions");
    cph_transitions found;
    const bool solved = cph_find_transitions(theory, cph_bath_at(fugacity), &found);
    for (; solved && *count < found.count; ++*count)
        transitions[*count] = found.tie[*count];
    return cph_theory_finish(theory, solved, error);
}
