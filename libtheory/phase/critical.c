/* A critical point ends a range of fugacity in which a phase has unstable states. There the lowest
 * stiffness along the isotherm is zero, so that both the first and the second derivative of
 * mu_macroion vanish. It is found as a root in the fugacity of a minimum in eta. */
#include "phase/isotherm.h"

static cph_point softest_at(const cph_density_range *range, double fugacity) {
    size_t unstable_ranges = 0;
    return cph_softest(cph_isotherm_at(range->phase, fugacity), range->span, &unstable_ranges);
}

double cph_lowest_stiffness(double log_fugacity, void *range) {
    return softest_at(range, exp(log_fugacity)).f;
}

bool cph_critical_point_between(cph_density_range range, cph_point a, cph_point b,
                                cph_state *state) {
    const cph_problem problem = {cph_lowest_stiffness, &range, 1e-8, 1e-10,
                                 &range.phase->failure->out_of_memory};
    const double fugacity = exp(cph_root_between(&problem, a, b));
    if (isnan(fugacity))
        return false;
    const cph_point softest = softest_at(&range, fugacity);
    return !isnan(softest.f) && cph_state_at_fugacity(range.phase, softest.x, fugacity, state);
}
