/* The exchange of salt in the primitive model, against what is known exactly. */
#include "measure/blocks.h"
#include "run/run.h"
#include "samplers/primitive/exchange.h"
#include "samplers/primitive/moves.h"
#include "samplers/primitive/salt.h"
#include "samplers/primitive/start.h"
#include "support/suite.h"

#include <gsl/gsl_qrng.h>
#include <gsl/gsl_sf_bessel.h>
#include <string.h>

static cph_estimate of_box(const cph_run *run, cph_quantity quantity) {
    return cph_run_estimate(run, CPH_ONLY_BOX, quantity);
}

/* Ideal ions in a free volume F weigh (z F)^(2n + Z) / [n! (n + Z)!], which sums to I_Z(2 z F). */
static void ideal_ions_follow_bessel_functions(void) {
    cph_model model = cph_model_in_water(100, 4);
    model.bjerrum = 1e-3;
    cph_settings settings = settings_for(CPH_PRIMITIVE, model, 0.05, 0.08, 1, 50, 3000);
    settings.salt_is = CPH_SALT_FUGACITY;
    settings.ion_radius = 0.01;
    const double z = settings.salt * cph_system_of(&model).micromolar;
    const double free_volume = CPH_SPHERE_VOLUME * (1 / settings.eta - 1);
    const double x = 2 * z * free_volume;
    const double pairs = x / 2 * gsl_sf_bessel_In(5, x) / gsl_sf_bessel_In(4, x);
    const double pressure = settings.eta / CPH_SPHERE_VOLUME + (2 * pairs + 4) / free_volume;
    const double reservoir = z * gsl_sf_bessel_I1_scaled(500) / gsl_sf_bessel_I0_scaled(500);

    cph_run *const run = finished(settings);
    SAMPLED(of_box(run, CPH_SALT), settings.salt * pairs / (z * free_volume), 0.002);
    SAMPLED(of_box(run, CPH_OSMOTIC_PRESSURE), pressure - 2 * reservoir, 0.001);
    SAMPLED(of_box(run, CPH_RESERVOIR), settings.salt * reservoir / z, 1e-5);
    SAMPLED(of_box(run, CPH_MU_SALT), cph_dilute_mu_salt(settings.salt), 0.05);
    cph_run_free(run);
}

static cph_settings tiny_box(void) {
    cph_settings settings =
        settings_for(CPH_PRIMITIVE, cph_model_in_water(0.5, 1), 0.05, 0, 1, 0, 1);
    settings.ion_radius = 0.2;
    return settings;
}

static void open_tiny_box(cph_mixture *m) {
    const cph_settings settings = tiny_box();
    const cph_sample sample = cph_sample_in(&settings);
    cph_composition c = cph_composition_of(&sample, &settings);
    c.species[CPH_COUNTERION].exchanged = c.species[CPH_COION].exchanged = true;
    CU_ASSERT_FATAL(cph_mixture_init(m, &c, cph_ewald_for(&c, 1e-4), &cph_portable_kernel, false));
}

/* The mean of exp(-U) over all places of a counterion and so many pairs, around one macroion. */
static double integrate_tiny_box(size_t pairs) {
    enum { POINTS = 1 << 16 };
    static const uint32_t SPECIES[] = {CPH_COUNTERION, CPH_COUNTERION, CPH_COION};
    cph_mixture m;
    open_tiny_box(&m);
    cph_mixture_reserve(&m, CPH_COUNTERION, 1 + pairs);
    cph_mixture_reserve(&m, CPH_COION, pairs);
    gsl_qrng *const sobol = gsl_qrng_alloc(gsl_qrng_sobol, 9);
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
        double u[9];
        gsl_qrng_get(sobol, u);
        m.energy = 0;
        memset(m.ewald.reciprocal.amplitude, 0, m.ewald.reciprocal.count * sizeof(double));
        for (size_t s = 0; s < m.composition.kinds; s++)
            cph_grid_fill(&m.grid[s], 0, 1, m.grid[s].origin);
        cph_mixture_add(&m, (cph_particle){{0, 0, 0}, CPH_MACROION});
        for (size_t i = 0; i < 1 + 2 * pairs && i < CPH_COUNT(SPECIES); i++) {
            const cph_vector at = {u[3 * i], u[3 * i + 1], u[3 * i + 2]};
            cph_mixture_add(&m, (cph_particle){cph_offset_of(at, 1), SPECIES[i]});
        }
        sum += exp(-m.energy);
    }
    gsl_qrng_free(sobol);
    cph_mixture_free(&m);
    return sum / POINTS;
}

/* The odds for one pair against none are (z V)^2 / 2 times the ratio of those means. */
static void tiny_box_matches_quadrature(void) {
    enum { ONE_PAIR, NO_PAIR, SURPLUS, COLUMNS };
    const double fugacity = 0.008;
    const cph_settings settings = tiny_box();
    cph_random random = cph_random_stream(1, 0, 0);
    cph_mixture m;
    cph_blocks blocks;
    open_tiny_box(&m);
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, COLUMNS, 0, CPH_MAX_BLOCKS));
    const cph_sample sample = cph_sample_in(&settings);
    SUCCEEDS(cph_start_suspension(&m, &sample, &settings, 0, &random, NULL));
    cph_step step = {.size = 1};
    const double activity[] = {0, fugacity, fugacity};
    cph_reactions one_pair;
    cph_list_neutral_sets(&m.composition, &one_pair);
    for (int cycle = 0; cycle < 100000; cycle++) {
        cph_exchange(&m, &one_pair, (cph_ion_source){activity, NULL}, 3, &step, &random);
        cph_displace_microions(&m, 1, &step, &random);
        const size_t pairs = m.grid[CPH_COION].count;
        cph_blocks_add(&blocks, (double[]){pairs == 1, pairs == 0,
                                           cph_salt_surplus(&m, activity, 3, &random)});
    }
    const cph_pool pool = cph_pool_of_one(&blocks);
    const double odds = pow(fugacity * cph_volume_of(&m.composition), 2) / 2 *
                        integrate_tiny_box(1) / integrate_tiny_box(0);
    SAMPLED(cph_pool_estimate(pool, (cph_recipe){ONE_PAIR, NO_PAIR, false}), odds, 0.012 * odds);
    SAMPLED(cph_pool_estimate(pool, (cph_recipe){SURPLUS, CPH_COL_ONE, false}), 0, 3e-5);
    CU_ASSERT(cph_blocks_spread(&blocks, SURPLUS) > 0);
    cph_blocks_free(&blocks);
    cph_mixture_free(&m);
}

enum { HELD = 3 };
enum { HAS_ONE_MORE, HAS_HELD, PRESSURE_IF_HELD, SORTED };

static void sort_by_pairs(void *blocks, size_t replica, int64_t cycle, bool sampling,
                          const cph_frame *frame) {
    (void)replica, (void)cycle;
    const size_t pairs = cph_frame_species(frame, 0, CPH_COION, NULL);
    if (sampling)
        cph_blocks_add(blocks,
                       (double[]){pairs == HELD + 1, pairs == HELD,
                                  (pairs == HELD) * cph_frame_value(frame, 0, CPH_PRESSURE)});
}

/* While an open box holds n pairs it is a closed one, and its odds for one more are
 * exp(mu_salt of the reservoir - mu_salt of the closed box). */
static void the_two_ensembles_agree(void) {
    cph_settings open =
        settings_for(CPH_PRIMITIVE, cph_model_in_water(1, 3), 0.05, 40000, 2, 100, 3000);
    open.ion_radius = 0.2;
    cph_settings closed = open;
    open.salt_is = CPH_SALT_FUGACITY;
    closed.salt = HELD / (2 * CPH_SPHERE_VOLUME * (1 / open.eta - 1) * CPH_MICROMOLAR);
    closed.cycles = 10000;
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, SORTED, 0, CPH_MAX_BLOCKS));
    cph_run *run = NULL;
    SUCCEEDS(cph_run_create(&open, &run, NULL));
    cph_run_observe(run, sort_by_pairs, &blocks);
    SUCCEEDS(cph_run_finish(run, NULL));
    CU_ASSERT(finding_named(run, "salt_exchanged").judgement == CPH_SOUND);
    CU_ASSERT(finding_named(run, "macroions_moved").judgement == CPH_SOUND);
    cph_run_free(run);

    run = finished(closed);
    const cph_pool pool = cph_pool_of_one(&blocks);
    cph_estimate odds = cph_pool_estimate(pool, (cph_recipe){HAS_ONE_MORE, HAS_HELD, true});
    cph_estimate pressure =
        cph_pool_estimate(pool, (cph_recipe){PRESSURE_IF_HELD, HAS_HELD, false});
    odds.error = hypot(odds.error, of_box(run, CPH_MU_SALT).error);
    pressure.error = hypot(pressure.error, of_box(run, CPH_PRESSURE).error);
    SAMPLED(odds, cph_dilute_mu_salt(open.salt) - of_box(run, CPH_MU_SALT).mean, 0.1);
    SAMPLED(pressure, of_box(run, CPH_PRESSURE).mean, 0.02 * pressure.mean);
    cph_run_free(run);
    cph_blocks_free(&blocks);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(ideal_ions_follow_bessel_functions),
                                 TEST(tiny_box_matches_quadrature), TEST(the_two_ensembles_agree),
                                 CU_TEST_INFO_NULL};
    return run_suite("reservoir", tests);
}
