/* A little on top of CUnit. GSL's error handler is left on, so a library that trips it aborts. */
#ifndef SUITE_H
#define SUITE_H

#include "base/error.h"
#include "base/random.h"
#include "screening/screening.h"

#include <CUnit/Basic.h>
#include <cophase/sim.h>

#define CLOSE(got, wanted, tolerance) check_close(got, wanted, tolerance, #got, __FILE__, __LINE__)
#define RELATIVE(got, wanted, tolerance) CLOSE(got, wanted, fabs((double)(wanted)) * (tolerance))
/* Within 4 standard errors, which must themselves be below `resolution` for the test to count. */
#define SAMPLED(estimate, wanted, resolution)                                                      \
    check_sampled(estimate, wanted, resolution, #estimate, __FILE__, __LINE__)
#define SUCCEEDS(call) CU_ASSERT_FATAL((call) == CPH_OK)
#define TEST(function)                                                                             \
    { #function, function }

void check_close(double got, double wanted, double tolerance, const char *what, const char *file,
                 unsigned line);
void check_sampled(cph_estimate got, double wanted, double resolution, const char *what,
                   const char *file, unsigned line);

/* The list ends with CU_TEST_INFO_NULL. Returns the exit status. */
int run_suite(const char *name, const CU_TestInfo *tests);

/* Uniform in the logarithm. */
double between(cph_random *random, double least, double most);

/* To cph_sample_free(). */
cph_sample *sample_in_water(double radius, double valence, cph_screening_model screening);
/* To cph_screening_free(). */
cph_screening *screening_of(cph_model model);

cph_settings settings_for(cph_ensemble ensemble, cph_model model, double eta, double salt,
                          size_t particles, int64_t equilibrate, int64_t cycles);
cph_run *finished(cph_settings settings);
cph_finding finding_named(const cph_run *run, const char *name);

#endif
