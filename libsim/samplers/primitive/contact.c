/* The pairs per unit distance at contact, for each pair of species on its own. */
#include "box/contact.h"
#include "samplers/primitive/pressure.h"

/* With the pair's own Boltzmann factor divided out, the density still varies on the Gouy-Chapman
 * length, where the other microions screen the surface. */
double cph_contact_window(const cph_composition *c, size_t a, size_t b) {
    const double contact = cph_contact_of(c, a, b);
    const double gouy_chapman = 2 * contact * contact / fabs(cph_pair_strength(c, a, b));
    double packing = 0;
    for (size_t s = 0; s < c->kinds; s++)
        packing += CPH_SPHERE_VOLUME * c->species[s].count * pow(c->species[s].radius / c->side, 3);
    const double hard_core = cph_hard_core_window(packing, contact, c->side);
    const double smooth_over = 0.6 * gouy_chapman;
    return fmin(smooth_over, hard_core);
}

double cph_contact_weight(const cph_composition *c, size_t a, size_t b, double window, double r) {
    const double contact = cph_contact_of(c, a, b);
    return cph_contact_fit(contact, window, r) *
           exp(cph_pair_strength(c, a, b) * (1 / r - 1 / contact));
}

static double extrapolated(const cph_mixture *m, size_t a, size_t b, cph_site center) {
    const cph_composition *const c = &m->composition;
    const double window = cph_contact_window(c, a, b);
    const double outer = cph_contact_of(c, a, b) + window;
    const cph_sites near = cph_mixture_near(m, b, center, outer);
    double density = 0;
    for (size_t i = 0; i < near.count; i++) {
        const double r = cph_mixture_length(m, cph_site_at(near, i));
        if (r > 0 && r < outer)
            density += cph_contact_weight(c, a, b, window, r);
    }
    return a == b ? density / 2 : density;
}

/* How far out a shell around a macroion can reach without meeting another core or its own image. */
static double free_radius(const cph_mixture *m, cph_site center) {
    const cph_composition *const c = &m->composition;
    double radius = fmin((1 + cph_cell_radius(c)) / 2, c->side / 2);
    const cph_sites near = cph_mixture_near(m, CPH_MACROION, center, radius + 1);
    for (size_t i = 0; i < near.count; i++) {
        const double r = cph_mixture_length(m, cph_site_at(near, i));
        radius = r > 0 ? fmin(radius, r - 1) : radius;
    }
    return radius;
}

/* r dU/dr for one point ion, by a step of a millionth of its distance from the center, or of 1000
 * ticks if that is more. */
static double radial_virial(cph_mixture *m, cph_particle ion, cph_site offset) {
    const double ticks = sqrt(cph_offset_square(offset));
    const double stretch = fmax(1e-6, 1000 / ticks);
    const cph_site shift = {(uint32_t)lrint(stretch * (int32_t)offset.x),
                            (uint32_t)lrint(stretch * (int32_t)offset.y),
                            (uint32_t)lrint(stretch * (int32_t)offset.z)};
    cph_mixture_take_out(m, ion);
    const double rise = cph_mixture_rise(m, ion, shift);
    cph_grid_insert(&m->grid[ion.species], ion.site); /* into the room that it just left */
    return isfinite(rise) ? rise / stretch : 0;
}

/* For any f that falls from 1 at contact to 0 at the edge of a shell, integration by parts gives
 * the contact density as the sum of f r dU/dr - 3 f - r f' over the ions in it. That has no bias,
 * and far less noise than an extrapolation. Here
 *   f = r^(-power) [1 - (r^3 - 1) / (edge^3 - 1)].
 * Any power is exact. It goes from 3 at weak coupling to 0 at strong, so that f follows the ions'
 * own profile: the terms then nearly cancel, among themselves at weak coupling and with the energy
 * at strong. */
static double from_forces(cph_mixture *m, cph_site center, double edge) {
    const double strength = cph_pair_strength(&m->composition, CPH_MACROION, CPH_COUNTERION);
    const double halfway_square = 40; /* the strength^2 at which the power is 3/2 */
    const double power = 3 / (1 + strength * strength / halfway_square);
    const double shell = edge * edge * edge - 1;
    const size_t count = cph_mixture_gather(m, center, edge, 0);
    double density = 0;
    for (const cph_particle *ion = m->group; ion < m->group + count; ion++) {
        const cph_site offset = cph_site_minus(ion->site, center);
        const double r = cph_mixture_length(m, offset);
        const double decay = pow(r, -power);
        const double f = decay * (1 - (r * r * r - 1) / shell);
        density += f * (radial_virial(m, *ion, offset) - 3 + power) + 3 * decay * r * r * r / shell;
    }
    return density;
}

/* The choice of estimator must not depend on the ions. */
double cph_contact_density(cph_mixture *m, size_t a, size_t b) {
    const double thinnest_edge = 1.05; /* radii; the terms of a thinner shell are large and noisy */
    const bool point_ions = a != b && m->composition.species[b].radius == 0;
    double density = 0;
    for (size_t cell = 0; cell < m->grid[a].cells; cell++) {
        const cph_sites centers = cph_grid_cell(&m->grid[a], cell);
        for (size_t i = 0; i < centers.count; i++) {
            const cph_site center = cph_site_at(centers, i);
            const double edge = point_ions ? free_radius(m, center) : 0;
            density +=
                edge > thinnest_edge ? from_forces(m, center, edge) : extrapolated(m, a, b, center);
        }
    }
    return density;
}

double cph_plain_contact_virial(cph_mixture *m) {
    const cph_composition *const c = &m->composition;
    double virial = 0;
    for (size_t a = 0; a < c->kinds; a++)
        for (size_t b = a; b < c->kinds; b++)
            if (cph_contact_of(c, a, b) > 0 && m->grid[a].count > 0 && m->grid[b].count > 0)
                virial += cph_contact_of(c, a, b) * cph_contact_density(m, a, b);
    return virial;
}
