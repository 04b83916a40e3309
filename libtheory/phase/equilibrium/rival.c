/* Whether one state would turn into another phase. It would if that phase dips below the tangent to
 * its own free energy:
 *   mu' - osmotic pressure' / n' < mu - osmotic pressure / n',
 * and the dip is deepest where mu' = mu. The fluid is here the variational one, corrected by the
 * integral equation at two states. The integral theory's own grid would need hundreds. */
#include "fluid/integral/remainder.h"
#include "phase/equilibrium/equilibrium.h"

/* In ln eta */
static const double REACH = 0.25; /* hard spheres freeze across 0.1 */
static const double SLOPE_STEP = 0.01;

static const double CLEAR_DIP = 1e-4; /* kT: more than a crystal's height above its own tangent */
static const double ROUGH_STIFFNESS = 50; /* near freezing; it only sizes a search's first step */

/* The search for the state of one phase that has a given mu. */
typedef struct {
    cph_isotherm isotherm;
    double mu;
    cph_state state; /* the latest one tried */
} trial;

static double mu_mismatch(double log_eta, void *context) {
    trial *const t = context;
    return cph_state_on(t->isotherm, log_eta, &t->state) ? t->state.mu_macroion - t->mu : NAN;
}

/* What the integral equation adds to the free energy of a variational state. NaN past its reach. */
static double correction_at(cph_theory *theory, const cph_state *state) {
    const cph_spheres spheres = cph_spheres_of(theory->screening, state);
    if (cph_state_packing(state) > CPH_SURELY_FROZEN)
        return NAN;
    if (spheres.pair.coulomb == 0)
        return 0;
    double f = NAN;
    const cph_status status = cph_integral_free_energy(&spheres, state->diameter_ratio, &f);
    theory->failure.out_of_memory |= status == CPH_NO_MEMORY;
    return f - state->f_excess;
}

/* Gives a variational state the integral equation's mu and osmotic pressure. A correction c to f
 * adds c + dc / d ln eta to the one, and n dc / d ln eta to the other. */
static bool correct(cph_theory *theory, cph_state *state) {
    const cph_isotherm isotherm = cph_isotherm_through(&theory->variational, state);
    const double here = correction_at(theory, state);
    cph_state below;
    if (isnan(here) || !cph_state_on(isotherm, state->log_eta - SLOPE_STEP, &below))
        return false;
    const double slope = (here - correction_at(theory, &below)) / SLOPE_STEP;
    if (isnan(slope))
        return false;
    state->mu_macroion += here + slope;
    state->osmotic_pressure += slope * state->eta / CPH_SPHERE_VOLUME;
    return true;
}

/* Moves to the state, within REACH of this ln eta, whose mu is nearest to the wanted one. False if
 * the phase does not exist there. */
static bool move_to_mu(trial *t, double log_eta) {
    const cph_problem problem = {mu_mismatch, t, 1e-6, 0,
                                 &t->isotherm.phase->failure->out_of_memory};
    const cph_search search = {log_eta, ROUGH_STIFFNESS, log_eta - REACH,
                               fmin(log_eta + REACH, cph_dense_end(t->isotherm.phase))};
    const double root = cph_root_near(&problem, search);
    const double place = isnan(root) ? log_eta : fmin(fmax(root, search.least), search.most);
    return !isnan(mu_mismatch(place, t)) && !isnan(t->state.f_excess);
}

/* The height of `other` above the tangent at `own`, per macroion. */
static double height_above_tangent(const cph_state *other, const cph_state *own) {
    const double pressure = other->osmotic_pressure - own->osmotic_pressure;
    return other->mu_macroion - own->mu_macroion - pressure * CPH_SPHERE_VOLUME / other->eta;
}

/* The least height of a phase above that tangent. NaN if the phase does not exist nearby. */
static double least_height(cph_theory *theory, cph_phase_kind kind, const cph_state *own) {
    trial t = {.isotherm = {kind == CPH_FLUID ? &theory->variational : &theory->phases[kind],
                            cph_bath_of(own)},
               .mu = own->mu_macroion};
    if (!move_to_mu(&t, own->log_eta))
        return NAN;
    if (kind != CPH_FLUID)
        return height_above_tangent(&t.state, own);
    /* The correction moves mu, so the fluid is sought once more. */
    if (!correct(theory, &t.state))
        return NAN;
    t.mu -= t.state.mu_macroion - own->mu_macroion;
    return move_to_mu(&t, own->log_eta) && correct(theory, &t.state)
               ? height_above_tangent(&t.state, own)
               : NAN;
}

bool cph_local_margin(cph_theory *theory, const cph_state *state, cph_margin *margin) {
    cph_state own = *state;
    *margin = (cph_margin){CPH_WIDE_MARGIN, state->phase};
    if (state->phase == CPH_FLUID) {
        if (cph_state_packing(state) < CPH_SURELY_FLUID)
            return true;
        if (!cph_state_like(&theory->variational, state, &own))
            return false;
        /* This fails only far past freezing, where the crystals win without it. */
        correct(theory, &own);
    }
    for (size_t i = 0; i < CPH_PHASES; i++) {
        const cph_phase_kind other = (cph_phase_kind)i;
        if (other == own.phase)
            continue;
        const double height = least_height(theory, other, &own);
        if (height < margin->size)
            *margin = (cph_margin){height, other};
    }
    return true;
}

/* Walks down a crystal's isotherm from close packing, to where its mu is that of `own`. */
static double height_of_denser_crystal(cph_theory *theory, cph_phase_kind kind,
                                       const cph_state *own) {
    trial t = {.isotherm = cph_isotherm_through(&theory->phases[kind], own),
               .mu = own->mu_macroion};
    bool has_existed = false;
    for (int step = 1; log(CPH_MAX_ETA) - step * REACH > own->log_eta; step++) {
        const double log_eta = log(CPH_MAX_ETA) - step * REACH;
        const double mismatch = mu_mismatch(log_eta, &t);
        const bool exists = !isnan(mismatch) && !isnan(t.state.f_excess);
        if (exists ? mismatch < 0 : has_existed)
            return move_to_mu(&t, log_eta + REACH) ? height_above_tangent(&t.state, own) : NAN;
        has_existed = exists;
    }
    return NAN;
}

bool cph_yields_to_denser_crystal(cph_theory *theory, const cph_state *state) {
    if (!cph_may_demix(theory) || state->fugacity > cph_stable_above(theory->screening))
        return false;
    cph_state own = *state;
    if (state->phase == CPH_FLUID &&
        !(cph_state_like(&theory->variational, state, &own) && correct(theory, &own)))
        return false;
    for (size_t i = CPH_FLUID + 1; i < CPH_PHASES; i++)
        if (height_of_denser_crystal(theory, (cph_phase_kind)i, &own) < -CLEAR_DIP)
            return true;
    return false;
}

cph_status cph_theory_rival(cph_theory *theory, const cph_state *state, cph_phase_kind *rival,
                            cph_error *error) {
    if (cph_check_state(state, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_margin margin;
    const bool solved = cph_local_margin(theory, state, &margin);
    *rival = margin.size < 0 ? margin.rival : state->phase;
    return cph_theory_outcome(theory, solved, "the most stable phase", error);
}
