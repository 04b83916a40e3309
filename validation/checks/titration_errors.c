/* Whether the errors of a sphere that titrates among mixed ions are the scatter between seeds. Each
 * seed finds its own activities, so their error is part of it. */
#include "checks/checks.h"
#include "explicit_runs.h"

enum { SEEDS = 60 };
enum { PRESSURE, OSMOTIC_PRESSURE, MEAN_CHARGE, SODIUM, CALCIUM, CHLORIDE, COMPARED };

static const char *const NAMES[COMPARED] = {"pressure", "osmotic_pressure", "charge", "Na", "Ca",
                                            "Cl"};

static const ionic_state SMALL = {{.radius = 2,
                                   .ion_radius = CPH_USUAL_ION_RADIUS,
                                   .electrolyte = "NaCl",
                                   .background = {{"CaCl2", 2000}},
                                   .ph = 6,
                                   .groups = {{CPH_ACID, 20, 5}, {CPH_BASE, 5, 7}}},
                                  .reservoir = 10000,
                                  .eta = 0.05,
                                  .macroions = 6};

static cph_estimate estimate_of(const cph_run *run, size_t which) {
    static const cph_quantity QUANTITIES[] = {CPH_PRESSURE, CPH_OSMOTIC_PRESSURE, CPH_CHARGE};
    return which < SODIUM ? cph_run_estimate(run, CPH_ONLY_BOX, QUANTITIES[which])
                          : ion_of_run(run, NAMES[which]).held;
}

void check_titration_errors(harness *h) {
    double mean[COMPARED] = {0};
    double squares[COMPARED] = {0};
    double variance[COMPARED] = {0};
    cph_settings settings = explicit_settings(&SMALL, 100, 2000);
    settings.replicas = 1;
    for (settings.seed = 1; settings.seed <= SEEDS; settings.seed++) {
        cph_run *const run = run_explicit_ions(h, &SMALL, settings);
        for (size_t i = 0; i < COMPARED; i++) {
            const cph_estimate e = estimate_of(run, i);
            mean[i] += e.mean / SEEDS;
            squares[i] += e.mean * e.mean / SEEDS;
            variance[i] += e.error * e.error / SEEDS;
        }
        cph_run_free(run);
    }
    compare_with(h, "the scatter of 60 seeds", "4 standard errors of a standard deviation");
    for (size_t i = 0; i < COMPARED; i++) {
        const double scatter = (squares[i] - mean[i] * mean[i]) * SEEDS / (SEEDS - 1);
        expect_near(h, sqrt(scatter / variance[i]), 1, SIGMAS / sqrt(2 * (SEEDS - 1)),
                    "%s: scatter / reported error", NAMES[i]);
    }
}
