/* Figures that the paper does not have. */
#include "figures/figures.h"
#include "output/phase_plot.h"

#include <stdlib.h>

void prepare_model_error(harness *h, const char *stem, text *definitions) {
    table t = reference("primitive-pressure.tsv");
    simulate_salt_free(h, &t);
    text map = {0};
    text_add(&map,
             "# One-component simulation against the project's own primitive model, valence 40\n"
             "# coupling\teta\tpercent_error\terror\tcell_percent_error\n");
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = salt_free_run(h, &t, row);
        const double primitive = cell(&t, row, "reduced_pressure");
        const double ratio =
            measure(h, settings, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE).mean / primitive;
        text_add(&map, "%g\t%g\t%.3f\t%.3f\t%.3f\n", cell(&t, row, "coupling"), settings.eta,
                 100 * (ratio - 1), 100 * ratio * error_of(&t, row, "reduced_pressure") / primitive,
                 100 * (cell_reduced_pressure(settings.model, settings.eta) / primitive - 1));
    }
    text_add(definitions, "valence = %g\n", model_in(&t, 0).valence);
    table_free(&t);
    write_data(h, stem, "map", &map);
}

static void add_binodal(text *out, cph_theory *theory) {
    enum { POINTS = 100 };
    cph_phase_pair *const pairs = allocate(POINTS, sizeof *pairs);
    cph_critical_points critical;
    cph_error error;
    size_t found = 0;
    must(cph_theory_curve(theory, CPH_BINODAL, POINTS, pairs, &found, &error), &error);
    must(cph_theory_critical(theory, &critical, &error), &error);
    add_phase_loop(out, pairs, found, &critical);
    text_add(out, "\n\n");
    free(pairs);
    cph_theory_free(theory);
}

void prepare_routes(harness *h, const char *stem, text *definitions) {
    text curves = {0};
    text points = {0};
    text_add(&curves, "# Binodals: variational, integral and simulated, for each system\n# "
                      "eta\tsalt\tfugacity\n");
    text_add(&points, "# Gibbs ensemble, for each system\n# eta\tsalt\teta_error\n");
    simulate_phase_diagrams(h);
    for (size_t s = 0; s < SYSTEMS; s++) {
        const paper_system *const system = &PAPER_SYSTEMS[s];
        add_binodal(&curves, theory_of(model_of(system)));
        add_binodal(&curves, theory_by(model_of(system), CPH_THEORY_INTEGRAL));
        add_binodal(&curves, simulated_theory(system));
        for (size_t i = 0; i < 2 * (size_t)TIE_LINES; i++) {
            const cph_settings settings = phase_diagram_run(h, system, system->split[i / 2]);
            const cph_estimate eta = measure(h, settings, (cph_side)(i % 2), CPH_ETA);
            text_add(&points, "%.6g\t%.6g\t%.2g\n", eta.mean,
                     measure(h, settings, (cph_side)(i % 2), CPH_SALT).mean,
                     isnan(eta.error) ? 0 : eta.error);
        }
        text_add(&points, "\n\n");
        text_add(definitions, "radius%zu = %g; valence%zu = %g\n", s, system->radius, s,
                 system->valence);
    }
    write_data(h, stem, "binodals", &curves);
    write_data(h, stem, "gibbs", &points);
}
