#include "jobs/sweep/gather.h"
#include "jobs/restore.h"
#include "options/resolve.h"
#include "output/result.h"
#include "output/rows.h"
#include "output/units.h"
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
    text all = {0};
    write_rows(&rows, result, curve_in(result, false), DEFINED_COLUMNS);
    write_rows(&all, result, curve_in(result, false), ALL_COLUMNS);
    const bool written = write_text(folder.text, ALL_COLUMNS_FILE, &all, error) &&
                         write_text(folder.text, ROWS_FILE, &rows, error);
    text_free(&rows);
    text_free(&all);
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
    request r = {0};
    good = good && plan_state(plan, state, &r, error) && request_resolve(&r, error) == DONE;
    if (good) {
        const path folder = state_folder(plan, state);
        value *const result = result_new(&r);
        r.command->simulation->report(result, &r, run);
        apply_units(result);
        good = write_averages(folder.text, run, result, error) &&
               finish_state(plan, state, result, error);
        value_free(result);
    }
    request_free(&r);
    cph_run_free(run);
    return good;
}

static void report_failure(size_t state, const char *message) {
    fprintf(stderr, "cophase: state %zu failed: %s\n", state + 1, message);
}

/* Returns whether the state is done, after pooling it if its replicas are. */
static bool is_done_once_pooled(const sweep_plan *plan, size_t state, sweep_tally *tally) {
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

typedef struct {
    const sweep_plan *plan;
    size_t state;
    request request;
} state_inputs;

/* The paper's screening and the fluid go without saying, so that a script finds its columns where
 * they always were. */
static bool is_physical(const request *r, size_t index) {
    if (index == SCREENING || index == PHASE)
        return !is_chosen(&r->options, index, OPTIONS[index].fallback);
    return is_listed(LIST_OF(SAMPLE_OPTIONS, STATE_OPTIONS), index);
}

/* The cells that tell a state from the others: its sample, what is physical, and all that is swept.
 */
static void describe_state(sheet *s, const void *context) {
    const state_inputs *const in = context;
    const request *const r = &in->request;
    const exact_text number = exactly((double)in->state + 1);
    sheet_set(s, "state", number.digits);
    if (plan_sample_name(in->plan, in->state))
        sheet_set_text(s, "sample", plan_sample_name(in->plan, in->state));
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!(is_recorded(r, i) || is_derived(r, i)) || is_list(r, i) ||
            !(is_physical(r, i) || in->plan->varies[i]))
            continue;
        char *const name = formatted("%s", OPTIONS[i].name);
        for (char *dash = name; (dash = strchr(dash, '-'));)
            *dash = '_';
        text typed = {0};
        write_recorded_value(&typed, r, i);
        const bool is_text =
            names_file(&r->options, i) || (OPTIONS[i].kind == WORDS && OPTIONS[i].of_real_model);
        (is_text ? sheet_set_text : sheet_set)(s, name, text_string(&typed));
        text_free(&typed);
        free(name);
    }
}

static bool add_state(sheet *s, const sweep_plan *plan, size_t state, const char *name,
                      cph_error *error) {
    const path folder = state_folder(plan, state);
    /* A state of the first release has only ROWS_FILE. */
    const path file = path_in(folder.text, "%s", holds(&folder, name) ? name : ROWS_FILE);
    text rows = {0};
    state_inputs inputs = {.plan = plan, .state = state};
    const bool read = plan_state(plan, state, &inputs.request, error) &&
                      read_file(file.text, SIZE_MAX, &rows, error);
    const size_t before = s->rows;
    if (read)
        sheet_read(s, rows.bytes, describe_state, &inputs);
    if (read && s->rows == before) {
        sheet_add_row(s);
        describe_state(s, &inputs);
    }
    text_free(&rows);
    request_free(&inputs.request);
    return read;
}

static bool gather_once(const sweep_plan *plan, sweep_results *results, cph_error *error) {
    const bool with_csv = is_on(plan->base, CSV);
    sheet all = {0};
    bool good = true;
    for (size_t state = 0; good && state < plan->states; state++) {
        if (is_done_once_pooled(plan, state, &results->tally)) {
            results->tally.done++;
            good = add_state(&results->sheet, plan, state, ROWS_FILE, error) &&
                   (!with_csv || add_state(&all, plan, state, ALL_COLUMNS_FILE, error));
        }
    }
    text_add(&results->tsv,
             "# cophase %s sweep %s: %zu of %zu states. NA marks what is undefined.\n",
             cph_version(), plan->base->command->name, results->tally.done, plan->states);
    if (plan->in_lab_units)
        write_units(&results->tsv, true);
    write_tsv(&results->tsv, &results->sheet);
    write_csv(&results->csv, &all);
    sheet_free(&all);
    return good && write_text(plan->folder, RESULTS_FILE, &results->tsv, error) &&
           (!with_csv || write_text(plan->folder, CSV_FILE, &results->csv, error));
}

/* Release 0.2 had another form of nonlinear screening in salt. Its states are kept as they are. */
static bool is_of_earlier_model(const sweep_plan *plan, size_t state) {
    const path folder = task_folder(plan, state, 0);
    const path record = path_in(folder.text, RECORD_FILE);
    if (!file_starts_with(record.text, RECORD_OPENING "0.2."))
        return false;
    request r = {0};
    cph_error unused;
    const bool earlier =
        plan_state(plan, state, &r, &unused) && is_chosen(&r.options, SCREENING, "nonlinear");
    request_free(&r);
    return earlier;
}

static void warn_of_earlier_model(const sweep_plan *plan) {
    size_t count = 0;
    size_t first = 0;
    for (size_t state = plan->states; state-- > 0;) {
        if (is_of_earlier_model(plan, state)) {
            count++;
            first = state;
        }
    }
    if (count > 0)
        fprintf(stderr,
                "warning: %zu of these states, from state %zu on, were made by release 0.2. Its "
                "nonlinear screening has since been corrected wherever there is salt, so repeat "
                "the sweep with another --out before you compare them with newer ones\n",
                count, first + 1);
}

static size_t count_done(const sweep_plan *plan) {
    size_t done = 0;
    for (size_t state = 0; state < plan->states; state++) {
        const path folder = state_folder(plan, state);
        done += holds(&folder, ROWS_FILE);
    }
    return done;
}

/* Another job may finish a state and write its table while this one is still writing an older one.
 * Whoever writes last then sees that state, and writes again. */
bool gather(const sweep_plan *plan, sweep_results *results, cph_error *error) {
    bool good = gather_once(plan, results, error);
    while (good && count_done(plan) > results->tally.done) {
        sweep_results_free(results);
        good = gather_once(plan, results, error);
    }
    warn_of_earlier_model(plan);
    return good;
}

void sweep_results_free(sweep_results *results) {
    sheet_free(&results->sheet);
    text_free(&results->tsv);
    text_free(&results->csv);
    results->tally = (sweep_tally){0};
}
