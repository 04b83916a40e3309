/* The one-component model's pressure against the primitive model's. */
#include "checks/checks.h"

#include <gsl/gsl_math.h>

/* The gap to the primitive model is the model's own. What the code can get wrong is its size. */
static void expect_same_gap(harness *h) {
    table primitive = reference("linse-molsim-pressure.tsv");
    table second = reference("one-box.tsv");
    compare_with(h, "one-box.tsv over linse-molsim-pressure.tsv, less 1",
                 STATISTICAL ", with the first file's 1e-4");
    for (size_t row = 0; row < second.rows; row++) {
        const double p = cell(&primitive, row, "reduced_pressure");
        cph_estimate gap = pressure_without_contact(h, &primitive, row);
        gap.mean = gap.mean / p - 1;
        gap.error /= p;
        expect_sampled(h, gap,
                       (target){.value = cell(&second, row, "reduced_pressure") / p - 1,
                                .error = 1e-4 / p,
                                .cap = 1e-4 / p},
                       "coupling %g, eta %g: simulation / primitive - 1",
                       cell(&second, row, "coupling"), cell(&second, row, "eta"));
    }
    table_free(&second);
    table_free(&primitive);
}

void check_primitive_pressure(harness *h) {
    table t = primitive_pressures(h);
    simulate_salt_free(h, &t);
    if (h->users_pressure)
        expect_explicit_pressures(h, every_row);
    else
        expect_same_gap(h);

    compare_with(h, primitive_source(h->users_pressure), "none: these decide the claims");
    extent moderate = NO_EXTENT;
    extent strong = NO_EXTENT;
    for (size_t row = 0; row < t.rows; row++) {
        const cph_settings settings = salt_free_run(h, &t, row);
        const double primitive = cell(&t, row, "reduced_pressure");
        const double simulated = measure(h, settings, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE).mean;
        const double coupling = cell(&t, row, "coupling");
        if (h->users_pressure)
            show(h, simulated / primitive - 1, "coupling %g, eta %g: simulation / primitive - 1",
                 coupling, settings.eta);
        show(h, state_at_salt(settings.model, settings.eta, 0).reduced_pressure / primitive - 1,
             "coupling %g, eta %g: theory / primitive - 1", coupling, settings.eta);
        widen(is_moderate(settings.model) ? &moderate : &strong, percent_off(simulated, primitive));
    }
    table_free(&t);

    static const claim MATCHES = {"model-pressure",
                                  "Up to Z lambda_B / a = 7, the one-component pressure closely "
                                  "matches the primitive model's.",
                                  "the largest error, in per cent", AGREEMENT,
                                  .figure = "pressure"};
    static const claim FAILS = {"model-breakdown",
                                "At stronger coupling the one-component pressure fails.",
                                "the smallest error, in per cent",
                                .confirmed = 20,
                                .qualified = 5,
                                .figure = "pressure"};
    judge_claim(h, &MATCHES, moderate.most, "The pressure is up to %.1f %% off.", moderate.most);
    judge_claim(h, &FAILS, strong.least, "The pressure is %.0f to %.0f %% off.", strong.least,
                strong.most);
}

/* The theory's reduced pressure, written out on top of the fluid at fixed screening. `free_share`
 * is the part of the volume open to microions: 1 - eta, or 1 if they could enter the cores. */
static double written_out_pressure(cph_model model, double eta, double free_share) {
    const double n = 3 * eta / (4 * M_PI);
    const double z = model.valence;
    const double coupling = model.bjerrum / model.radius;
    const double kappa = sqrt(4 * M_PI * coupling * z * n / free_share);
    const double step = 1e-4;
    double f[2];
    for (int i = 0; i < 2; i++) {
        model.kappa_a = kappa * exp(i ? step : -step);
        f[i] = state_at_salt(model, eta, 0).f_excess;
    }
    model.kappa_a = kappa;
    const double screening = (f[1] - f[0]) / (2 * step) / 2;
    const double microions = z - z * z * kappa * coupling / (4 * (1 + kappa) * (1 + kappa));
    return (state_at_salt(model, eta, 0).reduced_pressure + (screening + microions) / free_share) /
           (z + 1);
}

static bool is_crowded(const table *t, size_t row) {
    return cell(t, row, "eta") >= 0.08 && is_moderate(model_in(t, row));
}

void check_free_volume(harness *h) {
    if (h->users_pressure)
        expect_explicit_pressures(h, is_crowded);
    table t = primitive_pressures(h);
    compare_with(h, "the volume pressure written out, with its factors of 1 - eta",
                 "1e-8, the square of the step in its one numerical derivative");
    double with = NAN;
    double without = NAN;
    for (size_t row = 0; row < t.rows; row++) {
        const double eta = cell(&t, row, "eta");
        const cph_model model = model_in(&t, row);
        if (!is_crowded(&t, row))
            continue;
        const double theory = state_at_salt(model, eta, 0).reduced_pressure;
        const double primitive = cell(&t, row, "reduced_pressure");
        expect_near(h, theory, written_out_pressure(model, eta, 1 - eta), 1e-8,
                    "coupling %g, eta %g: theory", cell(&t, row, "coupling"), eta);
        with = fmax(with, percent_off(theory, primitive));
        without = fmax(without, percent_off(written_out_pressure(model, eta, 1), primitive));
    }
    table_free(&t);

    static const claim NEEDED = {
        "free-volume", "Agreement at high volume fraction needs the free-volume factor.",
        "the largest error with the factor over that without", .confirmed = 0.5, .qualified = 1};
    judge_claim(h, &NEEDED, with / without,
                "From eta 0.08 on, the theory's pressure is up to %.1f %% off with the factor, and "
                "%.1f %% without.",
                with, without);
}
