/* The hard-sphere Yukawa fluid at fixed kappa, against its virial series and molecular dynamics. */
#include "checks/checks.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

enum { NODES = 48 };

typedef struct {
    cph_model model;
    double range; /* beyond which the Mayer function is negligible */
    gsl_integration_glfixed_table *rule;
    double r; /* the first side of a triangle */
} cluster;

/* Written out from the paper's Eq. 9, not taken from the library under test. */
static double mayer(const cph_model *m, double r) {
    const double k = m->kappa_a;
    const double charge = m->valence * exp(k) / (1 + k);
    return r < 2 ? -1 : expm1(-charge * charge * m->bjerrum / m->radius * exp(-k * r) / r);
}

/* Over [from, to], in two pieces that meet at the core. */
static double integrate(cluster *c, double (*f)(double, void *), double from, double to) {
    const gsl_function function = {f, c};
    const double core = fmin(fmax(from, 2), to);
    return gsl_integration_glfixed(&function, from, core, c->rule) +
           gsl_integration_glfixed(&function, core, to, c->rule);
}

static double third_side(double t, void *context) {
    return t * mayer(&((const cluster *)context)->model, t);
}

static double second_side(double s, void *context) {
    cluster *const c = context;
    return third_side(s, c) * integrate(c, third_side, fabs(c->r - s), c->r + s);
}

static double first_side(double r, void *context) {
    cluster *const c = context;
    c->r = r;
    return third_side(r, c) * integrate(c, second_side, 0, c->range);
}

static double pair_cluster(double r, void *context) {
    return r * third_side(r, context);
}

static void check_virial_series(harness *h, cph_model model, double eta) {
    cluster c = {model, 2 + 20 / model.kappa_a, gsl_integration_glfixed_table_alloc(NODES), 0};
    const double b2 = -2 * M_PI * integrate(&c, pair_cluster, 0, c.range);
    const double b3 = -8 * M_PI * M_PI / 3 * integrate(&c, first_side, 0, c.range);
    gsl_integration_glfixed_table_free(c.rule);

    const double n = 3 * eta / (4 * M_PI);
    const cph_settings settings = one_box(model, eta, 0, 500, h->level == FULL ? 50000 : 8000);
    cph_estimate excess = measure(h, settings, CPH_ONLY_BOX, CPH_REDUCED_PRESSURE);
    excess.mean -= 1;
    compare_with(
        h, "the virial series to third order, by quadrature",
        "4 standard errors, 2/N of the value, and the next term if as large as for hard spheres");
    const double series = b2 * n + b3 * n * n;
    expect_sampled(h, excess,
                   (target){.value = series,
                            .bias = 0.29 * pow(b2 * n, 3) + 2 * series / 500,
                            .cap = 0.003 * series},
                   "Z %g, kappa a %g: simulated p/nkT - 1", model.valence, model.kappa_a);

    compare_with(h, "the second virial coefficient, by quadrature",
                 "Gibbs-Bogoliubov: at least 1, and no worse than the bound at d = 2a");
    const double dilute = 1e-9;
    const double k = model.kappa_a;
    const double mean_field = 2 * M_PI * pow(model.valence / (1 + k), 2) * model.bjerrum /
                              model.radius * (1 + 2 * k) / (k * k);
    expect_between(h, state_at_salt(model, dilute, 0).f_excess / (b2 * 3 * dilute / (4 * M_PI)), 1,
                   (1 + 1e-6) * (16 * M_PI / 3 + mean_field) / b2,
                   "Z %g, kappa a %g: theory's B2 over the exact one", model.valence, k);
}

void check_fixed_screening(harness *h) {
    cph_model touching = cph_model_in_water(10, 12);
    cph_model repelling = cph_model_in_water(50, 500);
    touching.kappa_a = 1.5;
    repelling.kappa_a = 2.5;
    check_virial_series(h, touching, 0.015);
    check_virial_series(h, repelling, 0.003);

    table t = reference("lammps-yukawa.tsv");
    cph_settings runs[2];
    for (size_t row = 0; row < CPH_COUNT(runs); row++) {
        cph_model model = model_in(&t, row);
        const double eta = cell(&t, row, "eta");
        model.kappa_a = state_at_salt(model, eta, cell(&t, row, "salt")).kappa_a;
        runs[row] = one_box(model, eta, 0, 500, h->level == FULL ? 20000 : 1500);
        runs[row].seed = 2; /* with the seed of the lammps check, the two chains would be one */
    }
    simulate_all(h, runs, CPH_COUNT(runs));
    compare_with(h, "lammps-yukawa.tsv: LAMMPS, molecular dynamics", STATISTICAL);
    for (size_t row = 0; row < CPH_COUNT(runs); row++)
        expect_sampled(h, measure(h, runs[row], CPH_ONLY_BOX, CPH_PAIR_ENERGY),
                       target_in(&t, row, "pair_energy"), "Z %g, kappa a %.4g: pair_energy",
                       runs[row].model.valence, runs[row].model.kappa_a);
    table_free(&t);
}
