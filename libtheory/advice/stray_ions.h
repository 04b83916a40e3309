/* The ions that a solvent has before any salt is added. Concentrations are micromolar. */
#ifndef CPH_STRAY_IONS_H
#define CPH_STRAY_IONS_H

#include <cophase/theory.h>

#define CPH_PURE_WATER_IONS 0.1 /* of H+, and of OH-: log K_w = -14.0 */

/* A model knows its solvent only by the Bjerrum length. */
bool cph_is_in_water(const cph_model *model);
/* The ionic strength that CO2 adds to water that is open to the air, at this pH. If that is NaN, it
 * is the one that the CO2 sets. */
double cph_ions_from_air(double ph);
/* The concentration of a 1:1 salt that would alone screen as strongly as this state does. */
double cph_screening_salt(const cph_model *model, const cph_state *state);
/* In nm, for that salt. */
double cph_debye_length(const cph_model *model, double salt);

#endif
