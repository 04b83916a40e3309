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

static cph_settings run_with(cph_screening_model screening, const harness *h, const table *t,
                             size_t row) {
    return (screening == CPH_NONLINEAR ? nonlinear_run : salt_free_run)(h, t, row);
}

/* A figure with nonlinear screening also has the paper's curves, to compare with. */
static void write_companion(const harness *h, const char *stem, cph_screening_model screening,
                            text *paper, text *definitions) {
    text_add(definitions, "nonlinear = %d\n", screening == CPH_NONLINEAR);
    if (screening == CPH_NONLINEAR)
        write_data(h, stem, "paper", paper);
    text_free(paper);
}

static void prepare_pairs_with(cph_screening_model screening, harness *h, const char *stem,
                               text *definitions) {
    table t = primitive_pairs(h);
    simulate_salt_free(h, &t);
    if (screening == CPH_NONLINEAR)
        simulate_nonlinear(h, &t);
    text paper = {0};
    text primitive = data_with_source(h->users_pairs, "r\tg\terror");
    text simulated = {0};
    text couplings = {0};
    for (size_t first = 0; first < t.rows; first++) {
        if (!starts_state(&t, first))
            continue;
        text_add(&couplings, "%g ", cell(&t, first, "coupling"));
        write_pair_distribution(&simulated, simulate(h, run_with(screening, h, &t, first)),
                                REDUCED_UNITS, CPH_ONLY_BOX);
        write_pair_distribution(&paper, simulate(h, salt_free_run(h, &t, first)), REDUCED_UNITS,
                                CPH_ONLY_BOX);
        text_add(&paper, "\n\n");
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
    write_companion(h, stem, screening, &paper, definitions);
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

static void prepare_pressure_with(cph_screening_model screening, harness *h, const char *stem,
                                  text *definitions) {
    table t = primitive_pressures(h);
    (screening == CPH_NONLINEAR ? simulate_nonlinear : simulate_salt_free)(h, &t);
    text paper = {0};
    text_add(&paper, "# Variational theory, with linear screening\n# eta\treduced_pressure\n");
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
                measure(h, run_with(screening, h, &t, row), CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
            text_add(&points, "%g\t%g\t%g\t%.7g\t%.2g\n", eta, cell(&t, row, "reduced_pressure"),
                     error_of(&t, row, "reduced_pressure"), p.mean, p.error);
            least = fmin(least, eta);
            most = fmax(most, eta);
        }
        text_add(&points, "\n\n");
        text_add(&couplings, "%g ", cell(&t, first, "coupling"));
        add_theory_curve(&theory, with_screening(model_in(&t, first), screening), 0.8 * least,
                         1.15 * most);
        add_theory_curve(&paper, model_in(&t, first), 0.8 * least, 1.15 * most);
    }
    write_own(h, stem, "primitive-pressure.tsv", "reduced_pressure", definitions);
    write_data(h, stem, "points", &points);
    write_data(h, stem, "theory", &theory);
    write_companion(h, stem, screening, &paper, definitions);
    define_curves(definitions, &couplings, h->users_pressure);
    table_free(&t);
}

void prepare_pair_distribution(harness *h, const char *stem, text *definitions) {
    prepare_pairs_with(CPH_LINEAR, h, stem, definitions);
}

void prepare_pressure(harness *h, const char *stem, text *definitions) {
    prepare_pressure_with(CPH_LINEAR, h, stem, definitions);
}

void prepare_nonlinear_pairs(harness *h, const char *stem, text *definitions) {
    prepare_pairs_with(CPH_NONLINEAR, h, stem, definitions);
}

void prepare_nonlinear_pressure(harness *h, const char *stem, text *definitions) {
    prepare_pressure_with(CPH_NONLINEAR, h, stem, definitions);
}
