/* The chemical potentials of linear response in a volume that holds salt and no macroion
 * (Lu and Denton, Eqs. A14 and A15):
 *   mu_s = 2 ln(n_s Lambda^3)
 *   mu_m = -ln(V / Lambda^3) + Z ln(n_s Lambda^3) - Z^2 lambda_B kappa / [2 (1 + kappa)]
 *          + (8 pi / 3) n_s
 * They are written out rather than taken from the volume energy, because they check it. */
#include "base/reduced.h"

double cph_dilute_mu_salt(double salt) {
    return 2 * log(salt * CPH_MICROMOLAR);
}

double cph_dilute_mu_macroion(const cph_model *model, double salt, double volume) {
    const cph_system system = cph_system_of(model);
    const double z = system.valence;
    const double density = salt * system.micromolar;
    const double kappa = sqrt(8 * CPH_PI * system.coupling * density);
    return system.log_thermal - log(volume) + z * log(salt * CPH_MICROMOLAR) -
           z * z * kappa * system.coupling / (2 * (1 + kappa)) + 8 * CPH_PI / 3 * density;
}
