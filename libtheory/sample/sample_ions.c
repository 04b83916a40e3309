/* A sample's ions: how to change them, and what to ask of them. */
#include "sample/formula.h"
#include "sample/sample.h"

#include <stdio.h>

cph_status cph_sample_with_ion_radius(const cph_sample *sample, double radius, cph_sample **changed,
                                      cph_error *error) {
    cph_sample wanted = *sample;
    wanted.electrolyte.ion_radius = radius;
    return cph_sample_make(wanted, changed, error);
}

/* `room` has CPH_FORMULA_SIZE characters. */
static cph_status copy_formula(const char *formula, char *room, cph_error *error) {
    cph_formula unused;
    if (cph_read_formula(formula, &unused, error) != CPH_OK)
        return CPH_BAD_INPUT;
    snprintf(room, CPH_FORMULA_SIZE, "%s", formula);
    return CPH_OK;
}

cph_status cph_sample_with_electrolyte(const cph_sample *sample, const char *formula,
                                       cph_sample **changed, cph_error *error) {
    cph_sample wanted = *sample;
    *changed = NULL;
    if (copy_formula(formula, wanted.electrolyte.formula, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_sample_make(wanted, changed, error);
}

/* For a sample that has gained ions, by a number that must lie in this range. */
static cph_status make_with_more_ions(cph_sample wanted, cph_range range, cph_sample **changed,
                                      cph_error *error) {
    cph_electrolyte *const e = &wanted.electrolyte;
    *changed = NULL;
    if (cph_check_ranges(&range, 1, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (cph_sample_model(&wanted).ion_valence != 1)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "beside %s, name the salt as an electrolyte, such as MgSO4, and not by its "
                        "ion-valence",
                        range.name);
    if (!cph_is_named(e))
        snprintf(e->formula, sizeof e->formula, "NaCl");
    return cph_sample_make(wanted, changed, error);
}

cph_status cph_sample_with_background(const cph_sample *sample, const char *formula,
                                      double concentration, cph_sample **changed,
                                      cph_error *error) {
    cph_sample wanted = *sample;
    cph_electrolyte *const e = &wanted.electrolyte;
    *changed = NULL;
    if (e->background_count == CPH_MAX_BACKGROUND)
        return CPH_FAIL(error, CPH_BAD_INPUT, "a background has at most %d salts",
                        CPH_MAX_BACKGROUND);
    cph_background_salt *const salt = &e->background[e->background_count++];
    salt->concentration = concentration;
    if (copy_formula(formula, salt->formula, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return make_with_more_ions(wanted, (cph_range){"background", concentration, 0, CPH_MAX_SALT},
                               changed, error);
}

cph_status cph_sample_with_ph(const cph_sample *sample, double ph, cph_sample **changed,
                              cph_error *error) {
    cph_sample wanted = *sample;
    wanted.electrolyte.stated_ph = ph;
    return make_with_more_ions(wanted, (cph_range){"ph", ph, 0, 14}, changed, error);
}

cph_status cph_sample_with_co2(const cph_sample *sample, double co2, cph_sample **changed,
                               cph_error *error) {
    cph_sample wanted = *sample;
    wanted.electrolyte.co2 = co2;
    return make_with_more_ions(wanted, (cph_range){"co2", co2, 0, 1e6}, changed, error);
}

double cph_sample_ion_radius(const cph_sample *sample) {
    return sample->electrolyte.ion_radius;
}

double cph_sample_ph(const cph_sample *sample) {
    return sample->electrolyte.ph;
}

/* Up to a pH of about 7, the carbonate of CO2 is too faint a trace to count. */
static bool is_present(const cph_electrolyte *e, const cph_ion_species *species) {
    double of_water = 0;
    for (size_t i = 0; i < e->count; i++)
        of_water += e->species[i].of_water;
    return species->per_salt > 0 || species->background > 0 || species->of_water > 1e-3 * of_water;
}

double cph_sample_ion_coupling(const cph_sample *sample, double charge) {
    const cph_electrolyte *const e = &sample->electrolyte;
    double z = 1;
    for (const cph_ion_species *s = e->species; s < e->species + e->count; s++)
        if (s->valence * charge < 0 && is_present(e, s))
            z = fmax(z, fabs(s->valence));
    const double coupling = sample->bjerrum / sample->radius;
    return fabs(charge) * z * z * z * coupling * coupling / 2;
}

double cph_ion_crowding(const cph_sample *sample, double charge) {
    const double contact = sample->radius + sample->electrolyte.ion_radius;
    const double per_gouy_chapman = fabs(charge) * sample->bjerrum / (2 * contact * contact);
    return 2 * sample->electrolyte.ion_radius * per_gouy_chapman;
}

bool cph_sample_has_unequal_ions(const cph_sample *sample) {
    const cph_electrolyte *const e = &sample->electrolyte;
    for (const cph_ion_species *s = e->species; s < e->species + e->count; s++)
        if (is_present(e, s) && fabs(s->valence) != fabs(e->species->valence))
            return true;
    return false;
}
