/* The trial moves of the one-component model. */
#ifndef CPH_MOVES_H
#define CPH_MOVES_H

#include "base/step.h"
#include "box/box.h"

/* One trial displacement of each macroion, then a fresh sum. False if out of memory.
 */
bool cph_displace_all(cph_box *box, cph_step *step, cph_random *random);

/* The moves between two boxes. Where `coupled`, salt follows the Donnan balance. */
typedef struct {
    cph_box *box; /* two of them */
    bool coupled;
    cph_random *random;
    double valence; /* that a coupled move takes the macroions to have */
} cph_exchange;

void cph_exchange_volume(const cph_exchange *exchange, cph_step *step);
void cph_exchange_salt(const cph_exchange *exchange, cph_step *step);
/* False if out of memory. */
bool cph_transfer_macroion(const cph_exchange *exchange, cph_step *step);

#endif
