#include "cli/run_folder.h"

#include "output/run_text.h"

#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char CHECKPOINT[] = "checkpoint";
static const char PREVIOUS[] = "checkpoint.previous";
static const char LENGTHS[] = "# lengths:";

/* In the order of removal: what marks a run as complete or resumable goes first. */
static const char *const OUR_FILES[] = {
    RESULT_FILE,     RECORD_FILE,           "checkpoint",     "checkpoint.previous",
    "series.tsv",    "series-[0-9]*.tsv",   "trajectory.xyz", "trajectory-[0-9]*.xyz",
    "snapshot.xyz",  "snapshot-[0-9]*.xyz", "gr.tsv",         "gr-vapor.tsv",
    "gr-liquid.tsv", "gr-*ion-co*ion.tsv"};

bool folder_open(run_folder *folder, const char *name, cph_error *error) {
    *folder = (run_folder){.name = name, .lock = -1};
    folder->lock = make_folders(name, error) ? lock_file(name, ".lock", false, error) : -1;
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

/* Counts the files that match and are left, after removing them if asked. */
static size_t matching_files(const char *name, const char *pattern, bool remove) {
    DIR *const directory = opendir(name);
    size_t left = 0;
    for (const struct dirent *entry; directory && (entry = readdir(directory));)
        if (fnmatch(pattern, entry->d_name, 0) == 0)
            left += !remove || unlinkat(dirfd(directory), entry->d_name, 0) != 0;
    if (directory)
        closedir(directory);
    return left;
}

bool folder_holds_run(const char *name) {
    for (size_t i = 0; i < CPH_COUNT(OUR_FILES); i++)
        if (matching_files(name, OUR_FILES[i], false) > 0)
            return true;
    return false;
}

bool folder_remove_run(const char *name, cph_error *error) {
    for (size_t i = 0; i < CPH_COUNT(OUR_FILES); i++)
        if (matching_files(name, OUR_FILES[i], true) > 0)
            return CPH_FAIL(error, false, "cannot remove %s from %s", OUR_FILES[i], name);
    return true;
}

static size_t replicas_held(const request *r) {
    return given(&r->options, REPLICA) ? 1 : (size_t)number_of(&r->options, REPLICAS);
}

static path numbered(const char *folder, const char *stem, const char *ending, size_t index,
                     size_t count) {
    return count == 1 ? path_in(folder, "%s.%s", stem, ending)
                      : path_in(folder, "%s-%zu.%s", stem, index + 1, ending);
}

path series_path(const char *folder, const request *r) {
    return numbered(folder, "series", "tsv", 0, replicas_held(r));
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
        write_series_header(&files->file[SERIES_FILE].pending, &folder->settings);
    if (is_due(folder, SERIES_EVERY, cycle))
        write_series_row(&files->file[SERIES_FILE].pending, &folder->settings, cycle, sampling,
                         frame);
    if (is_due(folder, TRAJECTORY_EVERY, cycle))
        write_xyz(&files->file[TRAJECTORY_FILE].pending, &folder->settings, cycle, frame);
}

void folder_attach(run_folder *folder, const request *r, cph_run *run) {
    detach(folder);
    folder->request = r;
    folder->settings = *cph_run_settings(run);
    folder->first = given(&r->options, REPLICA) ? (size_t)number_of(&r->options, REPLICA) - 1 : 0;
    folder->count = replicas_held(r);
    folder->replica = allocate(folder->count, sizeof *folder->replica);
    cph_run_observe(run, observe, folder);
}

bool folder_write_record(const run_folder *folder, cph_error *error) {
    text record = {0};
    write_record(&record, folder->request);
    const bool written = write_text(folder->name, RECORD_FILE, &record, error);
    text_free(&record);
    return written;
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
    const path current = path_in(folder->name, "%s", CHECKPOINT);
    const path previous = path_in(folder->name, "%s", PREVIOUS);
    const bool saved = cph_run_save(run, text_string(&note), &bytes, &size, error) == CPH_OK &&
                       replace_file(current.text, bytes, size,
                                    folder->checkpoint_is_good ? previous.text : NULL, error);
    folder->checkpoint_is_good |= saved;
    free(bytes);
    text_free(&note);
    return saved;
}

static bool write_microion_pairs(const char *folder, const cph_run *run, cph_error *error) {
    static const char *const NAMES[] = {"macroion", "counterion", "coion"};
    const cph_species last = cph_run_settings(run)->salt > 0 ? CPH_COION : CPH_COUNTERION;
    bool written = true;
    for (cph_species b = CPH_COUNTERION; b <= last; b++) {
        for (cph_species a = CPH_MACROION; written && a <= b; a++) {
            text contents = {0};
            const path name = path_in(".", "gr-%s-%s.tsv", NAMES[a], NAMES[b]);
            write_partial_distribution(&contents, run, a, b);
            written = write_text(folder, name.text, &contents, error);
            text_free(&contents);
        }
    }
    return written;
}

bool write_averages(const char *folder, const cph_run *run, const value *result, cph_error *error) {
    const size_t boxes = boxes_of(cph_run_settings(run));
    text contents = {0};
    bool written = cph_run_settings(run)->ensemble != CPH_PRIMITIVE ||
                   write_microion_pairs(folder, run, error);
    for (size_t side = 0; written && side < boxes; side++) {
        write_pair_distribution(&contents, run, (cph_side)side);
        const char *const name = boxes == 1 ? "gr.tsv" : side ? "gr-liquid.tsv" : "gr-vapor.tsv";
        written = write_text(folder, name, &contents, error);
        text_clear(&contents);
    }
    write_json(&contents, result);
    written = written && write_text(folder, RESULT_FILE, &contents, error);
    text_free(&contents);
    return written;
}

bool folder_finish(run_folder *folder, const cph_run *run, const value *result, cph_error *error) {
    bool written = folder_checkpoint(folder, run, error);
    for (size_t i = 0; written && i < folder->count; i++) {
        text xyz = {0};
        write_xyz(&xyz, &folder->settings, folder->replica[i].cycle,
                  cph_run_frame(run, folder->first + i));
        const path name = numbered(folder->name, "snapshot", "xyz", i, folder->count);
        written = replace_file(name.text, xyz.bytes, xyz.length, NULL, error);
        text_free(&xyz);
    }
    return written && write_averages(folder->name, run, result, error);
}

static bool request_from(const lines *source, request *stored, cph_error *error) {
    options_free(&stored->options);
    return request_read(stored, source, error) && request_find_command(stored, error) &&
           request_check(stored, error) &&
           (is_simulation(stored) || CPH_FAIL(error, false, "%s is no simulation", source->name));
}

bool read_record(const char *folder, request *stored, cph_error *error) {
    const path name = path_in(folder, RECORD_FILE);
    lines source;
    const bool read =
        lines_read(&source, name.text, error) == CPH_OK && request_from(&source, stored, error);
    lines_free(&source);
    return read;
}

static bool read_lengths(run_folder *folder, const char *note, const cph_run *run,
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

static cph_status load_file(const char *name, cph_run **run, char **note, cph_error *error) {
    text bytes = {0};
    cph_status status = CPH_BAD_INPUT;
    if (read_file(name, SIZE_MAX, &bytes, error)) {
        status = cph_run_load(text_string(&bytes), bytes.length, run, note, error);
        if (status != CPH_OK)
            prefix_error(error, "%s", name);
    }
    text_free(&bytes);
    return status;
}

outcome load_run(const char *folder, cph_run **run, cph_error *error) {
    const path name = path_in(folder, "%s", CHECKPOINT);
    return load_file(name.text, run, NULL, error) == CPH_OK ? DONE : FAILED;
}

static cph_status load_and_attach(run_folder *folder, const char *name, request *stored,
                                  cph_run **run, cph_error *error) {
    char *note = NULL;
    lines source = {0};
    cph_status status = load_file(name, run, &note, error);
    if (status != CPH_OK)
        return status;
    bool good = lines_decode(&source, "its input", note, strlen(note), error) == CPH_OK &&
                request_from(&source, stored, error);
    if (good) {
        folder_attach(folder, stored, *run);
        good = read_lengths(folder, note, *run, error);
    }
    if (!good) {
        prefix_error(error, "%s", name);
        cph_run_free(*run);
        *run = NULL;
    }
    lines_free(&source);
    free(note);
    return good ? CPH_OK : CPH_BAD_INPUT;
}

outcome folder_load(run_folder *folder, request *stored, cph_run **run, cph_error *error) {
    const path current = path_in(folder->name, "%s", CHECKPOINT);
    const path previous = path_in(folder->name, "%s", PREVIOUS);
    *run = NULL;
    if (!exists(current.text) && !exists(previous.text)) {
        const path result = path_in(folder->name, RESULT_FILE);
        if (exists(result.text))
            return CPH_FAIL(error, BAD_INPUT, "%s has results but no checkpoint to go on from",
                            folder->name);
        return read_record(folder->name, stored, error) ? DONE : BAD_INPUT;
    }
    const cph_status status = load_and_attach(folder, current.text, stored, run, error);
    folder->checkpoint_is_good = status == CPH_OK;
    if (status != CPH_BAD_INPUT)
        return outcome_of(status);
    const cph_error cause = *error;
    if (exists(previous.text) &&
        load_and_attach(folder, previous.text, stored, run, error) == CPH_OK) {
        fprintf(stderr, "warning: %s; going on from the previous checkpoint\n", cause.message);
        return DONE;
    }
    return CPH_FAIL(
        error, FAILED,
        "%.330s; no earlier checkpoint is usable either, so nothing was changed: repeat "
        "the run with --input " RECORD_FILE,
        cause.message);
}
