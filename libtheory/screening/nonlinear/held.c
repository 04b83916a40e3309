/* The ions that a suspension holds are minus the slopes of its free energy by their chemical
 * potentials, M_i = ln c_i + mu_i. The Poisson-Boltzmann cell's part gives the ions in that cell.
 * The rest has the slopes B_j by ln c_j, and takes D_i from each, where
 *   the sum of D_i dM_i = the sum of B_j d ln c_j
 * for every change that leaves the reservoir neutral. With dM_i / d ln c_j = delta_ij + c_j phi_ij
 * and a multiplier t for that neutrality, this is one equation for each species:
 *   D_j + c_j (the sum of phi_ij D_i) - t z_j c_j = B_j.
 * One more keeps the suspension neutral. */
#include "screening/nonlinear/terms.h"

#include <gsl/gsl_linalg.h>

enum { MAX_UNKNOWNS = CPH_MAX_VALENCES + 1 };

/* By GSL's QR decomposition, which allocates nothing. The matrix is overwritten. */
static void solve_linear(double (*matrix)[MAX_UNKNOWNS], size_t size, const double *sides,
                         double *unknowns) {
    double reflections[MAX_UNKNOWNS];
    gsl_matrix_view a = gsl_matrix_view_array_with_tda(*matrix, size, size, MAX_UNKNOWNS);
    gsl_vector_view tau = gsl_vector_view_array(reflections, size);
    gsl_vector_const_view b = gsl_vector_const_view_array(sides, size);
    gsl_vector_view x = gsl_vector_view_array(unknowns, size);
    gsl_linalg_QR_decomp(&a.matrix, &tau.vector);
    gsl_linalg_QR_solve(&a.matrix, &tau.vector, &b.vector, &x.vector);
}

/* `slope` has those of the rest, for each cause. */
static cph_held held_with(const cph_terms *terms, const cph_reservoir *reservoir,
                          const double *slope) {
    const cph_ions *const ions = &reservoir->ions;
    const size_t count = ions->count;
    const double screening_density = cph_screening_density(ions, reservoir->density);
    const double added_charge = slope[CPH_BY_SURFACE];
    cph_curvature phi;
    ions->correlation->curvature(ions, reservoir->density, &phi);

    double matrix[MAX_UNKNOWNS][MAX_UNKNOWNS];
    double sides[MAX_UNKNOWNS];
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < count; i++)
            matrix[j][i] = (i == j) + reservoir->density[j] * phi.by[i][j];
        matrix[j][count] = -ions->valence[j] * reservoir->density[j] / screening_density;
        sides[j] = slope[CPH_BY_ION + j];
        matrix[count][j] = ions->valence[j];
    }
    matrix[count][count] = 0;
    sides[count] = -added_charge;
    double taken[MAX_UNKNOWNS];
    solve_linear(matrix, count + 1, sides, taken);

    cph_held held = {.charge = terms->charge + added_charge};
    for (size_t i = 0; i < count; i++)
        held.ions[i] =
            (cph_amount){terms->ions[i].all - taken[i], terms->ions[i].excess - taken[i]};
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
