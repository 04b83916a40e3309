/* The one-component model in one box of fixed contents. A cycle tries to move each macroion
 * once, alone or with all the others. The volume energy is a constant, and only adds to what is
 * measured. */
#include "samplers/findings.h"
#include "samplers/suspension/hypervirials.h"
#include "samplers/suspension/suspension.h"
#include "samplers/suspension/thermodynamics.h"

#include <string.h>

enum { DISPLACE, TRAJECTORY };

static const double STEPS_IN_TRAJECTORY = 8; /* on average */

static const char *const MOVES[] = {[DISPLACE] = "displacement", [TRAJECTORY] = "trajectory"};
static const char *const TALLIES[] = {[CYCLES_DONE] = "cycles"};

static const cph_question QUESTIONS[] = {
    {"equilibrated", cph_judge_equilibration},     {"long_enough", cph_judge_length},
    {"replicas_agree", cph_judge_replicas},        {"fluid", cph_judge_order},
    {"mu_macroion_sampled", cph_judge_insertions}, {"box_wide_enough", cph_judge_width},
};

static cph_sampler *create(const cph_sampler_setup *setup) {
    const cph_records records = {
        cph_one_box_columns, {MOVES, CPH_COUNT(MOVES)}, {TALLIES, CPH_COUNT(TALLIES)}};
    cph_suspension *const s = cph_suspension_create(setup, records);
    if (!s)
        return NULL;
    s->sampler.step[DISPLACE] = cph_suspension_displacement(s, CPH_DISPLACEMENT_ACCEPTANCE);
    s->sampler.step[TRAJECTORY] = cph_suspension_trajectory(s, STEPS_IN_TRAJECTORY);
    return &s->sampler;
}

static bool cycle(cph_sampler *self, cph_random *random) {
    cph_suspension *const s = (cph_suspension *)self;
    self->tally[CYCLES_DONE]++;
    const cph_outcome outcome =
        cph_suspension_move(s, 0, &self->step[DISPLACE], &self->step[TRAJECTORY], random);
    if (outcome == CPH_OUT_OF_MEMORY)
        return false;
    const bool still_known = outcome == CPH_STAYED && !isnan(s->hypervirials[0]);
    if (!cph_has_dynamics(s) || still_known)
        return true;
    return cph_measure_hypervirials(s->box, &s->hybrid.dynamics, s->hypervirials);
}

static void measure(cph_sampler *self, bool sampling, cph_measurement *measurements) {
    (void)sampling;
    const cph_suspension *const s = (const cph_suspension *)self;
    cph_measure_state(s->box, measurements);
    memcpy(&measurements->column[CPH_COL_HYPERVIRIAL], s->hypervirials, sizeof s->hypervirials);
}

/* An insertion changes the volume energy by its derivative plus terms of order 1/N, which salt
 * makes large. The bulk value keeps the derivative alone. Those terms were not stored, so
 * they cannot be taken from insertions that were made under another model. */
static cph_estimate bulk_mu_macroion(const cph_replicas *all, cph_side side) {
    if (cph_replicas_earlier_model(all).sampled > 0)
        return cph_no_estimate();
    const cph_box *const box = ((const cph_suspension *)all->replica->sampler)->box;
    const cph_screening *const s = box->screening;
    cph_pair unused;
    cph_estimate mu = cph_series_estimate(all, side, CPH_MU_MACROION);
    mu.mean += cph_volume_energy_gradient(s, box->plasma.contents).macroions -
               cph_volume_energy_change(s, &box->plasma, (cph_contents){.macroions = 1}, &unused);
    return mu;
}

static cph_estimate estimate(const cph_replicas *all, cph_side side, cph_quantity quantity) {
    if (quantity == CPH_MU_MACROION_BULK)
        return bulk_mu_macroion(all, side);
    if (quantity == CPH_OSMOTIC_PRESSURE)
        return cph_suspension_osmotic_pressure(all, side);
    return cph_series_estimate(all, side, quantity);
}

static cph_quantity headline(const cph_sample *sample, const cph_settings *settings) {
    (void)settings;
    return sample->surface.valence > 0 ? CPH_PAIR_ENERGY : CPH_PRESSURE;
}

const cph_sampler_kind cph_nvt_sampler = {
    .boxes = 1,
    .usual_particles = 500,
    .starts_on_lattice = true,
    .starts_as_given = true,
    .closes_on_reservoir = true,
    .may_melt = true,
    .least_contact = 2,
    .sites = cph_suspension_sites,
    .bytes = cph_suspension_bytes,
    .create = create,
    .start = cph_suspension_start,
    .cycle = cycle,
    .archive = cph_suspension_archive,
    .use_threads = cph_suspension_use_threads,
    .destroy = cph_suspension_destroy,
    .measure = measure,
    .test_insertions = cph_suspension_insert,
    .count_pairs = cph_suspension_count_pairs,
    .order = cph_suspension_order,
    .positions = cph_suspension_positions,
    .watched = {CPH_COL_PAIR_ENERGY, CPH_COL_PRESSURE},
    .headline = headline,
    .estimate = estimate,
    .estimate_ion = cph_suspension_estimate_ion,
    .questions = QUESTIONS,
    .question_count = CPH_COUNT(QUESTIONS),
};
