/* The trial moves of the primitive model. Those that return bool give false when out of memory. */
#ifndef CPH_PRIMITIVE_MOVES_H
#define CPH_PRIMITIVE_MOVES_H

#include "base/step.h"
#include "samplers/primitive/clouds.h"
#include "samplers/primitive/mixture.h"

/* displace.c */

/* So many trials, each of a microion chosen at random. */
bool cph_displace_microions(cph_mixture *m, size_t trials, cph_step *step, cph_random *random);
/* One trial of each microion, in a random order. The size of `jump` is the share that are jumps. */
bool cph_sweep_microions(cph_mixture *m, const cph_clouds *clouds, cph_step *step, cph_step *jump,
                         cph_random *random);

/* jump.c */

/* A place to offer to an ion, and the density of its probability. Without clouds, which may be
 * NULL, all places are alike. */
cph_site cph_offer_site(const cph_mixture *m, const cph_clouds *clouds, size_t species,
                        cph_random *random);
double cph_offer_density(const cph_mixture *m, const cph_clouds *clouds, cph_particle ion);

typedef struct {
    cph_site shift;
    double log_odds; /* of proposing the way back, over the way there */
} cph_jump;

cph_jump cph_propose_jump(const cph_mixture *m, const cph_clouds *clouds, cph_particle ion,
                          cph_random *random);

/* flow.c */

/* One trial of the macroion at `site`, which is updated, with its whole cloud. */
bool cph_flow_macroion(cph_mixture *m, cph_site *site, cph_step *step, cph_random *random);

#endif
