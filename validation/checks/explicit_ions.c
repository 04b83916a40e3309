/* The project's own primitive model and cell model. */
#include "checks/checks.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

static cph_settings primitive_run(const harness *h, const table *t, size_t row) {
    const double eta = cell(t, row, "eta");
    cph_settings settings = cph_settings_default(CPH_PRIMITIVE, model_in(t, row), eta, 0);
    settings.equilibrate = eta < 0.08 ? 400 : 1500; /* crowded macroions relax slowly */
    settings.cycles = h->level == FULL && eta == 0.01 ? 4000 : eta < 0.08 ? 1000 : 2000;
    /* At weak coupling dense macroions touch, and the pressure follows their slow diffusion. */
    if (cell(t, row, "coupling") < 0.05 && eta > 0.03)
        settings.cycles = 3000;
    return settings;
}

/* A user's state may be anywhere, so its run finds its own length. */
static cph_settings users_run(const table *t, size_t row) {
    cph_settings settings =
        cph_settings_default(CPH_PRIMITIVE, model_in(t, row), cell(t, row, "eta"), 0);
    if (has_column(t, "macroions"))
        settings.particles = (size_t)fmin(fmax(cell(t, row, "macroions"), 0), CPH_MAX_PARTICLES);
    settings.precision = 0.01;
    settings.cycles = 20000;
    return settings;
}

static cph_settings run_for(const harness *h, const char *users_file, const table *t, size_t row) {
    return users_file ? users_run(t, row) : primitive_run(h, t, row);
}

/* Of the project's own table, the quick level takes one volume fraction at each coupling. */
static bool is_run(const harness *h, size_t row) {
    return h->users_pressure || h->level == FULL || row % 4 == row / 4 % 4;
}

void expect_explicit_pairs(harness *h, const table *t, size_t row) {
    const double from = cell(t, row, "r_from");
    const cph_run *const run = simulate(h, run_for(h, h->users_pairs, t, row));
    expect_sampled(h, pair_distribution_between(run, from, cell(t, row, "r_to")), cell(t, row, "g"),
                   error_of(t, row, "g"), cell(t, row, "g") < 0.01 ? 0.005 : 0,
                   "coupling %g, eta %g: g(r) from %g", cell(t, row, "coupling"),
                   cell(t, row, "eta"), from);
}

void expect_explicit_state(harness *h, const table *t, size_t row) {
    static const cph_quantity COMPARED[] = {CPH_REDUCED_PRESSURE, CPH_ENERGY};
    for (size_t q = 0; q < CPH_COUNT(COMPARED); q++) {
        const char *const name = cph_quantity_name(COMPARED[q]);
        if (has_column(t, name))
            expect_sampled(
                h, measure(h, run_for(h, h->users_pressure, t, row), CPH_ONLY_BOX, COMPARED[q]),
                cell(t, row, name), error_of(t, row, name), 0, "coupling %g, eta %g: %s",
                cell(t, row, "coupling"), cell(t, row, "eta"), name);
    }
}

static void compare_pairs(harness *h) {
    table t = primitive_pairs(h);
    compare_with(h, primitive_source(h->users_pairs), PAIRS_STATISTICAL);
    for (size_t row = 0; row < t.rows; row++)
        expect_explicit_pairs(h, &t, row);
    table_free(&t);
}

void check_explicit_ions(harness *h) {
    table t = primitive_pressures(h);
    cph_settings *const runs = allocate(t.rows, sizeof *runs);
    size_t count = 0;
    for (size_t row = 0; row < t.rows; row++)
        if (is_run(h, row))
            runs[count++] = run_for(h, h->users_pressure, &t, row);
    simulate_all(h, runs, count);
    free(runs);
    compare_with(h, primitive_source(h->users_pressure), STATISTICAL);
    for (size_t row = 0; row < t.rows; row++)
        if (is_run(h, row))
            expect_explicit_state(h, &t, row);
    table_free(&t);
    if (h->level == FULL || h->users_pairs)
        compare_pairs(h);
}

/* The anions are the macroions, of valence 1. The file's header gives the two lengths, in nm. */
static cph_settings electrolyte_run(const harness *h, double molar) {
    cph_model model = cph_model_in_water(0.425 / 2, 1);
    model.bjerrum = 0.71;
    const double eta = 1e6 * molar * CPH_MICROMOLAR * 4 * M_PI / 3 * pow(model.radius, 3);
    cph_settings settings = cph_settings_default(CPH_PRIMITIVE, model, eta, 0);
    settings.ion_radius = model.radius;
    settings.particles = 100;
    settings.equilibrate = 300;
    settings.cycles = h->level == FULL ? 30000 : 5000;
    settings.replicas = 2;
    return settings;
}

/* The source's Bjerrum length is 0.71 or 0.714 nm. The energy goes as at most its power 3/2. */
void check_electrolyte(harness *h) {
    static const cph_quantity COMPARED[] = {CPH_ENERGY, CPH_REDUCED_PRESSURE};
    table t = reference("electrolyte-rasaiah.tsv");
    compare_with(h, "electrolyte-rasaiah.tsv: published Monte Carlo results",
                 STATISTICAL ", and what the source's two Bjerrum lengths differ by");
    for (size_t row = 0; row < t.rows; row++) {
        const double molar = cell(&t, row, "concentration");
        const double ambiguity = 1.5 * (0.714 / 0.71 - 1) * fabs(cell(&t, row, "energy"));
        for (size_t q = 0; (h->level == FULL || row == 1) && q < CPH_COUNT(COMPARED); q++) {
            const char *const name = cph_quantity_name(COMPARED[q]);
            expect_sampled(h, measure(h, electrolyte_run(h, molar), CPH_ONLY_BOX, COMPARED[q]),
                           cell(&t, row, name), error_of(&t, row, name),
                           COMPARED[q] == CPH_ENERGY ? ambiguity : ambiguity / 3, "%g M: %s", molar,
                           name);
        }
    }
    table_free(&t);
}

static void compare_cell_in_salt(harness *h) {
    static const char *const NAMES[] = {"effective_valence", "kappa_a", "pressure",
                                        "osmotic_pressure"};
    static const double POWERS[] = {1, 1, 1, 2};
    table t = reference("cell-polypbren.tsv");
    compare_with(h, "cell-polypbren.tsv: computed with polypbren",
                 "the file's 3e-4; twice that in the osmotic pressure, which goes as the square of "
                 "the effective valence");
    for (size_t row = 0; row < t.rows; row++) {
        cph_model model = model_in(&t, row);
        model.bjerrum = cell(&t, row, "bjerrum");
        cph_cell c;
        cph_error error;
        must(cph_cell_at_fugacity(&model, cell(&t, row, "eta"), cell(&t, row, "fugacity"), &c,
                                  &error),
             &error);
        const double values[] = {c.effective_valence, c.kappa_a, c.pressure, c.osmotic_pressure};
        for (size_t i = 0; i < CPH_COUNT(NAMES); i++)
            expect_near(h, values[i], cell(&t, row, NAMES[i]),
                        POWERS[i] * 3e-4 * cell(&t, row, NAMES[i]), "Z %g, eta %g: %s",
                        model.valence, c.eta, NAMES[i]);
    }
    table_free(&t);
}

void check_cell(harness *h) {
    compare_cell_in_salt(h);
    table t = reference("one-box.tsv");
    compare_with(h, "one-box.tsv: the project's second implementation",
                 "1e-6, the file's stated accuracy");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_model model = model_in(&t, row);
        const double eta = cell(&t, row, "eta");
        expect_near(h, salt_free_cell(model, eta).pressure * 4 * M_PI / (3 * eta * model.valence),
                    cell(&t, row, "cell"), 1e-6, "coupling %g, eta %g: counterion pressure",
                    cell(&t, row, "coupling"), eta);
    }
    table_free(&t);
}
