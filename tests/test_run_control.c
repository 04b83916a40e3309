/* Equilibration, precision, the verdict, and states at the edge of what is allowed. */
#include "run/run.h"
#include "samplers/suspension/gibbs.h"
#include "samplers/suspension/thermodynamics.h"
#include "support/suite.h"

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
    settings.precision = 0.0015;
    cph_run *const run = finished(settings);
    const cph_estimate eta = cph_run_estimate(run, CPH_LIQUID, CPH_ETA);
    CU_ASSERT(eta.error <= 0.0015 * eta.mean && eta.error > 0.0007 * eta.mean);
    CU_ASSERT(cph_run_phases(run) == 2);
    cph_finding finding;
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
        CU_ASSERT(finding.judgement != CPH_DOUBTFUL);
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

int main(void) {
    const CU_TestInfo tests[] = {TEST(steps_adapt_during_equilibration_only),
                                 TEST(a_sound_run_settles_and_reaches_its_precision),
                                 TEST(automatic_equilibration_waits_out_a_slow_start),
                                 TEST(a_hasty_run_is_doubted),
                                 TEST(unequal_boxes_are_noticed),
                                 TEST(one_phase_stays_one_phase),
                                 TEST(averages_follow_the_phase_through_swaps),
                                 TEST(a_vanishing_box_is_noticed),
                                 TEST(a_crystal_is_noticed),
                                 TEST(extreme_states_give_finite_results),
                                 TEST(reserved_fields_are_refused),
                                 CU_TEST_INFO_NULL};
    return run_suite("run control", tests);
}
