/* Spectral elements on a spherical shell: the potential is a polynomial in each of a few layers,
 * known at its Gauss-Lobatto points. */
#ifndef CPH_ELEMENTS_H
#define CPH_ELEMENTS_H

#include "base/reduced.h"

enum { CPH_DEGREE = 8, CPH_MAX_LAYERS = 88, CPH_MAX_NODES = CPH_DEGREE * CPH_MAX_LAYERS + 1 };

/* One layer, on -1 < x < 1. */
typedef struct {
    double x[CPH_DEGREE + 1], weight[CPH_DEGREE + 1];
    /* [k][i][j]: the integral of x^k times the slopes of the polynomials of nodes i and j. */
    double overlap[3][CPH_DEGREE + 1][CPH_DEGREE + 1];
} cph_lobatto;

void cph_lobatto_init(cph_lobatto *rule);

/* A symmetric matrix: row i holds its diagonal, and then the nodes up to the end of its layer. */
typedef double cph_band[CPH_MAX_NODES][CPH_DEGREE + 1];

typedef struct {
    double inner;                 /* the radius of the surface */
    size_t last;                  /* the node at the outer edge; 0 is at the surface */
    double height[CPH_MAX_NODES]; /* above the surface */
    double volume[CPH_MAX_NODES]; /* the weights of an integral over the shell */
    cph_band laplacian;           /* the integrals of r^2 times two nodes' slopes */
} cph_shell;

/* The layers start as thin as the length on which the potential varies at the surface, and grow. */
typedef struct {
    double inner, thickness;
    double surface_length;
    double growth; /* a layer's width, over its height plus the surface length */
    double widest;
} cph_layering;

static inline double cph_shell_volume(double inner, double thickness) {
    return CPH_SPHERE_VOLUME * thickness *
           (3 * inner * (inner + thickness) + thickness * thickness);
}

void cph_shell_init(cph_shell *shell, const cph_lobatto *rule, cph_layering layering);
/* Sets flux to the Laplacian matrix times psi. Returns psi times that, the integral of r^2 psi'^2.
 */
double cph_shell_flux(const cph_shell *shell, const double *psi, double *flux);
/* Interpolates between the values at the nodes. */
double cph_shell_value_at(const cph_shell *shell, const double *values, double height);

/* The Laplacian plus a diagonal, as L D L^T. Row i holds 1 / D, and then column i of L. */
typedef struct {
    cph_band row;
} cph_shell_matrix;

void cph_shell_factor(const cph_shell *shell, const double *diagonal, cph_shell_matrix *matrix);
/* Solves matrix x = source. Nothing flows through the surface or the edge but the source. */
void cph_shell_solve(const cph_shell *shell, const cph_shell_matrix *matrix, const double *source,
                     double *x);

#endif
