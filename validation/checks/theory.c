/* The theory against a separate implementation of it. */
#include "checks/checks.h"
#include "real_samples.h"

#include <gsl/gsl_math.h>
#include <stdio.h>
#include <string.h>

#define SEPARATE "the project's second implementation"

static void expect_cell(harness *h, const table *t, size_t row, const char *column, double measured,
                        double accuracy, const char *state) {
    const double expected = cell(t, row, column);
    const double valence = fabs(cell(t, row, has_column(t, "valence") ? "valence" : "charge"));
    expect_near(h, measured, expected, accuracy * fabs(expected), "a %.4g, Z %g, %s: %s",
                cell(t, row, "radius"), valence, state, column);
}

void check_theory_states(harness *h) {
    table t = reference("theory-states.tsv");
    compare_with(h, "theory-states.tsv: " SEPARATE, "1e-7 relative, the file's stated accuracy");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_state s =
            state_at_salt(model_in(&t, row), cell(&t, row, "eta"), cell(&t, row, "salt"));
        char state[32];
        snprintf(state, sizeof state, "eta %g", s.eta);
        expect_cell(h, &t, row, "kappa_a", s.kappa_a, 1e-7, state);
        expect_cell(h, &t, row, "diameter_ratio", s.diameter_ratio, 1e-7, state);
        expect_cell(h, &t, row, "f_excess", s.f_excess, 1e-7, state);
        expect_cell(h, &t, row, "pressure", s.pressure, 1e-7, state);
        expect_cell(h, &t, row, "mu_macroion", s.mu_macroion, 1e-7, state);
        if (s.salt > 0)
            expect_cell(h, &t, row, "mu_salt", s.mu_salt, 1e-7, state);
    }
    table_free(&t);
}

static double ph_in(const table *t, size_t row) {
    const bool has_none = strcmp(t->row[row].cell[table_column(t, "ph", 0)], "NA") == 0;
    return has_none ? 0 : cell(t, row, "ph");
}

/* The file gives a reservoir by its ions. These are the salts that a user would name for it. */
static real_sample sample_in_row(const table *t, size_t row, double *reservoir) {
    const double ph = ph_in(t, row);
    const double calcium = cell(t, row, "res_+2");
    const double sulfate = cell(t, row, "res_-2");
    /* Water's ions, with the acid or base, add this to those of either sign. */
    const double of_water = ph > 0 ? 1e6 * pow(10, -fmin(ph, 14 - ph)) : 0;
    *reservoir = sulfate > 0 ? sulfate : cell(t, row, "res_+1") - of_water;
    return (real_sample){.radius = cell(t, row, "radius"),
                         .charge = cell(t, row, "charge"),
                         .ion_radius = cell(t, row, "ion_radius"),
                         .electrolyte = sulfate > 0 ? "Na2SO4" : "NaCl",
                         .background = {{"CaCl2", calcium}},
                         .ph = ph,
                         .surface = ph > 0 ? "silica" : NULL};
}

static void expect_dialyzed_states(harness *h) {
    static const struct {
        const char *column;
        double valence;
    } HELD[] = {{"held_+1", 1}, {"held_+2", 2}, {"held_-1", -1}, {"held_-2", -2}};
    table t = reference("dialyzed-states.tsv");
    const double accuracy = 2e-5;
    compare_with(h, "dialyzed-states.tsv: " SEPARATE, "2e-5 relative, the file's stated accuracy");
    for (size_t row = 0; row < t.rows; row++) {
        double reservoir = 0;
        const real_sample sample = sample_in_row(&t, row, &reservoir);
        const state_and_ions found = dialyzed_state(&sample, cell(&t, row, "eta"), reservoir);
        const cph_state *const s = &found.state;
        char state[48];
        snprintf(state, sizeof state, "row %zu", row + 1);
        expect_cell(h, &t, row, "kappa_a", s->kappa_a, accuracy, state);
        expect_cell(h, &t, row, "pair_valence", s->pair_valence, accuracy, state);
        expect_cell(h, &t, row, "osmotic_pressure", s->osmotic_pressure, accuracy, state);
        if (sample.surface)
            expect_cell(h, &t, row, "charge", s->charge, accuracy, state);
        for (size_t i = 0; i < CPH_COUNT(HELD); i++)
            if (cell(&t, row, HELD[i].column) > 0)
                expect_cell(h, &t, row, HELD[i].column,
                            held_of_valence(&found.ions, HELD[i].valence), accuracy, state);
    }
    table_free(&t);
}

static void expect_salt_free_state(harness *h, const table *t, size_t row, const cph_model *model,
                                   const cph_state *s) {
    cph_volume_energy parts;
    cph_error error;
    must(cph_nonlinear_parts(model, s->eta, 0, &parts, &error), &error);
    const char *const state = "no salt";
    expect_cell(h, t, row, "kappa_a", s->kappa_a, 1e-5, state);
    expect_cell(h, t, row, "pair_valence", s->pair_valence, 1e-5, state);
    expect_cell(h, t, row, "f_ions", parts.f_ions, 1e-5, state);
    expect_cell(h, t, row, "u_sphere", parts.u_sphere, 1e-5, state);
    expect_cell(h, t, row, "f_excess", s->f_excess, 1e-5, state);
    expect_cell(h, t, row, "pressure", s->pressure, 1e-5, state);
}

static void show_shift(harness *h, const table *t, size_t row, const char *column, double now) {
    show(h, now / cell(t, row, column) - 1, "a %.4g, Z %g, eta %g: %s / the earlier model's - 1",
         cell(t, row, "radius"), cell(t, row, "valence"), cell(t, row, "eta"), column);
}

/* This file has the ions' correlation to first order at a fixed amount of salt, as release 0.2.0
 * did. Without salt that is the same model. */
static void compare_with_earlier_model(harness *h) {
    table t = reference("nonlinear-states.tsv");
    compare_with(h, "nonlinear-states.tsv: " SEPARATE, "1e-5 relative, the file's stated accuracy");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_model model = with_screening(model_in(&t, row), CPH_NONLINEAR);
        const cph_state s = state_at_salt(model, cell(&t, row, "eta"), cell(&t, row, "salt"));
        if (s.salt == 0) {
            expect_salt_free_state(h, &t, row, &model, &s);
            continue;
        }
        show_shift(h, &t, row, "kappa_a", s.kappa_a);
        show_shift(h, &t, row, "pair_valence", s.pair_valence);
        show_shift(h, &t, row, "f_excess", s.f_excess);
        show_shift(h, &t, row, "fugacity", s.fugacity);
        show_shift(h, &t, row, "osmotic_pressure", s.osmotic_pressure);
    }
    table_free(&t);
}

void check_nonlinear_states(harness *h) {
    expect_dialyzed_states(h);
    compare_with_earlier_model(h);
}

void check_theory_binodal(harness *h) {
    table t = reference("theory-binodal.tsv");
    compare_with(h, "theory-binodal.tsv: " SEPARATE, "1e-6 relative, the file's stated accuracy");
    for (size_t row = 0; row < t.rows; row++) {
        cph_theory *const theory = theory_of(model_in(&t, row));
        const double fugacity = cell(&t, row, "fugacity");
        cph_error error;
        cph_phase_pair pair;
        must(cph_theory_boundary(theory, CPH_BINODAL, fugacity, &pair, &error), &error);
        cph_theory_free(theory);
        char state[32];
        snprintf(state, sizeof state, "fugacity %g", fugacity);
        expect_cell(h, &t, row, "eta_vapor", pair.vapor.eta, 1e-6, state);
        expect_cell(h, &t, row, "eta_liquid", pair.liquid.eta, 1e-6, state);
        expect_cell(h, &t, row, "salt_vapor", pair.vapor.salt, 1e-6, state);
        expect_cell(h, &t, row, "salt_liquid", pair.liquid.salt, 1e-6, state);
    }
    table_free(&t);
}

void check_theory_critical(harness *h) {
    table t = reference("theory-critical.tsv");
    compare_with(h, "theory-critical.tsv: " SEPARATE,
                 "the file's stated accuracy: 1e-4 in fugacity, 1e-3 in eta");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_model model = model_in(&t, row);
        const cph_critical_points points = critical_points(model);
        const char *const which = t.row[row].cell[table_column(&t, "point", 0)];
        const bool upper = same_name(which, "upper");
        const cph_state *const point = upper ? &points.upper : &points.lower;
        expect_cell(h, &t, row, "eta", point->eta, 1e-3, which);
        expect_cell(h, &t, row, "fugacity", point->fugacity, 1e-4, which);
        if (!upper)
            differ_from_paper(
                h,
                "for a = %g nm, Z = %g the binodal also closes below, at %.3g uM of "
                "salt. Its Z lambda_B / a is %.1f; the paper swaps the two systems' values.",
                model.radius, model.valence, point->salt, cph_model_charge_strength(&model));
    }
    table_free(&t);
}
