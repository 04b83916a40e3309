/* The life of a sample. None is ever changed: a variation of one is a new sample. */
#include "sample/sample.h"

#include "sample/units.h"

#include <stdlib.h>
#include <string.h>

/* Without a capacitance, the layer is the solvent between two concentric spheres. */
static double stern_energy_of(const cph_sample *s) {
    if (s->surface.stern == 0)
        return s->bjerrum / s->radius * (1 - 1 / cph_closest_approach(s));
    const double temperature = isnan(s->temperature) ? CPH_USUAL_TEMPERATURE : s->temperature;
    return cph_stern_energy(s->radius, s->surface.stern, temperature);
}

static cph_status complete_surface(cph_sample *sample, cph_error *error) {
    cph_surface_law *const surface = &sample->surface;
    if (!cph_titrates(surface))
        return CPH_OK;
    surface->ph = sample->electrolyte.ph;
    surface->stern_energy = stern_energy_of(sample);
    if (isnan(surface->ph))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the charge of acid and base groups depends on the pH, so give that, or "
                        "the CO2 that sets it");
    return CPH_OK;
}

static cph_status check(const cph_sample *sample, cph_error *error) {
    const cph_model model = cph_sample_model(sample);
    if (cph_model_check(&model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const double ion_radius = sample->electrolyte.ion_radius;
    if (ion_radius != 0 && cph_need_microions(&model, "ion-radius must be 0", error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (cph_is_named(&sample->electrolyte) &&
        cph_need_microions(&model, "there can be no electrolyte or pH", error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_ranges(&(cph_range){"ion-radius", ion_radius, 0, sample->radius}, 1, error);
}

cph_status cph_sample_make(cph_sample wanted, cph_sample **sample, cph_error *error) {
    *sample = NULL;
    if (cph_list_species(&wanted.electrolyte, wanted.surface.positive, wanted.temperature, error) !=
            CPH_OK ||
        complete_surface(&wanted, error) != CPH_OK || check(&wanted, error) != CPH_OK)
        return CPH_BAD_INPUT;
    *sample = malloc(sizeof wanted);
    if (!*sample)
        return cph_out_of_memory(error);
    **sample = wanted;
    return CPH_OK;
}

cph_status cph_sample_create(const cph_model *model, cph_sample **sample, cph_error *error) {
    *sample = NULL;
    if (cph_model_check(model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_sample_make(cph_sample_of(model), sample, error);
}

cph_status cph_sample_with_temperature(const cph_sample *sample, double temperature,
                                       cph_sample **changed, cph_error *error) {
    *changed = NULL;
    if (cph_check_ranges(&(cph_range){"temperature", temperature, 150, 650}, 1, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_sample wanted = *sample;
    wanted.temperature = temperature;
    return cph_sample_make(wanted, changed, error);
}

void cph_sample_free(cph_sample *sample) {
    free(sample);
}

cph_model cph_sample_model(const cph_sample *sample) {
    const cph_electrolyte *const e = &sample->electrolyte;
    return (cph_model){.radius = sample->radius,
                       .valence = sample->surface.valence,
                       .bjerrum = sample->bjerrum,
                       .ion_valence = cph_is_named(e) ? 1 : fabs(e->valence[CPH_OWN_COUNTERION]),
                       .kappa_a = sample->kappa_a,
                       .screening = sample->screening};
}

static bool same_species(const cph_ion_species *a, const cph_ion_species *b) {
    return strcmp(a->name, b->name) == 0 && a->valence == b->valence &&
           a->per_salt == b->per_salt && a->background == b->background &&
           a->of_water == b->of_water;
}

static bool same_electrolyte(const cph_electrolyte *a, const cph_electrolyte *b) {
    bool same = a->count == b->count && a->ion_radius == b->ion_radius;
    for (size_t i = 0; same && i < a->count; i++)
        same = same_species(&a->species[i], &b->species[i]);
    return same;
}

static bool same_surface(const cph_surface_law *a, const cph_surface_law *b) {
    bool same = a->valence == b->valence && a->positive == b->positive &&
                a->group_count == b->group_count && a->stern_energy == b->stern_energy;
    for (size_t i = 0; same && i < a->group_count; i++)
        same = a->group[i].kind == b->group[i].kind && a->group[i].sites == b->group[i].sites &&
               a->group[i].pk == b->group[i].pk;
    return same;
}

bool cph_sample_equal(const cph_sample *a, const cph_sample *b) {
    return a->radius == b->radius && a->bjerrum == b->bjerrum &&
           same_surface(&a->surface, &b->surface) &&
           same_electrolyte(&a->electrolyte, &b->electrolyte) && a->screening == b->screening &&
           a->kappa_a == b->kappa_a;
}
