/* Explicit ions of several kinds, and sites that titrate, against a second program. That one was
 * given activities. This one is given the concentrations that it found, and finds the activities.
 */
#include "checks/checks.h"
#include "explicit_runs.h"

#include <stdio.h>

/* The reference has only pH - pK, and no H+ or OH-. At this pH there are next to none. */
static const double PH = 7;
static const double ALLOWED_FOR_STARTS = 0.01;
/* Of Xi. The one row beyond it is at 39, where the theory has no stated accuracy. */
static const double MOST_COUPLING = 11;

typedef struct {
    const char *name;
    const char *activity, *held; /* its columns */
    double miss;                 /* of the theory, as a separate program for it found */
} listed_ion;

static const listed_ion IONS[] = {{"Na", "a_Na", "held_Na", 0.031},
                                  {"Ca", "a_Ca", "held_Ca", 0.09},
                                  {"Cl", "a_Cl", "held_Cl", 0.055}};

static bool is_reservoir(const table *t, size_t row) {
    return cell(t, row, "macroions") == 0;
}

/* The row without macroions that has the same activities. */
static size_t reservoir_of(const table *t, size_t row) {
    size_t alone = 0;
    while (!is_reservoir(t, alone) || cell(t, alone, "a_Cl") != cell(t, row, "a_Cl"))
        alone++;
    return alone;
}

/* Where there is no sodium but the one ion that the box kept, the salt is CaCl2 of the same mean
 * concentration. A reservoir's own box is too small to take any time. */
static ionic_state state_in(const table *t, size_t row) {
    const size_t alone = reservoir_of(t, row);
    const double calcium = cell(t, alone, "held_Ca");
    ionic_state s = {{.radius = 1, .ion_radius = CPH_USUAL_ION_RADIUS}, .eta = 0.2, .macroions = 1};
    if (cell(t, row, "a_Na") == 0) {
        s.sample.electrolyte = "CaCl2";
        s.reservoir = cbrt(calcium * pow(cell(t, alone, "held_Cl") / 2, 2));
    } else {
        s.sample.electrolyte = "NaCl";
        s.reservoir = cell(t, alone, "held_Na");
        s.sample.background[0] = (added_salt){"CaCl2", calcium};
    }
    if (is_reservoir(t, row))
        return s;
    s.sample.radius = cell(t, row, "radius");
    s.eta = cell(t, row, "eta");
    s.macroions = (size_t)cell(t, row, "macroions");
    s.sample.charge = cell(t, row, "charge");
    if (cell(t, row, "sites") > 0) {
        s.sample.ph = PH;
        s.sample.groups[0] =
            (site_group){CPH_ACID, cell(t, row, "sites"), PH - cell(t, row, "ph_less_pk")};
    }
    return s;
}

typedef struct {
    char text[64];
} label;

static label label_of(const table *t, size_t row) {
    label l;
    snprintf(l.text, sizeof l.text, "a %g, Z %.0f, eta %g, a_Ca %g", cell(t, row, "radius"),
             cell(t, row, "charge"), cell(t, row, "eta"), cell(t, row, "a_Ca"));
    return l;
}

static double relative_error(const table *t, size_t row, const char *column) {
    return error_of(t, row, column) / cell(t, row, column);
}

/* Only the activities of neutral sets can be compared. */
static void expect_salt_activity(harness *h, const table *t, size_t row, const cph_run *run,
                                 const listed_ion *cation) {
    if (cell(t, row, cation->activity) == 0)
        return;
    const cph_ion_estimate ion = ion_of_run(run, cation->name);
    const cph_estimate chloride = ion_of_run(run, "Cl").activity;
    const double z = ion.valence;
    const cph_estimate ours = {
        .mean = (log(ion.activity.mean) + z * log(chloride.mean)) / (1 + z),
        .error = hypot(ion.activity.error / ion.activity.mean, z * chloride.error / chloride.mean) /
                 (1 + z)};
    const target theirs = {
        .value = (log(cell(t, row, cation->activity)) + z * log(cell(t, row, "a_Cl"))) / (1 + z),
        .error = (relative_error(t, row, cation->held) + z * relative_error(t, row, "held_Cl")) /
                 (1 + z),
        .cap = 0.002};
    expect_sampled(h, ours, theirs, "%.0f uM of Cl: ln of the mean activity with %s",
                   cell(t, row, "held_Cl"), cation->name);
}

static void expect_suspension(harness *h, const table *t, size_t row, const cph_run *run) {
    const label state = label_of(t, row);
    if (cell(t, row, "sites") > 0)
        expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_CHARGE),
                       target_in(t, row, "charge"), "%s: charge", state.text);
    for (const listed_ion *ion = IONS; ion < IONS + CPH_COUNT(IONS); ion++) {
        if (cell(t, row, ion->activity) == 0)
            continue;
        target held = target_in(t, row, ion->held);
        held.bias = ALLOWED_FOR_STARTS * held.value;
        held.cap = fmax(held.cap, held.bias / 2);
        expect_sampled(h, ion_of_run(run, ion->name).held, held, "%s: %s", state.text, ion->name);
    }
}

/* The reference is not in equilibrium at its strongest coupling. Its values are those that a run
 * passes through on its way from the Poisson-Boltzmann start, so they are only shown. */
static void show_suspension(harness *h, const table *t, size_t row, const cph_run *run) {
    const label state = label_of(t, row);
    show(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_CHARGE).mean / cell(t, row, "charge") - 1,
         "%s: charge / theirs - 1", state.text);
    for (const listed_ion *ion = IONS; ion < IONS + CPH_COUNT(IONS); ion++)
        show(h, ion_of_run(run, ion->name).held.mean / cell(t, row, ion->held) - 1,
             "%s: %s / theirs - 1", state.text, ion->name);
}

/* The quick level has the reservoirs, and the one moderate state that has both Ca and sites. */
static bool is_quick(const table *t, size_t row) {
    return is_reservoir(t, row) || (cell(t, row, "sites") == 400 && cell(t, row, "a_Ca") > 0);
}

/* A reservoir's activities are known as soon as a run has started. */
static cph_settings settings_for(const harness *h, const ionic_state *state, bool alone) {
    cph_settings settings = explicit_settings(state, 100, h->level == FULL ? 1500 : 250);
    if (alone) {
        settings.equilibrate = 0;
        settings.cycles = 1;
        settings.replicas = 1;
    }
    return settings;
}

void check_explicit_mixtures(harness *h) {
    table t = reference("primitive-ions.tsv");
    compare_with(h, "primitive-ions.tsv: explicit ions, by the project's second implementation",
                 STATISTICAL ", and in the ions held the 1 % that the file allows for its starts");
    for (size_t row = 0; row < t.rows; row++) {
        if (h->level != FULL && !is_quick(&t, row))
            continue;
        const ionic_state state = state_in(&t, row);
        const bool alone = is_reservoir(&t, row);
        cph_run *const run = run_explicit_ions(h, &state, settings_for(h, &state, alone));
        if (alone) {
            expect_salt_activity(h, &t, row, run, &IONS[0]);
            expect_salt_activity(h, &t, row, run, &IONS[1]);
        } else if (coupling_of(&state, cell(&t, row, "charge")) > MOST_COUPLING) {
            show_suspension(h, &t, row, run);
        } else {
            expect_suspension(h, &t, row, run);
        }
        cph_run_free(run);
    }
    table_free(&t);
}

void check_theory_with_mixtures(harness *h) {
    const double charge_miss = 0.012;
    table t = reference("primitive-ions.tsv");
    compare_with(h, "primitive-ions.tsv: explicit ions, by the project's second implementation",
                 "what a separate program for the theory misses them by, and 4 standard errors");
    for (size_t row = 0; row < t.rows; row++) {
        const ionic_state state = state_in(&t, row);
        const target charge = target_in(&t, row, "charge");
        if (is_reservoir(&t, row) || coupling_of(&state, charge.value) > MOST_COUPLING)
            continue;
        const state_and_ions theory = theory_for(&state);
        const label name = label_of(&t, row);
        if (cell(&t, row, "sites") > 0)
            expect_near(h, theory.state.charge, charge.value,
                        charge_miss * fabs(charge.value) + SIGMAS * charge.error, "%s: charge",
                        name.text);
        for (size_t i = 0; i < CPH_COUNT(IONS); i++) {
            const target held = target_in(&t, row, IONS[i].held);
            if (cell(&t, row, IONS[i].activity) > 0)
                expect_near(h, held_by_theory(&theory, IONS[i].name), held.value,
                            IONS[i].miss * held.value + SIGMAS * held.error, "%s: %s", name.text,
                            IONS[i].name);
        }
    }
    table_free(&t);
}
