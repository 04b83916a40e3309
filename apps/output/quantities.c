#include "output/quantities.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const named_quantity QUANTITIES[] = {
    {"eta", PURE_NUMBER, false},
    {"log_eta", PURE_NUMBER, false},
    {"macroions", PURE_NUMBER, false},
    {"kappa_a", PURE_NUMBER, false},
    {"diameter_ratio", PURE_NUMBER, false},
    {"reduced_pressure", PURE_NUMBER, false},
    {"liquid_fraction", PURE_NUMBER, false},
    {"valence", PURE_NUMBER, false},
    {"effective_valence", PURE_NUMBER, false},
    {"pair_valence", PURE_NUMBER, false},
    {"charge_strength", PURE_NUMBER, false},
    {"g", PURE_NUMBER, false},
    {"structure_factor", PURE_NUMBER, false},
    {"r", LENGTH, false},
    {"k", WAVE_NUMBER, false},
    {"volume", VOLUME, true},
    {"salt", CONCENTRATION, false},
    {"fugacity", CONCENTRATION, false},
    {"reservoir", CONCENTRATION, false},
    {"counterions", CONCENTRATION, false},
    {"coions", CONCENTRATION, false},
    {"pressure", PRESSURE, false},
    {"osmotic_pressure", PRESSURE, false},
    {"pair_pressure", PRESSURE, false},
    {"ideal_pressure", PRESSURE, true},
    {"volume_pressure", PRESSURE, true},
    {"virial_pressure", PRESSURE, true},
    {"screening_pressure", PRESSURE, true},
    {"contact_pressure", PRESSURE, true},
    {"tail_pressure", PRESSURE, true},
    {"f_excess", ENERGY, false},
    {"energy", ENERGY, false},
    {"pair_energy", ENERGY, false},
    {"mu_macroion", ENERGY, false},
    {"mu_macroion_bulk", ENERGY, false},
    {"mu_salt", ENERGY, false},
    {"mu_macroion_paper", ENERGY, true},
    {"mu_macroion_dilute", ENERGY, true},
    {"mu_salt_dilute", ENERGY, true},
};

const char *unit_of(const named_quantity *q) {
    static const char *const UNITS[] = {
        [PURE_NUMBER] = "",     [LENGTH] = "a",        [WAVE_NUMBER] = "1/a", [VOLUME] = "a^3",
        [CONCENTRATION] = "uM", [PRESSURE] = "kT/a^3", [ENERGY] = "kT"};
    return UNITS[q->dimension];
}

static const named_quantity *quantity_named(const char *name) {
    size_t i = 0;
    while (i < CPH_COUNT(QUANTITIES) && strcmp(QUANTITIES[i].name, name) != 0)
        i++;
    assert(i < CPH_COUNT(QUANTITIES));
    return &QUANTITIES[i];
}

void put_quantity(value *object, const char *name, double number) {
    put_number(object, name, number);
    object->last->quantity = quantity_named(name);
}

void put_sampled(value *object, const char *name, cph_estimate estimate) {
    value *const sampled = put_object(object, name);
    sampled->quantity = quantity_named(name);
    if (isnan(estimate.mean))
        sampled->kind = NOTHING;
    put_number(sampled, "mean", estimate.mean);
    put_number(sampled, "error", estimate.error);
    put_number(sampled, "correlation_time", estimate.correlation_time);
    put_number(sampled, "effective_samples", estimate.effective_samples);
    put_number(sampled, "scatter", estimate.scatter);
}
