/* Files and folders. Functions give false with a message that names the path. */
#ifndef FILES_H
#define FILES_H

#include "support/text.h"

#include <stdint.h>

/* folder/name, held by value. A path that does not fit is one that no system call accepts. */
typedef struct {
    char text[4200];
} path;

PRINTF_LIKE(2) path path_in(const char *folder, const char *format, ...);

bool exists(const char *name);
bool read_file(const char *name, size_t limit, text *contents, cph_error *error);
bool file_starts_with(const char *name, const char *opening);
bool make_folders(const char *name, cph_error *error);

/* A new, empty folder under TMPDIR. */
bool make_scratch_folder(path *folder, cph_error *error);
/* With all that is in it. Links are removed, not followed. */
void remove_folder(const char *name);

/* Replaces a file in one step, once the new contents are safely on disk. If `backup` is not NULL,
 * the old file is kept under that name. */
bool replace_file(const char *name, const void *bytes, size_t size, const char *backup,
                  cph_error *error);
bool write_text(const char *folder, const char *name, const text *contents, cph_error *error);

/* What a killed replace_file() left behind. */
void remove_unfinished(const char *folder);
/* Counts the files that match and are left, after removing them if asked. */
size_t matching_files(const char *folder, const char *pattern, bool remove);

/* Writes at an offset, and ends the file there. `durable` waits for the disk. */
bool write_from(const char *name, uint64_t offset, const text *contents, bool durable,
                cph_error *error);
/* 0 for a file that is missing. */
uint64_t size_of_file(const char *name);

enum { LOCK_FAILED = -1, LOCK_BUSY = -2 };

/* Returns a descriptor whose closing, or the end of the process, frees the lock; or one of those.
 */
int lock_file(const char *folder, const char *lock, cph_error *error);

#endif
