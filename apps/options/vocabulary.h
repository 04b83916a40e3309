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
    BJERRUM,
    TEMPERATURE,
    SOLVENT,
    PERMITTIVITY,
    ION_VALENCE,
    ION_RADIUS,
    KAPPA_A,
    SCREENING,
    ETA,
    SALT,
    FUGACITY,
    RESERVOIR,
    PHASE,
    THEORY,
    POINTS,
    WAVES,
    WAVE_UNIT,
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

/* What options describe */

#define CHARGE_OPTIONS (OPTION(VALENCE) | OPTION(ZETA) | OPTION(CHARGE_DENSITY))
#define LABORATORY_OPTIONS                                                                         \
    (OPTION(DIAMETER) | OPTION(ZETA) | OPTION(CHARGE_DENSITY) | OPTION(TEMPERATURE) |              \
     OPTION(SOLVENT) | OPTION(PERMITTIVITY))
#define MODEL_OPTIONS                                                                              \
    (OPTION(RADIUS) | OPTION(COUPLING) | OPTION(VALENCE) | OPTION(BARE_VALENCE) |                  \
     OPTION(BJERRUM) | OPTION(ION_VALENCE) | OPTION(ION_RADIUS) | OPTION(KAPPA_A) |                \
     OPTION(SCREENING) | LABORATORY_OPTIONS)
#define OPEN_SALT_OPTIONS (OPTION(FUGACITY) | OPTION(RESERVOIR))
#define STATE_OPTIONS (OPTION(ETA) | OPTION(SALT) | OPEN_SALT_OPTIONS)

/* What kinds of command take */

#define FOR_EVERY_COMMAND (OPTION(HELP) | OPTION(VERSION))
#define FOR_SOLVERS                                                                                \
    (FOR_EVERY_COMMAND | OPTION(RADIUS) | OPTION(COUPLING) | OPTION(VALENCE) | OPTION(BJERRUM) |   \
     OPTION(ION_VALENCE) | OPTION(INPUT) | OPTION(COMMAND) | OPTION(DRY_RUN) | OPTION(JSON) |      \
     OPTION(CSV) | LABORATORY_OPTIONS | OPTION(UNITS))
#define FOR_THEORIES (FOR_SOLVERS | OPTION(THEORY) | OPTION(SCREENING))
#define FOR_LONG_JOBS (OPTION(THREADS) | OPTION(CHECKPOINT_EVERY) | OPTION(WALLTIME))
#define FOR_RUNS                                                                                   \
    (FOR_LONG_JOBS | OPTION(PARTICLES) | OPTION(EQUILIBRATE) | OPTION(CYCLES) | OPTION(SEED) |     \
     OPTION(REPLICAS) | OPTION(OUT))
#define FOR_SIMULATIONS                                                                            \
    (FOR_SOLVERS | FOR_RUNS | OPTION(ETA) | OPTION(SALT) | OPTION(PRECISION) | OPTION(REPLICA) |   \
     OPTION(KERNEL) | OPTION(SHELL_WIDTH) | OPTION(SERIES_EVERY) | OPTION(TRAJECTORY_EVERY) |      \
     OPTION(OVERWRITE))
/* What --theory simulated adds to a command. */
#define FOR_SURFACES (FOR_RUNS | OPTION(PART))
#define FOR_SWEEPS                                                                                 \
    (FOR_EVERY_COMMAND | FOR_LONG_JOBS | OPTION(OUT) | OPTION(TABLE) | OPTION(PART) |              \
     OPTION(INPUT) | OPTION(DRY_RUN) | OPTION(JSON) | OPTION(CSV))

#endif
