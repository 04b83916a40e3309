/* A simulation's output folder, kept consistent with its checkpoint whenever the job is killed.
 *
 * A checkpoint notes the length of each growing file, which is on disk before the checkpoint is.
 * Resuming cuts the files back to those lengths, so no row is lost or doubled. */
#ifndef RUN_FOLDER_H
#define RUN_FOLDER_H

#include "jobs/run_files.h"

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
    const cph_run *run;
    cph_settings settings;
    size_t first, count; /* of the replicas */
    replica_files *replica;
} run_folder;

/* Takes the folder for this job alone. */
bool folder_open(run_folder *folder, const char *name, cph_error *error);
void folder_close(run_folder *folder);

/* Starts recording a run that has just been created or loaded. */
void folder_attach(run_folder *folder, const request *r, cph_run *run);
bool folder_flush(run_folder *folder, bool durable, cph_error *error);
bool folder_checkpoint(run_folder *folder, const cph_run *run, cph_error *error);
/* After the last checkpoint. The result comes last, and marks the run as complete. */
bool folder_finish(run_folder *folder, const cph_run *run, const value *result, cph_error *error);
/* Sets an attached folder's files to the lengths in a checkpoint's note, if they reach those. */
bool folder_read_lengths(run_folder *folder, const char *note, const cph_run *run,
                         cph_error *error);

#endif
