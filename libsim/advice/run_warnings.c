/* The theory's warnings, for the state that a run found. */
#include "advice/warnings.h"
#include "run/salt_source.h"

#include <cophase/sim.h>

/* An open box is in equilibrium with its reservoir, and a closed one holds its salt. */
static cph_status find_state(cph_theory *theory, const cph_run *run, double eta, double salt,
                             cph_state *state, cph_error *error) {
    const cph_settings *const settings = cph_run_settings(run);
    if (settings->salt_is == CPH_SALT_HELD)
        return cph_theory_state_at_salt(theory, eta, salt, state, error);
    const double fugacity = cph_fugacity_in(cph_run_sample(run), settings);
    return cph_theory_state_at_fugacity(theory, eta, fugacity, state, error);
}

static cph_status advise_on_fluid(cph_advice *advice, cph_theory *theory, const cph_run *run,
                                  const cph_state *state, cph_error *error) {
    cph_status status = cph_advise_on_state(advice, theory, state, error);
    if (status != CPH_OK || cph_run_settings(run)->ensemble != CPH_NVT)
        return status;
    cph_stability stability = CPH_STABLE;
    status = cph_theory_stability(theory, state, &stability, error);
    if (status == CPH_OK)
        cph_warn_unless_stable(advice, CPH_FLUID, stability,
                               "one box cannot demix, but by the variational theory this state is");
    return status;
}

/* The variational theory is quick, and has an answer well past freezing. */
static cph_status advise_by_theory(cph_advice *advice, const cph_run *run, double eta, double salt,
                                   cph_error *error) {
    cph_theory *theory = NULL;
    cph_state state;
    cph_status status =
        cph_theory_of_sample(cph_run_sample(run), CPH_THEORY_VARIATIONAL, &theory, error);
    if (status == CPH_OK)
        status = find_state(theory, run, eta, salt, &state, error);
    if (status == CPH_OK)
        cph_advise_on_ions(advice, cph_run_sample(run), &state);
    if (status == CPH_OK && cph_run_settings(run)->ensemble != CPH_EINSTEIN)
        status = advise_on_fluid(advice, theory, run, &state, error);
    cph_theory_free(theory);
    return cph_forgive_failure(status);
}

cph_status cph_advise_on_run(cph_advice *advice, const cph_run *run, cph_error *error) {
    const cph_ensemble ensemble = cph_run_settings(run)->ensemble;
    if (ensemble == CPH_PRIMITIVE) /* explicit ions assume nothing about the screening */
        return CPH_OK;
    const cph_side side = ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX;
    const double eta = cph_run_estimate(run, side, CPH_ETA).mean;
    const double salt = cph_run_estimate(run, side, CPH_SALT).mean;
    cph_advise_on_charge(advice, cph_run_sample(run), eta, salt);
    cph_advise_on_salt(advice, cph_run_sample(run), salt);
    return advise_by_theory(advice, run, eta, salt, error);
}
