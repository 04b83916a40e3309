/* From the salts, pH and carbon dioxide that were stated, to a list of species and of classes. */
#include "base/error.h"
#include "sample/electrolyte.h"
#include "sample/formula.h"
#include "sample/water.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The count, if there is none of that name. */
static size_t place_of(const cph_electrolyte *e, const char *name) {
    size_t i = 0;
    while (i < e->count && strcmp(e->species[i].name, name) != 0)
        i++;
    return i;
}

/* Finds the species of this name, or adds it. NULL if it is refused. */
static cph_ion_species *species_named(cph_electrolyte *e, const char *name, double valence,
                                      cph_error *error) {
    const size_t place = place_of(e, name);
    if (place == CPH_MAX_IONS)
        return CPH_FAIL(error, NULL, "a sample has at most %d kinds of ion", CPH_MAX_IONS);
    cph_ion_species *const species = &e->species[place];
    if (place == e->count) {
        e->count++;
        *species = (cph_ion_species){.valence = valence};
        snprintf(species->name, sizeof species->name, "%s", name);
    }
    if (species->valence != valence)
        return CPH_FAIL(error, NULL, "the ion %s has two valences: give each a name of its own",
                        name);
    return species;
}

static bool add_salt(cph_electrolyte *e, const char *text, double per_salt, double background,
                     cph_error *error) {
    cph_formula formula;
    if (cph_read_formula(text, &formula, error) != CPH_OK)
        return false;
    for (const cph_formula_ion *ion = formula.ion; ion < formula.ion + formula.count; ion++) {
        cph_ion_species *const species = species_named(e, ion->name, ion->valence, error);
        if (!species)
            return false;
        species->per_salt += ion->count * per_salt;
        species->background += ion->count * background;
    }
    return true;
}

static bool add_salts(cph_electrolyte *e, cph_error *error) {
    bool good = add_salt(e, e->formula, 1, 0, error);
    for (size_t i = 0; good && i < e->background_count; i++)
        if (e->background[i].concentration > 0)
            good = add_salt(e, e->background[i].formula, 0, e->background[i].concentration, error);
    return good;
}

static bool add_water(cph_electrolyte *e, double temperature, cph_error *error) {
    const bool co2_sets_ph = isnan(e->stated_ph) && e->co2 > 0;
    e->ph = co2_sets_ph ? cph_neutral_ph(e->co2, temperature) : e->stated_ph;
    const cph_water_ions water = cph_water_ions_at(e->ph, e->co2, temperature);
    const cph_ion_species ions[] = {{"H", 1, .of_water = water.hydron},
                                    {"OH", -1, .of_water = water.hydroxide},
                                    {"HCO3", -1, .of_water = water.bicarbonate},
                                    {"CO3", -2, .of_water = water.carbonate}};
    for (const cph_ion_species *ion = ions; ion < ions + CPH_COUNT(ions); ion++) {
        if (!(ion->of_water > 0))
            continue;
        if (place_of(e, ion->name) < e->count)
            return CPH_FAIL(error, false,
                            "a salt has %s, but the pH%s already says how much of that there is. "
                            "Leave that salt out, and give the pH that it leads to: the acid or "
                            "base that this takes is added",
                            ion->name, e->co2 > 0 ? " with CO2" : "");
        cph_ion_species *const species = species_named(e, ion->name, ion->valence, error);
        if (!species)
            return false;
        species->of_water = ion->of_water;
    }
    return true;
}

/* The first of the salts' species that has this valence, or else the usual one. */
static bool find_make_up(cph_electrolyte *e, double valence, const char *usual, size_t *place,
                         cph_error *error) {
    for (*place = 0; *place < e->count; ++*place)
        if (e->species[*place].valence == valence && e->species[*place].of_water == 0)
            return true;
    return species_named(e, usual, valence, error) != NULL;
}

static size_t first_of_sign(const cph_electrolyte *e, double sign) {
    size_t i = 0;
    while (e->species[i].valence * sign < 0)
        i++;
    return i;
}

static bool sort_into_classes(cph_electrolyte *e, bool positive_macroions, cph_error *error) {
    const double cation = e->species[e->own.cation].valence;
    const double anion = e->species[e->own.anion].valence;
    e->valence[CPH_OWN_COUNTERION] = positive_macroions ? anion : cation;
    e->valence[CPH_SALT_COION] = positive_macroions ? cation : anion;
    e->classes = 2;
    for (cph_ion_species *s = e->species; s < e->species + e->count; s++) {
        while (s->class_index < e->classes && e->valence[s->class_index] != s->valence)
            s->class_index++;
        if (s->class_index == CPH_MAX_VALENCES)
            return CPH_FAIL(error, false, "a sample's ions have at most %d different valences",
                            CPH_MAX_VALENCES);
        if (s->class_index == e->classes)
            e->valence[e->classes++] = s->valence;
        if (s->per_salt > 0 || s->background > 0)
            e->classes_of_salts = e->classes;
    }
    return true;
}

static void list_unnamed(cph_electrolyte *e, bool positive_macroions) {
    const double z = fabs(e->valence[CPH_OWN_COUNTERION]);
    const double ion_radius = e->ion_radius;
    *e = cph_symmetric_salt(positive_macroions ? -z : z);
    e->ion_radius = ion_radius;
}

cph_status cph_list_species(cph_electrolyte *e, bool positive_macroions, double temperature,
                            cph_error *error) {
    if (!cph_is_named(e)) {
        list_unnamed(e, positive_macroions);
        return CPH_OK;
    }
    e->count = 0;
    if (!add_salts(e, error) || !add_water(e, temperature, error) ||
        !find_make_up(e, 1, "Na", &e->make_up.cation, error) ||
        !find_make_up(e, -1, "Cl", &e->make_up.anion, error))
        return CPH_BAD_INPUT;
    e->own = (cph_ion_pair){first_of_sign(e, 1), first_of_sign(e, -1)};
    return sort_into_classes(e, positive_macroions, error) ? CPH_OK : CPH_BAD_INPUT;
}
