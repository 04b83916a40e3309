/* The formula of a salt, such as Ca(NO3)2 or [La+3]Cl3. */
#ifndef CPH_FORMULA_H
#define CPH_FORMULA_H

#include <cophase/theory.h>

enum { CPH_MAX_FORMULA_IONS = 6 };

typedef struct {
    char name[CPH_ION_NAME_SIZE];
    double valence, count;
} cph_formula_ion;

typedef struct {
    size_t count;
    cph_formula_ion ion[CPH_MAX_FORMULA_IONS];
} cph_formula;

/* Refuses one that has an unknown ion, or is not neutral. */
cph_status cph_read_formula(const char *typed, cph_formula *formula, cph_error *error);

#endif
