/* The one-component model against the primitive model. */
#include "checks/checks.h"

#include <gsl/gsl_math.h>

/* The one-component model's known errors, for valence 40 and eta from 0.01 to 0.08. They were
 * measured with the programs behind data/, and are quoted to the nearest per cent. */
typedef struct {
    double least_coupling, most_coupling;
    double least_error, most_error; /* of the pressure, relative */
    double pair_error;              /* the largest in g(r), by reference HNC */
} known_error;

static const known_error KNOWN[] = {
    {0, 0.09, -0.02, 0.02, 0.07},
    {0.177, 0.179, -0.08, -0.03, 0.13},
    {0.355, 0.357, -0.71, -0.48, 0.34},
};
static const known_error *const BREAKDOWN = &KNOWN[2];
static const double ROUNDING = 0.005;

static const known_error *known_error_at(const table *t, size_t row) {
    const double coupling = cell(t, row, "coupling");
    const double eta = cell(t, row, "eta");
    for (const known_error *known = KNOWN; known < KNOWN + CPH_COUNT(KNOWN); known++)
        if (coupling >= known->least_coupling && coupling <= known->most_coupling && eta >= 0.01 &&
            eta <= 0.08 && model_in(t, row).valence == 40)
            return known;
    return NULL;
}

static void expect_pressure(harness *h, const table *t, size_t row, double pressure,
                            const char *by) {
    const known_error *const known = known_error_at(t, row);
    const double primitive = cell(t, row, "reduced_pressure");
    const double ratio = pressure / primitive;
    const double slack =
        ROUNDING + 2 * fabs(ratio) * error_of(t, row, "reduced_pressure") / primitive;
    expect_between(h, ratio - 1, known ? known->least_error - slack : -HUGE_VAL,
                   known ? known->most_error + slack : HUGE_VAL,
                   "coupling %g, eta %g: %s / primitive - 1", cell(t, row, "coupling"),
                   cell(t, row, "eta"), by);
}

/* Where the model's error is not known, a row is judged by the primitive model itself. */
static void judge_unknown_rows(harness *h, const table *t, const char *source, const char *reason,
                               void (*expect)(harness *h, const table *t, size_t row)) {
    bool announced = false;
    for (size_t row = 0; row < t->rows; row++) {
        if (known_error_at(t, row))
            continue;
        if (!announced)
            compare_with(h, source, reason);
        announced = true;
        expect(h, t, row);
    }
}

void check_primitive_pressure(harness *h) {
    table t = primitive_pressures(h);
    simulate_salt_free(h, &t);
    compare_with(
        h, primitive_source(h->users_pressure),
        "the model's known error at that coupling, and 2 of the reference's standard errors");
    double worst_that_holds = 0;
    for (size_t row = 0; row < t.rows; row++) {
        const double simulated =
            measure(h, salt_free_run(h, &t, row), CPH_ONLY_BOX, CPH_REDUCED_PRESSURE).mean;
        expect_pressure(h, &t, row, simulated, "simulation");
        expect_pressure(h, &t, row,
                        state_at_salt(model_in(&t, row), cell(&t, row, "eta"), 0).reduced_pressure,
                        "theory");
        if (known_error_at(&t, row) == &KNOWN[1])
            worst_that_holds =
                fmax(worst_that_holds, 1 - simulated / cell(&t, row, "reduced_pressure"));
    }
    judge_unknown_rows(h, &t, primitive_source(h->users_pressure),
                       "against explicit ions, " STATISTICAL, expect_explicit_state);
    if (worst_that_holds > 0)
        differ_from_paper(h,
                          "the breakdown is not abrupt: at coupling 0.1779 the pressure is already "
                          "up to %.1f %% low.",
                          100 * worst_that_holds);
    table_free(&t);
}

static bool same_state(const table *t, size_t a, size_t b) {
    return cell(t, a, "coupling") == cell(t, b, "coupling") &&
           cell(t, a, "eta") == cell(t, b, "eta");
}

/* Over the rows of one state. From the run, or if that is NULL from a theory. The error of the
 * result is how far the solver itself may be from the model. */
static cph_estimate largest_error(const table *t, size_t first, const cph_run *run,
                                  cph_approximation by) {
    cph_estimate worst = {0};
    double peak = 0;
    for (size_t row = first; row < t->rows; row++) {
        if (!same_state(t, first, row))
            continue;
        const double from = cell(t, row, "r_from");
        const double to = cell(t, row, "r_to");
        const cph_estimate g =
            run ? pair_distribution_between(run, from, to)
                : (cph_estimate){
                      .mean = theory_between(model_in(t, row), by, cell(t, row, "eta"), from, to)};
        peak = fmax(peak, g.mean);
        if (fabs(g.mean - cell(t, row, "g")) > worst.mean)
            worst = (cph_estimate){.mean = fabs(g.mean - cell(t, row, "g")), .error = g.error};
    }
    worst.error = run ? SIGMAS * worst.error : CLOSURE_ERROR * peak;
    return worst;
}

static void expect_pairs(harness *h, const table *t, size_t first, cph_estimate worst,
                         const char *by) {
    const known_error *const known = known_error_at(t, first);
    const double slack = ROUNDING + worst.error;
    expect_between(h, worst.mean, known == BREAKDOWN ? KNOWN[1].pair_error + slack : -HUGE_VAL,
                   known ? known->pair_error + slack : HUGE_VAL,
                   "coupling %g, eta %g: largest error, %s", cell(t, first, "coupling"),
                   cell(t, first, "eta"), by);
}

void check_primitive_pairs(harness *h) {
    table t = primitive_pairs(h);
    simulate_salt_free(h, &t);
    compare_with(h, primitive_source(h->users_pairs),
                 "the model's known error, and 4 standard errors or the closure's 2 %; at 0.3558, "
                 "also more than the error at 0.1779");
    for (size_t row = 0; row < t.rows; row++) {
        if (row > 0 && same_state(&t, row - 1, row))
            continue;
        expect_pairs(h, &t, row, largest_error(&t, row, simulate(h, salt_free_run(h, &t, row)), 0),
                     "simulation");
        if (!known_error_at(&t, row))
            continue;
        expect_pairs(h, &t, row, largest_error(&t, row, NULL, CPH_THEORY_INTEGRAL), "integral");
        /* A hard-sphere g(r) is a device of the bound, and no prediction of the structure. */
        show(h, largest_error(&t, row, NULL, CPH_THEORY_VARIATIONAL).mean,
             "coupling %g, eta %g: largest error, variational", cell(&t, row, "coupling"),
             cell(&t, row, "eta"));
    }
    judge_unknown_rows(h, &t, primitive_source(h->users_pairs),
                       "against explicit ions, " PAIRS_STATISTICAL, expect_explicit_pairs);
    table_free(&t);
}

void check_bare_valence(harness *h) {
    table t = reference("linse-molsim-gr.tsv");
    size_t first = 0;
    while (known_error_at(&t, first) != BREAKDOWN)
        first++;
    cph_settings runs[] = {salt_free_run(h, &t, first), salt_free_run(h, &t, first)};
    const cph_cell solution = salt_free_cell(runs[0].model, runs[0].eta);
    runs[1].model.valence = solution.effective_valence;
    runs[1].model.kappa_a = solution.kappa_a;
    simulate_all(h, runs, CPH_COUNT(runs));
    compare_with(h, primitive_source(NULL),
                 "renormalized, the model must be as good as it is at coupling 0.1779");
    show(h, largest_error(&t, first, simulate(h, runs[0]), 0).mean,
         "coupling 0.3558: largest error in g(r), bare");
    expect_between(h, largest_error(&t, first, simulate(h, runs[1]), 0).mean, 0,
                   KNOWN[1].pair_error, "the same with effective valence %.1f",
                   solution.effective_valence);
    table_free(&t);

    t = reference("linse-molsim-pressure.tsv");
    compare_with(h, primitive_source(NULL), "4 of the reference's standard errors");
    for (size_t row = 0; row < t.rows; row++)
        if (known_error_at(&t, row) == BREAKDOWN)
            expect_near(h, cell_reduced_pressure(model_in(&t, row), cell(&t, row, "eta")),
                        cell(&t, row, "reduced_pressure"),
                        SIGMAS * error_of(&t, row, "reduced_pressure"),
                        "coupling 0.3558, eta %g: the cell's pressure", cell(&t, row, "eta"));
    table_free(&t);
}

/* The theory's reduced pressure if microions could enter the cores: the volume pressure and kappa
 * without their factors of 1 - eta, built on the fluid at fixed screening. */
static double pressure_without_free_volume(cph_model model, double eta) {
    const double n = 3 * eta / (4 * M_PI);
    const double z = model.valence;
    const double coupling = model.bjerrum / model.radius;
    const double kappa = sqrt(4 * M_PI * coupling * z * n);
    const double step = 1e-4;
    double f[2];
    for (int i = 0; i < 2; i++) {
        model.kappa_a = kappa * exp(i ? step : -step);
        f[i] = state_at_salt(model, eta, 0).f_excess;
    }
    model.kappa_a = kappa;
    const double screening = (f[1] - f[0]) / (2 * step) / 2;
    const double microions = z - z * z * kappa * coupling / (4 * (1 + kappa) * (1 + kappa));
    return (state_at_salt(model, eta, 0).reduced_pressure + screening + microions) / (z + 1);
}

void check_free_volume(harness *h) {
    table t = primitive_pressures(h);
    compare_with(h, primitive_source(h->users_pressure),
                 "with the factor, the model's known 2 %; without it, more than twice that");
    for (size_t row = 0; row < t.rows; row++) {
        const double eta = cell(&t, row, "eta");
        if (known_error_at(&t, row) != KNOWN || eta < 0.08)
            continue;
        const cph_model model = model_in(&t, row);
        expect_pressure(h, &t, row, state_at_salt(model, eta, 0).reduced_pressure, "theory");
        expect_between(
            h, pressure_without_free_volume(model, eta) / cell(&t, row, "reduced_pressure") - 1,
            -HUGE_VAL, -0.04, "coupling %g, eta %g: the same without the factor",
            cell(&t, row, "coupling"), eta);
    }
    table_free(&t);
}
