/* The reference tables of data/, and a user's own in the same format. */
#include "harness.h"
#include "support/embedded.h"

#include <string.h>

enum { LINSE_VALENCE = 40 };

static const char *const HEADINGS[] = {
    "coupling",      "eta",   "reduced_pressure", "error",   "energy", "r_from",
    "r_to",          "g",     "radius",           "valence", "salt",   "rho_sigma3",
    "concentration", "phase", "quantity",         "solvent", "t",      "ion",
    "molality",      NULL};

table reference(const char *name) {
    const char *const contents = embedded(name);
    cph_error error;
    lines source;
    table t;
    must(lines_decode(&source, name, contents, strlen(contents), &error), &error);
    must(table_parse(&t, source, HEADINGS, &error), &error);
    return t;
}

bool find_measured(harness *h, const char *name, path *file) {
    if (h->measured) {
        *file = path_in(h->measured, "%s", name);
        return true;
    }
    h->skipped++;
    put_string(h->entry, "skipped", "it needs %s, in the folder of --measured DIR", name);
    return false;
}

static void put_header(value *entry, const char *contents) {
    text header = {0};
    for (const char *line = contents; *line == '#'; line += strcspn(line, "\n") + 1)
        if (line[strcspn(line, "\t\n")] != '\t') /* or it names the columns */
            text_append(&header, line + 1, strcspn(line + 1, "\n"));
    put_string(entry, "header", "%s", text_string(&header) + (header.length > 0));
    text_free(&header);
}

void put_references(value *list) {
    static const char *const KINDS[][2] = {
        {"data/published/", "published values"},
        {"data/other-programs/", "computed with another group's program"},
        {"data/second-implementation/", "from a second implementation written for this project"},
        {"data/computed/", "this project's own output: a regression baseline, not a reference"},
    };
    for (size_t k = 0; k < CPH_COUNT(KINDS); k++) {
        for (const embedded_file *file = EMBEDDED_FILES; file->path; file++) {
            if (strncmp(file->path, KINDS[k][0], strlen(KINDS[k][0])) != 0)
                continue;
            value *const entry = put_object(list, NULL);
            put_string(entry, "file", "%s", file->path);
            put_string(entry, "kind", "%s", KINDS[k][1]);
            put_header(entry, (const char *)file->contents);
        }
    }
}

static dimension dimension_of(const char *heading) {
    if (same_name(heading, "radius"))
        return NANOMETERS;
    if (same_name(heading, "valence"))
        return CHARGE;
    return same_name(heading, "eta") ? FRACTION : UNITLESS;
}

static double cell_at(const table *t, size_t row, size_t column) {
    cph_error error;
    double number = NAN;
    if (!table_number(t, row, column, dimension_of(t->name[column]), &number, &error))
        give_up(2, &error);
    return number;
}

double cell(const table *t, size_t row, const char *column) {
    const size_t index = table_column(t, column, 0);
    if (index < t->columns)
        return cell_at(t, row, index);
    cph_error error;
    const char *near = NULL;
    for (size_t c = 0; c < t->columns; c++)
        consider_spelling(column, t->name[c], &near);
    cph_explain(&error, "there is no column '%s'%s%s", column, near ? ": is it misspelled as " : "",
                near ? near : "");
    prefix_error(&error, "%s, line %zu", t->source.name, t->header_line);
    give_up(2, &error);
}

double error_of(const table *t, size_t row, const char *column) {
    size_t index = table_column(t, "error", table_column(t, column, 0));
    if (index == t->columns)
        index = table_column(t, "error", 0);
    return index < t->columns ? cell_at(t, row, index) : 0;
}

target target_in(const table *t, size_t row, const char *column) {
    const double error = error_of(t, row, column);
    return (target){.value = cell(t, row, column), .error = error, .cap = 2 * error};
}

cph_model model_at_coupling(double coupling) {
    return cph_model_in_water(CPH_WATER_BJERRUM / coupling, LINSE_VALENCE);
}

cph_model model_in(const table *t, size_t row) {
    cph_model model = has_column(t, "radius")
                          ? cph_model_in_water(cell(t, row, "radius"), LINSE_VALENCE)
                          : model_at_coupling(cell(t, row, "coupling"));
    if (has_column(t, "valence"))
        model.valence = cell(t, row, "valence");
    return model;
}

bool same_state(const table *t, size_t a, size_t b) {
    return cell(t, a, "coupling") == cell(t, b, "coupling") &&
           cell(t, a, "eta") == cell(t, b, "eta");
}

bool starts_state(const table *t, size_t row) {
    for (size_t earlier = 0; earlier < row; earlier++)
        if (same_state(t, earlier, row))
            return false;
    return true;
}

/* Every row is checked at once, so that a slip is not found minutes into the simulations. */
static table users_table(const char *file, const cph_range *columns, size_t count) {
    cph_error error;
    table t;
    must(table_read(&t, file, HEADINGS, &error), &error);
    for (size_t c = 0; c < count; c++) {
        const char *const name = columns[c].name;
        size_t line = t.header_line;
        bool good = table_column(&t, name, table_column(&t, name, 0) + 1) >= t.columns ||
                    CPH_FAIL(&error, false, "%s is given twice", name);
        for (size_t row = 0; good && row < t.rows; row++) {
            const cph_range ranges[] = {
                {name, cell(&t, row, name), columns[c].least, columns[c].most},
                {"error", error_of(&t, row, name), 0, 100}};
            good = cph_check_ranges(ranges, CPH_COUNT(ranges), &error) == CPH_OK;
            line = t.row[row].line;
        }
        if (!good) {
            prefix_error(&error, "%s, line %zu", file, line);
            give_up(2, &error);
        }
    }
    return t;
}

table primitive_pressures(const harness *h) {
    static const cph_range COLUMNS[] = {
        {"coupling", 0, 1e-4, 10}, {"eta", 0, 1e-6, 0.5}, {"reduced_pressure", 0, 1e-6, 100}};
    return h->users_pressure ? users_table(h->users_pressure, COLUMNS, CPH_COUNT(COLUMNS))
                             : reference("linse-molsim-pressure.tsv");
}

table primitive_pairs(const harness *h) {
    static const cph_range COLUMNS[] = {{"coupling", 0, 1e-4, 10},
                                        {"eta", 0, 1e-6, 0.5},
                                        {"r_from", 0, 0, 1e3},
                                        {"r_to", 0, 0, 1e3},
                                        {"g", 0, 0, 1e3}};
    return h->users_pairs ? users_table(h->users_pairs, COLUMNS, CPH_COUNT(COLUMNS))
                          : reference("linse-molsim-gr.tsv");
}

const char *primitive_source(const char *users_file) {
    return users_file ? users_file : "computed with Linse's program MOLSIM; not his published data";
}
