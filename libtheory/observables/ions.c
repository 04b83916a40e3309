/* The microions of a state, by name. */
#include "phase/theory.h"

cph_status cph_theory_ions(cph_theory *theory, const cph_state *state, cph_ion_list *ions,
                           cph_error *error) {
    const cph_screening *const screening = theory->screening;
    const cph_sample *const sample = &screening->sample;
    *ions = (cph_ion_list){0};
    if (cph_check_state(state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (sample->kappa_a > 0)
        return CPH_OK;
    cph_solution held;
    const bool solved = cph_ions_held(&theory->phases[state->phase], state, &held);
    if (solved) {
        const cph_dialysate dialysate = cph_dialysate_of(state);
        const cph_solution outside = cph_ions_in(&sample->electrolyte, &dialysate);
        const cph_by_class mu = screening->kind->salt_law->excess_mu(sample, &outside);
        *ions = cph_list_ions(&sample->electrolyte, &held, &outside, mu.of);
    }
    return cph_theory_outcome(theory, solved, "the ions", error);
}
