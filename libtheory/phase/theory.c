/* The life of a cph_theory, and its single states. */
#include "phase/theory.h"

#include <stdlib.h>

cph_status cph_theory_create(const cph_model *model, cph_approximation approximation,
                             cph_theory **theory, cph_error *error) {
    *theory = NULL;
    const cph_status status = cph_model_check(model, error);
    if (status != CPH_OK)
        return status;
    if ((unsigned)approximation > CPH_THEORY_FINE_INTEGRAL)
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown approximation %d", (int)approximation);

    cph_theory *const created = calloc(1, sizeof *created);
    if (!created)
        return cph_out_of_memory(error);
    created->system = cph_system_of(model);
    created->free_energy =
        approximation == CPH_THEORY_VARIATIONAL
            ? cph_variational_create(&created->system)
            : cph_integral_create(&created->system, approximation == CPH_THEORY_FINE_INTEGRAL);
    if (!created->free_energy) {
        free(created);
        return cph_out_of_memory(error);
    }
    *theory = created;
    return CPH_OK;
}

void cph_theory_free(cph_theory *theory) {
    if (theory)
        theory->free_energy->destroy(theory->free_energy);
    free(theory);
}

cph_status cph_theory_outcome(cph_theory *theory, bool solved, const char *task, cph_error *error) {
    const char *const cause = theory->failure.message;
    if (!solved)
        cph_explain(error, "cannot find %s: %s", task, *cause ? cause : "no convergence");
    theory->failure.message[0] = '\0';
    return solved ? CPH_OK : CPH_FAILED;
}

cph_status cph_check_eta(double eta, cph_error *error) {
    return cph_check_ranges(&(cph_range){"eta", eta, CPH_MIN_ETA, CPH_MAX_ETA}, 1, error);
}

cph_status cph_check_salt(const cph_theory *theory, const char *name, double salt,
                          cph_error *error) {
    if (theory->system.fixed_kappa > 0 && salt != 0)
        return CPH_FAIL(error, CPH_BAD_INPUT, "%s must be 0 when kappa-a is fixed", name);
    return cph_check_ranges(&(cph_range){name, salt, 0, CPH_MAX_SALT}, 1, error);
}

cph_status cph_theory_state_at_salt(cph_theory *theory, double eta, double salt, cph_state *state,
                                    cph_error *error) {
    if (cph_check_eta(eta, error) != CPH_OK ||
        cph_check_salt(theory, "salt", salt, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const bool solved =
        cph_state_at_salt(theory, log(eta), salt, state) && cph_is_reliable(theory, state);
    state->eta = eta;
    return cph_theory_outcome(theory, solved, "the state", error);
}

cph_status cph_theory_state_at_fugacity(cph_theory *theory, double eta, double fugacity,
                                        cph_state *state, cph_error *error) {
    if (cph_check_eta(eta, error) != CPH_OK ||
        cph_check_salt(theory, "fugacity", fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const bool solved =
        cph_state_at_fugacity(theory, log(eta), fugacity, state) && cph_is_reliable(theory, state);
    state->eta = eta;
    return cph_theory_outcome(theory, solved, "the state", error);
}

cph_status cph_theory_structure(cph_theory *theory, const cph_state *state,
                                const cph_structure *structure, cph_error *error) {
    cph_free_energy *const free_energy = theory->free_energy;
    if (!free_energy->structure)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a simulated surface has no structure: simulate the state itself");
    for (size_t i = 0; i < structure->count; i++)
        if (!(structure->r[i] >= 0 && structure->k[i] >= 0) ||
            isinf(structure->r[i] + structure->k[i]))
            return CPH_FAIL(error, CPH_BAD_INPUT,
                            "distances and wave numbers must be finite and not negative");
    if (free_energy->structure(free_energy, state, structure))
        return CPH_OK;
    return CPH_FAIL(error, CPH_FAILED, "cannot find the structure: %s at eta %.4g, kappa a %.4g",
                    free_energy->why_unreliable, state->eta, state->kappa_a);
}

double cph_state_packing(const cph_state *state) {
    return state->eta * pow(state->diameter_ratio, 3);
}
