/* A formula, a list of salts and a list of groups. A formula that passes must be neutral. */
#include "fuzz/fuzz.h"
#include "sample/formula.h"
#include "support/chemistry.h"

#include <stdlib.h>
#include <string.h>

static void read_formula(const char *typed) {
    cph_error error;
    cph_formula formula;
    if (cph_read_formula(typed, &formula, &error) != CPH_OK)
        return;
    double charge = 0;
    for (size_t i = 0; i < formula.count; i++)
        charge += formula.ion[i].count * formula.ion[i].valence;
    if (charge != 0 || formula.count < 2)
        abort();

    cph_model model = cph_model_in_water(10, 100);
    model.screening = CPH_NONLINEAR;
    cph_sample *plain = NULL;
    cph_sample *salted = NULL;
    cph_ion_list ions;
    if (cph_sample_create(&model, &plain, &error) == CPH_OK &&
        cph_sample_with_electrolyte(plain, typed, &salted, &error) == CPH_OK)
        cph_sample_solution(salted, 1, &ions, &error);
    cph_sample_free(salted);
    cph_sample_free(plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *const typed = strndup(size > 0 ? (const char *)data : "", size);
    if (!typed)
        return 0;
    cph_error error;
    salt_term salts[MAX_TERMS];
    group_term groups[MAX_TERMS];
    size_t count = 0;
    read_formula(typed);
    if (parse_salts(typed, size % 2, salts, &count, &error))
        for (size_t i = 0; i < count; i++)
            read_formula(salts[i].formula);
    parse_groups(typed, size % 2, groups, &count, &error);
    free(typed);
    return 0;
}
