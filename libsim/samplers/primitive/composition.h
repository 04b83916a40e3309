/* What a box of the primitive model holds, as its sample and settings ask. Lengths are in macroion
 * radii. The ions of one valence are identical particles, so each class of the electrolyte is one
 * species, after the macroions. */
#ifndef CPH_COMPOSITION_H
#define CPH_COMPOSITION_H

#include "base/error.h"
#include "base/reduced.h"
#include "sample/sample.h"
#include "sample/solution.h"
#include "samplers/primitive/ewald.h"

#include <cophase/sim.h>

enum {
    CPH_SPECIES = 1 + CPH_MAX_VALENCES, /* at most */
    CPH_HIGHEST_CHARGE = 9,             /* of an ion, as in a formula */
    CPH_USUAL_MACROIONS = 20,
};

/* A charge is in elementary charges, or in those of a counterion in an unnamed z:z salt. For a
 * positive macroion all signs are reversed, which changes no energy. */
typedef struct {
    double count, charge, radius;
    bool exchanged; /* with a reservoir that has some */
} cph_ions;

/* The sites of one group on each macroion. */
typedef struct {
    double sites;
    double charge;       /* of an ionized one */
    double log_constant; /* ln of the odds for that, were there no field */
} cph_sites_of_kind;

typedef struct {
    double side;
    double coupling; /* the energy of two unit charges one radius apart, in kT */
    size_t kinds;    /* of species; there are always counterions and coions, if only none */
    cph_ions species[CPH_SPECIES];
    size_t groups; /* 0 for a fixed charge */
    cph_sites_of_kind group[CPH_MAX_GROUPS];
    double own_energy; /* of a macroion's field, over the square of its charge */
} cph_composition;

static inline cph_system cph_system_of_sample(const cph_sample *sample) {
    const cph_model model = cph_sample_model(sample);
    return cph_system_of(&model);
}

/* Whether there is a reservoir, with ions in it. */
bool cph_exchanges_salt(const cph_sample *sample, const cph_settings *settings);
/* Micromolar: the ions of the reservoir, or else all those of the closed box. */
cph_solution cph_solution_of(const cph_sample *sample, const cph_settings *settings);
/* As cph_run_species_name(). */
const char *cph_name_of_species(const cph_sample *sample, const cph_settings *settings,
                                size_t species);

/* The counts of a closed box are whole only if the settings are valid. Those of an open box, and a
 * charge that titrates, are a rough plan. It sets the size of the Ewald sum that a checkpoint
 * stores, so it must never change, and takes nothing from a theory. */
cph_composition cph_composition_of(const cph_sample *sample, const cph_settings *settings);
/* The reservoir alone, in a box no smaller than `side`. */
cph_composition cph_electrolyte_of(const cph_sample *sample, const cph_settings *settings,
                                   double side);
cph_ewald_parameters cph_ewald_for(const cph_composition *c, double accuracy);

/* limits.c */

cph_status cph_check_composition(const cph_sample *sample, const cph_settings *settings,
                                 cph_error *error);
/* As cph_sample_primitive_macroions(). */
size_t cph_affordable_macroions(const cph_sample *sample, const cph_settings *settings);

static inline double cph_particles_in(const cph_composition *c) {
    double count = 0;
    for (size_t s = 0; s < c->kinds; s++)
        count += c->species[s].count;
    return count;
}

static inline double cph_volume_of(const cph_composition *c) {
    return c->side * c->side * c->side;
}

/* Of the sphere that is one macroion's share of the volume. */
static inline double cph_cell_radius(const cph_composition *c) {
    return c->side / cbrt(CPH_SPHERE_VOLUME * c->species[CPH_MACROION].count);
}

static inline double cph_contact_of(const cph_composition *c, size_t a, size_t b) {
    return c->species[a].radius + c->species[b].radius;
}

/* The energy of a pair at unit distance. */
static inline double cph_pair_strength(const cph_composition *c, size_t a, size_t b) {
    return c->coupling * c->species[a].charge * c->species[b].charge;
}

/* Whether one counterion and one coion are neutral together. */
static inline bool cph_has_pairs(const cph_composition *c) {
    return c->species[CPH_COUNTERION].charge == -c->species[CPH_COION].charge;
}

/* Of a macroion that has so many ionized sites in each group. */
static inline double cph_charge_of_sites(const cph_composition *c, const double *ionized) {
    double charge = 0;
    for (size_t g = 0; g < c->groups; g++)
        charge += ionized[g] * c->group[g].charge;
    return charge;
}

/* The greatest, by Euclid's algorithm. */
static inline int cph_common_divisor(int a, int b) {
    while (b != 0) {
        const int rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

#endif
