/* Point ions, in the Debye-Hueckel-hole form. Each ion keeps the others out of a hole, and is
 * screened linearly beyond it. With w^3 = 1 + 3 z^2 lambda_B kappa, it has the free energy
 *   g = [1 - w^2 + ln((w^2 + w + 1) / 3) - (2 / sqrt 3) atan((w - 1) / (sqrt 3 (w + 1)))] / 4,
 * and phi is the sum of n g. For small n that is Debye and Hueckel's -kappa^3 / 12 pi.
 *
 * Below, a slope is by ln kappa^2. That of w is (w - 1/w^2) / 6, and that of g is (1 - w^2) / 12.
 */
#include "screening/nonlinear/correlation.h"

static const double SQRT_3 = 1.7320508075688772;

typedef struct {
    double w;
    double g, slope, second_slope;
} hole;

static inline hole hole_of(const cph_ions *ions, double valence, double kappa) {
    const double cube_excess = 3 * valence * valence * ions->bjerrum * kappa;
    const double w = cbrt(1 + cube_excess);
    const double excess = cube_excess / (w * w + w + 1); /* w - 1, without cancellation */
    const double square_excess = excess * (w + 1);
    const double g = (log1p(excess + excess * excess / 3) - square_excess -
                      2 / SQRT_3 * atan(excess / (SQRT_3 * (w + 1)))) /
                     4;
    return (hole){w, g, -square_excess / 12, -cube_excess / (36 * w)};
}

/* The two ions of a z:z salt have the same hole. */
static void find_holes(const cph_ions *ions, double screening_density, hole *holes) {
    const double kappa = cph_kappa_among(ions, screening_density);
    for (size_t i = 0; i < ions->count; i++)
        holes[i] = i > 0 && ions->valence[i] == -ions->valence[i - 1]
                       ? holes[i - 1]
                       : hole_of(ions, ions->valence[i], kappa);
}

static double energy(const cph_ions *ions, const double *n, double *mu) {
    const double screening_density = cph_screening_density(ions, n);
    hole holes[CPH_MAX_VALENCES];
    find_holes(ions, screening_density, holes);
    double phi = 0;
    double slope = 0;
    for (size_t i = 0; i < ions->count; i++) {
        phi += n[i] * holes[i].g;
        slope += n[i] * holes[i].slope;
    }
    const double by_screening_density = screening_density > 0 ? slope / screening_density : 0;
    for (size_t i = 0; i < ions->count; i++)
        mu[i] = holes[i].g + ions->valence[i] * ions->valence[i] * by_screening_density;
    return phi;
}

static void curvature(const cph_ions *ions, const double *n, cph_curvature *out) {
    const double screening_density = cph_screening_density(ions, n);
    hole holes[CPH_MAX_VALENCES];
    find_holes(ions, screening_density, holes);
    double bend = 0;
    double share[CPH_MAX_VALENCES]; /* d ln kappa^2 / dn */
    for (size_t i = 0; i < ions->count; i++) {
        bend += n[i] * (holes[i].second_slope - holes[i].slope);
        share[i] = ions->valence[i] * ions->valence[i] / screening_density;
    }
    for (size_t i = 0; i < ions->count; i++)
        for (size_t j = 0; j < ions->count; j++)
            out->by[i][j] =
                holes[i].slope * share[j] + holes[j].slope * share[i] + bend * share[i] * share[j];
}

/* Here mu is g plus its slope. The next is 1/12 - w^2/9 + 1/(36 w), and the others follow. */
static cph_even_correlation of_even_salt(const cph_ions *ions, double n) {
    const double z = ions->valence[0];
    const hole h = hole_of(ions, z, cph_kappa_among(ions, z * z * n));
    const double w = h.w;
    const double v = 1 / w;
    const double v4 = v * v * v * v;
    return (cph_even_correlation){n * h.g,
                                  {h.g + h.slope, h.slope + h.second_slope,
                                   (-8 * w * w + 7 * v + v4) / 216,
                                   (-16 * w - 7 * v * v - 4 * v4 * v) * (w - v * v) / 1296}};
}

const cph_correlation_kind cph_point_ions = {energy, curvature, of_even_salt};
