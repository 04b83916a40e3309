/* Runs made from a sample, and boxes that take their salt from a reservoir. */
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static cph_sample *sample_with_ions(cph_model model, double ion_radius) {
    cph_sample *points = NULL;
    cph_sample *sample = NULL;
    SUCCEEDS(cph_sample_create(&model, &points, NULL));
    SUCCEEDS(cph_sample_with_ion_radius(points, ion_radius, &sample, NULL));
    cph_sample_free(points);
    return sample;
}

static double mean_of(const cph_run *run, cph_quantity quantity) {
    return cph_run_estimate(run, CPH_ONLY_BOX, quantity).mean;
}

static void a_shorthand_is_its_sample(void) {
    cph_settings cases[] = {
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.05, 180, 32, 5, 20),
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 20, 5, 20),
        settings_for(CPH_PRIMITIVE, cph_model_in_water(2, 4), 0.02, 10000, 3, 5, 20),
    };
    cases[2].ion_radius = 0.2;
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        cph_sample *const sample = sample_with_ions(cases[i].model, cases[i].ion_radius);
        cph_settings overruled = cases[i];
        overruled.model = cph_model_in_water(-1, NAN);
        overruled.ion_radius = -1;
        cph_run *run = NULL;
        SUCCEEDS(cph_run_of_sample(sample, &overruled, &run, NULL));
        CU_ASSERT(cph_sample_equal(cph_run_sample(run), sample));
        cph_sample_free(sample);
        SUCCEEDS(cph_run_finish(run, NULL));
        CU_ASSERT(cph_settings_equal(cph_run_settings(run), &cases[i]));

        cases[i].ion_radius = 0.2; /* which only the primitive model heeds */
        cph_run *const twin = finished(cases[i]);
        CU_ASSERT(cph_sample_equal(cph_run_sample(twin), cph_run_sample(run)));
        CU_ASSERT(cph_settings_equal(cph_run_settings(twin), &cases[i]));
        CLOSE(mean_of(run, CPH_PRESSURE), mean_of(twin, CPH_PRESSURE), 0);
        cph_run_free(run);
        cph_run_free(twin);
    }
}

static void linear_screening_refuses_an_ion_radius(void) {
    const cph_settings settings =
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.05, 180, 32, 0, 1);
    cph_sample *const sample = sample_with_ions(settings.model, 0.2);
    cph_error error;
    cph_run *run = NULL;
    CU_ASSERT(cph_run_of_sample(sample, &settings, &run, &error) == CPH_BAD_INPUT && !run);
    CU_ASSERT(strstr(error.message, "ion-radius") != NULL);
    cph_sample_free(sample);
}

/* The first part has an ion radius in its settings, which is no part of its sample. */
static void only_parts_of_one_sample_join(void) {
    cph_settings settings = settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.05, 0, 32, 0, 1);
    settings.model.screening = CPH_NONLINEAR;
    settings.ion_radius = 0.2;
    settings.replicas = 2;
    for (int same = 0; same < 2; same++) {
        cph_sample *const sample = sample_with_ions(settings.model, same ? 0 : 0.2);
        cph_run *parts[2];
        SUCCEEDS(cph_run_create_part(&settings, 0, &parts[0], NULL));
        SUCCEEDS(cph_run_part_of_sample(sample, &settings, 1, &parts[1], NULL));
        const bool joined = cph_run_join(parts[0], parts[1], NULL) == CPH_OK;
        CU_ASSERT(joined == same);
        cph_run_free(parts[0]);
        cph_run_free(joined ? NULL : parts[1]);
        cph_sample_free(sample);
    }
}

/* The box holds 11 % less salt than its reservoir. The run knows nothing of the theory, whose
 * pair pressure is good to a few per cent, and the pairs account for about 0.2 % of the fugacity.
 */
static void a_closed_box_finds_its_reservoir_again(void) {
    cph_settings settings =
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.05, 300, 108, 200, 400);
    for (cph_salt_meaning is = CPH_SALT_FUGACITY; is <= CPH_SALT_RESERVOIR; is++) {
        settings.salt_is = is;
        cph_run *const run = finished(settings);
        CU_ASSERT(mean_of(run, CPH_SALT) < 0.95 * 300);
        RELATIVE(mean_of(run, CPH_RESERVOIR), 300, 2e-4);
        cph_run_free(run);
    }
    settings.salt = 0;
    cph_run *const run = finished(settings);
    CLOSE(mean_of(run, CPH_SALT), 0, 0);
    cph_run_free(run);
}

static void a_crystal_holds_the_salt_of_its_own_phase(void) {
    cph_settings settings =
        settings_for(CPH_EINSTEIN, cph_model_in_water(50, 500), 0.01, 1, 128, 0, 1);
    settings.start = CPH_START_BCC;
    settings.salt_is = CPH_SALT_FUGACITY;
    cph_theory *theory = NULL;
    cph_state state;
    SUCCEEDS(cph_theory_create(&settings.model, CPH_THEORY_INTEGRAL, &theory, NULL));
    SUCCEEDS(cph_theory_phase_at_fugacity(theory, CPH_BCC, 0.01, 1, &state, NULL));
    cph_run *const run = finished(settings);
    CLOSE(mean_of(run, CPH_SALT), state.salt, 0);
    cph_run_free(run);
    cph_theory_free(theory);
}

/* Half of the run is made after a checkpoint. */
static cph_run *resumed(const cph_sample *sample, const cph_settings *settings) {
    cph_run *run = NULL;
    void *bytes = NULL;
    size_t size = 0;
    SUCCEEDS(cph_run_of_sample(sample, settings, &run, NULL));
    SUCCEEDS(cph_run_advance(run, settings->equilibrate + settings->cycles / 2, NULL));
    SUCCEEDS(cph_run_save(run, NULL, &bytes, &size, NULL));
    cph_run_free(run);
    SUCCEEDS(cph_run_load(bytes, size, &run, NULL, NULL));
    free(bytes);
    SUCCEEDS(cph_run_finish(run, NULL));
    return run;
}

/* An open box has exactly the theory's pair potential. Its pressure differs by the closure's error
 * and the box's size, each of which is under 1 % of the osmotic pressure here. */
static void a_nonlinear_box_is_open_to_its_reservoir(void) {
    cph_model model = cph_model_in_water(50, 500);
    model.screening = CPH_NONLINEAR;
    cph_sample *const sample = sample_with_ions(model, 0.2);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_of_sample(sample, CPH_THEORY_INTEGRAL, &theory, NULL));
    for (int crystal = 0; crystal < 2; crystal++) {
        cph_settings settings = crystal ? settings_for(CPH_EINSTEIN, model, 0.01, 1, 128, 2, 4)
                                        : settings_for(CPH_NVT, model, 0.03, 100, 200, 200, 600);
        settings.start = crystal ? CPH_START_BCC : CPH_START_RANDOM;
        settings.salt_is = CPH_SALT_FUGACITY;
        cph_state state;
        SUCCEEDS(cph_theory_phase_at_fugacity(theory, crystal ? CPH_BCC : CPH_FLUID, settings.eta,
                                              settings.salt, &state, NULL));
        cph_run *const run = resumed(sample, &settings);
        cph_run *unbroken = NULL;
        SUCCEEDS(cph_run_of_sample(sample, &settings, &unbroken, NULL));
        SUCCEEDS(cph_run_finish(unbroken, NULL));
        CLOSE(mean_of(run, CPH_SALT), mean_of(unbroken, CPH_SALT), 0);
        RELATIVE(mean_of(run, CPH_KAPPA_A), state.kappa_a, 1e-9);
        RELATIVE(mean_of(run, CPH_PAIR_VALENCE), state.pair_valence, 1e-9);
        RELATIVE(mean_of(run, CPH_SALT), state.salt, 1e-4);
        if (!crystal) {
            RELATIVE(mean_of(run, CPH_OSMOTIC_PRESSURE), state.osmotic_pressure, 0.02);
            CLOSE(mean_of(run, CPH_PAIR_PRESSURE), state.pair_pressure,
                  0.02 * state.osmotic_pressure);
            RELATIVE(mean_of(run, CPH_RESERVOIR), state.reservoir, 1e-12);
        }
        cph_run_free(unbroken);
        cph_run_free(run);
    }
    cph_theory_free(theory);
    cph_sample_free(sample);
}

static void two_linear_boxes_have_no_reservoir(void) {
    cph_settings settings =
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 20, 0, 1);
    settings.salt_is = CPH_SALT_RESERVOIR;
    cph_error error;
    CU_ASSERT(cph_settings_check(&settings, &error) == CPH_BAD_INPUT);
    CU_ASSERT(strstr(error.message, "nonlinear") != NULL);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(a_shorthand_is_its_sample),
                                 TEST(linear_screening_refuses_an_ion_radius),
                                 TEST(only_parts_of_one_sample_join),
                                 TEST(a_closed_box_finds_its_reservoir_again),
                                 TEST(a_crystal_holds_the_salt_of_its_own_phase),
                                 TEST(a_nonlinear_box_is_open_to_its_reservoir),
                                 TEST(two_linear_boxes_have_no_reservoir),
                                 CU_TEST_INFO_NULL};
    return run_suite("runs of a sample", tests);
}
