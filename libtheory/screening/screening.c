/* The table of screenings, and the life of one. */
#include "screening/screening.h"

#include <stdlib.h>

extern const cph_screening_kind cph_fixed_screening, cph_linear_screening, cph_nonlinear_screening;

static const cph_screening_kind *const KINDS[] = {
    [CPH_LINEAR] = &cph_linear_screening,
    [CPH_NONLINEAR] = &cph_nonlinear_screening,
};

const cph_screening_kind *cph_screening_kind_for(const cph_sample *sample) {
    if (sample->kappa_a > 0)
        return &cph_fixed_screening;
    /* Some public questions about a model are answered even if it is not valid. */
    return KINDS[(size_t)sample->screening < CPH_COUNT(KINDS) ? sample->screening : CPH_LINEAR];
}

cph_status cph_screening_create(const cph_sample *sample, cph_screening **screening,
                                cph_error *error) {
    const cph_screening_kind *const kind = cph_screening_kind_for(sample);
    const cph_model model = cph_sample_model(sample);
    cph_screening *const created = malloc(sizeof *created);
    *screening = NULL;
    if (!created)
        return cph_out_of_memory(error);
    *created = (cph_screening){.kind = kind,
                               .box = kind->closed_box,
                               .sample = *sample,
                               .model = model,
                               .system = cph_system_of(&model),
                               .densest = CPH_MAX_ETA,
                               .owners = 1};
    const cph_status status = kind->prepare(created, error);
    if (status == CPH_OK)
        *screening = created;
    else
        cph_screening_free(created);
    return status;
}

cph_status cph_screening_open(const cph_sample *sample, double reservoir, cph_screening **screening,
                              cph_error *error) {
    const cph_status status = cph_screening_create(sample, screening, error);
    if (status == CPH_OK) {
        (*screening)->box = (*screening)->kind->open_box;
        (*screening)->open = true;
        (*screening)->reservoir = reservoir;
    }
    return status;
}

cph_screening *cph_screening_share(cph_screening *screening) {
    screening->owners++;
    return screening;
}

void cph_screening_free(cph_screening *screening) {
    if (screening && --screening->owners == 0) {
        free(screening->table);
        free(screening);
    }
}
