/* The model written out plainly from the paper's equations, sharing no code with the libraries.
 * Lengths are in radii, and microions are monovalent. */
#ifndef ORACLE_H
#define ORACLE_H

#include <cophase/theory.h>
#include <gsl/gsl_math.h>

typedef struct {
    cph_model model;
    double macroions, salt, volume;
} plain_box;

double plain_kappa(const plain_box *b);
double plain_potential(const plain_box *b, double r);
long double plain_volume_energy(const plain_box *b);
/* The mean-field energy of the pairs beyond a distance. */
double plain_tail(const plain_box *b, double cutoff);
/* min(2 + 20/kappa, L/2) */
double plain_cutoff(const plain_box *b);
/* The average of exp(-v) for two macroions in the box, with v cut off. Needs L >= 4. */
double plain_pair_weight(const plain_box *b);

#endif
