/* The primitive model at constant volume, as a sampler. A cycle tries to move each macroion with
 * its cloud, and each microion. An open box also tries a quarter as many exchanges of ions, and
 * as many titrations if its macroions have groups. */
#include "samplers/findings.h"
#include "samplers/primitive/activities.h"
#include "samplers/primitive/moves.h"
#include "samplers/primitive/primitive.h"
#include "samplers/primitive/shepard.h"
#include "samplers/primitive/start.h"

#include <stdlib.h>

/* Cycles. The reservoir then adds about as much noise as the suspension has. */
enum { RESERVOIR_PERIOD = 3 };

static const char *const MOVES[PRIMITIVE_STEPS] = {[MACROION_STEP] = "displacement",
                                                   [MICROION_STEP] = "microion",
                                                   [SALT_STEP] = "salt",
                                                   [RESERVOIR_STEP] = "reservoir_microion",
                                                   [JUMP_STEP] = "jump",
                                                   [TITRATION_STEP] = "titration"};

static const char *const TALLIES[PRIMITIVE_TALLIES] = {
    [RESERVOIR_AGE] = "reservoir_age", [TRAVEL_IS_PARTIAL] = "travel_is_partial"};

static const cph_question QUESTIONS[] = {
    {"equilibrated", cph_judge_equilibration},  {"long_enough", cph_judge_length},
    {"replicas_agree", cph_judge_replicas},     {"fluid", cph_judge_order},
    {"macroions_moved", cph_judge_travel},      {"salt_exchanged", cph_judge_exchange},
    {"charge_fluctuated", cph_judge_titration},
};

static double sites(const cph_sample *sample, const cph_settings *settings) {
    const cph_composition c = cph_composition_of(sample, settings);
    if (!cph_exchanges_salt(sample, settings))
        return cph_particles_in(&c);
    const cph_composition reservoir = cph_electrolyte_of(sample, settings, c.side);
    return cph_particles_in(&c) + cph_particles_in(&reservoir);
}

/* A site is stored once in a scratch list, and once in cells that are about a third full. Each box
 * has three doubles for each wave vector. */
static double bytes(const cph_sample *sample, const cph_settings *settings) {
    const cph_composition c = cph_composition_of(sample, settings);
    const cph_ewald_parameters p = cph_ewald_for(&c, settings->accuracy);
    const double highest = p.alpha_cutoff * p.alpha_cutoff * p.side / (CPH_PI * p.cutoff);
    const double boxes = cph_exchanges_salt(sample, settings) ? 2 : 1;
    return sizeof(cph_site) * (1 + 3) * sites(sample, settings) +
           boxes * 3 * sizeof(double) * CPH_SPHERE_VOLUME * pow(highest, 3);
}

static void follow_macroions(cph_primitive *p) {
    cph_mixture *const m = &p->mixture;
    for (size_t i = cph_mixture_list(m, CPH_MACROION, 0); i-- > 0;)
        p->macroions[i].site = m->group[i].site;
}

static cph_status start(cph_sampler *self, cph_random *random, cph_error *error) {
    cph_primitive *const p = (cph_primitive *)self;
    cph_step *const step = &self->step[RESERVOIR_STEP];
    cph_status status =
        p->open ? cph_find_activities(&p->reservoir, &p->sample, &p->settings, *step, error)
                : CPH_OK;
    if (status == CPH_OK && p->open)
        status = cph_reservoir_start(&p->reservoir, step, random, error);
    /* The settings may give a fugacity in place of this. */
    const double reservoir = p->reservoir.density[CPH_COION] / cph_micromolar_in(&p->sample);
    if (status == CPH_OK)
        status =
            cph_start_suspension(&p->mixture, &p->sample, &p->settings, reservoir, random, error);
    if (status == CPH_OK)
        follow_macroions(p);
    return status;
}

/* The macroions are much the slowest to forget their places, so each gets at least two flows. Where
 * most ions are salt far from any macroion, a flow is cheap beside the rest of a cycle, and the
 * macroions have the further to go. */
static size_t flows_per_macroion(const cph_composition *c) {
    const cph_cloud_range range = cph_cloud_range_of(c);
    const double macroions = c->species[CPH_MACROION].count;
    double by_sign[2] = {0, 0};
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        by_sign[c->species[s].charge > 0] += c->species[s].count;
    const double salt_ions = 2 * fmin(by_sign[0], by_sign[1]);
    const double in_one_cloud = fabs(c->species[CPH_MACROION].charge) + 1 +
                                salt_ions * CPH_SPHERE_VOLUME * pow(range.reach / c->side, 3);
    /* A flow costs about as much as a trial of each ion that it carries. */
    const double affordable = 1 + 2 * salt_ions / (macroions * in_one_cloud);
    const double fewest = 2;
    const double most = 10;
    return (size_t)fmin(fmax(affordable, fewest), most);
}

static bool flow_macroions(cph_primitive *p, cph_random *random) {
    cph_mixture *const m = &p->mixture;
    const size_t trials = flows_per_macroion(&m->composition) * p->settings.particles;
    for (size_t i = 0; i < trials; i++) {
        cph_macroion *const each = &p->macroions[i % p->settings.particles];
        const cph_site before = each->site;
        if (!cph_flow_macroion(m, &each->site, &p->sampler.step[MACROION_STEP], random))
            return false;
        const cph_site shift = cph_site_minus(each->site, before);
        each->travel = cph_along(each->travel, 1, cph_vector_of(shift, m->composition.side));
    }
    return true;
}

static bool exchange_salt(cph_primitive *p, cph_random *random) {
    cph_sampler *const self = &p->sampler;
    const bool simple = cph_is_simple(&p->sample);
    /* Real ions have more reactions to share the trials, and a few cost little beside a reservoir.
     */
    const size_t trials = (simple ? 1 : 40) + (size_t)cph_particles_in(&p->mixture.composition) / 4;
    /* One z:z salt comes in pairs, and half of each would gain nothing from a cloud. */
    const cph_ion_source source = {p->reservoir.activity, simple ? NULL : &p->clouds};
    if (!cph_exchange(&p->mixture, &p->neutral_sets, source, trials, &self->step[SALT_STEP],
                      random))
        return false;
    if (p->mixture.titrating && !cph_exchange(&p->mixture, &p->titrations, source, trials,
                                              &self->step[TITRATION_STEP], random))
        return false;
    if (++self->tally[RESERVOIR_AGE] < RESERVOIR_PERIOD)
        return true;
    self->tally[RESERVOIR_AGE] = 0;
    return cph_reservoir_cycle(&p->reservoir, &self->step[RESERVOIR_STEP], random);
}

/* The last step leaves the grids as loading a checkpoint would. */
static bool cycle(cph_sampler *self, cph_random *random) {
    cph_primitive *const p = (cph_primitive *)self;
    cph_mixture *const m = &p->mixture;
    cph_step *const step = self->step;
    return flow_macroions(p, random) &&
           cph_sweep_microions(m, &p->clouds, &step[MICROION_STEP], &step[JUMP_STEP], random) &&
           (!p->open || exchange_salt(p, random)) && cph_mixture_regrid(m);
}

static double order(const cph_sampler *self, size_t box) {
    (void)box;
    const cph_mixture *const m = &((const cph_primitive *)self)->mixture;
    return cph_measure_order(m->filter, &m->grid[CPH_MACROION], m->offsets);
}

static size_t positions(const cph_sampler *self, size_t box, cph_species species, double *out) {
    (void)box;
    const cph_mixture *const m = &((const cph_primitive *)self)->mixture;
    return cph_grid_positions(&m->grid[species], m->composition.side, out);
}

/* A macroion is stored as its place in the list of the grid. */
static void archive_macroions(cph_primitive *p, cph_archive *a) {
    const cph_sites all = cph_grid_list(&p->mixture.grid[CPH_MACROION]);
    for (size_t i = 0; i < all.count && a->status == CPH_OK; i++) {
        cph_macroion *const each = &p->macroions[i];
        size_t place = 0;
        while (!a->reading &&
               cph_offset_square(cph_site_minus(cph_site_at(all, place), each->site)) > 0)
            place++;
        place = (size_t)cph_archive_count(a, "macroion", place, all.count - 1);
        each->site = cph_site_at(all, a->status == CPH_OK ? place : 0);
        for (size_t j = 0; a->reading && j < i; j++)
            cph_archive_require(
                a, cph_offset_square(cph_site_minus(p->macroions[j].site, each->site)) > 0,
                "macroion");
        CPH_ARCHIVE_FIELD(a, "travel_x", each->travel.x);
        CPH_ARCHIVE_FIELD(a, "travel_y", each->travel.y);
        CPH_ARCHIVE_FIELD(a, "travel_z", each->travel.z);
    }
}

static void archive(cph_sampler *self, cph_archive *a) {
    cph_primitive *const p = (cph_primitive *)self;
    cph_mixture_archive(&p->mixture, p->open, a);
    /* Formats 1 and 2 did not follow the macroions. */
    if (cph_archive_has(a, "macroion")) {
        archive_macroions(p, a);
    } else if (a->status == CPH_OK) {
        follow_macroions(p);
        self->tally[TRAVEL_IS_PARTIAL] = 1;
    }
    if (p->open)
        cph_reservoir_archive(&p->reservoir, cph_is_simple(&p->sample), a);
}

static void destroy(cph_sampler *self) {
    cph_primitive *const p = (cph_primitive *)self;
    cph_mixture_free(&p->mixture);
    cph_reservoir_free(&p->reservoir);
    free(p->macroions);
    cph_sampler_free(self);
    free(p);
}

static cph_sampler *create(const cph_sampler_setup *setup) {
    const cph_sample *const sample = setup->sample;
    const cph_settings *const settings = setup->settings;
    cph_primitive *const p = calloc(1, sizeof *p);
    if (!p)
        return NULL;
    const cph_composition c = cph_composition_of(sample, settings);
    p->sample = *sample;
    p->settings = *settings;
    p->open = cph_exchanges_salt(sample, settings);
    cph_list_neutral_sets(&c, &p->neutral_sets);
    cph_list_titrations(&c, &p->titrations);
    const cph_records records = {cph_mixture_columns(sample, &c),
                                 {MOVES, c.groups > 0 ? PRIMITIVE_STEPS : TITRATION_STEP},
                                 {TALLIES, CPH_COUNT(TALLIES)}};
    /* Without salt there are no coions. */
    const size_t species = cph_is_simple(sample) && settings->salt == 0 ? CPH_COION : c.kinds;
    if (!cph_sampler_init(&p->sampler, setup->kind, species, records)) {
        destroy(&p->sampler);
        return NULL;
    }
    cph_step *const step = p->sampler.step;
    step[MACROION_STEP] = (cph_step){.size = 0.3, .target = 0.3, .largest = c.side / 2};
    step[MICROION_STEP] = (cph_step){.size = 0.5, .target = 0.4, .largest = c.side / 2};
    step[RESERVOIR_STEP] = step[MICROION_STEP];
    /* Where jumps mostly fail, as in a dense electrolyte, their share falls. */
    step[JUMP_STEP] = (cph_step){.size = 0.9, .target = 0.15, .largest = 0.9};
    p->macroions = calloc(settings->particles, sizeof *p->macroions);
    if (p->macroions &&
        cph_solve_clouds(&c, sample, settings, settings->salt, &p->clouds) != CPH_NO_MEMORY &&
        cph_mixture_init(&p->mixture, &c, cph_ewald_for(&c, settings->accuracy), setup->kernel,
                         settings->kernel == CPH_KERNEL_DIRECT) &&
        (!p->open || cph_reservoir_init(&p->reservoir, sample, settings, c.side, setup->kernel)))
        return &p->sampler;
    destroy(&p->sampler);
    return NULL;
}

static cph_quantity headline(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    return settings->salt_is == CPH_SALT_HELD ? CPH_REDUCED_PRESSURE : CPH_OSMOTIC_PRESSURE;
}

const cph_sampler_kind cph_primitive_sampler = {
    .boxes = 1,
    .usual_particles = CPH_USUAL_MACROIONS,
    .has_microions = true,
    .exchanges_salt = true,
    .least_contact = 0,
    .check = cph_check_composition,
    .sites = sites,
    .bytes = bytes,
    .create = create,
    .start = start,
    .cycle = cycle,
    .archive = archive,
    .destroy = destroy,
    .measure = cph_primitive_measure,
    .test_insertions = cph_primitive_insert,
    .count_pairs = cph_primitive_count_pairs,
    .order = order,
    .positions = positions,
    .watched = {MIXTURE_ENERGY, MIXTURE_PRESSURE},
    .headline = headline,
    .estimate = cph_primitive_estimate,
    .estimate_ion = cph_primitive_estimate_ion,
    .questions = QUESTIONS,
    .question_count = CPH_COUNT(QUESTIONS),
};
