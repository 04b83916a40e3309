/* What the simulation commands share. */
#ifndef SIMULATION_H
#define SIMULATION_H

#include "commands/shared/solver.h"
#include "output/result.h"

bool complete_simulation(request *r, cph_error *error);
outcome solve_by_simulation(request *r, value **result, cph_error *error);

#endif
