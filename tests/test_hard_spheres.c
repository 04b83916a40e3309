#include "fluid/hard_spheres.h"
#include "support/suite.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_spline.h>
#include <stdlib.h>

enum { RANGE = 30 }; /* diameters */

/* x h(x) of the Percus-Yevick fluid from contact outwards, by marching Baxter's equation
 * x h(x) = 12 w int_0^1 Q(t) (x - t) h(|x - t|) dt with the trapezoidal rule. */
static double *march(double w, int steps) {
    const double a = (1 + 2 * w) / ((1 - w) * (1 - w));
    const double b = -1.5 * w / ((1 - w) * (1 - w));
    double *const u = calloc((size_t)RANGE * (size_t)steps + 1, sizeof *u);
    for (int i = steps; i <= RANGE * steps; i++) {
        double sum = 0;
        for (int j = 1; j < steps; j++) {
            const double t = (double)j / steps;
            const double inside = -(double)(i - j) / steps;
            const double value = i - j < steps    ? inside
                                 : i - j == steps ? (u[steps] - 1) / 2
                                                  : u[i - j];
            sum += (a * (t * t - 1) / 2 + b * (t - 1)) * value;
        }
        const double first = 6 * w * (-a / 2 - b) / steps;
        u[i] = i == steps ? 12 * w * sum / steps - first : 12 * w * sum / steps / (1 - first);
    }
    return u;
}

typedef struct {
    double e, w, t;
    gsl_spline *shell[RANGE]; /* g has a kink at every whole diameter */
} fluid;

/* Richardson's extrapolation removes the rule's second-order error. */
static void tabulate(fluid *f) {
    enum { STEPS = 400 };
    double *const coarse = march(f->w, STEPS);
    double *const fine = march(f->w, 2 * STEPS);
    for (size_t shell = 1; shell < RANGE; shell++) {
        double x[STEPS + 1];
        double u[STEPS + 1];
        for (size_t i = 0; i <= STEPS; i++) {
            x[i] = (double)shell + (double)i / STEPS;
            u[i] = (4 * fine[2 * (shell * STEPS + i)] - coarse[shell * STEPS + i]) / 3;
        }
        f->shell[shell] = gsl_spline_alloc(gsl_interp_akima, STEPS + 1);
        gsl_spline_init(f->shell[shell], x, u, STEPS + 1);
    }
    free(coarse);
    free(fine);
}

static double verlet_weis_integrand(double x, void *context) {
    const fluid *const f = context;
    const double w = f->w;
    const double y = x * cbrt(f->e / w);
    const double percus_yevick = y < RANGE ? 1 + gsl_spline_eval(f->shell[(int)y], y, NULL) / y : 1;
    const double height = 0.75 * w * w * (1 - 0.7117 * w - 0.114 * w * w) / pow(1 - w, 4);
    const double m = 24 * height * (1 - w) * (1 - w) / (w * (1 + w / 2));
    const double g = percus_yevick + height / x * exp(-m * (x - 1)) * cos(m * (x - 1));
    return x * g * exp(-f->t * (x - 1));
}

static void closed_form_matches_quadrature(void) {
    static const double PACKINGS[] = {0.02, 0.2, 0.35, 0.47};
    static const double DECAYS[] = {0.05, 0.9, 1.1, 6, 39, 42, 300};
    gsl_integration_cquad_workspace *const workspace = gsl_integration_cquad_workspace_alloc(1000);
    for (size_t p = 0; p < CPH_COUNT(PACKINGS); p++) {
        fluid f = {.e = PACKINGS[p], .w = PACKINGS[p] * (1 - PACKINGS[p] / 16)};
        tabulate(&f);
        for (size_t d = 0; d < CPH_COUNT(DECAYS); d++) {
            f.t = DECAYS[d];
            const gsl_function integrand = {verlet_weis_integrand, &f};
            double integral = 0;
            gsl_integration_cquad(&integrand, 1, 1 + 35 / f.t, 0, 1e-9, workspace, &integral, NULL,
                                  NULL);
            /* The tabulated g is good to the cube of its step, times its third derivative. */
            RELATIVE(creal(cph_yukawa_integral(f.e, f.t)), integral, 1e-6);
        }
        for (size_t shell = 1; shell < RANGE; shell++)
            gsl_spline_free(f.shell[shell]);
    }
    gsl_integration_cquad_workspace_free(workspace);
}

static void complex_steps_give_derivatives(void) {
    cph_random random = cph_random_stream(1, 0, 0);
    for (int i = 0; i < 200; i++) {
        const double e = between(&random, 1e-3, 0.7);
        const double t = between(&random, 0.01, 1000);
        const double h = 1e-5;
        const double size = creal(cph_yukawa_integral(e, t));
        CLOSE(cimag(cph_yukawa_integral(e * (1 + 1e-30 * I), t)) * 1e30,
              creal(cph_yukawa_integral(e * exp(h), t) - cph_yukawa_integral(e * exp(-h), t)) /
                  (2 * h),
              1e-7 * size);
        CLOSE(cimag(cph_yukawa_integral(e, t * (1 + 1e-30 * I))) * 1e30,
              creal(cph_yukawa_integral(e, t * exp(h)) - cph_yukawa_integral(e, t * exp(-h))) /
                  (2 * h),
              1e-7 * size);
    }
}

static void weak_screening_does_not_cancel(void) {
    const double t = 1e-5;
    const double mean_field = (1 + t) / (t * t);
    const double correlation = creal(cph_yukawa_integral(0.4, t)) - mean_field;
    CLOSE(correlation, creal(cph_yukawa_integral(0.4, 100 * t)) - (1 + 100 * t) / (1e4 * t * t),
          1e-3);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(closed_form_matches_quadrature),
                                 TEST(complex_steps_give_derivatives),
                                 TEST(weak_screening_does_not_cancel), CU_TEST_INFO_NULL};
    return run_suite("hard spheres", tests);
}
