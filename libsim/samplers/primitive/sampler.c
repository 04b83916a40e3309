/* The primitive model at constant NVT, as a sampler. */
#include "samplers/sampler.h"

#include "samplers/primitive/mixture.h"

#include <stdlib.h>

enum { MAX_PLACEMENTS = 10000, PAIR_CENTERS = 32 };

typedef struct {
    cph_sampler sampler;
    const cph_screening *screening;
    cph_mixture mixture;
} primitive;

static cph_mixture *mixture_of(cph_sampler *self) {
    return &((primitive *)self)->mixture;
}

static const cph_mixture *mixture_in(const cph_sampler *self) {
    return &((const primitive *)self)->mixture;
}

/* A box of the one-component model already knows how to start. */
static cph_status place_macroions(cph_mixture *m, const cph_screening *screening,
                                  cph_random *random, cph_error *error) {
    const double count = m->composition.species[CPH_MACROION].count;
    cph_box box;
    cph_status status = CPH_NO_MEMORY;
    if (cph_box_init(&box, screening, m->filter, false, (size_t)count)) {
        cph_box_set(&box, (cph_contents){count, 0, pow(m->composition.side, 3)});
        status = cph_box_start_random(&box, random) ? CPH_OK : CPH_FAILED;
    }
    const cph_sites sites = status == CPH_OK ? cph_grid_list(&box.grid) : (cph_sites){0};
    for (size_t i = 0; i < sites.count && status == CPH_OK; i++)
        status = cph_mixture_add(m, (cph_particle){cph_site_at(sites, i), CPH_MACROION})
                     ? CPH_OK
                     : CPH_NO_MEMORY;
    cph_box_free(&box);
    if (status == CPH_FAILED)
        return CPH_FAIL(error, status, "cannot place the macroions at random: lower eta");
    return status == CPH_OK ? status : cph_out_of_memory(error);
}

static cph_status start(cph_sampler *self, cph_random *random, cph_error *error) {
    cph_mixture *const m = mixture_of(self);
    const cph_status status =
        cph_mixture_regrid(m) ? place_macroions(m, ((primitive *)self)->screening, random, error)
                              : cph_out_of_memory(error);
    if (status != CPH_OK)
        return status;
    for (uint32_t s = CPH_COUNTERION; s < CPH_SPECIES; s++) {
        for (int tries = 0; (double)m->grid[s].count < m->composition.species[s].count; tries++) {
            const cph_particle ion = {cph_random_site(random), s};
            if (tries == MAX_PLACEMENTS)
                return CPH_FAIL(error, CPH_FAILED,
                                "the microions do not fit: lower ion-radius, salt or eta");
            if (isinf(cph_mixture_real_energy(m, ion)))
                continue;
            if (!cph_mixture_add(m, ion))
                return cph_out_of_memory(error);
            tries = 0;
        }
    }
    return cph_mixture_regrid(m) ? CPH_OK : cph_out_of_memory(error);
}

static bool cycle(cph_sampler *self, cph_random *random) {
    return cph_mixture_cycle(mixture_of(self), self->step, random);
}

static void describe(cph_sampler *self, size_t box, cph_sample *sample) {
    (void)box;
    cph_mixture *const m = mixture_of(self);
    const cph_system system = ((const primitive *)self)->screening->system;
    cph_mixture_describe(m, sample);
    const double free_volume = sample->column[CPH_COL_VOLUME] * (1 - sample->column[CPH_COL_ETA]);
    sample->column[CPH_COL_SALT] =
        m->composition.species[CPH_COION].count / (free_volume * system.micromolar);
}

static void count_pairs(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts) {
    (void)box;
    const cph_mixture *const m = mixture_in(self);
    for (size_t b = 0; b < self->species; b++) {
        for (size_t a = 0; a <= b; a++) {
            const cph_pair_census census = {
                m->filter,   &m->grid[a],         &m->grid[b],
                m->offsets,  m->composition.side, cph_contact_of(&m->composition, a, b),
                PAIR_CENTERS};
            cph_count_pairs(&census, shells, random,
                            counts + 2 * shells.count * cph_pair_index(a, b));
        }
    }
}

static double order(const cph_sampler *self, size_t box) {
    (void)box;
    const cph_mixture *const m = mixture_in(self);
    return cph_measure_order(m->filter, &m->grid[CPH_MACROION], m->offsets);
}

static size_t positions(const cph_sampler *self, size_t box, cph_species species, double *out) {
    (void)box;
    const cph_mixture *const m = mixture_in(self);
    return cph_grid_positions(&m->grid[species], m->composition.side, out);
}

/* The running sums are stored, since fresh ones would differ in the last bits. */
static void archive(cph_sampler *self, cph_archive *a) {
    cph_mixture *const m = mixture_of(self);
    cph_waves *const waves = &m->ewald.waves;
    for (size_t s = 0; s < CPH_SPECIES; s++) {
        cph_grid_archive(&m->grid[s], a);
        cph_archive_require(a,
                            (double)m->grid[s].count == m->composition.species[s].count &&
                                (!m->plain || m->grid[s].cells == 1),
                            "particles");
    }
    CPH_ARCHIVE_FIELD(a, "energy", m->energy);
    cph_archive_array(a, "amplitudes", waves->amplitude, waves->count, sizeof *waves->amplitude);
}

static void destroy(cph_sampler *self) {
    cph_mixture_free(mixture_of(self));
    free(self);
}

cph_sampler *cph_primitive_create(const cph_settings *settings, const cph_screening *screening,
                                  const cph_pair_kernel *kernel) {
    static const cph_sampler_methods METHODS = {start, cycle,     describe, NULL,   count_pairs,
                                                order, positions, archive,  destroy};
    primitive *const p = calloc(1, sizeof *p);
    if (!p)
        return NULL;
    const cph_composition c = cph_composition_of(settings);
    const double particles = cph_particles_in(&c);
    double charge_square = 0;
    for (const cph_ions *s = c.species; s < c.species + CPH_SPECIES; s++)
        charge_square += c.coupling * s->charge * s->charge * s->count / particles;

    p->screening = screening;
    p->sampler = (cph_sampler){
        .methods = &METHODS, .boxes = 1, .species = c.species[CPH_COION].count > 0 ? 3 : 2};
    p->sampler.step[CPH_DISPLACE] = (cph_step){.size = 0.2, .target = 0.25, .largest = c.side / 2};
    p->sampler.step[CPH_DISPLACE_MICROION] =
        (cph_step){.size = 0.5, .target = 0.4, .largest = c.side / 2};
    if (cph_mixture_init(&p->mixture, &c,
                         cph_ewald_choose(c.side, particles, charge_square, settings->accuracy),
                         kernel, settings->kernel == CPH_KERNEL_DIRECT))
        return &p->sampler;
    destroy(&p->sampler);
    return NULL;
}
