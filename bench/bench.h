/* Benchmarks. Each figure is a ratio of runs made side by side, repeated to show its spread. */
#ifndef BENCH_H
#define BENCH_H

#include "support/text.h"

#include <cophase/sim.h>

enum { ROUNDS = 5 };

typedef struct {
    double value[ROUNDS];
    size_t count;
} rounds;

void add_round(rounds *r, double value);
double median(rounds r);

typedef enum { AT_LEAST, AT_MOST, NO_TARGET } sense;

/* Prints the median, the range, and whether the target is met. */
void report(const char *what, rounds r, sense direction, double target);
PRINTF_LIKE(1) void detail(const char *format, ...);

void must(cph_status status, const cph_error *error);
double cpu_seconds(void);
/* The paper's example: radius 50, valence 500, eta 0.025, 200 uM, 500 macroions. */
cph_settings paper_example(cph_moves moves);
/* The first row of lammps-yukawa.tsv. */
cph_settings dense_liquid(void);
/* A run that has equilibrated, and will sample for as long as it is advanced. */
cph_run *equilibrated(cph_settings settings, int64_t cycles);
double seconds_per_cycle(cph_run *run, int64_t cycles);
/* CPU time times the variance of the headline quantity, for a fresh run. */
double cost_of(cph_settings settings, int64_t equilibrate, int64_t cycles,
               double *correlation_time);

void bench_cycle(void);
void bench_moves(void);
void bench_lammps(void);
void bench_pppm(void);
void bench_scaling(void);
void bench_memory(void);
void bench_threads(void);
void bench_box_threads(void);
void bench_theory(void);
void bench_salt_free(void);

void bench_primitive(void);
void bench_integral(void);
void bench_nonlinear(void);
void bench_real_ions(void);
void bench_transitions(void);
void bench_einstein(void);

#endif
