/* What the user asked for: a command and its options. */
#ifndef REQUEST_H
#define REQUEST_H

#include "options/problem.h"
#include "options/vocabulary.h"
#include "support/outcome.h"

#include <cophase/sim.h>

typedef struct command command;
typedef struct value value;

typedef struct {
    const command *const *known; /* every command, then NULL */
    const command *command;      /* NULL until it is found */
    const char *operand;         /* or NULL */
    char **argv;                 /* of the program */
    options options;
    problem problem;      /* empty until the request is resolved */
    char adjustment[256]; /* what a command changed to make the request possible, or empty */
    bool in_sweep;        /* so that progress and signals are the sweep's to handle */
} request;

typedef struct {
    cph_ensemble ensemble;
    /* Completes the result of a finished run. */
    void (*report)(value *result, const request *r, const cph_run *run);
} simulation;

struct command {
    const char *name, *summary;
    const char *operand;   /* for the help; NULL if it takes none */
    const char *more_help; /* or NULL */
    option_list takes;
    /* Does everything, from the request as typed to the text for standard output. */
    outcome (*run)(request *r, text *out, cph_error *error);

    /* The rest is for solvers: commands with one result, which can be stored and swept. */

    option_list takes_as_list;
    option_list has_gained; /* since its first release: a sweep records these only where used */
    bool has_microions;     /* so that a bare valence needs no renormalizing */
    /* It weighs crystals against the fluid, which takes the integral theory. Its default screening
     * is nonlinear. */
    bool compares_phases;
    /* Sets its own defaults among checked options, and makes its own refusals. May be NULL. */
    bool (*complete)(request *r, cph_error *error);
    /* For a resolved request. Sets `result` to one to value_free(), or leaves it NULL. */
    outcome (*solve)(request *r, value **result, cph_error *error);
    /* NULL, or writes the result for people in a way of its own. */
    void (*describe)(text *out, const request *r, const value *result);
    const simulation *simulation; /* or NULL */
};

/* With no command and no options. */
request request_new(const command *const *known, char **argv);
static inline request request_beside(const request *r) {
    return request_new(r->known, r->argv);
}

void request_free(request *r);

bool request_name_command(request *r, const char *name, cph_error *error);
/* Takes the command from the `command` option. */
bool request_find_command(request *r, cph_error *error);
/* Adds the lines of an input file, under any flags. */
bool request_read(request *r, const lines *source, cph_error *error);
/* Refuses an option that is given as a flag. A line of a file only gets a warning, and is dropped.
 */
bool request_reject(request *r, option_id index, cph_error *error);
/* The same for all that are neither the command's nor among `others`. */
bool request_keep_only(request *r, option_list others, cph_error *error);
/* Checks every option, and that none is missing. */
bool request_check(request *r, cph_error *error);
/* For a whole number that the command takes, and that was not given. */
void request_default(request *r, option_id index, uint64_t whole);

static inline bool needs_surface(const request *r) {
    const char *const theory = words_of(&r->options, THEORY);
    return is_listed(r->command->takes, THEORY) && theory && same_name(theory, "simulated");
}

/* What the request takes beyond its command's own options. */
option_list further_options(const request *r);

static inline bool is_on(const request *r, option_id index) {
    return number_of(&r->options, index) > 0;
}

static inline bool is_list(const request *r, size_t index) {
    return is_listed(r->command->takes_as_list, index);
}

static inline bool is_simulation(const request *r) {
    return r->command->simulation != NULL;
}

/* Whether a checked option has a value that belongs in the record of a run. */
bool is_recorded(const request *r, size_t index);
/* Whether it is given, and names measurements. It is recorded too, but cannot be swept. */
bool is_compared_with(const request *r, size_t index);
/* Whether it has its value from a laboratory option, which is recorded in its place. */
bool is_derived(const request *r, size_t index);
void write_recorded_value(text *out, const request *r, size_t index);
#define RECORD_OPENING "# Written by cophase "
/* An input file that repeats the request. */
void write_record(text *out, const request *r);

#endif
