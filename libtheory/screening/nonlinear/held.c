/* The ions that a suspension holds are minus the slopes of its free energy by their chemical
 * potentials, M_i = ln c_i + mu_i. The Poisson-Boltzmann cell's part gives the ions in that cell.
 * The rest has the slopes B_j by ln c_j, and takes D_i from each, where
 *   the sum of D_i dM_i = the sum of B_j d ln c_j
 * for every change that leaves the reservoir neutral. With dM_i / d ln c_j = delta_ij + c_j phi_ij
 * and a multiplier t for that neutrality, this is one equation for each species:
 *   D_j + c_j (the sum of phi_ij D_i) - t z_j c_j = B_j.
 * One more keeps the suspension neutral. */
#include "screening/nonlinear/terms.h"

#include "base/linear.h"

_Static_assert((int)CPH_MAX_VALENCES < (int)CPH_MAX_UNKNOWNS, "no room");

/* `slope` has those of the rest, for each cause. */
static cph_held held_with(const cph_terms *terms, const cph_reservoir *reservoir,
                          const double *slope) {
    const cph_ions *const ions = &reservoir->ions;
    const size_t count = ions->count;
    const double screening_density = cph_screening_density(ions, reservoir->density);
    const double added_charge = slope[CPH_BY_SURFACE];
    cph_curvature phi;
    ions->correlation->curvature(ions, reservoir->density, &phi);

    cph_small_matrix matrix;
    double sides[CPH_MAX_UNKNOWNS];
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < count; i++)
            matrix.at[j][i] = (i == j) + reservoir->density[j] * phi.by[i][j];
        matrix.at[j][count] = -ions->valence[j] * reservoir->density[j] / screening_density;
        sides[j] = slope[CPH_BY_ION + j];
        matrix.at[count][j] = ions->valence[j];
    }
    matrix.at[count][count] = 0;
    sides[count] = -added_charge;
    double taken[CPH_MAX_UNKNOWNS];
    cph_solve_linear(matrix, count + 1, sides, taken);

    cph_held held = {.charge = terms->charge + added_charge};
    for (size_t j = 0; j < count; j++) {
        /* Again from its own equation, since a trace's is lost in the rounding of the others. */
        double by_others = -ions->valence[j] * taken[count] / screening_density;
        for (size_t i = 0; i < count; i++)
            by_others += phi.by[i][j] * taken[i];
        const double own = sides[j] - reservoir->density[j] * by_others;
        held.ions[j] = (cph_amount){terms->ions[j].all - own, terms->ions[j].excess - own};
    }
    return held;
}

cph_held cph_held_by(const cph_terms *terms, const cph_reservoir *reservoir,
                     cph_pair_slopes pairs) {
    double slope[CPH_MAX_CAUSES] = {0};
    for (size_t cause = 0; cause < CPH_BY_ION + reservoir->ions.count; cause++)
        slope[cause] = cph_correction_slope(terms, cause, pairs);
    return held_with(terms, reservoir, slope);
}

cph_held cph_held_by_cloud(const cph_terms *terms, const cph_reservoir *reservoir) {
    double slope[CPH_MAX_CAUSES] = {0};
    for (size_t cause = 0; cause < CPH_BY_ION + reservoir->ions.count; cause++)
        slope[cause] = terms->by[cause].w_ions;
    return held_with(terms, reservoir, slope);
}

/* The correlation is taken to first order. What is left of the second, the reservoir's mu_i times
 * the shift in the other ions and the charge, does not fade as a coion is driven out. It is a small
 * share of all the ions, but can outweigh a trace. The commonest ions keep the whole neutral. */
bool cph_settle_traces(const cph_sample *sample, cph_by_class *amounts) {
    const double unresolved_share = 1e-3;
    const cph_electrolyte *const e = &sample->electrolyte;
    size_t commonest = 0;
    for (size_t k = 0; k < e->classes; k++)
        commonest = amounts->of[k] > amounts->of[commonest] ? k : commonest;
    bool settled = false;
    for (size_t k = 0; k < e->classes && !cph_is_simple(sample); k++) {
        const double deficit = -amounts->of[k];
        if (deficit > 0 && deficit < unresolved_share * amounts->of[commonest]) {
            amounts->of[commonest] -= deficit * e->valence[k] / e->valence[commonest];
            amounts->of[k] = 0;
            settled = true;
        }
    }
    return settled;
}
