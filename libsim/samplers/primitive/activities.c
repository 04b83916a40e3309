/* A reservoir is stated by its concentrations, but a box exchanges ions at given activities. Ever
 * longer runs of a small box find those. */
#include "samplers/primitive/activities.h"

#include "measure/blocks.h"
#include "samplers/primitive/start.h"

enum { SETTLING_CYCLES = 10, POINTS_PER_ION = 3 };

typedef struct {
    cph_reservoir_box box;
    double wanted[CPH_SPECIES]; /* densities */
    cph_step step;
    cph_random random;
} search;

/* By Debye and Hueckel's activity coefficient, and the cores' second virial term. */
static void guess_activities(search *s) {
    const cph_composition *const c = &s->box.mixture.composition;
    double density = 0;
    double squares = 0;
    for (size_t k = CPH_COUNTERION; k < c->kinds; k++) {
        density += s->wanted[k];
        squares += s->wanted[k] * c->species[k].charge * c->species[k].charge;
    }
    const double kappa = sqrt(4 * CPH_PI * c->coupling * squares);
    const double diameter = cph_contact_of(c, CPH_COUNTERION, CPH_COION);
    for (size_t k = CPH_COUNTERION; k < c->kinds; k++)
        s->box.activity[k] =
            s->wanted[k] * exp(density * CPH_SPHERE_VOLUME * pow(diameter, 3) -
                               kappa * cph_pair_strength(c, k, k) / (2 * (1 + kappa * diameter)));
}

/* One z:z salt */

/* One step of Newton's method on ln <n>. The fluctuations give the slope: d<n> / d ln z = 2 var(n).
 * That of an ideal salt is <n>. A short run's is noisy, so the slope and the step are bounded. */
static bool correct_fugacity(search *s, int cycles) {
    cph_reservoir_box *const r = &s->box;
    double density = 0;
    double pairs = 0;
    double squares = 0;
    for (int cycle = -SETTLING_CYCLES; cycle < cycles; cycle++) {
        if (!cph_reservoir_cycle(r, &s->step, &s->random))
            return false;
        cph_step_adapt(&s->step, 100);
        const double n = (double)r->mixture.grid[CPH_COION].count;
        density += cycle < 0 ? 0 : r->density[CPH_COION] / cycles;
        pairs += cycle < 0 ? 0 : n / cycles;
        squares += cycle < 0 ? 0 : n * n / cycles;
    }
    const double slope = fmin(fmax(2 * (squares - pairs * pairs) / pairs, 0.8), 2);
    r->activity[CPH_COION] *= exp(fmin(fmax(log(s->wanted[CPH_COION] / density) / slope, -1), 1));
    r->activity[CPH_COUNTERION] = r->activity[CPH_COION];
    return true;
}

static bool find_fugacity(search *s) {
    static const int CYCLES[] = {10, 10, 10, 20, 20, 40, 80, 320};
    for (size_t i = 0; i < CPH_COUNT(CYCLES); i++)
        if (!correct_fugacity(s, CYCLES[i]))
            return false;
    return true;
}

/* Any other ions
 *
 * A neutral box is the same if every activity gains a factor exp(q psi), but a pH beside it is not.
 * So the activities are those at zero mean potential, which is what an Ewald sum has. Widom's
 * insertion of single ions gives them, even for a trace that the box never holds:
 *   z = c exp(q^2 / 2 S) / < exp(-dU) >.
 * Here S is the sum of q^2 over the box's ions. Its term puts back the screening by the wave vector
 * 0, which a periodic box lacks. */

/* The mean of exp(-dU) for each species. All have one size, so one potential serves them all. */
static void insert_single_ions(cph_mixture *m, cph_random *random, double *weight) {
    const cph_composition *const c = &m->composition;
    const cph_coulomb_kernel *const kernel = m->ewald.kernel;
    cph_reciprocal_sum *const reciprocal = &m->ewald.reciprocal;
    /* The part of the reciprocal energy that is even in the charge is the same anywhere. */
    const double even = (kernel->try_move(reciprocal, &(cph_charge_move){.to_charge = 1}, true) +
                         kernel->try_move(reciprocal, &(cph_charge_move){.to_charge = -1}, true)) /
                        2;
    const double own = c->coupling * (even + m->ewald.self_energy);
    const size_t points = POINTS_PER_ION * (size_t)cph_particles_in(c);
    for (size_t i = 0; i < points; i++) {
        const cph_site site = cph_random_site(random);
        const double real = cph_mixture_real_potential(m, (cph_particle){site, CPH_COUNTERION});
        if (isinf(real))
            continue;
        const cph_charge_move arrival = {site, site, 0, 1};
        const double potential =
            real + c->coupling * (kernel->try_move(reciprocal, &arrival, true) - even);
        for (size_t k = CPH_COUNTERION; k < c->kinds; k++) {
            const double q = c->species[k].charge;
            weight[k] += exp(-q * (potential + q * own)) / (double)points;
        }
    }
}

/* An activity coefficient changes little with the activities, so these steps converge. */
static bool correct_activities(search *s, int cycles, cph_blocks *weights) {
    cph_reservoir_box *const r = &s->box;
    const cph_composition *const c = &r->mixture.composition;
    cph_blocks_clear(weights);
    for (int cycle = -SETTLING_CYCLES; cycle < cycles; cycle++) {
        if (!cph_reservoir_move(r, &s->step, &s->random))
            return false;
        cph_step_adapt(&s->step, 100);
        if (cycle < 0)
            continue;
        double weight[CPH_SPECIES] = {0};
        insert_single_ions(&r->mixture, &s->random, weight);
        cph_blocks_add(weights, weight);
    }
    double squares = 0;
    for (size_t k = CPH_COUNTERION; k < c->kinds; k++)
        squares += s->wanted[k] * cph_volume_of(c) * pow(c->species[k].charge, 2);
    for (size_t k = CPH_COUNTERION; k < c->kinds; k++) {
        const cph_estimate w =
            cph_pool_estimate(cph_pool_of_one(weights), (cph_recipe){k, CPH_COL_ONE, false});
        r->activity[k] = s->wanted[k] * exp(pow(c->species[k].charge, 2) / (2 * squares)) / w.mean;
        r->activity_error[k] = (isnan(w.error) ? cph_blocks_spread(weights, k) : w.error) / w.mean;
    }
    return true;
}

static bool find_single_activities(search *s) {
    static const int CYCLES[] = {10, 10, 20, 40, 80, 400};
    cph_blocks weights;
    bool enough_memory = cph_blocks_init(&weights, CPH_SPECIES, 0, CPH_MAX_BLOCKS);
    for (size_t i = 0; enough_memory && i < CPH_COUNT(CYCLES); i++)
        enough_memory = correct_activities(s, CYCLES[i], &weights);
    cph_blocks_free(&weights);
    return enough_memory;
}

/* The runs use a stream of the seed alone. */
cph_status cph_find_activities(cph_reservoir_box *r, const cph_sample *sample,
                               const cph_settings *settings, cph_step step, cph_error *error) {
    if (settings->salt_is == CPH_SALT_FUGACITY) {
        r->activity[CPH_COUNTERION] = settings->salt * cph_micromolar_in(sample);
        r->activity[CPH_COION] = r->activity[CPH_COUNTERION];
        return CPH_OK;
    }
    search s = {.step = step, .random = cph_random_stream(settings->seed, CPH_MAX_REPLICAS, 0)};
    const cph_solution ions = cph_solution_of(sample, settings);
    const cph_by_class classes = cph_sum_classes(&sample->electrolyte, &ions);
    for (size_t k = 0; k < sample->electrolyte.classes; k++)
        s.wanted[CPH_COUNTERION + k] = classes.of[k] * cph_micromolar_in(sample);
    cph_status status = cph_reservoir_init(&s.box, sample, settings, 0, r->mixture.filter)
                            ? cph_start_electrolyte(&s.box.mixture, &s.random, error)
                            : cph_out_of_memory(error);
    if (status == CPH_OK) {
        guess_activities(&s);
        if (!(cph_is_simple(sample) ? find_fugacity(&s) : find_single_activities(&s)))
            status = cph_out_of_memory(error);
    }
    for (size_t k = CPH_COUNTERION; status == CPH_OK && k < CPH_SPECIES; k++) {
        r->activity[k] = s.box.activity[k];
        r->activity_error[k] = s.box.activity_error[k];
        if (!isfinite(r->activity[k] + r->activity_error[k]))
            status = CPH_FAIL(error, CPH_FAILED,
                              "the reservoir's ions are too crowded or too highly charged for "
                              "their activities to be found: lower the salt");
    }
    cph_reservoir_free(&s.box);
    return status;
}
