/* The few numbers by which an experimenter knows a suspension. */
#include "phase/state.h"
#include "screening/cell.h"

#include <math.h>

/* Linear screening does not renormalize the charge. */
static cph_status find_effective_valence(const cph_sample *sample, const cph_state *state,
                                         double *valence, cph_error *error) {
    const cph_model model = cph_sample_model(sample);
    *valence = model.valence;
    if (model.screening != CPH_NONLINEAR)
        return CPH_OK;
    cph_cell cell;
    const cph_status status =
        cph_is_simple(sample)
            ? cph_sample_cell_at_salt(sample, state->eta, state->salt, &cell, error)
            : cph_cell_against(sample, state->eta, cph_dialysate_of(state), &cell, error);
    *valence = status == CPH_OK ? cell.effective_valence : NAN;
    return status;
}

cph_status cph_theory_scales(cph_theory *theory, const cph_state *state, cph_scales *scales,
                             cph_error *error) {
    *scales = (cph_scales){
        .screening_length = 1 / state->kappa_a, .peak_k = NAN, .peak_structure_factor = NAN};
    if (cph_check_state(state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (find_effective_valence(cph_theory_sample(theory), state, &scales->effective_valence,
                               error) == CPH_NO_MEMORY)
        return CPH_NO_MEMORY;
    if (!(state->eta > 0)) /* a vapor so thin that its eta underflows */
        return CPH_OK;
    return cph_theory_peak(theory, state, &scales->peak_k, &scales->peak_structure_factor, error);
}
