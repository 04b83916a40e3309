/* Large, highly charged spheres in strong salt. Nonlinear screening has a false attraction there:
 * it takes the correlation of the ions to first order, and with so many of them in each double
 * layer the second order counts. But the layers are then thin, so that the macroions are a Yukawa
 * fluid whose potential does not depend on eta. That fluid stands in wherever phases compete. */
#include "phase/phase.h"

static const double DILUTE_LOG_ETA = -25;

/* Its potential is that of two macroions alone in the reservoir. */
static cph_theory *create_stand_in(cph_theory *theory, double fugacity) {
    cph_state dilute;
    if (!cph_state_at_fugacity(&theory->guide, DILUTE_LOG_ETA, fugacity, &dilute))
        return NULL;
    cph_model model = theory->screening->model;
    model.screening = CPH_LINEAR;
    model.valence = dilute.pair_valence;
    model.kappa_a = dilute.kappa_a;
    cph_theory *created = NULL;
    cph_state own;
    const cph_status status =
        cph_theory_create(&model, theory->approximation, &created, &theory->failure.latest);
    theory->failure.out_of_memory |= status == CPH_NO_MEMORY;
    if (status != CPH_OK)
        return NULL;
    for (size_t kind = 0; kind < CPH_PHASES; kind++)
        created->phases[kind].failure = &theory->failure;
    created->guide.failure = &theory->failure;
    theory->stand_in.mu_cloud = cph_state_at_salt(&created->guide, DILUTE_LOG_ETA, 0, &own)
                                    ? dilute.mu_macroion - own.mu_macroion
                                    : NAN;
    return created;
}

bool cph_needs_stand_in(const cph_theory *theory, double fugacity) {
    const cph_screening *const screening = theory->screening;
    return screening->kind->attracts_falsely &&
           screening->kind->attracts_falsely(screening, fugacity);
}

cph_theory *cph_stand_in_at(cph_theory *theory, double fugacity) {
    if (!theory->stand_in.theory || theory->stand_in.fugacity != fugacity) {
        cph_theory_free(theory->stand_in.theory);
        theory->stand_in.theory = create_stand_in(theory, fugacity);
        theory->stand_in.fugacity = fugacity;
    }
    return theory->stand_in.theory;
}

bool cph_add_microions(cph_theory *theory, cph_state *state) {
    cph_state whole;
    if (!cph_state_at_fugacity(&theory->guide, state->log_eta, theory->stand_in.fugacity, &whole))
        return false;
    state->salt = whole.salt;
    state->fugacity = whole.fugacity;
    state->reservoir = whole.reservoir;
    state->mu_salt = whole.mu_salt;
    state->mu_macroion += theory->stand_in.mu_cloud;
    state->pressure = whole.pressure - whole.osmotic_pressure + state->osmotic_pressure;
    state->reduced_pressure = whole.reduced_pressure * state->pressure / whole.pressure;
    return true;
}
