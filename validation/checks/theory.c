/* The theory against a separate implementation of it. */
#include "checks/checks.h"

#include <stdio.h>

#define SEPARATE "the project's second implementation"

static void expect_cell(harness *h, const table *t, size_t row, const char *column, double measured,
                        double accuracy, const char *state) {
    const double expected = cell(t, row, column);
    expect_near(h, measured, expected, accuracy * fabs(expected), "a %.4g, Z %g, %s: %s",
                cell(t, row, "radius"), cell(t, row, "valence"), state, column);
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

void check_nonlinear_states(harness *h) {
    table t = reference("nonlinear-states.tsv");
    compare_with(h, "nonlinear-states.tsv: " SEPARATE,
                 "the file's stated accuracy: 1e-5 relative, and 2e-4 in the osmotic pressure");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_model model = with_screening(model_in(&t, row), CPH_NONLINEAR);
        const cph_state s = state_at_salt(model, cell(&t, row, "eta"), cell(&t, row, "salt"));
        cph_volume_energy parts;
        cph_error error;
        must(cph_nonlinear_parts(&model, s.eta, s.salt, &parts, &error), &error);
        char state[32];
        snprintf(state, sizeof state, "eta %g", s.eta);
        expect_cell(h, &t, row, "kappa_a", s.kappa_a, 1e-5, state);
        expect_cell(h, &t, row, "pair_valence", s.pair_valence, 1e-5, state);
        expect_cell(h, &t, row, "f_ions", parts.f_ions, 1e-5, state);
        expect_cell(h, &t, row, "u_sphere", parts.u_sphere, 1e-5, state);
        expect_cell(h, &t, row, "f_excess", s.f_excess, 1e-5, state);
        expect_cell(h, &t, row, "fugacity", s.fugacity, 1e-5, state);
        expect_cell(h, &t, row, "reservoir", s.reservoir, 1e-5, state);
        expect_cell(h, &t, row, "pressure", s.pressure, 1e-5, state);
        expect_cell(h, &t, row, "osmotic_pressure", s.osmotic_pressure, 2e-4, state);
    }
    table_free(&t);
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
