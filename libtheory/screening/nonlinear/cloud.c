/* The Poisson-Boltzmann equation around a macroion of Z negative charges, for u = -e psi / kT:
 *   (r^2 u')' / r^2 = 4 pi lambda_B (the sum of z_i n_i),   n_i = c_i exp(z_i u),
 * with -r^2 u' = lambda_B Z(u) where the ions come closest, and u' = 0 at the edge of the cell.
 * Newton's method solves it on the spectral elements of elements.h. Its last matrix also tells how
 * the solution responds to any small change. */
#include "screening/nonlinear/cloud.h"

#include "screening/nonlinear/guess.h"

static const double TOLERANCE = 1e-9; /* of the last step, which leaves an error of its square */
enum { MAX_ITERATIONS = 300 };

/* The last two are in screening lengths. An edge further out than `depth` would change an energy by
 * exp(-2 depth), and a density by exp(-depth). */
static const struct {
    double growth, widest, depth;
} MESHES[] = {[CPH_FOR_ENERGIES] = {1.5, 3.6, 18}, [CPH_FOR_PROFILES] = {0.5, 1.2, 25}};

/* Of either sign. */
static double highest_valence(const cph_reservoir *reservoir) {
    double valence = 0;
    for (size_t i = 0; i < reservoir->ions.count; i++)
        if (reservoir->density[i] > 0)
            valence = fmax(valence, fabs(reservoir->ions.valence[i]));
    return valence;
}

static void lay_out(cph_cloud *c, double charge) {
    const cph_cloud_problem *const p = &c->problem;
    const cph_ions *const ions = &p->reservoir->ions;
    const double kappa = p->reservoir->kappa;
    const double inner = 1 + ions->diameter / 2;
    const double thickness = inner * expm1(log1p(p->volume / cph_shell_volume(0, inner)) / 3);
    const double deepest = MESHES[p->resolution].depth / kappa;
    /* The shortest of the radius, the screening length and the Gouy-Chapman length, smoothly. */
    const double strength = fabs(charge) * highest_valence(p->reservoir) * ions->bjerrum;
    const double surface_length = 1 / hypot(1 + kappa, strength / 2);
    c->isolated = thickness > deepest;
    cph_shell_init(&c->shell, p->rule,
                   (cph_layering){inner, fmin(thickness, deepest), surface_length,
                                  MESHES[p->resolution].growth,
                                  MESHES[p->resolution].widest / kappa});
}

/* exp(x) - 1 and exp(-x) - 1, from one call. */
static inline void opposite_enhancements(double x, double *same, double *opposite) {
    const double raised = expm1(fabs(x));
    const double lowered = -raised / (1 + raised);
    *same = x > 0 ? raised : lowered;
    *opposite = x > 0 ? lowered : raised;
}

static void distribute_ions(cph_cloud *c) {
    const cph_reservoir *const reservoir = c->problem.reservoir;
    const cph_ions *const ions = &reservoir->ions;
    c->edge_charge = 0;
    for (size_t s = 0; s < ions->count; s++) {
        const double z = ions->valence[s];
        c->edge_density[s] = reservoir->density[s] * exp(z * c->edge_potential);
        c->edge_charge += z * reservoir->density[s] * expm1(z * c->edge_potential);
    }
    for (size_t s = 0; s < ions->count; s++) {
        const bool paired = s + 1 < ions->count && ions->valence[s + 1] == -ions->valence[s];
        double unused = 0;
        for (size_t i = 0; i <= c->shell.last; i++)
            opposite_enhancements(ions->valence[s] * c->rise[i], &c->enhancement[s][i],
                                  paired ? &c->enhancement[s + 1][i] : &unused);
        s += paired;
    }
    c->surface = c->problem.surface->at(c->problem.surface, c->edge_potential + c->rise[0]);
}

void cph_cloud_respond(const cph_cloud *c, const double *added_charge, double *change) {
    cph_shell_solve(&c->shell, &c->matrix, added_charge, change);
    for (size_t i = 0; i <= c->shell.last; i++)
        change[i] *= -c->problem.reservoir->ions.bjerrum;
}

/* Sets the matrix, and the charge at each node that the present field does not account for. */
static void linearize(cph_cloud *c, double *surplus) {
    const cph_shell *const shell = &c->shell;
    const cph_ions *const ions = &c->problem.reservoir->ions;
    const double edge_screening = cph_screening_density(ions, c->edge_density);
    double flux[CPH_MAX_NODES];
    double screening[CPH_MAX_NODES];
    cph_shell_flux(shell, c->rise, flux);
    for (size_t i = 0; i <= shell->last; i++) {
        double charge = c->edge_charge;
        double screening_density = edge_screening;
        for (size_t s = 0; s < ions->count; s++) {
            const double more = ions->valence[s] * c->edge_density[s] * c->enhancement[s][i];
            charge += more;
            screening_density += ions->valence[s] * more;
        }
        surplus[i] = shell->volume[i] * charge + flux[i] / ions->bjerrum;
        screening[i] = ions->bjerrum * shell->volume[i] * screening_density;
    }
    surplus[0] -= c->surface.charge;
    screening[0] -= ions->bjerrum * c->surface.slope;
    cph_shell_factor(shell, screening, &c->matrix);
}

/* The densities are exponentials, so a long step of Newton's would overshoot. */
static double held_back(double step, double valence) {
    const double size = fabs(step) * valence;
    return size > 1 ? copysign((1 + log(size)) / valence, step) : step;
}

/* Takes a step of Newton's method, and returns whether it was the last that is needed. Where the
 * potential is small its relative change counts, since the pair potential is read from its tail. */
static bool improve(cph_cloud *c) {
    const double valence = highest_valence(c->problem.reservoir);
    double surplus[CPH_MAX_NODES];
    double step[CPH_MAX_NODES];
    linearize(c, surplus);
    cph_cloud_respond(c, surplus, step);
    const double edge_step = held_back(step[c->shell.last], valence);
    c->edge_potential += edge_step;
    bool converged = true;
    for (size_t i = 0; i <= c->shell.last; i++) {
        c->rise[i] += held_back(step[i], valence) - edge_step;
        const double potential = fabs(c->edge_potential + c->rise[i]);
        converged &= fabs(step[i]) <= TOLERANCE * (potential < 1 ? potential : 1);
    }
    distribute_ions(c);
    /* At its point of zero charge, a surface that titrates has a potential that is all rounding. */
    return converged || (c->surface.slope != 0 && fabs(c->edge_potential + c->rise[0]) < 1e-5 &&
                         fabs(step[0]) < 1e-14);
}

bool cph_cloud_solve(cph_cloud *cloud, const cph_cloud_problem *problem) {
    if (!(problem->volume > 0))
        return false;
    cloud->problem = *problem;
    const cph_rough_surface surface = cph_guess_surface(problem->reservoir, problem->surface);
    lay_out(cloud, surface.charge);
    cloud->edge_potential = cph_guess_rise(&cloud->shell, problem->reservoir, surface, cloud->rise);
    distribute_ions(cloud);
    for (int i = 0; i < MAX_ITERATIONS && isfinite(cloud->edge_potential); i++)
        if (improve(cloud))
            return true;
    return false;
}

cph_amount cph_cloud_amount(const cph_cloud *c, size_t species) {
    const cph_reservoir *const reservoir = c->problem.reservoir;
    const double density = reservoir->density[species];
    const double at_edge = density * expm1(reservoir->ions.valence[species] * c->edge_potential);
    cph_amount amount = {0, 0};
    for (size_t i = 0; i <= c->shell.last; i++) {
        amount.all += c->shell.volume[i] * cph_ion_density(c, species, i);
        amount.excess +=
            c->shell.volume[i] * (at_edge + c->edge_density[species] * c->enhancement[species][i]);
    }
    if (c->isolated)
        amount.all = density * c->problem.volume + amount.excess;
    return amount;
}

/* exp(x) - 1 - x, exact to rounding however small x is. */
static double exp_beyond_first_order(double x) {
    if (fabs(x) > 0.5)
        return expm1(x) - x;
    double series = 0;
    for (int order = 16; order >= 2; order--)
        series = (1 + series) * x / order;
    return x * series;
}

/* The reservoir is neutral, so the terms of first order in u cancel, and are left out. */
double cph_cloud_pressure(const cph_cloud *c) {
    const cph_reservoir *const reservoir = c->problem.reservoir;
    double pressure = 0;
    for (size_t s = 0; s < reservoir->ions.count; s++)
        pressure += reservoir->density[s] *
                    exp_beyond_first_order(reservoir->ions.valence[s] * c->edge_potential);
    return pressure;
}

double cph_scaled_bessel(double x) {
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
