/* Fits the remainder of the crystals' free energy to crystals.tsv, and prints
 * libtheory/crystal/fitted.h. `make fit-crystals` runs it. */
#include "crystal/terms.h"
#include "support/table.h"

#include <gsl/gsl_multifit.h>
#include <stdio.h>
#include <string.h>

enum { TERMS = CPH_REMAINDER_TERMS, MAX_STATES = 1000 };

/* Each coefficient is also drawn toward 0, as by one more state with this error in kT. That keeps
 * the polynomial tame where no crystal lies. The terms come by degree: 1, 4, 10 and 20 of them. */
static double expected_size(size_t term) {
    return term < 1 ? 10 : term < 5 ? 0.1 : term < 15 ? 0.04 : 0.016;
}

typedef struct {
    size_t rows; /* the first TERMS of them stand for the expected sizes */
    double terms[MAX_STATES][TERMS], remainder[MAX_STATES], weight[MAX_STATES];
} problem;

static void add_state(problem *p, cph_phase_kind phase, const table *t, size_t row) {
    const double valence = table_value(t, row, "valence");
    const double coulomb = valence * valence * CPH_WATER_BJERRUM / table_value(t, row, "radius");
    const cph_spheres spheres = {table_value(t, row, "eta"),
                                 cph_pair_of(table_value(t, row, "kappa_a"), coulomb), false};
    const double error = table_value(t, row, "error");
    cph_caged caged;
    if (error > 0 && p->rows < MAX_STATES && cph_caged_init(&caged, phase, &spheres)) {
        const cph_crystal_terms terms = cph_crystal_terms_of(&caged, (cph_direction){0, 0, 0});
        for (size_t i = 0; i < TERMS; i++)
            p->terms[p->rows][i] = creal(terms.remainder[i]);
        p->remainder[p->rows] = table_value(t, row, "f_excess") - creal(terms.known);
        p->weight[p->rows++] = 1 / (error * error);
    }
}

/* A state's miss, were it left out of the fit, is its residual over 1 - its leverage. */
static void print_quality(const problem *p, const gsl_vector *coefficients,
                          const gsl_matrix *covariance) {
    double squares = 0;
    double worst = 0;
    for (size_t row = TERMS; row < p->rows; row++) {
        const gsl_vector_const_view terms = gsl_vector_const_view_array(p->terms[row], TERMS);
        double fitted = 0;
        double spread = 0;
        gsl_multifit_linear_est(&terms.vector, coefficients, covariance, &fitted, &spread);
        const double miss = (fitted - p->remainder[row]) / (1 - p->weight[row] * spread * spread);
        squares += miss * miss;
        worst = fmax(worst, fabs(miss));
    }
    const size_t states = p->rows - TERMS;
    printf("\n/* From %zu states. Each left out in turn is missed by %.4f kT rms, and %.3f at "
           "most. */\n",
           states, sqrt(squares / (double)states), worst);
}

static void print_fit(const table *t, cph_phase_kind phase, const char *name) {
    static problem p;
    memset(&p, 0, sizeof p);
    for (; p.rows < TERMS; p.rows++) {
        p.terms[p.rows][p.rows] = 1;
        p.weight[p.rows] = pow(expected_size(p.rows), -2);
    }
    for (size_t row = 0; row < t->rows; row++)
        if (strcmp(t->row[row].cell[0], cph_phase_name(phase)) == 0)
            add_state(&p, phase, t, row);

    const gsl_matrix_view terms = gsl_matrix_view_array(p.terms[0], p.rows, TERMS);
    const gsl_vector_view weights = gsl_vector_view_array(p.weight, p.rows);
    const gsl_vector_view remainders = gsl_vector_view_array(p.remainder, p.rows);
    gsl_vector *const coefficients = gsl_vector_alloc(TERMS);
    gsl_matrix *const covariance = gsl_matrix_alloc(TERMS, TERMS);
    gsl_multifit_linear_workspace *const work = gsl_multifit_linear_alloc(p.rows, TERMS);
    double chi_square = 0;
    gsl_multifit_wlinear(&terms.matrix, &weights.vector, &remainders.vector, coefficients,
                         covariance, &chi_square, work);
    print_quality(&p, coefficients, covariance);
    printf("static const double CPH_%s_REMAINDER[CPH_REMAINDER_TERMS] = {", name);
    for (size_t i = 0; i < TERMS; i++)
        printf("%s%9.6f,", i % 7 ? " " : "\n    ", gsl_vector_get(coefficients, i));
    printf("\n};\n");
    gsl_multifit_linear_free(work);
    gsl_matrix_free(covariance);
    gsl_vector_free(coefficients);
}

int main(int argc, char **argv) {
    static const char *const NAMES[] = {"phase", "f_excess", NULL};
    table t;
    cph_error error = {"usage: fit-crystals crystals.tsv"};
    if (argc != 2 || table_read(&t, argv[1], NAMES, &error) != CPH_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf(
        "/* Written by `make fit-crystals`. These are fitted to the project's own simulations, in\n"
        " * data/computed/crystals.tsv, and to no reference data. */\n"
        "#ifndef CPH_FITTED_H\n#define CPH_FITTED_H\n\n#include \"crystal/terms.h\"\n\n"
        "// clang-format off\n");
    print_fit(&t, CPH_FCC, "FCC");
    print_fit(&t, CPH_BCC, "BCC");
    printf("\n// clang-format on\n\n#endif\n");
    table_free(&t);
    return 0;
}
