/* By GSL's QR decomposition, which allocates nothing and never calls its error handler. */
#include "base/linear.h"

#include <gsl/gsl_linalg.h>

void cph_solve_linear(cph_small_matrix matrix, size_t size, const double *sides, double *unknowns) {
    double reflections[CPH_MAX_UNKNOWNS];
    gsl_matrix_view a = gsl_matrix_view_array_with_tda(*matrix.at, size, size, CPH_MAX_UNKNOWNS);
    gsl_vector_view tau = gsl_vector_view_array(reflections, size);
    gsl_vector_const_view b = gsl_vector_const_view_array(sides, size);
    gsl_vector_view x = gsl_vector_view_array(unknowns, size);
    gsl_linalg_QR_decomp(&a.matrix, &tau.vector);
    gsl_linalg_QR_solve(&a.matrix, &tau.vector, &b.vector, &x.vector);
}
