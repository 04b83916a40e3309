/* The energy of charged hard spheres: lambda_B q q' / r for each pair that does not overlap, summed
 * over all periodic images by Ewald's method. */
#include "samplers/primitive/mixture.h"

#include <stdlib.h>

static bool make_room(cph_mixture *m, size_t particles) {
    free(m->group);
    free(m->goals);
    m->group = calloc(particles + 1, sizeof *m->group);
    m->goals = calloc(particles + 1, sizeof *m->goals);
    m->room = particles;
    return m->group && m->goals && cph_sites_allocate(&m->offsets, particles + CPH_PAIR_BATCH);
}

bool cph_mixture_init(cph_mixture *m, const cph_composition *composition,
                      cph_ewald_parameters parameters, const cph_pair_kernel *kernel, bool plain) {
    const size_t particles = (size_t)cph_particles_in(composition);
    *m = (cph_mixture){.composition = *composition, .filter = kernel, .plain = plain};
    bool complete = make_room(m, particles) &&
                    cph_ewald_init(&m->ewald, parameters,
                                   plain ? &cph_plain_coulomb : cph_coulomb_kernel_beside(kernel));
    for (size_t s = 0; complete && s < composition->kinds; s++)
        complete = cph_grid_init(&m->grid[s], (size_t)composition->species[s].count);
    if (complete && composition->groups > 0) {
        m->titrating =
            calloc((size_t)composition->species[CPH_MACROION].count, sizeof *m->titrating);
        complete = m->titrating != NULL;
    }
    return complete;
}

void cph_mixture_free(cph_mixture *m) {
    for (size_t s = 0; s < CPH_SPECIES; s++)
        cph_grid_free(&m->grid[s]);
    cph_ewald_free(&m->ewald);
    cph_sites_free(&m->offsets);
    free(m->group);
    free(m->goals);
    free(m->titrating);
}

bool cph_mixture_reserve(cph_mixture *m, size_t species, size_t count) {
    if (count <= m->grid[species].scratch.count)
        return true;
    if (!cph_grid_reserve(&m->grid[species], count + count / 4 + 8))
        return false;
    size_t particles = 0;
    for (size_t s = 0; s < m->composition.kinds; s++)
        particles += m->grid[s].scratch.count;
    return make_room(m, particles);
}

bool cph_mixture_regrid(cph_mixture *m) {
    const double reach = m->ewald.real.cutoff / m->composition.side;
    for (size_t s = 0; s < m->composition.kinds; s++) {
        cph_grid *const grid = &m->grid[s];
        /* Gathering cells costs more than filtering, so it must drop most of the box to pay. */
        const size_t finest = cph_grid_division((size_t)m->composition.species[s].count, reach);
        const size_t least_division = 5;
        const size_t per_side = m->plain || finest < least_division ? 1 : finest;
        if (!cph_grid_fill(grid, cph_grid_list(grid).count, per_side, grid->origin))
            return false;
    }
    return true;
}

cph_titrating *cph_titrating_at(const cph_mixture *m, cph_site site) {
    cph_titrating *each = m->titrating;
    while (each->site.x != site.x || each->site.y != site.y || each->site.z != site.z)
        each++;
    return each;
}

double cph_mixture_charge(const cph_mixture *m, cph_particle particle) {
    return m->titrating && particle.species == CPH_MACROION
               ? cph_titrating_at(m, particle.site)->charge
               : m->composition.species[particle.species].charge;
}

double cph_macroions_charge(const cph_mixture *m) {
    const cph_ions *const macroions = &m->composition.species[CPH_MACROION];
    if (!m->titrating)
        return round(macroions->count * macroions->charge);
    double charge = 0;
    for (size_t i = 0; i < (size_t)macroions->count; i++)
        charge += m->titrating[i].charge;
    return charge;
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

/* The real-space potential of some particles of one species. They, and the point at which it is
 * taken, are offsets from an origin. */
static cph_weights potential_of(const cph_mixture *m, size_t species, cph_sites offsets,
                                cph_site origin, cph_site point) {
    const cph_coulomb_kernel *const kernel = m->ewald.kernel;
    if (!m->titrating || species != CPH_MACROION) {
        const cph_weights w = kernel->real_space(&offsets, point, &m->ewald.real);
        return (cph_weights){m->composition.species[species].charge * w.sum, w.closest};
    }
    cph_weights all = {0, HUGE_VAL};
    for (size_t i = 0; i < offsets.count; i++) {
        const cph_sites one = cph_sites_part(offsets, i, 1);
        const cph_weights w = kernel->real_space(&one, point, &m->ewald.real);
        all.sum += cph_titrating_at(m, cph_site_plus(origin, cph_site_at(one, 0)))->charge * w.sum;
        all.closest = fmin(all.closest, w.closest);
    }
    return all;
}

double cph_mixture_real_potential(const cph_mixture *m, cph_particle particle) {
    const cph_composition *const c = &m->composition;
    const cph_site zero = {0, 0, 0};
    double potential = 0;
    for (size_t s = 0; s < c->kinds; s++) {
        if (m->grid[s].count == 0)
            continue;
        const double contact = cph_contact_of(c, particle.species, s);
        const double reach = contact > m->ewald.real.cutoff ? contact : m->ewald.real.cutoff;
        const cph_weights w =
            m->plain ? potential_of(m, s, cph_grid_cell(&m->grid[s], 0), zero, particle.site)
                     : potential_of(m, s, cph_mixture_near(m, s, particle.site, reach),
                                    particle.site, zero);
        if (w.closest < contact)
            return HUGE_VAL;
        potential += w.sum;
    }
    return c->coupling * potential;
}

double cph_mixture_real_energy(const cph_mixture *m, cph_particle particle) {
    const double potential = cph_mixture_real_potential(m, particle);
    return isinf(potential) ? potential : cph_mixture_charge(m, particle) * potential;
}

double cph_mixture_pair_energy(const cph_mixture *m, cph_particle a, cph_particle b) {
    const cph_sites one = cph_sites_part(m->offsets, 0, 1);
    cph_site_set(one, 0, b.site);
    const cph_weights w = m->ewald.kernel->real_space(&one, a.site, &m->ewald.real);
    return w.closest < cph_contact_of(&m->composition, a.species, b.species)
               ? HUGE_VAL
               : cph_pair_strength(&m->composition, a.species, b.species) * w.sum;
}

bool cph_mixture_add(cph_mixture *m, cph_particle particle) {
    const double charge = cph_mixture_charge(m, particle);
    const cph_charge_move arrival = {particle.site, particle.site, 0, charge};
    const double long_range = m->ewald.kernel->try_move(&m->ewald.reciprocal, &arrival, true);
    m->ewald.kernel->commit(&m->ewald.reciprocal);
    m->energy += cph_mixture_real_energy(m, particle) +
                 m->composition.coupling * (long_range + charge * charge * m->ewald.self_energy);
    return cph_grid_insert(&m->grid[particle.species], particle.site);
}

size_t cph_mixture_gather(cph_mixture *m, cph_site center, double radius, size_t size) {
    for (uint32_t s = CPH_COUNTERION; s < m->composition.kinds; s++) {
        const cph_sites near = cph_mixture_near(m, s, center, radius);
        for (size_t i = 0; i < near.count; i++)
            if (cph_mixture_length(m, cph_site_at(near, i)) < radius)
                m->group[size++] = (cph_particle){cph_site_plus(center, cph_site_at(near, i)), s};
    }
    return size;
}

size_t cph_mixture_list(cph_mixture *m, uint32_t species, size_t size) {
    const cph_sites all = cph_grid_list(&m->grid[species]);
    for (size_t i = 0; i < all.count; i++)
        m->group[size++] = (cph_particle){cph_site_at(all, i), species};
    return size;
}

size_t cph_mixture_list_ions(cph_mixture *m) {
    size_t size = 0;
    for (uint32_t s = CPH_COUNTERION; s < m->composition.kinds; s++)
        size = cph_mixture_list(m, s, size);
    return size;
}

cph_particle cph_mixture_take_any(cph_mixture *m, uint32_t species, cph_random *random) {
    cph_grid *const grid = &m->grid[species];
    const cph_slot slot = cph_grid_pick(grid, random);
    const cph_site site = cph_site_at(cph_grid_cell(grid, slot.cell), slot.index);
    cph_grid_remove(grid, slot);
    return (cph_particle){site, species};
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

double cph_mixture_rise(cph_mixture *m, cph_particle particle, cph_site shift) {
    const cph_particle moved = {cph_site_plus(particle.site, shift), particle.species};
    const double after = cph_mixture_real_energy(m, moved);
    if (isinf(after))
        return after;
    const double real = after - cph_mixture_real_energy(m, particle);
    const double charge = cph_mixture_charge(m, particle);
    const cph_charge_move move = {particle.site, moved.site, charge, charge};
    return real +
           m->composition.coupling * m->ewald.kernel->try_move(&m->ewald.reciprocal, &move, true);
}

void cph_mixture_commit(cph_mixture *m, double rise) {
    m->ewald.kernel->commit(&m->ewald.reciprocal);
    m->energy += rise;
}

/* Takes out the offset of zero, which is the particle's own. */
static void drop_center(cph_sites *offsets) {
    size_t i = 0;
    while ((offsets->x[i] | offsets->y[i] | offsets->z[i]) != 0)
        i++;
    cph_site_set(*offsets, i, cph_site_at(*offsets, --offsets->count));
}

/* A central difference. Its step is far shorter than the distance to any other charge, and yet
 * long enough to average the small jump of the potential at the cutoff. */
double cph_mixture_slope(cph_mixture *m, cph_particle particle, cph_vector direction) {
    const cph_composition *const c = &m->composition;
    const double length = cph_length(direction);
    if (length == 0)
        return 0;
    const double step = fmax(1e-4, 1e3 * c->side / CPH_TICKS) / length;
    const cph_site ahead = cph_offset_of(cph_scaled(step, direction), c->side);
    const cph_site behind = cph_site_minus((cph_site){0, 0, 0}, ahead);
    const cph_coulomb_kernel *const kernel = m->ewald.kernel;
    const double charge = cph_mixture_charge(m, particle);
    double rise = 0;
    for (size_t s = 0; s < c->kinds; s++) {
        if (m->grid[s].count == 0)
            continue;
        cph_sites others = cph_mixture_near(m, s, particle.site, m->ewald.real.cutoff);
        if (s == particle.species)
            drop_center(&others);
        rise += charge * (potential_of(m, s, others, particle.site, ahead).sum -
                          potential_of(m, s, others, particle.site, behind).sum);
    }
    const cph_charge_move move = {cph_site_plus(particle.site, behind),
                                  cph_site_plus(particle.site, ahead), charge, charge};
    return c->coupling * (rise + kernel->try_move(&m->ewald.reciprocal, &move, true)) / (2 * step);
}
