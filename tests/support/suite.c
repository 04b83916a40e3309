#include "support/suite.h"

#include <stdio.h>
#include <string.h>

void check_close(double got, double wanted, double tolerance, const char *what, const char *file,
                 unsigned line) {
    char message[512];
    snprintf(message, sizeof message, "%s is %.15g, not %.15g +- %.3g", what, got, wanted,
             tolerance);
    CU_assertImplementation(fabs(got - wanted) <= tolerance, line, message, file, "", CU_FALSE);
}

void check_sampled(cph_estimate got, double wanted, double resolution, const char *what,
                   const char *file, unsigned line) {
    check_close(got.mean, wanted, 4 * got.error + 1e-12 * fabs(wanted), what, file, line);
    check_close(got.error, 0, resolution, "its error", file, line);
}

int run_suite(const char *name, const CU_TestInfo *tests) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return 1;
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (; tests->pName; tests++)
        CU_add_test(suite, tests->pName, tests->pTestFunc);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_asserts() > 0;
    CU_cleanup_registry();
    return !passed;
}

double between(cph_random *random, double least, double most) {
    return least * pow(most / least, cph_random_uniform(random));
}

cph_sample *sample_in_water(double radius, double valence, cph_screening_model screening) {
    cph_model model = cph_model_in_water(radius, valence);
    model.screening = screening;
    cph_sample *sample = NULL;
    SUCCEEDS(cph_sample_create(&model, &sample, NULL));
    return sample;
}

cph_screening *screening_of(cph_model model) {
    const cph_sample sample = cph_sample_of(&model);
    cph_screening *screening = NULL;
    SUCCEEDS(cph_screening_create(&sample, &screening, NULL));
    return screening;
}

cph_settings settings_for(cph_ensemble ensemble, cph_model model, double eta, double salt,
                          size_t particles, int64_t equilibrate, int64_t cycles) {
    cph_settings settings = cph_settings_default(ensemble, model, eta, salt);
    settings.particles = particles;
    settings.equilibrate = equilibrate;
    settings.cycles = cycles;
    return settings;
}

cph_run *finished(cph_settings settings) {
    cph_run *run = NULL;
    SUCCEEDS(cph_run_create(&settings, &run, NULL));
    CU_ASSERT(cph_run_finish(run, NULL) == CPH_OK);
    return run;
}

cph_finding finding_named(const cph_run *run, const char *name) {
    cph_finding finding = {0};
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
        if (strcmp(finding.name, name) == 0)
            return finding;
    CU_FAIL("no such finding");
    return finding;
}
