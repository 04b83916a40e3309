#include "commands/commands.h"
#include "commands/shared/solver.h"
#include "jobs/restore.h"
#include "jobs/sweep/record.h"
#include "jobs/watch.h"
#include "options/resolve.h"
#include "output/column_plot.h"
#include "output/phase_plot.h"
#include "output/result.h"
#include "output/run_plot.h"
#include "output/run_text.h"
#include "support/gnuplot.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *title_of(const request *flags) {
    return given(&flags->options, TITLE) ? words_of(&flags->options, TITLE) : "";
}

static outcome draw(const char *folder, figure f, const text *definitions, cph_error *error) {
    f.definitions = text_string(definitions);
    const figure_outcome drawn = draw_or_warn(folder, &f, error);
    if (drawn == FIGURE_DRAWN)
        printf("%s/%s.pdf\n%s/%s.png\n", folder, f.name, folder, f.name);
    return drawn == FIGURE_FAILED ? FAILED : DONE;
}

/* Of a table that a run wrote; 0 if there is none. */
static size_t rows_in(const path *file) {
    text contents = {0};
    size_t rows = 0;
    read_file(file->text, SIZE_MAX, &contents, NULL);
    for (const char *line = text_string(&contents), *end; (end = strchr(line, '\n'));
         line = end + 1)
        rows += *line != '#';
    text_free(&contents);
    return rows;
}

static outcome plot_run(const char *folder, request *stored, const request *flags,
                        cph_error *error) {
    const outcome resolved = request_resolve(stored, error);
    if (resolved != DONE)
        return resolved;
    const cph_settings *const settings = &stored->problem.settings;
    const path series = series_path(folder, stored);
    const run_view *const view = view_of(settings);
    const char *const pairs = view->pair_files[view->boxes - 1];
    const path pairs_file = path_in(folder, "%s", pairs);
    const bool has_series = rows_in(&series) >= 2;
    if (!has_series)
        fprintf(stderr, "warning: no diagnostics are drawn: the time series has under two rows. A "
                        "run writes one every --series-every cycles\n");
    const units own = units_of(stored);
    const units shown = !given(&flags->options, UNITS) ? own
                        : is_chosen(&flags->options, UNITS, "lab")
                            ? lab_units(settings->model.radius, stored->problem.temperature)
                            : REDUCED_UNITS;
    text definitions = {0};
    define_diagnostics(&definitions, settings, strrchr(series.text, '/') + 1, title_of(flags), own,
                       shown);
    gnuplot_define(&definitions, "pairs", pairs);
    const figure diagnostics = {"diagnostics", view->diagnostics, 4.4, view->diagnostics_height,
                                NULL};
    outcome status = has_series ? draw(folder, diagnostics, &definitions, error) : DONE;
    if (status == DONE && rows_in(&pairs_file) > 0)
        status = draw(folder, (figure){"gr", "pair-distribution.gp", 4.4, 3.2, NULL}, &definitions,
                      error);
    text_free(&definitions);
    return status;
}

static double cell(const table *t, size_t row, const char *stem, const char *side,
                   const char *suffix) {
    char name[64];
    snprintf(name, sizeof name, "%s%s%s", stem, side, suffix);
    return table_value(t, row, name);
}

static phase_point point_in(const table *t, size_t row, const char *side) {
    return (phase_point){cell(t, row, "eta", side, ""), cell(t, row, "eta", side, "_error"),
                         cell(t, row, "salt", side, ""), cell(t, row, "salt", side, "_error")};
}

static void add_row(phase_panel *panel, const table *t, size_t row) {
    const bool doubtful = table_says(t, row, "verdict", "doubtful");
    const phase_point overall = point_in(t, row, "");
    if (cell(t, row, "phases", "", "") == 2)
        panel_add_tie_line(panel, point_in(t, row, "_vapor"), point_in(t, row, "_liquid"),
                           doubtful);
    else if (!isnan(overall.eta + overall.salt))
        panel_add_uniform(panel, overall.eta, overall.salt, doubtful);
}

/* Of a sweep that varies the theory, `theory` picks the rows, unless it is NULL. */
static bool read_points(const char *folder, const char *theory, phase_panel *panel,
                        cph_error *error) {
    static const char *const NAMES[] = {"state", NULL};
    const path file = path_in(folder, RESULTS_FILE);
    if (rows_in(&file) == 0)
        return true;
    table t;
    if (table_read(&t, file.text, NAMES, error) != CPH_OK)
        return false;
    const bool picks = theory && table_column(&t, "theory", 0) < t.columns;
    for (size_t row = 0; row < t.rows; row++)
        if (!picks || table_says(&t, row, "theory", theory))
            add_row(panel, &t, row);
    table_free(&t);
    return true;
}

/* The one sample of a sweep, as it was given, is that of its first state. */
static bool resolve_first_state(const request *stored, const request *flags, request *first,
                                cph_error *error) {
    sweep_plan plan;
    bool good = plan_make(&plan, stored, NULL, error);
    for (size_t i = 0; good && i < OPTION_COUNT; i++)
        if (plan.varies[i] && is_listed(LIST_OF(SAMPLE_OPTIONS), i))
            good = CPH_FAIL(error, false,
                            "a phase diagram is for one system, but this sweep varies %s",
                            OPTIONS[i].name);
    good = good && plan_state(&plan, 0, first, error) && request_resolve(first, error) == DONE;
    if (good && plan.varies[THEORY] && !given(&flags->options, THEORY))
        fprintf(stderr, "warning: this sweep varies the theory; the curves are those of its first "
                        "state, unless --theory picks one\n");
    plan_free(&plan);
    return good;
}

static outcome write_panel(phase_panel *panel, const cph_sample *sample, const char *folder,
                           text *definitions, cph_error *error) {
    cph_theory *theory = NULL;
    if (cph_theory_of_sample(sample, panel->approximation, &theory, error) != CPH_OK)
        return FAILED;
    watch w;
    watch_theory(&w, theory, false);
    const bool written =
        panel_write_by(panel, theory, folder, "phase-diagram", 1, definitions, error);
    watch_end(&w);
    cph_theory_free(theory);
    return w.cancelled ? STOPPED : written ? DONE : FAILED;
}

/* Unless one is chosen, simulations get the integral equation, which is the one that agrees. */
static cph_approximation theory_of_curves(const request *first, const options *flags) {
    if (given(flags, THEORY))
        return is_chosen(flags, THEORY, "integral") ? CPH_THEORY_INTEGRAL : CPH_THEORY_VARIATIONAL;
    return is_simulation(first) ? CPH_THEORY_INTEGRAL : first->problem.approximation;
}

static outcome plot_phases(const char *folder, const request *first, const request *flags,
                           cph_error *error) {
    if (needs_surface(flags))
        return CPH_FAIL(
            error, BAD_INPUT,
            "plot draws the curves of --theory variational or integral; for a simulated "
            "one, use 'cophase binodal --theory simulated'");
    phase_panel panel = {.approximation = theory_of_curves(first, &flags->options)};
    if (!read_points(folder, words_of(&flags->options, THEORY), &panel, error))
        return BAD_INPUT;
    text definitions = {0};
    text_add(&definitions, "panels = 1\n");
    gnuplot_define(&definitions, "heading", title_of(flags));
    gnuplot_define(&definitions, "method", first->command->name);
    outcome status =
        write_panel(&panel, given_sample(&first->problem), folder, &definitions, error);
    if (status == DONE && panel.is_empty)
        fprintf(stderr, "warning: there is nothing to draw: the sweep has no state with an eta and "
                        "a salt, and its system has no phase boundary\n");
    else if (status == DONE)
        status = draw(folder, (figure){"phase-diagram", "phase-diagram.gp", 4.8, 4.2, NULL},
                      &definitions, error);
    text_free(&definitions);
    return status;
}

static outcome plot_sweep(const char *folder, const request *stored, const request *flags,
                          cph_error *error) {
    request first = {0};
    const outcome status = resolve_first_state(stored, flags, &first, error)
                               ? plot_phases(folder, &first, flags, error)
                               : BAD_INPUT;
    request_free(&first);
    return status;
}

/* The figure goes into the sweep's folder, or beside the table. */
static outcome plot_columns(const request *flags, bool sweep, cph_error *error) {
    const char *const name = flags->operand;
    const char *const slash = strrchr(name, '/');
    const path file = sweep ? path_in(name, RESULTS_FILE) : path_in(".", "%s", name);
    char *const folder = sweep   ? formatted("%s", name)
                         : slash ? formatted("%.*s", (int)(slash - name) + (slash == name), name)
                                 : formatted(".");
    column_plot plot = {.file = sweep ? file.text : name,
                        .folder = folder,
                        .flags = &flags->options,
                        .joined = !sweep};
    text definitions = {0};
    gnuplot_define(&definitions, "heading", title_of(flags));
    outcome status = write_column_plot(&plot, &definitions, error);
    if (status == DONE)
        status =
            draw(folder, (figure){plot.stem, "columns.gp", 4.8, 3.5, NULL}, &definitions, error);
    text_free(&definitions);
    free(folder);
    return status;
}

static outcome run(request *flags, text *out, cph_error *error) {
    (void)out;
    if (!check_folder_request(flags, error))
        return BAD_INPUT;
    /* A line of an input file describes the sample, and not the figure. */
    if (flags->options.setting[THEORY].origin == FROM_FILE)
        request_reject(flags, THEORY, NULL);
    const char *const folder = flags->operand;
    const bool sweep = is_sweep_folder(folder);
    if (given(&flags->options, Y_COLUMNS))
        return plot_columns(flags, sweep, error);
    if (given(&flags->options, X_COLUMN) || given(&flags->options, LOG_AXES))
        return CPH_FAIL(error, BAD_INPUT,
                        "--x and --log need --y, which names the columns to draw");
    if (!sweep && !folder_holds_run(folder))
        return CPH_FAIL(
            error, BAD_INPUT,
            "there is no run or sweep in %.300s; for a table, --y names the columns to draw",
            folder);
    if (!sweep && given(&flags->options, THEORY))
        return CPH_FAIL(error, BAD_INPUT,
                        "--theory is for the figure of a sweep: that of a run shows no theory");
    request stored = request_beside(flags);
    outcome status = BAD_INPUT;
    if ((sweep ? read_sweep : read_record)(folder, &stored, error))
        status = sweep ? plot_sweep(folder, &stored, flags, error)
                       : plot_run(folder, &stored, flags, error);
    request_free(&stored);
    return status;
}

const command PLOT_COMMAND = {
    .name = "plot",
    .summary = "Draw a run's diagnostics, a sweep's phase diagram, or any columns",
    .takes = LIST_OF(FOR_EVERY_COMMAND, TITLE, X_COLUMN, Y_COLUMNS, LOG_AXES, UNITS, THEORY),
    .more_help = "--theory chooses the curves of a sweep's phase diagram, which are otherwise the\n"
                 "sweep's own. Of a sweep that varies the theory, it also picks the rows.\n",
    .operand = "DIR|TABLE",
    .run = run,
};
