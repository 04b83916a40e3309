/* The one-component model's g(r) against the primitive model's. */
#include "checks/checks.h"

static double by_theory(const table *t, size_t row, cph_model model, cph_approximation by) {
    return theory_between(model, by, cell(t, row, "eta"), cell(t, row, "r_from"),
                          cell(t, row, "r_to"));
}

static cph_estimate by_run(const table *t, size_t row, const cph_run *run) {
    return pair_distribution_between(run, cell(t, row, "r_from"), cell(t, row, "r_to"));
}

/* What linear screening leaves out is estimated with no simulation, by how far the cell's
 * renormalized potential moves the integral equation's g(r). */
static double nonlinear_shift(const table *t, size_t first) {
    const cph_model bare = model_in(t, first);
    const cph_model effective = renormalized(bare, cell(t, first, "eta"));
    double shift = 0;
    for (size_t row = first; row < t->rows && same_state(t, first, row); row++)
        shift = fmax(shift, fabs(by_theory(t, row, effective, CPH_THEORY_INTEGRAL) -
                                 by_theory(t, row, bare, CPH_THEORY_INTEGRAL)));
    return shift;
}

static void expect_weak_coupling(harness *h, const table *t) {
    compare_with(h, primitive_source(NULL),
                 STATISTICAL ", and the largest change in g(r) on renormalizing the charge");
    double shift = 0;
    for (size_t row = 0; row < t->rows && is_moderate(model_in(t, row)); row++) {
        shift = starts_state(t, row) ? nonlinear_shift(t, row) : shift;
        target g = target_in(t, row, "g");
        g.bias = shift;
        g.cap = PAIRS_CAP;
        expect_sampled(h, by_run(t, row, simulate(h, salt_free_run(h, t, row))), g,
                       "coupling %g: g(r) from %g", cell(t, row, "coupling"),
                       cell(t, row, "r_from"));
    }
}

void check_primitive_pairs(harness *h) {
    table t = primitive_pairs(h);
    simulate_salt_free(h, &t);
    if (h->users_pairs)
        expect_explicit_pairs(h);
    else
        expect_weak_coupling(h, &t);

    compare_with(h, primitive_source(h->users_pairs), "none: these decide the claim");
    double worst = NAN;
    for (size_t row = 0; row < t.rows; row++) {
        if (!starts_state(&t, row))
            continue;
        const cph_settings settings = salt_free_run(h, &t, row);
        const pair_error found = largest_pair_error(&t, row, simulate(h, settings));
        show(h, found.error, "coupling %g, eta %g: largest error, simulation",
             cell(&t, row, "coupling"), settings.eta);
        if (is_moderate(settings.model))
            worst = fmax(worst, 100 * found.error / fmax(found.peak, 1));
    }
    table_free(&t);

    static const claim MATCHES = {
        "model-pairs",
        "Up to Z lambda_B / a = 7, the one-component g(r) closely matches the primitive model's.",
        "the largest error, in per cent of the first peak", AGREEMENT,
        .figure = "pair-distribution"};
    judge_claim(h, &MATCHES, worst, "g(r) is off by up to %.1f %% of its first peak.", worst);
}

void check_bare_valence(harness *h) {
    table t = reference("linse-molsim-gr.tsv");
    size_t first = 0;
    while (is_moderate(model_in(&t, first)))
        first++;
    cph_settings runs[] = {salt_free_run(h, &t, first), salt_free_run(h, &t, first)};
    runs[1].model = renormalized(runs[0].model, runs[0].eta);
    simulate_all(h, runs, CPH_COUNT(runs));
    expect_closure(h, &t, first, runs[1]);

    static const claim HELPS = {
        "renormalization",
        "Charge renormalization removes most of the error in g(r) at strong coupling.",
        "the largest error with it over that without",
        .confirmed = 0.5,
        .qualified = 1,
        .figure = "model-error",
        .ours = true};
    const double bare = largest_pair_error(&t, first, simulate(h, runs[0])).error;
    const double effective = largest_pair_error(&t, first, simulate(h, runs[1])).error;
    judge_claim(
        h, &HELPS, effective / bare,
        "At coupling %g, the effective valence %.1f cuts the largest error from %.2f to %.2f.",
        cell(&t, first, "coupling"), runs[1].model.valence, bare, effective);
    table_free(&t);
}
