/* Uniform states against a reservoir. Per macroion, the semi-grand potential is
 *   w = ln(n Lambda^3) - 1 + w_cell + w_ions - u_sphere + f_excess(eta; Q, kappa),
 * counted from the reservoir that would fill the volume which the ions can reach. The osmotic
 * pressure is n^2 dw/dn. The chemical potential of a macroion is d(n w)/dn, plus the work of making
 * room for it in the reservoir, plus that of its counterions. */
#include "screening/nonlinear/equivalent.h"
#include "screening/nonlinear/nonlinear.h"
#include "screening/uniform.h"

static const double SALT_TOLERANCE = 1e-11;

typedef struct {
    const cph_phase *phase;
    double log_eta, volume; /* of one macroion's share */
    cph_share share;
    cph_excess excess;
    double charge;     /* Z */
    cph_solution held; /* micromolar */
    double wanted_salt;
    bool solved; /* against the latest reservoir that was tried */
} suspension;

static void begin(suspension *s, const cph_phase *phase, double log_eta) {
    s->phase = phase;
    s->log_eta = log_eta;
    s->volume = CPH_SPHERE_VOLUME / cph_interacting_eta(exp(log_eta));
}

static const cph_sample *sample_of(const suspension *s) {
    return &s->phase->screening->sample;
}

static cph_pair_slopes pair_slopes(const suspension *s) {
    return (cph_pair_slopes){s->excess.by_log_kappa, s->excess.by_log_coulomb};
}

static bool solve_cloud(suspension *s, cph_dialysate dialysate) {
    cph_error *const error = &s->phase->failure->latest;
    const double eta = CPH_SPHERE_VOLUME / s->volume;
    if (cph_check_room(sample_of(s), eta, error) != CPH_OK)
        return false;
    return cph_solve_share(&cph_table_of(s->phase->screening)->rule, sample_of(s),
                           cph_accessible_volume(sample_of(s), s->volume), dialysate, &s->share) ||
           CPH_FAIL(error, false, "the screening has no solution at eta %g, reservoir %g", eta,
                    dialysate.salt);
}

static bool dialyze(suspension *s, cph_dialysate dialysate) {
    s->solved = false;
    if (!solve_cloud(s, dialysate))
        return false;
    const cph_pair pair = s->share.terms.pair;
    const cph_spheres spheres = {CPH_SPHERE_VOLUME / s->volume, pair, pair.coulomb > 0};
    if (!cph_find_excess(s->phase, &spheres, &s->excess))
        return false;
    const cph_held held = cph_held_by(&s->share.terms, &s->share.dialysis.solved, pair_slopes(s));
    s->charge = held.charge;
    s->held = cph_share_ions(sample_of(s), &s->share, &held);
    s->solved = true;
    return true;
}

static cph_solution ions_held(const suspension *s) {
    const cph_electrolyte *const e = &sample_of(s)->electrolyte;
    cph_by_class classes = cph_sum_classes(e, &s->held);
    return cph_settle_traces(sample_of(s), &classes)
               ? cph_divide_classes(e, &classes, &s->share.dialysis.ions)
               : s->held;
}

static double salt_held(const suspension *s) {
    const cph_solution held = ions_held(s);
    return cph_salt_left(&sample_of(s)->electrolyte, s->share.dialysis.dialysate.salt, &held);
}

static void describe_microions(const suspension *s, cph_state *state) {
    const cph_electrolyte *const e = &sample_of(s)->electrolyte;
    const cph_dialysis *const d = &s->share.dialysis;
    state->charge = 0 - s->charge;
    state->salt = salt_held(s);
    state->reservoir = cph_salt_in_dialysate(e, &d->dialysate);
    state->fugacity = state->reservoir * exp(cph_log_activity_coefficient(e, &d->solved));
    state->mu_salt = state->reservoir > 0 ? cph_share_mu_salt(sample_of(s), &s->share) : NAN;
    if (cph_is_of_closed(&d->dialysate))
        cph_keep_equivalent(state, &d->dialysate);
    if (d->thinness == 0 && s->charge == 0)
        state->kappa_a = 0;
}

static double microions_per_macroion(const suspension *s) {
    const double concentration = cph_all_ions(&sample_of(s)->electrolyte, &s->held);
    return concentration * (s->volume - CPH_SPHERE_VOLUME) * cph_micromolar_in(sample_of(s));
}

static cph_state state_of(const suspension *s) {
    const cph_share *const share = &s->share;
    const cph_excess *const f = &s->excess;
    const double n = 1 / s->volume;
    const double reservoir_pressure = share->dialysis.thinness * share->dialysis.solved.pressure;
    const double w_by_log_n =
        f->by_log_eta - cph_share_energy_slope(share, s->volume, pair_slopes(s));
    const double denied_volume = cph_table_of(s->phase->screening)->denied_volume;

    cph_state state = cph_state_of_macroions(s->phase, s->log_eta, share->terms.pair, f);
    describe_microions(s, &state);
    state.osmotic_pressure = n * (1 + w_by_log_n);
    state.pressure = state.osmotic_pressure + reservoir_pressure;
    state.pair_pressure = n * (f->by_log_eta - cph_confined_slope(share, pair_slopes(s)));
    state.reduced_pressure = state.pressure / (n * (1 + microions_per_macroion(s)));
    state.mu_macroion += cph_share_energy(share) + f->f + w_by_log_n +
                         reservoir_pressure * denied_volume +
                         cph_counterion_mu(sample_of(s), share);
    return state;
}

static bool in_bath(const cph_phase *phase, double log_eta, cph_bath bath, cph_state *state) {
    const cph_dialysate dialysate =
        cph_is_of_closed(&bath.equivalent)
            ? bath.equivalent
            : cph_own_dialysate(cph_reservoir_of(phase->screening, bath.fugacity, 0));
    if (isnan(dialysate.salt))
        return CPH_FAIL(&phase->failure->latest, false,
                        "no salt concentration gives fugacity %g, where the model's ions would "
                        "condense",
                        bath.fugacity);
    suspension s;
    begin(&s, phase, log_eta);
    if (!dialyze(&s, dialysate))
        return false;
    *state = state_of(&s);
    if (!cph_is_of_closed(&dialysate))
        state->fugacity = bath.fugacity;
    return true;
}

static bool held_by(const cph_phase *phase, const cph_state *state, cph_solution *held) {
    if (cph_is_simple(&phase->screening->sample))
        return cph_held_by_simple(phase, state, held);
    suspension s;
    begin(&s, phase, state->log_eta);
    if (!dialyze(&s, cph_dialysate_of(state)))
        return false;
    *held = ions_held(&s);
    for (size_t i = 0; i < sample_of(&s)->electrolyte.count; i++)
        if (held->of[i] < 0)
            return CPH_FAIL(&phase->failure->latest, false,
                            "at eta %.4g the ions are too crowded or too strongly correlated for "
                            "this model, which would hold less than no %s",
                            state->eta, sample_of(&s)->electrolyte.species[i].name);
    return true;
}

/* Closed samples */

static cph_salt_gap salt_gap(double reservoir, void *context) {
    suspension *const s = context;
    return dialyze(s, cph_own_dialysate(reservoir))
               ? cph_share_gap(&s->share, salt_held(s), s->wanted_salt)
               : (cph_salt_gap){NAN, NAN};
}

static bool close_simple(suspension *s, double salt) {
    if (salt == 0)
        return dialyze(s, cph_own_dialysate(0));
    s->wanted_salt = salt;
    const double guess = cph_guess_reservoir(sample_of(s), s->volume - CPH_SPHERE_VOLUME, salt);
    return cph_close_gap(salt_gap, s, guess, SALT_TOLERANCE);
}

static bool probe_cell(const cph_dialysate *dialysate, void *context, cph_solution *held) {
    suspension *const s = context;
    s->solved = solve_cloud(s, *dialysate);
    if (!s->solved)
        return false;
    cph_held by_cell = {.charge = s->share.terms.charge};
    for (size_t k = 0; k < sample_of(s)->electrolyte.classes; k++)
        by_cell.ions[k] = s->share.terms.ions[k];
    *held = cph_share_ions(sample_of(s), &s->share, &by_cell);
    return true;
}

static bool probe_whole(const cph_dialysate *dialysate, void *context, cph_solution *held) {
    suspension *const s = context;
    if (!dialyze(s, *dialysate))
        return false;
    *held = s->held;
    return true;
}

/* The Poisson-Boltzmann cell alone comes close. It spares the macroions' free energy the wild first
 * trials, and resolves the faintest trace that they leave. */
static bool close_mixture(suspension *s, double salt) {
    cph_equivalence search = cph_begin_equivalence(sample_of(s), salt);
    return cph_find_equivalent(&search, probe_cell, s, 1e-3) &&
           cph_find_equivalent(&search, probe_whole, s, SALT_TOLERANCE) &&
           cph_reservoir_is_stable(&s->share.dialysis.solved);
}

static bool at_salt(const cph_phase *phase, double log_eta, double salt, cph_state *state) {
    suspension s;
    begin(&s, phase, log_eta);
    if (!(cph_is_simple(sample_of(&s)) ? close_simple : close_mixture)(&s, salt)) {
        if (s.solved)
            cph_explain(&phase->failure->latest,
                        "no reservoir leaves salt %g at eta %g, where the ions are too crowded or "
                        "too strongly correlated for this model",
                        salt, exp(log_eta));
        return false;
    }
    *state = state_of(&s);
    state->salt = salt;
    return true;
}

const cph_state_solver cph_dialyzed_states = {at_salt, in_bath, held_by};
