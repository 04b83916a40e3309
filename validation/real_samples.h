/* Samples with real ions and real surfaces, made as a caller of the library makes them. */
#ifndef REAL_SAMPLES_H
#define REAL_SAMPLES_H

#include "harness.h"

typedef struct {
    const char *formula;
    double concentration;
} added_salt;

typedef struct {
    cph_group_kind kind;
    double sites, pk;
} site_group;

/* Whatever is 0 or NULL is left out. The Bjerrum length is then the paper's. */
typedef struct {
    double radius, charge, bjerrum, temperature, ion_radius;
    const char *electrolyte;
    added_salt background[2];
    double ph, co2;
    const char *surface;
    site_group groups[2];
    double stern;
    bool explicit_ions; /* which have no screening to choose */
} real_sample;

/* With nonlinear screening, unless its ions are explicit. To cph_sample_free(). */
cph_sample *sample_from(const real_sample *recipe);

typedef struct {
    cph_state state;
    cph_ion_list ions;
} state_and_ions;

/* By the variational theory: against a reservoir of this concentration, and closed on this salt. */
state_and_ions dialyzed_state(const real_sample *recipe, double eta, double reservoir);
state_and_ions sealed_state(const real_sample *recipe, double eta, double salt);

/* The same against a reservoir, for any phase, by the integral theory. */
state_and_ions integral_phase(const real_sample *recipe, cph_phase_kind phase, double eta,
                              double reservoir);
/* A finished run, to cph_run_free(). The command that repeats it is recorded. */
cph_run *simulate_real(harness *h, const real_sample *recipe, cph_settings settings);

/* Summed over the ions of this valence. */
double held_of_valence(const cph_ion_list *ions, double valence);
/* How many of an ion a macroion's share of the free volume has, at this concentration. */
double per_macroion(const real_sample *recipe, double eta, double concentration);

#endif
