#include "measure/sample.h"

#include "base/error.h"

#include <math.h>

#define MEAN(column)                                                                               \
    { column, CPH_COL_ONE, false }

static const struct {
    const char *name;
    cph_recipe recipe;
} QUANTITIES[] = {
    [CPH_ETA] = {"eta", MEAN(CPH_COL_ETA)},
    [CPH_SALT] = {"salt", MEAN(CPH_COL_SALT)},
    [CPH_MACROIONS] = {"macroions", MEAN(CPH_COL_MACROIONS)},
    [CPH_VOLUME] = {"volume", MEAN(CPH_COL_VOLUME)},
    [CPH_KAPPA_A] = {"kappa_a", MEAN(CPH_COL_KAPPA)},
    [CPH_PRESSURE] = {"pressure", MEAN(CPH_COL_PRESSURE)},
    [CPH_IDEAL_PRESSURE] = {"ideal_pressure", MEAN(CPH_COL_IDEAL_PRESSURE)},
    [CPH_VOLUME_PRESSURE] = {"volume_pressure", MEAN(CPH_COL_VOLUME_PRESSURE)},
    [CPH_PAIR_PRESSURE] = {"pair_pressure", MEAN(CPH_COL_PAIR_PRESSURE)},
    [CPH_VIRIAL_PRESSURE] = {"virial_pressure", MEAN(CPH_COL_VIRIAL_PRESSURE)},
    [CPH_SCREENING_PRESSURE] = {"screening_pressure", MEAN(CPH_COL_SCREENING_PRESSURE)},
    [CPH_CONTACT_PRESSURE] = {"contact_pressure", MEAN(CPH_COL_CONTACT_PRESSURE)},
    [CPH_TAIL_PRESSURE] = {"tail_pressure", MEAN(CPH_COL_TAIL_PRESSURE)},
    [CPH_REDUCED_PRESSURE] = {"reduced_pressure",
                              {CPH_COL_PRESSURE_VOLUME, CPH_COL_PARTICLES, false}},
    [CPH_PAIR_ENERGY] = {"pair_energy", {CPH_COL_PAIR_ENERGY, CPH_COL_MACROIONS, false}},
    [CPH_MU_MACROION] = {"mu_macroion", {CPH_COL_MACROIONS, CPH_COL_INSERTION, true}},
    [CPH_MU_MACROION_PAPER] = {"mu_macroion_paper", {CPH_COL_ONE, CPH_COL_INSERTION_PAPER, true}},
    [CPH_MU_MACROION_DILUTE] = {"mu_macroion_dilute", MEAN(CPH_COL_MU_MACROION_DILUTE)},
    [CPH_MU_SALT] = {"mu_salt", MEAN(CPH_COL_MU_SALT)},
    [CPH_MU_SALT_DILUTE] = {"mu_salt_dilute", MEAN(CPH_COL_MU_SALT_DILUTE)},
    [CPH_ENERGY] = {"energy", MEAN(CPH_COL_ENERGY)},
};

const char *cph_quantity_name(cph_quantity quantity) {
    return (size_t)quantity < CPH_COUNT(QUANTITIES) ? QUANTITIES[quantity].name : NULL;
}

cph_recipe cph_recipe_of(cph_quantity quantity, cph_ensemble ensemble) {
    /* At a fixed number of macroions, `mum1` is F(N + 1) - F(N) exactly. */
    if (quantity == CPH_MU_MACROION && ensemble != CPH_GIBBS)
        quantity = CPH_MU_MACROION_PAPER;
    return QUANTITIES[quantity].recipe;
}

double cph_sample_value(const cph_sample *sample, cph_quantity quantity) {
    if (!cph_quantity_name(quantity))
        return NAN;
    const cph_recipe recipe = cph_recipe_of(quantity, CPH_NVT);
    if (recipe.logarithm)
        return -sample->column[recipe.denominator];
    const double numerator = sample->column[recipe.numerator];
    if (recipe.denominator == CPH_COL_ONE || numerator == 0)
        return numerator;
    return numerator / sample->column[recipe.denominator];
}
