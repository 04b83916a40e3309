/* cophase: options in, library calls, tables out. */
#include "cli/commands.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char **argv;
    const char **word; /* the command, then its operand */
    size_t words;
    request request;
    text output;
} invocation;

static bool is_on(const invocation *in, option_id index) {
    return number_of(&in->request.options, index) > 0;
}

static void present(invocation *in, const value *result) {
    print_warnings(result, "", is_on(in, JSON));
    if (is_on(in, JSON))
        write_json(&in->output, result);
    else
        write_for_people(&in->output, result, given(&in->request.options, POINTS));
}

static bool read_input_file(request *r, cph_error *error) {
    if (!given(&r->options, INPUT))
        return true;
    char *const name = formatted("%s", words_of(&r->options, INPUT));
    option_unset(&r->options, INPUT);
    lines source;
    const bool read = lines_read(&source, name, error) == CPH_OK && request_read(r, &source, error);
    lines_free(&source);
    free(name);
    return read;
}

static bool check_simulation(const request *r, cph_error *error) {
    static const option_id NEED_FOLDER[] = {WALLTIME, CHECKPOINT_EVERY};
    for (size_t i = 0; i < CPH_COUNT(NEED_FOLDER); i++)
        if (given(&r->options, NEED_FOLDER[i]) && !given(&r->options, OUT))
            return CPH_FAIL(error, false, "--%s needs --out DIR, where checkpoints are kept",
                            OPTIONS[NEED_FOLDER[i]].name);
    cph_settings settings;
    return request_settings(r, &settings, error) == CPH_OK;
}

static outcome solve(invocation *in, cph_error *error) {
    request *const r = &in->request;
    if (!request_keep_only(r, scope_of(r), error) || !request_check(r, error) ||
        (is_simulation(r) && !check_simulation(r, error)))
        return BAD_INPUT;
    if (is_on(in, DRY_RUN) && !is_on(in, JSON)) {
        write_record(&in->output, r);
        return DONE;
    }
    value *result = NULL;
    outcome status = DONE;
    if (is_on(in, DRY_RUN)) {
        result = result_new(r);
    } else if (is_simulation(r)) {
        if (given(&r->options, OUT))
            stop_gracefully(r);
        status = run_simulation(r, false, &result, error);
    } else {
        status = run_theory(r, in->argv, &result, error);
    }
    /* A finished run whose files could not be written still has a result to show. */
    if (result && (status == DONE || is_simulation(r)))
        present(in, result);
    value_free(result);
    return status;
}

static outcome act_on_folder(invocation *in, cph_error *error) {
    request *const r = &in->request;
    if (in->words < 2)
        return CPH_FAIL(error, BAD_INPUT, "%s needs a folder: cophase %s DIR", in->word[0],
                        in->word[0]);
    if (!request_keep_only(r, BIT(r->command), error) || !request_check(r, error))
        return BAD_INPUT;
    if (r->command == PLOT)
        return run_plot(in->word[1], r, error);
    if (is_sweep_folder(in->word[1]))
        return resume_sweep(in->word[1], r, in->argv, error);
    stop_gracefully(r);
    value *result = NULL;
    const outcome status = resume_simulation(in->word[1], r, false, &result, error);
    if (result)
        present(in, result);
    value_free(result);
    return status;
}

static outcome sweep(invocation *in, cph_error *error) {
    request *const r = &in->request;
    if (in->words < 2 && !given(&r->options, COMMAND))
        return CPH_FAIL(error, BAD_INPUT,
                        "sweep needs a command to run, as in 'cophase sweep gemc'");
    if (in->words == 2 ? !command_named(in->word[1], &r->command, error)
                       : !request_find_command(r, error))
        return BAD_INPUT;
    if (!(BIT(r->command) & SOLVERS))
        return CPH_FAIL(error, BAD_INPUT, "%s cannot be swept", COMMANDS[r->command].name);
    return run_sweep(r, in->argv, error);
}

static outcome dispatch(invocation *in, int argc, cph_error *error) {
    request *const r = &in->request;
    if (!options_from_flags(&r->options, argc, in->argv, in->word, &in->words, error))
        return BAD_INPUT;
    if (given(&r->options, VERSION)) {
        text_add(&in->output, "cophase %s\n", cph_version());
        return DONE;
    }
    if (in->words > 0 && !command_named(in->word[0], &r->command, error))
        return BAD_INPUT;
    if (given(&r->options, HELP)) {
        write_help(&in->output, r->command);
        return DONE;
    }
    const bool on_folder = r->command == RESUME || r->command == PLOT;
    const size_t most_words = on_folder || r->command == SWEEP ? 2 : 1;
    if (in->words > most_words)
        return CPH_FAIL(error, BAD_INPUT,
                        "unexpected '%.60s': options start with --, and a value with a unit is one "
                        "word, such as 200uM",
                        in->word[most_words]);
    if (on_folder)
        return act_on_folder(in, error);
    if (!read_input_file(r, error) || (in->words == 0 && !request_find_command(r, error)))
        return BAD_INPUT;
    return r->command == SWEEP ? sweep(in, error) : solve(in, error);
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* so that a file-size limit is a write error like any other */
    invocation in = {argv, allocate((size_t)argc, sizeof *in.word), 0, request_new(), {0}};
    cph_error error = {""};
    outcome status = dispatch(&in, argc, &error);
    fputs(text_string(&in.output), stdout);
    if (fflush(stdout) != 0 || ferror(stdout))
        status = CPH_FAIL(&error, FAILED, "cannot write the output: %s", strerror(errno));
    if (status != DONE)
        fprintf(stderr, "cophase: %s\n", error.message);
    text_free(&in.output);
    options_free(&in.request.options);
    free(in.word);
    return (int)status;
}
