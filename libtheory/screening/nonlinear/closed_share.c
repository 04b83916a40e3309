/* Spread evenly over the free volume v', the share's ions would have the densities m_i. Their free
 * energy is then taken from the transform, which leaves
 *   w_cell + w_ions - u_sphere + p (v' - v) - v' B,
 * where p is the reservoir's pressure and v the accessible volume. B is how far the free energy per
 * volume of even ions lies above its tangent at the reservoir's densities c_i:
 *   B = the sum of [m ln(m / c) - m + c] + phi(m) - phi(c) - the sum of mu (m - c).
 * Every term stays finite as the share grows without limit. */
#include "screening/nonlinear/closed_share.h"

static const double SERIES_BELOW = 1e-3; /* a relative change; the series is then exact to 1e-9 */

typedef struct {
    cph_closed_share *share;
    double salt;
} search;

static bool solve(cph_closed_share *s, double reservoir) {
    if (!cph_solve_share(s->rule, s->sample, s->accessible, cph_own_dialysate(reservoir), &s->open))
        return false;
    s->salt = cph_cloud_salt(&s->open);
    return true;
}

static cph_salt_gap salt_gap(double reservoir, void *context) {
    const search *const wanted = context;
    cph_closed_share *const s = wanted->share;
    return solve(s, reservoir) ? cph_share_gap(&s->open, s->salt.all, wanted->salt)
                               : (cph_salt_gap){NAN, NAN};
}

/* Ideal ions have c^2 in proportion to N_s (N_s + Z), so that N_s has a slope by c, in logarithms,
 * of 2 (N_s + Z) / (2 N_s + Z). The latest solution's slope gives the Z that it acts with. */
static double guess_reservoir(const cph_closed_share *s, double salt) {
    const double held = s->salt.all;
    if (!(held > 0))
        return cph_guess_reservoir(s->sample, s->accessible,
                                   salt / (s->accessible * cph_micromolar_in(s->sample)));
    const double slope = fmin(cph_share_gap(&s->open, held, held).slope, 2 - 1e-9);
    const double valence = fmax(2 * held * (slope - 1) / (2 - slope), 0);
    return s->open.dialysis.dialysate.salt * cph_donnan_reservoir(salt, valence) /
           cph_donnan_reservoir(held, valence);
}

bool cph_close_share(cph_closed_share *share, double salt, double tolerance) {
    if (salt == 0)
        return solve(share, 0);
    return cph_close_gap(salt_gap, &(search){share, salt}, guess_reservoir(share, salt), tolerance);
}

/* With D = n d/dn, the derivatives of phi follow from those of mu: n^2 phi" = n D mu, and so on. */
void cph_correlation_series(const cph_ions *ions, double n, double *series) {
    const cph_even_correlation at = ions->correlation->of_even_salt(ions, n);
    series[0] = at.energy;
    series[1] = n * at.mu[0];
    series[2] = n * at.mu[1] / 2;
    series[3] = n * (at.mu[2] - at.mu[1]) / 6;
    series[4] = n * (at.mu[3] - 3 * at.mu[2] + 2 * at.mu[1]) / 24;
}

/* One species' part of B, over c, where m = c (1 + x). */
static double ideal_above_tangent(double x) {
    if (fabs(x) < SERIES_BELOW)
        return x * x * (1.0 / 2 - x * (1.0 / 6 - x / 12));
    return x > -1 ? (1 + x) * log1p(x) - x : 1;
}

/* The correlation's part of B, where the n ions of the reservoir become n (1 + x). */
static double correlation_above_tangent(const cph_ions *ions, double n, double x) {
    double series[CPH_CORRELATION_ORDERS];
    cph_correlation_series(ions, n, series);
    if (fabs(x) < SERIES_BELOW)
        return x * x * (series[2] + x * (series[3] + x * series[4]));
    return ions->correlation->of_even_salt(ions, n * (1 + x)).energy - series[0] - x * series[1];
}

double cph_cloud_energy(const cph_closed_share *share) {
    const cph_reservoir *const reservoir = &share->open.dialysis.solved;
    const double c = reservoir->density[CPH_SALT_COION];
    const double kept_out = -cph_accessible_volume(share->sample, CPH_SPHERE_VOLUME); /* v' - v */
    const double free_volume = share->accessible + kept_out;
    const double own_counterions = share->open.terms.charge / reservoir->ions.valence[0];
    const double coions = (share->salt.excess - c * kept_out) / (c * free_volume);
    const double counterions = coions + own_counterions / (c * free_volume);
    const double above_tangent =
        c * (ideal_above_tangent(counterions) + ideal_above_tangent(coions)) +
        correlation_above_tangent(&reservoir->ions, 2 * c, (counterions + coions) / 2);
    return cph_share_energy(&share->open) + reservoir->pressure * kept_out -
           free_volume * above_tangent;
}
