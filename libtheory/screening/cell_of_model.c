/* The cell model for a cph_model, which is taken as its sample. */
#include "sample/sample.h"

cph_status cph_cell_at_fugacity(const cph_model *model, double eta, double fugacity, cph_cell *cell,
                                cph_error *error) {
    const cph_sample sample = cph_sample_of(model);
    return cph_model_check(model, error) == CPH_OK
               ? cph_sample_cell_at_fugacity(&sample, eta, fugacity, cell, error)
               : CPH_BAD_INPUT;
}

cph_status cph_cell_at_salt(const cph_model *model, double eta, double salt, cph_cell *cell,
                            cph_error *error) {
    const cph_sample sample = cph_sample_of(model);
    return cph_model_check(model, error) == CPH_OK
               ? cph_sample_cell_at_salt(&sample, eta, salt, cell, error)
               : CPH_BAD_INPUT;
}

cph_status cph_cell_profile(const cph_model *model, const cph_cell *cell, size_t count,
                            const double *radii, double *counterions, double *coions,
                            cph_error *error) {
    const cph_sample sample = cph_sample_of(model);
    return cph_model_check(model, error) == CPH_OK
               ? cph_sample_cell_profile(&sample, cell, count, radii, counterions, coions, error)
               : CPH_BAD_INPUT;
}
