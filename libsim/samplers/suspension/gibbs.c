/* The Gibbs ensemble (Lu and Denton, Sec. IV). Two boxes share fixed totals of macroions, salt and
 * volume, with the weight (Eq. 13)
 *   V_1^N_1 V_2^N_2 exp(-U_1 - U_2) / (N_1! N_2!).
 * Boxes that are open to a reservoir have no salt to share. */
#include "samplers/suspension/gibbs.h"

#include "samplers/suspension/hypervirials.h"
#include "samplers/suspension/suspension.h"
#include "samplers/suspension/thermodynamics.h"

#include <string.h>

static const char *const MOVES[GIBBS_MOVES] = {
    [DISPLACE_LIQUID] = "displacement",
    [EXCHANGE_VOLUME] = "volume",
    [TRANSFER] = "transfer",
    [EXCHANGE_SALT] = "salt",
    [DISPLACE_VAPOR] = "vapor_displacement",
    [TRAJECTORY] = "trajectory",
};

static const char *const TALLIES[GIBBS_TALLIES] = {[CYCLES_DONE] = "cycles",
                                                   [LIQUID_BOX] = "liquid_box",
                                                   [SWAPS] = "swaps",
                                                   [SMALLEST_SHARE] = "smallest_share"};

static const double STEPS_IN_TRAJECTORY = 4.5; /* on average */

/* Moves between boxes per cycle. */
typedef struct {
    double volume, transfer, salt;
} move_mix;

static move_mix mix_for(const cph_suspension *s) {
    const cph_settings *const settings = &s->settings;
    const double n = (double)settings->particles;
    const bool has_salt = settings->salt > 0 && !cph_is_open(s->box->screening);
    if (cph_follows_paper(settings))
        return (move_mix){.volume = n / 2, .transfer = n / 10, .salt = has_salt ? n / 10 : 0};
    /* A few volume and salt moves exhaust what one configuration allows, whatever its size. */
    return (move_mix){.volume = 24, .transfer = 2 + n / 5, .salt = has_salt ? 4 : 0};
}

/* How much salt two phases would take from a reservoir is known only once they are found. */
static cph_status check(const cph_sample *sample, const cph_settings *settings, cph_error *error) {
    if (settings->salt_is != CPH_SALT_HELD && sample->screening != CPH_NONLINEAR)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "two boxes can be open to a reservoir only with nonlinear screening: give "
                        "the salt that they hold");
    return CPH_OK;
}

static cph_sampler *create(const cph_sampler_setup *setup) {
    const cph_records records = {
        cph_two_box_columns, {MOVES, CPH_COUNT(MOVES)}, {TALLIES, CPH_COUNT(TALLIES)}};
    cph_suspension *const s = cph_suspension_create(setup, records);
    if (!s)
        return NULL;
    const bool paper = cph_follows_paper(&s->settings);
    const cph_contents total = cph_suspension_share(s, s->settings.particles);
    const cph_screening *const screening = setup->screening;
    s->donnan_valence = cph_donnan_valence(screening, total);
    const double exchange_acceptance = paper ? 0.1 : 0.45;
    cph_step *const step = s->sampler.step;
    step[DISPLACE_LIQUID] = step[DISPLACE_VAPOR] =
        cph_suspension_displacement(s, paper ? 0.5 : CPH_DISPLACEMENT_ACCEPTANCE);
    step[TRAJECTORY] = cph_suspension_trajectory(s, STEPS_IN_TRAJECTORY);
    /* These two start at about the size of an ideal gas's fluctuations. */
    step[EXCHANGE_VOLUME] = (cph_step){
        .size = 0.5 / sqrt(total.macroions), .target = exchange_acceptance, .largest = 4};
    step[EXCHANGE_SALT] = (cph_step){.size = fmin(sqrt(total.salt), total.salt),
                                     .target = exchange_acceptance,
                                     .largest = total.salt};
    s->sampler.tally[SMALLEST_SHARE] = 1;
    return &s->sampler;
}

/* The moves between boxes, in random order. */
static bool exchange_all(cph_suspension *s, cph_random *random) {
    const cph_exchange exchange = {s->box, s->settings.moves == CPH_MOVES_COUPLED, random,
                                   s->donnan_valence};
    const move_mix mix = mix_for(s);
    const double total = mix.volume + mix.transfer + mix.salt;
    cph_step *const step = s->sampler.step;
    for (long left = lround(ceil(total)); left > 0; left--) {
        const double choice = total * cph_random_uniform(random);
        if (choice < mix.volume)
            cph_exchange_volume(&exchange, &step[EXCHANGE_VOLUME]);
        else if (choice < mix.volume + mix.salt)
            cph_exchange_salt(&exchange, &step[EXCHANGE_SALT]);
        else if (!cph_transfer_macroion(&exchange, &step[TRANSFER]))
            return false;
    }
    return true;
}

/* How the macroions and the volume are shared. */
typedef struct {
    size_t liquid; /* the denser box */
    /* How far a box's macroions are from its share of them, in the standard deviations that an
     * ideal gas would have: those of the binomial distribution. */
    double contrast;
    double smaller_share; /* of the volume */
} split;

static split split_of(const cph_box *boxes) {
    const cph_contents first = boxes[0].plasma.contents;
    const cph_contents total = cph_contents_plus(first, boxes[1].plasma.contents);
    const double share = first.volume / total.volume;
    const double surplus = first.macroions - share * total.macroions;
    return (split){.liquid = surplus < 0 ? 1 : 0,
                   .contrast = fabs(surplus) / sqrt(total.macroions * share * (1 - share)),
                   .smaller_share = fmin(share, 1 - share)};
}

/* Integrating by parts over the volume and the salt that the boxes trade shows that the gaps in
 * pressure and mu_salt average to zero. That needs a run to stay well away from where the phases
 * swap, and from where a box runs out of either. The fitted contact term is not exact enough. */
static bool gaps_average_to_zero(const cph_box *boxes) {
    const double least_contrast = 3;
    const double least_salt = 100; /* pairs */
    const split now = split_of(boxes);
    bool sound = now.contrast > least_contrast && now.smaller_share > GIBBS_LEAST_SHARE;
    for (size_t i = 0; i < 2; i++)
        sound &= boxes[i].plasma.contents.salt > least_salt && cph_cores_are_apart(&boxes[i]);
    return sound;
}

static bool measure_hypervirials(cph_suspension *s) {
    if (cph_has_dynamics(s) && gaps_average_to_zero(s->box))
        return cph_measure_hypervirials(&s->box[split_of(s->box).liquid], &s->hybrid.dynamics,
                                        s->hypervirials);
    for (size_t k = 0; k < CPH_HYPERVIRIALS; k++)
        s->hypervirials[k] = NAN;
    return true;
}

/* Displacements come in a block of their own, so they need not keep the moments up to date, and the
 * fresh sum that ends the cycle serves the measurements too. */
static bool cycle(cph_sampler *self, cph_random *random) {
    cph_suspension *const s = (cph_suspension *)self;
    if (!exchange_all(s, random))
        return false;
    const size_t liquid = split_of(s->box).liquid;
    cph_step *const step = self->step;
    self->tally[CYCLES_DONE]++;
    return cph_suspension_move(s, liquid, &step[DISPLACE_LIQUID], &step[TRAJECTORY], random) !=
               CPH_OUT_OF_MEMORY &&
           cph_suspension_move(s, 1 - liquid, &step[DISPLACE_VAPOR], &step[TRAJECTORY], random) !=
               CPH_OUT_OF_MEMORY &&
           measure_hypervirials(s);
}

static void measure(cph_sampler *self, bool sampling, cph_measurement *measurements) {
    const cph_suspension *const s = (const cph_suspension *)self;
    const split now = split_of(s->box);
    for (size_t box = 0; box < 2; box++)
        cph_measure_state(&s->box[box], &measurements[box]);
    const double *const liquid = measurements[now.liquid].column;
    const double *const vapor = measurements[1 - now.liquid].column;
    for (size_t box = 0; box < 2; box++) {
        double *const out = measurements[box].column;
        out[CPH_COL_CONTRAST] = now.contrast;
        memcpy(&out[CPH_COL_HYPERVIRIAL], s->hypervirials, sizeof s->hypervirials);
        out[CPH_COL_PRESSURE_GAP] = liquid[CPH_COL_PRESSURE] - vapor[CPH_COL_PRESSURE];
        out[CPH_COL_MU_SALT_GAP] = liquid[CPH_COL_MU_SALT] - vapor[CPH_COL_MU_SALT];
    }

    double *const tally = self->tally;
    if (sampling) {
        tally[SWAPS] += (double)now.liquid != tally[LIQUID_BOX];
        tally[SMALLEST_SHARE] = fmin(tally[SMALLEST_SHARE], now.smaller_share);
    }
    tally[LIQUID_BOX] = (double)now.liquid;
}

/* How many times the usual number of test insertions a box gets. The verdict compares the boxes'
 * mu_macroion, so a liquid needs more in two cases. Neither rule changes what is estimated. */
static size_t insertion_effort(const cph_box *box) {
    const double most = 6;
    const double eta = cph_box_effective_eta(box);

    /* The chance that an insertion finds room falls about exponentially with the effective volume
     * fraction. So past `crowded`, the effort grows by a factor of e for each further 1/20. */
    const double crowded = 0.37;
    const double growth_rate = 20;
    const double for_room = exp(growth_rate * (eta - crowded));

    /* A small liquid would get only a handful in a cycle, so it gets as many as a larger one. */
    const double least_liquid_eta = 0.2;
    const double large_enough = 200; /* macroions */
    const double for_size = eta > least_liquid_eta ? large_enough / (double)box->grid.count : 0;

    return (size_t)fmin(fmax(fmax(for_room, for_size), 1), most);
}

static void test_insertions(cph_sampler *self, size_t box, cph_random *random,
                            cph_measurement *measurement) {
    cph_suspension *const s = (cph_suspension *)self;
    cph_box *const b = &s->box[box];
    const bool usual = cph_follows_paper(&s->settings) || b->grid.count == 0;
    cph_measure_insertion(b, usual ? 1 : insertion_effort(b), random, measurement);
}

static size_t side_of(const cph_sampler *self, size_t box) {
    const size_t liquid = self->tally[LIQUID_BOX] != 0;
    return box == liquid ? CPH_LIQUID : CPH_VAPOR;
}

static cph_quantity headline(const cph_sample *sample, const cph_settings *settings) {
    (void)sample;
    (void)settings;
    return CPH_ETA;
}

const cph_sampler_kind cph_gibbs_sampler = {
    .boxes = 2,
    .usual_particles = 500,
    .least_contact = 2,
    .closes_on_reservoir = true,
    .check = check,
    .sites = cph_suspension_sites,
    .bytes = cph_suspension_bytes,
    .create = create,
    .start = cph_suspension_start,
    .cycle = cycle,
    .archive = cph_suspension_archive,
    .use_threads = cph_suspension_use_threads,
    .destroy = cph_suspension_destroy,
    .measure = measure,
    .test_insertions = test_insertions,
    .count_pairs = cph_suspension_count_pairs,
    .order = cph_suspension_order,
    .positions = cph_suspension_positions,
    .watched = {CPH_COL_ETA, CPH_COL_CONTRAST},
    .headline = headline,
    .cycles_wanted = cph_gibbs_cycles_wanted,
    .questions = cph_gibbs_questions,
    .question_count = GIBBS_QUESTIONS,
    .side_of = side_of,
    .phases = cph_gibbs_phases,
    .estimate = cph_gibbs_estimate,
    .estimate_ion = cph_suspension_estimate_ion,
};
