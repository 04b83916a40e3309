/* The routes to a phase diagram that improve on the variational theory. */
#include "checks/checks.h"

#include <stdio.h>
#include <stdlib.h>

static void expect_coexistence(harness *h, bool simulated, double liquid_error,
                               double vapor_error) {
    table t = reference("gibbs.tsv");
    cph_theory *theories[SYSTEMS];
    for (size_t i = 0; i < SYSTEMS; i++)
        theories[i] = simulated ? simulated_theory(&PAPER_SYSTEMS[i])
                                : theory_by(model_of(&PAPER_SYSTEMS[i]), CPH_THEORY_INTEGRAL);
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = gibbs_run(h, &t, row);
        cph_phase_pair pair;
        cph_error error;
        must(cph_theory_flash(theories[system_in(&t, row) - PAPER_SYSTEMS], settings.eta,
                              settings.salt, &pair, &error),
             &error);
        char state[64];
        describe_state(state, sizeof state, &settings);
        expect_near(h, pair.vapor.eta, cell(&t, row, "eta_vapor"),
                    vapor_error * cell(&t, row, "eta_vapor"), "%s: eta_vapor", state);
        expect_near(h, pair.liquid.eta, cell(&t, row, "eta_liquid"),
                    liquid_error * cell(&t, row, "eta_liquid"), "%s: eta_liquid", state);
    }
    for (size_t i = 0; i < SYSTEMS; i++)
        cph_theory_free(theories[i]);
    table_free(&t);
}

void check_integral(harness *h) {
    compare_with(h, "gibbs.tsv: the project's second implementation",
                 "the closure's known error: 0.5 % in the liquid, 4 % in the vapor");
    expect_coexistence(h, false, 0.005, 0.04);

    table t = reference("linse-molsim-gr.tsv");
    simulate_salt_free(h, &t);
    compare_with(h, "the integral equation's g(r)",
                 "4 standard errors, and the closure's error: 2 % of the first peak");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = salt_free_run(h, &t, row);
        const cph_run *const run = simulate(h, settings);
        const double from = cell(&t, row, "r_from");
        const double to = cell(&t, row, "r_to");
        expect_sampled(h, pair_distribution_between(run, from, to),
                       theory_between(settings.model, CPH_THEORY_INTEGRAL, settings.eta, from, to),
                       0, CLOSURE_ERROR * pair_distribution_between(run, 7, 8).mean,
                       "coupling %g: one box's g(r) from %g", cell(&t, row, "coupling"), from);
    }
    table_free(&t);
}

/* The stored runs must be what this build would compute. */
static void repeat_stored_runs(harness *h, const paper_system *system) {
    size_t count = 0;
    cph_surface_sample *const samples = stored_surface(system, &count);
    const size_t groups = samples[count - 1].group + 1;
    const size_t points = count / groups;
    const cph_surface_sample *const chosen = &samples[points - 10];
    double mean = 0;
    double variance = 0;
    for (const cph_surface_sample *s = chosen; s < samples + count; s += points) {
        mean += s->pair_pressure / (double)groups;
        variance += pow(s->pair_pressure_error / (double)groups, 2);
    }
    const cph_settings settings =
        one_box(model_of(system), chosen->eta, chosen->salt, (size_t)chosen->macroions, 2000);
    expect_sampled(h, measure(h, settings, CPH_ONLY_BOX, CPH_PAIR_PRESSURE), mean, sqrt(variance),
                   0, "Z %g, eta %.3g, salt %.4g: pair_pressure", system->valence, chosen->eta,
                   chosen->salt);
    free(samples);
}

static void compare_with_large_run(harness *h) {
    cph_theory *const theory = simulated_theory(&PAPER_SYSTEMS[1]);
    const cph_settings settings = large_gibbs_run(4000);
    cph_phase_pair best = {0};
    double errors[2] = {0};
    for (size_t variation = 0; cph_theory_vary(theory, variation); variation++) {
        cph_phase_pair pair;
        cph_error error;
        must(cph_theory_flash(theory, settings.eta, settings.salt, &pair, &error), &error);
        best = variation == 0 ? pair : best;
        errors[CPH_VAPOR] = hypot(errors[CPH_VAPOR], pair.vapor.eta - best.vapor.eta);
        errors[CPH_LIQUID] = hypot(errors[CPH_LIQUID], pair.liquid.eta - best.liquid.eta);
    }
    cph_theory_free(theory);
    compare_with(h, "the surface in data/computed, with its sampling and fitting errors",
                 STATISTICAL);
    expect_sampled(h, measure(h, settings, CPH_VAPOR, CPH_ETA), best.vapor.eta, errors[CPH_VAPOR],
                   0, "Gibbs run of 4000: eta_vapor");
    expect_sampled(h, measure(h, settings, CPH_LIQUID, CPH_ETA), best.liquid.eta,
                   errors[CPH_LIQUID], 0, "Gibbs run of 4000: eta_liquid");
}

void check_simulated(harness *h) {
    compare_with(h, "gibbs.tsv, against the surfaces in data/computed",
                 "what 500 macroions differ from many: 1 % in the liquid, and with its errors 10 % "
                 "in the vapor");
    expect_coexistence(h, true, 0.01, 0.1);
    compare_with(h, "data/computed: a regression baseline for the stored runs", STATISTICAL);
    for (size_t i = 0; i < SYSTEMS; i++)
        repeat_stored_runs(h, &PAPER_SYSTEMS[i]);
    if (h->level == FULL)
        compare_with_large_run(h);
}
