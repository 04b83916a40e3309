#include "samplers/salt_by_theory.h"

#include "base/error.h"

/* By the integral theory, or past freezing, where that fails, by the variational one. */
cph_status cph_state_by_theory(const cph_sample *sample, cph_phase_kind phase, double eta,
                               double fugacity, cph_state *state, cph_ion_list *ions,
                               cph_error *error) {
    static const cph_approximation BEST_FIRST[] = {CPH_THEORY_INTEGRAL, CPH_THEORY_VARIATIONAL};
    cph_status status = CPH_FAILED;
    for (size_t i = 0; status == CPH_FAILED && i < CPH_COUNT(BEST_FIRST); i++) {
        cph_theory *theory = NULL;
        status = cph_theory_of_sample(sample, BEST_FIRST[i], &theory, error);
        if (status == CPH_OK)
            status = cph_theory_phase_at_fugacity(theory, phase, eta, fugacity, state, error);
        if (status == CPH_OK && ions)
            status = cph_theory_ions(theory, state, ions, error);
        cph_theory_free(theory);
    }
    return status;
}
