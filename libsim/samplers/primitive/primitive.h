/* The state of the primitive model's sampler. */
#ifndef CPH_PRIMITIVE_H
#define CPH_PRIMITIVE_H

#include "samplers/primitive/clouds.h"
#include "samplers/primitive/reservoir.h"
#include "samplers/replica.h"

/* A fixed charge lacks the last. */
enum {
    MACROION_STEP,
    MICROION_STEP,
    SALT_STEP,
    RESERVOIR_STEP,
    JUMP_STEP,
    TITRATION_STEP,
    PRIMITIVE_STEPS
};

enum {
    RESERVOIR_AGE,     /* cycles since the reservoir last moved */
    TRAVEL_IS_PARTIAL, /* 1 if sampling began in a release that did not follow the macroions */
    PRIMITIVE_TALLIES
};

enum {
    MIXTURE_PAIR_COUNT, /* the logarithms of the two sides of the identity in salt.c */
    MIXTURE_PAIR_INSERTION,
    MIXTURE_MACROIONS,
    MIXTURE_ETA,
    MIXTURE_SALT,
    MIXTURE_VOLUME,
    MIXTURE_PRESSURE,
    MIXTURE_IDEAL_PRESSURE,
    MIXTURE_VIRIAL_PRESSURE,
    MIXTURE_CONTACT_PRESSURE,
    MIXTURE_PRESSURE_VOLUME,
    MIXTURE_PARTICLES,
    MIXTURE_ENERGY,
    MIXTURE_OSMOTIC_PRESSURE,
    MIXTURE_RESERVOIR,
    MIXTURE_FUGACITY,
    /* A fixed charge in one z:z salt has no more, since the rest follows from its salt. */
    MIXTURE_CHARGE,
    MIXTURE_IONS, /* two columns for each class */
    MIXTURE_COLUMNS = MIXTURE_IONS + 2 * CPH_MAX_VALENCES
};

typedef enum { IN_SUSPENSION, IN_RESERVOIR } cph_ion_place;

/* Micromolar, per free volume. */
static inline size_t cph_column_of_ions(size_t species, cph_ion_place place) {
    return MIXTURE_IONS + 2 * (species - CPH_COUNTERION) + place;
}

typedef struct {
    cph_site site;
    cph_vector travel; /* since sampling began */
} cph_macroion;

typedef struct {
    cph_sampler sampler;
    cph_sample sample;
    cph_settings settings;
    cph_mixture mixture;
    cph_clouds clouds;
    cph_macroion *macroions;
    bool open; /* the rest is used only if it is */
    cph_reservoir_box reservoir;
    cph_reactions neutral_sets, titrations;
} cph_primitive;

/* How many ions in the box make a concentration of 1 micromolar, per free volume. */
static inline double cph_ions_per_micromolar(const cph_primitive *p) {
    return cph_volume_of(&p->mixture.composition) * (1 - p->settings.eta) *
           cph_micromolar_in(&p->sample);
}

/* measure.c */

cph_columns cph_mixture_columns(const cph_sample *sample, const cph_composition *c);
void cph_primitive_measure(cph_sampler *self, bool sampling, cph_measurement *measurement);
void cph_primitive_insert(cph_sampler *self, size_t box, cph_random *random,
                          cph_measurement *measurement);
void cph_primitive_count_pairs(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                               double *counts);

/* estimates.c */

/* They are the same in every replica, but for the configuration. */
static inline const cph_primitive *cph_primitive_of(const cph_replicas *all) {
    return (const cph_primitive *)all->replica->sampler;
}

/* Micromolar. It is undefined for a species that the run has never seen, though it might have. */
cph_estimate cph_species_estimate(const cph_replicas *all, size_t species, cph_ion_place place);
cph_estimate cph_primitive_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity);
void cph_primitive_estimate_ion(const cph_replicas *all, cph_side side, size_t index,
                                cph_ion_estimate *ion);

/* verdict.c */

void cph_judge_travel(const cph_replicas *all, cph_finding *finding);
void cph_judge_exchange(const cph_replicas *all, cph_finding *finding);
void cph_judge_titration(const cph_replicas *all, cph_finding *finding);

#endif
