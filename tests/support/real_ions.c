#include "support/real_ions.h"

#include <string.h>

/* Puts what a constructor has made in place of the sample. */
static void adopt(cph_sample **sample, cph_status status, cph_sample *const *made) {
    CU_ASSERT_FATAL(status == CPH_OK);
    cph_sample_free(*sample);
    *sample = *made;
}

cph_sample *sample_from(ion_recipe r) {
    cph_model model = cph_model_in_water(r.radius, 0);
    model.bjerrum = r.bjerrum > 0 ? r.bjerrum : model.bjerrum;
    cph_sample *s = NULL;
    cph_sample *made = NULL;
    SUCCEEDS(cph_sample_create(&model, &s, NULL));
    adopt(&s, cph_sample_with_charge(s, r.charge, &made, NULL), &made);
    adopt(&s, cph_sample_with_ion_radius(s, r.ion_radius, &made, NULL), &made);
    if (r.electrolyte)
        adopt(&s, cph_sample_with_electrolyte(s, r.electrolyte, &made, NULL), &made);
    if (r.background)
        adopt(&s, cph_sample_with_background(s, r.background, r.amount, &made, NULL), &made);
    if (r.ph > 0)
        adopt(&s, cph_sample_with_ph(s, r.ph, &made, NULL), &made);
    if (r.co2 > 0)
        adopt(&s, cph_sample_with_co2(s, r.co2, &made, NULL), &made);
    if (r.acid.sites > 0)
        adopt(&s, cph_sample_with_group(s, CPH_ACID, r.acid.sites, r.acid.pk, &made, NULL), &made);
    if (r.base.sites > 0)
        adopt(&s, cph_sample_with_group(s, CPH_BASE, r.base.sites, r.base.pk, &made, NULL), &made);
    if (r.stern > 0)
        adopt(&s, cph_sample_with_stern(s, r.stern, &made, NULL), &made);
    return s;
}

cph_settings beside_reservoir(double eta, double reservoir, size_t particles, int64_t equilibrate,
                              int64_t cycles) {
    cph_settings settings = settings_for(CPH_PRIMITIVE, cph_model_in_water(1, 0), eta, reservoir,
                                         particles, equilibrate, cycles);
    settings.salt_is = CPH_SALT_RESERVOIR;
    return settings;
}

cph_run *finished_with(const cph_sample *sample, cph_settings settings) {
    cph_run *run = NULL;
    SUCCEEDS(cph_run_of_sample(sample, &settings, &run, NULL));
    SUCCEEDS(cph_run_finish(run, NULL));
    return run;
}

cph_ion_estimate ion_named(const cph_run *run, const char *name) {
    cph_ion_estimate ion = {0};
    size_t i = 0;
    while (cph_run_ion(run, CPH_ONLY_BOX, i, &ion) && strcmp(ion.name, name) != 0)
        i++;
    CU_ASSERT_FATAL(strcmp(ion.name, name) == 0);
    return ion;
}
