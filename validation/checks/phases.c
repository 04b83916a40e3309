/* The paper's claims about phase behavior. */
#include "checks/checks.h"

#include <stdio.h>

typedef struct {
    double least, most;
} extent;

static const extent EMPTY = {HUGE_VAL, -HUGE_VAL};

static void widen(extent *e, double x) {
    *e = (extent){fmin(e->least, x), fmax(e->most, x)};
}

static void compare_coexistence(harness *h) {
    static const extent KNOWN[] = {[CPH_VAPOR] = {0.34, 0.55}, [CPH_LIQUID] = {-0.13, -0.04}};
    table t = reference("gibbs.tsv");
    simulate_gibbs(h, &t);
    compare_with(h, "the Gibbs ensemble at the same overall state",
                 "the approximation's known error, to the nearest per cent, and 4 standard errors");
    extent found[] = {EMPTY, EMPTY};
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = gibbs_run(h, &t, row);
        const cph_phase_pair pair = flash(settings.model, settings.eta, settings.salt);
        for (cph_side side = CPH_VAPOR; side <= CPH_LIQUID; side++) {
            const cph_estimate eta = measure(h, settings, side, CPH_ETA);
            const double ratio = (side == CPH_VAPOR ? pair.vapor.eta : pair.liquid.eta) / eta.mean;
            const double slack = 0.005 + SIGMAS * ratio * eta.error / eta.mean;
            expect_between(h, ratio - 1, KNOWN[side].least - slack, KNOWN[side].most + slack,
                           "Z %g, salt %g, N %zu: %s, theory / simulation - 1",
                           settings.model.valence, settings.salt, settings.particles,
                           side == CPH_VAPOR ? "vapor" : "liquid");
            widen(&found[side], 100 * fabs(ratio - 1));
        }
    }
    differ_from_paper(
        h,
        "the agreement on coexistence is not quantitative: the theory's liquid is %.0f to "
        "%.0f %% too dilute, and its vapor %.0f to %.0f %% too dense.",
        found[CPH_LIQUID].least, found[CPH_LIQUID].most, found[CPH_VAPOR].least,
        found[CPH_VAPOR].most);
    table_free(&t);
}

static void compare_salt_free(harness *h) {
    table t = reference("one-box.tsv");
    simulate_salt_free(h, &t);
    double known = 0;
    for (size_t row = 0; row < t.rows; row++)
        known = fmax(known, fabs(cell(&t, row, "variational") - cell(&t, row, "reduced_pressure")));
    compare_with(h, "the theory's reduced pressure",
                 "4 standard errors, and the approximation's largest error in one-box.tsv");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = salt_free_run(h, &t, row);
        expect_sampled(h, measure(h, settings, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE),
                       state_at_salt(settings.model, settings.eta, 0).reduced_pressure, 1e-4, known,
                       "coupling %g, eta %g: simulation", cell(&t, row, "coupling"), settings.eta);
    }
    table_free(&t);
}

void check_theory_against_simulation(harness *h) {
    compare_salt_free(h);
    compare_coexistence(h);
}

static void check_tie_lines(harness *h, const paper_system *system) {
    for (size_t i = 0; i < TIE_LINES; i++) {
        const cph_settings settings = phase_diagram_run(h, system, system->split[i]);
        const cph_run *const run = simulate(h, settings);
        const cph_phase_pair pair = flash(settings.model, settings.eta, settings.salt);
        const double liquid = cph_run_estimate(run, CPH_LIQUID, CPH_ETA).mean;
        const double vapor = cph_run_estimate(run, CPH_VAPOR, CPH_ETA).mean;
        const double slope = (cph_run_estimate(run, CPH_LIQUID, CPH_SALT).mean -
                              cph_run_estimate(run, CPH_VAPOR, CPH_SALT).mean) /
                             (liquid - vapor);
        char state[64];
        describe_state(state, sizeof state, &settings);
        expect_near(h, cph_run_phases(run), 2, 0, "%s: phases", state);
        show(h, vapor, "%s: eta_vapor", state);
        show(h, liquid, "%s: eta_liquid", state);
        expect_near(
            h, slope * (pair.liquid.eta - pair.vapor.eta) / (pair.liquid.salt - pair.vapor.salt), 1,
            0.13, "%s: slope ratio", state);
    }
    for (size_t i = 0; i < UNIFORM_STATES; i++) {
        const cph_settings settings = phase_diagram_run(h, system, system->uniform[i]);
        char state[64];
        describe_state(state, sizeof state, &settings);
        expect_near(h, cph_run_phases(simulate(h, settings)), 1, 0, "%s: phases", state);
    }
}

void check_phase_diagrams(harness *h) {
    simulate_phase_diagrams(h);
    compare_with(
        h, "the variational theory's tie line through the same state",
        "none on the count of phases; on the slope, the theory's known 13 % error in the liquid");
    for (size_t i = 0; i < SYSTEMS; i++)
        check_tie_lines(h, &PAPER_SYSTEMS[i]);

    table t = reference("gibbs.tsv");
    compare_with(h, "gibbs.tsv: the project's second implementation", STATISTICAL);
    for (size_t row = 0; row < t.rows; row++) {
        const paper_system *const system = system_in(&t, row);
        const closed_state state = {cell(&t, row, "eta"), cell(&t, row, "salt"),
                                    system->split->seeds};
        if (cell(&t, row, "particles") == 500)
            expect_gibbs_row(h, &t, row, simulate(h, phase_diagram_run(h, system, state)));
    }
    table_free(&t);
}

void check_finite_size(harness *h) {
    static const size_t SIZES[] = {4000, 2000, 1000, 500, 250};
    cph_settings runs[CPH_COUNT(SIZES) + 2];
    for (size_t i = 0; i < CPH_COUNT(SIZES); i++)
        runs[i] = large_gibbs_run(SIZES[i]);
    cph_settings *const salt_free = runs + CPH_COUNT(SIZES);
    salt_free[0] = one_box(model_at_coupling(0.0222), 0.01, 0, 3000, 2000);
    salt_free[1] = one_box(model_at_coupling(0.0222), 0.01, 0, 600, 10000);
    simulate_all(h, runs, CPH_COUNT(runs));

    table t = reference("gibbs.tsv");
    compare_with(h, "gibbs.tsv: the line in 1/N through its rows for 500 and 1500 macroions",
                 STATISTICAL);
    const double inverse[] = {1 / cell(&t, 0, "particles"), 1 / cell(&t, 1, "particles")};
    for (size_t i = 0; i < CPH_COUNT(SIZES); i++) {
        const double w = (1 / (double)SIZES[i] - inverse[1]) / (inverse[0] - inverse[1]);
        expect_sampled(
            h, measure(h, runs[i], CPH_LIQUID, CPH_ETA),
            w * cell(&t, 0, "eta_liquid") + (1 - w) * cell(&t, 1, "eta_liquid"),
            hypot(w * error_of(&t, 0, "eta_liquid"), (1 - w) * error_of(&t, 1, "eta_liquid")), 0,
            "N %zu: eta_liquid", SIZES[i]);
    }
    table_free(&t);
    const cph_estimate largest = measure(h, runs[0], CPH_LIQUID, CPH_ETA);
    compare_with(h, "the run with 4000 macroions", "4 standard errors, and 1/N of the value");
    for (size_t i = 1; i < CPH_COUNT(SIZES); i++)
        expect_sampled(h, measure(h, runs[i], CPH_LIQUID, CPH_ETA), largest.mean, largest.error,
                       largest.mean / (double)SIZES[i], "N %zu: eta_liquid", SIZES[i]);

    const cph_estimate large = measure(h, salt_free[0], CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
    const cph_estimate small = measure(h, salt_free[1], CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
    compare_with(h, "the same state with 3000 macroions",
                 "4 standard errors, and 1/N of the macroions' share, 1/41");
    expect_sampled(h, small, large.mean, large.error, 1.0 / 600 / 41,
                   "coupling 0.0222, eta 0.01, N 600: reduced_pressure");
    differ_from_paper(h,
                      "with the tail in the sampled energy, 600 macroions give the salt-free "
                      "pressure to %.0e, where the paper needed up to 8000.",
                      fabs(small.mean - large.mean) + hypot(small.error, large.error));
}

static cph_critical_points critical_points(cph_model model) {
    cph_theory *const theory = theory_of(model);
    cph_error error;
    cph_critical_points points;
    must(cph_theory_critical(theory, &points, &error), &error);
    cph_theory_free(theory);
    return points;
}

static cph_model weakened(cph_model model, bool by_radius, double factor) {
    model.radius *= by_radius ? factor : 1;
    model.valence /= by_radius ? 1 : factor;
    return model;
}

/* Returns the factor on the radius, or the divisor of the valence, at which the loop vanishes. */
static double check_weakening(harness *h, const paper_system *system, bool by_radius) {
    const cph_model model = model_of(system);
    double unstable = 1;
    double stable = 2;
    while (stable - unstable > 1e-3) {
        const double middle = (stable + unstable) / 2;
        if (critical_points(weakened(model, by_radius, middle)).has_upper)
            unstable = middle;
        else
            stable = middle;
    }
    const char *const what = by_radius ? "radius times" : "valence over";
    expect_between(h, stable, 1, 1.99, "Z %g: stable for the %s", model.valence, what);

    /* The last state to split is where the loop shrinks to a point. */
    const cph_state last = critical_points(weakened(model, by_radius, unstable)).upper;
    const double beyond = round(110 * stable) / 100;
    cph_settings settings = two_boxes(weakened(model, by_radius, beyond),
                                      round(1e4 * last.eta) / 1e4, round(last.salt), 500, 10000);
    settings.replicas = 2;
    expect_near(h, cph_run_phases(simulate(h, settings)), 1, 0, "Z %g: simulated phases, %s %g",
                model.valence, what, beyond);
    return stable;
}

void check_stabilization(harness *h) {
    for (const paper_system *system = PAPER_SYSTEMS; system < PAPER_SYSTEMS + SYSTEMS; system++) {
        compare_with(h, "the paper's claim",
                     "a factor under 2; simulated 10 % beyond the theory's threshold");
        const double radius = check_weakening(h, system, true);
        const double valence = check_weakening(h, system, false);
        differ_from_paper(h,
                          "for a = %g nm, Z = %g the \"small\" change is a radius %.0f %% larger, "
                          "or a valence %.0f %% smaller.",
                          system->radius, system->valence, 100 * (radius - 1),
                          100 * (1 - 1 / valence));
    }
}

/* A lattice with no surface or defect outlasts its melting point, so just below the criterion it
 * may do either. */
void check_freezing(harness *h) {
    const double superheating = 0.1;
    crystal_state states[CRYSTAL_STATES];
    crystal_states(h, states);
    compare_with(
        h, "the criterion eta (d/2a)^3 = 0.49, with 10 % below it allowed for superheating",
        "a fluid's Q6 and peak S(k)/N are of order 1/sqrt(N) and ln(N)/N; a crystal's of order 1");
    for (const crystal_state *s = states; s < states + CRYSTAL_STATES; s++) {
        const structure found = structure_of(simulate(h, s->settings));
        const double least = s->packing > CPH_FREEZING_PACKING ? 0.2 : -HUGE_VAL;
        const double most = s->packing < (1 - superheating) * CPH_FREEZING_PACKING ? 0.2 : HUGE_VAL;
        char state[64];
        snprintf(state, sizeof state, "Z %g, %s, eta %g, packing %.2f", s->settings.model.valence,
                 s->settings.start == CPH_START_FCC ? "fcc" : "bcc", s->settings.eta, s->packing);
        expect_between(h, found.order, least, most, "%s: Q6", state);
        expect_between(h, found.bragg, least, most, "%s: peak S(k)/N", state);
        if (s->packing < CPH_FREEZING_PACKING && found.order > 0.2)
            differ_from_paper(h,
                              "a lattice start already survives at eta (d/2a)^3 = %.2f, so the "
                              "criterion is no sharper than that.",
                              s->packing);
    }
}
