/* The commands. Each fills in a result, and leaves printing it to the caller. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "cli/request.h"

/* result.c */

/* A result that holds the version, the input and an empty list of warnings. */
value *result_new(const request *r);
void put_state(value *object, const cph_state *state);
void put_cell(value *object, const cph_model *model, const cph_cell *cell);
/* Completes the result of a simulation. */
void put_run(value *result, const request *r, const cph_run *run);
/* With --bare-valence, replaces the thermodynamics of the fluid at fixed screening by the cell's.
 */
void renormalize(value *result, const request *r);

/* warnings.c */

PRINTF_LIKE(2) void warn(value *result, const char *format, ...);
/* Warns, once for each result, if the state is past the freezing criterion. */
void warn_if_frozen(value *result, const cph_state *state);
/* Warns if screening is not linear, using a state of the finished result. */
void warn_if_strongly_coupled(value *result, const cph_model *model);

/* cell.c */

outcome run_cell(const request *r, value *result, cph_error *error);

/* theory.c */

/* Sets `result` to one to value_free(). It stays NULL in a job that only contributes runs. */
outcome run_theory(request *r, char **argv, value **result, cph_error *error);

/* surface.c */

typedef struct {
    bool fitted;
    size_t runs;
    double chi_square;
} surface_report;

/* Simulates, or reuses what --out holds, and fits the theory to it. */
outcome obtain_surface(request *r, cph_theory *theory, char **argv, surface_report *report,
                       cph_error *error);
/* Turns each number of the result into a sampled value, with its changes over the variations. */
void attach_errors(value *result, value *const *variations, size_t count);

/* simulate.c */

/* From here on, SIGTERM, SIGINT, SIGUSR1 and the wall-clock limit end runs with a checkpoint. */
void stop_gracefully(const request *r);
bool should_stop(double seconds_needed);

/* These set `result` to one to value_free(), or NULL. `quiet` leaves out the progress. */
outcome run_simulation(const request *r, bool quiet, value **result, cph_error *error);
/* Continues what is in the folder, with the threads, limits and cycles of `flags`. */
outcome resume_simulation(const char *name, const request *flags, bool quiet, value **result,
                          cph_error *error);

/* sweep/ */

bool is_sweep_folder(const char *folder);
/* Prints its own table. `r` names the command to sweep. */
outcome run_sweep(request *r, char **argv, cph_error *error);
/* Runs a sweep of the states in a table's text, or if that is NULL in its --table. `results` stays
 * empty unless this process leads, and all the states are done. */
outcome collect_sweep(request *r, const char *states, char **argv, text *results, cph_error *error);
outcome resume_sweep(const char *folder, request *flags, char **argv, cph_error *error);

/* plot.c */

outcome run_plot(const char *folder, const request *flags, cph_error *error);

/* print.c */

/* A summary of a single result, or a table of a curve or of the cell's profile. */
void write_for_people(text *out, const value *result, bool with_profile);
/* The result as tab-separated rows under one '#' header, at full precision. */
void write_rows(text *out, const value *result);
void print_warnings(const value *result, const char *context, bool include_verdict);

#endif
