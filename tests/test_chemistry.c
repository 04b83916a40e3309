/* Salts by their formulas, water's ions, surfaces that titrate, and closed mixtures. */
#include "sample/formula.h"
#include "sample/sample.h"
#include "sample/water.h"
#include "support/suite.h"

#include <string.h>

/* Replaces a sample by what a cph_sample_with_...() makes of it. */
#define WITH(sample, what, ...)                                                                    \
    do {                                                                                           \
        cph_sample *changed = NULL;                                                                \
        SUCCEEDS(cph_sample_with_##what(sample, __VA_ARGS__, &changed, NULL));                     \
        cph_sample_free(sample);                                                                   \
        (sample) = changed;                                                                        \
    } while (0)

static cph_sample *silica(double radius, double ph) {
    cph_sample *sample = sample_in_water(radius, 0, CPH_NONLINEAR);
    WITH(sample, ph, ph);
    WITH(sample, surface, "silica");
    return sample;
}

typedef struct {
    cph_state state;
    cph_ion_list ions;
} solved;

static solved solve(const cph_sample *sample, double eta, double salt, bool dialyzed) {
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_of_sample(sample, CPH_THEORY_VARIATIONAL, &theory, NULL));
    double fugacity = 0;
    solved s;
    if (dialyzed) {
        SUCCEEDS(cph_sample_fugacity(sample, salt, &fugacity, NULL));
        SUCCEEDS(cph_theory_phase_at_fugacity(theory, CPH_FLUID, eta, fugacity, &s.state, NULL));
    } else {
        SUCCEEDS(cph_theory_phase_at_salt(theory, CPH_FLUID, eta, salt, &s.state, NULL));
    }
    SUCCEEDS(cph_theory_ions(theory, &s.state, &s.ions, NULL));
    cph_theory_free(theory);
    return s;
}

static cph_ion ion_named(const cph_ion_list *ions, const char *name) {
    for (size_t i = 0; i < ions->count; i++)
        if (strcmp(ions->ion[i].name, name) == 0)
            return ions->ion[i];
    CU_FAIL("no such ion");
    return (cph_ion){0};
}

static void formulas_give_their_ions(void) {
    const struct {
        const char *text, *first, *last;
        double first_count, last_count, last_valence;
    } cases[] = {
        {"NaCl", "Na", "Cl", 1, 1, -1},        {"CaCl2", "Ca", "Cl", 1, 2, -1},
        {"NaClO4", "Na", "ClO4", 1, 1, -1},    {"(NH4)2SO4", "NH4", "SO4", 2, 1, -2},
        {"Al2(SO4)3", "Al", "SO4", 2, 3, -2},  {"Mg(NO₃)₂", "Mg", "NO3", 1, 2, -1},
        {"Na2HPO4", "Na", "HPO4", 2, 1, -2},   {"KH2PO4", "K", "H2PO4", 1, 1, -1},
        {"CH3COONa", "CH3COO", "Na", 1, 1, 1}, {"Na3[citrate-3]", "Na", "citrate", 3, 1, -3}};
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        cph_formula f;
        SUCCEEDS(cph_read_formula(cases[i].text, &f, NULL));
        CU_ASSERT_FATAL(f.count == 2);
        CU_ASSERT_STRING_EQUAL(f.ion[0].name, cases[i].first);
        CU_ASSERT_STRING_EQUAL(f.ion[1].name, cases[i].last);
        CU_ASSERT(f.ion[0].count == cases[i].first_count && f.ion[1].count == cases[i].last_count);
        CU_ASSERT(f.ion[1].valence == cases[i].last_valence);
    }
}

static void bad_formulas_are_refused_by_their_cause(void) {
    const char *const cases[][2] = {{"", "from 1 to 63"},
                                    {"CaCl", "charge of +1"},
                                    {"Ca2+", "no charges"},
                                    {"KrCl", "unknown ion at 'KrCl'"},
                                    {"nacl", "letter case"},
                                    {"Ca(NO3", "parentheses"},
                                    {"[Ce3]Cl3", "in brackets"},
                                    {"[a\"b+1]Cl", "in brackets"},
                                    {"NaNaNaNaClClClCl", "at most 6"}};
    for (size_t i = 0; i < CPH_COUNT(cases); i++) {
        cph_formula f;
        cph_error error;
        CU_ASSERT(cph_read_formula(cases[i][0], &f, &error) == CPH_BAD_INPUT);
        CU_ASSERT(strstr(error.message, cases[i][1]) != NULL);
    }
}

/* With the constants of data/published/ions.tsv, [H]^2 = K_w + K_1 K_H p but for the carbonate. */
static void carbon_dioxide_sets_the_ph(void) {
    CLOSE(cph_neutral_ph(0, NAN), 7, 1e-12);
    cph_sample *sample = sample_in_water(50, 100, CPH_NONLINEAR);
    CU_ASSERT(isnan(cph_sample_ph(sample)));
    WITH(sample, co2, 420);
    CLOSE(cph_sample_ph(sample), -log10(1e-14 + 420e-6 * pow(10, -6.352 - 1.468)) / 2, 1e-4);
    WITH(sample, ph, 8);
    CLOSE(cph_sample_ph(sample), 8, 0);
    cph_ion_list ions;
    SUCCEEDS(cph_sample_solution(sample, 1000, &ions, NULL));
    RELATIVE(ion_named(&ions, "HCO3").reservoir, 420 * pow(10, 8 - 6.352 - 1.468), 1e-12);
    RELATIVE(ion_named(&ions, "Cl").reservoir, 1000, 1e-12);
    double charge = 0;
    for (size_t i = 0; i < ions.count; i++)
        charge += ions.ion[i].valence * ions.ion[i].reservoir;
    CLOSE(charge, 0, 1e-9);
    cph_sample_free(sample);
}

static void a_surface_law_has_its_own_slopes(void) {
    cph_random random = cph_random_stream(25, 0, 0);
    for (int i = 0; i < 300; i++) {
        const cph_surface_law law = {
            .group_count = 2,
            .group = {{CPH_ACID, between(&random, 1, 1e5), between(&random, 2, 9)},
                      {CPH_BASE, between(&random, 1, 1e5), between(&random, 5, 12)}},
            .ph = between(&random, 1, 13),
            .stern_energy = i % 3 ? between(&random, 1e-6, 1) : 0};
        const double u = log(between(&random, 1e-5, 1e5));
        const double h = 1e-4;
        const cph_surface_charge at = cph_titrated_charge(&law, u);
        const cph_surface_charge above = cph_titrated_charge(&law, u + h);
        const cph_surface_charge below = cph_titrated_charge(&law, u - h);
        const double rounding = 1e-10 * (law.group[0].sites + law.group[1].sites);
        CLOSE((above.free_energy - below.free_energy) / (2 * h), at.charge, 100 * rounding);
        CLOSE((above.charge - below.charge) / (2 * h), at.slope, 100 * rounding);

        const double v = u + law.stern_energy * at.charge;
        const double acid = 1 / (1 + pow(10, law.group[0].pk - law.ph) * exp(v));
        const double base = 1 / (1 + pow(10, law.ph - law.group[1].pk) * exp(-v));
        CLOSE(at.charge, law.group[0].sites * acid - law.group[1].sites * base, 100 * rounding);
    }
}

/* As many acids as bases have no charge halfway between their pKs, and mirror each other there. */
static void the_charge_passes_through_zero(void) {
    const double offsets[] = {-2, -0.01, 0, 0.01, 2};
    solved s[CPH_COUNT(offsets)];
    for (size_t i = 0; i < CPH_COUNT(offsets); i++) {
        cph_sample *sample = sample_in_water(5, 0, CPH_NONLINEAR);
        WITH(sample, ph, 7 + offsets[i]);
        WITH(sample, group, CPH_ACID, 60, 5);
        WITH(sample, group, CPH_BASE, 60, 9);
        CU_ASSERT(isnan(cph_sample_charge(sample)));
        s[i] = solve(sample, 0.1, 2000, true);
        cph_sample_free(sample);
    }
    CU_ASSERT(s[0].state.charge > 3 && s[1].state.charge > 0);
    CLOSE(s[2].state.charge, 0, 1e-9);
    for (size_t i = 0; i < 2; i++) {
        RELATIVE(s[4 - i].state.charge, -s[i].state.charge, 1e-7);
        RELATIVE(s[4 - i].state.osmotic_pressure, s[i].state.osmotic_pressure, 1e-7);
    }
    RELATIVE(s[1].state.osmotic_pressure, s[2].state.osmotic_pressure, 1e-4);
}

/* However thin the double layer, a charge that fades away leaves hard spheres. */
static void the_integral_theory_follows_a_fading_charge(void) {
    for (int tenths = 0; tenths <= 20; tenths += 5) {
        cph_sample *const sample = silica(8, tenths / 10.0);
        cph_theory *theory = NULL;
        cph_state state;
        SUCCEEDS(cph_theory_of_sample(sample, CPH_THEORY_INTEGRAL, &theory, NULL));
        SUCCEEDS(cph_theory_state_at_fugacity(theory, 0.1, 0, &state, NULL));
        RELATIVE(state.f_excess, 0.1 * (4 - 3 * 0.1) / (0.9 * 0.9), 1e-3);
        cph_theory_free(theory);
        cph_sample_free(sample);
    }
}

static void positive_spheres_mirror_negative_ones(void) {
    cph_sample *negative = sample_in_water(8, 100, CPH_NONLINEAR);
    cph_sample *positive = sample_in_water(8, 100, CPH_NONLINEAR);
    WITH(negative, electrolyte, "CaCl2");
    WITH(positive, electrolyte, "Na2SO4");
    WITH(positive, charge, 100);
    CU_ASSERT(cph_sample_charge(negative) == -100 && cph_sample_charge(positive) == 100);
    for (int dialyzed = 0; dialyzed < 2; dialyzed++) {
        const solved a = solve(negative, 0.1, 700, dialyzed);
        const solved b = solve(positive, 0.1, 700, dialyzed);
        RELATIVE(b.state.osmotic_pressure, a.state.osmotic_pressure, 1e-8);
        RELATIVE(ion_named(&b.ions, "SO4").held, ion_named(&a.ions, "Ca").held, 1e-8);
    }
    cph_sample_free(negative);
    cph_sample_free(positive);
}

static void a_closed_sample_is_the_dialyzed_one_that_holds_its_ions(void) {
    cph_sample *closed = silica(8, 7);
    WITH(closed, background, "CaCl2", 1000);
    const solved c = solve(closed, 0.1, 3000, false);
    RELATIVE(ion_named(&c.ions, "Ca").held, 1000, 1e-9);
    RELATIVE(ion_named(&c.ions, "Cl").held, 5000, 1e-9);
    double charge = 0;
    for (size_t i = 0; i < c.ions.count; i++)
        charge += c.ions.ion[i].valence * c.ions.ion[i].held;
    RELATIVE(charge * cph_micromolar_in(closed) * CPH_SPHERE_VOLUME * 9, -c.state.charge, 1e-9);

    cph_sample *open = silica(8, 7);
    WITH(open, background, "CaCl2", ion_named(&c.ions, "Ca").reservoir);
    const solved d = solve(open, 0.1, ion_named(&c.ions, "Na").reservoir, true);
    RELATIVE(d.state.osmotic_pressure, c.state.osmotic_pressure, 1e-8);
    RELATIVE(d.state.charge, c.state.charge, 1e-8);
    RELATIVE(ion_named(&d.ions, "Ca").held, 1000, 1e-8);
    cph_sample_free(closed);
    cph_sample_free(open);
}

static void two_phases_share_the_ions_of_a_closed_sample(void) {
    cph_sample *sample = silica(8, 7);
    WITH(sample, background, "CaCl2", 1000);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_of_sample(sample, CPH_THEORY_INTEGRAL, &theory, NULL));
    cph_specimen specimen = {.eta = 0.1, .salt = 3000};
    cph_parts parts;
    cph_crossing freezing;
    SUCCEEDS(cph_theory_parts(theory, &specimen, &parts, NULL));
    SUCCEEDS(cph_theory_next_boundary(theory, &specimen, &parts, CPH_ALONG_ETA, &freezing, NULL));
    specimen.eta = 1.01 * freezing.at;
    SUCCEEDS(cph_theory_parts(theory, &specimen, &parts, NULL));
    CU_ASSERT_FATAL(parts.count == 2);
    cph_ion_list ions[2];
    double calcium = 0;
    for (size_t p = 0; p < 2; p++) {
        SUCCEEDS(cph_theory_ions(theory, &parts.state[p], &ions[p], NULL));
        calcium += parts.fraction[p] * (1 - parts.state[p].eta) * ion_named(&ions[p], "Ca").held;
    }
    RELATIVE(calcium, 1000 * (1 - specimen.eta), 1e-6);
    RELATIVE(parts.state[1].osmotic_pressure, parts.state[0].osmotic_pressure, 1e-4);
    for (size_t i = 0; i < ions[0].count; i++)
        RELATIVE(ions[1].ion[i].activity, ions[0].ion[i].activity, 1e-9);
    cph_theory_free(theory);
    cph_sample_free(sample);
}

/* The slope of the free energy gives slightly less than no sulfate here. */
static void an_unresolved_trace_is_none(void) {
    cph_sample *sample = sample_in_water(8.9, 0, CPH_NONLINEAR);
    WITH(sample, electrolyte, "Na2SO4");
    WITH(sample, ph, 6.5);
    WITH(sample, group, CPH_ACID, 1330, 4.8);
    const solved open = solve(sample, 0.03, 1.4, true);
    CU_ASSERT(open.state.salt == 0 && ion_named(&open.ions, "SO4").held == 0);
    const solved closed = solve(sample, 0.03, 1.4, false);
    RELATIVE(ion_named(&closed.ions, "SO4").held, 1.4, 1e-8);
    cph_sample_free(sample);
}

static bool omits(const cph_sample *sample, const char *name) {
    const solved s = solve(sample, 0.05, 1000, true);
    cph_omission omission;
    for (size_t i = 0; cph_sample_omission(sample, &s.state, i, &omission); i++)
        if (strcmp(omission.name, name) == 0)
            return true;
    return false;
}

static void what_is_included_is_not_listed_as_left_out(void) {
    cph_sample *sample = sample_in_water(8, 100, CPH_NONLINEAR);
    CU_ASSERT(omits(sample, "solvent_ions"));
    WITH(sample, ph, 7);
    CU_ASSERT(!omits(sample, "solvent_ions") && omits(sample, "asymmetric_salts"));
    WITH(sample, background, "MgSO4", 10);
    CU_ASSERT(!omits(sample, "asymmetric_salts") && omits(sample, "charge_regulation"));
    WITH(sample, surface, "silica");
    CU_ASSERT(!omits(sample, "charge_regulation") && omits(sample, "carbon_dioxide"));
    WITH(sample, co2, 420);
    CU_ASSERT(!omits(sample, "carbon_dioxide") && omits(sample, "polydispersity"));
    cph_sample_free(sample);
}

static void samples_differ_by_each_part(void) {
    cph_sample *samples[8];
    for (size_t i = 0; i < CPH_COUNT(samples); i++)
        samples[i] = silica(8, 7);
    WITH(samples[2], electrolyte, "KCl");
    WITH(samples[3], background, "KCl", 1);
    WITH(samples[4], ph, 7.1);
    WITH(samples[5], co2, 420);
    WITH(samples[6], stern, 1);
    WITH(samples[7], group, CPH_BASE, 1, 9);
    for (size_t i = 1; i < CPH_COUNT(samples); i++) {
        CU_ASSERT(cph_sample_equal(samples[0], samples[i]) == (i == 1));
        cph_sample_free(samples[i]);
    }
    cph_sample_free(samples[0]);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(formulas_give_their_ions),
                                 TEST(bad_formulas_are_refused_by_their_cause),
                                 TEST(carbon_dioxide_sets_the_ph),
                                 TEST(a_surface_law_has_its_own_slopes),
                                 TEST(the_charge_passes_through_zero),
                                 TEST(the_integral_theory_follows_a_fading_charge),
                                 TEST(positive_spheres_mirror_negative_ones),
                                 TEST(a_closed_sample_is_the_dialyzed_one_that_holds_its_ions),
                                 TEST(two_phases_share_the_ions_of_a_closed_sample),
                                 TEST(an_unresolved_trace_is_none),
                                 TEST(what_is_included_is_not_listed_as_left_out),
                                 TEST(samples_differ_by_each_part),
                                 CU_TEST_INFO_NULL};
    return run_suite("chemistry", tests);
}
