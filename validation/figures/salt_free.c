/* The figures that compare with the primitive model. Their files hold one block for each curve. */
#include "figures/figures.h"
#include "output/run_text.h"
#include "support/gnuplot.h"

static text data_with_source(const char *users_file, const char *columns) {
    text data = {0};
    text_add(&data, "# Primitive model: ");
    text_add_on_one_line(&data, primitive_source(users_file));
    text_add(&data, "\n# %s\n", columns);
    return data;
}

static void define_curves(text *definitions, text *couplings, const char *users_file) {
    gnuplot_define(definitions, "couplings", text_string(couplings));
    gnuplot_define(definitions, "source", primitive_source(users_file));
    text_free(couplings);
}

static bool same_curve(const table *t, size_t a, size_t b) {
    return cell(t, a, "coupling") == cell(t, b, "coupling");
}

static bool starts_curve(const table *t, size_t row) {
    for (size_t earlier = 0; earlier < row; earlier++)
        if (same_curve(t, earlier, row))
            return false;
    return true;
}

/* The project's own primitive model, as a block of x, y and error for each coupling. */
static void write_own(const harness *h, const char *stem, const char *file, const char *y,
                      text *definitions) {
    table t = reference(file);
    text data = {0};
    text couplings = {0};
    const bool pairs = same_name(y, "g");
    text_add(&data, "# The project's own primitive model, 80 macroions\n# %s\t%s\terror",
             pairs ? "r" : "eta", y);
    for (size_t row = 0; row < t.rows; row++) {
        if (row == 0 || !same_curve(&t, row - 1, row)) {
            text_add(&data, row ? "\n\n" : "\n");
            text_add(&couplings, "%g ", cell(&t, row, "coupling"));
        }
        const double error = table_value(&t, row, "error");
        text_add(&data, "%g\t%g\t%g\n",
                 pairs ? (cell(&t, row, "r_from") + cell(&t, row, "r_to")) / 2
                       : cell(&t, row, "eta"),
                 cell(&t, row, y), isnan(error) ? 0 : error);
    }
    gnuplot_define(definitions, "own_couplings", couplings.bytes);
    write_data(h, stem, "own", &data);
    text_free(&couplings);
    table_free(&t);
}

void prepare_pair_distribution(harness *h, const char *stem, text *definitions) {
    table t = primitive_pairs(h);
    simulate_salt_free(h, &t);
    text primitive = data_with_source(h->users_pairs, "r\tg\terror");
    text simulated = {0};
    text couplings = {0};
    for (size_t first = 0; first < t.rows; first++) {
        if (!starts_state(&t, first))
            continue;
        text_add(&couplings, "%g ", cell(&t, first, "coupling"));
        write_pair_distribution(&simulated, simulate(h, salt_free_run(h, &t, first)), CPH_ONLY_BOX);
        for (size_t row = first; row < t.rows; row++)
            if (same_state(&t, first, row))
                text_add(&primitive, "%g\t%g\t%g\n",
                         (cell(&t, row, "r_from") + cell(&t, row, "r_to")) / 2, cell(&t, row, "g"),
                         error_of(&t, row, "g"));
        text_add(&primitive, "\n\n");
        text_add(&simulated, "\n\n");
    }
    write_own(h, stem, "primitive-gr.tsv", "g", definitions);
    write_data(h, stem, "primitive", &primitive);
    write_data(h, stem, "simulation", &simulated);
    define_curves(definitions, &couplings, h->users_pairs);
    table_free(&t);
}

static void add_theory_curve(text *out, cph_model model, double from, double to) {
    enum { POINTS = 60 };
    for (int i = 0; i <= POINTS; i++) {
        const double eta = from * pow(to / from, (double)i / POINTS);
        text_add(out, "%.6g\t%.8g\n", eta, state_at_salt(model, eta, 0).reduced_pressure);
    }
    text_add(out, "\n\n");
}

void prepare_pressure(harness *h, const char *stem, text *definitions) {
    table t = primitive_pressures(h);
    simulate_salt_free(h, &t);
    text points =
        data_with_source(h->users_pressure, "eta\tprimitive\terror\tone_component\terror");
    text theory = {0};
    text couplings = {0};
    text_add(&theory, "# Variational theory\n# eta\treduced_pressure\n");
    for (size_t first = 0; first < t.rows; first++) {
        if (!starts_curve(&t, first))
            continue;
        double least = 1;
        double most = 0;
        for (size_t row = first; row < t.rows; row++) {
            if (!same_curve(&t, first, row))
                continue;
            const double eta = cell(&t, row, "eta");
            const cph_estimate p =
                measure(h, salt_free_run(h, &t, row), CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
            text_add(&points, "%g\t%g\t%g\t%.7g\t%.2g\n", eta, cell(&t, row, "reduced_pressure"),
                     error_of(&t, row, "reduced_pressure"), p.mean, p.error);
            least = fmin(least, eta);
            most = fmax(most, eta);
        }
        text_add(&points, "\n\n");
        text_add(&couplings, "%g ", cell(&t, first, "coupling"));
        add_theory_curve(&theory, model_in(&t, first), 0.8 * least, 1.15 * most);
    }
    write_own(h, stem, "primitive-pressure.tsv", "reduced_pressure", definitions);
    write_data(h, stem, "points", &points);
    write_data(h, stem, "theory", &theory);
    define_curves(definitions, &couplings, h->users_pressure);
    table_free(&t);
}
