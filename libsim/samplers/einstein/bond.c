/* The lattice energy is summed exactly elsewhere, so what the cutoffs leave out here is only a
 * share of the vibrations' energy: about 1e-4 kT a macroion. */
#include "samplers/einstein/bond.h"

#include "box/box.h"

static const double DECAY = 11;        /* screening lengths, past the nearest neighbors */
static const double LEAST_RANGE = 1.7; /* spacings; further sites never come near each other */
/* These are in Wigner-Seitz radii. The waves stop short of the first Bragg vector. */
static const double MOST_RANGE = 6.3;
static const double ALPHA = 0.55;
static const double HIGHEST_WAVE = 3.1;

cph_bond cph_bond_of(const cph_lattice *lattice, double eta, cph_pair pair,
                     const cph_pair_kernel *kernel, bool plain) {
    const double radius = 1 / cbrt(eta);
    cph_bond bond = {.pair = pair, .spacing = lattice->spacing * radius, .kernel = kernel};
    const double reach = pair.amplitude > 0 ? bond.spacing + DECAY / pair.kappa : 0;
    bond.range = fmax(fmin(reach, MOST_RANGE * radius), LEAST_RANGE * bond.spacing);
    bond.frame = 2 * (bond.range + 2 * CPH_TETHER * bond.spacing);
    const double vanished = pair.amplitude > 0 ? 2 + (30 + log1p(pair.amplitude)) / pair.kappa : 0;
    bond.whole = (cph_yukawa){bond.frame, pair.kappa, fmin(vanished, bond.frame)};
    if (reach <= bond.range)
        return bond;
    bond.split_kernel = plain ? &cph_plain_coulomb : cph_coulomb_kernel_beside(kernel);
    bond.split = (cph_screened){.side = bond.frame,
                                .kappa = pair.kappa,
                                .alpha = ALPHA / radius,
                                .cutoff = bond.range + bond.spacing / 3};
    cph_screened_fit(&bond.split);
    bond.split_amplitude = pair.amplitude * exp(2 * pair.kappa);
    bond.highest_wave = HIGHEST_WAVE / radius;
    return bond;
}

double cph_bond_energy(const cph_bond *bond, const cph_sites *others, cph_site macroion) {
    if (!bond->split_kernel)
        return cph_energy_of(bond->kernel->weights(others, macroion, &bond->whole),
                             bond->pair.amplitude);
    return cph_energy_of(bond->split_kernel->screened(others, macroion, &bond->split),
                         bond->split_amplitude);
}
