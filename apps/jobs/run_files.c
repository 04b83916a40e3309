#include "jobs/run_files.h"
#include "output/run_text.h"
#include "output/value.h"

#include <dirent.h>
#include <fnmatch.h>
#include <unistd.h>

/* In the order of removal: what marks a run as complete or resumable goes first. */
static const char *const OUR_FILES[] = {
    RESULT_FILE,     RECORD_FILE,           CHECKPOINT_FILE,  PREVIOUS_FILE,
    "series.tsv",    "series-[0-9]*.tsv",   "trajectory.xyz", "trajectory-[0-9]*.xyz",
    "snapshot.xyz",  "snapshot-[0-9]*.xyz", "gr.tsv",         "gr-vapor.tsv",
    "gr-liquid.tsv", "gr-*ion-co*ion.tsv"};

bool is_sweep_folder(const char *folder) {
    const path states = path_in(folder, STATES_FILE);
    const path record = path_in(folder, SWEEP_FILE);
    return exists(states.text) && exists(record.text);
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

size_t replicas_held(const request *r) {
    return given(&r->options, REPLICA) ? 1 : (size_t)number_of(&r->options, REPLICAS);
}

path numbered(const char *folder, const char *stem, const char *ending, size_t index,
              size_t count) {
    return count == 1 ? path_in(folder, "%s.%s", stem, ending)
                      : path_in(folder, "%s-%zu.%s", stem, index + 1, ending);
}

path series_path(const char *folder, const request *r) {
    return numbered(folder, "series", "tsv", 0, replicas_held(r));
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
    const run_view *const view = view_of(cph_run_settings(run));
    text contents = {0};
    bool written = !view->has_microions || write_microion_pairs(folder, run, error);
    for (size_t side = 0; written && side < view->boxes; side++) {
        write_pair_distribution(&contents, run, (cph_side)side);
        written = write_text(folder, view->pair_files[side], &contents, error);
        text_clear(&contents);
    }
    write_json(&contents, result);
    written = written && write_text(folder, RESULT_FILE, &contents, error);
    text_free(&contents);
    return written;
}
