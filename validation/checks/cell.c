/* The Poisson-Boltzmann cell against other programs. */
#include "checks/checks.h"

#include <gsl/gsl_math.h>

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
