/* A simulation's output folder, kept consistent with its checkpoint whenever the job is killed.
 *
 * A checkpoint notes the length of each growing file, which is on disk before the checkpoint is.
 * Resuming cuts the files back to those lengths, so no row is lost or doubled. */
#ifndef RUN_FOLDER_H
#define RUN_FOLDER_H

#include "cli/request.h"
#include "support/files.h"

#define RECORD_FILE "input.txt"
#define RESULT_FILE "result.json"

typedef struct {
    text pending;
    uint64_t written;
} growing_file;

enum { SERIES_FILE, TRAJECTORY_FILE, GROWING_FILES };

typedef struct {
    growing_file file[GROWING_FILES];
    int64_t cycle;
} replica_files;

typedef struct {
    const char *name;
    int lock;
    bool checkpoint_is_good; /* so it may become the previous one */
    const request *request;
    cph_settings settings;
    size_t first, count; /* of the replicas */
    replica_files *replica;
} run_folder;

/* Takes the folder for this job alone. */
bool folder_open(run_folder *folder, const char *name, cph_error *error);
void folder_close(run_folder *folder);

bool folder_holds_run(const char *name);
bool folder_remove_run(const char *name, cph_error *error);

/* Starts recording a run that has just been created or loaded. */
void folder_attach(run_folder *folder, const request *r, cph_run *run);
bool folder_write_record(const run_folder *folder, cph_error *error);
bool folder_flush(run_folder *folder, bool durable, cph_error *error);
bool folder_checkpoint(run_folder *folder, const cph_run *run, cph_error *error);
/* The result comes last, and marks the run as complete. */
bool folder_finish(run_folder *folder, const cph_run *run, const value *result, cph_error *error);
/* g(r) and the result of a finished run. */
bool write_averages(const char *folder, const cph_run *run, const value *result, cph_error *error);

/* Loads the newest checkpoint that is whole and that the files agree with, and attaches to it.
 * With no checkpoint at all it reads the record only, and leaves `run` NULL. */
outcome folder_load(run_folder *folder, request *stored, cph_run **run, cph_error *error);
/* Reads a folder's record of its input. */
bool read_record(const char *folder, request *stored, cph_error *error);
/* The run in the folder's newest checkpoint. */
outcome load_run(const char *folder, cph_run **run, cph_error *error);

/* series.tsv, or series-K.tsv where a folder has several replicas. */
path series_path(const char *folder, const request *r);

#endif
