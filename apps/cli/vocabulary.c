/* The commands and options of cophase, and the help made from them. */
#include "cli/request.h"

#define EVERY_COMMAND (BIT(COMMAND_COUNT) - 1)
#define ONE_STATE (BIT(STATE) | BIT(STRUCTURE) | BIT(CELL) | BIT(NVT) | BIT(PRIMITIVE))
#define WITH_ETA (ONE_STATE | BIT(EOS) | BIT(FLASH) | BIT(GEMC))
#define CURVES (BIT(BINODAL) | BIT(SPINODAL))
#define LONG_JOBS (SIMULATIONS | SURFACE | BIT(RESUME) | BIT(SWEEP))

const option OPTIONS[OPTION_COUNT] = {
    [RADIUS] = {"radius", REAL, NANOMETERS, 0.01, 1e5, .rival = "coupling", .commands = SOLVERS,
                .affects_result = true, .help = "Macroion radius a."},
    [COUPLING] = {"coupling", REAL, UNITLESS, 1e-6, 100, .commands = SOLVERS,
                  .affects_result = true,
                  .help = "Bjerrum length over radius, in place of --radius."},
    [VALENCE] = {"valence", REAL, UNITLESS, 0, 1e6, .rival = "bare-valence",
                 .commands = SOLVERS & ~BIT(THRESHOLD), .affects_result = true,
                 .help = "Macroion valence Z; 0 is the hard-sphere fluid."},
    [BARE_VALENCE] = {"bare-valence", REAL, UNITLESS, 0, 1e6, .commands = ONE_STATE,
                      .affects_result = true,
                      .help = "In place of --valence: give the pairs the cell model's effective "
                              "valence and screening."},
    [BJERRUM] = {"bjerrum", REAL, NANOMETERS, 1e-3, 1e3, .fallback = "0.72", .commands = SOLVERS,
                 .affects_result = true, .help = "Bjerrum length."},
    [ION_VALENCE] = {"ion-valence", WHOLE, UNITLESS, 1, 10, .fallback = "1", .commands = SOLVERS,
                     .affects_result = true, .help = "Microion valence z."},
    [ION_RADIUS] = {"ion-radius", REAL, NANOMETERS, 0, 1e5, .fallback = "0",
                    .commands = BIT(PRIMITIVE), .affects_result = true,
                    .help = "Microion radius. Salt needs more than 0."},
    [KAPPA_A] = {"kappa-a", REAL, UNITLESS, 1e-6, 1e4,
                 .commands = BIT(STATE) | BIT(EOS) | BIT(STRUCTURE) | BIT(NVT),
                 .affects_result = true,
                 .help = "Fix the screening: a hard-sphere Yukawa fluid, with no microions."},
    [ETA] = {"eta", REAL, UNITLESS, CPH_MIN_ETA, CPH_MAX_ETA, .commands = WITH_ETA,
             .affects_result = true,
             .help = "Macroion volume fraction; for eos, FROM:TO:COUNT or FROM:TO:COUNT:log."},
    [SALT] = {"salt", REAL, MICROMOLAR, 0, CPH_MAX_SALT, .fallback = "0", .rival = "fugacity",
              .commands = WITH_ETA, .affects_result = true,
              .help = "Salt concentration, per free volume."},
    [FUGACITY] = {"fugacity", REAL, MICROMOLAR, 0, CPH_MAX_SALT,
                  .commands = BIT(STATE) | BIT(EOS) | BIT(STRUCTURE) | BIT(CELL) | CURVES,
                  .affects_result = true,
                  .help = "Salt fugacity: the concentration of an ideal reservoir."},
    [THEORY] =
        {"theory", CHOICE, .choices = "variational|integral|simulated", .fallback = "variational",
         .commands = THEORY_COMMANDS, .affects_result = true,
         .help =
             "The free energy: the paper's bound, an integral equation, or a fit to simulations."},
    [POINTS] = {"points", WHOLE, UNITLESS, 2, 1e5, .fallback = "200",
                .commands = CURVES | BIT(STRUCTURE) | BIT(CELL), .affects_result = true,
                .help = "Points on a whole curve or profile."},
    [PARTICLES] = {"particles", WHOLE, UNITLESS, 1, CPH_MAX_PARTICLES,
                   .commands = SIMULATIONS | SURFACE, .affects_result = true,
                   .help = "Macroions in all: 500 unless given; 432 for bcc, 20 for primitive."},
    [START] = {"start", CHOICE, .choices = "random|fcc|bcc", .fallback = "random",
               .commands = BIT(NVT), .affects_result = true, .help = "Starting configuration."},
    [MOVES] = {"moves", CHOICE, .choices = "coupled|paper", .fallback = "coupled",
               .commands = BIT(GEMC), .affects_result = true,
               .help = "Let salt follow each exchange, or use the paper's moves and frequencies."},
    [EQUILIBRATE] = {"equilibrate", WHOLE, UNITLESS, 0, CPH_MAX_CYCLES, .choices = "auto",
                     .fallback = "auto", .commands = SIMULATIONS | SURFACE, .affects_result = true,
                     .help = "Cycles before sampling; auto waits until the averages settle."},
    [CYCLES] = {"cycles", WHOLE, UNITLESS, 1, CPH_MAX_CYCLES,
                .commands = SIMULATIONS | SURFACE | BIT(RESUME), .affects_result = true,
                .help =
                    "Cycles of sampling in all: 10000 unless given. With --precision, the most\n"
                    "      allowed: 1000000 unless given."},
    [PRECISION] =
        {"precision", REAL, UNITLESS, 0, 1, .commands = SIMULATIONS | BIT(RESUME),
         .affects_result = true,
         .help =
             "Sample until this is the relative error of the liquid's eta (gemc), the pair energy\n"
             "      (nvt), or the pressure (primitive, and valence 0); 0 for no such goal."},
    [SEED] = {"seed", WHOLE, UNITLESS, 0, 0x1p64, .fallback = "1",
              .commands = SIMULATIONS | SURFACE, .affects_result = true, .help = "Random seed."},
    [REPLICAS] = {"replicas", WHOLE, UNITLESS, 1, CPH_MAX_REPLICAS, .fallback = "1",
                  .commands = SIMULATIONS | SURFACE, .affects_result = true,
                  .help = "Independent runs to pool."},
    [REPLICA] = {"replica", WHOLE, UNITLESS, 1, CPH_MAX_REPLICAS, .commands = SIMULATIONS,
                 .affects_result = true, .help = "Run only this one of the replicas."},
    [KERNEL] = {"kernel", CHOICE, .choices = "fast|direct|avx2|portable", .fallback = "fast",
                .commands = SIMULATIONS, .affects_result = true,
                .help = "Pair sums: fast picks avx2 or portable; direct sums every pair anew."},
    [ACCURACY] = {"accuracy", REAL, UNITLESS, 1e-12, 1e-2, .fallback = "1e-4",
                  .commands = BIT(PRIMITIVE), .affects_result = true,
                  .help = "Largest error of the Ewald sum, in kT per particle."},
    [SHELL_WIDTH] = {"shell-width", REAL, UNITLESS, 1e-3, 1e3, .fallback = "0.1",
                     .commands = SIMULATIONS, .affects_result = true,
                     .help = "Width of the shells of g(r), in radii."},
    [SERIES_EVERY] = {"series-every", WHOLE, UNITLESS, 1, CPH_MAX_CYCLES, .fallback = "10",
                      .commands = SIMULATIONS, .affects_result = true,
                      .help = "Cycles between the rows of the time series."},
    [TRAJECTORY_EVERY] = {"trajectory-every", WHOLE, UNITLESS, 0, CPH_MAX_CYCLES, .fallback = "0",
                          .commands = SIMULATIONS, .affects_result = true,
                          .help = "Cycles between the frames of a trajectory; 0 for none."},
    [THREADS] = {"threads", WHOLE, UNITLESS, 1, CPH_MAX_THREADS, .commands = LONG_JOBS,
                 .help =
                     "Threads for replicas or tasks: all unless given. No result depends on it."},
    [OUT] = {"out", WORDS, .choices = "DIR", .commands = SIMULATIONS | SURFACE | BIT(SWEEP),
             .help = "Folder for results, time series, g(r), snapshots and checkpoints."},
    [OVERWRITE] = {"overwrite", SWITCH, .commands = SIMULATIONS,
                   .help = "Replace a run that is already in the folder."},
    [CHECKPOINT_EVERY] = {"checkpoint-every", REAL, SECONDS, 0, 1e9, .fallback = "60",
                          .commands = LONG_JOBS, .help = "Time between checkpoints."},
    [WALLTIME] = {"walltime", REAL, SECONDS, 0.01, 1e9, .commands = LONG_JOBS,
                  .help =
                      "Checkpoint and exit 3 before this time is up: 90, 15min, 2h or H:MM:SS."},
    [TABLE] = {"table", WORDS, .choices = "FILE", .commands = BIT(SWEEP),
               .help = "States, one to a row, under headings that name options."},
    [PART] = {"part", WORDS, .choices = "K/N", .commands = SURFACE | BIT(SWEEP),
              .help = "Do the Kth of every N tasks. A Slurm job array sets this by itself."},
    [TITLE] = {"title", WORDS, .choices = "TEXT", .commands = BIT(PLOT),
               .help = "Title of the figure."},
    [INPUT] = {"input", WORDS, .choices = "FILE", .commands = SOLVERS | BIT(SWEEP),
               .help = "Read 'name = value' lines. Flags override them."},
    [COMMAND] = {"command", WORDS, .choices = "NAME", .commands = SOLVERS,
                 .help = "In an input file, the command to run if none is typed."},
    [DRY_RUN] = {"dry-run", SWITCH, .commands = SOLVERS | BIT(SWEEP),
                 .help = "Check the input and print what would run."},
    [JSON] = {"json", SWITCH, .commands = SOLVERS | BIT(RESUME) | BIT(SWEEP),
              .help = "Print one JSON object, at full precision."},
    [HELP] = {"help", SWITCH, .commands = EVERY_COMMAND, .help = "Print this help."},
    [VERSION] = {"version", SWITCH, .commands = EVERY_COMMAND, .help = "Print the version."},
};

const command_description COMMANDS[COMMAND_COUNT] = {
    [STATE] = {"state", "", "Pressure and chemical potentials of one uniform state"},
    [EOS] = {"eos", "", "The same along a range of volume fractions"},
    [BINODAL] = {"binodal", "", "Coexisting phases: the whole curve, or one tie line"},
    [SPINODAL] = {"spinodal", "", "Limits of stability: the whole curve, or at one fugacity"},
    [CRITICAL] = {"critical", "", "The upper and lower critical points"},
    [FLASH] = {"flash", "", "The phases that a closed suspension splits into"},
    [STRUCTURE] = {"structure", "", "g(r) and the structure factor of one state"},
    [THRESHOLD] = {"threshold", "", "The least valence at which a radius has two phases"},
    [CELL] = {"cell", "", "The nonlinear Poisson-Boltzmann cell model"},
    [NVT] = {"nvt", "", "Simulate one box"},
    [GEMC] = {"gemc", "", "Simulate coexistence in the Gibbs ensemble"},
    [PRIMITIVE] = {"primitive", "", "Simulate one box with explicit microions"},
    [RESUME] = {"resume", " DIR", "Continue or extend a run, or finish a sweep"},
    [SWEEP] = {"sweep", " COMMAND",
               "Run a command over a table, or a grid of FROM:TO:COUNT[:log] or A/B/C"},
    [PLOT] = {"plot", " DIR", "Draw a run's diagnostics, or a sweep's phase diagram"},
};

void write_help(text *out, command_id command) {
    if (command < COMMAND_COUNT) {
        const request r = request_new();
        text_add(out, "Usage: cophase %s%s [OPTION]...\n%s.\n\nOptions:\n", COMMANDS[command].name,
                 COMMANDS[command].operands, COMMANDS[command].summary);
        options_write_help(out, &r.options, BIT(command));
        if (BIT(command) & THEORY_COMMANDS & ~BIT(STRUCTURE) & ~BIT(THRESHOLD))
            text_add(out, "\nWith --theory simulated, these govern the runs, as for sweep nvt:\n"
                          "  --particles (1000), --equilibrate (300), --cycles (700), --replicas "
                          "(8), --seed,\n"
                          "  --threads, --walltime, --part, and --out DIR, which keeps the runs "
                          "for reuse.\n");
        return;
    }
    text_add(out,
             "Usage: cophase COMMAND [OPTION]...\n"
             "Phase behavior of charged colloids, by theory and by simulation.\n\nCommands:\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        text_add(out, "  %-10s %s\n", COMMANDS[i].name, COMMANDS[i].summary);
    text_add(out,
             "\nExamples:\n"
             "  cophase binodal --radius 50 --valence 500 --fugacity 200\n"
             "  cophase gemc --radius 50 --valence 500 --eta 0.025 --salt 200 --json\n\n"
             "'cophase COMMAND --help' lists a command's options.\n"
             "Exit status: 0 done, 1 failure, 2 bad input, 3 stopped early with a checkpoint.\n");
}
