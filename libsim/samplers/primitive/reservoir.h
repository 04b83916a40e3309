/* The electrolyte with no macroions, simulated at the same activities as a suspension. */
#ifndef CPH_RESERVOIR_BOX_H
#define CPH_RESERVOIR_BOX_H

#include "samplers/primitive/exchange.h"

/* Activities and densities are per a^3, for each species. */
typedef struct {
    cph_mixture mixture;
    cph_reactions neutral_sets;
    double activity[CPH_SPECIES];
    double activity_error[CPH_SPECIES];    /* relative; it is not known for one z:z salt */
    double pressure, density[CPH_SPECIES]; /* as last measured */
} cph_reservoir_box;

/* Functions that return bool give false when out of memory. */

/* The box is no smaller than `side`. */
bool cph_reservoir_init(cph_reservoir_box *r, const cph_sample *sample,
                        const cph_settings *settings, double side, const cph_pair_kernel *kernel);
void cph_reservoir_free(cph_reservoir_box *r);
/* Fills the box, once it has its activities. */
cph_status cph_reservoir_start(cph_reservoir_box *r, cph_step *step, cph_random *random,
                               cph_error *error);
/* Moves and exchanges ions. */
bool cph_reservoir_move(cph_reservoir_box *r, cph_step *step, cph_random *random);
/* Does that, and measures. */
bool cph_reservoir_cycle(cph_reservoir_box *r, cph_step *step, cph_random *random);
/* `simple` is for one z:z salt, whose two ions are alike. */
void cph_reservoir_archive(cph_reservoir_box *r, bool simple, cph_archive *archive);

#endif
