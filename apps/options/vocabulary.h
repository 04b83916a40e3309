/* The options of cophase. One table drives the flags, input files, help and the record of a run. */
#ifndef VOCABULARY_H
#define VOCABULARY_H

#include "options/options.h"

typedef enum {
    RADIUS,
    DIAMETER,
    COUPLING,
    VALENCE,
    BARE_VALENCE,
    ZETA,
    CHARGE_DENSITY,
    SURFACE,
    GROUPS,
    STERN,
    BJERRUM,
    TEMPERATURE,
    SOLVENT,
    PERMITTIVITY,
    ION_VALENCE,
    ION_RADIUS,
    ELECTROLYTE,
    BACKGROUND,
    PH,
    CO2,
    KAPPA_A,
    MODEL,
    SCREENING,
    ETA,
    SALT,
    FUGACITY,
    RESERVOIR,
    PHASE,
    THEORY,
    POINTS,
    WAVE_NUMBERS,
    WAVE_NUMBER_UNIT,
    SAMPLES,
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
    X_COLUMN,
    Y_COLUMNS,
    LOG_AXES,
    TITLE,
    UNITS,
    INPUT,
    COMMAND,
    DRY_RUN,
    JSON,
    CSV,
    HELP,
    VERSION,
    OPTION_COUNT
} option_id;

extern const option OPTIONS[OPTION_COUNT];

/* The most cycles that --precision may take, unless --cycles is given. */
enum { CYCLES_FOR_A_PRECISION = 1000000 };

/* Groups to put in a LIST_OF(). First, by what they describe: */

#define SIZE_OPTIONS RADIUS, DIAMETER, COUPLING
#define CHARGE_OPTIONS VALENCE, ZETA, CHARGE_DENSITY, SURFACE, GROUPS, STERN
#define REAL_ION_OPTIONS ELECTROLYTE, BACKGROUND, PH, CO2
#define SOLVENT_OPTIONS TEMPERATURE, SOLVENT, PERMITTIVITY
#define SAMPLE_OPTIONS                                                                             \
    SIZE_OPTIONS, CHARGE_OPTIONS, BARE_VALENCE, BJERRUM, SOLVENT_OPTIONS, ION_VALENCE, ION_RADIUS, \
        REAL_ION_OPTIONS, KAPPA_A, SCREENING
#define SCREENING_OPTIONS MODEL, SCREENING
#define OPEN_SALT_OPTIONS FUGACITY, RESERVOIR
#define STATE_OPTIONS ETA, SALT, OPEN_SALT_OPTIONS

/* By the kind of command that takes them: */

#define FOR_EVERY_COMMAND HELP, VERSION
#define FOR_SOLVERS_BUT_CHARGE                                                                     \
    FOR_EVERY_COMMAND, SIZE_OPTIONS, BJERRUM, SOLVENT_OPTIONS, ION_VALENCE, ION_RADIUS,            \
        REAL_ION_OPTIONS, UNITS, INPUT, COMMAND, DRY_RUN, JSON, CSV
#define FOR_SOLVERS FOR_SOLVERS_BUT_CHARGE, CHARGE_OPTIONS
#define FOR_THEORIES FOR_SOLVERS, THEORY, SCREENING_OPTIONS
#define FOR_LONG_JOBS THREADS, CHECKPOINT_EVERY, WALLTIME
#define FOR_RUNS FOR_LONG_JOBS, PARTICLES, EQUILIBRATE, CYCLES, SEED, REPLICAS, OUT
#define FOR_SIMULATIONS                                                                            \
    FOR_SOLVERS, FOR_RUNS, ETA, SALT, PRECISION, REPLICA, KERNEL, SHELL_WIDTH, SERIES_EVERY,       \
        TRAJECTORY_EVERY, OVERWRITE
/* What --theory simulated adds to a command. */
#define FOR_SURFACES FOR_RUNS, PART
#define FOR_SWEEPS FOR_EVERY_COMMAND, FOR_LONG_JOBS, OUT, TABLE, PART, INPUT, DRY_RUN, JSON, CSV

#endif
