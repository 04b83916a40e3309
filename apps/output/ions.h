/* The macroions' charge and the microions, in a result. JSON always has them. Summaries and tables
 * do if the ions have names, since otherwise they only repeat the valence and the salt. */
#ifndef IONS_H
#define IONS_H

#include "options/problem.h"
#include "output/quantities.h"

void put_ions(value *object, const problem *p, double charge, const cph_ion_list *ions);
void put_ions_of_cell(value *object, const problem *p, const cph_cell *cell);
void put_sampled_ions(value *object, const problem *p, const cph_run *run, cph_side side);
/* At one point of a profile, with a concentration for each. */
void put_local_ions(value *point, const cph_ion_list *ions, const double *concentrations);

#endif
