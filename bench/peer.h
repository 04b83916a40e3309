/* Running LAMMPS, if it is installed, and reading what it writes. */
#ifndef PEER_H
#define PEER_H

#include "bench.h"

/* The peer may bias the energy by this much. That is generous: it is many times the statistical
 * error of a few seconds of Monte Carlo. */
#define ALLOWED_BIAS 0.003

/* Runs a script in a folder. Gives the CPU seconds of its last `run`, or 0 if it failed. */
double run_peer(const char *folder, const text *script);

/* The lines of a file that hold `width` numbers and nothing else, one after another. To free(). */
double *read_rows(const char *folder, const char *name, size_t width, size_t *rows);

typedef cph_estimate estimator(const double *series, size_t stride, size_t count);

/* The average of the file "energies", whose rows hold a step and an energy. */
cph_estimate energy_in_file(const char *folder, estimator *average);

/* Calls `compare` with a scratch folder. That gives false if LAMMPS does not run. */
void with_peer(bool (*compare)(const char *folder));

#endif
