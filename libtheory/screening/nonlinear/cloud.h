/* One macroion's cloud of microions, by the Poisson-Boltzmann equation in a closed cell. */
#ifndef CPH_CLOUD_H
#define CPH_CLOUD_H

#include "screening/nonlinear/elements.h"

/* A macroion's share of the suspension, or a change in it. */
typedef struct {
    double volume; /* free */
    double salt;   /* per free volume */
} cph_share;

/* The densities at the edge of the cell, or a change in them. */
typedef struct {
    double charge; /* n_+ - n_- */
    double coions; /* n_- */
} cph_edge;

/* The columns of a cloud's `change`: psi's step in Newton's method, and its slopes by the edge. */
enum { CPH_STEP, CPH_BY_CHARGE, CPH_BY_COIONS };

typedef struct {
    cph_system system;
    cph_share share;
    /* A cloud that dies out before the edge gets a smaller cell, with neutral salt around it. */
    bool isolated;
    double outer_volume; /* of that salt */
    cph_shell shell;

    cph_edge edge;
    double psi[CPH_MAX_NODES];      /* 0 at the edge; n_+- go as exp(+-psi) */
    double enhanced[CPH_MAX_NODES]; /* exp(psi) - 1 */
    double change[CPH_MAX_NODES][CPH_SIDES];
    double salt_by[CPH_SIDES]; /* what each column does to the mean density of coions */
} cph_cloud;

/* False if it does not converge. The valence must be positive. */
bool cph_cloud_solve(cph_cloud *cloud, const cph_lobatto *rule, const cph_system *system,
                     cph_share share);

/* The change in the edge that makes up for a surplus of charge in the cell, and of salt. */
cph_edge cph_cloud_response(const cph_cloud *cloud, double charge, double salt);

#endif
