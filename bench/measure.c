/* Timing, and the printing of a row. */
#include "bench.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void add_round(rounds *r, double value) {
    r->value[r->count++] = value;
}

double median(rounds r) {
    return gsl_stats_median(r.value, 1, r.count);
}

void report(const char *what, rounds r, sense direction, double target) {
    const double middle = median(r);
    char range[64];
    snprintf(range, sizeof range, "(%.3g to %.3g)", gsl_stats_min(r.value, 1, r.count),
             gsl_stats_max(r.value, 1, r.count));
    printf("%-58s %7.3g %-18s", what, middle, r.count > 1 ? range : "");
    if (direction != NO_TARGET)
        printf(" %s %g: %s", direction == AT_LEAST ? "at least" : "at most", target,
               (direction == AT_LEAST ? middle >= target : middle <= target) ? "met" : "MISSED");
    printf("\n");
    fflush(stdout);
}

void detail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("    ");
    vprintf(format, arguments);
    printf("\n");
    va_end(arguments);
    fflush(stdout);
}

void must(cph_status status, const cph_error *error) {
    if (status != CPH_OK) {
        fprintf(stderr, "cophase-bench: %s\n", error->message);
        exit(1);
    }
}

double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

cph_settings paper_example(cph_moves moves) {
    cph_settings settings =
        cph_settings_default(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200);
    settings.moves = moves;
    return settings;
}

cph_settings dense_liquid(void) {
    return cph_settings_default(CPH_NVT, cph_model_in_water(50, 500), 0.05, 180);
}

cph_run *equilibrated(cph_settings settings, int64_t cycles) {
    cph_error error;
    cph_run *run = NULL;
    settings.threads = 1;
    settings.equilibrate = cycles;
    settings.cycles = (int64_t)CPH_MAX_CYCLES;
    must(cph_run_create(&settings, &run, &error), &error);
    must(cph_run_advance(run, cycles, &error), &error);
    return run;
}

double seconds_per_cycle(cph_run *run, int64_t cycles) {
    cph_error error;
    const double before = cpu_seconds();
    must(cph_run_advance(run, cycles, &error), &error);
    return (cpu_seconds() - before) / (double)cycles;
}

double cost_of(cph_settings settings, int64_t equilibrate, int64_t cycles,
               double *correlation_time) {
    cph_run *const run = equilibrated(settings, equilibrate);
    const double seconds = seconds_per_cycle(run, cycles) * (double)cycles;
    const cph_side side = settings.ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX;
    const cph_estimate e = cph_run_estimate(run, side, cph_run_headline(run));
    cph_run_free(run);
    *correlation_time = e.correlation_time;
    return seconds * e.error * e.error;
}
