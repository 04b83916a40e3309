/* The inside of the sampler of a crystal's free energy. */
#ifndef CPH_EINSTEIN_H
#define CPH_EINSTEIN_H

#include "samplers/einstein/path.h"
#include "samplers/replica.h"

enum {
    CRYSTAL_F_EXCESS,
    CRYSTAL_F_BOX, /* of the larger box alone */
    CRYSTAL_LINDEMANN,
    CRYSTAL_STATIC_SHARE, /* of <u^2>: that which does not average out over time */
    CRYSTAL_STATIC_ENERGY,
    CRYSTAL_ETA,
    CRYSTAL_SALT,
    CRYSTAL_MACROIONS,
    CRYSTAL_VOLUME,
    CRYSTAL_KAPPA_A,
    CRYSTAL_PAIR_VALENCE,
    CRYSTAL_COLUMNS
};

typedef struct {
    cph_sampler sampler;
    cph_settings settings;
    const cph_screening *screening;
    double salt; /* in an open box, by theory; nothing that is sampled depends on it */
    double static_energy, pair_valence;
    double anchor; /* about the stiffness with which the crystal holds a macroion by itself */
    cph_crystal_potential potential;
    cph_path large, small;

    /* One more crystal, with no springs, shows whether the lattice is stable. */
    cph_crystal unsprung;
    cph_vector *mean_u; /* its displacements, averaged over the latest cycles */
    cph_grid grid;      /* its positions */
    cph_sites offsets;  /* scratch */
} cph_einstein;

/* results.c */

extern const cph_columns cph_crystal_columns;
void cph_einstein_measure(cph_sampler *self, bool sampling, cph_measurement *measurement);
cph_estimate cph_einstein_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity);
void cph_judge_lattice(const cph_replicas *all, cph_finding *finding);
void cph_judge_extrapolation(const cph_replicas *all, cph_finding *finding);

/* ions.c */

/* For a crystal that is open to a reservoir. `ions` may be NULL. */
cph_status cph_crystal_by_theory(const cph_einstein *e, cph_state *state, cph_ion_list *ions,
                                 cph_error *error);
cph_estimate cph_einstein_charge(const cph_replicas *all);
void cph_einstein_estimate_ion(const cph_replicas *all, cph_side side, size_t species,
                               cph_ion_estimate *ion);

#endif
