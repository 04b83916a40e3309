/* What the user asked for: a command and its options. */
#ifndef REQUEST_H
#define REQUEST_H

#include "options/options.h"
#include "output/value.h"

#include <cophase/sim.h>

/* These are the exit statuses. */
typedef enum { DONE = 0, FAILED = 1, BAD_INPUT = 2, STOPPED = 3 } outcome;

static inline outcome outcome_of(cph_status status) {
    return status == CPH_OK ? DONE : status == CPH_BAD_INPUT ? BAD_INPUT : FAILED;
}

typedef enum {
    STATE,
    EOS,
    BINODAL,
    SPINODAL,
    CRITICAL,
    FLASH,
    STRUCTURE,
    THRESHOLD,
    CELL,
    NVT,
    GEMC,
    PRIMITIVE,
    RESUME,
    SWEEP,
    PLOT,
    COMMAND_COUNT
} command_id;

#define BIT(command) (1U << (command))
#define THEORY_COMMANDS (BIT(CELL) - 1)
#define SIMULATIONS (BIT(NVT) | BIT(GEMC) | BIT(PRIMITIVE))
/* Not a command: the options that --theory simulated adds to one. */
#define SURFACE BIT(COMMAND_COUNT)
#define SOLVERS (THEORY_COMMANDS | BIT(CELL) | SIMULATIONS)

typedef enum {
    RADIUS,
    COUPLING,
    VALENCE,
    BARE_VALENCE,
    BJERRUM,
    ION_VALENCE,
    ION_RADIUS,
    KAPPA_A,
    ETA,
    SALT,
    FUGACITY,
    THEORY,
    POINTS,
    PARTICLES,
    START,
    MOVES,
    EQUILIBRATE,
    CYCLES,
    PRECISION,
    SEED,
    REPLICAS,
    REPLICA,
    KERNEL,
    ACCURACY,
    SHELL_WIDTH,
    SERIES_EVERY,
    TRAJECTORY_EVERY,
    THREADS,
    OUT,
    OVERWRITE,
    CHECKPOINT_EVERY,
    WALLTIME,
    TABLE,
    PART,
    TITLE,
    INPUT,
    COMMAND,
    DRY_RUN,
    JSON,
    HELP,
    VERSION,
    OPTION_COUNT
} option_id;

typedef struct {
    command_id command;
    options options;
} request;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
} command_description;

/* vocabulary.c */

extern const option OPTIONS[OPTION_COUNT];
extern const command_description COMMANDS[COMMAND_COUNT];

void write_help(text *out, command_id command);

/* request.c */

request request_new(void);
bool command_named(const char *name, command_id *command, cph_error *error);
/* Adds the lines of an input file, under any flags. */
bool request_read(request *r, const lines *source, cph_error *error);
/* Takes the command from the `command` option. */
bool request_find_command(request *r, cph_error *error);
/* Refuses flags that none of these commands take. Lines of a file only get a warning. */
bool request_keep_only(request *r, unsigned commands, cph_error *error);
/* Checks every option, and that none is missing. */
bool request_check(request *r, cph_error *error);

static inline bool needs_surface(const request *r) {
    const char *const theory = words_of(&r->options, THEORY);
    return (BIT(r->command) & THEORY_COMMANDS) && theory && same_name(theory, "simulated");
}

/* The bits of the options that the request can take. */
static inline unsigned scope_of(const request *r) {
    return BIT(r->command) | (needs_surface(r) ? SURFACE : 0);
}

static inline bool is_simulation(const request *r) {
    return (BIT(r->command) & SIMULATIONS) != 0;
}

/* The model as given, with the bare valence if that is what was given. */
cph_model request_model(const request *r);
/* The cell model of the given state. */
cph_status request_cell(const request *r, cph_cell *cell, cph_error *error);
/* Whether the pairs are to have the cell's effective valence and screening. */
bool is_renormalized(const request *r);
/* The model and salt to hand to a library: those, where they apply. */
cph_status request_working_model(const request *r, cph_model *model, double *salt,
                                 cph_error *error);
cph_status request_settings(const request *r, cph_settings *settings, cph_error *error);

/* Whether a checked option has a value that belongs in the record of a run. */
bool is_recorded(const request *r, size_t index);
void write_recorded_value(text *out, const request *r, size_t index);
/* An input file that repeats the request. */
void write_record(text *out, const request *r);

/* axis.c */

/* The values that FROM:TO:COUNT, FROM:TO:COUNT:log or A/B/C stands for, as text. */
typedef struct {
    size_t count;
    char **typed;
} axis;

bool axis_of(const options *o, size_t index, axis *values, cph_error *error);
void axis_free(axis *values);

#endif
