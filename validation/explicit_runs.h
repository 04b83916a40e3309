/* Real samples against a reservoir, among explicit ions and by the theory. */
#ifndef EXPLICIT_RUNS_H
#define EXPLICIT_RUNS_H

#include "real_samples.h"

typedef struct {
    real_sample sample;
    double reservoir, eta;
    size_t macroions;
} ionic_state;

/* For two replicas, with another seed than the stored runs have. */
cph_settings explicit_settings(const ionic_state *state, int64_t equilibrate, int64_t cycles);
/* A finished run, to cph_run_free(). */
cph_run *run_explicit_ions(harness *h, const ionic_state *state, cph_settings settings);
/* Undefined if the run has no such ion. */
cph_ion_estimate ion_of_run(const cph_run *run, const char *name);

/* By the integral theory. */
state_and_ions theory_for(const ionic_state *state);
/* NaN if there is no such ion. */
double held_by_theory(const state_and_ions *theory, const char *name);
/* Xi = Z z^3 lambda_B^2 / 2a^2, at this charge. */
double coupling_of(const ionic_state *state, double charge);

#endif
