/* A free energy fitted to one-box simulations, as a smooth correction to a theory:
 *   f = f_theory + x^2 sum c_ij T_i(x) T_j(ln kappa),
 * where x measures the packing, and the Chebyshev polynomials T span the sampled ranges. The factor
 * x^2 leaves the theory's dilute limit and second virial coefficient as they are. */
#ifndef CPH_SURFACE_H
#define CPH_SURFACE_H

#include "phase/theory.h"

enum { X_TERMS = 5, KAPPA_TERMS = 6, TERMS = X_TERMS * KAPPA_TERMS };

#define DENSEST_FLUID 0.47 /* a margin below freezing, for the reference packing */

typedef struct {
    double most_x, least_log_kappa, most_log_kappa;
} domain;

typedef struct {
    cph_free_energy interface;
    cph_free_energy *base;
    cph_system system;
    domain domain;
    size_t variations, active;
    double coefficients[CPH_SURFACE_GROUPS + 2][TERMS]; /* the best fit, then its variations */
} surface;

/* The packing fraction per unit eta of spheres that add the core's volume to that within which the
 * potential exceeds kT. Unlike the variational diameter, it has no kink. */
double cph_swelling(const cph_system *system, double kappa, double *by_log_kappa);
void cph_domain_include(domain *d, const cph_system *system, const cph_state *state);

/* With no coefficients yet. It owns the base once destroyed through its interface. */
surface *cph_surface_create(const cph_system *system, cph_free_energy *base);
/* Each term of the correction. Returns whether the state is within the sampled domain. */
bool cph_surface_basis(const surface *s, double eta, double kappa, cph_excess *terms);

#endif
