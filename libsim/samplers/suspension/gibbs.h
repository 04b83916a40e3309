/* What the Gibbs ensemble records, and what it makes of that. */
#ifndef CPH_GIBBS_H
#define CPH_GIBBS_H

#include "samplers/suspension/suspension.h"

enum {
    DISPLACE_LIQUID,
    EXCHANGE_VOLUME,
    TRANSFER,
    EXCHANGE_SALT,
    DISPLACE_VAPOR,
    TRAJECTORY,
    GIBBS_MOVES
};
/* The smallest share is that of the volume. It and the swaps count only while sampling. */
enum { LIQUID_BOX = SUSPENSION_TALLIES, SWAPS, SMALLEST_SHARE, GIBBS_TALLIES };
enum { GIBBS_QUESTIONS = 13 };

#define GIBBS_LEAST_SHARE 0.05 /* of the volume, for a box to be trusted */

/* gibbs_results.c */

int cph_gibbs_phases(const cph_replicas *all);
cph_estimate cph_gibbs_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity);
double cph_gibbs_cycles_wanted(const cph_replicas *alone);
extern const cph_question cph_gibbs_questions[GIBBS_QUESTIONS];

#endif
