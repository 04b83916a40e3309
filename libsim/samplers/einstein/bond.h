/* The pair potential between the macroions of a crystal, as far as it is summed in real space.
 * Where it reaches further than that is cheap, Ewald's splitting leaves the rest to waves. */
#ifndef CPH_BOND_H
#define CPH_BOND_H

#include "base/lattice.h"
#include "box/splitting.h"

/* In spacings. A macroion stays this near its site, so that the crystal has no defects. */
#define CPH_TETHER 0.7

/* Lengths are in radii. */
typedef struct {
    cph_pair pair;
    double spacing;
    double range; /* sites further apart than this have no bond */
    double frame; /* displacements and bonds are counted in ticks of a cube this wide */
    const cph_pair_kernel *kernel;
    cph_yukawa whole;

    const cph_coulomb_kernel *split_kernel; /* NULL with no waves */
    cph_screened split;
    double split_amplitude; /* of exp(-kappa r) / r */
    double highest_wave;
} cph_bond;

/* `plain` asks for the textbook Ewald sum. */
cph_bond cph_bond_of(const cph_lattice *lattice, double eta, cph_pair pair,
                     const cph_pair_kernel *kernel, bool plain);

/* Of a macroion among the others; INFINITY on overlap. */
double cph_bond_energy(const cph_bond *bond, const cph_sites *others, cph_site macroion);

#endif
