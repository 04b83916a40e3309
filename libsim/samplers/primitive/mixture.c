/* The energy of charged hard spheres: lambda_B q q' / r for each pair that does not overlap, summed
 * over all periodic images by Ewald's method. */
#include "samplers/primitive/mixture.h"

#include "base/reduced.h"

#include <stdlib.h>

cph_composition cph_composition_of(const cph_settings *settings) {
    const cph_model *const model = &settings->model;
    const cph_system system = cph_system_of(model);
    const double macroions = (double)settings->particles;
    const double volume = macroions * CPH_SPHERE_VOLUME / settings->eta;
    const double pairs =
        round(cph_contents_of(&system, settings->eta, settings->salt, volume).salt);
    const double counterions = macroions * system.valence;
    const double whole =
        fabs(counterions - round(counterions)) < 1e-6 ? round(counterions) : counterions;
    const double radius = settings->ion_radius / model->radius;
    return (cph_composition){
        cbrt(volume),
        system.coupling,
        {{macroions, -system.valence, 1}, {whole + pairs, 1, radius}, {pairs, -1, radius}},
    };
}

bool cph_mixture_init(cph_mixture *m, const cph_composition *composition,
                      cph_ewald_parameters parameters, const cph_pair_kernel *kernel, bool plain) {
    const size_t particles = (size_t)cph_particles_in(composition);
    *m = (cph_mixture){.composition = *composition, .filter = kernel, .plain = plain};
    m->group = calloc(particles, sizeof *m->group);
    bool complete = m->group && cph_sites_allocate(&m->offsets, particles + CPH_PAIR_BATCH) &&
                    cph_ewald_init(&m->ewald, parameters,
                                   plain ? &cph_plain_coulomb : cph_coulomb_kernel_beside(kernel));
    for (size_t s = 0; complete && s < CPH_SPECIES; s++)
        complete = cph_grid_init(&m->grid[s], (size_t)composition->species[s].count);
    return complete;
}

void cph_mixture_free(cph_mixture *m) {
    for (size_t s = 0; s < CPH_SPECIES; s++)
        cph_grid_free(&m->grid[s]);
    cph_ewald_free(&m->ewald);
    cph_sites_free(&m->offsets);
    free(m->group);
}

bool cph_mixture_regrid(cph_mixture *m) {
    const double reach = m->ewald.real.cutoff / m->composition.side;
    for (size_t s = 0; s < CPH_SPECIES; s++) {
        cph_grid *const grid = &m->grid[s];
        /* Gathering cells costs more than filtering, so it must drop most of the box to pay. */
        const size_t finest = cph_grid_division((size_t)m->composition.species[s].count, reach);
        const size_t per_side = m->plain || finest < 5 ? 1 : finest;
        if (!cph_grid_fill(grid, cph_grid_list(grid).count, per_side, grid->origin))
            return false;
    }
    return true;
}

cph_sites cph_mixture_near(const cph_mixture *m, size_t species, cph_site site, double distance) {
    const cph_grid *const grid = &m->grid[species];
    const double reach = distance / m->composition.side;
    const cph_sites around =
        cph_grid_around(grid, cph_grid_cell_of(grid, site), reach, CPH_ALL_NEIGHBORS);
    cph_sites near = cph_sites_part(m->offsets, 0, 0);
    m->filter->collect(&around, site, reach, &near);
    return near;
}

double cph_mixture_real_energy(const cph_mixture *m, cph_particle particle) {
    const cph_composition *const c = &m->composition;
    double potential = 0;
    for (size_t s = 0; s < CPH_SPECIES; s++) {
        if (m->grid[s].count == 0)
            continue;
        const double contact = cph_contact_of(c, particle.species, s);
        const double cutoff = m->ewald.real.cutoff;
        const cph_sites others =
            m->plain ? cph_grid_cell(&m->grid[s], 0)
                     : cph_mixture_near(m, s, particle.site, contact > cutoff ? contact : cutoff);
        const cph_site center = m->plain ? particle.site : (cph_site){0, 0, 0};
        const cph_weights w = m->ewald.kernel->screened(&others, center, &m->ewald.real);
        if (w.closest < contact)
            return HUGE_VAL;
        potential += c->species[s].charge * w.sum;
    }
    return c->coupling * c->species[particle.species].charge * potential;
}

bool cph_mixture_add(cph_mixture *m, cph_particle particle) {
    const double charge = m->composition.species[particle.species].charge;
    const cph_charge_move arrival = {particle.site, particle.site, 0, charge};
    const double reciprocal = m->ewald.kernel->shift(&m->ewald.waves, &arrival, true);
    m->ewald.kernel->commit(&m->ewald.waves);
    m->energy += cph_mixture_real_energy(m, particle) +
                 m->composition.coupling * (reciprocal + charge * charge * m->ewald.self_energy);
    return cph_grid_insert(&m->grid[particle.species], particle.site);
}

size_t cph_mixture_gather(cph_mixture *m, cph_site center, double radius, size_t size) {
    for (uint32_t s = CPH_COUNTERION; s < CPH_SPECIES; s++) {
        const cph_sites near = cph_mixture_near(m, s, center, radius);
        for (size_t i = 0; i < near.count; i++)
            if (cph_mixture_length(m, cph_site_at(near, i)) < radius)
                m->group[size++] = (cph_particle){cph_site_plus(center, cph_site_at(near, i)), s};
    }
    return size;
}

void cph_mixture_take_out(cph_mixture *m, cph_particle particle) {
    cph_grid *const grid = &m->grid[particle.species];
    cph_slot slot = {cph_grid_cell_of(grid, particle.site), 0};
    const cph_sites cell = cph_grid_cell(grid, slot.cell);
    while (cell.x[slot.index] != particle.site.x || cell.y[slot.index] != particle.site.y ||
           cell.z[slot.index] != particle.site.z)
        slot.index++;
    cph_grid_remove(grid, slot);
}

double cph_mixture_rise(cph_mixture *m, const cph_particle *group, size_t size, cph_site shift) {
    double rise = 0;
    for (size_t i = 0; i < size; i++) {
        cph_particle moved = group[i];
        moved.site = cph_site_plus(moved.site, shift);
        rise += cph_mixture_real_energy(m, moved);
        if (isinf(rise))
            return rise;
        rise -= cph_mixture_real_energy(m, group[i]);
    }
    double reciprocal = 0;
    for (size_t i = 0; i < size; i++) {
        const double charge = m->composition.species[group[i].species].charge;
        const cph_charge_move move = {group[i].site, cph_site_plus(group[i].site, shift), charge,
                                      charge};
        reciprocal = m->ewald.kernel->shift(&m->ewald.waves, &move, i == 0);
    }
    return rise + m->composition.coupling * reciprocal;
}
