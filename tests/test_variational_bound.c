/* The theory's free energy against the one that simulation gives by thermodynamic integration. */
#include "support/suite.h"

#include <gsl/gsl_integration.h>

enum { MACROIONS = 128 };

/* f_excess is the integral of (p/nkT - 1) / eta, at fixed screening. */
static cph_estimate integrated_excess(cph_model model, double eta) {
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(4);
    cph_estimate f = {0};
    for (size_t i = 0; i < rule->n; i++) {
        double at = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, eta, i, &at, &weight, rule);
        cph_settings settings = settings_for(CPH_NVT, model, at, 0, MACROIONS, 300, 3000);
        settings.seed = i;
        cph_run *const run = finished(settings);
        const cph_estimate z = cph_run_estimate(run, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
        f.mean += weight * (z.mean - 1) / at;
        f.error = hypot(f.error, weight * z.error / at);
        cph_run_free(run);
    }
    gsl_integration_glfixed_table_free(rule);
    return f;
}

static void theory_lies_above_the_simulation(void) {
    cph_random random = cph_random_stream(1, 0, 0);
    for (int i = 0; i < 4; i++) {
        cph_model model = cph_model_in_water(50, between(&random, 200, 600));
        model.kappa_a = between(&random, 1.5, 3);
        const double eta = between(&random, 0.02, 0.06);
        cph_theory *theory = NULL;
        cph_state state;
        SUCCEEDS(cph_theory_create(&model, CPH_THEORY_VARIATIONAL, &theory, NULL));
        SUCCEEDS(cph_theory_state_at_salt(theory, eta, 0, &state, NULL));
        cph_theory_free(theory);
        const cph_estimate f = integrated_excess(model, eta);
        /* A finite box is low by order 1/N, so the gap must exceed that for the test to mean
         * anything. First-order theory misses the second virial coefficient by under a quarter. */
        CU_ASSERT(state.f_excess > f.mean * (1 + 2.0 / MACROIONS) + 4 * f.error);
        CU_ASSERT(state.f_excess < 1.25 * f.mean);
    }
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(theory_lies_above_the_simulation), CU_TEST_INFO_NULL};
    return run_suite("variational bound", tests);
}
