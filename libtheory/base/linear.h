/* A few linear equations. */
#ifndef CPH_LINEAR_H
#define CPH_LINEAR_H

#include <stddef.h>

enum { CPH_MAX_UNKNOWNS = 9 };

typedef struct {
    double at[CPH_MAX_UNKNOWNS][CPH_MAX_UNKNOWNS];
} cph_small_matrix;

/* The unknowns are not finite if the matrix is singular. */
void cph_solve_linear(cph_small_matrix matrix, size_t size, const double *sides, double *unknowns);

#endif
