/* The two cubic lattices, and the energy of macroions at rest on them. */
#ifndef CPH_LATTICE_H
#define CPH_LATTICE_H

#include "base/pair.h"

/* Lengths are in Wigner-Seitz radii, R = eta^(-1/3) radii of a macroion. */
typedef struct {
    cph_phase_kind phase;
    size_t per_cell, neighbors;
    double cell;    /* the side of the cubic unit cell */
    double spacing; /* between nearest neighbors */
    double closest_packing;
} cph_lattice;

/* `phase` must be a crystal. */
cph_lattice cph_lattice_of(cph_phase_kind phase);

/* Whether there is a site at these numbers of half cells. */
static inline bool cph_is_site(cph_phase_kind phase, int x, int y, int z) {
    return phase == CPH_FCC ? (x + y + z) % 2 == 0 : (x + y) % 2 == 0 && (x + z) % 2 == 0;
}

/* Ewald's splitting leaves this share of exp(-kappa r) / r in real space. */
double cph_short_range_share(double kappa, double alpha, double r);

/* Per macroion. It underflows in strong salt, so this is its logarithm. */
typedef struct {
    double log;
    double by_log_eta, by_log_kappa;
} cph_static_energy;

cph_static_energy cph_static_energy_of(const cph_lattice *lattice, double eta, cph_pair pair);

#endif
