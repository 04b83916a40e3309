/* Runs of the primitive model with real ions: their checkpoints, their reservoirs, their verdicts,
 * and what is refused. */
#include "support/real_ions.h"

#include <stdlib.h>
#include <string.h>

static const ion_recipe AMPHOTERIC = {
    2,       .ion_radius = 0.2, .background = "CaCl2", .amount = 2000,
    .ph = 6, .co2 = 420,        .acid = {20, 5},       .base = {5, 7}};

static cph_estimate of_box(const cph_run *run, cph_quantity quantity) {
    return cph_run_estimate(run, CPH_ONLY_BOX, quantity);
}

static cph_run *reloaded(const cph_run *run) {
    void *bytes = NULL;
    size_t size = 0;
    cph_run *loaded = NULL;
    SUCCEEDS(cph_run_save(run, NULL, &bytes, &size, NULL));
    SUCCEEDS(cph_run_load(bytes, size, &loaded, NULL, NULL));
    free(bytes);
    return loaded;
}

static bool have_one_checkpoint(const cph_run *a, const cph_run *b) {
    void *bytes[2] = {NULL, NULL};
    size_t size[2] = {0, 0};
    SUCCEEDS(cph_run_save(a, NULL, &bytes[0], &size[0], NULL));
    SUCCEEDS(cph_run_save(b, NULL, &bytes[1], &size[1], NULL));
    const bool same = size[0] == size[1] && memcmp(bytes[0], bytes[1], size[0]) == 0;
    free(bytes[0]);
    free(bytes[1]);
    return same;
}

/* It is saved and loaded every few cycles, from the start on. */
static void check_resumes_exactly(ion_recipe recipe, cph_settings settings) {
    cph_sample *const sample = sample_from(recipe);
    cph_run *unbroken = NULL;
    SUCCEEDS(cph_run_of_sample(sample, &settings, &unbroken, NULL));
    cph_run *broken = reloaded(unbroken);
    SUCCEEDS(cph_run_finish(unbroken, NULL));
    CU_ASSERT(!have_one_checkpoint(unbroken, broken));
    while (!cph_run_progress(broken).done) {
        SUCCEEDS(cph_run_advance(broken, 7, NULL));
        cph_run *const next = reloaded(broken);
        cph_run_free(broken);
        broken = next;
    }
    CU_ASSERT(have_one_checkpoint(unbroken, broken));
    CLOSE(ion_named(broken, "Ca").held.mean, ion_named(unbroken, "Ca").held.mean, 0);
    CLOSE(of_box(broken, CPH_CHARGE).mean, of_box(unbroken, CPH_CHARGE).mean, 0);
    cph_run_free(broken);
    cph_run_free(unbroken);
    cph_sample_free(sample);
}

static void checkpoints_resume_exactly(void) {
    check_resumes_exactly(AMPHOTERIC, beside_reservoir(0.05, 10000, 4, 20, 40));
    cph_settings closed = beside_reservoir(0.05, 5000, 4, 10, 20);
    closed.salt_is = CPH_SALT_HELD;
    closed.replicas = 2;
    check_resumes_exactly((ion_recipe){2, 8, .ion_radius = 0.2, .electrolyte = "CaSO4"}, closed);
}

/* Carbonate is 0.0004 uM at pH 6, so no box ever holds any. */
static void a_trace_breaks_nothing(void) {
    cph_sample *const sample = sample_from(AMPHOTERIC);
    cph_run *const run = finished_with(sample, beside_reservoir(0.05, 10000, 4, 50, 2400));
    CU_ASSERT(isnan(ion_named(run, "CO3").held.mean) && ion_named(run, "CO3").activity.mean > 0);
    CU_ASSERT(finding_named(run, "salt_exchanged").judgement == CPH_SOUND);
    CU_ASSERT(strstr(finding_named(run, "salt_exchanged").message, "CO3") != NULL);
    CU_ASSERT(finding_named(run, "charge_fluctuated").judgement == CPH_SOUND);
    CU_ASSERT(cph_run_acceptance(run, CPH_TITRATE) > 0.1);
    double charge = of_box(run, CPH_CHARGE).mean / (CPH_SPHERE_VOLUME * 8 * 19 * CPH_MICROMOLAR);
    cph_ion_estimate ion;
    for (size_t i = 0; cph_run_ion(run, CPH_ONLY_BOX, i, &ion); i++)
        charge += isnan(ion.held.mean) ? 0 : ion.valence * ion.held.mean;
    CLOSE(charge, 0, 1e-6);
    /* The reservoir's own box counts its ions, and insertions alone set their activities. */
    cph_estimate calcium = ion_named(run, "Ca").reservoir;
    calcium.error = hypot(calcium.error, 0.003 * 2000);
    SAMPLED(calcium, 2000, 25);
    SAMPLED(of_box(run, CPH_RESERVOIR), 10000, 50);
    cph_run_free(run);
    cph_sample_free(sample);
}

static void a_short_run_is_doubted(void) {
    cph_sample *const sample = sample_from(AMPHOTERIC);
    cph_run *const run = finished_with(sample, beside_reservoir(0.05, 10000, 4, 5, 10));
    CU_ASSERT(finding_named(run, "salt_exchanged").judgement == CPH_DOUBTFUL);
    CU_ASSERT(finding_named(run, "charge_fluctuated").judgement == CPH_DOUBTFUL);
    cph_run_free(run);
    cph_sample_free(sample);
}

/* Each ion's own coefficient tends to exp(-z^2 kappa lambda_B / 2) at zero mean potential. The
 * law's relative error is of the order of z^2 kappa lambda_B, which is 0.07 for Ca. */
static void single_ions_follow_the_limiting_law(void) {
    const double salt = 20;
    cph_sample *const sample =
        sample_from((ion_recipe){10, .ion_radius = 0.2, .electrolyte = "CaCl2"});
    cph_run *const run = finished_with(sample, beside_reservoir(0.2, salt, 1, 0, 1));
    const double bjerrum = cph_sample_model(sample).bjerrum;
    const double law = bjerrum * sqrt(4 * CPH_PI * bjerrum * 6 * salt * CPH_MICROMOLAR) / 2;
    CLOSE(log(salt / ion_named(run, "Ca").activity.mean), 4 * law, 0.07 * 4 * law);
    CLOSE(log(2 * salt / ion_named(run, "Cl").activity.mean), law, 0.07 * law);
    cph_run_free(run);
    cph_sample_free(sample);
}

/* In one z:z salt the chain is the very same. */
static void positive_macroions_are_a_mirror_image(void) {
    cph_run *run[2];
    for (int positive = 0; positive < 2; positive++) {
        cph_sample *const sample = sample_from(
            (ion_recipe){2, positive ? 9 : -9, .ion_radius = 0.2, .electrolyte = "NaCl"});
        cph_settings settings = beside_reservoir(0.05, 10000, 3, 10, 30);
        settings.salt_is = CPH_SALT_FUGACITY;
        run[positive] = finished_with(sample, settings);
        cph_sample_free(sample);
    }
    CLOSE(of_box(run[1], CPH_OSMOTIC_PRESSURE).mean, of_box(run[0], CPH_OSMOTIC_PRESSURE).mean, 0);
    CLOSE(ion_named(run[1], "Cl").held.mean, ion_named(run[0], "Na").held.mean, 0);
    CU_ASSERT(ion_named(run[1], "Cl").held.mean > ion_named(run[1], "Na").held.mean);
    CLOSE(of_box(run[1], CPH_CHARGE).mean, 9, 0);
    CLOSE(of_box(run[0], CPH_CHARGE).mean, -9, 0);
    cph_run_free(run[0]);
    cph_run_free(run[1]);
}

static void a_closed_box_holds_what_was_stated(void) {
    cph_sample *const sample =
        sample_from((ion_recipe){2, -10, .ion_radius = 0.2, .electrolyte = "CaCl2"});
    const double one_ion = 1 / (4 * CPH_SPHERE_VOLUME * 8 * 19 * CPH_MICROMOLAR);
    cph_settings settings = beside_reservoir(0.05, 6 * one_ion, 4, 0, 2);
    settings.salt_is = CPH_SALT_HELD;
    cph_run *const run = finished_with(sample, settings);
    static const size_t COUNTS[] = {4, 6, 12, 40, 0};
    for (size_t s = 0; s < CPH_COUNT(COUNTS); s++)
        CU_ASSERT(cph_frame_species(cph_run_frame(run, 0), 0, (cph_species)s, NULL) == COUNTS[s]);
    CU_ASSERT_STRING_EQUAL(cph_run_species_name(run, CPH_COION + 1), "Na");
    CU_ASSERT(cph_run_species_name(run, CPH_COION + 2) == NULL);
    RELATIVE(ion_named(run, "Na").held.mean, 40 * one_ion, 1e-12);
    RELATIVE(of_box(run, CPH_SALT).mean, 6 * one_ion, 1e-12);
    CU_ASSERT(isnan(ion_named(run, "Na").reservoir.mean));
    cph_run_free(run);
    cph_sample_free(sample);
}

static void check_refused(ion_recipe recipe, cph_salt_meaning salt_is, double salt,
                          const char *reason) {
    cph_sample *const sample = sample_from(recipe);
    cph_settings settings = beside_reservoir(0.05, salt, 3, 0, 1);
    settings.salt_is = salt_is;
    cph_error error = {0};
    CU_ASSERT(cph_sample_check_settings(sample, &settings, &error) == CPH_BAD_INPUT);
    CU_ASSERT(strstr(error.message, reason) != NULL);
    cph_sample_free(sample);
}

static void nonsense_is_refused(void) {
    const ion_recipe calcium = {2, -9, .ion_radius = 0.2, .electrolyte = "CaCl2"};
    check_refused(AMPHOTERIC, CPH_SALT_HELD, 10000, "closed box");
    check_refused(calcium, CPH_SALT_FUGACITY, 10000, "give reservoir");
    check_refused(calcium, CPH_SALT_RESERVOIR, 0, "no ions");
    check_refused(calcium, CPH_SALT_HELD, 10, "Ca is less than one ion");
    check_refused((ion_recipe){2, -9, .ion_radius = 0.2, .electrolyte = "MgSO4"},
                  CPH_SALT_RESERVOIR, 1000, "valence 10");
    check_refused((ion_recipe){2, -9, .ion_radius = 0.2, .electrolyte = "La2(SO4)3"},
                  CPH_SALT_RESERVOIR, 1000, "pair up");
    check_refused((ion_recipe){2, -9, .ph = 4}, CPH_SALT_RESERVOIR, 0, "ion-radius");
    check_refused((ion_recipe){2, .ion_radius = 0.2, .ph = 4, .acid = {2.5, 4}}, CPH_SALT_RESERVOIR,
                  1000, "whole number of sites");
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(checkpoints_resume_exactly),
                                 TEST(a_trace_breaks_nothing),
                                 TEST(a_short_run_is_doubted),
                                 TEST(single_ions_follow_the_limiting_law),
                                 TEST(positive_macroions_are_a_mirror_image),
                                 TEST(a_closed_box_holds_what_was_stated),
                                 TEST(nonsense_is_refused),
                                 CU_TEST_INFO_NULL};
    return run_suite("explicit mixtures", tests);
}
