/* The Debye-Hueckel-hole form. Each ion keeps the others out of a hole, and is screened linearly
 * beyond it. With kappa^2 = 4 pi lambda_B n and w^3 = 1 + 3 kappa lambda_B,
 *   phi / n = [1 - w^2 + ln((w^2 + w + 1) / 3) - (2 / sqrt 3) atan((w - 1) / (sqrt 3 (w + 1)))] / 4
 *   pressure / n = (1 - w^2) / 12.
 * For small n, phi is Debye and Hueckel's -kappa^3 / 12 pi. */
#include "screening/nonlinear/correlation.h"

static const double SQRT_3 = 1.7320508075688772;

cph_correlation cph_correlation_at(double coupling, double n) {
    const double cube_excess = 3 * coupling * sqrt(4 * CPH_PI * coupling * n);
    const double w = cbrt(1 + cube_excess);
    const double excess = cube_excess / (w * w + w + 1); /* w - 1, without cancellation */
    const double square_excess = excess * (w + 1);
    const double per_ion = (log1p(excess + excess * excess / 3) - square_excess -
                            2 / SQRT_3 * atan(excess / (SQRT_3 * (w + 1)))) /
                           4;
    return (cph_correlation){.n = n,
                             .w = w,
                             .energy = n * per_ion,
                             .mu = per_ion - square_excess / 12,
                             .pressure = -n * square_excess / 12,
                             .softening = -square_excess / 12 - cube_excess / (36 * w)};
}

cph_correlation cph_correlation_change(double coupling, const cph_correlation *from, double rise) {
    const double n = from->n;
    if (!(fabs(rise) < 3e-3 * n)) {
        const cph_correlation to = cph_correlation_at(coupling, fmax(n + rise, 0));
        return (cph_correlation){.n = rise,
                                 .energy = to.energy - from->energy,
                                 .mu = to.mu - from->mu,
                                 .pressure = to.pressure - from->pressure};
    }
    /* The derivatives, integrated by Gauss's rule with two points. */
    cph_correlation change = {.n = rise};
    for (int side = -1; side <= 1; side += 2) {
        const double at = n + rise * (1 + side / SQRT_3) / 2;
        const cph_correlation there = cph_correlation_at(coupling, at);
        change.energy += rise / 2 * there.mu;
        change.mu += rise / 2 * there.softening / at;
        change.pressure += rise / 2 * there.softening;
    }
    return change;
}

/* With D = n d/dn, which turns w into (w - 1/w^2) / 6, the softening is s = 1/12 - w^2/9 + 1/(36
 * w), and the further derivatives of phi follow from D s and D^2 s. */
void cph_correlation_series(double coupling, double n, double *series) {
    const cph_correlation at = cph_correlation_at(coupling, n);
    const double w = at.w;
    const double v = 1 / w;
    const double v4 = v * v * v * v;
    const double slope = (-8 * w * w + 7 * v + v4) / 216;
    const double curvature = (-16 * w - 7 * v * v - 4 * v4 * v) * (w - v * v) / 1296;
    series[0] = at.energy;
    series[1] = n * at.mu;
    series[2] = n * at.softening / 2;
    series[3] = n * (slope - at.softening) / 6;
    series[4] = n * (curvature - 3 * slope + 2 * at.softening) / 24;
}
