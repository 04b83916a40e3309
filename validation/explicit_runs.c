#include "explicit_runs.h"

#include <string.h>

cph_settings explicit_settings(const ionic_state *s, int64_t equilibrate, int64_t cycles) {
    cph_settings settings = cph_settings_default(
        CPH_PRIMITIVE, cph_model_in_water(s->sample.radius, 0), s->eta, s->reservoir);
    settings.salt_is = CPH_SALT_RESERVOIR;
    settings.particles = s->macroions;
    settings.equilibrate = equilibrate;
    settings.cycles = cycles;
    settings.replicas = 2;
    settings.seed = 2;
    return settings;
}

cph_run *run_explicit_ions(harness *h, const ionic_state *s, cph_settings settings) {
    real_sample sample = s->sample;
    sample.explicit_ions = true;
    return simulate_real(h, &sample, settings);
}

cph_ion_estimate ion_of_run(const cph_run *run, const char *name) {
    cph_ion_estimate ion;
    for (size_t i = 0; cph_run_ion(run, CPH_ONLY_BOX, i, &ion); i++)
        if (strcmp(ion.name, name) == 0)
            return ion;
    const cph_estimate none = {.mean = NAN, .error = NAN};
    return (cph_ion_estimate){.held = none, .reservoir = none, .activity = none};
}

state_and_ions theory_for(const ionic_state *s) {
    return integral_phase(&s->sample, CPH_FLUID, s->eta, s->reservoir);
}

double held_by_theory(const state_and_ions *theory, const char *name) {
    for (size_t i = 0; i < theory->ions.count; i++)
        if (strcmp(theory->ions.ion[i].name, name) == 0)
            return theory->ions.ion[i].held;
    return NAN;
}

double coupling_of(const ionic_state *s, double charge) {
    cph_sample *const sample = sample_from(&s->sample);
    const double coupling = cph_sample_ion_coupling(sample, charge);
    cph_sample_free(sample);
    return coupling;
}
