/* Spectral elements on a spherical shell: the potential is a polynomial in each of a few layers,
 * known at its Gauss-Lobatto points. */
#ifndef CPH_ELEMENTS_H
#define CPH_ELEMENTS_H

#include "base/reduced.h"

enum { CPH_DEGREE = 8, CPH_MAX_LAYERS = 72, CPH_MAX_NODES = CPH_DEGREE * CPH_MAX_LAYERS + 1 };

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
    size_t last;                  /* the node at the outer edge; 0 is at the surface */
    double height[CPH_MAX_NODES]; /* r - 1 */
    double volume[CPH_MAX_NODES]; /* the weights of an integral over the shell */
    cph_band laplacian;           /* the integrals of r^2 times two nodes' slopes */
} cph_shell;

/* The layers start as thin as the length on which the potential varies at the surface, and grow. */
typedef struct {
    double thickness;
    double surface_length, screening_length;
} cph_layering;

void cph_shell_init(cph_shell *shell, const cph_lobatto *rule, cph_layering layering);
/* Sets flux to the Laplacian matrix times psi. Returns psi times that, the integral of r^2 psi'^2.
 */
double cph_shell_flux(const cph_shell *shell, const double *psi, double *flux);

enum { CPH_SIDES = 3 };
/* Solves (laplacian + diagonal) x = b for three right-hand sides, with x = 0 at the last node.
 * Each b gives way to its x, but for that node, which keeps what its own equation then lacks. */
void cph_shell_solve(const cph_shell *shell, const double *diagonal, double (*b)[CPH_SIDES]);

#endif
