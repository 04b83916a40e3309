#include "options/vocabulary.h"

#include <cophase/sim.h>

const option OPTIONS[OPTION_COUNT] = {
    [RADIUS] = {"radius", REAL, NANOMETERS, 0.01, 1e5, .rival = "coupling", .affects_result = true,
                .help = "Macroion radius a."},
    [DIAMETER] = {"diameter", REAL, NANOMETERS, 0.02, 2e5, .rival = "radius|coupling",
                  .affects_result = true, .help = "In place of --radius."},
    [COUPLING] = {"coupling", REAL, UNITLESS, 1e-6, 100, .affects_result = true,
                  .help = "Bjerrum length over radius, in place of --radius."},
    [VALENCE] = {"valence", REAL, CHARGE, 0, CPH_MAX_VALENCE, .rival = "bare-valence",
                 .affects_result = true,
                 .help =
                     "Macroion valence Z; 0 is the hard-sphere fluid. With no sign it is negative. "
                     "Among\n      ions of unequal valence, write the sign: -300 or +8."},
    [BARE_VALENCE] = {"bare-valence", REAL, CHARGE, 0, CPH_MAX_VALENCE, .affects_result = true,
                      .help = "In place of --valence: give the pairs the cell model's effective "
                              "valence and screening."},
    [ZETA] = {"zeta", REAL, MILLIVOLTS, -500, 500, .rival = "valence|bare-valence|charge-density",
              .affects_result = true,
              .help = "In place of --valence: the surface potential of one sphere alone in the "
                      "salt of\n      --reservoir, or else of --salt."},
    [CHARGE_DENSITY] = {"charge-density", REAL, CHARGE_PER_AREA, -1, 1,
                        .rival = "valence|bare-valence", .affects_result = true,
                        .help = "In place of --valence, as 2mC/m2, 0.2uC/cm2 or 0.01e/nm2."},
    [SURFACE] = {"surface", WORDS, .choices = "silica",
                 .rival = "valence|bare-valence|zeta|charge-density|groups", .affects_result = true,
                 .of_real_model = true,
                 .help = "In place of --valence: a surface that titrates, at --ph. Silica has 5.55 "
                         "acid sites per nm^2\n      of pK 7.7, behind 6.5 F/m^2, from the manual "
                         "of polypbren (Bareigts and Labbez)."},
    [GROUPS] = {"groups", WORDS, .choices = "TEXT",
                .rival = "valence|bare-valence|zeta|charge-density", .affects_result = true,
                .of_real_model = true,
                .help = "In place of --valence: sites that titrate, at --ph, per area or per "
                        "macroion, as\n      'acid 5.55/nm2 pK 7.7 + base 12 pK 10.5'."},
    [STERN] = {"stern", REAL, CAPACITANCE, 1e-3, 1e6, .affects_result = true, .of_real_model = true,
               .help = "Capacitance between those sites and the ions. Unless it is given, it is "
                       "that of --surface,\n      or else of the solvent across one --ion-radius."},
    [BJERRUM] = {"bjerrum", REAL, NANOMETERS, 1e-3, 1e3, .fallback = "0.72",
                 .rival = "temperature|solvent|permittivity", .affects_result = true,
                 .help = "Bjerrum length. The default is the paper's value for water; water at 20 "
                         "C has 0.7105."},
    [TEMPERATURE] = {"temperature", REAL, KELVIN, 150, 650, .affects_result = true,
                     .help = "As 25C or 298.15K: 293.15 K unless given. With the solvent, it takes "
                             "the place of\n      --bjerrum."},
    [SOLVENT] = {"solvent", WORDS, .choices = "NAME", .rival = "permittivity",
                 .affects_result = true,
                 .help = "In place of --bjerrum: water, D2O, ethanol, dmso, CHB, decalin and "
                         "others.\n      With --temperature alone it is water."},
    [PERMITTIVITY] = {"permittivity", REAL, UNITLESS, 1, 1000, .affects_result = true,
                      .help = "The relative permittivity, in place of --solvent."},
    [ION_VALENCE] =
        {"ion-valence", WHOLE, UNITLESS, 1, 10, .fallback = "1", .affects_result = true,
         .help = "Valence z of counterions and coions alike: 2 means a 2:2 salt, such as MgSO4."},
    [ION_RADIUS] = {"ion-radius", REAL, NANOMETERS, 0, 1e5, .affects_result = true,
                    .of_real_model = true, .once_ignored = true,
                    .help = "Microion radius: 0 unless given, but 0.2 nm for primitive with salt. "
                            "As a flag or in a table\n      it makes --screening nonlinear and "
                            "--theory integral the defaults. In an input file it needs\n      the "
                            "screening to be nonlinear already."},
    [ELECTROLYTE] = {"electrolyte", WORDS, .choices = "FORMULA", .rival = "ion-valence",
                     .affects_result = true, .of_real_model = true,
                     .help = "The salt that --salt and --reservoir measure, as CaCl2, Mg(NO3)2 or "
                             "'Na3[citrate-3]'.\n      Beside the next three it is NaCl unless "
                             "given. All four make --model real the default."},
    [BACKGROUND] = {"background", WORDS, .choices = "TEXT", .affects_result = true,
                    .of_real_model = true,
                    .help = "Further salts, as '1mM CaCl2 + 2mM KCl': in the reservoir, or with "
                            "--salt in the sample."},
    [PH] = {"ph", REAL, UNITLESS, 0, 14, .affects_result = true, .of_real_model = true,
            .help = "The pH of the reservoir. It adds H+ and OH-, with the acid or base that this "
                    "takes."},
    [CO2] = {"co2", REAL, PARTS_PER_MILLION, 0, 1e6, .affects_result = true, .of_real_model = true,
             .help = "CO2 over the reservoir, as 420ppm for air. It adds carbonic acid, which sets "
                     "the pH\n      unless --ph does."},
    [KAPPA_A] = {"kappa-a", REAL, UNITLESS, 1e-6, CPH_MAX_KAPPA_A, .rival = "bare-valence",
                 .affects_result = true,
                 .help = "Fix the screening: a hard-sphere Yukawa fluid, with no microions."},
    [MODEL] = {"model", CHOICE, .choices = "paper|real", .affects_result = true,
               .help = "For your own sample use real, which is --screening nonlinear --theory "
                       "integral.\n      The paper's is --screening linear."},
    [SCREENING] = {"screening", CHOICE, .choices = "linear|nonlinear", .fallback = "linear",
                   .affects_result = true,
                   .help = "The paper's model, or the one for a real suspension, whose --valence "
                           "is the bare one."},
    [ETA] = {"eta", REAL, FRACTION, CPH_MIN_ETA, CPH_MAX_ETA, .affects_result = true,
             .help = "Macroion volume fraction, as 0.05 or 5%; for eos, FROM:TO:COUNT or "
                     "FROM:TO:COUNT:log."},
    [SALT] = {"salt", REAL, MICROMOLAR, 0, CPH_MAX_SALT, .fallback = "0", .rival = "fugacity",
              .affects_result = true, .help = "Salt concentration, per free volume."},
    [FUGACITY] = {"fugacity", REAL, MICROMOLAR, 0, CPH_MAX_SALT, .rival = "reservoir",
                  .affects_result = true,
                  .help = "Salt fugacity: the concentration of an ideal reservoir."},
    [RESERVOIR] =
        {"reservoir", REAL, MICROMOLAR, 0, CPH_MAX_SALT, .rival = "salt", .affects_result = true,
         .help = "Salt concentration of a reservoir that the suspension is dialyzed against."},
    [PHASE] = {"phase", CHOICE, .choices = "fluid|fcc|bcc", .fallback = "fluid",
               .affects_result = true,
               .help = "The fluid, or a crystal: face-centered or body-centered cubic."},
    [THEORY] =
        {"theory", CHOICE, .choices = "variational|integral|simulated", .fallback = "variational",
         .affects_result = true,
         .help =
             "The free energy: the paper's bound, an integral equation, or a fit to simulations."},
    [POINTS] = {"points", WHOLE, UNITLESS, 2, 1e5, .fallback = "200", .affects_result = true,
                .help = "Points on a whole curve or profile."},
    [WAVE_NUMBERS] = {"q", WORDS, .choices = "FROM:TO:COUNT[:log]|FILE", .rival = "points",
                      .help = "Give S(q) at these wave numbers, or at those of a scattering file."},
    [WAVE_NUMBER_UNIT] =
        {"q-unit", WORDS, .choices = "1/nm|1/angstrom|1/um|1/mm|1/cm|1/m|1/a",
         .help = "Of --q, if it does not say. A range is in 1/nm unless this is given. "
                 "a is the radius."},
    [SAMPLES] =
        {"samples", WORDS, .choices = "FILE",
         .help = "Your samples, to compare: a table of sample, eta, salt or reservoir, and phase."},
    [PARTICLES] =
        {"particles", WHOLE, UNITLESS, 1, CPH_MAX_PARTICLES, .affects_result = true,
         .help = "Macroions in all: 500 unless given, or 432 for bcc. For einstein 864, or 1024 "
                 "for\n      bcc. For primitive 20, or with salt as many as make about 2000 ions."},
    [START] = {"start", CHOICE, .choices = "random|fcc|bcc", .fallback = "random", .or_file = true,
               .affects_result = true,
               .help = "Starting configuration. A file is in nm unless it names a unit, and its "
                       "last frame sets\n      eta and particles."},
    [MOVES] = {"moves", CHOICE, .choices = "coupled|paper", .fallback = "coupled",
               .affects_result = true,
               .help = "The fastest moves, in which macroions move together and salt follows each "
                       "exchange, or the paper's."},
    [EQUILIBRATE] = {"equilibrate", WHOLE, UNITLESS, 0, CPH_MAX_CYCLES, .choices = "auto",
                     .fallback = "auto", .affects_result = true,
                     .help = "Cycles before sampling; auto waits until the averages settle."},
    [CYCLES] = {"cycles", WHOLE, UNITLESS, 1, CPH_MAX_CYCLES, .affects_result = true,
                .help = "Cycles of sampling in all: 10000 unless given, or 2000 for einstein. "
                        "With\n      --precision, the most allowed: 1000000 unless given."},
    [PRECISION] =
        {"precision", REAL, UNITLESS, 0, 1, .affects_result = true,
         .help =
             "Sample until this is the relative error of the liquid's eta (gemc), the pair energy\n"
             "      (nvt), f_excess (einstein), or the pressure (primitive, where it is the "
             "osmotic one if\n      salt is exchanged, and valence 0); 0 for no such goal."},
    [SEED] = {"seed", WHOLE, UNITLESS, 0, 0x1p64, .fallback = "1", .affects_result = true,
              .help = "Random seed."},
    [REPLICAS] = {"replicas", WHOLE, UNITLESS, 1, CPH_MAX_REPLICAS, .fallback = "1",
                  .affects_result = true, .help = "Independent runs to pool."},
    [REPLICA] = {"replica", WHOLE, UNITLESS, 1, CPH_MAX_REPLICAS, .affects_result = true,
                 .help = "Run only this one of the replicas."},
    [KERNEL] = {"kernel", CHOICE, .choices = "fast|direct|avx2|portable", .fallback = "fast",
                .affects_result = true,
                .help = "Pair sums: fast picks avx2 or portable; direct sums every pair anew."},
    [ACCURACY] = {"accuracy", REAL, UNITLESS, 1e-12, 1e-2, .fallback = "1e-4",
                  .affects_result = true,
                  .help = "Largest error of the Ewald sum, in kT per particle."},
    [SHELL_WIDTH] = {"shell-width", REAL, UNITLESS, 1e-3, 1e3, .fallback = "0.1",
                     .affects_result = true, .help = "Width of the shells of g(r), in radii."},
    [SERIES_EVERY] = {"series-every", WHOLE, UNITLESS, 1, CPH_MAX_CYCLES, .fallback = "10",
                      .affects_result = true,
                      .help = "Cycles between the rows of the time series."},
    [TRAJECTORY_EVERY] = {"trajectory-every", WHOLE, UNITLESS, 0, CPH_MAX_CYCLES, .fallback = "0",
                          .affects_result = true,
                          .help = "Cycles between the frames of a trajectory; 0 for none."},
    [THREADS] = {"threads", WHOLE, UNITLESS, 1, CPH_MAX_THREADS,
                 .help = "Threads for replicas, tasks or one large box: all unless given. No "
                         "result depends on it."},
    [OUT] = {"out", WORDS, .choices = "DIR",
             .help = "Folder for results, figures, time series, g(r), snapshots and checkpoints."},
    [OVERWRITE] = {"overwrite", SWITCH, .help = "Replace a run that is already in the folder."},
    [CHECKPOINT_EVERY] = {"checkpoint-every", REAL, SECONDS, 0, 1e9, .fallback = "60",
                          .help = "Time between checkpoints."},
    [WALLTIME] = {"walltime", REAL, SECONDS, 0.01, 1e9, .choices = "unlimited",
                  .help = "Checkpoint and exit 3 before this time is up: 15min, 2h, H:MM:SS or "
                          "D-H[:MM[:SS]].\n      Unlike in Slurm, a bare number is seconds."},
    [TABLE] = {"table", WORDS, .choices = "FILE",
               .help = "States, one to a row, under headings that name options."},
    [PART] = {"part", WORDS, .choices = "K/N",
              .help = "Do the Kth of every N tasks. A Slurm job array needs no such flag."},
    [X_COLUMN] = {"x", WORDS, .choices = "COLUMN",
                  .help = "The column along the bottom: eta unless given."},
    [Y_COLUMNS] = {"y", WORDS, .choices = "COLUMN[/COLUMN]...",
                   .help = "Draw these columns of a table or a sweep."},
    [LOG_AXES] = {"log", CHOICE, .choices = "x|y|xy", .help = "Make these axes logarithmic."},
    [TITLE] = {"title", WORDS, .choices = "TEXT", .help = "Title of the figure."},
    [UNITS] = {"units", CHOICE, .choices = "reduced|lab", .affects_result = true,
               .help =
                   "Lengths in radii and pressures in kT/a^3, unless this is lab: then nm and Pa."},
    [INPUT] = {"input", WORDS, .choices = "FILE",
               .help = "Read 'name = value' lines. Flags override them."},
    [COMMAND] = {"command", WORDS, .choices = "NAME",
                 .help = "In an input file, the command to run if none is typed."},
    [DRY_RUN] = {"dry-run", SWITCH, .help = "Check the input and print what would run."},
    [JSON] = {"json", SWITCH, .help = "Print one JSON object, at full precision."},
    [CSV] = {"csv", SWITCH, .rival = "json",
             .help = "Print a table with one header row, for pandas, R, gnuplot and spreadsheets."},
    [HELP] = {"help", SWITCH, .help = "Print this help."},
    [VERSION] = {"version", SWITCH, .help = "Print the version."},
};
