/* The simulation against other programs, and against its own error bars. */
#include "checks/checks.h"

#include <gsl/gsl_math.h>
#include <stdio.h>

enum { MOST_ROWS = 8 };

void check_hard_spheres(harness *h) {
    table t = reference("hard-spheres.tsv");
    cph_settings runs[MOST_ROWS] = {0};
    const size_t particles = 500;
    for (size_t row = 0; row < t.rows; row++)
        runs[row] = one_box(cph_model_in_water(1, 0), cell(&t, row, "rho_sigma3") * M_PI / 6, 0,
                            particles, h->level == FULL ? 40000 : 10000);
    simulate_all(h, runs, t.rows);
    compare_with(h, "hard-spheres.tsv: NIST, molecular dynamics",
                 "4 standard errors, the file's 3e-4, and 1/N for the finite box");
    for (size_t row = 0; row < t.rows; row++) {
        const double pressure = cell(&t, row, "beta_p_sigma3") / 8;
        expect_sampled(h, measure(h, runs[row], CPH_ONLY_BOX, CPH_PRESSURE), pressure, 0,
                       pressure * (3e-4 + 1 / (double)particles), "rho sigma^3 %g: pressure",
                       cell(&t, row, "rho_sigma3"));
    }
    const cph_settings densest = runs[t.rows - 1];
    differ_from_paper(h, "its pair pressure lacks the contact term, here %.0f %% of the pressure.",
                      100 * measure(h, densest, CPH_ONLY_BOX, CPH_CONTACT_PRESSURE).mean /
                          measure(h, densest, CPH_ONLY_BOX, CPH_PRESSURE).mean);
    table_free(&t);
}

static void expect_column(harness *h, const table *t, size_t row, const char *column,
                          cph_estimate measured, const char *state) {
    expect_sampled(h, measured, cell(t, row, column), error_of(t, row, column), 0, "%s: %s", state,
                   column);
}

void check_lammps(harness *h) {
    table t = reference("lammps-yukawa.tsv");
    cph_settings runs[MOST_ROWS] = {0};
    for (size_t row = 0; row < t.rows; row++)
        runs[row] = one_box(model_in(&t, row), cell(&t, row, "eta"), cell(&t, row, "salt"), 500,
                            h->level == FULL ? 30000 : 8000);
    simulate_all(h, runs, t.rows);
    compare_with(h, "lammps-yukawa.tsv: LAMMPS, molecular dynamics", STATISTICAL);
    for (size_t row = 0; row < t.rows; row++) {
        char state[64];
        snprintf(state, sizeof state, "a %.4g, Z %g", runs[row].model.radius,
                 runs[row].model.valence);
        expect_column(h, &t, row, "pair_energy",
                      measure(h, runs[row], CPH_ONLY_BOX, CPH_PAIR_ENERGY), state);
        expect_column(h, &t, row, "pair_pressure",
                      measure(h, runs[row], CPH_ONLY_BOX, CPH_PAIR_PRESSURE), state);
    }
    differ_from_paper(h,
                      "its virial sums every pair twice, which would make the first pair pressure "
                      "%.0f times too large.",
                      1 + measure(h, runs[0], CPH_ONLY_BOX, CPH_VIRIAL_PRESSURE).mean /
                              measure(h, runs[0], CPH_ONLY_BOX, CPH_PAIR_PRESSURE).mean);
    table_free(&t);
}

void check_one_box(harness *h) {
    table t = reference("one-box.tsv");
    simulate_salt_free(h, &t);
    compare_with(h,
                 "one-box.tsv: the project's second implementation, which omits the contact term",
                 STATISTICAL ", with the file's 1e-4");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_run *const run = simulate(h, salt_free_run(h, &t, row));
        cph_estimate reduced = cph_run_estimate(run, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
        reduced.mean *= 1 - cph_run_estimate(run, CPH_ONLY_BOX, CPH_CONTACT_PRESSURE).mean /
                                cph_run_estimate(run, CPH_ONLY_BOX, CPH_PRESSURE).mean;
        expect_sampled(h, reduced, cell(&t, row, "reduced_pressure"), 1e-4, 0,
                       "coupling %g, eta %g: simulation", cell(&t, row, "coupling"),
                       cell(&t, row, "eta"));
    }
    compare_with(h, "one-box.tsv: the project's second implementation", "the file's last digit");
    for (size_t row = 0; row < t.rows; row++)
        expect_near(h, state_at_salt(model_in(&t, row), cell(&t, row, "eta"), 0).reduced_pressure,
                    cell(&t, row, "variational"), 1e-6, "coupling %g, eta %g: theory",
                    cell(&t, row, "coupling"), cell(&t, row, "eta"));
    table_free(&t);
}

void expect_equilibrium(harness *h, const cph_run *run, const char *state) {
    static const cph_quantity EQUAL[] = {CPH_PRESSURE, CPH_MU_MACROION, CPH_MU_SALT};
    for (size_t i = 0; i < CPH_COUNT(EQUAL); i++) {
        const cph_estimate vapor = cph_run_estimate(run, CPH_VAPOR, EQUAL[i]);
        const cph_estimate liquid = cph_run_estimate(run, CPH_LIQUID, EQUAL[i]);
        expect_near(h, liquid.mean, vapor.mean, SIGMAS * (liquid.error + vapor.error), "%s: %s",
                    state, cph_quantity_name(EQUAL[i]));
    }
}

void describe_state(char *out, size_t size, const cph_settings *s) {
    snprintf(out, size, "Z %g, eta %g, salt %g, N %zu", s->model.valence, s->eta, s->salt,
             s->particles);
}

void expect_gibbs_row(harness *h, const table *t, size_t row, const cph_run *run) {
    char state[64];
    describe_state(state, sizeof state, cph_run_settings(run));
    expect_column(h, t, row, "eta_vapor", cph_run_estimate(run, CPH_VAPOR, CPH_ETA), state);
    expect_column(h, t, row, "eta_liquid", cph_run_estimate(run, CPH_LIQUID, CPH_ETA), state);
    expect_column(h, t, row, "salt_vapor", cph_run_estimate(run, CPH_VAPOR, CPH_SALT), state);
    expect_column(h, t, row, "salt_liquid", cph_run_estimate(run, CPH_LIQUID, CPH_SALT), state);
}

void check_gibbs(harness *h) {
    table t = reference("gibbs.tsv");
    simulate_gibbs(h, &t);
    compare_with(h, "gibbs.tsv: the project's second implementation", STATISTICAL);
    for (size_t row = 0; row < t.rows; row++)
        expect_gibbs_row(h, &t, row, simulate(h, gibbs_run(h, &t, row)));
    compare_with(h, "the vapor of the same run", BOTH_BOXES);
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = gibbs_run(h, &t, row);
        char state[64];
        describe_state(state, sizeof state, &settings);
        expect_equilibrium(h, simulate(h, settings), state);
    }
    table_free(&t);
}

static void expect_honest_error(harness *h, cph_settings settings, cph_side side,
                                cph_quantity quantity, const char *where) {
    const cph_estimate e = measure(h, settings, side, quantity);
    expect_near(h, e.scatter / (e.error * sqrt((double)settings.replicas)), 1, 0.3,
                "%s, %zu seeds: scatter over error of %s", where, settings.replicas,
                cph_quantity_name(quantity));
}

void check_error_bars(harness *h) {
    const bool full = h->level == FULL;
    cph_settings runs[] = {two_boxes(main_model(), 0.025, 200, full ? 250 : 100, 3000),
                           one_box(main_model(), 0.05, 180, full ? 250 : 64, 2000)};
    runs[0].replicas = runs[1].replicas = 80;
    simulate_all(h, runs, CPH_COUNT(runs));
    compare_with(h, "the standard deviation of the means of independent runs",
                 "30 %: four times the 8 % by which the scatter of 80 runs is uncertain");
    expect_honest_error(h, runs[1], CPH_ONLY_BOX, CPH_PAIR_ENERGY, "one box");
    expect_honest_error(h, runs[1], CPH_ONLY_BOX, CPH_PRESSURE, "one box");
    expect_honest_error(h, runs[1], CPH_ONLY_BOX, CPH_MU_MACROION, "one box");
    for (cph_side side = CPH_VAPOR; side <= CPH_LIQUID; side++) {
        static const cph_quantity SAMPLED[] = {CPH_ETA, CPH_SALT, CPH_PRESSURE, CPH_MU_MACROION};
        for (size_t i = 0; i < CPH_COUNT(SAMPLED); i++)
            expect_honest_error(h, runs[0], side, SAMPLED[i],
                                side == CPH_VAPOR ? "vapor" : "liquid");
    }
}
