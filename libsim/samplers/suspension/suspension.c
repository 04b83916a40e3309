#include "samplers/suspension/suspension.h"

#include "samplers/implicit_ions.h"
#include "samplers/replica.h"
#include "samplers/suspension/thermodynamics.h"

#include <stdlib.h>

enum { FIRST_SWEEPS = 32, SWEEP_EVERY = 16 }; /* cycles */

/* A time step that has adapted to less than this share of the natural one (trajectory.c) shows that
 * trajectories do not pay. */
static const double SHORTEST_TIME_STEP = 0.1;

double cph_suspension_sites(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    return (double)settings->particles;
}

/* A site is stored once in the scratch list, and once in cells that are about a third full.
 * Trajectories need that again, with velocities and some 50 neighbors. */
double cph_suspension_bytes(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    const double for_trajectories = settings->particles <= CPH_MOST_IN_DYNAMICS ? 350 : 0;
    return (sizeof(cph_site) * (1 + 3) + for_trajectories) * (double)settings->particles;
}

cph_contents cph_suspension_share(const cph_suspension *s, size_t macroions) {
    const double volume = (double)macroions * CPH_SPHERE_VOLUME / s->settings.eta;
    cph_contents contents =
        cph_contents_of(&s->box->screening->system, s->settings.eta, s->settings.salt, volume);
    contents.macroions = (double)macroions;
    if (cph_is_open(s->box->screening)) /* which keeps no salt of its own */
        contents.salt = 0;
    return contents;
}

cph_step cph_suspension_displacement(const cph_suspension *s, double target) {
    const cph_contents total = cph_suspension_share(s, s->settings.particles);
    const double spacing = cbrt(total.volume / total.macroions);
    return (cph_step){.size = spacing / 8, .target = target, .largest = spacing};
}

cph_step cph_suspension_trajectory(cph_suspension *s, double steps) {
    s->hybrid.steps = steps;
    return (cph_step){.size = 1, .target = 0.78, .largest = 3};
}

/* Sweeps relax a start that is too rough for trajectories, and later free any that get stuck. */
static bool is_trajectory_due(const cph_suspension *s, size_t box, const cph_step *trajectory) {
    const double cycle = s->sampler.tally[CYCLES_DONE];
    return cph_has_dynamics(s) && cycle >= FIRST_SWEEPS && fmod(cycle, SWEEP_EVERY) != 0 &&
           trajectory->size > SHORTEST_TIME_STEP && cph_suits_trajectories(&s->box[box]);
}

cph_outcome cph_suspension_move(cph_suspension *s, size_t box, cph_step *displacement,
                                cph_step *trajectory, cph_random *random) {
    if (!is_trajectory_due(s, box, trajectory))
        return cph_displace_all(&s->box[box], displacement, random) ? CPH_MOVED : CPH_OUT_OF_MEMORY;
    const cph_outcome outcome = cph_try_trajectory(&s->box[box], &s->hybrid, trajectory, random);
    /* Exchanges have changed the contents since the last fresh sum. */
    const bool contents_vary = s->sampler.kind->boxes > 1;
    if (outcome == CPH_STAYED && contents_vary)
        cph_box_resum(&s->box[box]);
    return outcome;
}

static cph_status start_as_given(cph_suspension *s, cph_error *error) {
    cph_box *const box = s->box;
    for (size_t i = 0; i < 3 * s->settings.particles; i++)
        if (!isfinite(s->settings.positions[i]))
            return CPH_FAIL(error, CPH_BAD_INPUT, "macroion %zu has no finite position", i / 3 + 1);
    cph_box_set(box, cph_suspension_share(s, s->settings.particles));
    if (!cph_box_start_at(box, s->settings.positions) || !cph_box_regrid(box, box->grid.origin))
        return cph_out_of_memory(error);
    cph_box_resum(box);
    const double closest = box->expansion.closest * box->potential.side;
    const double radius = box->screening->sample.radius;
    return closest >= 2
               ? CPH_OK
               : CPH_FAIL(error, CPH_BAD_INPUT,
                          "macroions overlap in the given start: two are %.8g nm apart, and their "
                          "diameter is %.8g nm",
                          closest * radius, 2 * radius);
}

cph_status cph_suspension_start(cph_sampler *self, cph_random *random, cph_error *error) {
    cph_suspension *const s = (cph_suspension *)self;
    const cph_start how = s->settings.start;
    if (how == CPH_START_GIVEN)
        return start_as_given(s, error);
    for (size_t i = 0; i < self->kind->boxes; i++) {
        cph_box *const box = &s->box[i];
        /* The second box gets an odd one. */
        const size_t macroions = (s->settings.particles + i) / self->kind->boxes;
        cph_box_set(box, cph_suspension_share(s, macroions));
        const bool placed = how == CPH_START_RANDOM
                                ? cph_box_start_random(box, random)
                                : cph_box_start_lattice(box, cph_phase_of_start(how));
        if (!placed && box->grid.count == macroions)
            return CPH_FAIL(
                error, CPH_FAILED,
                "cannot place %zu macroions at random at eta %g: use more particles or a "
                "lower eta%s",
                macroions, s->settings.eta, self->kind->starts_on_lattice ? ", or start fcc" : "");
        if (!placed || !cph_box_regrid(box, box->grid.origin))
            return cph_out_of_memory(error);
        cph_box_resum(box);
    }
    return CPH_OK;
}

void cph_suspension_insert(cph_sampler *self, size_t box, cph_random *random,
                           cph_measurement *measurement) {
    cph_measure_insertion(&((cph_suspension *)self)->box[box], 1, random, measurement);
}

/* An open box with no macroion has the pressure of the reservoir. */
cph_estimate cph_suspension_osmotic_pressure(const cph_replicas *all, cph_side side) {
    const cph_screening *const s = all->replica->screening;
    if (!cph_is_open(s))
        return cph_no_estimate();
    cph_estimate pressure = cph_series_estimate(all, cph_series_of(all, side), CPH_PRESSURE);
    pressure.mean += cph_volume_energy_gradient(s, (cph_contents){.volume = 1}).volume;
    return pressure;
}

void cph_suspension_estimate_ion(const cph_replicas *all, cph_side side, size_t species,
                                 cph_ion_estimate *ion) {
    const cph_screening *const screening = all->replica->screening;
    const size_t series = cph_series_of(all, side);
    const size_t column = CPH_COL_HELD + all->sample->electrolyte.species[species].class_index;
    const double share = cph_share_of_class(screening, species);
    ion->held = cph_pool_estimate(cph_pool_of(all, &all->replica->series[series]),
                                  (cph_recipe){column, CPH_COL_ONE, false});
    ion->held = cph_scaled_estimate(ion->held, share);
    if (cph_is_open(screening))
        cph_describe_reservoir_ion(screening, species, ion);
    else
        ion->reservoir = cph_series_estimate(all, series, CPH_RESERVOIR);
}

void cph_suspension_count_pairs(cph_sampler *self, size_t box, cph_shells shells,
                                cph_random *random, double *counts) {
    const cph_suspension *const s = (const cph_suspension *)self;
    const cph_box *const b = &s->box[box];
    /* Where the potential reaches far, a cycle is slow enough to afford more centers. */
    const double far = cph_follows_paper(&s->settings) ? 0.5 : 0.3; /* box sides */
    const cph_pair_census census = {.kernel = b->kernel,
                                    .centers = &b->grid,
                                    .targets = &b->grid,
                                    .scratch = b->offsets,
                                    .side = b->potential.side,
                                    .contact = 2,
                                    .least_centers = b->expansion.cutoff >= far ? 32 : 4};
    if (cph_shares_in(b) > 1)
        cph_count_pairs_by_cell(&census, shells, random, counts);
    else
        cph_count_pairs(&census, shells, random, counts);
}

double cph_suspension_order(const cph_sampler *self, size_t box) {
    const cph_box *const b = &((const cph_suspension *)self)->box[box];
    return cph_measure_order(b->kernel, &b->grid, b->offsets);
}

size_t cph_suspension_positions(const cph_sampler *self, size_t box, cph_species species,
                                double *positions) {
    (void)species;
    const cph_box *const b = &((const cph_suspension *)self)->box[box];
    return cph_grid_positions(&b->grid, b->potential.side, positions);
}

static void archive_box(cph_archive *a, cph_box *box, cph_contents total) {
    cph_contents c = box->plasma.contents;
    cph_grid_archive(&box->grid, a);
    c.macroions = (double)box->grid.count;
    CPH_ARCHIVE_FIELD(a, "salt", c.salt);
    CPH_ARCHIVE_FIELD(a, "volume", c.volume);
    if (cph_is_open(box->screening)) /* an earlier release stored one that it did not use */
        c.salt = 0;
    const bool possible = (box->grid.cells == 1 || !box->direct) && c.salt >= 0 &&
                          c.salt <= 2 * total.salt && cph_free_volume(c) > 0 &&
                          c.volume < 2 * total.volume;
    if (!a->reading || !cph_archive_require(a, possible, "box"))
        return;
    cph_box_set(box, c);
    cph_box_resum(box);
    cph_archive_require(a, isfinite(box->potential.energy), "positions");
}

void cph_suspension_archive(cph_sampler *self, cph_archive *archive) {
    cph_suspension *const s = (cph_suspension *)self;
    for (size_t i = 0; i < self->kind->boxes; i++)
        archive_box(archive, &s->box[i], cph_suspension_share(s, s->settings.particles));
    cph_archive_require(
        archive, s->box[0].grid.count + s->box[1].grid.count == s->settings.particles, "macroions");
}

void cph_suspension_use_threads(cph_sampler *self, size_t threads) {
    ((cph_suspension *)self)->team.threads = threads;
}

void cph_suspension_destroy(cph_sampler *self) {
    cph_suspension *const s = (cph_suspension *)self;
    cph_box_free(&s->box[0]);
    cph_box_free(&s->box[1]);
    cph_dynamics_free(&s->hybrid.dynamics);
    cph_grid_free(&s->hybrid.spare);
    cph_team_free(&s->team);
    cph_sampler_free(self);
    free(s);
}

static bool init_box(cph_suspension *s, cph_box *box, const cph_sampler_setup *setup) {
    if (!cph_box_init(box, setup->screening, setup->kernel, s->settings.kernel == CPH_KERNEL_DIRECT,
                      s->settings.particles))
        return false;
    if (!cph_follows_paper(&s->settings)) {
        const cph_contents all = cph_suspension_share(s, s->settings.particles);
        box->cutoff_lengths = cph_sufficient_cutoff_lengths(cph_pair_in(setup->screening, all));
        box->team = &s->team;
    }
    return true;
}

cph_suspension *cph_suspension_create(const cph_sampler_setup *setup, cph_records records) {
    cph_suspension *const s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->settings = *setup->settings;
    for (size_t k = 0; k < CPH_HYPERVIRIALS; k++)
        s->hypervirials[k] = NAN;
    const size_t most = s->settings.particles;
    const bool direct = s->settings.kernel == CPH_KERNEL_DIRECT;
    const cph_force_kernel *const forces =
        direct ? &cph_plain_force : cph_force_kernel_beside(setup->kernel);
    bool complete = cph_sampler_init(&s->sampler, setup->kind, 1, records);
    if (complete && most <= CPH_MOST_IN_DYNAMICS)
        complete = cph_dynamics_init(&s->hybrid.dynamics, forces, most) &&
                   cph_grid_init(&s->hybrid.spare, most);
    for (size_t i = 0; complete && i < setup->kind->boxes; i++)
        complete = init_box(s, &s->box[i], setup);
    if (complete)
        return s;
    cph_suspension_destroy(&s->sampler);
    return NULL;
}
