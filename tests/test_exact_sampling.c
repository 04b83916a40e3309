/* The Markov chains against distributions that are known exactly. */
#include "measure/blocks.h"
#include "support/oracle.h"
#include "support/suite.h"

#include <gsl/gsl_integration.h>

enum { ONE_EACH, VOLUME_SQUARED, VOLUME_WITH_NUMBER, SALT_WITH_NUMBER, SALT_IMBALANCE, MOMENTS };

/* From box 1's shares of the macroions, the volume and the salt. */
static void moments_of(double number, double volume, double salt, double *out) {
    out[ONE_EACH] = number == 0.5;
    out[VOLUME_SQUARED] = (volume - 0.5) * (volume - 0.5);
    out[VOLUME_WITH_NUMBER] = (volume - 0.5) * (number - 0.5);
    out[SALT_WITH_NUMBER] = (salt - volume) * (number - volume);
    out[SALT_IMBALANCE] = (salt - volume) * (salt - volume);
}

static plain_box total_of(const cph_settings *s) {
    const double volume = (double)s->particles * 4 * M_PI / 3 / s->eta;
    const double salt = s->salt * 6.02214076e-7 * pow(s->model.radius, 3) * (1 - s->eta) * volume;
    return (plain_box){s->model, (double)s->particles, salt, volume};
}

/* ln of one box's factor in the paper's Eq. 13, with the positions integrated out. Boxes too small
 * for the formulas carry no weight at the states tested. */
static double log_weight(const plain_box *b) {
    if (b->macroions > 0 && b->volume < 64)
        return -HUGE_VAL;
    const double positions = b->macroions == 2 ? plain_pair_weight(b) / 2 : 1;
    return b->macroions * log(b->volume) + log(positions) - (double)plain_volume_energy(b) -
           plain_tail(b, plain_cutoff(b));
}

static void integrate_two_macroions(const plain_box *total, double *exact) {
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(100);
    const double offset = (double)plain_volume_energy(total);
    double sum = 0;
    for (size_t node = 0; node < 3 * rule->n * (total->salt > 0 ? rule->n : 1); node++) {
        double volume = 0;
        double volume_weight = 0;
        gsl_integration_glfixed_point(0, 1, node / 3 % rule->n, &volume, &volume_weight, rule);
        double salt = volume;
        double salt_weight = 1;
        if (total->salt > 0)
            gsl_integration_glfixed_point(0, 1, node / 3 / rule->n, &salt, &salt_weight, rule);
        const double n = (double)(node % 3);
        const plain_box first = {total->model, n, salt * total->salt, volume * total->volume};
        const plain_box second = {total->model, 2 - n, total->salt - first.salt,
                                  total->volume - first.volume};
        const double weight =
            volume_weight * salt_weight * exp(log_weight(&first) + log_weight(&second) + offset);
        double values[MOMENTS];
        moments_of(n / 2, volume, salt, values);
        for (size_t m = 0; m < MOMENTS; m++)
            exact[m] += weight * values[m];
        sum += weight;
    }
    for (size_t m = 0; m < MOMENTS; m++)
        exact[m] /= sum;
    gsl_integration_glfixed_table_free(rule);
}

typedef struct {
    plain_box total;
    cph_blocks series;
} recorder;

static void record(void *context, size_t replica, int64_t cycle, bool sampling,
                   const cph_frame *frame) {
    (void)replica;
    (void)cycle;
    recorder *const r = context;
    const double volume = cph_frame_value(frame, 0, CPH_VOLUME);
    const double salt = cph_frame_value(frame, 0, CPH_SALT) * 6.02214076e-7 *
                        pow(r->total.model.radius, 3) * volume *
                        (1 - cph_frame_value(frame, 0, CPH_ETA));
    double values[MOMENTS];
    moments_of(cph_frame_value(frame, 0, CPH_MACROIONS) / r->total.macroions,
               volume / r->total.volume,
               r->total.salt > 0 ? salt / r->total.salt : volume / r->total.volume, values);
    if (sampling)
        cph_blocks_add(&r->series, values);
}

/* Both sets of moves must resolve each moment to 5 %. The paper's cycle is far shorter here. */
static void expect_moments(cph_settings settings, const double *exact) {
    for (cph_moves moves = CPH_MOVES_COUPLED; moves <= CPH_MOVES_PAPER; moves++) {
        settings.moves = moves;
        settings.cycles = moves == CPH_MOVES_PAPER ? 1000000 : 80000;
        settings.shell_width = 1000;
        recorder r = {total_of(&settings), {0}};
        cph_run *run = NULL;
        CU_ASSERT_FATAL(cph_blocks_init(&r.series, MOMENTS, 0, CPH_MAX_BLOCKS));
        SUCCEEDS(cph_run_create(&settings, &run, NULL));
        cph_run_observe(run, record, &r);
        SUCCEEDS(cph_run_finish(run, NULL));
        for (size_t m = 0; m < MOMENTS; m++)
            SAMPLED(cph_pool_estimate(cph_pool_of_one(&r.series), (cph_recipe){m, MOMENTS, false}),
                    exact[m], 0.05 * fabs(exact[m]));
        cph_blocks_free(&r.series);
        cph_run_free(run);
    }
}

static void expect_two_macroions(cph_model model, double eta, double salt) {
    const cph_settings settings = settings_for(CPH_GIBBS, model, eta, salt, 2, 5000, 1);
    const plain_box total = total_of(&settings);
    double exact[MOMENTS] = {0};
    integrate_two_macroions(&total, exact);
    expect_moments(settings, exact);
}

static void two_macroions_with_salt(void) {
    expect_two_macroions(cph_model_in_water(10, 10), 0.002, 5);
}

static void two_macroions_without_salt(void) {
    expect_two_macroions(cph_model_in_water(1, 4), 0.004, 0);
}

/* The number in a box is uniform, and its volume then follows a beta distribution. */
static void ideal_gas(void) {
    const double n = 4;
    const double exact[MOMENTS] = {1 / (n + 1), 1.0 / 12, 1.0 / 12, 0, 0};
    expect_moments(settings_for(CPH_GIBBS, cph_model_in_water(1, 0), 1e-9, 0, (size_t)n, 5000, 1),
                   exact);
}

static double log_partition_function(plain_box b, double stretch) {
    b.volume *= stretch;
    return log_weight(&b);
}

/* Two macroions sample the second virial coefficient alone, with its contact term. */
static void expect_second_virial(cph_model model, double salt) {
    cph_settings settings = settings_for(CPH_NVT, model, 0.03, salt, 2, 1000, 400000);
    const plain_box two = total_of(&settings);
    const double h = 1e-5;
    const double pressure =
        (log_partition_function(two, 1 + h) - log_partition_function(two, 1 - h)) /
        (2 * h * two.volume);
    cph_run *run = finished(settings);
    SAMPLED(cph_run_estimate(run, CPH_ONLY_BOX, CPH_PRESSURE), pressure, 3e-3 * 2 / two.volume);
    const cph_estimate g = cph_run_pair_distribution(run, CPH_ONLY_BOX, 5);
    const double r = 2.55;
    /* The middle of a shell stands for its mean to 1e-3 here. */
    CLOSE(g.mean, exp(-plain_potential(&two, r)) / plain_pair_weight(&two) / 2,
          4 * g.error + 1e-3 * g.mean);
    cph_run_free(run);

    plain_box one = two;
    one.macroions = 1;
    settings = settings_for(CPH_NVT, model, 0.015, salt * 0.97 / 0.985, 1, 0, 50000);
    run = finished(settings);
    SAMPLED(cph_run_estimate(run, CPH_ONLY_BOX, CPH_MU_MACROION),
            log_weight(&one) - log_weight(&two) - 3 * log(model.radius), 2e-3);
    cph_run_free(run);
}

static void second_virial_coefficient(void) {
    cph_model fixed = cph_model_in_water(10, 12);
    fixed.kappa_a = 1.2;
    expect_second_virial(cph_model_in_water(10, 0), 0);
    expect_second_virial(cph_model_in_water(10, 12), 300);
    expect_second_virial(fixed, 0);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(two_macroions_with_salt), TEST(two_macroions_without_salt),
                                 TEST(ideal_gas), TEST(second_virial_coefficient),
                                 CU_TEST_INFO_NULL};
    return run_suite("exact sampling", tests);
}
