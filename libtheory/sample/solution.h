/* How much of each species of an electrolyte there is. Concentrations are micromolar. */
#ifndef CPH_SOLUTION_H
#define CPH_SOLUTION_H

#include "sample/electrolyte.h"

typedef struct {
    double of[CPH_MAX_IONS];
} cph_solution;

/* The same for each class. */
typedef struct {
    double of[CPH_MAX_VALENCES];
} cph_by_class;

/* What so much of the salt brings, with the further salts. */
cph_solution cph_stated_ions(const cph_electrolyte *electrolyte, double salt);
/* Adds water's ions, and as much of one of a pair as makes the whole neutral. */
cph_solution cph_with_water(const cph_electrolyte *electrolyte, cph_solution salts,
                            cph_ion_pair neutralizing);

/* The reservoir that has this concentration of the salt. */
static inline cph_solution cph_reservoir_ions(const cph_electrolyte *electrolyte, double salt) {
    return cph_with_water(electrolyte, cph_stated_ions(electrolyte, salt), electrolyte->own);
}

cph_by_class cph_sum_classes(const cph_electrolyte *electrolyte, const cph_solution *solution);
/* Divides each class among its species, in the proportions that they have in `like`. */
cph_solution cph_divide_classes(const cph_electrolyte *electrolyte, const cph_by_class *classes,
                                const cph_solution *like);

/* How much of the salt a solution has, if it has come from `salt` with its further salts and each
 * species has since been thinned or enriched. It is told by the ion of which the least is left. */
double cph_salt_left(const cph_electrolyte *electrolyte, double salt, const cph_solution *now);

/* Half the sum of z^2 c. */
double cph_ionic_strength(const cph_electrolyte *electrolyte, const cph_solution *solution);

#endif
