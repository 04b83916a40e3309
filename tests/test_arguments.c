/* What the libraries make of a caller's bad enumerations and reserved fields. */
#include "support/suite.h"

#include <string.h>

enum { UNKNOWN = 1000000 };

static cph_error error;

#define REFUSED(call, word)                                                                        \
    CU_ASSERT((error = (cph_error){""}, (call) == CPH_BAD_INPUT && strstr(error.message, word)))

static cph_theory *theory_with(cph_state *state) {
    const cph_model model = cph_model_in_water(50, 100);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&model, CPH_THEORY_INTEGRAL, &theory, NULL));
    SUCCEEDS(cph_theory_state_at_salt(theory, 0.01, 100, state, NULL));
    return theory;
}

static void expect_refusal_of(cph_theory *theory, const cph_state *state, const char *word) {
    cph_phase_kind rival = CPH_FLUID;
    cph_stability stability = CPH_STABLE;
    cph_outlook outlook;
    cph_scales scales;
    cph_crossing crossing;
    cph_surface_sample plan[CPH_SURFACE_POINTS];
    size_t count = 0;
    double k = 0;
    double height = 0;
    cph_advice *advice = NULL;
    SUCCEEDS(cph_advice_create(&advice, NULL));
    const cph_specimen specimen = {.eta = 0.01, .salt = 100};
    const cph_parts parts = {.count = 1, .state = {*state}};
    REFUSED(cph_theory_rival(theory, state, &rival, &error), word);
    REFUSED(cph_theory_stability(theory, state, &stability, &error), word);
    REFUSED(cph_theory_outlook(theory, state, &outlook, &error), word);
    REFUSED(cph_theory_structure(theory, state, &(cph_structure){0}, &error), word);
    REFUSED(cph_theory_peak(theory, state, &k, &height, &error), word);
    REFUSED(cph_theory_scales(theory, state, &scales, &error), word);
    REFUSED(cph_theory_plan_surface(theory, state, 1, plan, &count, &error), word);
    REFUSED(cph_theory_next_boundary(theory, &specimen, &parts, CPH_ALONG_ETA, &crossing, &error),
            word);
    REFUSED(cph_advise_on_state(advice, theory, state, &error), word);
    cph_advice_free(advice);
}

static void a_callers_state_is_checked(void) {
    cph_state good;
    cph_theory *const theory = theory_with(&good);
    const int phases[] = {CPH_BCC + 1, UNKNOWN, -1};
    for (size_t i = 0; i < CPH_COUNT(phases); i++) {
        cph_state state = good;
        state.phase = (cph_phase_kind)phases[i];
        expect_refusal_of(theory, &state, "unknown phase");
    }
    for (size_t i = 0; i <= CPH_COUNT(good.reserved); i++) {
        cph_state state = good;
        if (i < CPH_COUNT(good.reserved))
            state.reserved[i] = 1;
        else
            state.reserved_word = 1;
        expect_refusal_of(theory, &state, "reserved field of cph_state");
    }
    cph_theory_free(theory);
}

static void other_structs_are_checked(void) {
    cph_specimen specimen = {.eta = 0.01, .salt = 100};
    cph_parts parts = {.count = 1, .reserved = {0, 0, 0, 1}};
    cph_theory *const theory = theory_with(parts.state);
    cph_crossing crossing;
    REFUSED(cph_theory_next_boundary(theory, &specimen, &parts, CPH_ALONG_ETA, &crossing, &error),
            "cph_parts");
    specimen.reserved[3] = 1;
    REFUSED(cph_theory_parts(theory, &specimen, &parts, &error), "cph_specimen");

    cph_surface_sample run = {.eta = 0.01, .salt = 100, .reserved = {0, 0, 0, 1}};
    double number = 0;
    REFUSED(cph_theory_fit_surface(theory, &run, 1, &number, &error), "cph_surface_sample");
    run = (cph_surface_sample){.eta = 0.01, .salt = 100, .group = SIZE_MAX};
    REFUSED(cph_theory_fit_surface(theory, &run, 1, &number, &error), "group must be");
    cph_theory_free(theory);

    cph_model model = cph_model_in_water(50, 100);
    cph_cell cell;
    SUCCEEDS(cph_cell_at_salt(&model, 0.01, 100, &cell, NULL));
    cell.reserved[CPH_COUNT(cell.reserved) - 1] = 1;
    REFUSED(cph_cell_profile(&model, &cell, 1, &(double){1}, &number, &number, &error), "cph_cell");
    model.reserved_word = 1;
    REFUSED(cph_model_check_salt(&model, "salt", 100, &error), "cph_model");
}

static void enumerations_of_the_theory_are_checked(void) {
    const cph_specimen specimen = {.eta = 0.01, .salt = 100};
    cph_parts parts = {.count = 1};
    cph_theory *const theory = theory_with(parts.state);
    cph_phase_pair pair;
    cph_crossing crossing;
    size_t found = 0;
    REFUSED(cph_theory_boundary(theory, (cph_boundary)UNKNOWN, 100, &pair, &error), "boundary");
    REFUSED(cph_theory_curve(theory, (cph_boundary)UNKNOWN, 1, &pair, &found, &error), "boundary");
    REFUSED(cph_theory_next_boundary(theory, &specimen, &parts, (cph_specimen_axis)UNKNOWN,
                                     &crossing, &error),
            "axis");
    REFUSED(cph_theory_phase_at_salt(theory, (cph_phase_kind)UNKNOWN, 0.1, 1, &pair.vapor, &error),
            "phase");
    cph_theory_free(theory);

    cph_advice *advice = NULL;
    SUCCEEDS(cph_advice_create(&advice, NULL));
    cph_advise_on_stability(advice, parts.state, (cph_stability)UNKNOWN);
    CU_ASSERT(!cph_advice_has(advice, "metastable"));
    cph_advice_free(advice);
}

static void enumerations_of_a_run_are_checked(void) {
    cph_settings settings = settings_for(CPH_NVT, cph_model_in_water(5, 0), 0.1, 0, 32, 0, 2);
    cph_run *const run = finished(settings);
    cph_estimate mean;
    REFUSED(cph_run_mean_pair_distribution(run, (cph_side)UNKNOWN, 2, 3, &mean, &error), "side");
    const cph_frame *const frame = cph_run_frame(run, 0);
    const int values[] = {UNKNOWN, -1};
    for (const int *v = values; v < values + CPH_COUNT(values); v++) {
        CU_ASSERT(isnan(cph_run_estimate(run, (cph_side)*v, CPH_ETA).mean));
        CU_ASSERT(isnan(cph_run_estimate(run, CPH_ONLY_BOX, (cph_quantity)*v).mean));
        CU_ASSERT(isnan(cph_run_pair_distribution(run, (cph_side)*v, 0).mean));
        CU_ASSERT(isnan(cph_run_partial_distribution(run, CPH_MACROION, (cph_species)*v, 0).mean));
        CU_ASSERT(isnan(cph_run_acceptance(run, (cph_move)*v)));
        CU_ASSERT(isnan(cph_frame_value(frame, 0, (cph_quantity)*v)));
        CU_ASSERT(cph_frame_species(frame, 0, (cph_species)*v, NULL) == 0);
        settings.ensemble = (cph_ensemble)*v;
        REFUSED(cph_settings_check(&settings, &error), "ensemble");
        CU_ASSERT(isnan(cph_settings_size(&settings).bytes));
    }
    cph_run_free(run);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(a_callers_state_is_checked), TEST(other_structs_are_checked),
                                 TEST(enumerations_of_the_theory_are_checked),
                                 TEST(enumerations_of_a_run_are_checked), CU_TEST_INFO_NULL};
    return run_suite("arguments", tests);
}
