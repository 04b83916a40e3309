/* Each sampler's reported errors against the scatter of independent runs. */
#include "checks/checks.h"

enum { SEEDS = 80 };

static void expect_honest(harness *h, cph_estimate e, const char *where, const char *what) {
    expect_near(h, e.scatter / (e.error * sqrt(SEEDS)), 1, SIGMAS / sqrt(2 * (SEEDS - 1)),
                "%s: scatter over error of %s", where, what);
}

static void expect_honest_errors(harness *h, cph_settings settings, cph_side side,
                                 const char *where, const cph_quantity *quantities, size_t count) {
    for (const cph_quantity *q = quantities; q < quantities + count; q++)
        expect_honest(h, measure(h, settings, side, *q), where, cph_quantity_name(*q));
}

static cph_settings few_explicit_ions(const harness *h, double coupling, double salt) {
    cph_model model = model_at_coupling(coupling);
    model.valence = 10;
    cph_settings settings = cph_settings_default(CPH_PRIMITIVE, model, 0.04, salt);
    settings.ion_radius = salt > 0 ? 0.2 : 0;
    settings.particles = h->level == FULL ? 4 : 2;
    settings.equilibrate = 100;
    settings.cycles = h->level == FULL ? 3000 : 500;
    return settings;
}

void check_error_bars(harness *h) {
    static const cph_quantity OF_ONE[] = {CPH_PAIR_ENERGY, CPH_PRESSURE, CPH_MU_MACROION};
    static const cph_quantity OF_TWO[] = {CPH_ETA, CPH_SALT, CPH_PRESSURE, CPH_MU_MACROION};
    static const cph_quantity OF_IONS[] = {CPH_ENERGY, CPH_REDUCED_PRESSURE};
    enum { TWO_BOXES, ONE_BOX, POINT_IONS, SALT };
    const bool full = h->level == FULL;
    cph_settings runs[] = {
        [TWO_BOXES] = two_boxes(main_model(), 0.025, 200, full ? 250 : 100, full ? 3000 : 1500),
        [ONE_BOX] = one_box(main_model(), 0.05, 180, full ? 250 : 64, full ? 2000 : 1000),
        [POINT_IONS] = few_explicit_ions(h, 0.7, 0), /* most ions lie close to a surface */
        [SALT] = few_explicit_ions(h, 0.3, 5000)};
    if (!full)
        runs[TWO_BOXES].equilibrate = runs[ONE_BOX].equilibrate = 400;
    for (size_t i = 0; i < CPH_COUNT(runs); i++)
        runs[i].replicas = SEEDS;
    simulate_all(h, runs, CPH_COUNT(runs));
    compare_with(h, "the standard deviation of the means of 80 independent runs",
                 "four times the 8 % by which that is uncertain");
    expect_honest_errors(h, runs[ONE_BOX], CPH_ONLY_BOX, "one box", OF_ONE, CPH_COUNT(OF_ONE));
    expect_honest(h, pair_distribution_between(simulate(h, runs[ONE_BOX]), 4.5, 5), "one box",
                  "g(r)");
    expect_honest_errors(h, runs[TWO_BOXES], CPH_VAPOR, "vapor", OF_TWO, CPH_COUNT(OF_TWO));
    expect_honest_errors(h, runs[TWO_BOXES], CPH_LIQUID, "liquid", OF_TWO, CPH_COUNT(OF_TWO));
    for (size_t i = POINT_IONS; i <= SALT; i++) {
        const char *const where = i == SALT ? "ions with salt" : "point ions";
        expect_honest_errors(h, runs[i], CPH_ONLY_BOX, where, OF_IONS, CPH_COUNT(OF_IONS));
        expect_honest(h, pair_distribution_between(simulate(h, runs[i]), 2.5, 2.9), where, "g(r)");
    }
}
