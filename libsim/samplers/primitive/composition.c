#include "samplers/primitive/composition.h"

/* In a reservoir. Its neutrality then lowers the concentration by under 0.1 %. */
static const double LEAST_IONS = 500;

bool cph_exchanges_salt(const cph_sample *sample, const cph_settings *settings) {
    const cph_solution reservoir = cph_reservoir_ions(&sample->electrolyte, settings->salt);
    return settings->salt_is != CPH_SALT_HELD && cph_all_ions(&sample->electrolyte, &reservoir) > 0;
}

cph_solution cph_solution_of(const cph_sample *sample, const cph_settings *settings) {
    const cph_electrolyte *const e = &sample->electrolyte;
    if (cph_exchanges_salt(sample, settings))
        return cph_reservoir_ions(e, settings->salt);
    cph_solution held = cph_stated_ions(e, settings->salt);
    const size_t counterion = sample->surface.positive ? e->make_up.anion : e->make_up.cation;
    const double free_volume = CPH_SPHERE_VOLUME * (1 / settings->eta - 1);
    held.of[counterion] += sample->surface.valence / fabs(e->species[counterion].valence) /
                           (free_volume * cph_micromolar_in(sample));
    return held;
}

const char *cph_name_of_species(const cph_sample *sample, const cph_settings *settings,
                                size_t species) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_solution ions = cph_solution_of(sample, settings);
    const char *name = species == CPH_MACROION ? "macroion" : NULL;
    double most = -1;
    for (size_t i = 0; i < e->count; i++) {
        if (CPH_COUNTERION + e->species[i].class_index == species && ions.of[i] > most) {
            name = e->species[i].name;
            most = ions.of[i];
        }
    }
    return name;
}

/* With no macroions, and these ions in a volume. */
static cph_composition with_ions(const cph_sample *sample, const cph_solution *solution,
                                 double volume, bool exchanged) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_by_class classes = cph_sum_classes(e, solution);
    const double unit = copysign(cph_sample_model(sample).ion_valence, e->valence[0]);
    cph_composition c = {.coupling = cph_system_of_sample(sample).coupling, .kinds = CPH_COION + 1};
    for (size_t k = 0; k < e->classes; k++) {
        const size_t s = CPH_COUNTERION + k;
        c.species[s] = (cph_ions){round(classes.of[k] * cph_micromolar_in(sample) * volume),
                                  e->valence[k] / unit, e->ion_radius / sample->radius,
                                  exchanged && classes.of[k] > 0};
        if (classes.of[k] > 0 && s >= c.kinds)
            c.kinds = s + 1;
    }
    return c;
}

/* The ions feel the solvent between the surface and their closest approach b, so the Stern energy
 * s Z^2 / 2 takes the place of that part of the sphere's field. Beyond it lies lambda_B Z^2 / 2b.
 */
static void add_groups(const cph_sample *sample, cph_composition *c) {
    const cph_surface_law *const surface = &sample->surface;
    c->groups = surface->group_count;
    for (size_t g = 0; g < c->groups; g++) {
        const cph_group *const group = &surface->group[g];
        const double charge = group->kind == CPH_ACID ? -1 : 1;
        c->group[g] = (cph_sites_of_kind){round(group->sites), charge,
                                          charge * (group->pk - surface->ph) * M_LN10};
    }
    c->own_energy = (surface->stern_energy + c->coupling / cph_closest_approach(sample)) / 2;
}

/* By bisection, with Donnan's potential between the spheres, and on top of it Grahame's with a
 * correction for their curvature. The ionic strength is per a^3. */
static double rough_charge(const cph_sample *sample, const cph_composition *c, double strength) {
    const cph_surface_law *const surface = &sample->surface;
    const double kappa = sqrt(8 * CPH_PI * c->coupling * strength);
    const double density = c->species[CPH_MACROION].count / cph_volume_of(c);
    cph_span z = {-surface->valence, surface->valence};
    for (int i = 0; i < 60; i++) {
        const double middle = (z.low + z.high) / 2;
        const double potential = asinh(density * middle / (2 * strength)) +
                                 2 * asinh(c->coupling * middle / (2 * (1 + kappa)));
        *(surface->at(surface, potential).charge > middle ? &z.low : &z.high) = middle;
    }
    return -round(z.low);
}

/* The counterions share the macroions' charge. Each further valence makes one about ten times as
 * likely to be among them. */
static void plan_counterions(cph_composition *c, const cph_by_class *reservoir, double charge) {
    double weight[CPH_SPECIES] = {0};
    double all = 0;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++) {
        if (c->species[s].charge * charge < 0)
            weight[s] = reservoir->of[s - CPH_COUNTERION] * pow(10, fabs(c->species[s].charge));
        all += weight[s] * fabs(c->species[s].charge);
    }
    for (size_t s = CPH_COUNTERION; all > 0 && s < c->kinds; s++)
        c->species[s].count += round(fabs(charge) * weight[s] / all);
}

/* Monovalent ions make up the macroions' charge, and what rounding has left of the salts'. */
static void make_up(const cph_electrolyte *e, cph_composition *c, double charge) {
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        charge += c->species[s].count * c->species[s].charge;
    size_t s = CPH_COUNTERION + e->species[e->make_up.cation].class_index;
    if (c->species[s].charge * charge > 0)
        s = CPH_COUNTERION + e->species[e->make_up.anion].class_index;
    c->species[s].count += fabs(charge);
    if (charge != 0 && s >= c->kinds)
        c->kinds = s + 1;
}

cph_composition cph_composition_of(const cph_sample *sample, const cph_settings *settings) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const bool open = cph_exchanges_salt(sample, settings);
    const cph_solution ions =
        open ? cph_reservoir_ions(e, settings->salt) : cph_stated_ions(e, settings->salt);
    const double macroions = (double)settings->particles;
    const double volume = macroions * CPH_SPHERE_VOLUME / settings->eta;
    cph_composition c = with_ions(sample, &ions, (1 - settings->eta) * volume, open);
    c.side = cbrt(volume);
    c.species[CPH_MACROION] =
        (cph_ions){macroions, -cph_system_of_sample(sample).valence, 1, false};
    if (open && cph_titrates(&sample->surface)) {
        add_groups(sample, &c);
        c.species[CPH_MACROION].charge =
            rough_charge(sample, &c, cph_ionic_strength(e, &ions) * cph_micromolar_in(sample));
    }
    const double charge = macroions * c.species[CPH_MACROION].charge;
    const double whole = fabs(charge - round(charge)) < 1e-6 ? round(charge) : charge;
    const cph_by_class classes = cph_sum_classes(e, &ions);
    if (open)
        plan_counterions(&c, &classes, whole);
    else
        make_up(e, &c, whole);
    return c;
}

cph_composition cph_electrolyte_of(const cph_sample *sample, const cph_settings *settings,
                                   double side) {
    const cph_solution ions = cph_reservoir_ions(&sample->electrolyte, settings->salt);
    const double density = cph_all_ions(&sample->electrolyte, &ions) * cph_micromolar_in(sample);
    const double volume = fmax(side * side * side, LEAST_IONS / density);
    cph_composition c = with_ions(sample, &ions, volume, true);
    c.side = cbrt(volume);
    return c;
}

cph_ewald_parameters cph_ewald_for(const cph_composition *c, double accuracy) {
    const double particles = cph_particles_in(c);
    double charge_square = 0;
    for (const cph_ions *s = c->species; s < c->species + c->kinds; s++)
        charge_square += c->coupling * s->charge * s->charge * s->count / particles;
    return cph_ewald_choose(c->side, particles, charge_square, accuracy);
}
