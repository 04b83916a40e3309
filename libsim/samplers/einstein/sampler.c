/* The free energy of a perfect crystal, as a sampler. A cycle sweeps every window of the path, in a
 * box of the size asked for and in a smaller one, and so gives one value of the whole integral. */
#include "box/box.h"
#include "samplers/einstein/einstein.h"
#include "samplers/findings.h"

#include <stdlib.h>

enum { PILOT_SWEEPS = 100 };

static const double MEMORY = 100; /* cycles, of the running average in mean_u */

static const char *const MOVES[] = {"displacement"};

static const cph_question QUESTIONS[] = {
    {"equilibrated", cph_judge_equilibration},     {"long_enough", cph_judge_length},
    {"replicas_agree", cph_judge_replicas},        {"lattice_held", cph_judge_lattice},
    {"box_large_enough", cph_judge_extrapolation},
};

static cph_lattice lattice_of(const cph_settings *settings) {
    return cph_lattice_of(cph_phase_of_start(settings->start));
}

static size_t cells_of(const cph_settings *settings) {
    return (size_t)lround(
        cbrt((double)settings->particles / (double)lattice_of(settings).per_cell));
}

static cph_status check(const cph_sample *sample, const cph_settings *settings, cph_error *error) {
    (void)sample;
    if (cph_phase_of_start(settings->start) == CPH_FLUID)
        return CPH_FAIL(error, CPH_BAD_INPUT, "the phase must be a crystal: fcc or bcc");
    return CPH_OK;
}

/* The macroions of both boxes, over those of the larger: roughly. */
static const double BOTH_BOXES = 1.3;

/* A copy of the crystal for each window, and one with no springs. */
static double sites(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    return BOTH_BOXES * (CPH_WINDOWS + 1) * (double)settings->particles;
}

static double bytes(const cph_sample *sample, const cph_settings *settings) {
    const double per_copy = 80; /* a displacement, and some 7 doubles of the reciprocal sum */
    const double most_neighbors = 260;
    return per_copy * sites(sample, settings) +
           BOTH_BOXES * sizeof(uint32_t) * most_neighbors * (double)settings->particles +
           sizeof(cph_einstein);
}

static bool fill_grid(cph_einstein *e) {
    const size_t count = e->large.box.count;
    for (size_t i = 0; i < count; i++)
        cph_site_set(e->grid.scratch, i, cph_crystal_position(&e->unsprung, i));
    return cph_grid_fill(&e->grid, count, 1, e->grid.origin);
}

static cph_status find_salt(cph_einstein *e, cph_error *error) {
    cph_state state = {0};
    const cph_status status = cph_crystal_by_theory(e, &state, NULL, error);
    e->salt = state.salt;
    return status;
}

/* Any anchor gives the same answer. This one makes the proposals a little wider than the
 * vibrations, which a short run of the crystal with no springs measures. Its first half is
 * discarded. */
static cph_status start(cph_sampler *self, cph_random *random, cph_error *error) {
    cph_einstein *const e = (cph_einstein *)self;
    const cph_status status = cph_is_open(e->screening) ? find_salt(e, error) : CPH_OK;
    if (status != CPH_OK)
        return status;
    double mean_square = 0;
    for (int sweep = -PILOT_SWEEPS; sweep < PILOT_SWEEPS; sweep++) {
        cph_crystal_displace(&e->unsprung, 0, self->step, random);
        cph_step_adapt(self->step, 1);
        mean_square += sweep >= 0 ? cph_mean_square_displacement(&e->unsprung) / PILOT_SWEEPS : 0;
    }
    e->anchor = 1 / mean_square;
    if (!isfinite(e->anchor))
        return CPH_FAIL(error, CPH_FAILED, "the crystal is too stiff to move: lower eta");
    return fill_grid(e) ? CPH_OK : cph_out_of_memory(error);
}

/* A potential of short range has few neighbors, which makes a sweep quick. It is also like a hard
 * core, which makes a sweep noisy. So such a crystal gets more of them. */
static size_t rounds_per_cycle(const cph_einstein *e) {
    const size_t few_neighbors = 30;
    return 1 + few_neighbors / e->large.box.neighbors;
}

static bool cycle(cph_sampler *self, cph_random *random) {
    cph_einstein *const e = (cph_einstein *)self;
    cph_path_cycle(&e->large, e->anchor, rounds_per_cycle(e), random);
    cph_path_cycle(&e->small, e->anchor, rounds_per_cycle(e), random);
    for (size_t sweep = 0; sweep <= rounds_per_cycle(e); sweep++)
        cph_crystal_displace(&e->unsprung, e->anchor, self->step, random);
    for (size_t i = 0; i < e->large.box.count; i++)
        e->mean_u[i] = cph_along(e->mean_u[i], 1 / MEMORY,
                                 cph_along(cph_displacement(&e->unsprung, i), -1, e->mean_u[i]));
    return fill_grid(e);
}

static void count_pairs(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts) {
    (void)box;
    const cph_einstein *const e = (const cph_einstein *)self;
    const cph_pair_census census = {.kernel = e->potential.kernel,
                                    .centers = &e->grid,
                                    .targets = &e->grid,
                                    .scratch = e->offsets,
                                    .side = e->large.box.side,
                                    .contact = 2,
                                    .least_centers = 8};
    cph_count_pairs(&census, shells, random, counts);
}

static size_t positions(const cph_sampler *self, size_t box, cph_species species, double *out) {
    (void)box;
    (void)species;
    const cph_einstein *const e = (const cph_einstein *)self;
    return cph_grid_positions(&e->grid, e->large.box.side, out);
}

static void archive(cph_sampler *self, cph_archive *a) {
    cph_einstein *const e = (cph_einstein *)self;
    if (cph_is_open(e->screening))
        CPH_ARCHIVE_FIELD(a, "salt", e->salt);
    CPH_ARCHIVE_FIELD(a, "anchor", e->anchor);
    cph_path_archive(&e->large, a);
    cph_path_archive(&e->small, a);
    cph_crystal_archive(&e->unsprung, a);
    cph_archive_array(a, "lasting", e->mean_u, 3 * e->large.box.count, sizeof(double));
    if (cph_archive_require(a, e->anchor > 0 && isfinite(e->anchor), "anchor") && !fill_grid(e))
        cph_archive_out_of_memory(a);
}

static void destroy(cph_sampler *self) {
    cph_einstein *const e = (cph_einstein *)self;
    cph_crystal_free(&e->unsprung);
    cph_path_free(&e->large);
    cph_path_free(&e->small);
    cph_grid_free(&e->grid);
    cph_sites_free(&e->offsets);
    free(e->mean_u);
    cph_sampler_free(self);
    free(e);
}

static void set_potential(cph_einstein *e, const cph_sampler_setup *setup) {
    const cph_screening *const screening = setup->screening;
    const cph_settings *const settings = &e->settings;
    const cph_lattice lattice = lattice_of(settings);
    const cph_contents contents =
        cph_contents_of(&screening->system, settings->eta, settings->salt, 1);
    const cph_pair pair = cph_pair_in(screening, contents);
    e->pair_valence = cph_pair_valence(screening, pair);
    e->potential = cph_crystal_potential_of(&lattice, settings->eta, pair, setup->kernel,
                                            settings->kernel == CPH_KERNEL_DIRECT);
    if (pair.amplitude > 0)
        e->static_energy = exp(cph_static_energy_of(&lattice, settings->eta, pair).log);
}

/* Within the gap between the cores, and the width of an Einstein oscillator. */
static cph_step first_step(const cph_einstein *e) {
    const double oscillator = 1 / (e->potential.pair.kappa * sqrt(e->static_energy));
    const double size = fmin(fmin(e->potential.spacing - 2, oscillator), e->potential.spacing / 10);
    return (cph_step){.size = size, .target = 0.4, .largest = e->potential.spacing};
}

static cph_sampler *create(const cph_sampler_setup *setup) {
    cph_einstein *const e = calloc(1, sizeof *e);
    if (!e)
        return NULL;
    e->settings = *setup->settings;
    e->screening = setup->screening;
    e->salt = e->settings.salt;
    set_potential(e, setup);
    const cph_records records = {.columns = cph_crystal_columns,
                                 .moves = {MOVES, CPH_COUNT(MOVES)}};
    if (!cph_sampler_init(&e->sampler, setup->kind, 1, records)) {
        destroy(&e->sampler);
        return NULL;
    }
    *e->sampler.step = first_step(e);
    const cph_lattice lattice = lattice_of(&e->settings);
    const size_t cells = cells_of(&e->settings);
    const size_t fewer_cells = (5 * cells + 4) / 8; /* the nearest to 5/8: a quarter of the sites */
    const size_t count = e->settings.particles;
    e->mean_u = calloc(count, sizeof *e->mean_u);
    if (e->mean_u && cph_path_init(&e->large, &lattice, cells, &e->potential) &&
        cph_path_init(&e->small, &lattice, fewer_cells, &e->potential) &&
        cph_crystal_init(&e->unsprung, &e->large.box) && cph_grid_init(&e->grid, count) &&
        cph_sites_allocate(&e->offsets, count + CPH_PAIR_BATCH))
        return &e->sampler;
    destroy(&e->sampler);
    return NULL;
}

static cph_quantity headline(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    (void)settings;
    return CPH_F_EXCESS;
}

const cph_sampler_kind cph_einstein_sampler = {
    .boxes = 1,
    .usual_particles = 864,
    .usual_cycles = 2000,
    .usual_start = CPH_START_FCC,
    .starts_on_lattice = true,
    .least_cells = 4,
    .most_sites = 200000,
    .closes_on_reservoir = true,
    .least_contact = 2,
    .check = check,
    .sites = sites,
    .bytes = bytes,
    .create = create,
    .start = start,
    .cycle = cycle,
    .archive = archive,
    .destroy = destroy,
    .measure = cph_einstein_measure,
    .count_pairs = count_pairs,
    .positions = positions,
    .watched = {CRYSTAL_F_EXCESS, CRYSTAL_F_BOX},
    .headline = headline,
    .estimate = cph_einstein_estimate,
    .estimate_ion = cph_einstein_estimate_ion,
    .questions = QUESTIONS,
    .question_count = CPH_COUNT(QUESTIONS),
};
