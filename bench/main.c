#include "bench.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    /* Memory comes first, while this process, which it forks, is still small. */
    static const struct {
        const char *name;
        void (*run)(void);
    } ROWS[] = {{"memory", bench_memory},       {"cycle", bench_cycle},
                {"moves", bench_moves},         {"lammps", bench_lammps},
                {"pppm", bench_pppm},           {"scaling", bench_scaling},
                {"threads", bench_threads},     {"box-threads", bench_box_threads},
                {"theory", bench_theory},       {"salt-free", bench_salt_free},
                {"primitive", bench_primitive}, {"integral", bench_integral},
                {"nonlinear", bench_nonlinear}, {"transitions", bench_transitions},
                {"einstein", bench_einstein},   {"real-ions", bench_real_ions}};
    gsl_set_error_handler_off();
    printf("cophase %s. Medians of side-by-side rounds, with their range.\n", cph_version());
    int found = 0;
    for (size_t row = 0; row < CPH_COUNT(ROWS); row++) {
        bool wanted = argc == 1;
        for (int i = 1; i < argc; i++)
            wanted |= strcmp(argv[i], ROWS[row].name) == 0;
        if (wanted)
            ROWS[row].run();
        found += wanted;
    }
    if (found >= argc - 1)
        return 0;
    fprintf(stderr, "cophase-bench: the rows are");
    for (size_t row = 0; row < CPH_COUNT(ROWS); row++)
        fprintf(stderr, " %s", ROWS[row].name);
    fprintf(stderr, "\n");
    return 2;
}
