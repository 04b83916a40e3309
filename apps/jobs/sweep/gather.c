#include "jobs/sweep/gather.h"
#include "jobs/restore.h"
#include "output/result.h"
#include "output/rows.h"
#include "output/warnings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool holds(const path *folder, const char *name) {
    const path file = path_in(folder->text, "%s", name);
    return exists(file.text);
}

bool finish_state(const sweep_plan *plan, size_t state, const value *result, cph_error *error) {
    const path folder = state_folder(plan, state);
    text rows = {0};
    write_rows(&rows, result, list_in(result, CURVE_ROLE));
    const bool written = write_text(folder.text, ROWS_FILE, &rows, error);
    text_free(&rows);
    char context[32];
    snprintf(context, sizeof context, "state %zu: ", state + 1);
    if (!plan->quiet)
        print_warnings(result, context, true);
    return written;
}

/* Gives the same numbers as one run with all the replicas. */
static bool pool_replicas(const sweep_plan *plan, size_t state, cph_error *error) {
    cph_run *run = NULL;
    bool good = true;
    for (size_t replica = 0; good && replica < replicas_in(plan, state); replica++) {
        const path part_folder = task_folder(plan, state, replica);
        cph_run *part = NULL;
        good = load_run(part_folder.text, run ? &part : &run, error) == DONE &&
               (!part || cph_run_join(run, part, error) == CPH_OK);
        if (!good)
            cph_run_free(part);
    }
    request r = request_beside(plan->base);
    if (good && plan_state(plan, state, &r, error)) {
        const path folder = state_folder(plan, state);
        value *const result = result_new(&r);
        r.command->simulation->report(result, &r, run);
        good = write_averages(folder.text, run, result, error) &&
               finish_state(plan, state, result, error);
        value_free(result);
    }
    options_free(&r.options);
    cph_run_free(run);
    return good;
}

static void report_failure(size_t state, const char *message) {
    fprintf(stderr, "cophase: state %zu failed: %s\n", state + 1, message);
}

/* Returns whether the state is done, after pooling it if its replicas are. */
static bool settle(const sweep_plan *plan, size_t state, sweep_tally *tally) {
    const path folder = state_folder(plan, state);
    if (holds(&folder, ROWS_FILE))
        return true;
    size_t finished = 0;
    cph_error error;
    for (size_t replica = 0; replica < replicas_in(plan, state); replica++) {
        const path part = task_folder(plan, state, replica);
        const path complaint = path_in(part.text, ERROR_FILE);
        text message = {0};
        const bool failed = read_file(complaint.text, MAX_TEXT_BYTES, &message, NULL);
        if (failed)
            report_failure(state, trimmed(message.bytes));
        text_free(&message);
        tally->failed += failed;
        if (failed)
            return false;
        finished += holds(&part, RESULT_FILE);
    }
    if (finished < replicas_in(plan, state) || finished == 1) {
        tally->missing++;
        return false;
    }
    if (pool_replicas(plan, state, &error))
        return true;
    report_failure(state, error.message);
    tally->failed++;
    return false;
}

/* The union of the states' columns, in order of first appearance. */
typedef struct {
    char *name[MAX_COLUMNS];
    size_t count;
    text *cells; /* row by row, each followed by a tab; early rows may be short */
    size_t rows, capacity;
} merged;

static size_t column_for(merged *m, const char *name) {
    size_t c = 0;
    while (c < m->count && strcmp(m->name[c], name) != 0)
        c++;
    if (c == m->count && c < MAX_COLUMNS)
        m->name[m->count++] = formatted("%s", name);
    return c;
}

static void set_cell(merged *m, const char **row, const char *name, const char *cell) {
    const size_t c = column_for(m, name);
    if (c < MAX_COLUMNS && !row[c])
        row[c] = cell;
}

static void set_cells(merged *m, const char **row, const char *header, char *cells) {
    char *const names = formatted("%s", header);
    char *more_names = NULL;
    char *more_cells = NULL;
    const char *name = strtok_r(names, "\t", &more_names);
    const char *cell = strtok_r(cells, "\t", &more_cells);
    for (; name && cell; cell = strtok_r(NULL, "\t", &more_cells)) {
        set_cell(m, row, name, cell);
        name = strtok_r(NULL, "\t", &more_names);
    }
    free(names);
}

static void add_row(merged *m, const text *inputs, const char *header, char *cells) {
    const char *row[MAX_COLUMNS] = {0};
    char *const values = formatted("%s", text_string(&inputs[1]));
    set_cells(m, row, text_string(&inputs[0]), values);
    set_cells(m, row, header, cells);
    if (m->rows == m->capacity)
        m->cells = reallocate(m->cells, m->capacity = 2 * m->capacity + 16, sizeof *m->cells);
    text *const line = &m->cells[m->rows++];
    *line = (text){0};
    for (size_t c = 0; c < m->count; c++)
        text_add(line, "%s\t", row[c] ? row[c] : "NA");
    free(values);
}

/* The headings and values that tell a state from the others: the physical ones, and all swept. */
static void describe_state(const sweep_plan *plan, size_t state, text *inputs) {
    request r;
    cph_error error;
    text_add(&inputs[0], "state");
    text_add(&inputs[1], "%zu", state + 1);
    const bool valid = plan_state(plan, state, &r, &error);
    for (size_t i = 0; valid && i < OPTION_COUNT; i++) {
        const bool physical = ((MODEL_OPTIONS | STATE_OPTIONS) & OPTION(i)) != 0;
        if (!is_recorded(&r, i) || is_list(&r, i) || !(physical || plan->varies[i]))
            continue;
        text_add(&inputs[0], "\t");
        for (const char *c = OPTIONS[i].name; *c; c++)
            text_append(&inputs[0], *c == '-' ? "_" : c, 1);
        text_add(&inputs[1], "\t");
        write_recorded_value(&inputs[1], &r, i);
    }
    options_free(&r.options);
}

static bool add_state(merged *m, const sweep_plan *plan, size_t state, cph_error *error) {
    const path folder = state_folder(plan, state);
    const path file = path_in(folder.text, ROWS_FILE);
    text rows = {0};
    text inputs[2] = {{0}, {0}};
    const bool read = read_file(file.text, SIZE_MAX, &rows, error);
    if (read) {
        describe_state(plan, state, inputs);
        char *rest = NULL;
        const char *const header = strtok_r(rows.bytes, "\n", &rest);
        char nothing[] = "";
        char *line = strtok_r(NULL, "\n", &rest);
        for (line = line ? line : nothing; header && line; line = strtok_r(NULL, "\n", &rest))
            add_row(m, inputs, header + strspn(header, "# "), line);
    }
    text_free(&rows);
    text_free(&inputs[0]);
    text_free(&inputs[1]);
    return read;
}

static void write_merged(text *out, const merged *m) {
    for (size_t c = 0; c < m->count; c++)
        text_add(out, "%s%s%s", c ? "" : "# ", m->name[c], c + 1 < m->count ? "\t" : "\n");
    for (const text *line = m->cells; line < m->cells + m->rows; line++) {
        size_t cells = 0;
        for (const char *at = text_string(line); *at; at++)
            cells += *at == '\t';
        text_append(out, text_string(line), line->length - (cells > 0));
        for (; cells < m->count; cells++)
            text_add(out, "\tNA");
        text_add(out, "\n");
    }
}

bool gather(const sweep_plan *plan, text *results, sweep_tally *tally, cph_error *error) {
    merged m = {0};
    bool good = true;
    for (size_t state = 0; good && state < plan->states; state++) {
        if (settle(plan, state, tally)) {
            tally->done++;
            good = add_state(&m, plan, state, error);
        }
    }
    text_add(results, "# cophase %s sweep %s: %zu of %zu states. NA marks what is undefined.\n",
             cph_version(), plan->base->command->name, tally->done, plan->states);
    write_merged(results, &m);
    for (size_t c = 0; c < m.count; c++)
        free(m.name[c]);
    for (size_t r = 0; r < m.rows; r++)
        text_free(&m.cells[r]);
    free(m.cells);
    return good && write_text(plan->folder, RESULTS_FILE, results, error);
}
