/* libcophase-sim: Monte Carlo simulation of charged colloids, in one box or the Gibbs ensemble.
 * Units and conventions are those of <cophase/theory.h>. */
#ifndef COPHASE_SIM_H
#define COPHASE_SIM_H

#include <cophase/advice.h>
#include <cophase/theory.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Settings */

#define CPH_MAX_PARTICLES 10000000
#define CPH_MAX_REPLICAS 10000
#define CPH_MAX_THREADS 1024
#define CPH_MAX_CYCLES 1e12
#define CPH_AUTO (-1)
#define CPH_USUAL_ION_RADIUS 0.2 /* nm */

/* The one-component model in one box or two; the primitive model in one; or the free energy of the
 * one-component crystal that `start` names. */
typedef enum { CPH_NVT, CPH_GIBBS, CPH_PRIMITIVE, CPH_EINSTEIN } cph_ensemble;
/* The ions of one valence are one species of the primitive model. The electrolyte's own come first,
 * with the cation as the counterion of a surface that titrates. Other valences follow CPH_COION. */
typedef enum { CPH_MACROION, CPH_COUNTERION, CPH_COION } cph_species;
typedef enum { CPH_START_RANDOM, CPH_START_FCC, CPH_START_BCC, CPH_START_GIVEN } cph_start;
typedef enum { CPH_MOVES_COUPLED, CPH_MOVES_PAPER } cph_moves;
typedef enum {
    CPH_KERNEL_FAST, /* the best of the two below that this processor runs */
    CPH_KERNEL_DIRECT,
    CPH_KERNEL_AVX2,
    CPH_KERNEL_PORTABLE
} cph_kernel;

/* What the `salt` of some settings is. The primitive model exchanges salt with a reservoir, and
 * with nonlinear screening the others are open to one. They need one for anything but a fixed
 * charge in one z:z salt. With linear screening CPH_NVT and CPH_EINSTEIN close their box on the
 * salt that theory says it would hold, and CPH_GIBBS has no reservoir. cph_run_estimate() always
 * gives the salt in the box as CPH_SALT. */
typedef enum {
    CPH_SALT_HELD,     /* the concentration in a closed box */
    CPH_SALT_FUGACITY, /* exp(mu_salt / 2) */
    CPH_SALT_RESERVOIR /* the concentration in a reservoir of the same electrolyte */
} cph_salt_meaning;

typedef struct {
    cph_model model;
    cph_ensemble ensemble;
    cph_start start;
    cph_moves moves;
    cph_kernel kernel;
    double eta, salt;    /* totals over both boxes */
    size_t particles;    /* macroions */
    int64_t equilibrate; /* cycles, or CPH_AUTO */
    int64_t cycles;      /* of sampling; with a precision, the most allowed */
    double precision;    /* 0, or the relative error in cph_run_headline() at which to stop */
    double shell_width;  /* of g(r), in radii */
    double ion_radius;   /* primitive model: nm */
    double accuracy;     /* primitive model: of the Ewald sum, in kT per particle */
    uint64_t seed;
    size_t replicas;
    size_t threads; /* 0 for all; never changes a result */
    cph_salt_meaning salt_is;
    unsigned reserved_word;
    /* With CPH_START_GIVEN, in one box: x, y, z in radii for each macroion, in the periodic cube
     * that `eta` and `particles` imply. A run makes its own copy, but a checkpoint has none. */
    const double *positions;
    double reserved[14];
} cph_settings;

CPH_PUBLIC cph_settings cph_settings_default(cph_ensemble ensemble, cph_model model, double eta,
                                             double salt);
/* Wherever a sample comes with settings, their `model` and `ion_radius` are ignored: the sample
 * says both. A function without a sample is a shorthand, which makes one of the `model` and, for
 * CPH_PRIMITIVE only, the `ion_radius`. A check solves no theory, so it is always quick. */
CPH_PUBLIC cph_status cph_sample_check_settings(const cph_sample *sample,
                                                const cph_settings *settings, cph_error *error);
CPH_PUBLIC cph_status cph_settings_check(const cph_settings *settings, cph_error *error);

/* The most macroions, up to the usual number, that keep a primitive run in salt to minutes. */
CPH_PUBLIC size_t cph_sample_primitive_macroions(const cph_sample *sample,
                                                 const cph_settings *settings);
CPH_PUBLIC size_t cph_primitive_macroions(const cph_settings *settings);

/* Whether two settings give the same results: they may differ only in their threads. With
 * CPH_START_GIVEN it reads the `positions` of both. */
CPH_PUBLIC bool cph_settings_equal(const cph_settings *a, const cph_settings *b);

/* A forecast for valid settings. It is NaN for an unknown ensemble. */
typedef struct {
    double particles; /* of all species, in one replica */
    double bytes;     /* of all replicas, with a checkpoint being saved */
    double reserved[4];
} cph_size;

CPH_PUBLIC cph_size cph_sample_settings_size(const cph_sample *sample,
                                             const cph_settings *settings);
CPH_PUBLIC cph_size cph_settings_size(const cph_settings *settings);

/* Running */

typedef struct cph_run cph_run;

/* The run keeps its own copy of the sample. */
CPH_PUBLIC cph_status cph_run_of_sample(const cph_sample *sample, const cph_settings *settings,
                                        cph_run **run, cph_error *error);
CPH_PUBLIC cph_status cph_run_create(const cph_settings *settings, cph_run **run, cph_error *error);
CPH_PUBLIC void cph_run_free(cph_run *run);

/* Takes each unfinished replica at most this many cycles further. How a run is divided into calls
 * never changes a result. */
CPH_PUBLIC cph_status cph_run_advance(cph_run *run, int64_t cycles, cph_error *error);
CPH_PUBLIC cph_status cph_run_finish(cph_run *run, cph_error *error);

typedef struct {
    bool done;
    int64_t equilibrated, sampled; /* cycles, summed over replicas */
    int64_t remaining;             /* a forecast, where the run decides its own length */
    double reserved[4];
} cph_progress;

CPH_PUBLIC cph_progress cph_run_progress(const cph_run *run);
/* These two belong to the run. The settings show the sample's model and ion radius. */
CPH_PUBLIC const cph_sample *cph_run_sample(const cph_run *run);
CPH_PUBLIC const cph_settings *cph_run_settings(const cph_run *run);
/* "avx2", "portable" or "direct". */
CPH_PUBLIC const char *cph_run_kernel(const cph_run *run);

/* Checkpoints and parts */

/* The whole state of a run, with a text of the caller's (or NULL), as portable bytes to free(). */
CPH_PUBLIC cph_status cph_run_save(const cph_run *run, const char *note, void **bytes, size_t *size,
                                   cph_error *error);
/* The run goes on exactly as if unbroken. One that an earlier release saved keeps its configuration
 * and averages, and goes on with the present moves. If its model has since been corrected, it gains
 * the finding "model_is_current", and CPH_MU_MACROION_BULK is undefined.
 * `note`, unless NULL, gets the text to free(). */
CPH_PUBLIC cph_status cph_run_load(const void *bytes, size_t size, cph_run **run, char **note,
                                   cph_error *error);
/* Sets a new total of sampling cycles, and a new precision. */
CPH_PUBLIC cph_status cph_run_extend(cph_run *run, int64_t cycles, double precision,
                                     cph_error *error);
CPH_PUBLIC void cph_run_use_threads(cph_run *run, size_t threads);

/* One replica (from 0) of the run that the settings describe, to be worked on elsewhere. */
CPH_PUBLIC cph_status cph_run_part_of_sample(const cph_sample *sample, const cph_settings *settings,
                                             size_t replica, cph_run **run, cph_error *error);
CPH_PUBLIC cph_status cph_run_create_part(const cph_settings *settings, size_t replica,
                                          cph_run **run, cph_error *error);
/* Appends the part that follows, and frees it on success. The two may differ in their length, and
 * in which fast kernel they used. */
CPH_PUBLIC cph_status cph_run_join(cph_run *run, cph_run *next, cph_error *error);

/* Results */

typedef enum {
    CPH_ETA,
    CPH_SALT,
    CPH_MACROIONS,
    CPH_VOLUME, /* a^3 */
    CPH_KAPPA_A,
    CPH_PRESSURE,
    CPH_IDEAL_PRESSURE,
    CPH_VOLUME_PRESSURE,
    CPH_PAIR_PRESSURE, /* the sum of the next four */
    CPH_VIRIAL_PRESSURE,
    CPH_SCREENING_PRESSURE,
    CPH_CONTACT_PRESSURE,
    CPH_TAIL_PRESSURE,
    CPH_REDUCED_PRESSURE,
    CPH_PAIR_ENERGY,
    CPH_MU_MACROION,
    CPH_MU_MACROION_PAPER, /* the paper's formula, which is biased in a box that is often empty */
    CPH_MU_MACROION_DILUTE,
    CPH_MU_SALT,
    CPH_MU_SALT_DILUTE,
    CPH_ENERGY,           /* primitive model: per particle of any species */
    CPH_MU_MACROION_BULK, /* one box, as an average only: compares with theory at any size */
    CPH_RESERVOIR,
    CPH_PAIR_VALENCE,
    CPH_OSMOTIC_PRESSURE, /* of a box that is open to a reservoir */
    CPH_FUGACITY,
    CPH_F_EXCESS,        /* of the infinite crystal; undefined if its lattice did not hold */
    CPH_STATIC_ENERGY,   /* of macroions at rest on their sites */
    CPH_LINDEMANN_RATIO, /* the root mean square displacement, over the spacing */
    CPH_CHARGE           /* of a macroion, with its sign */
} cph_quantity;

/* The name in tables and JSON, or NULL past the last quantity. */
CPH_PUBLIC const char *cph_quantity_name(cph_quantity quantity);

/* Averages follow the phase, not the box. With one phase, the two sides are the two boxes. */
typedef enum { CPH_ONLY_BOX = 0, CPH_VAPOR = 0, CPH_LIQUID = 1 } cph_side;

typedef struct {
    double mean;             /* NaN if undefined */
    double error;            /* standard error; NaN if the run is too short to have one */
    double correlation_time; /* integrated, in cycles; 0.5 for independent samples */
    double effective_samples;
    double scatter; /* standard deviation of the replicas' means; NaN for one replica */
    double reserved[3];
} cph_estimate;

CPH_PUBLIC cph_estimate cph_run_estimate(const cph_run *run, cph_side side, cph_quantity quantity);

/* One kind of microion. Concentrations are micromolar, and what a run does not know is undefined.
 */
typedef struct {
    char name[CPH_ION_NAME_SIZE];
    double valence;
    cph_estimate held; /* per free volume */
    cph_estimate reservoir, activity;
    double reserved[4];
} cph_ion_estimate;

/* Returns false past the last. */
CPH_PUBLIC bool cph_run_ion(const cph_run *run, cph_side side, size_t index, cph_ion_estimate *ion);

/* For a run of cph_cell_fluid(), as cph_renormalized_state() is for a theory. Returns false where
 * the run's own estimate holds. Otherwise it sets the cell model's, which may be undefined. */
CPH_PUBLIC bool cph_renormalized_estimate(const cph_sample *bare, const cph_cell *cell,
                                          cph_quantity quantity, cph_estimate *estimate);
/* The quantity that a precision refers to: the liquid's in the Gibbs ensemble. */
CPH_PUBLIC cph_quantity cph_run_headline(const cph_run *run);
CPH_PUBLIC int cph_run_phases(const cph_run *run);

/* g(r), normalized by N^2. Shell i starts at 2 + i * width radii. A shell is undefined unless it
 * stayed within half the box. */
CPH_PUBLIC size_t cph_run_shells(const cph_run *run, double *width);
CPH_PUBLIC cph_estimate cph_run_pair_distribution(const cph_run *run, cph_side side, size_t shell);

/* The mean of g(r) from one distance to another, with the error of that sum of correlated shells.
 * It is undefined if the range passes the last shell. */
CPH_PUBLIC cph_status cph_run_mean_pair_distribution(const cph_run *run, cph_side side, double from,
                                                     double to, cph_estimate *mean,
                                                     cph_error *error);

/* "macroion", or the name of the most common ion of that species; NULL past the last species. It
 * belongs to the run. */
CPH_PUBLIC const char *cph_run_species_name(const cph_run *run, cph_species species);

/* A shell's g(r) between any species of the primitive model. Shell i starts at their contact
 * + i * width. */
CPH_PUBLIC cph_estimate cph_run_partial_distribution(const cph_run *run, cph_species a,
                                                     cph_species b, size_t shell);

typedef enum {
    CPH_DISPLACE,
    CPH_EXCHANGE_VOLUME,
    CPH_TRANSFER,
    CPH_EXCHANGE_SALT,
    CPH_DISPLACE_MICROION,
    CPH_TRAJECTORY, /* of all macroions at once, by hybrid Monte Carlo */
    CPH_JUMP,       /* of a microion, to anywhere in the box */
    CPH_TITRATE     /* a site, as an ion comes or goes */
} cph_move;
/* The fraction accepted while sampling, or NaN if none was tried. */
CPH_PUBLIC double cph_run_acceptance(const cph_run *run, cph_move move);

typedef enum { CPH_SOUND, CPH_DOUBTFUL, CPH_UNKNOWN } cph_judgement;

/* One line of the verdict on a run. The message says what was seen, and what to change. */
typedef struct {
    const char *name;
    cph_judgement judgement;
    double value; /* the measurement behind it, or NaN */
    char message[320];
} cph_finding;

/* Returns false past the last finding. */
CPH_PUBLIC bool cph_run_finding(const cph_run *run, size_t index, cph_finding *finding);

/* The next two compare a run with a theory, which can take a second. */

/* "split_found": whether the boxes of a Gibbs run have split, if they should. Returns false for any
 * other run. */
CPH_PUBLIC bool cph_run_split_finding(const cph_run *run, cph_finding *finding);
/* The warnings of <cophase/advice.h> about the model, and about the state of the box or the liquid.
 * It fails only for lack of memory. */
CPH_PUBLIC cph_status cph_advise_on_run(cph_advice *advice, const cph_run *run, cph_error *error);

/* Watching */

/* One replica at the end of a cycle. */
typedef struct cph_frame cph_frame;

/* Called after every cycle, concurrently for different replicas. Cycles count from 1. */
typedef void cph_observer(void *context, size_t replica, int64_t cycle, bool sampling,
                          const cph_frame *frame);

CPH_PUBLIC void cph_run_observe(cph_run *run, cph_observer *observer, void *context);
/* Valid until the run advances. */
CPH_PUBLIC const cph_frame *cph_run_frame(const cph_run *run, size_t replica);
CPH_PUBLIC double cph_frame_value(const cph_frame *frame, size_t box, cph_quantity quantity);
/* Writes x, y, z in radii for each macroion, in no lasting order, and returns their number. */
CPH_PUBLIC size_t cph_frame_positions(const cph_frame *frame, size_t box, double *positions);

/* The same for any species. With `positions` NULL it only counts. */
CPH_PUBLIC size_t cph_frame_species(const cph_frame *frame, size_t box, cph_species species,
                                    double *positions);

#ifdef __cplusplus
}
#endif

#endif
