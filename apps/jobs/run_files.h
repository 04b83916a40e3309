/* The files of a run or a sweep: their names, and those that are written whole. */
#ifndef RUN_FILES_H
#define RUN_FILES_H

#include "options/request.h"
#include "support/files.h"

#define RECORD_FILE "input.txt"
#define RESULT_FILE "result.json"
#define CHECKPOINT_FILE "checkpoint"
#define PREVIOUS_FILE "checkpoint.previous"
#define SWEEP_FILE "sweep.txt"
#define STATES_FILE "states.tsv"

bool is_sweep_folder(const char *folder);
bool folder_holds_run(const char *name);
/* Refuses a folder in which a user's own file has the name of one of a run's. */
bool check_no_users_files(const char *name, cph_error *error);
bool folder_remove_run(const char *name, cph_error *error);

size_t replicas_held(const request *r);
/* STEM.ENDING, or STEM-K.ENDING where a folder has several replicas. */
path numbered(const char *folder, const char *stem, const char *ending, size_t index, size_t count);
/* That of the first replica. */
path series_path(const char *folder, const request *r);

bool write_record_in(const char *folder, const request *r, cph_error *error);
/* g(r) and the result of a finished run. */
bool write_averages(const char *folder, const cph_run *run, const value *result, cph_error *error);

/* A .csv file beside each table of a run. */
bool write_csv_twins(const char *folder, cph_error *error);

/* For a job without --csv: a .csv file that an earlier one wrote is about to be out of date. */
void warn_of_old_csv(const char *folder, const char *pattern);

#endif
