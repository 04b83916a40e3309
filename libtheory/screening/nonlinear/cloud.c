/* The Poisson-Boltzmann equation for a cell that holds a given amount of salt:
 *   (r^2 psi')' / r^2 = 4 pi lambda_B (n_+ exp(psi) - n_- exp(-psi)),  psi'(1) = -Z lambda_B.
 * At the edge psi = 0, and n_+- are such that the cell is neutral and has its coions. Newton's
 * method finds psi and those two densities together. Its last matrix also gives their response to
 * the volume and the salt.
 *
 * cell.c solves the same equation by shooting, a hundred times more slowly. It is the plain twin.
 */
#include "screening/nonlinear/cloud.h"

/* In screening lengths. What an edge this far out changes goes as exp(-2 REACH), and is rounding.
 */
static const double REACH = 18;
static const double TOLERANCE = 1e-10;
enum { MAX_ITERATIONS = 300 };

static double counterions_at_edge(const cph_cloud *c) {
    return c->edge.charge + c->edge.coions;
}

static double shell_volume(double thickness) {
    return CPH_SPHERE_VOLUME * thickness * (3 + thickness * (3 + thickness));
}

static void lay_out(cph_cloud *c, const cph_lobatto *rule, double salt_kappa) {
    const double strength = c->system.valence * c->system.coupling;
    const double thickness = expm1(log1p(c->share.volume / CPH_SPHERE_VOLUME) / 3);
    c->isolated = salt_kappa * thickness > REACH;
    /* The shortest of the radius, the screening length and the Gouy-Chapman length, smoothly. */
    const double surface_length = 1 / hypot(1 + salt_kappa, strength / 2);
    const double kept = c->isolated ? REACH / salt_kappa : thickness;
    cph_shell_init(&c->shell, rule, (cph_layering){kept, surface_length, 1 / salt_kappa});
    c->outer_volume = c->isolated ? c->share.volume - shell_volume(kept) : 0;
}

/* The profile of a charged plane, bent around the sphere, and a charge that saturates. */
static void guess(cph_cloud *c, double salt_kappa) {
    const cph_shell *const shell = &c->shell;
    const double strength = c->system.valence * c->system.coupling;
    const double free_ions = c->system.valence / hypot(1, strength / (8 + 4 * salt_kappa));
    const double mean_charge = free_ions / shell_volume(shell->height[shell->last]);
    const double kappa =
        sqrt(salt_kappa * salt_kappa + 4 * CPH_PI * c->system.coupling * mean_charge);
    const double steepness = strength / (2 * (1 + kappa));
    const double gamma = steepness / (1 + hypot(1, steepness));
    for (size_t i = shell->last + 1; i-- > 0;) {
        const double decay = gamma * exp(-kappa * shell->height[i]) / (1 + shell->height[i]);
        c->psi[i] = 2 * log1p(2 * decay / (1 - decay));
    }
    for (size_t i = 0; i <= shell->last; i++)
        c->psi[i] -= c->psi[shell->last];
    const double depth = salt_kappa * shell->height[shell->last];
    c->edge = (cph_edge){mean_charge * (depth > 0 ? depth / sinh(depth) : 1), c->share.salt};
}

/* Linearizes the equations about the present solution. Returns the surplus of salt. */
static double linearize(cph_cloud *c) {
    const cph_shell *const shell = &c->shell;
    const double positive = counterions_at_edge(c);
    const double negative = c->edge.coions;
    double flux[CPH_MAX_NODES];
    double screening[CPH_MAX_NODES];
    cph_shell_flux(shell, c->psi, flux);
    flux[0] -= c->system.valence * c->system.coupling;
    for (size_t i = 0; i <= shell->last; i++) {
        const double weight = c->system.coupling * shell->volume[i];
        c->enhanced[i] = expm1(c->psi[i]);
        const double boltzmann = 1 + c->enhanced[i];
        const double twice_sinh = c->enhanced[i] * (1 + 1 / boltzmann);
        screening[i] = weight * (positive * boltzmann + negative / boltzmann);
        c->change[i][CPH_BY_CHARGE] = -weight * boltzmann;
        c->change[i][CPH_BY_COIONS] = -weight * twice_sinh;
        c->change[i][CPH_STEP] =
            -flux[i] - weight * (c->edge.charge * boltzmann + negative * twice_sinh);
    }
    cph_shell_solve(shell, screening, c->change);

    double open_volume = shell->volume[shell->last]; /* to coions */
    double open_by[CPH_SIDES] = {0};
    for (size_t i = 0; i < shell->last; i++) {
        const double open = shell->volume[i] / (1 + c->enhanced[i]);
        open_volume += open;
        for (size_t side = 0; side < CPH_SIDES; side++)
            open_by[side] -= open * c->change[i][side];
    }
    for (size_t side = 0; side < CPH_SIDES; side++)
        c->salt_by[side] = negative * open_by[side] / c->share.volume;
    c->salt_by[CPH_BY_COIONS] += open_volume / c->share.volume;
    double salt = negative * open_volume / c->share.volume;
    if (c->isolated) {
        const double outer_share = c->outer_volume / c->share.volume;
        const double neutral = sqrt(positive) * sqrt(negative);
        salt += outer_share * neutral;
        c->salt_by[CPH_BY_CHARGE] += outer_share * negative / (2 * neutral);
        c->salt_by[CPH_BY_COIONS] += outer_share * (positive + negative) / (2 * neutral);
    }
    return salt - c->share.salt;
}

cph_edge cph_cloud_response(const cph_cloud *c, double charge, double salt) {
    const double *const lacking = c->change[c->shell.last];
    const double by_charge = -lacking[CPH_BY_CHARGE] / c->system.coupling;
    const double by_coions = -lacking[CPH_BY_COIONS] / c->system.coupling;
    const double determinant =
        by_charge * c->salt_by[CPH_BY_COIONS] - by_coions * c->salt_by[CPH_BY_CHARGE];
    return (cph_edge){(by_coions * salt - c->salt_by[CPH_BY_COIONS] * charge) / determinant,
                      (c->salt_by[CPH_BY_CHARGE] * charge - by_charge * salt) / determinant};
}

/* Takes Newton's step, held back where an exponential would overshoot. Returns its size. */
static double improve(cph_cloud *c) {
    const double salt = linearize(c) + c->salt_by[CPH_STEP];
    const double charge = -c->change[c->shell.last][CPH_STEP] / c->system.coupling;
    cph_edge step = cph_cloud_response(c, charge, salt);
    double size = fabs(step.charge / c->edge.charge) +
                  (c->edge.coions > 0 ? fabs(step.coions / c->edge.coions) : 0);
    step.charge = fmax(step.charge, -0.9 * c->edge.charge);
    step.coions = fmax(step.coions, -0.9 * c->edge.coions);
    c->edge.charge += step.charge;
    c->edge.coions += step.coions;
    for (size_t i = 0; i < c->shell.last; i++) {
        const double *const change = c->change[i];
        const double rise = change[CPH_STEP] + step.charge * change[CPH_BY_CHARGE] +
                            step.coions * change[CPH_BY_COIONS];
        c->psi[i] += rise > 1 ? 1 + log(rise) : rise;
        c->psi[i] = c->psi[i] < 0 ? 0 : c->psi[i];
        size = fabs(rise) > size ? fabs(rise) : size;
    }
    return size;
}

bool cph_cloud_solve(cph_cloud *cloud, const cph_lobatto *rule, const cph_system *system,
                     cph_share share) {
    const double salt_kappa = sqrt(8 * CPH_PI * system->coupling * share.salt);
    cloud->system = *system;
    cloud->share = share;
    lay_out(cloud, rule, salt_kappa);
    guess(cloud, salt_kappa);
    double size = HUGE_VAL;
    for (int i = 0; i < MAX_ITERATIONS && size > TOLERANCE; i++)
        size = improve(cloud);
    for (size_t i = 0; i < cloud->shell.last; i++)
        cloud->enhanced[i] = expm1(cloud->psi[i]);
    return size <= TOLERANCE;
}
