/* What follows from a model alone. */
#include "config.h"
#include "screening/screening.h"

#include <stdio.h>

const char *cph_version(void) {
    return PACKAGE_VERSION;
}

const char *cph_phase_name(cph_phase_kind phase) {
    static const char *const NAMES[] = {
        [CPH_FLUID] = "fluid", [CPH_FCC] = "fcc", [CPH_BCC] = "bcc"};
    return (size_t)phase < CPH_COUNT(NAMES) ? NAMES[phase] : NULL;
}

cph_model cph_model_in_water(double radius, double valence) {
    return (cph_model){
        .radius = radius, .valence = valence, .bjerrum = CPH_WATER_BJERRUM, .ion_valence = 1};
}

cph_status cph_model_check(const cph_model *model, cph_error *error) {
    const cph_range ranges[] = {
        {"radius", model->radius, 0.01, 1e5},
        {"valence", model->valence, 0, 1e6},
        {"bjerrum", model->bjerrum, 1e-3, 1e3},
        {"ion-valence", model->ion_valence, 1, 10},
        {"kappa-a", model->kappa_a, 0, 1e4},
        {"screening", model->screening, CPH_LINEAR, CPH_NONLINEAR},
    };
    if (cph_check_reserved(model->reserved, CPH_COUNT(model->reserved), "cph_model", error) !=
            CPH_OK ||
        cph_check_reserved(&(double){model->reserved_word}, 1, "cph_model", error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (model->screening == CPH_NONLINEAR &&
        cph_need_microions(model, "screening cannot be nonlinear", error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_ranges(ranges, CPH_COUNT(ranges), error);
}

double cph_model_charge_strength(const cph_model *model) {
    const cph_system system = cph_system_of(model);
    return system.valence * system.coupling;
}

bool cph_model_screening_holds(const cph_model *model) {
    return cph_screening_kind_for(model)->holds(model);
}

double cph_model_ion_coupling(const cph_model *model) {
    const cph_system system = cph_system_of(model);
    return system.valence * system.coupling * system.coupling / 2;
}

bool cph_model_holds_in_salt(const cph_model *model, double salt) {
    const cph_screening_kind *const kind = cph_screening_kind_for(model);
    const cph_system system = cph_system_of(model);
    return !kind->holds_in_salt || kind->holds_in_salt(&system, salt);
}

bool cph_model_attracts_falsely(const cph_model *model, double fugacity) {
    const cph_screening_kind *const kind = cph_screening_kind_for(model);
    cph_screening *screening = NULL;
    const bool attracts = kind->attracts_falsely && cph_model_check(model, NULL) == CPH_OK &&
                          cph_screening_create(model, &screening, NULL) == CPH_OK &&
                          kind->attracts_falsely(screening, fugacity);
    cph_screening_free(screening);
    return attracts;
}

cph_status cph_model_check_salt(const cph_model *model, const char *name, double salt,
                                cph_error *error) {
    char refusal[64];
    snprintf(refusal, sizeof refusal, "%s must be 0", name);
    if (salt != 0 && cph_need_microions(model, refusal, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_ranges(&(cph_range){name, salt, 0, CPH_MAX_SALT}, 1, error);
}

cph_status cph_model_reservoir(const cph_model *model, double fugacity, double *reservoir,
                               cph_error *error) {
    if (cph_model_check(model, error) != CPH_OK ||
        cph_model_check_salt(model, "fugacity", fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_screening_kind *const kind = cph_screening_kind_for(model);
    const cph_system system = cph_system_of(model);
    *reservoir = kind->reservoir ? kind->reservoir(&system, fugacity, 0) : fugacity;
    return isnan(*reservoir) ? CPH_FAIL(error, CPH_BAD_INPUT,
                                        "no reservoir of this model has fugacity %g", fugacity)
                             : CPH_OK;
}

cph_status cph_model_fugacity(const cph_model *model, double reservoir, double *fugacity,
                              cph_error *error) {
    if (cph_model_check(model, error) != CPH_OK ||
        cph_model_check_salt(model, "reservoir", reservoir, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_screening_kind *const kind = cph_screening_kind_for(model);
    const cph_system system = cph_system_of(model);
    *fugacity = reservoir * (kind->log_activity ? exp(kind->log_activity(&system, reservoir)) : 1);
    if (isnan(*fugacity))
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "reservoir %g is too strong for this model, whose point ions would condense: "
            "give the suspension's own salt instead",
            reservoir);
    return CPH_OK;
}
