/* The one-component simulations against a reservoir of mixed ions. They sample the theory's own
 * model, so the two may differ only by the closure, and by the size of the box. */
#include "base/reduced.h"
#include "checks/checks.h"
#include "real_samples.h"

typedef struct {
    const char *name;
    real_sample sample;
    double eta, reservoir;
} open_state;

static const open_state FLUIDS[] = {
    {"silica with Ca",
     {.radius = 8, .background = {{"CaCl2", 1e3}}, .ph = 7, .surface = "silica"},
     0.1,
     5e3},
    {"+300 in Na2SO4",
     {.radius = 20, .charge = 300, .ion_radius = 0.2, .electrolyte = "Na2SO4"},
     0.08,
     200},
    {"acid and base in air",
     {.radius = 30, .co2 = 420, .groups = {{CPH_ACID, 900, 4.5}, {CPH_BASE, 100, 9}}},
     0.01,
     0},
};

static const open_state CRYSTAL = {
    "silica with Ca",
    {.radius = 25, .background = {{"CaCl2", 5}}, .ph = 8, .surface = "silica"},
    0.25,
    200};

static const size_t MACROIONS = 500;
static const double CLOSURE = 0.01; /* of f_excess, and so of its slopes */

static cph_run *simulate_open(harness *h, const open_state *s, cph_ensemble ensemble,
                              int64_t quick_cycles) {
    cph_settings settings = cph_settings_default(ensemble, (cph_model){0}, s->eta, s->reservoir);
    settings.salt_is = CPH_SALT_RESERVOIR;
    settings.equilibrate = 300;
    settings.cycles = (h->level == FULL ? 10 : 1) * quick_cycles;
    return simulate_real(h, &s->sample, settings);
}

/* The pairs move about f_excess of a macroion's ions, as they do of its free energy. Of a trace
 * they cannot move more than there is. */
static void expect_ions(harness *h, const open_state *s, const cph_run *run,
                        const state_and_ions *theory) {
    const double bias = CLOSURE * theory->state.f_excess + 1 / (double)MACROIONS;
    expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_CHARGE),
                   (target){theory->state.charge, .bias = bias, .cap = bias}, "%s: charge",
                   s->name);
    const double in_micromolar = bias / per_macroion(&s->sample, s->eta, 1);
    cph_ion_estimate ion;
    for (size_t i = 0; cph_run_ion(run, CPH_ONLY_BOX, i, &ion); i++) {
        const double held = theory->ions.ion[i].held;
        const double share = held / held_of_valence(&theory->ions, ion.valence);
        const double allowed = fmin(in_micromolar * share, CLOSURE * held);
        expect_sampled(h, ion.held, (target){held, .bias = allowed, .cap = allowed}, "%s: %s held",
                       s->name, ion.name);
    }
}

static void compare_one_box(harness *h, const open_state *s) {
    const state_and_ions theory = integral_phase(&s->sample, CPH_FLUID, s->eta, s->reservoir);
    const double n = s->eta / CPH_SPHERE_VOLUME;
    cph_run *const run = simulate_open(h, s, CPH_NVT, 1000);
    expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_OSMOTIC_PRESSURE),
                   (target){theory.state.osmotic_pressure,
                            .bias = n * (CLOSURE * theory.state.f_excess + 1 / (double)MACROIONS),
                            .cap = 0.02 * n},
                   "%s: osmotic pressure", s->name);
    expect_ions(h, s, run, &theory);
    cph_run_free(run);
}

/* The fluid does not split, so each box has the theory's chemical potential. An insertion measures
 * that of half a macroion more, which the box's own 250 or so make a shift of the stiffness / 500.
 */
static void compare_two_boxes(harness *h, const open_state *s) {
    const cph_state theory = integral_phase(&s->sample, CPH_FLUID, s->eta, s->reservoir).state;
    const double denser = s->eta * (1 + 1 / (double)MACROIONS);
    const double shift =
        integral_phase(&s->sample, CPH_FLUID, denser, s->reservoir).state.mu_macroion -
        theory.mu_macroion;
    cph_run *const run = simulate_open(h, s, CPH_GIBBS, 2000);
    expect_near(h, cph_run_phases(run), 1, 0, "%s, two boxes: phases", s->name);
    for (cph_side side = CPH_VAPOR; side <= CPH_LIQUID; side++)
        expect_sampled(
            h, cph_run_estimate(run, side, CPH_MU_MACROION),
            (target){theory.mu_macroion, .bias = CLOSURE * theory.f_excess + shift, .cap = 0.1},
            "%s, box %d of two: mu_macroion", s->name, side + 1);
    cph_run_free(run);
}

static void compare_crystal(harness *h, const open_state *s) {
    const cph_state theory = integral_phase(&s->sample, CPH_FCC, s->eta, s->reservoir).state;
    cph_run *const run = simulate_open(h, s, CPH_EINSTEIN, 100);
    expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_F_EXCESS),
                   (target){theory.f_excess, .bias = 0.02, .cap = 0.01}, "%s, fcc: f_excess",
                   s->name);
    cph_run_free(run);
}

void check_open_boxes(harness *h) {
    compare_with(h, "the integral theory",
                 "4 standard errors, the closure's 1 % of f_excess, and 1/N, all per macroion");
    for (size_t i = 0; i < CPH_COUNT(FLUIDS); i++)
        compare_one_box(h, &FLUIDS[i]);
    compare_two_boxes(h, FLUIDS);
    compare_with(h, "the theory's crystal",
                 "4 standard errors, and the 0.02 kT of the theory's fit");
    compare_crystal(h, &CRYSTAL);
}
