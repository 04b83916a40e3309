/* The primitive model with mixed ions and groups that titrate, against what is known exactly. */
#include "measure/blocks.h"
#include "samplers/primitive/exchange.h"
#include "samplers/primitive/moves.h"
#include "samplers/primitive/pressure.h"
#include "samplers/primitive/start.h"
#include "support/real_ions.h"

#include <gsl/gsl_qrng.h>
#include <gsl/gsl_sf_gamma.h>

enum { SODIUM = CPH_COUNTERION, CHLORIDE, CALCIUM, KINDS };

/* Ideal ions */

enum { ACIDS = 6, BASES = 3, MOST_OF_AN_ION = 30 };

typedef struct {
    double all, charge, ions[KINDS];
} weighted_sums;

/* Ideal ions in a free volume F weigh (z F)^n / n!. Chloride makes the box neutral. */
static void add_ideal_states(const double *expected, int charge, double weight,
                             weighted_sums *sum) {
    for (int sodium = 0; sodium < MOST_OF_AN_ION; sodium++) {
        for (int calcium = 0; calcium < MOST_OF_AN_ION; calcium++) {
            const int n[KINDS] = {0, sodium, charge + sodium + 2 * calcium, calcium};
            double w = n[CHLORIDE] < 0 ? 0 : weight;
            for (size_t s = SODIUM; w > 0 && s < KINDS; s++)
                w *= pow(expected[s], n[s]) / gsl_sf_fact((unsigned)n[s]);
            sum->all += w;
            sum->charge += w * charge;
            for (size_t s = SODIUM; s < KINDS; s++)
                sum->ions[s] += w * n[s];
        }
    }
}

/* With no Bjerrum length to speak of, only neutrality and the Stern layer tie the sites. */
static void ideal_ions_follow_the_sum_over_states(void) {
    const ion_recipe recipe = {
        100,     .bjerrum = 1e-3,      .ion_radius = 0.01,   .background = "CaCl2", .amount = 0.03,
        .ph = 7, .acid = {ACIDS, 6.2}, .base = {BASES, 6.9}, .stern = 1e-3};
    cph_sample *const sample = sample_from(recipe);
    const cph_settings settings = beside_reservoir(0.1, 0.05, 1, 50, 5000);
    cph_run *const run = finished_with(sample, settings);
    const double free_volume = CPH_SPHERE_VOLUME * (1 / settings.eta - 1);
    const double per_micromolar = free_volume * cph_micromolar_in(sample);
    double expected[KINDS] = {0};
    cph_ion_estimate ion;
    for (size_t i = 0; cph_run_ion(run, CPH_ONLY_BOX, i, &ion); i++)
        expected[ion.valence == 1    ? SODIUM
                 : ion.valence == -1 ? CHLORIDE
                                     : CALCIUM] += ion.activity.mean * per_micromolar;
    /* e^2 / (kT C area), in SI units. */
    const double stern = pow(1.602176634e-19, 2) /
                         (1.380649e-23 * CPH_USUAL_TEMPERATURE * recipe.stern * 4 * CPH_PI * 1e-14);
    weighted_sums sum = {0};
    for (unsigned a = 0; a <= ACIDS; a++) {
        for (unsigned b = 0; b <= BASES; b++) {
            const int charge = (int)b - (int)a;
            add_ideal_states(expected, charge,
                             gsl_sf_choose(ACIDS, a) * pow(10, a * (7 - 6.2)) *
                                 gsl_sf_choose(BASES, b) * pow(10, b * (6.9 - 7)) *
                                 exp(-stern * charge * charge / 2),
                             &sum);
        }
    }
    SAMPLED(cph_run_estimate(run, CPH_ONLY_BOX, CPH_CHARGE), sum.charge / sum.all, 0.03);
    const double per_state = 1 / (sum.all * per_micromolar);
    /* At pH 7 there is 0.1 uM of H and of OH, beside 0.05 of Na and 0.11 of Cl. */
    SAMPLED(ion_named(run, "Na").held, sum.ions[SODIUM] * per_state * 0.05 / 0.15, 0.001);
    SAMPLED(ion_named(run, "H").held, sum.ions[SODIUM] * per_state * 0.1 / 0.15, 0.002);
    SAMPLED(ion_named(run, "Cl").held, sum.ions[CHLORIDE] * per_state * 0.11 / 0.21, 0.001);
    SAMPLED(ion_named(run, "Ca").held, sum.ions[CALCIUM] * per_state, 0.001);
    SAMPLED(ion_named(run, "Ca").reservoir, 0.03, 3e-4);
    const double ions = (sum.ions[SODIUM] + sum.ions[CHLORIDE] + sum.ions[CALCIUM]) / sum.all;
    SAMPLED(cph_run_estimate(run, CPH_ONLY_BOX, CPH_PRESSURE),
            settings.eta / CPH_SPHERE_VOLUME + ions / free_volume, 0.004);
    CU_ASSERT(finding_named(run, "salt_exchanged").judgement == CPH_SOUND);
    CU_ASSERT(finding_named(run, "charge_fluctuated").judgement == CPH_SOUND);
    cph_run_free(run);
    cph_sample_free(sample);
}

/* Ions that interact, in a box that is driven by hand */

typedef struct {
    cph_mixture m;
    cph_clouds clouds;
    cph_reactions neutral_sets, titrations;
    double activity[KINDS];
    cph_step step, jump, flow, exchange;
    cph_random random;
} driven_box;

/* Three acid sites, of odds 4, and a base, of odds 1/2. */
static const ion_recipe TINY = {1,
                                .ion_radius = 0.3,
                                .background = "CaCl2",
                                .amount = 3000,
                                .ph = 7,
                                .acid = {3, 7 - 2 * M_LN2 / M_LN10},
                                .base = {1, 7 - M_LN2 / M_LN10}};

static void open_box(driven_box *box, ion_recipe recipe, cph_settings settings) {
    cph_sample *sample = sample_from(recipe);
    const cph_composition c = cph_composition_of(sample, &settings);
    const double unit = cph_micromolar_in(sample);
    *box = (driven_box){
        .activity = {0, unit * settings.salt, unit * settings.salt, unit * recipe.amount},
        .step = {.size = 1},
        .jump = {.size = 0.9},
        .flow = {.size = 0.5},
        .random = cph_random_stream(1, 0, 0)};
    cph_list_neutral_sets(&c, &box->neutral_sets);
    cph_list_titrations(&c, &box->titrations);
    CU_ASSERT_FATAL(c.kinds == KINDS && cph_mixture_init(&box->m, &c, cph_ewald_for(&c, 1e-4),
                                                         &cph_portable_kernel, false));
    SUCCEEDS(cph_start_suspension(&box->m, sample, &settings, settings.salt, &box->random, NULL));
    cph_sample_free(sample);
    /* Any clouds must give the same averages. Those of a higher charge are the harder test. */
    recipe.acid.sites = recipe.base.sites = 0;
    recipe.charge = -8;
    sample = sample_from(recipe);
    SUCCEEDS(cph_solve_clouds(&c, sample, &settings, settings.salt, &box->clouds));
    cph_sample_free(sample);
}

static void drive(driven_box *box) {
    cph_mixture *const m = &box->m;
    const cph_ion_source source = {box->activity, &box->clouds};
    cph_site site = m->titrating[cph_random_index(&box->random, m->grid[CPH_MACROION].count)].site;
    cph_flow_macroion(m, &site, &box->flow, &box->random);
    cph_exchange(m, &box->neutral_sets, source, 4, &box->exchange, &box->random);
    cph_exchange(m, &box->titrations, source, 8, &box->exchange, &box->random);
    cph_sweep_microions(m, &box->clouds, &box->step, &box->jump, &box->random);
}

typedef struct {
    unsigned acids, bases, ions[KINDS];
} tiny_state;

static bool is_in(const cph_mixture *m, const tiny_state *state) {
    bool same =
        m->titrating->ionized[0] == state->acids && m->titrating->ionized[1] == state->bases;
    for (size_t s = SODIUM; s < KINDS; s++)
        same &= m->grid[s].count == state->ions[s];
    return same;
}

/* The mean of exp(-U) over all places of the ions, around one macroion whose charge is fixed. */
static double integrate(cph_composition c, const tiny_state *state) {
    enum { POINTS = 1 << 15, MOST_IONS = 3 };
    const cph_ewald_parameters ewald = cph_ewald_for(&c, 1e-4);
    c.groups = 0;
    c.species[CPH_MACROION].charge = (double)state->bases - state->acids;
    for (size_t s = SODIUM; s < KINDS; s++)
        c.species[s].count = state->ions[s];
    cph_mixture m;
    CU_ASSERT_FATAL(cph_mixture_init(&m, &c, ewald, &cph_portable_kernel, false));
    gsl_qrng *const sobol = gsl_qrng_alloc(gsl_qrng_sobol, 3 * MOST_IONS);
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
        double u[3 * MOST_IONS];
        gsl_qrng_get(sobol, u);
        m.energy = 0;
        for (size_t i = 0; i < m.ewald.reciprocal.count; i++)
            m.ewald.reciprocal.amplitude[i] = 0;
        for (size_t s = 0; s < KINDS; s++)
            cph_grid_fill(&m.grid[s], 0, 1, m.grid[s].origin);
        cph_mixture_add(&m, (cph_particle){{0, 0, 0}, CPH_MACROION});
        const double *at = u;
        for (uint32_t s = SODIUM; s < KINDS; s++)
            for (unsigned i = 0; i < state->ions[s]; i++, at += 3)
                cph_mixture_add(
                    &m, (cph_particle){cph_offset_of((cph_vector){at[0], at[1], at[2]}, 1), s});
        sum += exp(-m.energy);
    }
    gsl_qrng_free(sobol);
    cph_mixture_free(&m);
    return sum / POINTS;
}

/* Against the empty box. With no Stern layer, a sphere's own energy is lambda_B Z^2 / 2a. */
static double odds_of(const driven_box *box, const tiny_state *state) {
    const cph_composition *const c = &box->m.composition;
    const double charge = (double)state->bases - state->acids;
    double odds = gsl_sf_choose(3, state->acids) * pow(4, state->acids) * pow(0.5, state->bases) *
                  exp(-c->coupling * charge * charge / 2);
    for (size_t s = SODIUM; s < KINDS; s++)
        odds *=
            pow(box->activity[s] * cph_volume_of(c), state->ions[s]) / gsl_sf_fact(state->ions[s]);
    return odds * integrate(*c, state);
}

static void tiny_box_matches_quadrature(void) {
    /* Acids, bases, and Na, Cl and Ca. */
    static const tiny_state STATES[] = {
        {0, 0, {0, 0, 0, 0}}, {1, 0, {0, 1, 0, 0}}, {0, 1, {0, 0, 1, 0}}, {1, 1, {0, 0, 0, 0}},
        {2, 0, {0, 0, 0, 1}}, {2, 0, {0, 2, 0, 0}}, {1, 0, {0, 0, 1, 1}}, {3, 0, {0, 1, 0, 1}},
        {3, 1, {0, 0, 0, 1}}, {2, 0, {0, 1, 1, 1}}};
    enum { COUNT = CPH_COUNT(STATES) };
    static driven_box box;
    open_box(&box, TINY, beside_reservoir(0.05, 10000, 1, 0, 1));
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, 2 * CPH_COUNT(STATES), 0, CPH_MAX_BLOCKS));
    for (int cycle = 0; cycle < 400000; cycle++) {
        drive(&box);
        double seen[2 * COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            seen[2 * i] = is_in(&box.m, &STATES[i]);
            seen[2 * i + 1] = is_in(&box.m, &STATES[1]); /* which is common */
        }
        cph_blocks_add(&blocks, seen);
    }
    const double common = odds_of(&box, &STATES[1]);
    for (size_t i = 0; i < COUNT; i++) {
        const double odds = odds_of(&box, &STATES[i]) / common;
        if (i != 1)
            SAMPLED(
                cph_pool_estimate(cph_pool_of_one(&blocks), (cph_recipe){2 * i, 2 * i + 1, false}),
                odds, 0.04 * odds);
    }
    cph_blocks_free(&blocks);
    cph_mixture_free(&box.m);
}

/* With each macroion as a species of its own, whose charge is fixed. */
static double fresh_energy(cph_mixture *m, size_t macroions) {
    cph_composition c = m->composition;
    c.groups = 0;
    for (size_t s = SODIUM; s < KINDS; s++)
        c.species[s].count = (double)m->grid[s].count;
    for (size_t i = 0; i < macroions; i++)
        c.species[c.kinds++] = (cph_ions){1, m->titrating[i].charge, 1, false};
    cph_mixture fresh;
    CU_ASSERT_FATAL(cph_mixture_init(&fresh, &c, cph_ewald_for(&m->composition, 1e-4),
                                     &cph_portable_kernel, false));
    for (uint32_t i = 0; i < macroions; i++)
        cph_mixture_add(&fresh, (cph_particle){m->titrating[i].site, KINDS + i});
    for (size_t i = cph_mixture_list_ions(m); i-- > 0;)
        cph_mixture_add(&fresh, m->group[i]);
    const double energy = fresh.energy;
    cph_mixture_free(&fresh);
    return energy;
}

/* The pressure's two estimators agree as well, though the macroions' charges differ. */
static void unequal_macroions_keep_their_energy(void) {
    enum { MACROIONS = 4 };
    static driven_box box;
    ion_recipe recipe = TINY;
    recipe.acid.sites = 8;
    recipe.amount = 10000;
    open_box(&box, recipe, beside_reservoir(0.1, 40000, MACROIONS, 0, 1));
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, 1, 0, CPH_MAX_BLOCKS));
    bool unequal = false;
    for (int cycle = 0; cycle < 20000; cycle++) {
        drive(&box);
        unequal |= box.m.titrating[0].charge != box.m.titrating[1].charge;
        cph_blocks_add(&blocks,
                       (double[]){cph_contact_virial(&box.m) - cph_plain_contact_virial(&box.m)});
    }
    CU_ASSERT(unequal && box.flow.accepted > 1000);
    CLOSE(box.m.energy, fresh_energy(&box.m, MACROIONS), 1e-8);
    SAMPLED(cph_pool_estimate(cph_pool_of_one(&blocks), (cph_recipe){0, CPH_COL_ONE, false}), 0, 1);
    cph_blocks_free(&blocks);
    cph_mixture_free(&box.m);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(ideal_ions_follow_the_sum_over_states),
                                 TEST(tiny_box_matches_quadrature),
                                 TEST(unequal_macroions_keep_their_energy), CU_TEST_INFO_NULL};
    return run_suite("explicit titration", tests);
}
