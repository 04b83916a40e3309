#include "support/suite.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>
#include <string.h>

enum { POINTS = 40 };

static cph_theory *theory_for(double radius, double valence) {
    const cph_model model = cph_model_in_water(radius, valence);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&model, CPH_THEORY_VARIATIONAL, &theory, NULL));
    return theory;
}

static cph_state at(cph_theory *theory, double log_eta, double fugacity) {
    cph_state state = {0};
    SUCCEEDS(cph_theory_state_at_fugacity(theory, exp(log_eta), fugacity, &state, NULL));
    return state;
}

typedef struct {
    cph_theory *theory;
    cph_state vapor;
} loop;

/* Maxwell's integrand (Pi - Pi_0) dv, in ln eta. */
static double excess_work(double log_eta, void *context) {
    const loop *const l = context;
    const cph_state s = at(l->theory, log_eta, l->vapor.fugacity);
    return (s.osmotic_pressure - l->vapor.osmotic_pressure) * 4 * M_PI / 3 / s.eta;
}

static void tie_lines_cut_equal_areas(void) {
    cph_random random = cph_random_stream(1, 0, 0);
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(96);
    for (int i = 0; i < 8; i++) {
        const double valence = between(&random, 450, 560);
        cph_theory *const theory = theory_for(50, valence);
        cph_phase_pair pair;
        SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL, between(&random, 40, 150), &pair, NULL));
        CU_ASSERT_FATAL(pair.phases == 2);
        loop l = {theory, pair.vapor};
        const gsl_function work = {excess_work, &l};
        CLOSE(gsl_integration_glfixed(&work, pair.vapor.log_eta, pair.liquid.log_eta, rule), 0,
              1e-8);
        cph_theory_free(theory);
    }
    gsl_integration_glfixed_table_free(rule);
}

static void check_point(cph_theory *theory, cph_boundary boundary, const cph_phase_pair *traced) {
    const cph_state *const vapor = &traced->vapor;
    const cph_state *const liquid = &traced->liquid;
    cph_phase_pair alone;
    SUCCEEDS(cph_theory_boundary(theory, boundary, vapor->fugacity, &alone, NULL));
    CU_ASSERT(alone.phases == 2 && vapor->log_eta < liquid->log_eta);
    CLOSE(vapor->log_eta, alone.vapor.log_eta, 1e-6 * fmax(1, -vapor->log_eta));
    CLOSE(liquid->log_eta, alone.liquid.log_eta, 1e-6);
    if (boundary == CPH_BINODAL) {
        CLOSE(liquid->mu_macroion, vapor->mu_macroion, 1e-11 * fabs(vapor->mu_macroion) + 1e-9);
        CLOSE(liquid->osmotic_pressure, vapor->osmotic_pressure, 1e-7 * liquid->eta);
    }
}

/* Continuation against its plain twin, from a barely open loop to one that reaches zero salt. */
static void curves_match_single_points(void) {
    static const double SYSTEMS[][2] = {{50, 500}, {10, 150},   {50, 420},   {1, 20},
                                        {1, 40},   {200, 3000}, {1000, 8000}};
    static cph_phase_pair pairs[POINTS];
    for (size_t s = 0; s < CPH_COUNT(SYSTEMS); s++) {
        cph_theory *const theory = theory_for(SYSTEMS[s][0], SYSTEMS[s][1]);
        for (cph_boundary boundary = CPH_BINODAL; boundary <= CPH_SPINODAL; boundary++) {
            size_t found = 0;
            SUCCEEDS(cph_theory_curve(theory, boundary, POINTS, pairs, &found, NULL));
            CU_ASSERT(found == POINTS);
            for (size_t i = 0; i < found; i += 3)
                check_point(theory, boundary, &pairs[i]);
        }
        cph_theory_free(theory);
    }
}

static void spinodals_are_extrema_of_the_pressure(void) {
    cph_theory *const theory = theory_for(50, 500);
    cph_phase_pair pair;
    SUCCEEDS(cph_theory_boundary(theory, CPH_SPINODAL, 200, &pair, NULL));
    for (int side = -1; side <= 1; side += 2) {
        const double shift = side * 1e-4;
        CU_ASSERT(at(theory, pair.vapor.log_eta + shift, 200).osmotic_pressure <
                  pair.vapor.osmotic_pressure);
        CU_ASSERT(at(theory, pair.liquid.log_eta + shift, 200).osmotic_pressure >
                  pair.liquid.osmotic_pressure);
    }
    cph_theory_free(theory);
}

static void tie_lines_vanish_at_critical_points(void) {
    cph_theory *const theory = theory_for(10, 150);
    cph_critical_points points;
    SUCCEEDS(cph_theory_critical(theory, &points, NULL));
    for (int side = -1; side <= 1; side += 2) {
        const cph_state *const point = side > 0 ? &points.upper : &points.lower;
        for (int digits = 3; digits <= 7; digits++) {
            const double distance = pow(10, -digits);
            cph_phase_pair inside;
            cph_phase_pair outside;
            SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL,
                                         point->fugacity * (1 - side * distance), &inside, NULL));
            SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL,
                                         point->fugacity * (1 + side * distance), &outside, NULL));
            CU_ASSERT(inside.phases == 2 && outside.phases == 1);
            CLOSE(inside.liquid.log_eta, point->log_eta, 4 * sqrt(distance));
            CLOSE(inside.vapor.log_eta, point->log_eta, 4 * sqrt(distance));
        }
    }
    cph_theory_free(theory);
}

static void flashes_obey_the_lever_rule(void) {
    cph_random random = cph_random_stream(2, 0, 0);
    cph_theory *const theory = theory_for(50, 500);
    for (int i = 0; i < 10; i++) {
        cph_phase_pair tie;
        cph_phase_pair found;
        SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL, between(&random, 8, 370), &tie, NULL));
        const double lever = i < 2 ? 1e-3 + 0.998 * i : cph_random_uniform(&random);
        const double eta = lever * tie.liquid.eta + (1 - lever) * tie.vapor.eta;
        const double salt = lever * tie.liquid.salt * (1 - tie.liquid.eta) +
                            (1 - lever) * tie.vapor.salt * (1 - tie.vapor.eta);
        SUCCEEDS(cph_theory_flash(theory, eta, salt / (1 - eta), &found, NULL));
        RELATIVE(found.vapor.eta, tie.vapor.eta, 1e-7);
        RELATIVE(found.liquid.eta, tie.liquid.eta, 1e-7);
        SUCCEEDS(cph_theory_flash(theory, 1.01 * tie.liquid.eta, tie.liquid.salt, &found, NULL));
        CU_ASSERT(found.phases == 1);
    }
    cph_theory_free(theory);
}

static void stable_systems_have_one_phase(void) {
    static const double SYSTEMS[][2] = {{50, 0}, {50, 100}, {1, 3}, {1000, 3000}};
    for (size_t s = 0; s < CPH_COUNT(SYSTEMS); s++) {
        cph_theory *const theory = theory_for(SYSTEMS[s][0], SYSTEMS[s][1]);
        cph_critical_points points;
        cph_phase_pair pairs[4];
        size_t found = 1;
        SUCCEEDS(cph_theory_critical(theory, &points, NULL));
        SUCCEEDS(cph_theory_curve(theory, CPH_BINODAL, 4, pairs, &found, NULL));
        SUCCEEDS(cph_theory_flash(theory, 0.02, 0, pairs, NULL));
        CU_ASSERT(!points.has_upper && !points.has_lower && found == 0 && pairs->phases == 1);
        cph_theory_free(theory);
    }
}

static void failures_say_where(void) {
    cph_theory *const theory = theory_for(1, 5000);
    cph_phase_pair pair;
    cph_state state;
    cph_error error;
    CU_ASSERT(cph_theory_boundary(theory, CPH_BINODAL, 1000, &pair, &error) == CPH_FAILED);
    CU_ASSERT(strstr(error.message, "fugacity 1000") && strstr(error.message, "close packing"));
    CU_ASSERT(cph_theory_state_at_salt(theory, NAN, 0, &state, &error) == CPH_BAD_INPUT);
    CU_ASSERT(strstr(error.message, "eta") != NULL);
    cph_theory_free(theory);
}

/* In random order, so that the last tie line is no help, and then along each isotherm. */
static void stability_follows_the_binodal_and_the_spinodal(void) {
    const cph_model model = cph_model_in_water(50, 500);
    cph_random random = cph_random_stream(9, 0, 0);
    for (cph_approximation a = CPH_THEORY_VARIATIONAL; a <= CPH_THEORY_INTEGRAL; a++) {
        cph_theory *theory = NULL;
        SUCCEEDS(cph_theory_create(&model, a, &theory, NULL));
        int seen[3] = {0};
        for (int i = 0; i < 200; i++) {
            const double fugacity = i < 100 ? between(&random, 3, 900) : 150 + 1.5 * i;
            const double eta = between(&random, i % 2 ? 1e-4 : 0.003,
                                       fmin(0.0007 * (5 + fugacity), 0.07)); /* a fluid */
            cph_phase_pair tie;
            cph_phase_pair limit;
            cph_state state;
            cph_stability stability = CPH_STABLE;
            SUCCEEDS(cph_theory_state_at_fugacity(theory, eta, fugacity, &state, NULL));
            SUCCEEDS(cph_theory_stability(theory, &state, &stability, NULL));
            SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL, fugacity, &tie, NULL));
            SUCCEEDS(cph_theory_boundary(theory, CPH_SPINODAL, fugacity, &limit, NULL));
            const bool splits = tie.phases == 2 && tie.vapor.eta < eta && eta < tie.liquid.eta;
            const bool at_once = splits && limit.vapor.eta < eta && eta < limit.liquid.eta;
            CU_ASSERT(stability == (at_once ? CPH_UNSTABLE : splits ? CPH_METASTABLE : CPH_STABLE));
            seen[stability]++;
        }
        CU_ASSERT(seen[CPH_STABLE] > 10 && seen[CPH_METASTABLE] > 10 && seen[CPH_UNSTABLE] > 10);
        cph_theory_free(theory);
    }
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(tie_lines_cut_equal_areas),
                                 TEST(curves_match_single_points),
                                 TEST(spinodals_are_extrema_of_the_pressure),
                                 TEST(tie_lines_vanish_at_critical_points),
                                 TEST(flashes_obey_the_lever_rule),
                                 TEST(stable_systems_have_one_phase),
                                 TEST(failures_say_where),
                                 TEST(stability_follows_the_binodal_and_the_spinodal),
                                 CU_TEST_INFO_NULL};
    return run_suite("phase equilibria", tests);
}
