/* Macroions diffuse slowly among explicit ions, so they start where the one-component fluid of the
 * cell model's effective charges puts them. The microions start in the cell's Poisson-Boltzmann
 * clouds. None of this affects what is sampled, only how soon. */
#include "samplers/primitive/start.h"

#include "samplers/primitive/clouds.h"
#include "samplers/suspension/moves.h"

enum { MAX_PLACEMENTS = 10000, PLACEMENTS_BY_CLOUDS = 100, FLUID_CYCLES = 500 };

static cph_status relax_fluid(cph_box *box, cph_random *random, cph_error *error) {
    const bool placed = cph_box_start_random(box, random);
    if (!placed && box->grid.count == (size_t)box->plasma.contents.macroions)
        return CPH_FAIL(error, CPH_FAILED, "cannot place the macroions at random: lower eta");
    if (!placed)
        return cph_out_of_memory(error);
    const double spacing = box->potential.side / cbrt((double)box->grid.count);
    cph_step step = {
        .size = spacing / 8, .target = CPH_DISPLACEMENT_ACCEPTANCE, .largest = spacing};
    for (int cycle = 0; cycle < FLUID_CYCLES; cycle++) {
        if (!cph_displace_all(box, &step, random))
            return cph_out_of_memory(error);
        cph_step_adapt(&step, 100);
    }
    return CPH_OK;
}

/* Every macroion gets about this charge, with all its sites at one potential. */
static void ionize_sites(cph_mixture *m, double charge) {
    const cph_composition *const c = &m->composition;
    cph_titrating each = {.charge = 0};
    cph_span potential = {-100, 100};
    for (int i = 0; i < 40; i++) {
        const double middle = (potential.low + potential.high) / 2;
        for (size_t g = 0; g < c->groups; g++) {
            const double log_odds = c->group[g].log_constant - c->group[g].charge * middle;
            each.ionized[g] = c->group[g].sites / (1 + exp(-log_odds));
        }
        *(cph_charge_of_sites(c, each.ionized) > charge ? &potential.low : &potential.high) =
            middle;
    }
    for (size_t g = 0; g < c->groups; g++)
        each.ionized[g] = round(each.ionized[g]);
    each.charge = cph_charge_of_sites(c, each.ionized);
    for (size_t i = 0; i < (size_t)c->species[CPH_MACROION].count; i++)
        m->titrating[i] = each;
}

static cph_status place_macroions(cph_mixture *m, cph_model fluid, cph_random *random,
                                  cph_error *error) {
    if (cph_model_check(&fluid, NULL) != CPH_OK)
        fluid = cph_model_in_water(fluid.radius, 0);
    const double count = m->composition.species[CPH_MACROION].count;
    const cph_sample sample = cph_sample_of(&fluid);
    cph_screening *screening = NULL;
    cph_box box = {0};
    cph_status status = cph_screening_create(&sample, &screening, error);
    if (status == CPH_OK && !cph_box_init(&box, screening, m->filter, true, (size_t)count))
        status = cph_out_of_memory(error);
    if (status == CPH_OK) {
        cph_box_set(&box, (cph_contents){count, 0, cph_volume_of(&m->composition)});
        status = relax_fluid(&box, random, error);
    }
    const cph_sites sites = status == CPH_OK ? cph_grid_list(&box.grid) : (cph_sites){0};
    for (size_t i = 0; i < sites.count && status == CPH_OK; i++) {
        if (m->titrating)
            m->titrating[i].site = cph_site_at(sites, i);
        if (!cph_mixture_add(m, (cph_particle){cph_site_at(sites, i), CPH_MACROION}))
            status = cph_out_of_memory(error);
    }
    cph_box_free(&box);
    cph_screening_free(screening);
    return status;
}

/* The density of coions at a site, over that at the edge of a cell. */
static double coion_depletion(const cph_mixture *m, const cph_clouds *p, cph_particle ion) {
    const cph_sites near = cph_mixture_near(m, CPH_MACROION, ion.site, cph_cloud_reach(p));
    double depletion = 1;
    for (size_t i = 0; i < near.count; i++)
        depletion *=
            cph_coion_depletion(p, ion.species, cph_mixture_length(m, cph_site_at(near, i)));
    return depletion;
}

/* Without clouds, or where they leave no room, the ion goes anywhere. */
static cph_status place_ion(cph_mixture *m, const cph_clouds *p, uint32_t species,
                            cph_random *random, cph_error *error) {
    const size_t macroions = m->grid[CPH_MACROION].count;
    const size_t placed = m->grid[species].count;
    for (int tries = 0; tries < MAX_PLACEMENTS; tries++) {
        cph_particle ion = {cph_random_site(random), species};
        const bool by_clouds = p && tries < PLACEMENTS_BY_CLOUDS;
        if (by_clouds && !p->of[species].attracted &&
            cph_random_uniform(random) > coion_depletion(m, p, ion))
            continue;
        if (by_clouds && (double)placed < round(cph_cloud_size(p, species)) * (double)macroions)
            ion.site = cph_site_plus(
                m->group[placed % macroions].site,
                cph_offset_of(cph_point_in_cloud(p, species, random), m->composition.side));
        if (isfinite(cph_mixture_real_energy(m, ion)))
            return cph_mixture_add(m, ion) ? CPH_OK : cph_out_of_memory(error);
    }
    return CPH_FAIL(error, CPH_FAILED, "the microions do not fit: lower ion-radius, salt or eta");
}

/* The most common ion that makes up some of a charge and no more. If all would overshoot it is any
 * of the right sign, since a fixed choice could go round in a circle. */
static size_t next_counterion(const cph_composition *c, const double *count, double charge,
                              cph_random *random) {
    size_t opposite[CPH_SPECIES] = {0};
    size_t choices = 0;
    size_t best = CPH_MACROION;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++) {
        if (!c->species[s].exchanged || c->species[s].charge * charge > 0)
            continue;
        opposite[choices++] = s;
        if (fabs(c->species[s].charge) <= fabs(charge) &&
            (best == CPH_MACROION || count[s] > count[best]))
            best = s;
    }
    return best != CPH_MACROION ? best : opposite[cph_random_index(random, choices)];
}

/* The numbers for an open box are a guess, to which ions are added until it is neutral. */
static void neutralize(const cph_mixture *m, double *count, cph_random *random) {
    const cph_composition *const c = &m->composition;
    double charge = cph_macroions_charge(m);
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        charge += count[s] * c->species[s].charge;
    while (charge != 0) {
        const size_t s = next_counterion(c, count, charge, random);
        count[s]++;
        charge += c->species[s].charge;
    }
}

static cph_status place_microions(cph_mixture *m, const cph_clouds *p, double *count,
                                  cph_random *random, cph_error *error) {
    neutralize(m, count, random);
    for (uint32_t s = CPH_COUNTERION; s < m->composition.kinds; s++) {
        if (!cph_mixture_reserve(m, s, (size_t)count[s]))
            return cph_out_of_memory(error);
        cph_mixture_list(m, CPH_MACROION, 0);
        while ((double)m->grid[s].count < count[s]) {
            const cph_status status = place_ion(m, p, s, random, error);
            if (status != CPH_OK)
                return status;
        }
    }
    return cph_mixture_regrid(m) ? CPH_OK : cph_out_of_memory(error);
}

cph_status cph_start_suspension(cph_mixture *m, const cph_sample *sample,
                                const cph_settings *settings, double reservoir, cph_random *random,
                                cph_error *error) {
    cph_clouds p;
    cph_status status = cph_solve_clouds(&m->composition, sample, settings, reservoir, &p);
    if (status == CPH_NO_MEMORY || !cph_mixture_regrid(m))
        return cph_out_of_memory(error);
    const bool solved = status == CPH_OK;
    if (m->titrating)
        ionize_sites(m, p.charge);
    status = place_macroions(m, p.fluid, random, error);
    return status == CPH_OK ? place_microions(m, solved ? &p : NULL, p.count, random, error)
                            : status;
}

cph_status cph_start_electrolyte(cph_mixture *m, cph_random *random, cph_error *error) {
    double count[CPH_SPECIES] = {0};
    for (size_t s = CPH_COUNTERION; s < m->composition.kinds; s++)
        count[s] = m->composition.species[s].count;
    return cph_mixture_regrid(m) ? place_microions(m, NULL, count, random, error)
                                 : cph_out_of_memory(error);
}
