#include "jobs/sweep/plan.h"
#include "options/real_model.h"
#include "options/sample_options.h"

#include <stdlib.h>
#include <string.h>

static bool can_vary(const request *r, size_t index) {
    return OPTIONS[index].affects_result && is_listed(r->command->takes, index) && index != REPLICA;
}

static cph_status read_states(table *t, const char *file, const char *contents, cph_error *error) {
    const char *names[OPTION_COUNT + 1] = {"eta"};
    for (size_t i = 0, count = 1; i < OPTION_COUNT; i++)
        if (OPTIONS[i].affects_result && i != ETA)
            names[count++] = OPTIONS[i].name;
    lines source;
    const cph_status status = contents
                                  ? lines_decode(&source, file, contents, strlen(contents), error)
                                  : lines_read(&source, file, error);
    return status == CPH_OK ? table_parse(t, source, names, error) : status;
}

/* Other unknown headings are refused, since they may be misspelled options. */
static bool sets_an_option(const table *t, size_t column) {
    return !t->is_text[column] && !table_is_index(t, column);
}

static bool apply_row(request *r, const sweep_plan *plan, size_t row, cph_error *error) {
    const table *const t = &plan->table;
    char *const place = formatted("%s, line %zu", t->source.name, t->row[row].line);
    bool good = true;
    for (size_t c = 0; good && c < t->columns; c++) {
        char *const cell = table_cell(t, row, c);
        if (*cell && plan->sets_option[c]) {
            const size_t index = option_named(&r->options, t->name[c], error);
            good = index < OPTION_COUNT &&
                   option_set(&r->options, index, cell, FROM_TABLE, place, error);
        }
        free(cell);
    }
    if (!good)
        prefix_error(error, "%s", place);
    free(place);
    return good;
}

static bool check_heading(const sweep_plan *plan, size_t column, cph_error *error) {
    const table *const t = &plan->table;
    const request *const base = plan->base;
    if (*t->name[column] == '\0' || !plan->sets_option[column])
        return true;
    const size_t index = option_named(&base->options, t->name[column], error);
    if (index == OPTION_COUNT)
        return false;
    if (!can_vary(base, index))
        return CPH_FAIL(error, false, "%s cannot vary %s", base->command->name,
                        OPTIONS[index].name);
    if (table_column(t, t->name[column], 0) < column)
        return CPH_FAIL(error, false, "%s is given twice", OPTIONS[index].name);
    if (base->options.setting[index].origin == FROM_FLAG)
        return CPH_FAIL(error, false, "%s is also given as a flag", OPTIONS[index].name);
    return true;
}

static bool read_table(sweep_plan *plan, const char *contents, cph_error *error) {
    const char *const file = contents ? STATES_FILE : words_of(&plan->base->options, TABLE);
    if (read_states(&plan->table, file, contents, error) != CPH_OK)
        return false;
    for (size_t c = 0; c < plan->table.columns; c++) {
        plan->sets_option[c] = sets_an_option(&plan->table, c);
        if (!check_heading(plan, c, error)) {
            prefix_error(error, "%s, line %zu", file, plan->table.header_line);
            return false;
        }
    }
    return true;
}

static bool read_grid(sweep_plan *plan, cph_error *error) {
    const request *const base = plan->base;
    double states = plan->table.rows ? (double)plan->table.rows : 1;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!given(&base->options, i) || !can_vary(base, i) || is_list(base, i))
            continue;
        if (!axis_of(&base->options, i, &plan->axis[i], error))
            return false;
        states *= (double)plan->axis[i].count;
    }
    if (states > MAX_STATES)
        return CPH_FAIL(error, false, "%g states are more than the limit of %d", states,
                        MAX_STATES);
    plan->states = (size_t)states;
    return true;
}

/* The option whose default is used if neither it nor this one is given. */
static size_t defaulted_in_place_of(size_t index) {
    if (is_listed(LIST_OF(OPEN_SALT_OPTIONS), index))
        return SALT;
    if (OPTIONS[index].of_real_model || index == MODEL)
        return SCREENING;
    return is_listed(LIST_OF(SOLVENT_OPTIONS), index) ? BJERRUM : index;
}

static bool has_default_value(const request *r, size_t index) {
    return !given(&r->options, index) && is_recorded(r, index);
}

static bool is_filled_in(const request *r, size_t index) {
    const options *const o = &r->options;
    if (is_listed(LIST_OF(SALT, OPEN_SALT_OPTIONS), index) && names_ions(o))
        return o->setting[salt_option(o)].origin == FROM_FLAG && number_of(o, RESERVOIR) == 0;
    if (OPTIONS[index].of_real_model && index != ION_RADIUS) /* unless it changes the model */
        return has_default_value(r, SCREENING) && is_chosen(o, SCREENING, "linear");
    return has_default_value(r, index) ||
           (!given(&r->options, index) && has_default_value(r, defaulted_in_place_of(index)));
}

/* An empty cell is most often a slip, so no default may fill it. It can leave an option unused. */
static bool check_empty_cells(const request *r, const sweep_plan *plan, size_t row,
                              cph_error *error) {
    const table *const t = &plan->table;
    for (size_t c = 0; c < t->columns; c++) {
        if (*t->row[row].cell[c] || !*t->name[c] || !plan->sets_option[c])
            continue;
        if (is_filled_in(r, option_named(&r->options, t->name[c], NULL)))
            return CPH_FAIL(error, false,
                            "the cell under '%s' is empty: give its value, even if that is 0",
                            t->name[c]);
    }
    return true;
}

const char *plan_sample_name(const sweep_plan *plan, size_t state) {
    const table *const t = &plan->table;
    const size_t column = table_sample_column(t);
    return column < t->columns ? t->row[state / (plan->states / t->rows)].cell[column] : NULL;
}

bool plan_state(const sweep_plan *plan, size_t state, request *r, cph_error *error) {
    *r = (request){.known = plan->base->known,
                   .command = plan->base->command,
                   .argv = plan->base->argv,
                   .options = options_copy(&plan->base->options),
                   .in_sweep = true};
    for (size_t i = OPTION_COUNT; i-- > 0;) {
        const axis *const values = &plan->axis[i];
        if (values->count > 0) {
            free(r->options.setting[i].typed);
            r->options.setting[i].typed = formatted("%s", values->typed[state % values->count]);
            state /= values->count;
        }
    }
    const table *const t = &plan->table;
    if (t->rows > 0 && !apply_row(r, plan, state, error))
        return false;
    if (needs_surface(r))
        return CPH_FAIL(error, false, "--theory simulated is itself a sweep, and cannot be swept");
    if (request_check(r, error) && check_empty_cells(r, plan, state, error))
        return true;
    if (t->rows > 0 && !strstr(error->message, ", line "))
        prefix_error(error, "%s, line %zu", t->source.name, t->row[state].line);
    return false;
}

/* The record has a column for every option that can vary, so that states can be added to it. But
 * scripts count its columns, so an option of the real model has one only where it is used. */
static bool has_column(const sweep_plan *plan, size_t index) {
    const request *const base = plan->base;
    if (index == MODEL) /* which is never recorded */
        return false;
    const bool had_it_always =
        index == ION_RADIUS && is_simulation(base) && base->command->has_microions;
    const bool came_later =
        OPTIONS[index].of_real_model || is_listed(base->command->has_gained, index);
    const bool is_implied = index == RESERVOIR && names_ions(&base->options);
    return !came_later || had_it_always || is_implied || given(&base->options, index) ||
           table_column(&plan->table, OPTIONS[index].name, 0) < plan->table.columns;
}

/* With `r` NULL, the headings. */
static void write_row(text *out, const sweep_plan *plan, const request *r, size_t state,
                      bool full) {
    const char *separator = "";
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!can_vary(plan->base, i) || !(full || has_column(plan, i)))
            continue;
        text_add(out, "%s%s", separator, r ? "" : OPTIONS[i].name);
        /* In a salt with no name the sign changes nothing, and release 0.2 did not keep it. */
        const bool drops_sign = r && full && OPTIONS[i].unit == CHARGE && !names_ions(&r->options);
        if (r && is_recorded(r, i) && drops_sign)
            text_add(out, "%s", exactly(number_of(&r->options, i)).digits);
        else if (r && is_recorded(r, i))
            write_recorded_value(out, r, i);
        separator = "\t";
    }
    if (plan_sample_name(plan, state)) {
        text_add(out, "\t");
        text_add_quoted(out, r ? plan_sample_name(plan, state) : "sample");
    }
    text_add(out, "\n");
}

static void record_state(sweep_plan *plan, const request *r, size_t state) {
    write_row(&plan->record, plan, r, state, false);
    write_row(&plan->full_record, plan, r, state, true);
}

static void note_what_varies(sweep_plan *plan, const request *r, const request *first) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const setting *const a = &r->options.setting[i];
        const setting *const b = &first->options.setting[i];
        const bool other_words = OPTIONS[i].kind == WORDS && i != SOLVENT && a->typed &&
                                 (!b->typed || strcmp(a->typed, b->typed) != 0);
        plan->varies[i] |= is_recorded(r, i) && (!same_value(a, b) || other_words);
    }
}

bool plan_make(sweep_plan *plan, const request *base, const char *states, cph_error *error) {
    *plan = (sweep_plan){.base = base, .folder = words_of(&base->options, OUT)};
    if (((states || given(&base->options, TABLE)) && !read_table(plan, states, error)) ||
        !read_grid(plan, error))
        return false;
    plan->first_task = allocate(plan->states + 1, sizeof *plan->first_task);
    record_state(plan, NULL, 0);
    request first;
    bool good = plan_state(plan, 0, &first, error);
    for (size_t state = 0; good && state < plan->states; state++) {
        request r;
        good = plan_state(plan, state, &r, error);
        if (good) {
            note_what_varies(plan, &r, &first);
            plan->has_unchosen_model |= has_unchosen_model(&r);
            record_state(plan, &r, state);
            plan->tasks += is_simulation(&r) ? (size_t)number_of(&r.options, REPLICAS) : 1;
            plan->first_task[state + 1] = plan->tasks;
        }
        request_free(&r);
    }
    plan->in_lab_units = is_chosen(&first.options, UNITS, "lab");
    request_free(&first);
    if (good && plan->varies[UNITS])
        return CPH_FAIL(error, false, "a sweep has one table, so it cannot vary units");
    return good && (plan->tasks <= MAX_TASKS ||
                    CPH_FAIL(error, false, "%zu replicas in all are more than the limit of %d",
                             plan->tasks, MAX_TASKS));
}

void plan_free(sweep_plan *plan) {
    table_free(&plan->table);
    for (size_t i = 0; i < OPTION_COUNT; i++)
        axis_free(&plan->axis[i]);
    free(plan->first_task);
    text_free(&plan->record);
    text_free(&plan->full_record);
}

path state_folder(const sweep_plan *plan, size_t state) {
    return path_in(plan->folder, "state-%04zu", state + 1);
}

path task_folder(const sweep_plan *plan, size_t state, size_t replica) {
    if (replicas_in(plan, state) == 1)
        return state_folder(plan, state);
    return path_in(plan->folder, "state-%04zu/replica-%zu", state + 1, replica + 1);
}
