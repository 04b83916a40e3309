#include "jobs/sweep/report.h"
#include "options/problem.h"
#include "output/size.h"
#include "output/units.h"

#include <stdio.h>

void print_results(const sweep_plan *plan, const sweep_results *results) {
    if (!is_on(plan->base, JSON)) {
        fputs(text_string(is_on(plan->base, CSV) ? &results->csv : &results->tsv), stdout);
        return;
    }
    const sweep_tally *const tally = &results->tally;
    value *const result = value_new_object();
    put_string(result, "version", "%s", cph_version());
    put_string(result, "command", "%s", plan->base->command->name);
    put_integer(result, "done", tally->done);
    put_integer(result, "failed", tally->failed);
    put_integer(result, "missing", tally->missing);
    if (plan->in_lab_units)
        put_lab_units(result);
    put_sheet(put_list(result, "rows"), &results->sheet);
    text json = {0};
    write_json(&json, result);
    fputs(json.bytes, stdout);
    text_free(&json);
    value_free(result);
}

void print_plan(const sweep_plan *plan) {
    text out = {0};
    size_t largest = plan->states;
    double most_bytes = 0;
    for (size_t state = 0; is_simulation(plan->base) && state < plan->states; state++) {
        request r;
        cph_error error;
        plan_state(plan, state, &r, &error);
        cph_settings settings;
        if (request_settings(&r, &settings, &error) != CPH_OK) {
            fprintf(stderr, "warning: state %zu would fail: %s\n", state + 1, error.message);
        } else if (size_of(&r).bytes > most_bytes) {
            most_bytes = size_of(&r).bytes;
            largest = state;
        }
        options_free(&r.options);
    }
    text_add(&out, "# cophase %s would run %s on %zu states, as %zu tasks\n", cph_version(),
             plan->base->command->name, plan->states, plan->tasks);
    if (largest < plan->states) {
        request r;
        cph_error error;
        plan_state(plan, largest, &r, &error);
        fprintf(stderr, "cophase: the largest is state %zu, which has ", largest + 1);
        text size = {0};
        write_size(&size, &r);
        fprintf(stderr, "%s\n", size.bytes);
        text_free(&size);
        options_free(&r.options);
    }
    text_add(&out, "%s", plan->record.bytes);
    fputs(out.bytes, stdout);
    text_free(&out);
}
