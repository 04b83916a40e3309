#include "jobs/run_folder.h"

#include "output/result.h"
#include "output/run_text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char LENGTHS[] = "# lengths:";

bool folder_open(run_folder *folder, const char *name, cph_error *error) {
    *folder = (run_folder){.name = name, .lock = -1};
    folder->lock = make_folders(name, error) ? lock_file(name, ".lock", error) : -1;
    if (folder->lock >= 0)
        remove_unfinished(name);
    return folder->lock >= 0;
}

static void detach(run_folder *folder) {
    for (size_t i = 0; i < folder->count; i++)
        for (size_t kind = 0; kind < GROWING_FILES; kind++)
            text_free(&folder->replica[i].file[kind].pending);
    free(folder->replica);
    folder->replica = NULL;
    folder->count = 0;
}

void folder_close(run_folder *folder) {
    detach(folder);
    if (folder->lock >= 0)
        close(folder->lock);
}

static path growing_path(const run_folder *folder, size_t index, size_t kind) {
    return kind == SERIES_FILE ? numbered(folder->name, "series", "tsv", index, folder->count)
                               : numbered(folder->name, "trajectory", "xyz", index, folder->count);
}

static bool is_due(const run_folder *folder, option_id every, int64_t cycle) {
    const int64_t interval = (int64_t)number_of(&folder->request->options, every);
    return interval > 0 && cycle % interval == 0;
}

/* Runs on the replicas' threads, each of which touches only its own buffers. */
static void observe(void *context, size_t replica, int64_t cycle, bool sampling,
                    const cph_frame *frame) {
    run_folder *const folder = context;
    replica_files *const files = &folder->replica[replica - folder->first];
    files->cycle = cycle;
    if (cycle == 1)
        write_series_header(&files->file[SERIES_FILE].pending, &folder->settings,
                            units_of(folder->request));
    if (is_due(folder, SERIES_EVERY, cycle))
        write_series_row(&files->file[SERIES_FILE].pending, &folder->settings,
                         units_of(folder->request), cycle, sampling, frame);
    if (is_due(folder, TRAJECTORY_EVERY, cycle))
        write_xyz(&files->file[TRAJECTORY_FILE].pending, folder->run, cycle, frame);
}

void folder_attach(run_folder *folder, const request *r, cph_run *run) {
    detach(folder);
    folder->request = r;
    folder->run = run;
    folder->settings = *cph_run_settings(run);
    folder->first = given(&r->options, REPLICA) ? (size_t)number_of(&r->options, REPLICA) - 1 : 0;
    folder->count = replicas_held(r);
    folder->replica = allocate(folder->count, sizeof *folder->replica);
    cph_run_observe(run, observe, folder);
}

bool folder_flush(run_folder *folder, bool durable, cph_error *error) {
    for (size_t i = 0; i < folder->count; i++) {
        for (size_t kind = 0; kind < GROWING_FILES; kind++) {
            growing_file *const file = &folder->replica[i].file[kind];
            if (file->pending.length == 0 && !(durable && file->written > 0))
                continue;
            const path name = growing_path(folder, i, kind);
            if (!write_from(name.text, file->written, &file->pending, durable, error))
                return false;
            file->written += file->pending.length;
            text_clear(&file->pending);
        }
    }
    return true;
}

bool folder_checkpoint(run_folder *folder, const cph_run *run, cph_error *error) {
    if (!folder_flush(folder, true, error))
        return false;
    text note = {0};
    write_record(&note, folder->request);
    for (const replica_files *f = folder->replica; f < folder->replica + folder->count; f++)
        text_add(&note, "%s %" PRId64 " %" PRIu64 " %" PRIu64 "\n", LENGTHS, f->cycle,
                 f->file[SERIES_FILE].written, f->file[TRAJECTORY_FILE].written);
    void *bytes = NULL;
    size_t size = 0;
    const path current = path_in(folder->name, CHECKPOINT_FILE);
    const path previous = path_in(folder->name, PREVIOUS_FILE);
    const bool saved = cph_run_save(run, text_string(&note), &bytes, &size, error) == CPH_OK &&
                       replace_file(current.text, bytes, size,
                                    folder->checkpoint_is_good ? previous.text : NULL, error);
    folder->checkpoint_is_good |= saved;
    free(bytes);
    text_free(&note);
    return saved;
}

bool folder_finish(run_folder *folder, const cph_run *run, const value *result, cph_error *error) {
    bool written = true;
    for (size_t i = 0; written && i < folder->count; i++) {
        text xyz = {0};
        write_xyz(&xyz, run, folder->replica[i].cycle, cph_run_frame(run, folder->first + i));
        const path name = numbered(folder->name, "snapshot", "xyz", i, folder->count);
        written = replace_file(name.text, xyz.bytes, xyz.length, NULL, error);
        text_free(&xyz);
    }
    if (!is_on(folder->request, CSV))
        warn_of_old_csv(folder->name, "series*.csv");
    return written && write_averages(folder->name, run, result, error) &&
           (!is_on(folder->request, CSV) || write_csv_twins(folder->name, error));
}

bool folder_read_lengths(run_folder *folder, const char *note, const cph_run *run,
                         cph_error *error) {
    for (size_t i = 0; i < folder->count; i++) {
        note = strstr(note, LENGTHS);
        if (!note || !cph_run_frame(run, folder->first + i) ||
            cph_run_frame(run, folder->first + folder->count) ||
            cph_run_frame(run, folder->first - 1))
            return CPH_FAIL(error, false, "it does not describe this folder's files");
        char *end = NULL;
        folder->replica[i].cycle = strtoll(note + sizeof LENGTHS - 1, &end, 10);
        for (size_t kind = 0; kind < GROWING_FILES; kind++) {
            const uint64_t length = strtoull(end, &end, 10);
            const path name = growing_path(folder, i, kind);
            if (size_of_file(name.text) < length)
                return CPH_FAIL(error, false, "%s has lost rows that it had then",
                                strrchr(name.text, '/') + 1);
            folder->replica[i].file[kind].written = length;
        }
        note = end;
    }
    return true;
}
