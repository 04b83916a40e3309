/* What a C caller is told about a result, through the public headers alone. */
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static cph_advice *no_advice(void) {
    cph_advice *advice = NULL;
    SUCCEEDS(cph_advice_create(&advice, NULL));
    return advice;
}

/* Checks the names of all the warnings, as "a b ", and a part of the last message. Frees them. */
static void check_advice(cph_advice *advice, const char *names, const char *words) {
    char found[256] = "";
    cph_warning warning = {0};
    for (size_t i = 0; cph_advice_warning(advice, i, &warning); i++) {
        CU_ASSERT(cph_advice_has(advice, warning.name));
        CU_ASSERT(strlen(warning.message) + 1 < sizeof warning.message);
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s ", warning.name);
    }
    const bool as_expected = strcmp(found, names) == 0 && strstr(warning.message, words);
    if (!as_expected)
        printf("wanted '%s' with '%s', found '%s' with '%s'\n", names, words, found,
               warning.message);
    CU_ASSERT(as_expected);
    CU_ASSERT(!cph_advice_has(advice, "no_such_warning"));
    cph_advice_free(advice);
}

static cph_theory *theory_of(double valence, cph_approximation approximation) {
    const cph_model model = cph_model_in_water(50, valence);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&model, approximation, &theory, NULL));
    return theory;
}

static cph_state state_of(cph_theory *theory, cph_phase_kind phase, double eta, double fugacity) {
    cph_state state;
    SUCCEEDS(cph_theory_phase_at_fugacity(theory, phase, eta, fugacity, &state, NULL));
    return state;
}

static void a_charge_past_its_limit_is_named(void) {
    /* At a radius of 72 nm, Z lambda_B / a is Z / 100. At 0.72 nm, the ion coupling is Z / 2. */
    const struct {
        double radius, valence;
        cph_screening_model screening;
        const char *names, *words;
    } cases[] = {
        {72, 699, CPH_LINEAR, "", ""},
        {72, 701, CPH_LINEAR, "condensation ", "Z lambda_B / a = 7.01 is above"},
        {72, 701, CPH_LINEAR, "condensation ", "at eta 0.01 and salt 0 uM the cell"},
        {72, 701, CPH_NONLINEAR, "", ""},
        {0.72, 1.99 * CPH_NONLINEAR_LIMIT, CPH_NONLINEAR, "", ""},
        {0.72, 2.01 * CPH_NONLINEAR_LIMIT, CPH_NONLINEAR, "correlated_ions ", "primitive"},
    };
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        cph_sample *const sample =
            sample_in_water(cases[i].radius, cases[i].valence, cases[i].screening);
        cph_advice *const advice = no_advice();
        cph_advise_on_charge(advice, sample, NAN, NAN);
        check_advice(advice, cases[i].names, cases[i].words);
        cph_sample_free(sample);
    }
}

/* At 1.7 nm, ions of 0.2 nm are 0.0498 Gouy-Chapman lengths wide for each charge. */
static void ions_wider_than_their_layer_are_crowded(void) {
    for (int crowded = 0; crowded < 2; crowded++) {
        cph_sample *const points = sample_in_water(1.5, crowded ? 19 : 18, CPH_NONLINEAR);
        cph_sample *sized = NULL;
        SUCCEEDS(cph_sample_with_ion_radius(points, 0.2, &sized, NULL));
        cph_advice *const advice = no_advice();
        cph_advise_on_charge(advice, points, NAN, NAN);
        CU_ASSERT(!cph_advice_has(advice, "crowded_ions"));
        cph_advise_on_charge(advice, sized, NAN, NAN);
        check_advice(advice, crowded ? "crowded_ions " : "", crowded ? "0.95 times the" : "");
        cph_sample_free(sized);
        cph_sample_free(points);
    }
}

/* Micromolar, from kappa^2 = 8 pi lambda_B c. */
static double salt_at(double kappa_bjerrum) {
    return kappa_bjerrum * kappa_bjerrum / (8 * CPH_PI * pow(CPH_WATER_BJERRUM, 3)) /
           CPH_MICROMOLAR;
}

typedef void salt_advisor(cph_advice *advice, const cph_sample *sample, double salt);

static void check_salt(salt_advisor *advise, const cph_sample *sample, double limit,
                       const char *words) {
    cph_advice *const advice = no_advice();
    advise(advice, sample, 0.99 * limit);
    CU_ASSERT(!cph_advice_has(advice, "strong_salt"));
    advise(advice, sample, 1.01 * limit);
    advise(advice, sample, 1.2 * limit);
    check_advice(advice, "strong_salt ", words);
}

static void strong_salt_is_named_once(void) {
    cph_sample *const points = sample_in_water(50, 500, CPH_NONLINEAR);
    check_salt(cph_advise_on_salt, points, salt_at(CPH_SIZED_ION_LIMIT), "with point ions");
    double fugacity = 0;
    SUCCEEDS(cph_sample_fugacity(points, salt_at(CPH_POINT_ION_LIMIT), &fugacity, NULL));
    check_salt(cph_advise_on_fugacity, points, fugacity, "Give --reservoir instead");
    cph_sample *sized = NULL;
    SUCCEEDS(cph_sample_with_ion_radius(points, 0.2, &sized, NULL));
    check_salt(cph_advise_on_salt, sized, salt_at(CPH_SIZED_ION_LIMIT), "off by 10 % or more");
    cph_sample_free(sized);
    cph_sample_free(points);
}

/* At this fugacity the binodal is at 0.00072 and 0.0515, the spinodal at 0.0071 and 0.0388, and the
 * fluid freezes into fcc at 0.110. */
static void states_that_would_not_last_are_named(void) {
    const struct {
        double eta;
        cph_phase_kind phase;
        cph_stability stability, against_splitting, overall;
        const char *names, *words;
    } cases[] = {
        {0.02, CPH_FLUID, CPH_UNSTABLE, CPH_UNSTABLE, CPH_UNSTABLE, "unstable ", "split at once"},
        {0.045, CPH_FLUID, CPH_METASTABLE, CPH_METASTABLE, CPH_METASTABLE, "metastable ",
         "in the end"},
        {0.108, CPH_FLUID, CPH_STABLE, CPH_STABLE, CPH_STABLE, "", ""},
        {0.112, CPH_FLUID, CPH_STABLE, CPH_STABLE, CPH_METASTABLE, "freezes ",
         "crystallize into fcc"},
        {0.1, CPH_FCC, CPH_METASTABLE, CPH_STABLE, CPH_METASTABLE, "crystal_gives_way ",
         "melt into a fluid"},
        {0.2, CPH_FCC, CPH_STABLE, CPH_STABLE, CPH_STABLE, "", ""},
    };
    cph_theory *const theory = theory_of(500, CPH_THEORY_VARIATIONAL);
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        const cph_state state = state_of(theory, cases[i].phase, cases[i].eta, 200);
        cph_outlook outlook;
        SUCCEEDS(cph_theory_outlook(theory, &state, &outlook, NULL));
        CU_ASSERT(outlook.stability == cases[i].stability);
        CU_ASSERT(outlook.against_splitting == cases[i].against_splitting);
        CU_ASSERT(outlook.overall_is_known && outlook.overall_stability == cases[i].overall);
        cph_advice *const advice = no_advice();
        SUCCEEDS(cph_advise_on_state(advice, theory, &state, NULL));
        cph_advise_on_stability(advice, &state, outlook.against_splitting);
        check_advice(advice, cases[i].names, cases[i].words);
    }
    cph_theory_free(theory);
}

/* At this fugacity a vapor coexists with a dense crystal, before it would condense to a liquid. */
static void a_vapor_gives_way_to_a_crystal(void) {
    cph_theory *const theory = theory_of(700, CPH_THEORY_INTEGRAL);
    cph_tie_line ties[CPH_MAX_TRANSITIONS];
    size_t count = 0;
    SUCCEEDS(cph_theory_transitions(theory, 150, ties, &count, NULL));
    CU_ASSERT_FATAL(count == 1 && ties->dense.phase == CPH_FCC);
    const double factors[] = {0.98, 1.02};
    for (size_t i = 0; i < CPH_COUNT(factors); i++) {
        const cph_state vapor = state_of(theory, CPH_FLUID, factors[i] * ties->dilute.eta, 150);
        cph_outlook outlook;
        SUCCEEDS(cph_theory_outlook(theory, &vapor, &outlook, NULL));
        CU_ASSERT(outlook.stability == CPH_STABLE);
        CU_ASSERT(outlook.overall_stability == (factors[i] < 1 ? CPH_STABLE : CPH_METASTABLE));
    }
    cph_theory_free(theory);
}

static void a_curve_counts_its_states(void) {
    const cph_state states[] = {{.eta = 0.01}, {.eta = 0.02}, {.eta = 0.03}, {.eta = 0.04}};
    const cph_stability stabilities[] = {CPH_METASTABLE, CPH_UNSTABLE, CPH_METASTABLE, CPH_STABLE};
    cph_advice *advice = no_advice();
    cph_advise_on_stabilities(advice, 4, states, stabilities);
    check_advice(advice, "unstable metastable ", "2 states between eta 0.01 and 0.03 are");
    advice = no_advice();
    cph_advise_on_stabilities(advice, 1, states + 1, stabilities + 1);
    check_advice(advice, "unstable ", "the state at eta 0.02 is");
}

static void incomplete_answers_are_named(void) {
    const cph_phase_pair pairs[] = {{.phases = 2}, {.phases = 2, .others = 1}};
    cph_theory *const charged = theory_of(500, CPH_THEORY_VARIATIONAL);
    cph_theory *const uncharged = theory_of(0, CPH_THEORY_VARIATIONAL);
    cph_theory *const integral = theory_of(500, CPH_THEORY_INTEGRAL);
    cph_advice *advice = no_advice();
    cph_advise_on_structure(advice, uncharged);
    cph_advise_on_structure(advice, integral);
    cph_advise_on_boundary(advice, 1, pairs, 1);
    cph_advise_on_boundary(advice, 5, pairs, 0);
    cph_advise_on_threshold(advice, 400);
    cph_advise_on_surface(advice, 1.9);
    check_advice(advice, "", "");

    advice = no_advice();
    cph_advise_on_structure(advice, charged);
    cph_advise_on_threshold(advice, NAN);
    cph_advise_on_surface(advice, 2.1);
    cph_advise_on_renormalizing(advice);
    cph_advise_on_boundary(advice, 5, pairs, 2);
    check_advice(
        advice,
        "reference_structure no_threshold poor_fit cell_pressure several_ranges points_left_out ",
        "3 of 5 points");
    cph_theory_free(charged);
    cph_theory_free(uncharged);
    cph_theory_free(integral);
}

static void runs_are_compared_with_the_theory(void) {
    const cph_model model = cph_model_in_water(50, 500);
    cph_run *run = finished(settings_for(CPH_NVT, model, 0.02, 180, 32, 0, 5));
    cph_advice *advice = no_advice();
    cph_finding finding;
    SUCCEEDS(cph_advise_on_run(advice, run, NULL));
    check_advice(advice, "condensation unstable ", "one box cannot demix");
    CU_ASSERT(!cph_run_split_finding(run, &finding));
    cph_run_free(run);

    run = finished(settings_for(CPH_PRIMITIVE, cph_model_in_water(1, 12), 0.02, 0, 2, 0, 2));
    advice = no_advice();
    SUCCEEDS(cph_advise_on_run(advice, run, NULL));
    check_advice(advice, "", "");
    cph_run_free(run);

    /* Two cycles leave the boxes alike: inside the binodal, and outside it. */
    const double salts[] = {180, 600};
    const cph_judgement expected[] = {CPH_DOUBTFUL, CPH_SOUND};
    for (size_t i = 0; i < CPH_COUNT(salts); i++) {
        run = finished(settings_for(CPH_GIBBS, model, 0.045, salts[i], 200, 0, 2));
        CU_ASSERT(cph_run_phases(run) == 1);
        CU_ASSERT(cph_run_split_finding(run, &finding));
        CU_ASSERT(strcmp(finding.name, "split_found") == 0 && finding.judgement == expected[i]);
        cph_run_free(run);
    }
}

static void a_cell_replaces_its_fluids_pressures(void) {
    cph_sample *const bare = sample_in_water(50, 900, CPH_LINEAR);
    cph_cell cell;
    SUCCEEDS(cph_sample_cell_at_salt(bare, 0.04, 100, &cell, NULL));
    const double pressure = cell.pressure + 0.04 * 3 / (4 * CPH_PI);
    const cph_state state = cph_renormalized_state(
        bare, &cell, &(cph_state){.f_excess = 7, .pressure = 1, .mu_macroion = 1});
    RELATIVE(state.pressure, pressure, 1e-14);
    RELATIVE(state.salt, 100, 1e-9);
    CU_ASSERT(state.f_excess == 7 && isnan(state.mu_macroion));

    cph_estimate estimate;
    CU_ASSERT(cph_renormalized_estimate(bare, &cell, CPH_PRESSURE, &estimate));
    CU_ASSERT(estimate.mean == state.pressure && isnan(estimate.error));
    CU_ASSERT(cph_renormalized_estimate(bare, &cell, CPH_VIRIAL_PRESSURE, &estimate));
    CU_ASSERT(isnan(estimate.mean));
    CU_ASSERT(!cph_renormalized_estimate(bare, &cell, CPH_PAIR_ENERGY, &estimate));
    cph_sample_free(bare);
}

static void scales_follow_from_the_state(void) {
    cph_sample *const sample = sample_in_water(50, 2000, CPH_NONLINEAR);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_of_sample(sample, CPH_THEORY_VARIATIONAL, &theory, NULL));
    const cph_state state = state_of(theory, CPH_FCC, 0.3, 100);
    cph_scales scales;
    SUCCEEDS(cph_theory_scales(theory, &state, &scales, NULL));
    RELATIVE(scales.screening_length * state.kappa_a, 1, 1e-14);
    /* The (111) planes of a cube that holds four spheres. */
    RELATIVE(scales.peak_k, 2 * CPH_PI * sqrt(3) / cbrt(16 * CPH_PI / 3 / 0.3), 1e-12);
    CU_ASSERT(scales.effective_valence > 500 && scales.effective_valence < 1500);
    cph_theory_free(theory);
    cph_sample_free(sample);
}

/* Checks the names of the omissions that matter in a fluid, as "a b ". */
static void check_omissions(cph_model model, double eta, double salt, const char *names) {
    cph_theory *theory = NULL;
    cph_state state;
    model.screening = CPH_NONLINEAR;
    SUCCEEDS(cph_theory_create(&model, CPH_THEORY_VARIATIONAL, &theory, NULL));
    SUCCEEDS(cph_theory_state_at_salt(theory, eta, salt, &state, NULL));
    char found[256] = "";
    cph_omission omission;
    for (size_t i = 0; cph_state_omission(&model, &state, i, &omission); i++) {
        CU_ASSERT(omission.message[strlen(omission.message) - 1] == '.');
        if (omission.matters)
            snprintf(found + strlen(found), sizeof found - strlen(found), "%s ", omission.name);
    }
    if (strcmp(found, names) != 0)
        printf("wanted '%s', found '%s'\n", names, found);
    CU_ASSERT_STRING_EQUAL(found, names);
    cph_theory_free(theory);
}

static void omissions_are_named_where_they_matter(void) {
    const cph_model lysozyme = cph_model_in_water(1.7, 8);
    check_omissions(lysozyme, 0.02, 7e5, "van_der_waals specific_ions ");
    check_omissions(lysozyme, 0.002, 6e4, "van_der_waals asymmetric_salts ");
    /* Ten times the ions of pure water are 1 uM, and ten times those from the air are 25 uM. */
    cph_model weak = cph_model_in_water(200, 300);
    check_omissions(weak, 1e-6, 0.9, "solvent_ions carbon_dioxide ");
    check_omissions(weak, 1e-6, 1.1, "carbon_dioxide ");
    weak.valence = 600;
    check_omissions(weak, 1e-6, 24, "carbon_dioxide ");
    check_omissions(weak, 1e-6, 26, "");
    const cph_model in_oil = {.radius = 1000, .valence = 200, .bjerrum = 7, .ion_valence = 1};
    check_omissions(in_oil, 1e-4, 0.01, "solvent_ions ");
}

/* Pure water screens over 0.958 um. */
static void nothing_is_purer_than_water(void) {
    cph_sample *const sample = sample_in_water(50, 500, CPH_NONLINEAR);
    cph_advice *advice = no_advice();
    cph_advise_on_purity(advice, sample, &(cph_state){.kappa_a = 50.0 / 950});
    cph_advise_on_salt_boundary(advice, sample, 0.11);
    cph_advise_on_salt_boundary(advice, sample, NAN);
    check_advice(advice, "", "");
    advice = no_advice();
    cph_advise_on_purity(advice, sample, &(cph_state){.kappa_a = 50.0 / 970});
    check_advice(advice, "purer_than_water ",
                 "under 0.96 um. Give at least 100 nM of salt for them, or 2.5 uM");
    advice = no_advice();
    cph_advise_on_salt_boundary(advice, sample, 0.09);
    check_advice(advice, "boundary_in_pure_water ", "lies at 90 nM");
    cph_sample_free(sample);
}

static void salt_is_given_in_a_unit_that_suits_it(void) {
    const struct {
        double salt;
        const char *words;
    } cases[] = {{3712, "of 3.71 mM,"},
                 {999.4, "of 999 uM,"},
                 {999.6, "of 1 mM,"},
                 {7e5, "of 700 mM,"},
                 {2.5e6, "of 2.5 M,"}};
    /* In this oil, all of them are strong. */
    const cph_model model = {
        .radius = 500, .valence = 10, .bjerrum = 25, .ion_valence = 1, .screening = CPH_NONLINEAR};
    cph_sample *sample = NULL;
    SUCCEEDS(cph_sample_create(&model, &sample, NULL));
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        cph_advice *const advice = no_advice();
        cph_advise_on_salt(advice, sample, cases[i].salt);
        check_advice(advice, "strong_salt ", cases[i].words);
    }
    cph_sample_free(sample);
}

static void check_ideal_pressure(const cph_state *vapor, const cph_state *dense) {
    CU_ASSERT(vapor->eta < 1e-20);
    RELATIVE(dense->osmotic_pressure, vapor->eta * 3 / (4 * CPH_PI), 1e-9);
}

static void a_thin_vapor_sets_the_pressure_and_has_no_peak(void) {
    cph_theory *const theory = theory_of(700, CPH_THEORY_INTEGRAL);
    cph_parts parts;
    SUCCEEDS(cph_theory_parts(theory, &(cph_specimen){.eta = 0.05, .salt = 50}, &parts, NULL));
    CU_ASSERT_FATAL(parts.count == 2);
    check_ideal_pressure(&parts.state[0], &parts.state[1]);
    cph_phase_pair pair;
    SUCCEEDS(cph_theory_boundary(theory, CPH_BINODAL, 75, &pair, NULL));
    check_ideal_pressure(&pair.vapor, &pair.liquid);
    cph_scales scales;
    SUCCEEDS(cph_theory_scales(theory, &parts.state[0], &scales, NULL));
    CU_ASSERT(isnan(scales.peak_k));
    CLOSE(scales.peak_structure_factor, 1, 1e-14);
    const cph_state gas = state_of(theory, CPH_FLUID, 1e-6, 2000);
    SUCCEEDS(cph_theory_scales(theory, &gas, &scales, NULL));
    CU_ASSERT(scales.peak_k > 1 && scales.peak_k < 3);
    cph_theory_free(theory);
}

static void parts_add_up(void) {
    const cph_parts parts = {
        .count = 2,
        .state = {{.eta = 0.1, .salt = 100}, {.eta = 0.5, .salt = 40}},
        .fraction = {0.75, 0.25},
    };
    CU_ASSERT(cph_main_part(&parts) == 1);
    /* Salt is counted per free volume. */
    RELATIVE(cph_salt_held(&(cph_specimen){.eta = 0.2, .salt = 120, .dialyzed = true}, &parts),
             (0.75 * 0.9 * 100 + 0.25 * 0.5 * 40) / 0.8, 1e-12);
    CLOSE(cph_salt_held(&(cph_specimen){.eta = 0.2, .salt = 120}, &parts), 120, 0);
}

int main(void) {
    static const CU_TestInfo TESTS[] = {TEST(a_charge_past_its_limit_is_named),
                                        TEST(ions_wider_than_their_layer_are_crowded),
                                        TEST(strong_salt_is_named_once),
                                        TEST(states_that_would_not_last_are_named),
                                        TEST(a_vapor_gives_way_to_a_crystal),
                                        TEST(a_curve_counts_its_states),
                                        TEST(incomplete_answers_are_named),
                                        TEST(runs_are_compared_with_the_theory),
                                        TEST(a_cell_replaces_its_fluids_pressures),
                                        TEST(scales_follow_from_the_state),
                                        TEST(omissions_are_named_where_they_matter),
                                        TEST(nothing_is_purer_than_water),
                                        TEST(salt_is_given_in_a_unit_that_suits_it),
                                        TEST(a_thin_vapor_sets_the_pressure_and_has_no_peak),
                                        TEST(parts_add_up),
                                        CU_TEST_INFO_NULL};
    return run_suite("advice", TESTS);
}
