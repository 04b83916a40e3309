/* Against a reservoir with the densities c_i, the volume energy of one macroion is
 * w_cell + w_ions - u_sphere:
 *   w_cell   = w_surface - integral of [u'^2 / (8 pi lambda_B) + sum of (n_i - c_i)]
 *   w_ions   = integral of [phi(n) - phi(c) - sum of mu_i (n_i - c_i)]
 *   u_sphere = the cell's own estimate of the pair energy, which w_cell holds already.
 * The first is the Poisson-Boltzmann cell's. The second is the ions' correlation, to first order at
 * a fixed reservoir, whose excess chemical potentials are mu_i. It vanishes outside the cloud, so
 * spheres whose clouds do not touch feel no force.
 *
 * The pairs have the Yukawa potential of the point charge Q whose linear field matches the cell's
 * at its edge. With the densities there, x = kappa R and h = x cosh x - sinh x,
 *   kappa^2 = 4 pi lambda_B (sum of z_i^2 n_i),
 *   t = (sum of z_i n_i) / (sum of z_i^2 n_i),
 *   Q = t h / (kappa lambda_B), and the pair valence is Q (1 + kappa) exp(-kappa),
 *   u_sphere = (Q^2 lambda_B kappa / 2) (1 + x) exp(-x) / h. */
#include "screening/nonlinear/terms.h"

#include <string.h>

static double cell_energy(const cph_cloud *c, const cph_amount *ions) {
    const cph_reservoir *const reservoir = c->problem.reservoir;
    double flux[CPH_MAX_NODES];
    const double field = cph_shell_flux(&c->shell, c->rise, flux) / (2 * reservoir->ions.bjerrum);
    double energy = c->surface.free_energy - field;
    for (size_t s = 0; s < reservoir->ions.count; s++)
        energy -= ions[s].excess;
    return energy;
}

/* w_ions, and what it gains from a response. An ion that is added at a node counts by how far its
 * excess chemical potential there is above that in the reservoir. */
typedef struct {
    double energy;
    double by_volume;
    double by_uniform[CPH_MAX_VALENCES];
    double by_potential[CPH_MAX_NODES];
} correlation;

static void correlate(const cph_cloud *c, correlation *out) {
    const cph_reservoir *const reservoir = c->problem.reservoir;
    const cph_ions *const ions = &reservoir->ions;
    out->energy = 0;
    memset(out->by_uniform, 0, sizeof out->by_uniform);
    for (size_t i = 0; i <= c->shell.last; i++) {
        double n[CPH_MAX_VALENCES];
        double mu[CPH_MAX_VALENCES];
        for (size_t s = 0; s < ions->count; s++)
            n[s] = cph_ion_density(c, s, i);
        double integrand = ions->correlation->energy(ions, n, mu) - reservoir->phi;
        out->by_potential[i] = 0;
        for (size_t s = 0; s < ions->count; s++) {
            const double by_log_n = c->shell.volume[i] * n[s] * (mu[s] - reservoir->excess_mu[s]);
            integrand -= reservoir->excess_mu[s] * (n[s] - reservoir->density[s]);
            out->by_uniform[s] += by_log_n;
            out->by_potential[i] += ions->valence[s] * by_log_n;
        }
        out->energy += c->shell.volume[i] * integrand;
        out->by_volume = integrand; /* the edge comes last */
    }
}

static double correlation_slope(const cph_cloud *c, const correlation *w, const cph_response *r) {
    double slope = w->by_volume * r->volume;
    for (size_t s = 0; s < c->problem.reservoir->ions.count; s++)
        slope += w->by_uniform[s] * r->uniform[s];
    for (size_t i = 0; i <= c->shell.last; i++)
        slope += w->by_potential[i] * r->potential[i];
    return slope;
}

static double amount_slope(const cph_cloud *c, size_t coion, size_t cause, const cph_response *r) {
    const double valence = c->problem.reservoir->ions.valence[coion];
    const double in_reservoir = c->problem.reservoir->density[coion];
    double slope = c->edge_density[coion] * r->volume;
    for (size_t i = 0; i <= c->shell.last; i++)
        slope += c->shell.volume[i] * cph_ion_density(c, coion, i) *
                 (r->uniform[coion] + valence * r->potential[i]);
    if (!c->isolated)
        return slope;
    /* The rest of the volume is reservoir. */
    const double radius = cph_cloud_radius(c);
    const double whole = c->problem.volume + CPH_SPHERE_VOLUME * pow(c->shell.inner, 3);
    const double rest = whole - CPH_SPHERE_VOLUME * radius * radius * radius;
    return slope + in_reservoir * (cause == CPH_BY_RADIUS        ? 3 * whole
                                   : cause == CPH_BY_ION + coion ? rest
                                                                 : 0);
}

static double coion_slope(const cph_cloud *c, size_t cause, const cph_response *r) {
    const cph_ions *const ions = &c->problem.reservoir->ions;
    double slope = 0;
    for (size_t s = 0; s < ions->count; s++)
        if (cph_is_coion(ions->valence[s], c->surface.charge))
            slope += amount_slope(c, s, cause, r);
    return slope;
}

/* The Yukawa potential that matches the edge. */
typedef struct {
    double kappa, x;
    double h_by_x; /* d ln h / d ln x, which is x^2 sinh(x) / h */
    double pair_valence, u_sphere;
} match;

static match match_edge(const cph_cloud *c) {
    const cph_ions *const ions = &c->problem.reservoir->ions;
    const double screening_density = cph_screening_density(ions, c->edge_density);
    const double t = c->edge_charge / screening_density;
    const double kappa = cph_kappa_among(ions, screening_density);
    const double x = kappa * cph_cloud_radius(c);
    const double scaled_h = cph_scaled_bessel(x); /* h exp(-x) */
    const double depth = kappa * (ions->diameter / 2 + c->shell.height[c->shell.last]);
    const double scaled_q = t * scaled_h / (kappa * ions->bjerrum); /* Q exp(-x) */
    return (match){.kappa = kappa,
                   .x = x,
                   .h_by_x = -x * x * expm1(-2 * x) / (2 * scaled_h),
                   .pair_valence = scaled_q * exp(depth) * (1 + kappa),
                   .u_sphere = scaled_q * t * (1 + x) / 2};
}

/* Each line is the slope of the logarithm of an equation above. */
static cph_term_slopes match_slopes(const match *m, const cph_response *r) {
    const double log_kappa = r->log_edge_screening / 2;
    const double log_t = r->log_edge_charge - r->log_edge_screening;
    const double log_x = log_kappa + r->log_radius;
    const double log_h = m->h_by_x * log_x;
    const double log_q = log_t + log_h - log_kappa;
    const double log_pair_valence = log_q - m->kappa * m->kappa / (1 + m->kappa) * log_kappa;
    const double log_u_sphere = 2 * log_q + log_kappa - m->x * m->x / (1 + m->x) * log_x - log_h;
    return (cph_term_slopes){.u_sphere = m->u_sphere * log_u_sphere,
                             .log_kappa = log_kappa,
                             .log_coulomb = 2 * log_pair_valence};
}

bool cph_find_terms(const cph_cloud_problem *problem, cph_terms *terms) {
    const cph_ions *const ions = &problem->reservoir->ions;
    cph_cloud cloud;
    if (!cph_cloud_solve(&cloud, problem))
        return false;
    correlation w_ions;
    correlate(&cloud, &w_ions);
    const match m = match_edge(&cloud);
    for (size_t s = 0; s < ions->count; s++)
        terms->ions[s] = cph_cloud_amount(&cloud, s);
    terms->w_cell = cell_energy(&cloud, terms->ions);
    terms->w_ions = w_ions.energy;
    terms->u_sphere = m.u_sphere;
    terms->pair = cph_pair_of(m.kappa, m.pair_valence * m.pair_valence * ions->bjerrum);
    terms->charge = cloud.surface.charge;
    terms->osmotic_pressure = cloud.isolated ? 0 : cph_cloud_pressure(&cloud);
    for (size_t cause = 0; cause < CPH_BY_ION + ions->count; cause++) {
        cph_response response;
        cph_cloud_response(&cloud, cause, &response);
        terms->by[cause] = match_slopes(&m, &response);
        terms->by[cause].w_ions = correlation_slope(&cloud, &w_ions, &response);
        terms->by[cause].coions = coion_slope(&cloud, cause, &response);
    }
    return true;
}
