#include "cli/request.h"

#include <math.h>
#include <stdio.h>

_Static_assert((int)OPTION_COUNT <= (int)MAX_OPTIONS, "raise MAX_OPTIONS");

request request_new(void) {
    return (request){COMMAND_COUNT, {OPTIONS, OPTION_COUNT, {{0}}}};
}

bool command_named(const char *name, command_id *command, cph_error *error) {
    const char *near = NULL;
    for (*command = 0; *command < COMMAND_COUNT; ++*command) {
        if (same_name(name, COMMANDS[*command].name))
            return true;
        consider_spelling(name, COMMANDS[*command].name, &near);
    }
    if (near)
        return CPH_FAIL(error, false, "unknown command '%.60s': did you mean '%s'?", name, near);
    return CPH_FAIL(error, false, "unknown command '%.60s': 'cophase --help' lists them", name);
}

bool request_read(request *r, const lines *source, cph_error *error) {
    const bool had_input = given(&r->options, INPUT);
    if (!options_from_lines(&r->options, source, error))
        return false;
    return had_input || !given(&r->options, INPUT) ||
           CPH_FAIL(error, false, "%s: an input file cannot name another", source->name);
}

bool request_find_command(request *r, cph_error *error) {
    if (!given(&r->options, COMMAND))
        return CPH_FAIL(error, false, "no command given: 'cophase --help' lists them");
    return (command_named(words_of(&r->options, COMMAND), &r->command, error) &&
            ((BIT(r->command) & SOLVERS) ||
             CPH_FAIL(error, false, "it must be typed as a command"))) ||
           option_blame(&r->options, COMMAND, error);
}

bool request_keep_only(request *r, unsigned commands, cph_error *error) {
    const char *const command = COMMANDS[r->command].name;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const setting *const s = &r->options.setting[i];
        if (s->origin == UNSET || (OPTIONS[i].commands & commands))
            continue;
        if (i == BARE_VALENCE)
            return CPH_FAIL(
                error, false,
                "%s takes --valence, not --bare-valence: an effective valence that depends on the "
                "state changes the free energy, so it serves for single states only",
                command);
        if (s->origin != FROM_FILE)
            return CPH_FAIL(error, false, "%s does not take --%s: see 'cophase %s --help'", command,
                            OPTIONS[i].name, command);
        fprintf(stderr, "warning: %s: %s ignores %s\n", s->place, command, OPTIONS[i].name);
        option_unset(&r->options, i);
    }
    return true;
}

static bool takes(const request *r, size_t index) {
    return (OPTIONS[index].commands & scope_of(r)) != 0;
}

static bool require(const request *r, option_id index, option_id instead, cph_error *error) {
    if (!takes(r, index) || given(&r->options, index) || given(&r->options, instead))
        return true;
    text allowed = {0};
    option_write_allowed(&allowed, &OPTIONS[index]);
    cph_explain(error, "%s needs --%s (%s)%s%s", COMMANDS[r->command].name, OPTIONS[index].name,
                text_string(&allowed), instead == index ? "" : " or --",
                instead == index ? "" : OPTIONS[instead].name);
    text_free(&allowed);
    return false;
}

static void default_to(request *r, option_id index, uint64_t whole) {
    if (takes(r, index) && !given(&r->options, index))
        r->options.setting[index] = (setting){.number = (double)whole, .whole = whole};
}

static bool check_range_of_eta(const request *r, cph_error *error) {
    axis values;
    const bool good = axis_of(&r->options, ETA, &values, error);
    axis_free(&values);
    return good;
}

static bool check_model(const request *r, cph_error *error) {
    const options *const o = &r->options;
    if (number_of(o, KAPPA_A) > 0 && (number_of(o, SALT) > 0 || number_of(o, FUGACITY) > 0))
        return CPH_FAIL(error, false,
                        "--kappa-a fixes the screening, so it excludes --salt and --fugacity");
    if (given(o, KAPPA_A) && given(o, BARE_VALENCE))
        return CPH_FAIL(error, false,
                        "--bare-valence sets the screening, so it excludes --kappa-a");
    if (number_of(o, REPLICA) > number_of(o, REPLICAS))
        return CPH_FAIL(error, false, "--replica must be at most --replicas");
    const cph_model model = request_model(r);
    if (cph_model_check(&model, error) != CPH_OK)
        return given(o, COUPLING) && option_blame(o, COUPLING, error);
    return true;
}

static bool check_surface(request *r, cph_error *error) {
    default_to(r, PARTICLES, 1000);
    default_to(r, EQUILIBRATE, 300);
    default_to(r, CYCLES, 700);
    default_to(r, REPLICAS, 8);
    if (r->command == STRUCTURE)
        return CPH_FAIL(
            error, false,
            "structure takes --theory variational or integral; nvt --out gives a simulated g(r)");
    if (r->command == THRESHOLD)
        return CPH_FAIL(error, false,
                        "threshold takes --theory variational or integral: simulating every "
                        "valence would take hours");
    const double replicas = number_of(&r->options, REPLICAS);
    return (replicas >= 2 && replicas <= CPH_SURFACE_GROUPS) ||
           CPH_FAIL(error, false, "--replicas must be from 2 to %d with --theory simulated",
                    CPH_SURFACE_GROUPS);
}

bool request_check(request *r, cph_error *error) {
    options *const o = &r->options;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const bool is_range = r->command == EOS && i == ETA && given(o, ETA);
        if (is_range ? !check_range_of_eta(r, error) : !option_check(o, i, error))
            return false;
    }
    if (!require(r, RADIUS, COUPLING, error) ||
        !require(r, VALENCE, takes(r, BARE_VALENCE) ? BARE_VALENCE : VALENCE, error) ||
        !require(r, ETA, ETA, error))
        return false;
    if (!(BIT(r->command) & SOLVERS))
        return true;
    if (needs_surface(r))
        return check_surface(r, error) && check_model(r, error);
    default_to(r, PARTICLES,
               r->command == PRIMITIVE                ? 20
               : number_of(o, START) == CPH_START_BCC ? 432
                                                      : 500);
    default_to(r, CYCLES, number_of(o, PRECISION) > 0 ? 1000000 : 10000);
    return check_model(r, error);
}

static double or_zero(const options *o, option_id index) {
    return isnan(number_of(o, index)) ? 0 : number_of(o, index);
}

cph_model request_model(const request *r) {
    const options *const o = &r->options;
    const double bjerrum = number_of(o, BJERRUM);
    return (cph_model){
        .radius = given(o, RADIUS) ? number_of(o, RADIUS) : bjerrum / number_of(o, COUPLING),
        .valence = or_zero(o, given(o, BARE_VALENCE) ? BARE_VALENCE : VALENCE),
        .bjerrum = bjerrum,
        .ion_valence = number_of(o, ION_VALENCE),
        .kappa_a = or_zero(o, KAPPA_A),
    };
}

cph_status request_cell(const request *r, cph_cell *cell, cph_error *error) {
    const options *const o = &r->options;
    const cph_model model = request_model(r);
    return given(o, FUGACITY)
               ? cph_cell_at_fugacity(&model, number_of(o, ETA), number_of(o, FUGACITY), cell,
                                      error)
               : cph_cell_at_salt(&model, number_of(o, ETA), number_of(o, SALT), cell, error);
}

bool is_renormalized(const request *r) {
    return number_of(&r->options, BARE_VALENCE) > 0 && r->command != CELL &&
           r->command != PRIMITIVE;
}

cph_status request_working_model(const request *r, cph_model *model, double *salt,
                                 cph_error *error) {
    *model = request_model(r);
    *salt = number_of(&r->options, given(&r->options, FUGACITY) ? FUGACITY : SALT);
    if (!is_renormalized(r))
        return CPH_OK;
    cph_cell cell;
    const cph_status status = request_cell(r, &cell, error);
    if (status == CPH_OK) {
        model->valence = cell.effective_valence;
        model->kappa_a = cell.kappa_a;
        *salt = 0;
    }
    return status;
}

cph_status request_settings(const request *r, cph_settings *settings, cph_error *error) {
    const options *const o = &r->options;
    *settings = (cph_settings){
        .ensemble = r->command == GEMC        ? CPH_GIBBS
                    : r->command == PRIMITIVE ? CPH_PRIMITIVE
                                              : CPH_NVT,
        .start = (cph_start)number_of(o, START),
        .moves = (cph_moves)number_of(o, MOVES),
        .kernel = (cph_kernel)number_of(o, KERNEL),
        .eta = number_of(o, ETA),

        .particles = (size_t)number_of(o, PARTICLES),
        .equilibrate = (int64_t)number_of(o, EQUILIBRATE),
        .cycles = (int64_t)number_of(o, CYCLES),
        .precision = or_zero(o, PRECISION),
        .shell_width = number_of(o, SHELL_WIDTH),
        .ion_radius = number_of(o, ION_RADIUS),
        .accuracy = number_of(o, ACCURACY),
        .seed = o->setting[SEED].whole,
        .replicas = (size_t)number_of(o, REPLICAS),
        .threads = (size_t)or_zero(o, THREADS),
    };
    const cph_status status = request_working_model(r, &settings->model, &settings->salt, error);
    return status == CPH_OK ? cph_settings_check(settings, error) : status;
}

bool is_recorded(const request *r, size_t index) {
    const options *const o = &r->options;
    if (!OPTIONS[index].affects_result || !takes(r, index) || (index == SALT && given(o, FUGACITY)))
        return false;
    return given(o, index) || !isnan(number_of(o, index));
}

void write_recorded_value(text *out, const request *r, size_t index) {
    if (r->command == EOS && index == ETA)
        text_add_on_one_line(out, words_of(&r->options, ETA));
    else
        option_write_value(out, &r->options, index);
}

void write_record(text *out, const request *r) {
    text_add(out, "# Written by cophase %s. To repeat it: cophase --input FILE\ncommand = %s\n",
             cph_version(), COMMANDS[r->command].name);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (is_recorded(r, i)) {
            text_add(out, "%s = ", OPTIONS[i].name);
            write_recorded_value(out, r, i);
            text_add(out, "\n");
        }
    }
}
