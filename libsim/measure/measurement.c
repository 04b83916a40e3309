#include "measure/measurement.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

static const char *const QUANTITY_NAMES[] = {
    [CPH_ETA] = "eta",
    [CPH_SALT] = "salt",
    [CPH_MACROIONS] = "macroions",
    [CPH_VOLUME] = "volume",
    [CPH_KAPPA_A] = "kappa_a",
    [CPH_PRESSURE] = "pressure",
    [CPH_IDEAL_PRESSURE] = "ideal_pressure",
    [CPH_VOLUME_PRESSURE] = "volume_pressure",
    [CPH_PAIR_PRESSURE] = "pair_pressure",
    [CPH_VIRIAL_PRESSURE] = "virial_pressure",
    [CPH_SCREENING_PRESSURE] = "screening_pressure",
    [CPH_CONTACT_PRESSURE] = "contact_pressure",
    [CPH_TAIL_PRESSURE] = "tail_pressure",
    [CPH_REDUCED_PRESSURE] = "reduced_pressure",
    [CPH_PAIR_ENERGY] = "pair_energy",
    [CPH_MU_MACROION] = "mu_macroion",
    [CPH_MU_MACROION_PAPER] = "mu_macroion_paper",
    [CPH_MU_MACROION_DILUTE] = "mu_macroion_dilute",
    [CPH_MU_SALT] = "mu_salt",
    [CPH_MU_SALT_DILUTE] = "mu_salt_dilute",
    [CPH_ENERGY] = "energy",
    [CPH_MU_MACROION_BULK] = "mu_macroion_bulk",
    [CPH_RESERVOIR] = "reservoir",
    [CPH_PAIR_VALENCE] = "pair_valence",
    [CPH_OSMOTIC_PRESSURE] = "osmotic_pressure",
    [CPH_FUGACITY] = "fugacity",
    [CPH_F_EXCESS] = "f_excess",
    [CPH_STATIC_ENERGY] = "static_energy",
    [CPH_LINDEMANN_RATIO] = "lindemann_ratio",
    [CPH_CHARGE] = "charge",
};

const char *cph_quantity_name(cph_quantity quantity) {
    return (size_t)quantity < CPH_COUNT(QUANTITY_NAMES) ? QUANTITY_NAMES[quantity] : NULL;
}

size_t cph_name_index(cph_names names, const char *name) {
    size_t i = 0;
    while (i < names.count && strcmp(names.name[i], name) != 0)
        i++;
    return i;
}

bool cph_recipe_of(const cph_columns *columns, cph_quantity quantity, cph_recipe *recipe) {
    for (size_t i = 0; i < columns->ratio_count; i++) {
        if (columns->ratios[i].quantity == quantity) {
            *recipe = columns->ratios[i].recipe;
            return true;
        }
    }
    const char *const name = cph_quantity_name(quantity);
    *recipe = (cph_recipe){cph_name_index(columns->names, name ? name : ""), CPH_COL_ONE, false};
    return recipe->numerator < columns->names.count;
}

double cph_measured_value(const cph_columns *columns, const cph_measurement *measurement,
                          cph_quantity quantity) {
    cph_recipe recipe;
    if (!cph_recipe_of(columns, quantity, &recipe))
        return NAN;
    /* The denominator of a logarithm is stored as one. Its numerator is too, or else is 1. */
    if (recipe.logarithm)
        return (recipe.numerator < columns->logarithmic ? measurement->column[recipe.numerator]
                                                        : 0) -
               measurement->column[recipe.denominator];
    const double numerator = measurement->column[recipe.numerator];
    if (recipe.denominator == CPH_COL_ONE || numerator == 0)
        return numerator;
    return numerator / measurement->column[recipe.denominator];
}
