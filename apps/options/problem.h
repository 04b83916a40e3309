/* What a request asks about, in the terms of the libraries. A command takes all its physics from
 * here, and reads options only to learn how to run and what to print. */
#ifndef PROBLEM_H
#define PROBLEM_H

#include "options/axis.h"
#include "options/observations.h"
#include "options/wave_numbers.h"

#include <cophase/sim.h>

/* With --bare-valence, the sample as given and its cell. */
typedef struct {
    cph_sample *sample; /* NULL if the pairs are not renormalized */
    cph_cell cell;
} bare_charge;

typedef struct {
    /* The sample and the state. With a bare charge, they are those of the cell's Yukawa fluid. */
    cph_sample *sample;
    bool names_ions; /* so that they and the charge are worth a place in summaries and tables */
    double temperature;
    const char *solvent;      /* its usual name, if that gave the permittivity; or NULL */
    double eta;               /* NaN if the command takes none, or a list */
    axis etas;                /* the list, or the one value, or none */
    cph_salt_meaning salt_is; /* as it was given */
    double salt;              /* what the sample holds; if it is dialyzed, the fugacity */
    cph_phase_kind phase;
    bare_charge bare;

    /* How to solve it. */
    cph_approximation approximation;
    cph_settings settings; /* of a simulation; not checked, and without positions */

    /* What to compare it with. Each may be empty. */
    wave_numbers wave_numbers;
    observation_table observations;
} problem;

void problem_free(problem *p);

static inline bool is_dialyzed(const problem *p) {
    return p->salt_is != CPH_SALT_HELD;
}

static inline bool is_renormalized(const problem *p) {
    return p->bare.sample != NULL;
}

/* The sample as it was given, with any bare charge; and its model. */
const cph_sample *given_sample(const problem *p);
cph_model given_model(const problem *p);
/* The uniform state at this eta. */
cph_status problem_state(const problem *p, cph_theory *theory, double eta, cph_state *state,
                         cph_error *error);
cph_status problem_cell(const problem *p, cph_cell *cell, cph_error *error);

#endif
