/* The theory against the project's own explicit ions, with multivalent ions and with titration. */
#include "checks/checks.h"
#include "explicit_runs.h"

#include <stdio.h>
#include <string.h>

static const char *const IONS[] = {"Na", "Ca", "Mg", "Cl", "SO4"};
static const double MOST_COUPLING = 10; /* Xi, as far as the theory is meant to hold */
static const double PRESSURE_GOAL = 0.05;

/* NULL for a cell that is NA. */
static const char *word_in(const table *t, size_t row, const char *column) {
    const char *const word = t->row[row].cell[table_column(t, column, 0)];
    return strcmp(word, "NA") != 0 ? word : NULL;
}

static double number_in(const table *t, size_t row, const char *column) {
    return word_in(t, row, column) ? table_value(t, row, column) : 0;
}

static ionic_state state_in(const table *t, size_t row) {
    const real_sample sample = {
        .radius = cell(t, row, "radius"),
        .charge = number_in(t, row, "valence"),
        .ion_radius = CPH_USUAL_ION_RADIUS,
        .electrolyte = word_in(t, row, "electrolyte"),
        .background = {{word_in(t, row, "background"), number_in(t, row, "amount")}},
        .ph = number_in(t, row, "ph"),
        .surface = word_in(t, row, "surface"),
        .groups = {{CPH_ACID, number_in(t, row, "acid_sites"), number_in(t, row, "acid_pk")},
                   {CPH_BASE, number_in(t, row, "base_sites"), number_in(t, row, "base_pk")}}};
    return (ionic_state){sample, cell(t, row, "reservoir"), cell(t, row, "eta"),
                         (size_t)cell(t, row, "macroions")};
}

typedef struct {
    char text[80];
} label;

static label column_of(const char *ion) {
    label l;
    snprintf(l.text, sizeof l.text, "held_%.15s", ion);
    return l;
}

static label label_of(const table *t, size_t row) {
    const ionic_state s = state_in(t, row);
    label l;
    snprintf(l.text, sizeof l.text, "a %g, Z %+.0f%s, %s%s, eta %g, N %zu", s.sample.radius,
             cell(t, row, "charge"), s.sample.ph > 0 ? " by pH" : "", s.sample.electrolyte,
             s.sample.background->formula ? " + Ca" : "", s.eta, s.macroions);
    return l;
}

/* The smallest box, for a far shorter time. */
static void rerun_one_state(harness *h, const table *t) {
    size_t row = 0;
    for (size_t other = 1; other < t->rows; other++)
        row = cell(t, other, "macroions") < cell(t, row, "macroions") ? other : row;
    const ionic_state state = state_in(t, row);
    const double cycles = h->level == FULL ? 4000 : 500; /* of each of two replicas */
    const double longer = sqrt(cell(t, row, "cycles") / (2 * cycles));
    cph_run *const run =
        run_explicit_ions(h, &state, explicit_settings(&state, 100, (int64_t)cycles));
    compare_with(h, "data/computed/real-ions.tsv: the project's own, with another seed",
                 STATISTICAL);
    target stored = target_in(t, row, "osmotic_pressure");
    stored.cap = 1.5 * longer * stored.error;
    expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_OSMOTIC_PRESSURE), stored,
                   "%s: pressure", label_of(t, row).text);
    for (size_t i = 0; i < CPH_COUNT(IONS); i++) {
        if (!word_in(t, row, column_of(IONS[i]).text))
            continue;
        stored = target_in(t, row, column_of(IONS[i]).text);
        stored.cap = 1.5 * longer * stored.error;
        expect_sampled(h, ion_of_run(run, IONS[i]).held, stored, "%s: %s", label_of(t, row).text,
                       IONS[i]);
    }
    cph_run_free(run);
}

static double coupling_in(const table *t, size_t row) {
    const ionic_state state = state_in(t, row);
    return coupling_of(&state, cell(t, row, "charge"));
}

/* In per cent of the explicit ions' values. */
typedef struct {
    extent pressure, charge, counterions, coions;
} misses;

static double show_miss(harness *h, const table *t, size_t row, const char *column, double theory) {
    const target ions = target_in(t, row, column);
    const double miss = 100 * (theory / ions.value - 1);
    show(h, miss, "  %s: theory less ions, in %% (+- %.1f)", column,
         100 * ions.error / fabs(ions.value));
    return miss;
}

static void compare_state(harness *h, const table *t, size_t row, misses *all) {
    const ionic_state state = state_in(t, row);
    const state_and_ions theory = theory_for(&state);
    show(h, coupling_in(t, row), "%s: Xi", label_of(t, row).text);
    widen(&all->pressure, show_miss(h, t, row, "osmotic_pressure", theory.state.osmotic_pressure));
    if (state.sample.ph > 0)
        widen(&all->charge, show_miss(h, t, row, "charge", theory.state.charge));
    for (const cph_ion *ion = theory.ions.ion; ion < theory.ions.ion + theory.ions.count; ion++) {
        const label column = column_of(ion->name);
        if (has_column(t, column.text))
            widen(ion->valence * theory.state.charge < 0 ? &all->counterions : &all->coions,
                  show_miss(h, t, row, column.text, ion->held));
    }
}

static bool are_alike(const table *t, size_t a, size_t b, const char *column) {
    const size_t c = table_column(t, column, 0);
    return strcmp(t->row[a].cell[c], t->row[b].cell[c]) == 0;
}

static bool same_sample(const table *t, size_t a, size_t b) {
    static const char *const COLUMNS[] = {"radius", "valence", "ph", "electrolyte", "background"};
    bool same = true;
    for (size_t c = 0; c < CPH_COUNT(COLUMNS); c++)
        same &= are_alike(t, a, b, COLUMNS[c]);
    return same;
}

static bool has_larger_box(const table *t, size_t row) {
    for (size_t other = 0; other < t->rows; other++)
        if (same_sample(t, row, other) && are_alike(t, row, other, "eta") &&
            cell(t, other, "macroions") > cell(t, row, "macroions"))
            return true;
    return false;
}

/* A fixed charge in NaCl alone. */
static bool is_plain(const table *t, size_t row) {
    return table_says(t, row, "electrolyte", "NaCl") && !word_in(t, row, "background") &&
           !word_in(t, row, "ph");
}

static bool is_in_range(const table *t, size_t row) {
    return coupling_in(t, row) <= MOST_COUPLING && !has_larger_box(t, row);
}

static void expect_pressures(harness *h, const table *t) {
    compare_with(h, "data/computed/real-ions.tsv: the project's own explicit ions, up to Xi = 10",
                 "the 5 % that is the theory's goal, and 4 standard errors");
    for (size_t row = 0; row < t->rows; row++) {
        if (!is_in_range(t, row) || is_plain(t, row))
            continue;
        const ionic_state state = state_in(t, row);
        const target ions = target_in(t, row, "osmotic_pressure");
        expect_near(h, theory_for(&state).state.osmotic_pressure, ions.value,
                    PRESSURE_GOAL * ions.value + SIGMAS * ions.error, "%s", label_of(t, row).text);
    }
}

/* The theory for point ions that come as close to the sphere, over the explicit ions that have a
 * size, in per cent. It tells the theory's error for that size from its error for the coupling. */
static double miss_of_points(const table *t, size_t row) {
    ionic_state state = state_in(t, row);
    const double swelling = pow(1 + state.sample.ion_radius / state.sample.radius, 3);
    state.sample.radius += state.sample.ion_radius;
    state.sample.ion_radius = 0;
    state.eta *= swelling;
    const double pressure = theory_for(&state).state.osmotic_pressure / swelling;
    return 100 * (pressure / cell(t, row, "osmotic_pressure") - 1);
}

static double largest_of(extent e) {
    return fmax(fabs(e.least), fabs(e.most));
}

static void judge_accuracy(harness *h, const table *t) {
    compare_with(h, "data/computed/real-ions.tsv, against the integral theory",
                 "none: these decide the claims");
    const misses none = {NO_EXTENT, NO_EXTENT, NO_EXTENT, NO_EXTENT};
    misses real = none;
    misses plain = none;
    misses others = none;
    extent points = NO_EXTENT;
    for (size_t row = 0; row < t->rows; row++) {
        compare_state(h, t, row,
                      !is_in_range(t, row) ? &others
                      : is_plain(t, row)   ? &plain
                                           : &real);
        if (is_plain(t, row)) {
            const double miss = miss_of_points(t, row);
            show(h, miss, "  the pressure by a theory of point ions, likewise");
            widen(&points, miss);
        }
    }
    static const claim PRESSURE = {"mixture-pressure",
                                   "With Ca, sulfate or titration, up to Xi = 10, the osmotic "
                                   "pressure is that of explicit ions.",
                                   "the largest difference, in per cent", AGREEMENT, .ours = true};
    judge_claim(h, &PRESSURE, largest_of(real.pressure), "The theory is off by %+.1f to %+.1f %%.",
                real.pressure.least, real.pressure.most);
    static const claim HELD = {
        "mixture-ions",
        "With Ca, sulfate or titration, up to Xi = 10, the charge and the ions held are those of "
        "explicit ions.",
        "the largest difference in the charge or a counterion, in per cent", AGREEMENT,
        .ours = true};
    judge_claim(h, &HELD, fmax(largest_of(real.charge), largest_of(real.counterions)),
                "The charge is up to %.1f %% off, the counterions %.1f %%, and the coions %.0f %%.",
                largest_of(real.charge), largest_of(real.counterions), largest_of(real.coions));
    static const claim CROWDED = {
        "crowded-ions",
        "With monovalent ions of radius 0.2 nm, up to Xi = 7, the osmotic pressure is that of "
        "explicit ions.",
        "the largest difference, in per cent", AGREEMENT, .ours = true};
    judge_claim(h, &CROWDED, largest_of(plain.pressure),
                "The theory is off by %+.1f to %+.1f %%. With point ions at the same closest "
                "approach it is off by %+.1f to %+.1f %%.",
                plain.pressure.least, plain.pressure.most, points.least, points.most);
}

void check_theory_against_ions(harness *h) {
    table t = reference("real-ions.tsv");
    rerun_one_state(h, &t);
    expect_pressures(h, &t);
    judge_accuracy(h, &t);
    table_free(&t);
}

/* Of the variational theory, over all fluid states. */
static double least_stiffness_of(const real_sample *recipe) {
    cph_sample *const sample = sample_from(recipe);
    cph_theory *theory = NULL;
    cph_error error;
    cph_state where;
    double stiffness = NAN;
    must(cph_theory_of_sample(sample, CPH_THEORY_VARIATIONAL, &theory, &error), &error);
    must(cph_theory_least_stiffness(theory, &stiffness, &where, &error), &error);
    cph_theory_free(theory);
    cph_sample_free(sample);
    return stiffness;
}

/* The paper's two systems, and the spheres that were simulated, of either sign. */
static double least_divalent_stiffness(harness *h) {
    static const double SPHERES[][2] = {{10, 150}, {50, 500}, {3, 40}}; /* radius and valence */
    static const char *const SALTS[] = {"CaCl2", "Na2SO4", "MgSO4"};
    double least = HUGE_VAL;
    for (size_t i = 0; i < CPH_COUNT(SPHERES); i++) {
        for (size_t j = 0; j < 2 * CPH_COUNT(SALTS); j++) {
            const real_sample sample = {.radius = SPHERES[i][0],
                                        .charge = j % 2 ? SPHERES[i][1] : -SPHERES[i][1],
                                        .ion_radius = CPH_USUAL_ION_RADIUS,
                                        .electrolyte = SALTS[j / 2]};
            const double stiffness = least_stiffness_of(&sample);
            expect_between(h, stiffness, 0, HUGE_VAL, "a %g, Z %+g, %s: least stiffness",
                           sample.radius, sample.charge, sample.electrolyte);
            least = fmin(least, stiffness);
        }
    }
    return least;
}

void check_divalent_demixing(harness *h) {
    compare_with(h, "the sign of d(osmotic pressure)/dn, which is negative in an unstable fluid",
                 "none");
    const double stiffness = least_divalent_stiffness(h);
    table t = reference("real-ions.tsv");
    compare_with(h, "data/computed/real-ions.tsv: the project's own explicit ions in CaCl2",
                 "none: these decide the claim, in standard errors");
    extent within = NO_EXTENT;
    extent beyond = NO_EXTENT;
    for (size_t row = 1; row < t.rows; row++) {
        if (!same_sample(&t, row - 1, row) || cell(&t, row, "eta") <= cell(&t, row - 1, "eta"))
            continue;
        const target before = target_in(&t, row - 1, "osmotic_pressure");
        const target here = target_in(&t, row, "osmotic_pressure");
        const double rise = (here.value - before.value) / hypot(here.error, before.error);
        show(h, rise, "Xi %.0f, eta %g: rise in pressure", coupling_in(&t, row),
             cell(&t, row, "eta"));
        widen(coupling_in(&t, row) <= MOST_COUPLING ? &within : &beyond, rise);
    }
    table_free(&t);
    static const claim STABLE = {
        "divalent-demixing",
        "Divalent salt does not bring demixing back, up to Xi = 10.",
        "the least rise of the osmotic pressure from one eta to the next, in standard errors",
        .confirmed = SIGMAS,
        .qualified = 0,
        .ours = true};
    judge_claim(h, &STABLE, within.least,
                "With explicit ions the pressure rises by %.0f standard errors or more at each "
                "step, and beyond Xi = 10 by %.1f or more. The theory's d(osmotic pressure)/dn is "
                "never below %.2f kT.",
                within.least, beyond.least, stiffness);
}
