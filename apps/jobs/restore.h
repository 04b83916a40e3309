/* Reading a run back from its folder. */
#ifndef RESTORE_H
#define RESTORE_H

#include "jobs/run_folder.h"

/* Loads the newest checkpoint that is whole and that the files agree with, and attaches to it.
 * With no checkpoint at all it reads the record only, and leaves `run` NULL. */
outcome folder_load(run_folder *folder, request *stored, cph_run **run, cph_error *error);
/* Reads a folder's record of its input. */
bool read_record(const char *folder, request *stored, cph_error *error);
/* The run in the folder's newest checkpoint. */
outcome load_run(const char *folder, cph_run **run, cph_error *error);

#endif
