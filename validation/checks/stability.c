/* What ends the two-fluid region: a weaker charge, and nonlinear screening. */
#include "checks/checks.h"

#include <stdio.h>

static cph_model weakened(cph_model model, bool by_radius, double factor) {
    model.radius *= by_radius ? factor : 1;
    model.valence /= by_radius ? 1 : factor;
    return model;
}

static double charge_over_threshold(cph_model model) {
    double valence = 0;
    cph_state state;
    cph_error error;
    must(cph_threshold(&model, CPH_THEORY_VARIATIONAL, &valence, &state, &error), &error);
    return model.valence / valence;
}

/* Returns the factor on the radius, or the divisor of the valence, at which the loop vanishes. */
static double check_weakening(harness *h, const paper_system *system, bool by_radius) {
    const cph_model model = model_of(system);
    double unstable = 1;
    double stable = 2;
    while (stable - unstable > 1e-3) {
        const double middle = (stable + unstable) / 2;
        if (critical_points(weakened(model, by_radius, middle)).has_upper)
            unstable = middle;
        else
            stable = middle;
    }
    const char *const what = by_radius ? "radius times" : "valence over";
    expect_between(h, 1, charge_over_threshold(weakened(model, by_radius, stable)),
                   charge_over_threshold(weakened(model, by_radius, unstable)),
                   "Z %g, %s %.3f: at the threshold", model.valence, what, stable);

    /* The last state to split is where the loop shrinks to a point. */
    const cph_state last = critical_points(weakened(model, by_radius, unstable)).upper;
    const double beyond = round(110 * stable) / 100;
    cph_settings settings = two_boxes(weakened(model, by_radius, beyond),
                                      round(1e4 * last.eta) / 1e4, round(last.salt), 500, 10000);
    settings.replicas = 2;
    expect_near(h, cph_run_phases(simulate(h, settings)), 1, 0, "Z %g: simulated phases, %s %g",
                model.valence, what, beyond);
    return stable;
}

void check_stabilization(harness *h) {
    compare_with(
        h, "the threshold command's search, and a simulation 10 % beyond it",
        "the last step of a bisection on the critical points; none on the count of phases");
    extent radius = NO_EXTENT;
    extent valence = NO_EXTENT;
    for (const paper_system *system = PAPER_SYSTEMS; system < PAPER_SYSTEMS + SYSTEMS; system++) {
        widen(&radius, 100 * (check_weakening(h, system, true) - 1));
        widen(&valence, 100 * (1 - 1 / check_weakening(h, system, false)));
    }
    static const claim SMALL = {
        "stabilization",
        "A small increase in radius or decrease in valence stabilizes each system.",
        "the lesser of the two changes, for the system that needs more, in per cent", AGREEMENT,
        .figure = "threshold"};
    judge_claim(h, &SMALL, fmin(radius.most, valence.most),
                "It takes a radius %.0f to %.0f %% larger, or a valence %.0f to %.0f %% smaller.",
                radius.least, radius.most, valence.least, valence.most);
}

void check_stiffness(harness *h) {
    compare_with(
        h, "the sign on either side of the threshold command's valence, with linear screening",
        "0.1 % in the valence, a hundred times the tolerance of that search");
    double nonlinear = HUGE_VAL;
    double linear = HUGE_VAL;
    for (const paper_system *system = PAPER_SYSTEMS; system < PAPER_SYSTEMS + SYSTEMS; system++) {
        const cph_model model = model_of(system);
        const double excess = charge_over_threshold(model);
        expect_between(h, least_stiffness(weakened(model, false, 1.001 * excess)), 0, HUGE_VAL,
                       "a %g: least stiffness just below it", model.radius);
        expect_between(h, least_stiffness(weakened(model, false, 0.999 * excess)), -HUGE_VAL, 0,
                       "a %g: least stiffness just above it", model.radius);
        linear = fmin(linear, least_stiffness(model));
        nonlinear = fmin(nonlinear, least_stiffness(with_screening(model, CPH_NONLINEAR)));
    }
    static const claim REAL = {
        "instability",
        "The demixing of its two systems may be real, and not an artifact of linear screening.",
        "the least d(osmotic pressure)/dn with nonlinear screening, in kT",
        .confirmed = 0,
        .qualified = 0.5,
        .figure = "two-screenings"};
    judge_claim(h, &REAL, nonlinear,
                "With nonlinear screening d(osmotic pressure)/dn is never below %.3f kT, at any "
                "eta and up to 0.1 M of salt. With linear screening it falls to %.1f kT.",
                nonlinear, linear);
}
