#include "options/request.h"
#include "options/axis.h"
#include "options/laboratory.h"
#include "options/real_model.h"
#include "options/sample_options.h"
#include "options/start_file.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

request request_new(const command *const *known, char **argv) {
    return (request){.known = known, .argv = argv, .options = options_new(OPTIONS, OPTION_COUNT)};
}

void request_free(request *r) {
    options_free(&r->options);
    problem_free(&r->problem);
}

bool request_name_command(request *r, const char *name, cph_error *error) {
    const char *near = NULL;
    for (const command *const *c = r->known; *c; c++) {
        if (same_name(name, (*c)->name)) {
            r->command = *c;
            return true;
        }
        consider_spelling(name, (*c)->name, &near);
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
    return (request_name_command(r, words_of(&r->options, COMMAND), error) &&
            (r->command->solve || CPH_FAIL(error, false, "it must be typed as a command"))) ||
           option_blame(&r->options, COMMAND, error);
}

bool request_reject(request *r, option_id index, cph_error *error) {
    const char *const name = r->command->name;
    const setting *const s = &r->options.setting[index];
    if (s->origin == UNSET)
        return true;
    if (index == BARE_VALENCE && is_listed(r->command->takes, VALENCE))
        return CPH_FAIL(
            error, false,
            "%s takes --valence, not --bare-valence: an effective valence that depends on the "
            "state changes the free energy, so it serves for single states only. Give a bare "
            "valence as --valence, with --screening nonlinear",
            name);
    if (s->origin != FROM_FILE)
        return CPH_FAIL(error, false, "%s does not take --%s: see 'cophase %s --help'", name,
                        OPTIONS[index].name, name);
    fprintf(stderr, "warning: %s: %s ignores %s%s\n", s->place, name, OPTIONS[index].name,
            lacks_real_model(r, index) ? " unless the file also has screening = nonlinear" : "");
    option_unset(&r->options, index);
    return true;
}

static void drop_unused_lines(request *r) {
    drop_overridden_model_lines(&r->options);
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (is_once_ignored_line(&r->options, i) && lacks_real_model(r, i))
            request_reject(r, i, NULL);
}

bool request_keep_only(request *r, option_list others, cph_error *error) {
    for (option_id i = 0; i < OPTION_COUNT; i++)
        if (!is_listed(r->command->takes, i) && !is_listed(others, i) &&
            !request_reject(r, i, error))
            return false;
    drop_unused_lines(r);
    return true;
}

option_list further_options(const request *r) {
    static const size_t OF_A_SURFACE[] = {FOR_SURFACES, END_OF_LIST};
    return needs_surface(r) ? OF_A_SURFACE : NULL;
}

static bool takes(const request *r, size_t index) {
    return is_listed(r->command->takes, index) || is_listed(further_options(r), index);
}

static bool require(const request *r, option_id index, option_id instead, cph_error *error) {
    const options *const o = &r->options;
    if (!takes(r, index) || given(o, index) || given(o, instead) || is_resolved(o, index) ||
        (index == ETA && names_file(o, START)) ||
        (index == VALENCE && gives_any(o, LIST_OF(SURFACE, GROUPS))))
        return true;
    text allowed = {0};
    option_write_allowed(&allowed, &OPTIONS[index]);
    cph_explain(error, "%s needs --%s (%s)%s%s", r->command->name, OPTIONS[index].name,
                text_string(&allowed), instead == index ? "" : " or --",
                instead == index ? "" : OPTIONS[instead].name);
    text_free(&allowed);
    return false;
}

void request_default(request *r, option_id index, uint64_t whole) {
    if (takes(r, index) && !given(&r->options, index))
        option_imply(&r->options, index, (double)whole);
}

static bool check_list(const options *o, size_t index, cph_error *error) {
    axis values;
    const bool good = axis_of(o, index, &values, error);
    axis_free(&values);
    return good;
}

/* The ions of a pH are those of water. */
static bool check_solvent(const options *o, cph_error *error) {
    const char *const solvent =
        given(o, SOLVENT) ? cph_solvent_name(words_of(o, SOLVENT)) : "water";
    if (strstr(solvent, "water") || !gives_any(o, LIST_OF(PH, CO2)))
        return true;
    cph_explain(error, "it is for water, but the solvent is %s", solvent);
    return option_blame(o, given(o, PH) ? PH : CO2, error);
}

/* Linear screening takes some electrolytes, and only a theory can say which. */
static bool check_electrolyte(const request *r, const cph_sample *sample, cph_error *error) {
    const options *const o = &r->options;
    if (!given(o, ELECTROLYTE) || r->command->has_microions || is_chosen(o, SCREENING, "nonlinear"))
        return true;
    cph_theory *theory = NULL;
    const cph_status status = cph_theory_of_sample(sample, CPH_THEORY_VARIATIONAL, &theory, error);
    cph_theory_free(theory);
    return status == CPH_OK || option_blame(o, ELECTROLYTE, error);
}

static bool check_sample(const request *r, cph_error *error) {
    const options *const o = &r->options;
    if (given(o, BARE_VALENCE) && is_chosen(o, SCREENING, "nonlinear"))
        return CPH_FAIL(error, false,
                        "--screening nonlinear takes --valence, which is then the bare one, and "
                        "not --bare-valence");
    cph_sample *sample = NULL;
    double salt = 0;
    const bool good = check_solvent(o, error) && sample_of_options(o, &sample, error) == CPH_OK &&
                      check_sign(o, sample, error) && check_electrolyte(r, sample, error) &&
                      salt_of_options(o, sample, &salt, error) == CPH_OK;
    cph_sample_free(sample);
    return good;
}

/* Further salts and a pH are those of a reservoir, unless --salt closes the sample. */
static void default_to_reservoir(request *r) {
    options *const o = &r->options;
    if (names_ions(o) && takes(r, SALT) && takes(r, RESERVOIR) &&
        !gives_any(o, LIST_OF(SALT, OPEN_SALT_OPTIONS)))
        option_replace(o, RESERVOIR, "0");
}

static bool check_option(request *r, size_t index, cph_error *error) {
    options *const o = &r->options;
    if (is_list(r, index) && given(o, index))
        return check_list(o, index, error);
    return option_check_or(o, index, fallback_for(r, index), error);
}

bool request_check(request *r, cph_error *error) {
    drop_unused_lines(r); /* a row of a table may have changed the screening */
    default_to_reservoir(r);
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (!check_option(r, i, error))
            return false;
    record_sign(&r->options);
    if (!check_real_model(r, error) || !require(r, RADIUS, COUPLING, error) ||
        !require(r, VALENCE, takes(r, BARE_VALENCE) ? BARE_VALENCE : VALENCE, error) ||
        !require(r, ETA, ETA, error) || !resolve_laboratory(&r->options, error) ||
        !resolve_start_file(&r->options, error))
        return false;
    if (r->command->complete && !r->command->complete(r, error))
        return false;
    return !r->command->solve || check_sample(r, error);
}

bool is_recorded(const request *r, size_t index) {
    const options *const o = &r->options;
    /* The screening and the theory are recorded in place of the model. */
    if (!OPTIONS[index].affects_result || !takes(r, index) || index == MODEL ||
        (index == SALT && salt_option(o) != SALT) ||
        (index == ION_VALENCE && given(o, ELECTROLYTE)) || is_resolved(o, index))
        return false;
    return has_value(o, index);
}

bool is_compared_with(const request *r, size_t index) {
    return is_listed(LIST_OF(WAVE_NUMBERS, WAVE_NUMBER_UNIT, SAMPLES), index) && takes(r, index) &&
           given(&r->options, index);
}

bool is_derived(const request *r, size_t index) {
    return takes(r, index) && is_resolved(&r->options, index);
}

void write_recorded_value(text *out, const request *r, size_t index) {
    if (is_list(r, index))
        text_add_on_one_line(out, words_of(&r->options, index));
    else
        option_write_value(out, &r->options, index);
}

/* In quotes where an input file would take part of it for a comment or for padding. */
static void write_file_name(text *out, const char *name) {
    const char *const quote = !strpbrk(name, " #,;") ? "" : strchr(name, '"') ? "'" : "\"";
    text_add(out, "%s", quote);
    text_add_on_one_line(out, name);
    text_add(out, "%s", quote);
}

void write_record(text *out, const request *r) {
    text_add(out, RECORD_OPENING "%s. To repeat it: cophase --input FILE\ncommand = %s\n",
             cph_version(), r->command->name);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (is_recorded(r, i)) {
            text_add(out, "%s = ", OPTIONS[i].name);
            write_recorded_value(out, r, i);
            text_add(out, "\n");
        } else if (is_compared_with(r, i)) {
            text_add(out, "%s = ", OPTIONS[i].name);
            write_file_name(out, words_of(&r->options, i));
            text_add(out, "\n");
        } else if (is_derived(r, i)) {
            text_add(out, "# %s is then %.9g\n", OPTIONS[i].name, number_of(&r->options, i));
        }
    }
    if (*r->adjustment)
        text_add(out, "# %s\n", r->adjustment);
}
