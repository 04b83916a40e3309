/* The sample that a cph_model stands for. */
#include "sample/sample.h"

cph_electrolyte cph_symmetric_salt(double valence) {
    const cph_ion_pair both = valence > 0 ? (cph_ion_pair){0, 1} : (cph_ion_pair){1, 0};
    return (cph_electrolyte){
        .stated_ph = NAN,
        .ph = NAN,
        .count = 2,
        .species = {{"counterion", valence, .per_salt = 1, .class_index = CPH_OWN_COUNTERION},
                    {"coion", -valence, .per_salt = 1, .class_index = CPH_SALT_COION}},
        .own = both,
        .make_up = both,
        .classes = 2,
        .classes_of_salts = 2,
        .valence = {valence, -valence}};
}

cph_sample cph_sample_of(const cph_model *model) {
    return (cph_sample){.radius = model->radius,
                        .bjerrum = model->bjerrum,
                        .temperature = NAN,
                        .surface = cph_fixed_charge(model->valence),
                        .electrolyte = cph_symmetric_salt(model->ion_valence),
                        .screening = model->screening,
                        .kappa_a = model->kappa_a};
}

cph_status cph_need_microions(const cph_model *model, const char *refusal, cph_error *error) {
    if (model->kappa_a > 0)
        return CPH_FAIL(error, CPH_BAD_INPUT, "%s when kappa-a is fixed, which excludes microions",
                        refusal);
    return CPH_OK;
}
