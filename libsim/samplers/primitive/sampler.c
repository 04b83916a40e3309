/* The primitive model at constant NVT, as a sampler. */
#include "box/box.h"
#include "samplers/findings.h"
#include "samplers/primitive/mixture.h"

#include <stdlib.h>

enum { MAX_PLACEMENTS = 10000, PAIR_CENTERS = 32 };

static const char *const MOVES[MIXTURE_STEPS] = {
    [MACROION_STEP] = "displacement", [MICROION_STEP] = "microion"};

static const char *const NAMES[MIXTURE_COLUMNS] = {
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
};

static const cph_ratio RATIOS[] = {
    {CPH_REDUCED_PRESSURE, {MIXTURE_PRESSURE_VOLUME, MIXTURE_PARTICLES, false}}};

static const cph_columns COLUMNS = {{NAMES, MIXTURE_COLUMNS}, 0, RATIOS, CPH_COUNT(RATIOS)};

static const cph_question QUESTIONS[] = {
    {"equilibrated", cph_judge_equilibration},
    {"long_enough", cph_judge_length},
    {"replicas_agree", cph_judge_replicas},
    {"fluid", cph_judge_order},
};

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

static cph_status check(const cph_settings *settings, cph_error *error) {
    const cph_range ranges[] = {{"ion-radius", settings->ion_radius, 0, settings->model.radius},
                                {"accuracy", settings->accuracy, 1e-12, 1e-2}};
    if (cph_need_microions(&settings->model, "there is no primitive model", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (settings->model.screening != CPH_LINEAR)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the primitive model has no screening to choose: its ions are explicit");
    const cph_composition c = cph_composition_of(settings);
    const double counterions = c.species[CPH_COUNTERION].count;
    if (settings->salt > 0 && settings->ion_radius == 0)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "salt needs --ion-radius above 0: point ions of opposite sign would collapse");
    if (cph_particles_in(&c) > CPH_MAX_PARTICLES)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%.3g particles, microions included, are more than the limit of %d",
                        cph_particles_in(&c), CPH_MAX_PARTICLES);
    if (counterions != round(counterions))
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "particles times valence over ion-valence must be a whole number of counterions");
    if (settings->salt > 0 && c.species[CPH_COION].count == 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "salt %g is less than one pair of ions in this box: use more particles",
                        settings->salt);
    if (settings->eta + CPH_SPHERE_VOLUME * (counterions + c.species[CPH_COION].count) *
                            pow(c.species[CPH_COION].radius / c.side, 3) >
        CPH_MAX_RANDOM_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius %g makes the particles fill more than %g of the box",
                        settings->ion_radius, CPH_MAX_RANDOM_ETA);
    return CPH_OK;
}

static double sites(const cph_settings *settings) {
    const cph_composition c = cph_composition_of(settings);
    return cph_particles_in(&c);
}

static cph_ewald_parameters ewald_for(const cph_settings *settings) {
    const cph_composition c = cph_composition_of(settings);
    const double particles = cph_particles_in(&c);
    double charge_square = 0;
    for (const cph_ions *s = c.species; s < c.species + CPH_SPECIES; s++)
        charge_square += c.coupling * s->charge * s->charge * s->count / particles;
    return cph_ewald_choose(c.side, particles, charge_square, settings->accuracy);
}

/* The sites as in a suspension, and three doubles for each wave vector. */
static double bytes(const cph_settings *settings) {
    const cph_ewald_parameters p = ewald_for(settings);
    const double highest = p.decay * p.decay * p.side / (CPH_PI * p.cutoff);
    return 12 * (1 + 3) * sites(settings) + 24 * CPH_SPHERE_VOLUME * pow(highest, 3);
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

static void describe(cph_sampler *self, bool sampling, cph_sample *sample) {
    (void)sampling;
    cph_mixture *const m = mixture_of(self);
    const cph_system system = ((const primitive *)self)->screening->system;
    cph_mixture_describe(m, sample);
    const double free_volume = sample->column[MIXTURE_VOLUME] * (1 - sample->column[MIXTURE_ETA]);
    sample->column[MIXTURE_SALT] =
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

static cph_sampler *create(const cph_sampler_setup *setup) {
    const cph_settings *const settings = setup->settings;
    primitive *const p = calloc(1, sizeof *p);
    if (!p)
        return NULL;
    const cph_composition c = cph_composition_of(settings);
    p->screening = setup->screening;
    p->sampler =
        (cph_sampler){.kind = setup->kind, .species = c.species[CPH_COION].count > 0 ? 3 : 2};
    p->sampler.step[MACROION_STEP] = (cph_step){.size = 0.2, .target = 0.25, .largest = c.side / 2};
    p->sampler.step[MICROION_STEP] = (cph_step){.size = 0.5, .target = 0.4, .largest = c.side / 2};
    if (cph_mixture_init(&p->mixture, &c, ewald_for(settings), setup->kernel,
                         settings->kernel == CPH_KERNEL_DIRECT))
        return &p->sampler;
    destroy(&p->sampler);
    return NULL;
}

static cph_quantity headline(const cph_settings *settings) {
    (void)settings;
    return CPH_REDUCED_PRESSURE;
}

const cph_sampler_kind cph_primitive_sampler = {
    .boxes = 1,
    .usual_particles = 20,
    .least_contact = 0,
    .check = check,
    .sites = sites,
    .bytes = bytes,
    .create = create,
    .start = start,
    .cycle = cycle,
    .archive = archive,
    .destroy = destroy,
    .columns = &COLUMNS,
    .moves = {MOVES, CPH_COUNT(MOVES)},
    .describe = describe,
    .count_pairs = count_pairs,
    .order = order,
    .positions = positions,
    .watched = {MIXTURE_ENERGY, MIXTURE_PRESSURE},
    .headline = headline,
    .questions = QUESTIONS,
    .question_count = CPH_COUNT(QUESTIONS),
};
