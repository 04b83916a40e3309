/* What follows from a model alone. */
#include "base/error.h"
#include "config.h"
#include "screening/screening.h"

const char *cph_version(void) {
    return PACKAGE_VERSION;
}

cph_model cph_model_in_water(double radius, double valence) {
    return (cph_model){
        .radius = radius, .valence = valence, .bjerrum = CPH_WATER_BJERRUM, .ion_valence = 1};
}

cph_status cph_model_check(const cph_model *model, cph_error *error) {
    const cph_range ranges[] = {
        {"radius", model->radius, 0.01, 1e5},   {"valence", model->valence, 0, 1e6},
        {"bjerrum", model->bjerrum, 1e-3, 1e3}, {"ion-valence", model->ion_valence, 1, 10},
        {"kappa-a", model->kappa_a, 0, 1e4},
    };
    return cph_check_ranges(ranges, CPH_COUNT(ranges), error);
}

double cph_model_charge_strength(const cph_model *model) {
    const cph_system system = cph_system_of(model);
    return system.valence * system.coupling;
}

double cph_dilute_mu_salt(double salt) {
    return 2 * log(salt * CPH_MICROMOLAR);
}

/* Written out rather than taken from the volume energy, because it serves as a check on that. */
double cph_dilute_mu_macroion(const cph_model *model, double salt, double volume) {
    const cph_system system = cph_system_of(model);
    const double z = system.valence;
    const double density = salt * system.micromolar;
    const double kappa = sqrt(8 * CPH_PI * system.coupling * density);
    return system.log_thermal - log(volume) + z * log(salt * CPH_MICROMOLAR) -
           z * z * kappa * system.coupling / (2 * (1 + kappa)) + 8 * CPH_PI / 3 * density;
}
