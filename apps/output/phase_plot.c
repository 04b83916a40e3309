#include "output/phase_plot.h"

#include "output/run_text.h"
#include "support/files.h"
#include "support/gnuplot.h"

#include <math.h>
#include <stdlib.h>

enum { CURVE_POINTS = 200, TIE_LINES = 9 };

static void add_point(text *out, phase_point p) {
    text_add(out, "%.8g\t%.8g\t%.3g\t%.3g\n", p.eta, p.salt, isnan(p.eta_error) ? 0 : p.eta_error,
             isnan(p.salt_error) ? 0 : p.salt_error);
}

void panel_add_tie_line(phase_panel *panel, phase_point vapor, phase_point liquid) {
    add_point(&panel->coexisting, vapor);
    add_point(&panel->coexisting, liquid);
    text_add(&panel->coexisting, "\n");
    panel->tie_lines++;
}

void panel_add_uniform(phase_panel *panel, double eta, double salt) {
    text_add(&panel->uniform, "%.8g\t%.8g\n", eta, salt);
    panel->uniform_states++;
}

static void add_state(text *out, const cph_state *state) {
    text_add(out, "%.8g\t%.8g\t%.8g\n", state->eta, state->salt, state->fugacity);
}

void add_phase_loop(text *out, const cph_phase_pair *pairs, size_t count,
                    const cph_critical_points *critical) {
    if (critical->has_lower)
        add_state(out, &critical->lower);
    for (size_t i = 0; i < count; i++)
        add_state(out, &pairs[i].vapor);
    if (critical->has_upper)
        add_state(out, &critical->upper);
    for (size_t i = count; i-- > 0;)
        add_state(out, &pairs[i].liquid);
    if (critical->has_lower)
        add_state(out, &critical->lower);
}

static void add_tie_lines(text *out, const cph_phase_pair *pairs, size_t count) {
    for (size_t i = 0, drawn = 0; i < count; i++) {
        const double wanted = pairs[count - 1].vapor.fugacity * ((double)drawn + 0.6) / TIE_LINES;
        if (pairs[i].vapor.fugacity >= wanted) {
            add_state(out, &pairs[i].vapor);
            add_state(out, &pairs[i].liquid);
            text_add(out, "\n");
            drawn++;
        }
    }
}

enum { BINODAL_FILE, SPINODAL_FILE, TIES_FILE, CRITICAL_FILE, THEORY_FILES };

static bool trace_theory(const cph_model *model, text *files, size_t *found, cph_error *error) {
    cph_theory *theory = NULL;
    cph_critical_points critical;
    cph_phase_pair *const pairs = allocate(CURVE_POINTS, sizeof *pairs);
    bool good = cph_theory_create(model, CPH_THEORY_VARIATIONAL, &theory, error) == CPH_OK &&
                cph_theory_critical(theory, &critical, error) == CPH_OK &&
                cph_theory_curve(theory, CPH_SPINODAL, CURVE_POINTS, pairs, found, error) == CPH_OK;
    if (good) {
        add_phase_loop(&files[SPINODAL_FILE], pairs, *found, &critical);
        good = cph_theory_curve(theory, CPH_BINODAL, CURVE_POINTS, pairs, found, error) == CPH_OK;
    }
    if (good) {
        add_phase_loop(&files[BINODAL_FILE], pairs, *found, &critical);
        add_tie_lines(&files[TIES_FILE], pairs, *found);
        add_phase_loop(&files[CRITICAL_FILE], pairs, 0, &critical);
    }
    free(pairs);
    cph_theory_free(theory);
    return good;
}

static bool write_part(const char *folder, const char *stem, const char *part, const char *header,
                       const text *rows, cph_error *error) {
    text contents = {0};
    text_add(&contents, "%s%s", header, text_string(rows));
    const path name = path_in(".", "%s-%s.tsv", stem, part);
    const bool written = write_text(folder, name.text, &contents, error);
    text_free(&contents);
    return written;
}

bool panel_write(phase_panel *panel, const cph_model *model, const char *folder, const char *stem,
                 size_t index, text *definitions, cph_error *error) {
    static const char *const PARTS[THEORY_FILES] = {"binodal", "spinodal", "ties", "critical"};
    text theory[THEORY_FILES] = {{0}};
    size_t found = 0;
    bool good = trace_theory(model, theory, &found, error);
    for (size_t i = 0; i < THEORY_FILES; i++) {
        good = good &&
               write_part(folder, stem, PARTS[i],
                          "# Variational theory; salt and fugacity in uM.\n# eta\tsalt\tfugacity\n",
                          &theory[i], error);
        text_free(&theory[i]);
    }
    good = good &&
           write_part(
               folder, stem, "coexisting",
               "# Pairs of coexisting phases; salt in uM.\n# eta\tsalt\teta_error\tsalt_error\n",
               &panel->coexisting, error) &&
           write_part(folder, stem, "uniform", "# States of one phase; salt in uM.\n# eta\tsalt\n",
                      &panel->uniform, error);
    text_add(definitions,
             "stem%zu = \"%s\"; radius%zu = %.6g; valence%zu = %.6g\n"
             "has_theory%zu = %d; has_coexisting%zu = %d; has_uniform%zu = %d\n",
             index, stem, index, model->radius, index, model->valence, index, found > 0, index,
             panel->tie_lines > 0, index, panel->uniform_states > 0);
    text_free(&panel->coexisting);
    text_free(&panel->uniform);
    return good;
}

void define_diagnostics(text *definitions, const cph_settings *settings, const char *series,
                        const char *title) {
    gnuplot_define(definitions, "series", series);
    gnuplot_define(definitions, "heading", title);
    text_add(definitions, "boxes = %zu; has_salt = %d\n", boxes_of(settings), settings->salt > 0);
}
