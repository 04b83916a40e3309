/* Equilibration, precision, the verdict, and states at the edge of what is allowed. */
#include "run/run.h"
#include "samplers/suspension/gibbs.h"
#include "samplers/suspension/thermodynamics.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static cph_settings gibbs(double eta, double salt, size_t particles, int64_t equilibrate,
                          int64_t cycles) {
    return settings_for(CPH_GIBBS, cph_model_in_water(50, 500), eta, salt, particles, equilibrate,
                        cycles);
}

static void expect_judgement(const cph_run *run, const char *name, cph_judgement judgement,
                             const char *advice) {
    const cph_finding finding = finding_named(run, name);
    CU_ASSERT(finding.judgement == judgement);
    CU_ASSERT(strstr(finding.message, advice) != NULL);
}

static void steps_adapt_during_equilibration_only(void) {
    const cph_settings settings = gibbs(0.025, 200, 100, 600, 600);
    cph_run *run = NULL;
    SUCCEEDS(cph_run_create(&settings, &run, NULL));
    const cph_step *const step = run->replicas->sampler->step;
    const double initial = step[DISPLACE_LIQUID].size;
    SUCCEEDS(cph_run_advance(run, 600, NULL));
    cph_step adapted[GIBBS_MOVES];
    memcpy(adapted, step, sizeof adapted);
    SUCCEEDS(cph_run_finish(run, NULL));
    CU_ASSERT(adapted[DISPLACE_LIQUID].size != initial);
    for (size_t i = 0; i < GIBBS_MOVES; i++)
        CLOSE(step[i].size, adapted[i].size, 0);
    CLOSE(cph_run_acceptance(run, CPH_DISPLACE), step[DISPLACE_LIQUID].target, 0.1);
    cph_run_free(run);
}

static void a_sound_run_settles_and_reaches_its_precision(void) {
    cph_settings settings = gibbs(0.025, 200, 200, CPH_AUTO, 1000000);
    settings.precision = 0.00075;
    cph_run *const run = finished(settings);
    const cph_estimate eta = cph_run_estimate(run, CPH_LIQUID, CPH_ETA);
    CU_ASSERT(eta.error <= 0.00075 * eta.mean && eta.error > 0.00035 * eta.mean);
    CU_ASSERT(cph_run_phases(run) == 2);
    cph_finding finding;
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
        CU_ASSERT(finding.judgement != CPH_DOUBTFUL);
    cph_run_free(run);
}

static void a_loose_precision_still_waits_for_transfers(void) {
    cph_settings settings = gibbs(0.025, 200, 200, 800, 1000000);
    settings.precision = 0.01;
    cph_run *const run = finished(settings);
    CLOSE(finding_named(run, "enough_transfers").value, 1250, 250);
    cph_run_free(run);
}

/* The paper's moves take thousands of cycles to split the phases. */
static void automatic_equilibration_waits_out_a_slow_start(void) {
    cph_settings settings = gibbs(0.02, 100, 100, CPH_AUTO, 1);
    settings.moves = CPH_MOVES_PAPER;
    settings.replicas = 4;
    cph_run *const run = finished(settings);
    CU_ASSERT(cph_run_estimate(run, CPH_VAPOR, CPH_MACROIONS).mean < 2);
    cph_run_free(run);
}

static void a_hasty_run_is_doubted(void) {
    cph_run *const run = finished(gibbs(0.025, 200, 200, 0, 40));
    CU_ASSERT(isnan(cph_run_estimate(run, CPH_LIQUID, CPH_ETA).error));
    expect_judgement(run, "long_enough", CPH_DOUBTFUL, "--cycles");
    expect_judgement(run, "equilibrated", CPH_DOUBTFUL, "--equilibrate");
    expect_judgement(run, "enough_transfers", CPH_DOUBTFUL, "--cycles");
    cph_run_free(run);
}

static void unequal_boxes_are_noticed(void) {
    static const struct {
        cph_column column;
        double shift;
        const char *finding;
    } SHIFTS[] = {{CPH_COL_PRESSURE, 0.05, "pressures_agree"},
                  {CPH_COL_INSERTION, 3, "mu_macroion_agrees"},
                  {CPH_COL_MU_SALT, 0.005, "mu_salt_agrees"}};
    cph_run *const run = finished(gibbs(0.025, 200, 100, 2000, 4000));
    for (size_t i = 0; i < CPH_COUNT(SHIFTS); i++) {
        expect_judgement(run, SHIFTS[i].finding, CPH_SOUND, "agrees");
        run->replicas->series[CPH_LIQUID].origin[SHIFTS[i].column] += SHIFTS[i].shift;
        expect_judgement(run, SHIFTS[i].finding, CPH_DOUBTFUL, "differs");
    }
    cph_run_free(run);
}

static void one_phase_stays_one_phase(void) {
    cph_run *const run = finished(gibbs(0.03, 600, 100, 500, 8000));
    CU_ASSERT(cph_run_phases(run) == 1);
    for (cph_side box = CPH_VAPOR; box <= CPH_LIQUID; box++)
        SAMPLED(cph_run_estimate(run, box, CPH_ETA), 0.03, 0.002);
    cph_run_free(run);
}

/* So few macroions swap phases often. Averages by box would then lie between the two. */
static void averages_follow_the_phase_through_swaps(void) {
    cph_run *const run = finished(gibbs(0.028, 290, 40, 2000, 60000));
    CU_ASSERT(cph_run_phases(run) == 2);
    expect_judgement(run, "no_swaps", CPH_DOUBTFUL, "more particles");
    CU_ASSERT(cph_run_estimate(run, CPH_LIQUID, CPH_ETA).mean >
              5 * cph_run_estimate(run, CPH_VAPOR, CPH_ETA).mean);
    cph_run_free(run);
}

/* In an ideal gas every division of the volume is equally likely. */
static void a_vanishing_box_is_noticed(void) {
    cph_run *const run =
        finished(settings_for(CPH_GIBBS, cph_model_in_water(1, 0), 1e-3, 0, 10, 500, 3000));
    expect_judgement(run, "boxes_large_enough", CPH_DOUBTFUL, "shrank");
    cph_run_free(run);
}

static void a_crystal_is_noticed(void) {
    cph_settings settings = settings_for(CPH_NVT, cph_model_in_water(1, 0), 0.56, 0, 108, 200, 200);
    settings.start = CPH_START_FCC;
    cph_run *run = finished(settings);
    expect_judgement(run, "fluid", CPH_DOUBTFUL, "frozen");
    cph_run_free(run);
    settings.eta = 0.3;
    run = finished(settings);
    expect_judgement(run, "fluid", CPH_SOUND, "no sign");
    cph_run_free(run);
}

static void extreme_states_give_finite_results(void) {
    const cph_settings states[] = {
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.4, 0, 1, 10, 50),
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 1e-12, 0, 20, 10, 50),
        settings_for(CPH_NVT, cph_model_in_water(1000, 5000), 0.3, 1e6, 50, 10, 50),
        settings_for(CPH_NVT, cph_model_in_water(1, 5000), 0.1, 0, 50, 10, 50),
        settings_for(CPH_NVT, cph_model_in_water(1, 0), 0.58, 0, 200, 10, 50),
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.3, 1e-6, 2, 500, 500),
        settings_for(CPH_GIBBS, cph_model_in_water(1, 40), 0.01, 0, 20, 500, 500),
        settings_for(CPH_GIBBS, cph_model_in_water(5, 0), 0.2, 100, 9, 500, 500),
    };
    for (size_t i = 0; i < CPH_COUNT(states); i++) {
        cph_run *const run = finished(states[i]);
        const cph_side side = cph_densest_side(run->kind);
        CU_ASSERT(isfinite(cph_run_estimate(run, side, CPH_PRESSURE).mean));
        CU_ASSERT(cph_run_estimate(run, side, CPH_ETA).mean < CPH_MAX_ETA);
        CU_ASSERT(isnan(cph_run_estimate(run, side, CPH_MU_SALT).mean) == (states[i].salt == 0));
        cph_run_free(run);
    }
}

/* In the dense fluid, seeds differ by several kT. */
static void lucky_insertions_give_no_error(void) {
    for (int dense = 0; dense < 2; dense++) {
        cph_run *const run = finished(settings_for(CPH_NVT, cph_model_in_water(10, 150),
                                                   dense ? 0.16 : 0.05, 3000, 200, 300, 3000));
        const cph_estimate mu = cph_run_estimate(run, CPH_ONLY_BOX, CPH_MU_MACROION);
        CU_ASSERT(isfinite(mu.mean) && !isnan(mu.error) == !dense);
        CU_ASSERT(!isnan(cph_run_estimate(run, CPH_ONLY_BOX, CPH_MU_MACROION_BULK).error) ==
                  !dense);
        expect_judgement(run, "mu_macroion_sampled", dense ? CPH_DOUBTFUL : CPH_SOUND,
                         "mu_macroion");
        cph_run_free(run);
    }
}

/* The free volume V' shrinks by v, so the M microions gain M v^2 / 2V'^2 beyond the derivative.
 * Beyond that the bulk value is off by about 10 / N, and the theory by 1 % of its excess. */
static void bulk_mu_compares_with_theory(void) {
    const cph_model model = cph_model_in_water(50, 400);
    cph_run *const run = finished(settings_for(CPH_NVT, model, 0.3, 1e5, 256, 300, 10000));
    cph_theory *theory = NULL;
    cph_state state;
    SUCCEEDS(cph_theory_create(&model, CPH_THEORY_INTEGRAL, &theory, NULL));
    SUCCEEDS(cph_theory_state_at_salt(theory, 0.3, 1e5, &state, NULL));
    const cph_estimate bulk = cph_run_estimate(run, CPH_ONLY_BOX, CPH_MU_MACROION_BULK);
    CLOSE(bulk.mean, state.mu_macroion, 4 * bulk.error + 10.0 / 256 + 0.05);
    CLOSE(bulk.error, 0, 0.05);
    const double free_volume = 256 * CPH_SPHERE_VOLUME * 0.7 / 0.3;
    const double microions = 2e5 * CPH_MICROMOLAR * pow(50, 3) * free_volume + 256 * 400;
    const double shrinkage = CPH_SPHERE_VOLUME / free_volume + 400 / microions;
    RELATIVE(cph_run_estimate(run, CPH_ONLY_BOX, CPH_MU_MACROION).mean - bulk.mean,
             microions * shrinkage * shrinkage / 2, 0.01);
    cph_theory_free(theory);
    cph_run_free(run);
}

static void a_narrow_box_is_noticed(void) {
    cph_settings settings = settings_for(CPH_NVT, cph_model_in_water(50, 500), 1e-5, 0, 256, 0, 1);
    cph_run *run = finished(settings);
    expect_judgement(run, "box_wide_enough", CPH_DOUBTFUL, "7.0 screening lengths");
    const cph_finding finding = finding_named(run, "box_wide_enough");
    cph_run_free(run);
    settings.particles = strtoul(strstr(finding.message, "--particles") + 12, NULL, 10);
    CU_ASSERT(settings.particles < 2000);
    run = finished(settings);
    expect_judgement(run, "box_wide_enough", CPH_SOUND, "wide enough");
    cph_run_free(run);
}

/* The integral theory's g in each shell of a run's liquid. To free(). */
static double *g_by_theory(const cph_run *run, const cph_model *model) {
    double width = 0;
    const size_t shells = cph_run_shells(run, &width);
    double *const g = calloc(3 * shells, sizeof *g);
    double *const r = g + shells;
    for (size_t shell = 0; shell < shells; shell++)
        r[shell] = 2 + ((double)shell + 0.5) * width;
    cph_theory *theory = NULL;
    cph_state liquid;
    SUCCEEDS(cph_theory_create(model, CPH_THEORY_INTEGRAL, &theory, NULL));
    SUCCEEDS(cph_theory_state_at_salt(theory, cph_run_estimate(run, CPH_LIQUID, CPH_ETA).mean,
                                      cph_run_estimate(run, CPH_LIQUID, CPH_SALT).mean, &liquid,
                                      NULL));
    SUCCEEDS(
        cph_theory_structure(theory, &liquid, &(cph_structure){shells, r, r, g, r + shells}, NULL));
    cph_theory_free(theory);
    return g;
}

/* Far out, g has only the liquid's last oscillation, of 1.5 %, which the theory gives. */
static void outer_shells_of_a_gibbs_box_are_sound(void) {
    const cph_settings settings = gibbs(0.025, 200, 300, 2000, 4000);
    cph_run *const run = finished(settings);
    double *const expected = g_by_theory(run, &settings.model);
    double width = 0;
    size_t defined = 0;
    for (size_t shell = 0; shell < cph_run_shells(run, &width); shell++) {
        const cph_estimate g = cph_run_pair_distribution(run, CPH_LIQUID, shell);
        defined += isnan(g.mean) ? 0 : 1;
        if (!isnan(g.mean) && (double)shell * width > 9)
            SAMPLED(((cph_estimate){.mean = g.mean, .error = fmax(g.error, 0.005)}),
                    expected[shell], 0.02);
        const cph_estimate sparse = cph_run_pair_distribution(run, CPH_VAPOR, shell);
        CU_ASSERT(!(sparse.mean > 0 && sparse.error == 0) && !(g.mean > 0 && !(g.error > 0)));
    }
    const double half = cbrt(cph_run_estimate(run, CPH_LIQUID, CPH_VOLUME).mean) / 2;
    CLOSE(2 + (double)defined * width, 0.98 * half, 0.02 * half);
    free(expected);
    cph_run_free(run);
}

static void reserved_fields_are_refused(void) {
    cph_settings settings = gibbs(0.025, 200, 40, 0, 1);
    const size_t in_model = CPH_COUNT(settings.model.reserved);
    for (size_t i = 0; i < in_model + CPH_COUNT(settings.reserved); i++) {
        double *const field =
            i < in_model ? &settings.model.reserved[i] : &settings.reserved[i - in_model];
        cph_error error = {""};
        SUCCEEDS(cph_settings_check(&settings, NULL));
        *field = i % 2 ? NAN : 1e-320;
        CU_ASSERT(cph_settings_check(&settings, &error) == CPH_BAD_INPUT);
        CU_ASSERT(strstr(error.message, "reserved") != NULL);
        CU_ASSERT((cph_model_check(&settings.model, NULL) == CPH_BAD_INPUT) == (i < in_model));
        *field = 0;
    }
}

/* Neighboring shells are correlated, so neither a linear sum of their errors nor one in quadrature
 * would do. The scatter of 128 runs is uncertain by 6 %. */
static void a_range_of_shells_has_its_own_error(void) {
    cph_settings settings =
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.05, 180, 64, 100, 400);
    settings.replicas = 128;
    settings.shell_width = 0.125;
    cph_run *const run = finished(settings);
    cph_estimate g;
    SUCCEEDS(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, 4.3, 5.1, &g, NULL));
    RELATIVE(g.error * sqrt(128), g.scatter, 4 / sqrt(2 * 127));
    SUCCEEDS(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, 4.5, 4.625, &g, NULL));
    const cph_estimate shell = cph_run_pair_distribution(run, CPH_ONLY_BOX, 20);
    RELATIVE(g.mean, shell.mean, 1e-12);
    RELATIVE(g.error, shell.error, 1e-9);
    SUCCEEDS(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, 4.51, 4.6, &g, NULL));
    RELATIVE(g.mean, shell.mean, 1e-12);
    SUCCEEDS(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, 4, 1000, &g, NULL));
    CU_ASSERT(isnan(g.mean) != 0);
    CU_ASSERT(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, 5, 4, &g, NULL) == CPH_BAD_INPUT);
    cph_run_free(run);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(steps_adapt_during_equilibration_only),
                                 TEST(a_sound_run_settles_and_reaches_its_precision),
                                 TEST(a_loose_precision_still_waits_for_transfers),
                                 TEST(automatic_equilibration_waits_out_a_slow_start),
                                 TEST(a_hasty_run_is_doubted),
                                 TEST(unequal_boxes_are_noticed),
                                 TEST(one_phase_stays_one_phase),
                                 TEST(averages_follow_the_phase_through_swaps),
                                 TEST(a_vanishing_box_is_noticed),
                                 TEST(a_crystal_is_noticed),
                                 TEST(extreme_states_give_finite_results),
                                 TEST(lucky_insertions_give_no_error),
                                 TEST(bulk_mu_compares_with_theory),
                                 TEST(a_narrow_box_is_noticed),
                                 TEST(outer_shells_of_a_gibbs_box_are_sound),
                                 TEST(reserved_fields_are_refused),
                                 TEST(a_range_of_shells_has_its_own_error),
                                 CU_TEST_INFO_NULL};
    return run_suite("run control", tests);
}
