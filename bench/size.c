/* Growth with the number of macroions and of threads. */
#include "bench.h"
#include "support/progress.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SMALL = 5000, LARGE = 100000 };

static void scale(const char *what, cph_settings settings, int64_t equilibrate) {
    settings.particles = SMALL;
    cph_run *const small = equilibrated(settings, equilibrate);
    settings.particles = LARGE;
    cph_run *const large = equilibrated(settings, equilibrate);
    rounds ratio = {0};
    rounds time = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        add_round(&time, seconds_per_cycle(large, 10) / LARGE);
        add_round(&ratio, time.value[i] / (seconds_per_cycle(small, 200) / SMALL));
    }
    report(what, ratio, AT_MOST, 1.5);
    detail(
        "%.0f ns per macroion and cycle at 100,000, where the denser box has eta %.4f",
        1e9 * median(time),
        cph_run_estimate(large, settings.ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX, CPH_ETA)
            .mean);
    cph_run_free(small);
    cph_run_free(large);
}

void bench_scaling(void) {
    scale("Time per macroion, one box: 100,000 / 5,000", dense_liquid(), 50);
    scale("Time per macroion, Gibbs ensemble: 100,000 / 5,000", paper_example(CPH_MOVES_COUPLED),
          1200);
}

/* The peak of a whole process, its code and libraries included. */
void bench_memory(void) {
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        cph_settings settings = paper_example(CPH_MOVES_COUPLED);
        settings.particles = LARGE;
        seconds_per_cycle(equilibrated(settings, 5), 20);
        _exit(0);
    }
    struct rusage usage;
    int status = 1;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        detail("the memory row failed");
        return;
    }
    rounds kilobytes = {0};
    add_round(&kilobytes, (double)usage.ru_maxrss * 1.024 / LARGE);
    report("Peak memory in kB per macroion, Gibbs ensemble of 100,000", kilobytes, AT_MOST, 1);
}

static void compare_threads(const char *what, cph_settings settings, int64_t equilibrate,
                            int64_t cycles, double target) {
    cph_run *runs[2];
    for (size_t i = 0; i < 2; i++) {
        runs[i] = equilibrated(settings, equilibrate);
        cph_run_use_threads(runs[i], i + 1);
    }
    rounds ratio = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        double seconds[2];
        for (size_t i = 0; i < 2; i++) {
            const double before = now();
            seconds_per_cycle(runs[i], cycles);
            seconds[i] = now() - before;
        }
        add_round(&ratio, seconds[0] / seconds[1]);
    }
    report(what, ratio, AT_LEAST, target);
    const cph_side side = settings.ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX;
    const bool same = cph_run_estimate(runs[0], side, CPH_PRESSURE).mean ==
                      cph_run_estimate(runs[1], side, CPH_PRESSURE).mean;
    detail("results %s", same ? "identical" : "DIFFER");
    cph_run_free(runs[0]);
    cph_run_free(runs[1]);
}

void bench_threads(void) {
    cph_settings settings = paper_example(CPH_MOVES_COUPLED);
    settings.replicas = 4;
    compare_threads("Wall time of 4 replicas: 1 thread / 2 threads", settings, 500, 500, 1.8);
}

void bench_box_threads(void) {
    cph_settings settings = dense_liquid();
    settings.particles = 50000;
    compare_threads("Wall time of one box of 50,000: 1 thread / 2 threads", settings, 50, 50, 1.7);
}
