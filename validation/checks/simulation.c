/* The simulation against other programs, and its two boxes against each other. */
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
                            particles, h->level == FULL ? 40000 : 7000);
    simulate_all(h, runs, t.rows);
    compare_with(h, "hard-spheres.tsv: NIST, molecular dynamics",
                 "4 standard errors, the file's 3e-4, and 1/N for the finite box");
    for (size_t row = 0; row < t.rows; row++) {
        const double pressure = cell(&t, row, "beta_p_sigma3") / 8;
        const double excess = pressure - cell(&t, row, "rho_sigma3") / 8;
        const target wanted = {.value = pressure,
                               .bias = pressure * (3e-4 + 1 / (double)particles),
                               .cap = 0.005 * excess};
        expect_sampled(h, measure(h, runs[row], CPH_ONLY_BOX, CPH_PRESSURE), wanted,
                       "rho sigma^3 %g: pressure", cell(&t, row, "rho_sigma3"));
    }
    const cph_settings densest = runs[t.rows - 1];
    differ_from_paper(h, "its pair pressure lacks the contact term, here %.0f %% of the pressure.",
                      100 * measure(h, densest, CPH_ONLY_BOX, CPH_CONTACT_PRESSURE).mean /
                          measure(h, densest, CPH_ONLY_BOX, CPH_PRESSURE).mean);
    table_free(&t);
}

static void expect_column(harness *h, const table *t, size_t row, const char *column,
                          cph_estimate measured, const char *state) {
    expect_sampled(h, measured, target_in(t, row, column), "%s: %s", state, column);
}

void check_lammps(harness *h) {
    table t = reference("lammps-yukawa.tsv");
    cph_settings runs[MOST_ROWS] = {0};
    for (size_t row = 0; row < t.rows; row++)
        runs[row] = one_box(model_in(&t, row), cell(&t, row, "eta"), cell(&t, row, "salt"), 500,
                            h->level == FULL ? 30000 : 2000);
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

cph_estimate pressure_without_contact(harness *h, const table *t, size_t row) {
    const cph_run *const run = simulate(h, salt_free_run(h, t, row));
    cph_estimate reduced = cph_run_estimate(run, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
    reduced.mean *= 1 - cph_run_estimate(run, CPH_ONLY_BOX, CPH_CONTACT_PRESSURE).mean /
                            cph_run_estimate(run, CPH_ONLY_BOX, CPH_PRESSURE).mean;
    return reduced;
}

void check_one_box(harness *h) {
    table t = reference("one-box.tsv");
    simulate_salt_free(h, &t);
    compare_with(h,
                 "one-box.tsv: the project's second implementation, which omits the contact term",
                 STATISTICAL ", with the file's 1e-4");
    for (size_t row = 0; row < t.rows; row++)
        expect_sampled(
            h, pressure_without_contact(h, &t, row),
            (target){.value = cell(&t, row, "reduced_pressure"), .error = 1e-4, .cap = 1e-4},
            "coupling %g, eta %g: simulation", cell(&t, row, "coupling"), cell(&t, row, "eta"));
    compare_with(h, "one-box.tsv: the project's second implementation", "the file's last digit");
    for (size_t row = 0; row < t.rows; row++)
        expect_near(h, state_at_salt(model_in(&t, row), cell(&t, row, "eta"), 0).reduced_pressure,
                    cell(&t, row, "variational"), 1e-6, "coupling %g, eta %g: theory",
                    cell(&t, row, "coupling"), cell(&t, row, "eta"));
    table_free(&t);
}

void expect_equilibrium(harness *h, const cph_settings *runs, size_t count, double pressure_cap) {
    char state[64];
    compare_with(h,
                 "zero, for one box less the other in the same cycle; n is the liquid's macroions",
                 "4 standard errors");
    for (const cph_settings *s = runs; s < runs + count; s++) {
        const double ideal = measure(h, *s, CPH_LIQUID, CPH_IDEAL_PRESSURE).mean;
        const box_balance *const balance = balance_of(h, *s);
        cph_estimate osmotic = balance_estimate(balance, OSMOTIC_GAP);
        osmotic.mean /= ideal;
        osmotic.error /= ideal;
        describe_state(state, sizeof state, s);
        expect_sampled(h, osmotic, (target){.cap = pressure_cap}, "%s: pressure, in n kT", state);
        expect_sampled(h, balance_estimate(balance, MU_SALT_GAP), (target){.cap = 1e-4},
                       "%s: mu_salt", state);
    }
    compare_with(h, "the vapor of the same run",
                 "4 times the sum of the two errors, which may be anticorrelated");
    for (const cph_settings *s = runs; s < runs + count; s++) {
        const cph_estimate vapor = measure(h, *s, CPH_VAPOR, CPH_MU_MACROION);
        cph_estimate liquid = measure(h, *s, CPH_LIQUID, CPH_MU_MACROION);
        liquid.error += vapor.error;
        describe_state(state, sizeof state, s);
        expect_sampled(h, liquid, (target){.value = vapor.mean, .cap = 0.1}, "%s: mu_macroion",
                       state);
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
    cph_settings runs[MOST_ROWS];
    for (size_t row = 0; row < t.rows; row++)
        runs[row] = gibbs_run(h, &t, row);
    expect_equilibrium(h, runs, t.rows, 0.005);
    table_free(&t);
}
