/* The one-component model at constant NVT or in the Gibbs ensemble: what makes up a cycle. */
#include "base/error.h"
#include "samplers/sampler.h"
#include "samplers/suspension/moves.h"

#include <stdlib.h>

/* Moves between boxes per cycle. */
typedef struct {
    double volume, transfer, salt;
} move_mix;

typedef struct {
    cph_sampler sampler;
    cph_settings settings;
    move_mix mix;
    cph_box box[2];
} suspension;

static move_mix mix_for(const cph_settings *settings) {
    const double n = (double)settings->particles;
    const double has_salt = settings->salt > 0;
    if (settings->moves == CPH_MOVES_PAPER)
        return (move_mix){n / 2, n / 10, has_salt * n / 10};
    /* A few volume and salt moves exhaust what one configuration allows, whatever its size. */
    return (move_mix){24, 2 + n / 5, has_salt * 4};
}

static cph_contents share_of(const cph_settings *settings, size_t macroions) {
    const cph_system system = cph_system_of(&settings->model);
    const double volume = (double)macroions * CPH_SPHERE_VOLUME / settings->eta;
    cph_contents contents = cph_contents_of(&system, settings->eta, settings->salt, volume);
    contents.macroions = (double)macroions;
    return contents;
}

static void set_steps(suspension *s) {
    const bool paper = s->sampler.boxes == 2 && s->settings.moves == CPH_MOVES_PAPER;
    const cph_contents total = share_of(&s->settings, s->settings.particles);
    const double spacing = cbrt(total.volume / total.macroions);
    const double exchange_rate = paper ? 0.1 : 0.45;
    cph_step *const step = s->sampler.step;
    step[CPH_DISPLACE] =
        (cph_step){.size = spacing / 8, .target = paper ? 0.5 : 0.33, .largest = spacing};
    step[CPH_DISPLACE_VAPOR] = step[CPH_DISPLACE];
    step[CPH_EXCHANGE_VOLUME] =
        (cph_step){.size = 0.5 / sqrt(total.macroions), .target = exchange_rate, .largest = 4};
    step[CPH_EXCHANGE_SALT] = (cph_step){
        .size = fmin(sqrt(total.salt), total.salt), .target = exchange_rate, .largest = total.salt};
}

static cph_status start(cph_sampler *self, cph_random *random, cph_error *error) {
    suspension *const s = (suspension *)self;
    const cph_start how = s->settings.start;
    for (size_t i = 0; i < self->boxes; i++) {
        cph_box *const box = &s->box[i];
        const size_t macroions = (s->settings.particles + i) / self->boxes;
        cph_box_set(box, share_of(&s->settings, macroions));
        const bool placed = how == CPH_START_RANDOM
                                ? cph_box_start_random(box, random)
                                : cph_box_start_lattice(box, how == CPH_START_FCC ? 4 : 2);
        if (!placed && box->grid.count == macroions)
            return CPH_FAIL(error, CPH_FAILED,
                            "cannot place %zu macroions at random at eta %g: use more particles, a "
                            "lower eta, or start fcc",
                            macroions, s->settings.eta);
        if (!placed || !cph_box_regrid(box, box->grid.origin))
            return cph_out_of_memory(error);
        cph_box_resum(box);
    }
    return CPH_OK;
}

/* The moves between boxes, in random order. */
static bool exchange_all(suspension *s, cph_random *random) {
    const cph_exchange exchange = {s->box, s->settings.moves == CPH_MOVES_COUPLED, random};
    const double total = s->mix.volume + s->mix.transfer + s->mix.salt;
    cph_step *const step = s->sampler.step;
    for (long left = lround(ceil(total)); left > 0; left--) {
        const double choice = total * cph_random_uniform(random);
        if (choice < s->mix.volume)
            cph_exchange_volume(&exchange, &step[CPH_EXCHANGE_VOLUME]);
        else if (choice < s->mix.volume + s->mix.salt)
            cph_exchange_salt(&exchange, &step[CPH_EXCHANGE_SALT]);
        else if (!cph_transfer_macroion(&exchange, &step[CPH_TRANSFER]))
            return false;
    }
    return true;
}

static double density_of(const cph_box *box) {
    return box->plasma.contents.macroions / box->plasma.contents.volume;
}

/* Displacements come in a block of their own, so they need not keep the moments up to date, and the
 * fresh sum that ends the cycle serves the measurements too. */
static bool cycle(cph_sampler *self, cph_random *random) {
    suspension *const s = (suspension *)self;
    if (self->boxes == 1)
        return cph_displace_all(s->box, &self->step[CPH_DISPLACE], random);
    if (!exchange_all(s, random))
        return false;
    const size_t liquid = density_of(&s->box[1]) > density_of(&s->box[0]);
    return cph_displace_all(&s->box[liquid], &self->step[CPH_DISPLACE], random) &&
           cph_displace_all(&s->box[1 - liquid], &self->step[CPH_DISPLACE_VAPOR], random);
}

static void describe(cph_sampler *self, size_t box, cph_sample *sample) {
    const suspension *const s = (const suspension *)self;
    cph_measure_state(&s->box[box], sample);
}

static void test_insertions(cph_sampler *self, size_t box, cph_random *random, cph_sample *sample) {
    cph_measure_insertion(&((suspension *)self)->box[box], random, sample);
}

static void count_pairs(cph_sampler *self, size_t box, cph_shells shells, cph_random *random,
                        double *counts) {
    const cph_box *const b = &((suspension *)self)->box[box];
    /* Where every pair interacts, a cycle is slow enough to afford more centers. */
    const size_t centers = b->expansion.cutoff == 0.5 ? 32 : 4;
    const cph_pair_census census = {b->kernel,         &b->grid, &b->grid, b->offsets,
                                    b->potential.side, 2,        centers};
    cph_count_pairs(&census, shells, random, counts);
}

static double order(const cph_sampler *self, size_t box) {
    const cph_box *const b = &((const suspension *)self)->box[box];
    return cph_measure_order(b->kernel, &b->grid, b->offsets);
}

static size_t positions(const cph_sampler *self, size_t box, cph_species species, double *out) {
    (void)species;
    const cph_box *const b = &((const suspension *)self)->box[box];
    return cph_grid_positions(&b->grid, b->potential.side, out);
}

static void archive_box(cph_archive *a, cph_box *box, cph_contents total) {
    cph_contents c = box->plasma.contents;
    cph_grid_archive(&box->grid, a);
    c.macroions = (double)box->grid.count;
    CPH_ARCHIVE_FIELD(a, "salt", c.salt);
    CPH_ARCHIVE_FIELD(a, "volume", c.volume);
    const bool possible = (box->grid.cells == 1 || !box->direct) && c.salt >= 0 &&
                          c.salt <= 2 * total.salt && cph_free_volume(c) > 0 &&
                          c.volume < 2 * total.volume;
    if (!a->reading || !cph_archive_require(a, possible, "box"))
        return;
    cph_box_set(box, c);
    cph_box_resum(box);
    cph_archive_require(a, isfinite(box->potential.energy), "positions");
}

static void archive(cph_sampler *self, cph_archive *a) {
    suspension *const s = (suspension *)self;
    for (size_t i = 0; i < self->boxes; i++)
        archive_box(a, &s->box[i], share_of(&s->settings, s->settings.particles));
    cph_archive_require(a, s->box[0].grid.count + s->box[1].grid.count == s->settings.particles,
                        "macroions");
}

static void destroy(cph_sampler *self) {
    suspension *const s = (suspension *)self;
    cph_box_free(&s->box[0]);
    cph_box_free(&s->box[1]);
    free(s);
}

cph_sampler *cph_suspension_create(const cph_settings *settings, const cph_screening *screening,
                                   const cph_pair_kernel *kernel) {
    static const cph_sampler_methods METHODS = {
        start, cycle, describe, test_insertions, count_pairs, order, positions, archive, destroy};
    suspension *const s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->sampler.methods = &METHODS;
    s->sampler.boxes = settings->ensemble == CPH_GIBBS ? 2 : 1;
    s->sampler.species = 1;
    s->settings = *settings;
    s->mix = mix_for(settings);
    set_steps(s);
    for (size_t i = 0; i < s->sampler.boxes; i++) {
        if (!cph_box_init(&s->box[i], screening, kernel, settings->kernel == CPH_KERNEL_DIRECT,
                          settings->particles)) {
            destroy(&s->sampler);
            return NULL;
        }
    }
    return &s->sampler;
}
