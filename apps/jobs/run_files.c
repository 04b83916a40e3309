#include "jobs/run_files.h"
#include "output/run_text.h"
#include "output/sheet.h"

#include <dirent.h>
#include <fnmatch.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char CHECKPOINT_OPENING[] = "cophase checkpoint";

/* In the order of removal: what marks a run as complete goes first, and what marks the files as a
 * run's goes last. */
static const char *const OUR_FILES[] = {RESULT_FILE,
                                        CHECKPOINT_FILE,
                                        PREVIOUS_FILE,
                                        "series.[ct]sv",
                                        "series-[0-9]*.[ct]sv",
                                        "trajectory.xyz",
                                        "trajectory-[0-9]*.xyz",
                                        "snapshot.xyz",
                                        "snapshot-[0-9]*.xyz",
                                        "gr.[ct]sv",
                                        "gr-vapor.[ct]sv",
                                        "gr-liquid.[ct]sv",
                                        "gr-*ion-co*ion.[ct]sv",
                                        RECORD_FILE};

bool is_sweep_folder(const char *folder) {
    const path states = path_in(folder, STATES_FILE);
    const path record = path_in(folder, SWEEP_FILE);
    return exists(states.text) && exists(record.text);
}

static const char *our_pattern_for(const char *file) {
    for (size_t i = 0; i < CPH_COUNT(OUR_FILES); i++)
        if (fnmatch(OUR_FILES[i], file, 0) == 0)
            return OUR_FILES[i];
    return NULL;
}

static bool holds_record(const char *folder) {
    const path file = path_in(folder, RECORD_FILE);
    return file_starts_with(file.text, RECORD_OPENING);
}

bool folder_holds_run(const char *name) {
    const path current = path_in(name, CHECKPOINT_FILE);
    const path previous = path_in(name, PREVIOUS_FILE);
    return holds_record(name) || file_starts_with(current.text, CHECKPOINT_OPENING) ||
           file_starts_with(previous.text, CHECKPOINT_OPENING);
}

bool check_no_users_files(const char *name, cph_error *error) {
    const bool holds_run = folder_holds_run(name);
    const bool record_is_ours = holds_record(name);
    DIR *const directory = opendir(name);
    bool clear = true;
    for (const struct dirent *entry; clear && directory && (entry = readdir(directory));) {
        const bool is_ours = strcmp(entry->d_name, RECORD_FILE) == 0 ? record_is_ours : holds_run;
        if (our_pattern_for(entry->d_name) && !is_ours)
            clear = CPH_FAIL(
                error, false,
                "%.300s/%.60s is not from a run of cophase, and a run there would replace it: "
                "choose another --out, or rename that file",
                name, entry->d_name);
    }
    if (directory)
        closedir(directory);
    return clear;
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

/* Whether the macroions have met any ions of a species. Without salt there are no coions. */
static bool has_been_seen(const cph_run *run, cph_species species) {
    return species == CPH_MACROION ||
           !isnan(cph_run_partial_distribution(run, CPH_MACROION, species, 0).mean);
}

static bool write_microion_pairs(const char *folder, const cph_run *run, units u,
                                 cph_error *error) {
    bool written = true;
    for (cph_species b = CPH_COUNTERION; cph_run_species_name(run, b); b++) {
        for (cph_species a = CPH_MACROION; written && a <= b; a++) {
            if (!has_been_seen(run, a) || !has_been_seen(run, b))
                continue;
            text contents = {0};
            const path name = path_in(".", "gr-%s-%s.tsv", cph_run_species_name(run, a),
                                      cph_run_species_name(run, b));
            write_partial_distribution(&contents, run, u, a, b);
            written = write_text(folder, name.text, &contents, error);
            text_free(&contents);
        }
    }
    return written;
}

bool write_averages(const char *folder, const cph_run *run, const value *result, cph_error *error) {
    const run_view *const view = view_of(cph_run_settings(run));
    text contents = {0};
    bool written =
        !view->has_microions || write_microion_pairs(folder, run, units_in(result), error);
    for (size_t side = 0; written && side < view->boxes; side++) {
        write_pair_distribution(&contents, run, units_in(result), (cph_side)side);
        written = write_text(folder, view->pair_files[side], &contents, error);
        text_clear(&contents);
    }
    write_json(&contents, result);
    written = written && write_text(folder, RESULT_FILE, &contents, error);
    text_free(&contents);
    return written;
}

static bool write_csv_twin(const char *folder, const char *name, cph_error *error) {
    const path from = path_in(folder, "%s", name);
    const path to = path_in(".", "%.*s.csv", (int)strcspn(name, "."), name);
    text tsv = {0};
    text csv = {0};
    sheet s = {0};
    const bool read = read_file(from.text, SIZE_MAX, &tsv, error);
    if (read)
        sheet_read(&s, tsv.bytes, NULL, NULL);
    write_csv(&csv, &s);
    const bool written = read && write_text(folder, to.text, &csv, error);
    sheet_free(&s);
    text_free(&tsv);
    text_free(&csv);
    return written;
}

bool write_csv_twins(const char *folder, cph_error *error) {
    DIR *const directory = opendir(folder);
    bool written = true;
    for (const struct dirent *entry; written && directory && (entry = readdir(directory));)
        if (our_pattern_for(entry->d_name) && fnmatch("*.tsv", entry->d_name, 0) == 0)
            written = write_csv_twin(folder, entry->d_name, error);
    if (directory)
        closedir(directory);
    return written;
}

bool write_record_in(const char *folder, const request *r, cph_error *error) {
    text record = {0};
    write_record(&record, r);
    const bool written = write_text(folder, RECORD_FILE, &record, error);
    text_free(&record);
    return written;
}

void warn_of_old_csv(const char *folder, const char *pattern) {
    if (matching_files(folder, pattern, false) > 0)
        fprintf(stderr, "warning: %s/%s is brought up to date only with --csv\n", folder, pattern);
}
