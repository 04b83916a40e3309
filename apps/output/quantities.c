#include "output/quantities.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const named_quantity QUANTITIES[] = {
    {"eta", PURE_NUMBER, SUMMARY},
    {"log_eta", PURE_NUMBER, SUMMARY},
    {"macroions", PURE_NUMBER, SUMMARY},
    {"kappa_a", PURE_NUMBER, SUMMARY},
    {"diameter_ratio", PURE_NUMBER, SUMMARY},
    {"reduced_pressure", PURE_NUMBER, SUMMARY},
    {"liquid_fraction", PURE_NUMBER, SUMMARY},
    {"valence", PURE_NUMBER, SUMMARY},
    {"effective_valence", PURE_NUMBER, SUMMARY},
    {"pair_valence", PURE_NUMBER, APPENDED},
    {"charge", PURE_NUMBER, SUMMARY},
    {"ph", PURE_NUMBER, SUMMARY},
    {"charge_strength", PURE_NUMBER, SUMMARY},
    {"g", PURE_NUMBER, SUMMARY},
    {"structure_factor", PURE_NUMBER, SUMMARY},
    {"fraction", PURE_NUMBER, SUMMARY},
    {"boundary_eta", PURE_NUMBER, SUMMARY},
    {"boundary_salt", CONCENTRATION, SUMMARY},
    {"screening_length", LENGTH, SUMMARY},
    {"peak_k", WAVE_NUMBER, SUMMARY},
    {"peak_structure_factor", PURE_NUMBER, SUMMARY},
    {"q", MEASURED_WAVE_NUMBER, SUMMARY},
    {"r", LENGTH, SUMMARY},
    {"k", WAVE_NUMBER, SUMMARY},
    {"volume", VOLUME, DETAIL},
    {"salt", CONCENTRATION, SUMMARY},
    {"fugacity", CONCENTRATION, SUMMARY},
    {"reservoir", CONCENTRATION, APPENDED},
    {"held", CONCENTRATION, SUMMARY},
    {"activity", CONCENTRATION, DETAIL},
    {"concentration", CONCENTRATION, SUMMARY},
    {"counterions", CONCENTRATION, SUMMARY},
    {"coions", CONCENTRATION, SUMMARY},
    {"pressure", PRESSURE, SUMMARY},
    {"osmotic_pressure", PRESSURE, SUMMARY},
    {"pair_pressure", PRESSURE, SUMMARY},
    {"ideal_pressure", PRESSURE, DETAIL},
    {"volume_pressure", PRESSURE, DETAIL},
    {"virial_pressure", PRESSURE, DETAIL},
    {"screening_pressure", PRESSURE, DETAIL},
    {"contact_pressure", PRESSURE, DETAIL},
    {"tail_pressure", PRESSURE, DETAIL},
    {"f_excess", ENERGY, SUMMARY},
    {"static_energy", ENERGY, SUMMARY},
    {"lindemann_ratio", PURE_NUMBER, SUMMARY},
    {"energy", ENERGY, SUMMARY},
    {"pair_energy", ENERGY, SUMMARY},
    {"mu_macroion", ENERGY, SUMMARY},
    {"mu_macroion_bulk", ENERGY, APPENDED},
    {"mu_salt", ENERGY, SUMMARY},
    {"mu_macroion_paper", ENERGY, DETAIL},
    {"mu_macroion_dilute", ENERGY, DETAIL},
    {"mu_salt_dilute", ENERGY, DETAIL},
};

const named_quantity *quantity_named(const char *name) {
    for (const named_quantity *q = QUANTITIES; q < QUANTITIES + CPH_COUNT(QUANTITIES); q++)
        if (strcmp(q->name, name) == 0)
            return q;
    return NULL;
}

bool is_appended_column(const char *name) {
    for (const named_quantity *q = QUANTITIES; q < QUANTITIES + CPH_COUNT(QUANTITIES); q++)
        if (q->place == APPENDED && strncmp(name, q->name, strlen(q->name)) == 0)
            return true;
    return false;
}

void put_quantity(value *object, const char *name, double number) {
    put_number(object, name, number);
    object->last->quantity = quantity_named(name);
    assert(object->last->quantity);
}

void put_sampled(value *object, const char *name, cph_estimate estimate) {
    value *const sampled = put_object(object, name);
    sampled->quantity = quantity_named(name);
    assert(sampled->quantity);
    if (isnan(estimate.mean))
        sampled->kind = NOTHING;
    put_number(sampled, "mean", estimate.mean);
    put_number(sampled, "error", estimate.error);
    put_number(sampled, "correlation_time", estimate.correlation_time);
    put_number(sampled, "effective_samples", estimate.effective_samples);
    put_number(sampled, "scatter", estimate.scatter);
}
