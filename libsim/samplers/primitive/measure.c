/* What is measured in the primitive model after each cycle. */
#include "samplers/primitive/pressure.h"
#include "samplers/primitive/primitive.h"
#include "samplers/primitive/salt.h"
#include "samplers/primitive/shepard.h"

enum { PAIR_CENTERS = 32 };

static const char *const NAMES[MIXTURE_COLUMNS] = {
    [MIXTURE_PAIR_COUNT] = "pair_count",
    [MIXTURE_PAIR_INSERTION] = "pair_insertion",
    [MIXTURE_MACROIONS] = "macroions",
    [MIXTURE_ETA] = "eta",
    [MIXTURE_SALT] = "salt",
    [MIXTURE_VOLUME] = "volume",
    [MIXTURE_PRESSURE] = "pressure",
    [MIXTURE_IDEAL_PRESSURE] = "ideal_pressure",
    [MIXTURE_VIRIAL_PRESSURE] = "virial_pressure",
    [MIXTURE_CONTACT_PRESSURE] = "contact_pressure",
    [MIXTURE_PRESSURE_VOLUME] = "pressure_volume",
    [MIXTURE_PARTICLES] = "particles",
    [MIXTURE_ENERGY] = "energy",
    [MIXTURE_OSMOTIC_PRESSURE] = "osmotic_pressure",
    [MIXTURE_RESERVOIR] = "reservoir",
    [MIXTURE_FUGACITY] = "fugacity",
    [MIXTURE_CHARGE] = "charge",
    [MIXTURE_IONS] = "held_1",
    "reservoir_1",
    "held_2",
    "reservoir_2",
    "held_3",
    "reservoir_3",
    "held_4",
    "reservoir_4",
    "held_5",
    "reservoir_5",
    "held_6",
    "reservoir_6",
    "held_7",
    "reservoir_7",
    "held_8",
    "reservoir_8",
};

static const cph_ratio RATIOS[] = {
    {CPH_REDUCED_PRESSURE, {MIXTURE_PRESSURE_VOLUME, MIXTURE_PARTICLES, false}},
    {CPH_MU_SALT, {MIXTURE_PAIR_COUNT, MIXTURE_PAIR_INSERTION, true}},
};

cph_columns cph_mixture_columns(const cph_sample *sample, const cph_composition *c) {
    const size_t count =
        cph_is_simple(sample) ? MIXTURE_CHARGE : cph_column_of_ions(c->kinds, IN_SUSPENSION);
    return (cph_columns){.names = {NAMES, count},
                         .logarithmic = MIXTURE_MACROIONS,
                         .ratios = RATIOS,
                         .ratio_count = CPH_COUNT(RATIOS)};
}

/* For point ions the plain estimate goes by forces too, and has the less noise. */
static double contact_virial_of(cph_primitive *p) {
    const bool by_deformation =
        p->sample.electrolyte.ion_radius > 0 && cph_has_cloud_range(&p->mixture.composition);
    return by_deformation ? cph_contact_virial(&p->mixture) : cph_plain_contact_virial(&p->mixture);
}

static void forget_travel(cph_primitive *p) {
    for (size_t i = 0; i < p->settings.particles; i++)
        p->macroions[i].travel = (cph_vector){0, 0, 0};
    p->sampler.tally[TRAVEL_IS_PARTIAL] = 0;
}

static double held_in(const cph_primitive *p, size_t species) {
    const cph_mixture *const m = &p->mixture;
    return (double)m->grid[species].count / cph_ions_per_micromolar(p);
}

static void count_salt(const cph_primitive *p, double *out) {
    out[MIXTURE_SALT] = held_in(p, CPH_COION);
    if (p->settings.salt_is == CPH_SALT_HELD)
        return;
    out[MIXTURE_RESERVOIR] = p->reservoir.density[CPH_COION] / cph_micromolar_in(&p->sample);
    out[MIXTURE_FUGACITY] = p->reservoir.activity[CPH_COION] / cph_micromolar_in(&p->sample);
}

static void count_ions(const cph_primitive *p, double *out) {
    const cph_mixture *const m = &p->mixture;
    if (m->titrating)
        out[MIXTURE_CHARGE] = cph_macroions_charge(m) / (double)p->settings.particles;
    for (size_t s = CPH_COUNTERION; s < m->composition.kinds; s++) {
        out[cph_column_of_ions(s, IN_SUSPENSION)] = held_in(p, s);
        if (p->open)
            out[cph_column_of_ions(s, IN_RESERVOIR)] =
                p->reservoir.density[s] / cph_micromolar_in(&p->sample);
    }
}

void cph_primitive_measure(cph_sampler *self, bool sampling, cph_measurement *measurement) {
    cph_primitive *const p = (cph_primitive *)self;
    cph_mixture *const m = &p->mixture;
    if (!sampling)
        forget_travel(p);
    const double volume = cph_volume_of(&m->composition);
    const double particles = (double)cph_mixture_count(m);
    const double contact_virial = contact_virial_of(p);
    double *const out = measurement->column;
    out[MIXTURE_MACROIONS] = (double)p->settings.particles;
    out[MIXTURE_ETA] = CPH_SPHERE_VOLUME * out[MIXTURE_MACROIONS] / volume;
    out[MIXTURE_VOLUME] = volume;
    out[MIXTURE_PARTICLES] = particles;
    out[MIXTURE_ENERGY] = m->energy / particles;
    out[MIXTURE_IDEAL_PRESSURE] = particles / volume;
    out[MIXTURE_VIRIAL_PRESSURE] = m->energy / (3 * volume);
    out[MIXTURE_CONTACT_PRESSURE] = contact_virial / (3 * volume);
    out[MIXTURE_PRESSURE_VOLUME] = cph_pressure_volume(m, contact_virial);
    out[MIXTURE_PRESSURE] = out[MIXTURE_PRESSURE_VOLUME] / volume;
    if (p->settings.salt_is != CPH_SALT_HELD)
        out[MIXTURE_OSMOTIC_PRESSURE] = out[MIXTURE_PRESSURE] - p->reservoir.pressure;
    if (cph_is_simple(&p->sample))
        count_salt(p, out);
    else
        count_ions(p, out);
}

/* exp(mu_salt) = <n_+ n_-> / <V^2 exp(-dU) / Lambda^6>, by the identity in salt.c. In an open box
 * that must come out as the fugacity's. In a closed one mu_salt is the free energy of one more
 * pair, so n_+ and n_- include that pair. */
static void measure_mu_salt(cph_primitive *p, size_t points, cph_random *random, double *out) {
    cph_mixture *const m = &p->mixture;
    const size_t added = p->open ? 0 : 1;
    out[MIXTURE_PAIR_COUNT] = log((double)(m->grid[CPH_COUNTERION].count + added) *
                                  (double)(m->grid[CPH_COION].count + added));
    out[MIXTURE_PAIR_INSERTION] =
        cph_insert_test_pairs(m, points, random) - 2 * cph_system_of_sample(&p->sample).log_thermal;
}

void cph_primitive_insert(cph_sampler *self, size_t box, cph_random *random,
                          cph_measurement *measurement) {
    (void)box;
    cph_primitive *const p = (cph_primitive *)self;
    double *const out = measurement->column;
    const size_t planned = (size_t)cph_particles_in(&p->mixture.composition);
    const size_t points_for_mu = 2 + planned / 8;
    const size_t points_for_surplus = 2 + planned / 3;
    if (cph_is_simple(&p->sample) && p->settings.salt > 0)
        measure_mu_salt(p, points_for_mu, random, out);
    /* Each pair above the mean adds two ions' ideal pressure, which is noise. */
    if (p->open)
        out[MIXTURE_OSMOTIC_PRESSURE] -=
            2 * cph_salt_surplus(&p->mixture, p->reservoir.activity, points_for_surplus, random);
}

void cph_primitive_count_pairs(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                               double *counts) {
    (void)box;
    const cph_mixture *const m = &((const cph_primitive *)self)->mixture;
    for (size_t b = 0; b < self->species; b++) {
        for (size_t a = 0; a <= b; a++) {
            const cph_pair_census census = {.kernel = m->filter,
                                            .centers = &m->grid[a],
                                            .targets = &m->grid[b],
                                            .scratch = m->offsets,
                                            .side = m->composition.side,
                                            .contact = cph_contact_of(&m->composition, a, b),
                                            .least_centers = PAIR_CENTERS};
            cph_count_pairs(&census, shells, random,
                            counts + 2 * shells.count * cph_pair_index(a, b));
        }
    }
}
