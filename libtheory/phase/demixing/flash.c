/* The tie line through a closed suspension, as if it could only be fluid. At each fugacity the
 * overall eta lies on one tie line or on none. The fugacity sought is the one at which the phases
 * then hold the given salt. */
#include "phase/demixing/demixing.h"
#include "phase/lever.h"

typedef struct {
    const cph_phase *fluid;
    double eta; /* overall */
    cph_phase_pair *pair;
} flash;

/* Sets the pair to the phases that the overall eta splits into in this bath. */
static bool split(const flash *f, cph_bath bath) {
    cph_gaps ties;
    return cph_boundary_gaps((cph_isotherm){f->fluid, bath}, CPH_BINODAL, &ties) &&
           cph_pair_across(&ties, cph_gap_around(&ties, log(f->eta)), bath, f->pair);
}

static bool divide(cph_bath bath, void *context, cph_parts *parts) {
    const flash *const f = context;
    if (!split(f, bath))
        return false;
    if (f->pair->phases == 2) {
        *parts = cph_parts_between(&f->pair->vapor, &f->pair->liquid, f->eta);
        return true;
    }
    *parts = (cph_parts){.count = 1, .fraction = {1}};
    return cph_state_in_bath(f->fluid, log(f->eta), bath, parts->state);
}

cph_status cph_theory_flash(cph_theory *theory, double eta, double salt, cph_phase_pair *pair,
                            cph_error *error) {
    cph_theory_begin(theory, "the tie line");
    cph_state uniform;
    const cph_status status = cph_theory_state_at_salt(theory, eta, salt, &uniform, error);
    if (status != CPH_OK)
        return cph_theory_end(theory, status);
    flash f = {cph_fluid_of(theory), eta, pair};
    cph_bath bath = cph_bath_of(&uniform);
    bool solved = split(&f, bath);
    if (solved && pair->phases == 2 && (salt > 0 || cph_is_of_closed(&bath.equivalent))) {
        const cph_closed_suspension closed = {theory->phases, eta, salt, divide, &f};
        solved = cph_find_own_bath(&closed, 1e-12, &bath) && split(&f, bath);
    }
    return cph_theory_finish(theory, solved && cph_pair_is_reliable(f.fluid, pair), error);
}
