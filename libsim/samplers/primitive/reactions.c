/* The reactions of an open box. Each is tried in proportion to the planned number of its rarest
 * ion, so that all the numbers forget their past equally fast. */
#include "samplers/primitive/exchange.h"

#include <stdlib.h>

/* A trace of an ion gets a share of the trials too. */
static double weight_of(const cph_composition *c, size_t species) {
    return c->species[species].count + 0.01 * cph_particles_in(c);
}

static void append(cph_reactions *list, cph_reaction reaction) {
    list->of[list->count++] = reaction;
    list->weight += reaction.weight;
}

/* Ions of opposite sign come together, as Ca + 2 Cl. Those of one sign take each other's place, as
 * Ca for 2 Na. */
void cph_list_neutral_sets(const cph_composition *c, cph_reactions *list) {
    *list = (cph_reactions){0};
    for (uint32_t a = CPH_COUNTERION; a < c->kinds; a++) {
        for (uint32_t b = a + 1; b < c->kinds; b++) {
            if (!c->species[a].exchanged || !c->species[b].exchanged)
                continue;
            const int q_a = (int)c->species[a].charge;
            const int q_b = (int)c->species[b].charge;
            const int of_a = abs(q_b) / cph_common_divisor(q_a, q_b);
            append(list, (cph_reaction){.ions = {{a, of_a}, {b, -of_a * q_a / q_b}},
                                        .weight = fmin(weight_of(c, a), weight_of(c, b))});
        }
    }
}

/* An acid site gives up its proton as a cation enters the box or an anion leaves it. */
void cph_list_titrations(const cph_composition *c, cph_reactions *list) {
    *list = (cph_reactions){0};
    for (size_t g = 0; g < c->groups; g++) {
        for (uint32_t s = CPH_COUNTERION; s < c->kinds; s++) {
            if (!c->species[s].exchanged)
                continue;
            const int charge = (int)c->species[s].charge;
            append(list, (cph_reaction){.ions = {{s, charge * c->group[g].charge < 0 ? 1 : -1}},
                                        .group = g,
                                        .sites = abs(charge),
                                        .weight = weight_of(c, s)});
        }
    }
}
