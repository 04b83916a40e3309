#include "screening/uniform.h"

#include <string.h>

_Static_assert(sizeof(cph_dialysate) == sizeof(((cph_state *)NULL)->equivalent), "no room");

bool cph_find_excess(const cph_phase *phase, const cph_spheres *spheres, cph_excess *excess) {
    const cph_status status = phase->free_energy->evaluate(phase->free_energy, spheres, excess);
    if (status == CPH_OK)
        return true;
    phase->failure->out_of_memory |= status == CPH_NO_MEMORY;
    cph_explain(&phase->failure->latest, "the free energy has no solution at eta %g, kappa a %g",
                spheres->eta, spheres->pair.kappa);
    return false;
}

cph_state cph_state_of_macroions(const cph_phase *phase, double log_eta, cph_pair pair,
                                 const cph_excess *excess) {
    return (cph_state){
        .eta = exp(log_eta),
        .log_eta = log_eta,
        .kappa_a = pair.kappa,
        .diameter_ratio = excess->diameter_ratio,
        .f_excess = excess->unreliable ? NAN : excess->f,
        .mu_macroion = log_eta - log(CPH_SPHERE_VOLUME) + phase->screening->system.log_thermal,
        .pair_valence = cph_pair_valence(phase->screening, pair),
        .phase = phase->kind,
        .charge = cph_fixed_charge_of(&phase->screening->sample),
    };
}

cph_bath cph_bath_of(const cph_state *state) {
    cph_bath bath = cph_bath_at(state->fugacity);
    memcpy(&bath.equivalent, state->equivalent, sizeof bath.equivalent);
    return bath;
}

void cph_keep_equivalent(cph_state *state, const cph_dialysate *equivalent) {
    memcpy(state->equivalent, equivalent, sizeof state->equivalent);
}

cph_dialysate cph_dialysate_of(const cph_state *state) {
    const cph_dialysate equivalent = cph_bath_of(state).equivalent;
    return cph_is_of_closed(&equivalent) ? equivalent : cph_own_dialysate(state->reservoir);
}

bool cph_held_by_simple(const cph_phase *phase, const cph_state *state, cph_solution *held) {
    const cph_electrolyte *const e = &phase->screening->sample.electrolyte;
    *held = cph_stated_ions(e, state->salt);
    for (size_t i = 0; i < e->count; i++)
        if (e->species[i].class_index == CPH_OWN_COUNTERION)
            held->of[i] += cph_counterion_concentration(phase->screening, state->eta);
    return true;
}

cph_uniform cph_uniform_of(const cph_screening *screening, double eta, double salt) {
    const double interacting = cph_interacting_eta(eta);
    const cph_contents c = cph_contents_of(&screening->system, interacting, salt, 1);
    const cph_pair_gradient gradient = cph_pair_gradient_in(screening, c);
    const cph_contents change = gradient.log_coulomb;
    const bool varies = change.macroions != 0 || change.salt != 0 || change.volume != 0;
    return (cph_uniform){c, {interacting, cph_pair_in(screening, c), varies}, gradient};
}
