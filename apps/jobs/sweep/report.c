#include "jobs/sweep/report.h"
#include "options/problem.h"
#include "output/value.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void put_rows(value *rows, char *results) {
    const char *names[MAX_COLUMNS];
    size_t columns = 0;
    char *more_lines = NULL;
    strtok_r(results, "\n", &more_lines);
    for (char *line = NULL; (line = strtok_r(NULL, "\n", &more_lines));) {
        value *const row = *line == '#' ? NULL : put_object(rows, NULL);
        char *more = NULL;
        size_t c = 0;
        for (char *cell = strtok_r(line + strspn(line, "# "), "\t", &more); cell && c < MAX_COLUMNS;
             cell = strtok_r(NULL, "\t", &more), c++) {
            double number = NAN;
            if (!row)
                names[columns++] = cell;
            else if (c < columns && (strcmp(cell, "NA") == 0 ||
                                     parse_number(cell, UNITLESS, false, &number, NULL)))
                put_number(row, names[c], number);
            else if (c < columns)
                put_string(row, names[c], "%s", cell);
        }
    }
}

void print_results(const sweep_plan *plan, text *results, const sweep_tally *tally) {
    if (number_of(&plan->base->options, JSON) == 0) {
        fputs(text_string(results), stdout);
        return;
    }
    value *const result = value_new_object();
    put_string(result, "version", "%s", cph_version());
    put_string(result, "command", "%s", plan->base->command->name);
    put_integer(result, "done", tally->done);
    put_integer(result, "failed", tally->failed);
    put_integer(result, "missing", tally->missing);
    put_rows(put_list(result, "rows"), results->bytes);
    text json = {0};
    write_json(&json, result);
    fputs(json.bytes, stdout);
    text_free(&json);
    value_free(result);
}

void print_plan(const sweep_plan *plan) {
    text out = {0};
    text_add(&out, "# cophase %s would run %s on %zu states, as %zu tasks\n%s", cph_version(),
             plan->base->command->name, plan->states, plan->tasks, plan->record.bytes);
    for (size_t state = 0; is_simulation(plan->base) && state < plan->states; state++) {
        request r;
        cph_error error;
        plan_state(plan, state, &r, &error);
        cph_settings settings;
        if (request_settings(&r, &settings, &error) != CPH_OK)
            fprintf(stderr, "warning: state %zu would fail: %s\n", state + 1, error.message);
        options_free(&r.options);
    }
    fputs(out.bytes, stdout);
    text_free(&out);
}
