/* The weak form of the radial Laplacian, with every integral taken by the Gauss-Lobatto rule of its
 * layer. The error at the ends of a layer, and in integrals, falls as its width to the 16th power.
 * GSL's banded solver takes several times longer than the elimination here, which uses the layers.
 */
#include "screening/nonlinear/elements.h"

#include <gsl/gsl_sf_legendre.h>
#include <string.h>

static const double GROWTH = 1.5;    /* a layer's width, over its distance from the singularity */
static const double WIDEST = 3.6;    /* screening lengths */
static const double THINNEST = 1e-3; /* the last layer, as a part of the one before */

void cph_lobatto_init(cph_lobatto *rule) {
    enum { P = CPH_DEGREE };
    double legendre[P + 1];
    for (int i = 0; i <= P; i++) {
        double x = -cos(CPH_PI * i / P);
        for (int newton = 0; newton < 8; newton++) {
            legendre[i] = gsl_sf_legendre_Pl(P, x);
            x -= (x * legendre[i] - gsl_sf_legendre_Pl(P - 1, x)) / ((P + 1) * legendre[i]);
        }
        rule->x[i] = x;
        rule->weight[i] = 2 / (P * (P + 1) * legendre[i] * legendre[i]);
    }
    memset(rule->overlap, 0, sizeof rule->overlap);
    for (int at = 0; at <= P; at++) {
        double slope[P + 1] = {0};
        for (int i = 0; i <= P; i++) {
            if (i != at) {
                slope[i] = legendre[at] / legendre[i] / (rule->x[at] - rule->x[i]);
                slope[at] -= slope[i];
            }
        }
        double weight = rule->weight[at];
        for (int k = 0; k < 3; k++, weight *= rule->x[at])
            for (int i = 0; i <= P; i++)
                for (int j = 0; j <= P; j++)
                    rule->overlap[k][i][j] += weight * slope[i] * slope[j];
    }
}

static void add_layer(cph_shell *shell, const cph_lobatto *rule, double width) {
    const size_t first = shell->last;
    const double start = shell->height[first];
    const double half = width / 2;
    const double middle = 1 + start + half;
    const double r_square[3] = {middle * middle / half, 2 * middle,
                                half}; /* by power of x, over half */
    shell->last += CPH_DEGREE;
    shell->laplacian[shell->last][0] = 0;
    for (size_t i = 0; i <= CPH_DEGREE; i++) {
        const size_t node = first + i;
        const double r = middle + half * rule->x[i];
        const double shared_volume = i == 0 ? shell->volume[node] : 0;
        const double shared_diagonal = i == 0 ? shell->laplacian[node][0] : 0;
        shell->height[node] = start + half * (1 + rule->x[i]);
        shell->volume[node] = shared_volume + 4 * CPH_PI * r * r * half * rule->weight[i];
        for (size_t j = i; j <= CPH_DEGREE; j++)
            shell->laplacian[node][j - i] = r_square[0] * rule->overlap[0][i][j] +
                                            r_square[1] * rule->overlap[1][i][j] +
                                            r_square[2] * rule->overlap[2][i][j];
        shell->laplacian[node][0] += shared_diagonal;
    }
}

/* The layers are laid from the surface, and the last takes what is left. So a new one appears with
 * almost no width, and results change smoothly with the thickness. */
void cph_shell_init(cph_shell *shell, const cph_lobatto *rule, cph_layering l) {
    const double least_growth = expm1(log1p(l.thickness / l.surface_length) / (CPH_MAX_LAYERS - 8));
    const double growth = fmax(GROWTH, least_growth);
    shell->last = 0;
    shell->height[0] = shell->volume[0] = shell->laplacian[0][0] = 0;
    for (size_t layer = 1;; layer++) {
        const double start = shell->height[shell->last];
        const double width = fmin(growth * (start + l.surface_length), WIDEST * l.screening_length);
        if (layer == CPH_MAX_LAYERS || !(l.thickness - start > (1 + THINNEST) * width)) {
            add_layer(shell, rule, l.thickness - start);
            return;
        }
        add_layer(shell, rule, width);
    }
}

/* How many later nodes share a node's layer. */
static size_t reach_of(size_t node) {
    return CPH_DEGREE - node % CPH_DEGREE;
}

/* In differences of psi, so that rounding makes no charge. */
double cph_shell_flux(const cph_shell *shell, const double *psi, double *flux) {
    double square = 0;
    memset(flux, 0, (shell->last + 1) * sizeof *flux);
    for (size_t i = 0; i < shell->last; i++) {
        double own = 0;
        for (size_t k = 1; k <= reach_of(i); k++) {
            const double flow = shell->laplacian[i][k] * (psi[i + k] - psi[i]);
            own += flow;
            flux[i + k] -= flow;
            square -= flow * (psi[i + k] - psi[i]);
        }
        flux[i] += own;
    }
    return square;
}

void cph_shell_solve(const cph_shell *shell, const double *diagonal, double (*b)[CPH_SIDES]) {
    cph_band matrix;
    memcpy(matrix, shell->laplacian, (shell->last + 1) * sizeof *matrix);
    for (size_t i = 0; i < shell->last; i++) {
        double *const row = matrix[i];
        const size_t reach = reach_of(i);
        const double inverse = 1 / (row[0] + diagonal[i]);
        for (size_t k = 1; k <= reach; k++) {
            const double factor = row[k] * inverse;
            for (size_t j = k; j <= reach; j++)
                matrix[i + k][j - k] -= factor * row[j];
            for (size_t side = 0; side < CPH_SIDES; side++)
                b[i + k][side] -= factor * b[i][side];
            row[k] = factor;
        }
        for (size_t side = 0; side < CPH_SIDES; side++)
            b[i][side] *= inverse;
    }
    for (size_t i = shell->last; i-- > 0;)
        for (size_t k = 1; k <= reach_of(i) && i + k < shell->last; k++)
            for (size_t side = 0; side < CPH_SIDES; side++)
                b[i][side] -= matrix[i][k] * b[i + k][side];
}
