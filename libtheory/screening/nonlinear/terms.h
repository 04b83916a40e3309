/* What nonlinear screening makes of one macroion's share of the suspension. */
#ifndef CPH_TERMS_H
#define CPH_TERMS_H

#include "screening/nonlinear/cloud.h"

enum {
    CPH_CLOUD_ENERGY, /* the volume energy, less that of the same microions spread evenly */
    CPH_KAPPA,
    CPH_COULOMB,
    CPH_TERMS
};

/* Each term, and its slopes by the free volume at a fixed density of salt, and by that density. */
typedef struct {
    double value[CPH_TERMS];
    cph_share slope[CPH_TERMS];
    double f_cell, f_ions, u_sphere; /* the volume energy's parts, f_cell less its ideal ions */
} cph_terms;

/* All NaN if the cell does not converge. */
cph_terms cph_terms_of(const cph_lobatto *rule, const cph_system *system, cph_share share);

#endif
