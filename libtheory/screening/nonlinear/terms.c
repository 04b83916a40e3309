/* The volume energy per macroion is f_cell + f_ions - u_sphere:
 *   f_cell    the Poisson-Boltzmann free energy of a cell of radius R
 *   f_ions    the integral over the cell of the microions' correlation, phi(n_+ + n_-)
 *   u_sphere  the cell's own estimate of the pair energy, which f_cell holds already.
 * With the densities at the edge, x = kappa R and h = x cosh x - sinh x,
 *   kappa^2 = 4 pi lambda_B (n_+ + n_-)
 *   Q = [(n_+ - n_-) / (n_+ + n_-)] h / (kappa lambda_B)
 *   u_sphere = (Q^2 lambda_B kappa / 2) (1 + x) exp(-x) / h
 * and the pairs have the valence Q (1 + kappa) exp(-kappa).
 *
 * The salt can outnumber the counterions by any factor. So each energy is counted from that of
 * evenly spread microions, through the excess of the cloud over the background around it. */
#include "screening/nonlinear/terms.h"

#include "screening/nonlinear/correlation.h"

/* The densities far from the macroion, and the volume integrals of n_+- over them, less 1. */
typedef struct {
    double positive, negative;
    double gained, lost; /* the second is negative */
} background;

static background background_of(const cph_cloud *c) {
    const double positive = c->edge.charge + c->edge.coions;
    /* exp(psi) - 1 at the edge, with psi counted from the neutral salt */
    const double offset = c->isolated ? expm1(log1p(c->edge.charge / c->edge.coions) / 2) : 0;
    background b = {positive / (1 + offset), c->edge.coions * (1 + offset), 0, 0};
    for (size_t i = 0; i <= c->shell.last; i++) {
        const double enhanced = c->enhanced[i] + offset * (1 + c->enhanced[i]);
        b.gained += c->shell.volume[i] * enhanced;
        b.lost -= c->shell.volume[i] * enhanced / (1 + enhanced);
    }
    return b;
}

static double excess_ions(const background *b) {
    return b->positive * b->gained + b->negative * b->lost;
}

typedef struct {
    double value;
    cph_share slope;
} sloped;

/* F = Z psi(1) - field energy + the sum over +- of N_+- (ln n_+- - 1), with the background's n. Its
 * pressure is n_+ + n_-, and its mu_salt ln(n_+ n_-). */
static sloped cell_energy(const cph_cloud *c, const background *b) {
    const double volume = c->share.volume;
    const double coions = c->share.salt * volume;
    const double log_positive = -log1p(b->gained / volume); /* of background over mean */
    const double log_negative = -log1p(b->lost / volume);
    double flux[CPH_MAX_NODES];
    const double field = cph_shell_flux(&c->shell, c->psi, flux) / (2 * c->system.coupling);
    const double surface_psi =
        c->psi[0] + (c->isolated ? log1p(c->edge.charge / c->edge.coions) / 2 : 0);
    const double mu_salt = log_positive + log_negative;
    return (sloped){c->system.valence * (surface_psi + log_positive) - field + coions * mu_salt,
                    {excess_ions(b) / volume + c->share.salt * mu_salt, volume * mu_salt}};
}

/* The slopes of a quantity by the edge, as slopes by the share. */
static cph_share through_edge(const cph_edge *response, cph_edge slope) {
    return (cph_share){slope.charge * response[0].charge + slope.coions * response[0].coions,
                       slope.charge * response[1].charge + slope.coions * response[1].coions};
}

/* The integral of phi(n) - phi(mean n). */
static sloped correlation_energy(const cph_cloud *c, const background *b,
                                 const cph_edge *response) {
    const double coupling = c->system.coupling;
    const double volume = c->share.volume;
    const double far = b->positive + b->negative;
    const double rise = excess_ions(b) / volume; /* from there to the mean */
    const cph_correlation at_far = cph_correlation_at(coupling, far);
    const cph_correlation to_mean = cph_correlation_change(coupling, &at_far, rise);
    const double positive = c->edge.charge + c->edge.coions;
    const double negative = c->edge.coions;
    const cph_edge far_slope =
        c->isolated ? (cph_edge){negative / b->negative, (positive + negative) / b->negative}
                    : (cph_edge){1, 2};

    const double to_edge = c->isolated ? pow(c->edge.charge, 2) / (2 * far) : 0;

    /* A change in the ions at a node counts by how far their mu there is from that at the mean. */
    double energy = -volume * to_mean.energy;
    const double by_far = -c->outer_volume * to_mean.mu;
    cph_edge slope = {by_far * far_slope.charge, by_far * far_slope.coions};
    for (size_t i = 0; i <= c->shell.last; i++) {
        const double boltzmann = 1 + c->enhanced[i];
        const double charge =
            c->edge.charge * boltzmann + negative * c->enhanced[i] * (1 + 1 / boltzmann);
        const double crowding =
            c->enhanced[i] * (c->edge.charge + negative * c->enhanced[i] / boltzmann);
        const cph_correlation to_here =
            cph_correlation_change(coupling, &at_far, to_edge + crowding);
        const double weight = c->shell.volume[i] * (to_here.mu - to_mean.mu);
        const double moved = i < c->shell.last ? charge : 0; /* psi is held at the edge */
        energy += c->shell.volume[i] * to_here.energy;
        slope.charge += weight * (boltzmann + moved * c->change[i][CPH_BY_CHARGE]);
        slope.coions += weight * (boltzmann + 1 / boltzmann + moved * c->change[i][CPH_BY_COIONS]);
    }
    sloped result = {energy, through_edge(response, slope)};
    result.slope.volume += (at_far.mu + to_mean.mu) * rise - to_mean.energy;
    return result;
}

/* (x cosh x - sinh x) exp(-x) */
static double scaled_h(double x) {
    if (x > 1)
        return (x - 1 + (x + 1) * exp(-2 * x)) / 2;
    double sum = 0;
    double term = x * x * x / 3;
    for (int k = 1; k <= 10; k++) {
        sum += term;
        term *= x * x / (2 * k * (2 * k + 3));
    }
    return sum * exp(-x);
}

/* A product of powers, with its logarithmic slopes by the edge's charge, its kappa and its radius.
 */
typedef struct {
    double value, by_charge, by_kappa, by_radius;
} monomial;

static sloped with_slopes(const cph_cloud *c, const cph_edge *response, monomial m) {
    const double by_ions = m.value * m.by_kappa / (2 * (c->edge.charge + 2 * c->edge.coions));
    sloped result = {
        m.value, through_edge(response, (cph_edge){m.value * m.by_charge / c->edge.charge + by_ions,
                                                   2 * by_ions})};
    if (!c->isolated)
        result.slope.volume += m.value * m.by_radius / (3 * (c->share.volume + CPH_SPHERE_VOLUME));
    return result;
}

static void set_term(cph_terms *terms, size_t term, sloped s) {
    terms->value[term] = s.value;
    terms->slope[term] = s.slope;
}

/* Sets kappa and coulomb, and returns u_sphere. */
static sloped match_yukawa(const cph_cloud *c, const cph_edge *response, cph_terms *terms) {
    const double coupling = c->system.coupling;
    const double ions = c->edge.charge + 2 * c->edge.coions;
    const double imbalance = c->edge.charge / ions;
    const double kappa = sqrt(4 * CPH_PI * coupling * ions);
    const double depth = kappa * c->shell.height[c->shell.last];
    const double x = kappa + depth;
    const double h = scaled_h(x);
    const double h_by_x = -x * x * expm1(-2 * x) / (2 * h); /* d ln(x cosh x - sinh x) / d ln x */
    const double valence = imbalance * h * exp(depth) * (1 + kappa) / (kappa * coupling);
    const double valence_by_kappa = h_by_x - 3 - kappa * kappa / (1 + kappa);
    set_term(terms, CPH_KAPPA, with_slopes(c, response, (monomial){kappa, 0, 1, 0}));
    set_term(
        terms, CPH_COULOMB,
        with_slopes(c, response,
                    (monomial){valence * valence * coupling, 2, 2 * valence_by_kappa, 2 * h_by_x}));
    const double u_sphere =
        c->isolated ? 0 : imbalance * imbalance * h * (1 + x) / (2 * kappa * coupling);
    const double u_by_x = h_by_x - x * x / (1 + x);
    return with_slopes(c, response, (monomial){u_sphere, 2, u_by_x - 5, u_by_x});
}

/* Uncharged spheres leave the salt as it is. */
static cph_terms uncharged(const cph_system *system, cph_share share) {
    const double kappa =
        sqrt(4 * CPH_PI * system->coupling * (2 * share.salt + system->valence / share.volume));
    cph_terms terms = {.value[CPH_KAPPA] = kappa};
    terms.slope[CPH_KAPPA].salt = share.salt > 0 ? kappa / (2 * share.salt) : 0;
    terms.f_ions = share.volume * cph_correlation_at(system->coupling, 2 * share.salt).energy;
    return terms;
}

cph_terms cph_terms_of(const cph_lobatto *rule, const cph_system *system, cph_share share) {
    if (system->valence * system->coupling < 1e-50)
        return uncharged(system, share);
    cph_cloud cloud;
    if (!cph_cloud_solve(&cloud, rule, system, share))
        return (cph_terms){{NAN, NAN, NAN}, {{NAN, NAN}, {NAN, NAN}, {NAN, NAN}}, NAN, NAN, NAN};
    const background b = background_of(&cloud);
    /* More volume brings in the background's charge, and its coions in place of the mean's. */
    const cph_edge response[] = {
        cph_cloud_response(&cloud, cloud.isolated ? 0 : cloud.edge.charge,
                           -b.negative * (b.lost / share.volume) / share.volume),
        cph_cloud_response(&cloud, 0, -1)};

    cph_terms terms;
    const sloped cell = cell_energy(&cloud, &b);
    const sloped ions = correlation_energy(&cloud, &b, response);
    const sloped sphere = match_yukawa(&cloud, response, &terms);
    set_term(&terms, CPH_CLOUD_ENERGY,
             (sloped){cell.value + ions.value - sphere.value,
                      {cell.slope.volume + ions.slope.volume - sphere.slope.volume,
                       cell.slope.salt + ions.slope.salt - sphere.slope.salt}});
    const double mean_ions = 2 * share.salt + system->valence / share.volume;
    terms.f_ions =
        ions.value + share.volume * cph_correlation_at(system->coupling, mean_ions).energy;
    terms.f_cell = cell.value;
    terms.u_sphere = sphere.value;
    return terms;
}
