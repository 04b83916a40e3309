/* No solvent is free of ions, so no real sample has less salt than they come to. */
#include "advice/stray_ions.h"

#include "advice/warnings.h"
#include "base/reduced.h"
#include "base/wording.h"
#include "sample/water.h"

/* From 0 to 100 C, light or heavy, it lies between these. */
bool cph_is_in_water(const cph_model *model) {
    return model->bjerrum > 0.69 && model->bjerrum < 0.82;
}

/* They come with as many of the other sign. */
double cph_ions_from_air(double ph) {
    const double in_air = isnan(ph) ? cph_neutral_ph(CPH_CO2_IN_AIR, NAN) : ph;
    const cph_water_ions ions = cph_water_ions_at(in_air, CPH_CO2_IN_AIR, NAN);
    return ions.bicarbonate + 3 * ions.carbonate;
}

/* kappa^2 = 8 pi lambda_B c */
double cph_debye_length(const cph_model *model, double salt) {
    return 1 / sqrt(8 * CPH_PI * model->bjerrum * salt * CPH_MICROMOLAR);
}

double cph_screening_salt(const cph_model *model, const cph_state *state) {
    return pow(cph_debye_length(model, 1) * state->kappa_a / model->radius, 2);
}

void cph_advise_on_purity(cph_advice *advice, const cph_sample *sample, const cph_state *state) {
    const cph_model model = cph_sample_model(sample);
    if (model.valence > 0 && isnan(cph_sample_ph(sample)) && cph_is_in_water(&model) &&
        cph_screening_salt(&model, state) < CPH_PURE_WATER_IONS)
        cph_warn(advice, CPH_WARN_PURER_THAN_WATER,
                 "no sample in water has this screening length of %s um: water's own ions keep it "
                 "under %s um. Give at least %s of salt for them, or %s if the sample takes up "
                 "CO2 from the air",
                 cph_rounded(1e-3 * model.radius / state->kappa_a, 2).words,
                 cph_rounded(1e-3 * cph_debye_length(&model, CPH_PURE_WATER_IONS), 2).words,
                 cph_concentration(CPH_PURE_WATER_IONS, 2).words,
                 cph_concentration(cph_ions_from_air(NAN), 2).words);
}

void cph_advise_on_salt_boundary(cph_advice *advice, const cph_sample *sample, double salt) {
    const cph_model model = cph_sample_model(sample);
    if (isnan(cph_sample_ph(sample)) && cph_is_in_water(&model) && salt < CPH_PURE_WATER_IONS)
        cph_warn(advice, CPH_WARN_BOUNDARY_IN_PURE_WATER,
                 "the phase boundary lies at %s of salt, which is less than the %s of ions in pure "
                 "water, so a real sample may always be on its salty side",
                 cph_concentration(salt, 3).words, cph_concentration(CPH_PURE_WATER_IONS, 2).words);
}

void cph_advise_on_ph(cph_advice *advice, const cph_sample *sample) {
    const cph_model model = cph_sample_model(sample);
    if (!isnan(cph_sample_ph(sample)) && !cph_is_in_water(&model))
        cph_warn(advice, CPH_WARN_PH_OUT_OF_WATER,
                 "a Bjerrum length of %.3g nm is not water's, but the ions that go with the pH are "
                 "found from the equilibrium constants of water. A pK must be that in this solvent",
                 model.bjerrum);
}
