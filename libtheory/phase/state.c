/* What can be read from a state once it is found. */
#include "phase/state.h"

#include "base/error.h"
#include "screening/nonlinear/equivalent.h"

cph_status cph_check_state(const cph_state *state, cph_error *error) {
    if (!cph_phase_name(state->phase))
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown phase %d", (int)state->phase);
    if (CPH_CHECK_RESERVED(cph_state, state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_reserved(&(double){state->reserved_word}, 1, "cph_state", error);
}

cph_status cph_check_salt_of(const cph_screening *screening, bool dialyzed, double salt,
                             cph_error *error) {
    if (!dialyzed && cph_check_closable(&screening->sample, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_model_check_salt(&screening->model, dialyzed ? "fugacity" : "salt", salt, error);
}

cph_spheres cph_spheres_of(const cph_screening *screening, const cph_state *state) {
    const double bare = screening->model.valence;
    const double ratio = bare > 0 ? state->pair_valence / bare : 0;
    const double coulomb = cph_bare_coulomb(&screening->system) * ratio * ratio;
    return (cph_spheres){.eta = cph_interacting_eta(state->eta),
                         .pair = cph_pair_of(state->kappa_a, coulomb)};
}

bool cph_is_reliable(const cph_phase *phase, const cph_state *state) {
    if (state->salt < 0)
        return CPH_FAIL(&phase->failure->latest, false,
                        "at eta %.4g the ions are too crowded or too strongly correlated for this "
                        "model, which would hold less than no salt",
                        state->eta);
    if (!isnan(state->f_excess))
        return true;
    const char *const why = phase->free_energy->why_unreliable;
    const double packing = cph_state_packing(state);
    if (isnan(packing))
        cph_explain(&phase->failure->latest, "%s at eta %.4g, kappa a %.4g", why, state->eta,
                    state->kappa_a);
    else
        cph_explain(&phase->failure->latest,
                    "%s at eta %.4g, kappa a %.4g, where eta (d/2a)^3 = %.2f%s", why, state->eta,
                    state->kappa_a, packing,
                    packing > CPH_FREEZING_PACKING ? ": that is past freezing" : "");
    return false;
}

double cph_state_packing(const cph_state *state) {
    return state->eta * pow(state->diameter_ratio, 3);
}

/* A dense phase's osmotic pressure is what is left of terms as large as its total pressure. A thin
 * vapor's can be far smaller than their rounding, and is itself accurate. */
void cph_mend_rounded_pressure(const cph_state *dilute, cph_state *dense) {
    const double gap = fabs(dense->osmotic_pressure - dilute->osmotic_pressure);
    const bool is_rounding = gap < 1e-10 * fabs(dense->pressure);
    if (is_rounding && gap > 1e-3 * dilute->osmotic_pressure)
        dense->osmotic_pressure = dilute->osmotic_pressure;
}
