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

/* The reservoir that a suspension is in equilibrium with. If the ratios are all 0, it is the
 * sample's own at this concentration of salt. Otherwise it is the one that a closed mixture is
 * equivalent to, which holds `salt` and the further salts. That has each class of those ions in
 * some ratio to what is held, and monovalent ions keep it neutral. */
enum { CPH_MAX_CLOSED_VALENCES = 5 };
typedef struct {
    double salt;
    double ratio[CPH_MAX_CLOSED_VALENCES];
} cph_dialysate;

static inline cph_dialysate cph_own_dialysate(double salt) {
    return (cph_dialysate){.salt = salt};
}

static inline bool cph_is_of_closed(const cph_dialysate *dialysate) {
    return dialysate->ratio[0] != 0;
}

cph_solution cph_ions_in(const cph_electrolyte *electrolyte, const cph_dialysate *dialysate);
/* Its concentration of the salt. */
double cph_salt_in_dialysate(const cph_electrolyte *electrolyte, const cph_dialysate *dialysate);

cph_by_class cph_sum_classes(const cph_electrolyte *electrolyte, const cph_solution *solution);
/* Divides each class among its species, in the proportions that they have in `like`. */
cph_solution cph_divide_classes(const cph_electrolyte *electrolyte, const cph_by_class *classes,
                                const cph_solution *like);

/* How much of the salt a solution has, if it has come from `salt` with its further salts and each
 * species has since been thinned or enriched. It is told by the ion of which the least is left. */
double cph_salt_left(const cph_electrolyte *electrolyte, double salt, const cph_solution *now);

/* For a caller. Counterions that no salt names are listed only where there are some. Each class has
 * an excess chemical potential in the reservoir. */
cph_ion_list cph_list_ions(const cph_electrolyte *electrolyte, const cph_solution *held,
                           const cph_solution *reservoir, const double *excess_mu);
bool cph_is_listed(const cph_electrolyte *electrolyte, const cph_solution *held, size_t species);

/* The sum of c. */
double cph_all_ions(const cph_electrolyte *electrolyte, const cph_solution *solution);
/* Half the sum of z^2 c. */
double cph_ionic_strength(const cph_electrolyte *electrolyte, const cph_solution *solution);

#endif
