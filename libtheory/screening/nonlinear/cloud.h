/* One macroion's cloud of microions, by the Poisson-Boltzmann equation in a spherical cell that is
 * open to a reservoir. This is the project's one solver of that equation. */
#ifndef CPH_CLOUD_H
#define CPH_CLOUD_H

#include "screening/nonlinear/elements.h"
#include "screening/nonlinear/reservoir.h"

/* The first is for free energies, to 1e-9. The second is also that good between its nodes. */
typedef enum { CPH_FOR_ENERGIES, CPH_FOR_PROFILES } cph_resolution;

typedef struct {
    const cph_lobatto *rule;
    const cph_reservoir *reservoir; /* not empty */
    const cph_surface_law *surface;
    double volume; /* that the centers of the ions can reach; may be INFINITY */
    cph_resolution resolution;
} cph_cloud_problem;

typedef struct {
    cph_cloud_problem problem;
    /* A cloud that dies out before the edge is solved in a smaller cell, with reservoir around it.
     */
    bool isolated;
    cph_shell shell;

    /* The potential u = -e psi / kT, which is 0 in the reservoir, is the edge's plus a rise. */
    double edge_potential;
    double rise[CPH_MAX_NODES];
    cph_surface_charge surface;
    /* The ions' densities are the edge's times 1 + enhancement. */
    double edge_density[CPH_MAX_VALENCES];
    double edge_charge; /* the sum of z n */
    double enhancement[CPH_MAX_VALENCES][CPH_MAX_NODES];

    cph_shell_matrix matrix; /* the equation, linearized about the solution */
} cph_cloud;

/* False if it does not converge. What the problem points to must outlive the cloud. */
bool cph_cloud_solve(cph_cloud *cloud, const cph_cloud_problem *problem);

/* How the potential at each node changes if a little positive charge is added at each. */
void cph_cloud_respond(const cph_cloud *cloud, const double *added_charge, double *change);

static inline double cph_ion_density(const cph_cloud *cloud, size_t species, size_t node) {
    return cloud->edge_density[species] * (1 + cloud->enhancement[species][node]);
}

/* Beside a macroion of Z negative charges. With none, the anions are called the coions. */
static inline bool cph_is_coion(double valence, double charge) {
    return (valence > 0) == (charge < 0);
}

/* Of the cell that was solved. */
static inline double cph_cloud_radius(const cph_cloud *cloud) {
    return cloud->shell.inner + cloud->shell.height[cloud->shell.last];
}

/* How many ions of a species the whole cell holds, and how many more that is than the same volume
 * of reservoir has. Either can be lost in rounding if it is taken from the other. */
typedef struct {
    double all, excess;
} cph_amount;

cph_amount cph_cloud_amount(const cph_cloud *cloud, size_t species);
/* The sum of n - c at the edge of the cell that was solved: the ideal ions' osmotic pressure. */
double cph_cloud_pressure(const cph_cloud *cloud);

/* (x cosh x - sinh x) exp(-x), which the linear solution in a cell is made of. */
double cph_scaled_bessel(double x);

#endif
