/* The moves that change what an open box holds, and leave it neutral. An activity is here a number
 * density, so that an ideal reservoir holds z V ions. */
#ifndef CPH_PRIMITIVE_EXCHANGE_H
#define CPH_PRIMITIVE_EXCHANGE_H

#include "base/step.h"
#include "samplers/primitive/clouds.h"
#include "samplers/primitive/mixture.h"

/* So many ions arrive, or leave if the number is negative. */
typedef struct {
    uint32_t species;
    int count;
} cph_ion_change;

/* As it runs forward. */
typedef struct {
    cph_ion_change ions[2];
    size_t group;
    int sites;     /* of that group, which are ionized */
    double weight; /* how often it is tried */
} cph_reaction;

enum { CPH_MOST_REACTIONS = CPH_SPECIES * (CPH_SPECIES / 2 + CPH_MAX_GROUPS) };

typedef struct {
    size_t count;
    double weight; /* of all */
    cph_reaction of[CPH_MOST_REACTIONS];
} cph_reactions;

/* reactions.c */

/* For each two species of ion, the smallest change that is neutral. */
void cph_list_neutral_sets(const cph_composition *c, cph_reactions *list);
/* For each group and each species, one ion with as many sites as make up its charge. */
void cph_list_titrations(const cph_composition *c, cph_reactions *list);

/* exchange.c */

/* Where ions come from, and where they are put. */
typedef struct {
    const double *activity;   /* of each species */
    const cph_clouds *clouds; /* or NULL, for anywhere */
} cph_ion_source;

/* So many trials, each of one reaction, forward or back. False if out of memory. */
bool cph_exchange(cph_mixture *m, const cph_reactions *list, cph_ion_source source, size_t trials,
                  cph_step *step, cph_random *random);

#endif
