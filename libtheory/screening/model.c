/* What a sample's screening says of it, without a state. A model is taken as its sample. */
#include "screening/screening.h"

bool cph_model_screening_holds(const cph_model *model) {
    const cph_sample sample = cph_sample_of(model);
    return cph_screening_kind_for(&sample)->validity->holds(&sample);
}

bool cph_sample_holds_in_salt(const cph_sample *sample, double salt) {
    return !(salt > cph_screening_kind_for(sample)->validity->most_salt(sample));
}

bool cph_model_holds_in_salt(const cph_model *model, double salt) {
    const cph_sample sample = cph_sample_of(model);
    return cph_sample_holds_in_salt(&sample, salt);
}

bool cph_model_attracts_falsely(const cph_model *model, double fugacity) {
    (void)model, (void)fugacity;
    return false;
}

static cph_status check_salt(const cph_sample *sample, const char *name, double salt,
                             cph_error *error) {
    const cph_model model = cph_sample_model(sample);
    return cph_model_check_salt(&model, name, salt, error);
}

cph_status cph_sample_reservoir(const cph_sample *sample, double fugacity, double *reservoir,
                                cph_error *error) {
    if (check_salt(sample, "fugacity", fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    *reservoir = cph_screening_kind_for(sample)->salt_law->reservoir(sample, fugacity, 0);
    return isnan(*reservoir) ? CPH_FAIL(error, CPH_BAD_INPUT,
                                        "no reservoir of this model has fugacity %g", fugacity)
                             : CPH_OK;
}

cph_status cph_sample_fugacity(const cph_sample *sample, double reservoir, double *fugacity,
                               cph_error *error) {
    if (check_salt(sample, "reservoir", reservoir, error) != CPH_OK)
        return CPH_BAD_INPUT;
    *fugacity = cph_screening_kind_for(sample)->salt_law->fugacity(sample, reservoir);
    if (isnan(*fugacity))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "reservoir %g%s is too strong for this model, whose %sions would condense: "
                        "give a weaker one, or for a single state the suspension's own salt",
                        reservoir,
                        sample->electrolyte.background_count > 0 || !isnan(cph_sample_ph(sample))
                            ? ", with its other ions,"
                            : "",
                        sample->electrolyte.ion_radius > 0 ? "" : "point ");
    return CPH_OK;
}

cph_status cph_sample_solution(const cph_sample *sample, double reservoir, cph_ion_list *ions,
                               cph_error *error) {
    const cph_model model = cph_sample_model(sample);
    double unused = 0;
    if (cph_need_microions(&model, "there is no reservoir", error) != CPH_OK ||
        cph_sample_fugacity(sample, reservoir, &unused, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_solution solution = cph_reservoir_ions(&sample->electrolyte, reservoir);
    const cph_by_class mu = cph_screening_kind_for(sample)->salt_law->excess_mu(sample, &solution);
    *ions = cph_list_ions(&sample->electrolyte, &solution, &solution, mu.of);
    return CPH_OK;
}

cph_status cph_model_reservoir(const cph_model *model, double fugacity, double *reservoir,
                               cph_error *error) {
    if (cph_model_check(model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_sample sample = cph_sample_of(model);
    return cph_sample_reservoir(&sample, fugacity, reservoir, error);
}

cph_status cph_model_fugacity(const cph_model *model, double reservoir, double *fugacity,
                              cph_error *error) {
    if (cph_model_check(model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_sample sample = cph_sample_of(model);
    return cph_sample_fugacity(&sample, reservoir, fugacity, error);
}
