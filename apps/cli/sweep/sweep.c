/* The sweep command: plan, claim the folder, spread the tasks, gather. */
#include "cli/sweep/sweep.h"

#include "cli/run_folder.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* This process does the tasks first, first + stride, ... */
typedef struct {
    const sweep_plan *plan;
    size_t first, stride;
    text *collected; /* where the table goes instead of being printed, or NULL */
} share;

bool is_sweep_folder(const char *folder) {
    const path states = path_in(folder, STATES_FILE);
    const path record = path_in(folder, SWEEP_FILE);
    return exists(states.text) && exists(record.text);
}

bool launched_as_several(void) {
    static const char *const SIZES[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
    for (size_t i = 0; i < CPH_COUNT(SIZES); i++) {
        const char *const size = getenv(SIZES[i]);
        if (size && strtol(size, NULL, 10) > 1)
            return true;
    }
    return false;
}

static long from_environment(const char *name, long otherwise) {
    const char *const typed = getenv(name);
    return typed && *typed ? strtol(typed, NULL, 10) : otherwise;
}

/* An array is shared out by its range of indices, so its elements must be evenly spaced. */
static bool share_of_array(share *own, cph_error *error) {
    const long id = from_environment("SLURM_ARRAY_TASK_ID", 0);
    const long least = from_environment("SLURM_ARRAY_TASK_MIN", id);
    const long most = from_environment("SLURM_ARRAY_TASK_MAX", id);
    const long step = from_environment("SLURM_ARRAY_TASK_STEP", 1);
    const long count = from_environment("SLURM_ARRAY_TASK_COUNT", most - least + 1);
    if (least < 0 || id < least || id > most || step < 1 || count < 1 ||
        (most - least) / step + 1 != count)
        return CPH_FAIL(error, false, "this job array has gaps: give --part K/N");
    own->first = (size_t)((id - least) / step);
    own->stride = (size_t)count;
    return true;
}

static bool find_share(const options *o, share *own, cph_error *error) {
    if (!given(o, PART))
        return share_of_array(own, error);
    char *end = NULL;
    const long index = strtol(words_of(o, PART), &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || index < 1 || count < index || count > MAX_TASKS) {
        cph_explain(error, "expected K/N, with K from 1 to N");
        option_blame(o, PART, error);
        return false;
    }
    own->first = (size_t)index - 1;
    own->stride = (size_t)count;
    return true;
}

bool read_sweep(const char *folder, request *r, cph_error *error) {
    const path name = path_in(folder, SWEEP_FILE);
    const path states = path_in(folder, STATES_FILE);
    lines source;
    const bool read = lines_read(&source, name.text, error) == CPH_OK &&
                      request_read(r, &source, error) && request_find_command(r, error);
    lines_free(&source);
    return read && option_set(&r->options, TABLE, states.text, FROM_FLAG, NULL, error) &&
           option_set(&r->options, OUT, folder, FROM_FLAG, NULL, error);
}

/* The stored states must be the first of the planned ones. They are compared as records, so that
 * columns which a later version adds make no difference. */
static bool continues_stored(const sweep_plan *plan, cph_error *error) {
    request base = request_new();
    sweep_plan stored = {0};
    const bool read =
        read_sweep(plan->folder, &base, error) && plan_make(&stored, &base, NULL, error);
    const bool same = read && base.command == plan->base->command &&
                      strncmp(stored.record.bytes, plan->record.bytes, stored.record.length) == 0;
    if (read && !same)
        cph_explain(error,
                    "%.300s holds a different sweep: keep its states first and unchanged, or "
                    "choose another --out",
                    plan->folder);
    plan_free(&stored);
    options_free(&base.options);
    return same;
}

static outcome write_plan(const sweep_plan *plan, cph_error *error) {
    const char *const command = COMMANDS[plan->base->command].name;
    const path results = path_in(plan->folder, RESULTS_FILE);
    const path states = path_in(plan->folder, STATES_FILE);
    if (is_sweep_folder(plan->folder)) {
        if (!continues_stored(plan, error))
            return BAD_INPUT;
    } else if (folder_holds_run(plan->folder) || exists(results.text) || exists(states.text)) {
        return CPH_FAIL(error, BAD_INPUT, "%s holds other results: choose another --out",
                        plan->folder);
    }
    text record = {0};
    text_add(&record,
             "# Written by cophase %s. To repeat it: cophase sweep %s --table " STATES_FILE
             " --out DIR\ncommand = %s\n",
             cph_version(), command, command);
    const bool written = write_text(plan->folder, SWEEP_FILE, &record, error) &&
                         write_text(plan->folder, STATES_FILE, &plan->record, error);
    text_free(&record);
    return written ? DONE : FAILED;
}

static outcome prepare_folder(const sweep_plan *plan, cph_error *error) {
    const int lock = make_folders(plan->folder, error)
                         ? lock_file(plan->folder, ".sweep", true, error)
                         : LOCK_FAILED;
    if (lock < 0)
        return FAILED;
    const outcome status = write_plan(plan, error);
    close(lock);
    return status;
}

static outcome work(void *context, size_t index) {
    const share *const own = context;
    cph_error error;
    const outcome status = run_task(own->plan, own->first + index * own->stride, &error);
    if (status == FAILED)
        fprintf(stderr, "cophase: %s\n", error.message);
    return status;
}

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

static void print_results(const sweep_plan *plan, text *results, const sweep_tally *tally) {
    if (number_of(&plan->base->options, JSON) == 0) {
        fputs(text_string(results), stdout);
        return;
    }
    value *const result = value_new_object();
    put_string(result, "version", "%s", cph_version());
    put_string(result, "command", "%s", COMMANDS[plan->base->command].name);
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

static outcome conclude(const share *own, outcome tasks, cph_error *error) {
    const sweep_plan *const plan = own->plan;
    const int lock = lock_file(plan->folder, ".sweep", true, error);
    if (lock < 0)
        return FAILED;
    text results = {0};
    sweep_tally tally = {0};
    const bool gathered = gather(plan, &results, &tally, error);
    close(lock);
    if (gathered && !own->collected)
        print_results(plan, &results, &tally);
    else if (gathered && tally.done == plan->states)
        text_append(own->collected, results.bytes, results.length);
    text_free(&results);
    if (!gathered)
        return FAILED;
    if (tasks == STOPPED)
        return CPH_FAIL(error, STOPPED,
                        "stopped with %zu of %zu states done; run it again to go on", tally.done,
                        plan->states);
    if (tasks != DONE || tally.failed > 0)
        return CPH_FAIL(error, FAILED, "only %zu of %zu states are done", tally.done, plan->states);
    if (tally.missing > 0)
        fprintf(
            stderr,
            "cophase: %zu states are left to other jobs; the last to end completes " RESULTS_FILE
            "\n",
            tally.missing);
    return DONE;
}

static outcome execute(share *own, char **argv, cph_error *error) {
    const sweep_plan *const plan = own->plan;
    const options *const o = &plan->base->options;
    spread_begin(argv);
    stop_gracefully(plan->base);
    outcome status = spread_agree(spread_is_leader() ? prepare_folder(plan, error) : DONE);
    if (status == DONE) {
        const task_list tasks = {(plan->tasks + own->stride - 1 - own->first) / own->stride,
                                 given(o, THREADS) ? (size_t)number_of(o, THREADS) : 0, work, own};
        status = spread_tasks(&tasks);
        if (spread_is_leader())
            status = conclude(own, status, error);
    }
    fflush(stdout);
    spread_end();
    return spread_is_leader() ? status : DONE;
}

static void print_plan(const sweep_plan *plan) {
    text out = {0};
    text_add(&out, "# cophase %s would run %s on %zu states, as %zu tasks\n%s", cph_version(),
             COMMANDS[plan->base->command].name, plan->states, plan->tasks, plan->record.bytes);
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

static bool check_own_options(request *r, cph_error *error) {
    options *const o = &r->options;
    if (!request_keep_only(r, BIT(r->command) | BIT(SWEEP), error))
        return false;
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (!OPTIONS[i].affects_result && !option_check(o, i, error))
            return false;
    if (given(o, REPLICA) || given(o, OVERWRITE))
        return CPH_FAIL(error, false, "sweep does not take --%s",
                        given(o, REPLICA) ? "replica" : "overwrite");
    return given(o, OUT) || number_of(o, DRY_RUN) > 0 ||
           CPH_FAIL(error, false, "sweep needs --out DIR, to keep what is done");
}

outcome collect_sweep(request *r, const char *states, char **argv, text *results,
                      cph_error *error) {
    sweep_plan plan = {0};
    share own = {&plan, 0, 1, results};
    outcome status = BAD_INPUT;
    if (check_own_options(r, error) && find_share(&r->options, &own, error) &&
        plan_make(&plan, r, states, error)) {
        status = DONE;
        plan.quiet = results != NULL;
        if (number_of(&r->options, DRY_RUN) > 0)
            print_plan(&plan);
        else
            status = execute(&own, argv, error);
    }
    plan_free(&plan);
    return status;
}

outcome run_sweep(request *r, char **argv, cph_error *error) {
    return collect_sweep(r, NULL, argv, NULL, error);
}

outcome resume_sweep(const char *folder, request *flags, char **argv, cph_error *error) {
    if (given(&flags->options, CYCLES) || given(&flags->options, PRECISION))
        return CPH_FAIL(error, BAD_INPUT, "a sweep cannot be extended: start a longer one");
    return read_sweep(folder, flags, error) ? run_sweep(flags, argv, error) : BAD_INPUT;
}
