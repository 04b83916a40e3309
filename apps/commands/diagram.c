#include "commands/commands.h"
#include "commands/shared/comparison.h"
#include "output/diagram_plot.h"
#include "output/rows.h"
#include "output/summary.h"
#include "output/units.h"
#include "support/files.h"
#include "support/gnuplot.h"

static void put_diagram(const theory_job *j, const cph_diagram *d) {
    value *const result = j->result;
    value *const boundaries = as(CURVE_ROLE, put_list(result, "boundaries"));
    for (size_t i = 0; i < d->boundary_count; i++) {
        const cph_phase_boundary *const b = &d->boundaries[i];
        value *const boundary = put_object(boundaries, NULL);
        put_number(boundary, "boundary", (double)i + 1);
        put_string(boundary, "dilute_phase", "%s", cph_phase_name(b->tie_lines->dilute.phase));
        put_string(boundary, "dense_phase", "%s", cph_phase_name(b->tie_lines->dense.phase));
        value *const ties = as(CURVE_ROLE, put_list(boundary, "tie_lines"));
        for (size_t t = 0; t < b->count; t++)
            put_tie_line(j, ties, &b->tie_lines[t]);
        /* A charge that titrates is highest in the most salt. */
        cph_advise_on_ions(j->advice, j->problem->sample, &b->tie_lines[b->count - 1].dilute);
    }
    value *const triples = put_list(result, "triple_points");
    for (size_t i = 0; i < d->triple_point_count; i++) {
        value *const point = put_object(triples, NULL);
        put_any_phase(j, point, "dilute", &d->triple_points[i].dilute);
        put_any_phase(j, point, "middle", &d->triple_points[i].middle);
        put_any_phase(j, point, "dense", &d->triple_points[i].dense);
    }
    value *const criticals = put_list(result, "critical_points");
    for (size_t i = 0; i < d->critical_point_count; i++)
        put_any_phase(j, criticals, NULL, &d->critical_points[i]);
}

static cph_status draw(const theory_job *j, const cph_diagram *d, const char *folder) {
    const char *const title = words_of(&j->request->options, TITLE);
    text definitions = {0};
    text_add(&definitions, "panels = 1\n");
    gnuplot_define(&definitions, "heading", title ? title : "");
    /* Further salts are held fixed in the reservoir, so no closed sample is a point of the plane.
     */
    const options *const o = &j->request->options;
    const diagram_panel panel = {.diagram = d,
                                 .sample = given_sample(j->problem),
                                 .stem = "diagram",
                                 .index = 1,
                                 .samples = value_at(j->result, "samples"),
                                 .by_reservoir = given(o, RESERVOIR) || given(o, BACKGROUND),
                                 .reservoir = number_or_zero(o, RESERVOIR)};
    const bool drawn =
        write_diagram_panel(&panel, folder, &definitions, j->error) &&
        draw_or_warn(folder,
                     &(figure){"diagram", "diagram.gp", 5.2, 4.2, text_string(&definitions)},
                     j->error) != FIGURE_FAILED;
    text_free(&definitions);
    return drawn ? CPH_OK : CPH_FAILED;
}

static cph_status ask(const theory_job *j) {
    const char *const folder = words_of(&j->request->options, OUT);
    if (folder && !make_folders(folder, j->error))
        return CPH_FAILED;
    cph_diagram *d = NULL;
    cph_status status = cph_theory_diagram(j->theory, &d, j->error);
    if (status == CPH_OK)
        put_diagram(j, d);
    if (status == CPH_OK && given(&j->request->options, SAMPLES))
        status = put_samples(j);
    watch_end(j->watch);
    if (status == CPH_OK && folder)
        status = draw(j, d, folder);
    cph_diagram_free(d);
    return status;
}

static void write_place(text *out, const value *state) {
    text_add(out, " %s at eta %.4g, salt %.4g;", string_at(state, "phase"), number_at(state, "eta"),
             number_at(state, "salt"));
}

static double reservoir_of(const value *tie) {
    return number_at(value_at(tie, "dense"), "reservoir");
}

static void write_outline(text *out, const value *result) {
    write_heading(out, result);
    write_units(out, units_in(result).lab);
    for (const value *b = value_at(result, "boundaries")->first; b; b = b->next) {
        const value *const ties = value_at(b, "tie_lines");
        text_add(out, "# boundary %g: %s to %s, for reservoirs from %.4g to %.4g\n",
                 number_at(b, "boundary"), string_at(b, "dilute_phase"),
                 string_at(b, "dense_phase"), reservoir_of(ties->first), reservoir_of(ties->last));
    }
    for (const value *p = value_at(result, "triple_points")->first; p; p = p->next) {
        text_add(out, "# triple point:");
        for (const value *side = p->first; side; side = side->next)
            write_place(out, side);
        text_add(out, " reservoir %.4g\n", reservoir_of(p));
    }
    for (const value *p = value_at(result, "critical_points")->first; p; p = p->next) {
        text_add(out, "# critical point:");
        write_place(out, p);
        text_add(out, " reservoir %.4g\n", number_at(p, "reservoir"));
    }
    write_agreement(out, result);
}

static void write_table(text *out, const value *result) {
    write_outline(out, result);
    write_rows(out, result, value_at(result, "boundaries"), ALL_COLUMNS);
}

static outcome solve(request *r, value **result, cph_error *error) {
    const outcome status = ask_theory(r, ask, result, error);
    const char *const folder = words_of(&r->options, OUT);
    if (status != DONE || !folder)
        return status;
    static const char *const NAMES[] = {"diagram.json", "diagram.tsv", "diagram-samples.tsv",
                                        "diagram-samples.csv"};
    text files[CPH_COUNT(NAMES)] = {{0}};
    write_json(&files[0], *result);
    write_table(&files[1], *result);
    write_sample_table(&files[2], *result, false);
    write_sample_table(&files[3], *result, true);
    bool written = true;
    for (size_t i = 0; i < CPH_COUNT(NAMES); i++) {
        written =
            written && (files[i].length == 0 || write_text(folder, NAMES[i], &files[i], error));
        text_free(&files[i]);
    }
    return written ? DONE : FAILED;
}

static void describe(text *out, const request *r, const value *result) {
    const char *const folder = words_of(&r->options, OUT);
    (folder ? write_outline : write_table)(out, result);
    if (folder)
        text_add(out, "# the figure and its data are %s/diagram.*\n", folder);
}

static bool complete(request *r, cph_error *error) {
    if (given(&r->options, TITLE) && !given(&r->options, OUT))
        return CPH_FAIL(error, false, "--title needs --out DIR, where the figure is drawn");
    return given(&r->options, OUT) ? complete_theory(r, error) : complete_over_all_salt(r, error);
}

const command DIAGRAM_COMMAND = {
    .name = "diagram",
    .summary = "The whole phase diagram in eta and salt, with the crystals",
    .takes = LIST_OF(FOR_THEORIES, OUT, TITLE, SAMPLES, RESERVOIR),
    .more_help =
        "This spans all salt. With --reservoir, the figure's axis is the reservoir's salt, and\n"
        "a line marks that value. It is also the salt in which --zeta was measured.\n",
    .compares_phases = true,
    .complete = complete,
    .run = run_solver,
    .solve = solve,
    .describe = describe,
};
