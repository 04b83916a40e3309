/* A lone sphere of radius b, at the potential u, holds about the charge of a plane by Grahame's
 * equation, plus that of a sphere with no screening:
 *   Z = b^2 [(8 pi / lambda_B) the sum of c_i (exp(z_i u) - 1 - z_i u)]^(1/2) + b u / lambda_B. */
#include "screening/nonlinear/guess.h"

enum { MAX_ITERATIONS = 100 };
static const double CLOSE_ENOUGH = 0.01; /* the last step in u */

typedef struct {
    double charge, slope; /* Z, and dZ/du */
    double valence;       /* of the counterions, each weighted by its number */
} double_layer;

static double_layer double_layer_at(const cph_reservoir *r, double u) {
    const cph_ions *const ions = &r->ions;
    double pressure = 0;
    double charge = 0;
    double counterions = 0;
    double countercharge = 0;
    for (size_t i = 0; i < ions->count; i++) {
        const double z = ions->valence[i];
        const double more = expm1(z * u);
        pressure += r->density[i] * (more - z * u);
        charge += z * r->density[i] * more;
        counterions += z * u > 0 ? r->density[i] * (1 + more) : 0;
        countercharge += z * u > 0 ? z * r->density[i] * (1 + more) : 0;
    }
    const double b = 1 + ions->diameter / 2;
    const double scale = b * b * sqrt(8 * CPH_PI / ions->bjerrum);
    const double of_plane = copysign(scale * sqrt(pressure), u);
    return (double_layer){of_plane + b * u / ions->bjerrum,
                          scale * scale * charge / (2 * of_plane) + b / ions->bjerrum,
                          countercharge / counterions};
}

/* Whether all the ions of this sign have one valence, which is then set. */
static bool have_one_valence(const cph_reservoir *r, double sign, double *valence) {
    size_t classes = 0;
    for (size_t i = 0; i < r->ions.count; i++) {
        if (r->ions.valence[i] * sign > 0 && r->density[i] > 0) {
            *valence = r->ions.valence[i];
            classes++;
        }
    }
    return classes == 1;
}

/* Newton's method on the logarithm of that Z over the surface's own, which is nearly straight. */
cph_rough_surface cph_guess_surface(const cph_reservoir *reservoir, const cph_surface_law *law) {
    cph_surface_charge own = law->at(law, 0);
    const double sign = own.charge < 0 ? -1 : 1;
    cph_rough_surface rough = {own.charge, sign};
    const bool is_known = have_one_valence(reservoir, sign, &rough.valence) && own.slope == 0;
    const double linear =
        own.charge / ((1 + reservoir->kappa) / reservoir->ions.bjerrum - own.slope);
    if (is_known || fabs(linear) < CLOSE_ENOUGH)
        return is_known ? rough : (cph_rough_surface){own.charge + own.slope * linear, sign};
    double u = sign * fmin(fabs(linear), 2);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const double_layer layer = double_layer_at(reservoir, u);
        own = law->at(law, u);
        rough = (cph_rough_surface){own.slope == 0 ? own.charge : layer.charge, layer.valence};
        const double step = own.charge * sign > 0
                                ? log(own.charge / layer.charge) /
                                      (layer.slope / layer.charge - own.slope / own.charge)
                                : -u / 2;
        if (fabs(step) < CLOSE_ENOUGH)
            break;
        u = sign * fmax(fmin(sign * (u + step), fabs(u) + 4), fabs(u) / 2);
    }
    return rough;
}

/* As if all ions had one valence: the profile of a charged plane, bent around the sphere, and at
 * the edge the Donnan potential of the charge that is not condensed. */
double cph_guess_rise(const cph_shell *shell, const cph_reservoir *reservoir,
                      cph_rough_surface rough, double *rise) {
    const double z = rough.valence;
    const double strength = rough.charge * z * reservoir->ions.bjerrum;
    const double thickness = shell->height[shell->last];
    const double free_charge = rough.charge / hypot(1, strength / (8 + 4 * reservoir->kappa));
    const double mean_charge = free_charge / cph_shell_volume(shell->inner, thickness);
    const double salt = cph_screening_density(&reservoir->ions, reservoir->density);
    const double kappa = cph_kappa_among(&reservoir->ions, salt + z * mean_charge);
    const double steepness = strength / (2 * (1 + kappa));
    const double gamma = steepness / (1 + hypot(1, steepness));
    for (size_t i = 0; i <= shell->last; i++) {
        const double decay = gamma * exp(-kappa * shell->height[i]) / (1 + shell->height[i]);
        rise[i] = 2 * log1p(2 * decay / fmax(1 - decay, 1e-16)) / z;
    }
    for (size_t i = 0; i <= shell->last; i++)
        rise[i] -= rise[shell->last];
    const double depth = reservoir->kappa * thickness;
    return asinh(z * mean_charge * depth / sinh(depth) / salt) / z;
}
