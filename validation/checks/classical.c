/* The limits in which the theory of mixed ions and titrating surfaces is known in closed form. */
#include "base/reduced.h"
#include "base/solve.h"
#include "checks/checks.h"
#include "real_samples.h"

static const double FAINT_BJERRUM = 1e-3; /* nm: the least that a model takes */

static double root_of(double (*function)(double x, void *context), void *context) {
    bool out_of_memory = false;
    const cph_problem problem = {function, context, 1e-13, 0, &out_of_memory};
    return cph_root_between(&problem, cph_evaluate(&problem, -30), cph_evaluate(&problem, 30));
}

/* Donnan: the potential u is even, and each ion is held at exp(z u) times its reservoir's. */

typedef struct {
    const cph_ion_list *ions;
    double macroion_charge; /* micromolar */
} donnan;

static double net_charge(double u, void *context) {
    const donnan *const d = context;
    double charge = d->macroion_charge;
    for (const cph_ion *ion = d->ions->ion; ion < d->ions->ion + d->ions->count; ion++)
        charge += ion->valence * ion->reservoir * exp(ion->valence * u);
    return charge;
}

static void expect_donnan(harness *h, double charge) {
    const real_sample sample = {.radius = 2,
                                .charge = charge,
                                .bjerrum = FAINT_BJERRUM,
                                .electrolyte = "Na2SO4",
                                .background = {{"CaCl2", 5}}};
    const double eta = 1e-4;
    const state_and_ions found = dialyzed_state(&sample, eta, 10);
    const double macroions = 1 / per_macroion(&sample, eta, 1);
    const double u = root_of(net_charge, &(donnan){&found.ions, charge * macroions});
    const double unevenness = 2 * fabs(charge) * FAINT_BJERRUM / sample.radius;
    double pressure = macroions;
    for (const cph_ion *ion = found.ions.ion; ion < found.ions.ion + found.ions.count; ion++) {
        const double held = ion->reservoir * exp(ion->valence * u);
        expect_near(h, ion->held, held, unevenness * held, "Donnan, charge %+g: %s held", charge,
                    ion->name);
        pressure += held - ion->reservoir;
    }
    pressure *= CPH_MICROMOLAR * pow(sample.radius, 3);
    expect_near(h, found.state.osmotic_pressure, pressure, unevenness * pressure,
                "Donnan, charge %+g: osmotic pressure", charge);
}

/* Grahame: a plane at the potential u has sigma^2 = the sum of c (exp(z u) - 1) / (2 pi lambda_B).
 */

static const real_sample PLANE = {
    .radius = 1e4, .electrolyte = "NaCl", .background = {{"CaCl2", 1e3}, {"Na2SO4", 2e3}}};
static const double PLANE_SALT = 1e4;

/* Negative charges per nm^2. */
static double grahame_density(const cph_ion_list *ions, double u) {
    double sum = 0;
    for (const cph_ion *ion = ions->ion; ion < ions->ion + ions->count; ion++)
        sum += ion->reservoir * CPH_MICROMOLAR * expm1(ion->valence * u);
    return copysign(sqrt(fabs(sum) / (2 * CPH_PI * CPH_WATER_BJERRUM)), u);
}

static cph_ion_list solution_of(const cph_sample *sample) {
    cph_ion_list ions;
    cph_error error;
    must(cph_sample_solution(sample, PLANE_SALT, &ions, &error), &error);
    return ions;
}

static const double MILLIVOLTS_PER_KT = 25.2617; /* at 293.15 K */
static const double CURVATURE = 5e-4;            /* 2 / (kappa a) */

static void expect_grahame(harness *h, double zeta) {
    cph_sample *const sample = sample_from(&PLANE);
    const cph_ion_list ions = solution_of(sample);
    double valence = NAN;
    cph_error error;
    must(cph_sample_valence_of_zeta(sample, zeta, CPH_USUAL_TEMPERATURE, PLANE_SALT, &valence,
                                    &error),
         &error);
    const double density = fabs(grahame_density(&ions, -zeta / MILLIVOLTS_PER_KT));
    expect_near(h, valence / cph_sites_of_density(PLANE.radius, 1), density, CURVATURE * density,
                "Grahame, %+g mV: charges per nm^2", zeta);
    cph_sample_free(sample);
}

typedef struct {
    const cph_ion_list *ions;
    double ph;
} silica_plane;

/* What the double layer holds, less what the sites have. One charge per nm^2 is 0.160218 C/m^2. */
static double silica_mismatch(double u, void *context) {
    const silica_plane *const plane = context;
    const double density = grahame_density(plane->ions, u);
    const double across_stern = 1e3 * 0.160218 * density / 6.5 / MILLIVOLTS_PER_KT;
    return density - 5.55 / (1 + exp(u + across_stern - (plane->ph - 7.7) * log(10)));
}

static void expect_titrated_plane(harness *h, double ph) {
    real_sample recipe = PLANE;
    recipe.ph = ph;
    recipe.surface = "silica";
    cph_sample *const sample = sample_from(&recipe);
    const cph_ion_list ions = solution_of(sample);
    cph_cell lone;
    cph_error error;
    must(cph_sample_cell_at_fugacity(sample, 1e-3, PLANE_SALT, &lone, &error), &error);
    const double density =
        grahame_density(&ions, root_of(silica_mismatch, &(silica_plane){&ions, ph}));
    expect_near(h, -lone.charge / cph_sites_of_density(PLANE.radius, 1), density,
                CURVATURE * density, "Grahame and Stern, silica at pH %g: charges per nm^2", ph);
    cph_sample_free(sample);
}

/* Henderson and Hasselbalch: with no potential, a site is charged with the odds 10^(+-(pH - pK)).
 */
static void expect_ideal_titration(harness *h, double ph) {
    const site_group acid = {CPH_ACID, 3, 4.5};
    const site_group base = {CPH_BASE, 2, 9};
    const real_sample sample = {
        .radius = 20, .bjerrum = FAINT_BJERRUM, .ph = ph, .groups = {acid, base}};
    const double charge =
        base.sites / (1 + pow(10, ph - base.pk)) - acid.sites / (1 + pow(10, acid.pk - ph));
    const double potential = acid.sites * FAINT_BJERRUM / sample.radius;
    expect_near(h, dialyzed_state(&sample, 1e-4, 1e4).state.charge, charge,
                potential * (acid.sites + base.sites) / 4, "Henderson-Hasselbalch, pH %g: charge",
                ph);
}

void check_classical_limits(harness *h) {
    compare_with(h, "Donnan's equilibrium", "z Z lambda_B / a, by which the potential is not even");
    expect_donnan(h, -8);
    expect_donnan(h, 8);
    compare_with(h, "Grahame's equation", "2 / (kappa a), for the curvature of the sphere");
    static const double ZETAS[] = {-100, -25, 25, 100};
    for (size_t i = 0; i < CPH_COUNT(ZETAS); i++)
        expect_grahame(h, ZETAS[i]);
    for (int ph = 4; ph <= 10; ph += 3)
        expect_titrated_plane(h, ph);
    compare_with(h, "Henderson and Hasselbalch's equation",
                 "what the potential Z lambda_B / a can change, with a quarter of a charge a site");
    for (int ph = 3; ph <= 11; ph++)
        expect_ideal_titration(h, ph);
}
