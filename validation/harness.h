/* What checks and figures have to work with: reference tables, simulations, and a record. */
#ifndef HARNESS_H
#define HARNESS_H

#include "output/value.h"
#include "support/files.h"
#include "support/table.h"

#include <cophase/sim.h>
#include <math.h>
#ifdef _OPENMP
#include <omp.h>
#endif

typedef enum { QUICK, FULL } level;

/* One box of a Gibbs run less the other, or for eta and salt the liquid less the vapor, summed over
 * blocks of cycles and over the replicas. */
enum { BALANCE_BLOCKS = 64 };
typedef enum { OSMOTIC_GAP, MU_SALT_GAP, ETA_GAP, SALT_GAP, GAPS } box_gap;
typedef struct {
    double salt_density; /* overall, per a^3 */
    int64_t block_length, samples;
    double sums[GAPS][BALANCE_BLOCKS];
} box_balance;

typedef struct {
    cph_settings settings;
    cph_run *run;
    box_balance balance;
} finished_run;

typedef struct {
    level level;
    size_t threads;
    const char *folder;                       /* for figures, or NULL */
    const char *users_pressure, *users_pairs; /* the user's primitive-model tables, or NULL */
    const char *measured;                     /* the folder of others' measurements, or NULL */
    bool print;                               /* rows, as they are measured */

    value *entry;  /* the record of the check or figure being worked on */
    value *claims; /* the verdicts so far */
    const char *source, *reason;
    size_t passed, failed, skipped;

    finished_run *runs;
    size_t run_count;
} harness;

#ifdef _OPENMP
static inline int threads_of(const harness *h) {
    return h->threads ? (int)h->threads : omp_get_max_threads();
}
#endif

/* The harness cannot go on without what it asked for: these print the cause and exit. */
_Noreturn void give_up(int status, const cph_error *error);
void must(cph_status status, const cph_error *error);

/* expect.c */

/* Statistical tolerances are this many standard errors: with some hundreds of comparisons, a sound
 * build then fails by chance about once in a hundred choices of seed. */
#define SIGMAS 4.0

/* Sets the reference's source, and the reason for the tolerance, of the rows that follow. */
void compare_with(harness *h, const char *source, const char *reason);
PRINTF_LIKE(5)
void expect_near(harness *h, double measured, double reference, double tolerance, const char *label,
                 ...);
PRINTF_LIKE(5)
void expect_between(harness *h, double measured, double least, double most, const char *label, ...);

/* What a sampled value is held to. Its own error counts only up to the cap, and one of twice the
 * cap fails, so that a noisier sampler cannot pass more easily. */
typedef struct {
    double value, error;
    double bias; /* of a known approximation */
    double cap;
    bool is_measured; /* by the code under test, so that the cap holds for this error too */
} target;

/* Within SIGMAS combined errors, plus the bias. */
PRINTF_LIKE(4)
void expect_sampled(harness *h, cph_estimate measured, target wanted, const char *label, ...);
/* A measurement that nothing bounds. */
PRINTF_LIKE(3) void show(harness *h, double measured, const char *label, ...);
/* An error in the paper's text, with what it amounts to. */
PRINTF_LIKE(2) void differ_from_paper(harness *h, const char *format, ...);

/* claims.c. A check asks whether the code is right. A claim is a statement about the physics, and
 * its verdict never makes the harness fail. */

typedef struct {
    const char *name;
    const char *statement;
    const char *measure; /* the one number that decides */
    /* The claim stands up to the first, and in part up to the second; or from them on, if they
     * fall. */
    double confirmed, qualified;
    const char *figure; /* or NULL */
    bool ours;          /* and not the paper's */
} claim;

/* Every claim that two things agree has these limits, in per cent. */
#define AGREEMENT .confirmed = 5, .qualified = 20

/* A NaN leaves the claim out: the data did not bear on it. */
PRINTF_LIKE(4)
void judge_claim(harness *h, const claim *c, double measured, const char *finding, ...);
void print_claims(const value *claims);

/* references.c */

table reference(const char *name);
static inline bool has_column(const table *t, const char *name) {
    return table_column(t, name, 0) < t->columns;
}
double cell(const table *t, size_t row, const char *column);
/* The cell in the first "error" column after the named one, or else before it; 0 with none. */
double error_of(const table *t, size_t row, const char *column);
/* That cell with its error. Ours is capped at twice that error. */
target target_in(const table *t, size_t row, const char *column);
/* From the row's radius or coupling, and its valence (40 if absent). */
cph_model model_in(const table *t, size_t row);
cph_model model_at_coupling(double coupling);

/* A file of measurements that the project may not carry. Without a folder of those, the check is
 * marked as skipped, and this returns false. */
bool find_measured(harness *h, const char *name, path *file);

/* Adds each file of data/, with what kind of source it has and what its header says. */
void put_references(value *list);

/* Whether two rows have the same coupling and eta, and whether no earlier row has this one's. */
bool same_state(const table *t, size_t a, size_t b);
bool starts_state(const table *t, size_t row);

table primitive_pressures(const harness *h);
table primitive_pairs(const harness *h);
/* Says what really produced those tables. */
const char *primitive_source(const char *users_file);

/* solvers.c */

cph_theory *theory_by(cph_model model, cph_approximation approximation);
/* The variational one, as in the next three. */
cph_theory *theory_of(cph_model model);
cph_state state_at_salt(cph_model model, double eta, double salt);
cph_state state_at_fugacity(cph_model model, double eta, double fugacity);
cph_critical_points critical_points(cph_model model);
cph_phase_pair flash(cph_model model, cph_approximation approximation, double eta, double salt);
/* Of d(osmotic pressure) / dn, over all fluid states. */
double least_stiffness(cph_model model);
/* Frees the theory. */
cph_state state_of(cph_theory *theory, double eta, double salt);

/* Of a model with no microions. */
cph_state phase_state(cph_model model, cph_phase_kind phase, double eta);
/* Where the fluid first meets a crystal, by the integral theory. */
cph_tie_line freezing_of(cph_model model, double fugacity);
/* By the integral theory, to cph_diagram_free(). */
cph_diagram *diagram_of(cph_model model);

/* To cph_sample_free(). */
cph_sample *sample_of(cph_model model, double ion_radius);
cph_state state_with_ions(cph_model model, double ion_radius, cph_approximation approximation,
                          double eta, double fugacity);
/* The same against a reservoir of this concentration. */
cph_state beside_reservoir(cph_model model, double ion_radius, cph_approximation approximation,
                           double eta, double reservoir);
/* As near to ions of the usual radius as a screening can come, by the integral theory. */
cph_state like_explicit_ions(cph_model model, double eta, double reservoir);

/* These have no salt. The first is the mean of a theory's g(r) over a range of r. */
double theory_between(cph_model model, cph_approximation approximation, double eta, double from,
                      double to);
cph_cell salt_free_cell(cph_model model, double eta);
/* The Yukawa fluid that has that cell's effective valence and screening. */
cph_model renormalized(cph_model model, double eta);
/* With the macroions' ideal pressure added. */
double cell_reduced_pressure(cph_model model, double eta);

/* simulations.c */

/* Adds an option to a command line, unless it has its usual value. */
void add_flag(text *out, const char *name, double number, double usual);
/* Records the command that repeats a run. `real_sample` is NULL, or the flags of its surface and
 * its ions. */
void record_command(harness *h, const cph_settings *settings, const char *real_sample);
/* Runs what has not been run yet, in parallel, and records the commands that would repeat it. */
void simulate_all(harness *h, const cph_settings *settings, size_t count);
const cph_run *simulate(harness *h, cph_settings settings);
cph_estimate measure(harness *h, cph_settings settings, cph_side side, cph_quantity quantity);
/* The measurement behind one line of the verdict. */
double finding_of(const cph_run *run, const char *name);
/* Of a Gibbs run with a fixed number of cycles. */
const box_balance *balance_of(harness *h, cph_settings settings);
/* For a run that the caller drives itself. */
cph_run *start_run(harness *h, cph_settings settings);
void forget_runs(harness *h);

/* balance.c */

/* Has the run fill in the balance as it goes. */
void watch_balance(cph_run *run, box_balance *balance);
void add_balance(box_balance *sum, const box_balance *part);
cph_estimate balance_estimate(const box_balance *balance, box_gap which);
/* The gap in salt over that in eta. */
cph_estimate tie_line_slope(const box_balance *balance);

/* The table of checks and figures */

typedef struct {
    const char *name;
    level level;
    const char *purpose;
    const char *figure; /* that shows it, or NULL */
    void (*run)(harness *h);
} check;

typedef struct {
    const char *name;
    const char *stem; /* of its files */
    level level;
    const char *caption;
    const char *script;
    double width, height;
    /* Writes the data files, and the script's definitions. */
    void (*prepare)(harness *h, const char *stem, text *definitions);
} figure_recipe;

/* Both end with a NULL name. */
extern const check CHECKS[];
extern const figure_recipe FIGURES[];

/* report.c */

void write_html(text *out, const value *report, const char *folder);

#endif
