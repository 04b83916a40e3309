/* Acid and base groups behind a Stern layer. The sites feel the potential v = u + s Z. Of the N
 * sites of a group, the share alpha is charged:
 *   alpha / (1 - alpha) = exp(+-[(pH - pK) ln 10 - v]),
 * with + for an acid, which is then negative, and - for a base. The free energy is
 *   w = the sum over groups of N ln(1 - alpha), less s Z^2 / 2. */
#include "sample/surface.h"

#include <math.h>

enum { MAX_ITERATIONS = 200 };

/* With no Stern layer, at the potential v. */
static cph_surface_charge of_sites(const cph_surface_law *law, double v) {
    cph_surface_charge sum = {0, 0, 0};
    for (const cph_group *g = law->group; g < law->group + law->group_count; g++) {
        const double sign = g->kind == CPH_ACID ? 1 : -1;
        const double log_odds = sign * ((law->ph - g->pk) * M_LN10 - v);
        const double lesser_odds = exp(-fabs(log_odds)); /* so that nothing overflows */
        const double likelier = 1 / (1 + lesser_odds);
        sum.free_energy -= g->sites * (fmax(log_odds, 0) + log1p(lesser_odds));
        sum.charge += sign * g->sites * (log_odds > 0 ? likelier : lesser_odds * likelier);
        sum.slope -= g->sites * lesser_odds * likelier * likelier;
    }
    return sum;
}

/* Newton's method on v - u - s Z(v), which only rises. It bisects where a step would not fall well
 * inside the bracket. */
cph_surface_charge cph_titrated_charge(const cph_surface_law *self, double u) {
    const double s = self->stern_energy;
    cph_surface_charge sites = of_sites(self, u);
    double low = u + fmin(s * sites.charge, 0);
    double high = u + fmax(s * sites.charge, 0);
    double v = u;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const double step = (u + s * sites.charge - v) / (1 - s * sites.slope);
        if (!(fabs(step) > 1e-8)) { /* the last step is taken to first order */
            sites.free_energy += sites.charge * step;
            sites.charge += sites.slope * step;
            break;
        }
        *(step > 0 ? &low : &high) = v;
        const bool trusted = fabs(step) < fmax(1, (high - low) / 2);
        v = trusted && v + step >= low && v + step <= high ? v + step : (low + high) / 2;
        sites = of_sites(self, v);
    }
    return (cph_surface_charge){sites.free_energy - s * sites.charge * sites.charge / 2,
                                sites.charge, sites.slope / (1 - s * sites.slope)};
}
