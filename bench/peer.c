#include "peer.h"
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static bool launch(const char *folder) {
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        setenv("OMP_NUM_THREADS", "1", 1);
        if (chdir(folder) == 0)
            execlp("lmp", "lmp", "-in", "input", "-log", "log", "-screen", "none", "-nocite",
                   (char *)NULL);
        _exit(127);
    }
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* Reads a file and removes it. */
static text take(const char *folder, const char *name) {
    const path file = path_in(folder, "%s", name);
    text contents = {0};
    text_append(&contents, "", 0);
    read_file(file.text, SIZE_MAX, &contents, NULL);
    unlink(file.text);
    return contents;
}

double run_peer(const char *folder, const text *script) {
    if (!write_text(folder, "input", script, NULL) || !launch(folder))
        return 0;
    text log = take(folder, "log");
    double seconds = 0;
    for (const char *at = log.bytes; (at = strstr(at, "Loop time of"));) {
        /* That is by the wall clock, and a later line has the CPU's share of it. */
        seconds = strtod(at += strlen("Loop time of"), NULL);
        const char *share = strstr(at, "% CPU use");
        while (share && share[-1] != '\n')
            share--;
        seconds *= share ? strtod(share, NULL) / 100 : 0;
    }
    text_free(&log);
    return seconds;
}

static bool read_row(char *line, size_t width, double *row) {
    for (size_t i = 0; i < width; i++) {
        const char *const start = line;
        row[i] = strtod(start, &line);
        if (line == start)
            return false;
    }
    return line[strspn(line, " ")] == 0;
}

double *read_rows(const char *folder, const char *name, size_t width, size_t *rows) {
    text file = take(folder, name);
    double *const numbers = allocate(strlen(file.bytes) / 2 + width, sizeof *numbers);
    *rows = 0;
    for (char *line = strtok(file.bytes, "\n"); line; line = strtok(NULL, "\n"))
        *rows += read_row(line, width, numbers + width * *rows);
    text_free(&file);
    return numbers;
}

cph_estimate energy_in_file(const char *folder, estimator *average) {
    size_t rows = 0;
    double *const step_and_energy = read_rows(folder, "energies", 2, &rows);
    const cph_estimate energy = average(step_and_energy + 1, 2, rows);
    free(step_and_energy);
    return energy;
}

void with_peer(bool (*compare)(const char *folder)) {
    path folder;
    cph_error error;
    must(make_scratch_folder(&folder, &error) ? CPH_OK : CPH_FAILED, &error);
    if (!compare(folder.text))
        printf("Skipped: a comparison with LAMMPS, because lmp (Debian's lammps) did not run.\n");
    remove_folder(folder.text);
}
