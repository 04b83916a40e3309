/* The pressure is the response of the free energy to any deformation that expands the box. The
 * usual one moves a point x by x, and so pulls the ions off the macroions: the dense layer at
 * contact then gives a large and noisy term. This one moves an ion by x + v, with
 *   v = - sum over macroions of w sigma (x - R) / |x - R|,
 * where R is a macroion's center, w its share (shepard.h), and sigma the distance of contact. A
 * cloud then moves with its macroion, and only the dilute solution between clouds expands. The
 * contacts of ions with macroions drop out:
 *   W = sum over ions of (div v - v . grad U)
 *       + the macroions' contacts with each other
 *       + the ions' contacts with each other, each weighted by the stretch along its axis. */
#include "samplers/primitive/pressure.h"

#include "samplers/primitive/shepard.h"

typedef struct {
    cph_vector v;
    double divergence;
} deformation;

/* v is a sum over macroions divided by the sum of the weights, so div v follows by the rule for a
 * quotient. */
static deformation deformation_at(const cph_mixture *m, cph_cloud_range range, cph_site site) {
    const cph_sites near = cph_mixture_near(m, CPH_MACROION, site, range.reach);
    double weights = 1;
    cph_vector weights_gradient = {0, 0, 0};
    deformation sum = {{0, 0, 0}, 0};
    for (size_t i = 0; i < near.count; i++) {
        const cph_vector inward = cph_vector_of(cph_site_at(near, i), m->composition.side);
        const double r = cph_length(inward);
        const cph_shepard_weight weight = cph_shepard_weight_at(range, r);
        const double fading = range.contact / r;
        weights += weight.value;
        weights_gradient = cph_along(weights_gradient, -weight.slope / r, inward);
        sum.v = cph_along(sum.v, fading * weight.value, inward);
        sum.divergence -= fading * (2 * weight.value + r * weight.slope);
    }
    return (deformation){cph_scaled(1 / weights, sum.v),
                         (sum.divergence - cph_dot(sum.v, weights_gradient) / weights) / weights};
}

/* Half of the contact term of one ion with those of a species. */
static double ion_contacts(cph_mixture *m, cph_cloud_range range, cph_particle ion, cph_vector v,
                           size_t species, double window) {
    const cph_composition *const c = &m->composition;
    const double contact = cph_contact_of(c, ion.species, species);
    const cph_sites near = cph_mixture_near(m, species, ion.site, contact + window);
    size_t partners = 0; /* set aside, since deformation_at() reuses the offsets */
    for (size_t i = 0; i < near.count; i++) {
        const double r = cph_mixture_length(m, cph_site_at(near, i));
        if (r > 0 && r < contact + window)
            m->goals[partners++] = cph_site_at(near, i);
    }
    double virial = 0;
    for (const cph_site *offset = m->goals; offset < m->goals + partners; offset++) {
        const cph_vector axis = cph_vector_of(*offset, c->side);
        const cph_vector other = deformation_at(m, range, cph_site_plus(ion.site, *offset)).v;
        const double stretch = 1 + cph_dot(cph_along(other, -1, v), axis) / cph_dot(axis, axis);
        virial += contact * stretch *
                  cph_contact_weight(c, ion.species, species, window, cph_length(axis));
    }
    return virial / 2;
}

double cph_contact_virial(cph_mixture *m) {
    const cph_composition *const c = &m->composition;
    const cph_cloud_range range = cph_cloud_range_of(c);
    const bool ions_touch = c->species[CPH_COUNTERION].radius > 0;
    double window[CPH_SPECIES][CPH_SPECIES];
    for (size_t a = CPH_COUNTERION; ions_touch && a < c->kinds; a++)
        for (size_t b = CPH_COUNTERION; b < c->kinds; b++)
            window[a][b] = cph_contact_window(c, a, b);
    double virial = 2 * cph_contact_density(m, CPH_MACROION, CPH_MACROION); /* they touch at 2 */
    const size_t ions = cph_mixture_list_ions(m);
    for (const cph_particle *ion = m->group; ion < m->group + ions; ion++) {
        const deformation d = deformation_at(m, range, ion->site);
        virial += d.divergence - cph_mixture_slope(m, *ion, d.v);
        for (size_t s = CPH_COUNTERION; ions_touch && s < c->kinds; s++)
            virial += ion_contacts(m, range, *ion, d.v, s, window[ion->species][s]);
    }
    return virial;
}
