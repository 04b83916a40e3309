#include "samplers/implicit_ions.h"

#include "measure/blocks.h"

cph_estimate cph_exact_estimate(double value) {
    cph_estimate estimate = cph_no_estimate();
    estimate.mean = value;
    estimate.error = 0;
    return estimate;
}

void cph_describe_reservoir_ion(const cph_screening *screening, size_t species,
                                cph_ion_estimate *ion) {
    const cph_electrolyte *const e = &screening->sample.electrolyte;
    const cph_solution outside = cph_reservoir_ions(e, screening->reservoir);
    const cph_by_class mu = screening->kind->salt_law->excess_mu(&screening->sample, &outside);
    ion->reservoir = cph_exact_estimate(outside.of[species]);
    ion->activity =
        cph_exact_estimate(outside.of[species] * exp(mu.of[e->species[species].class_index]));
}

/* It has the same in the reservoir. If that has no ions, any amount of the salt tells. */
double cph_share_of_class(const cph_screening *screening, size_t species) {
    const cph_electrolyte *const e = &screening->sample.electrolyte;
    cph_solution outside = cph_reservoir_ions(e, screening->reservoir);
    if (cph_ionic_strength(e, &outside) == 0)
        outside = cph_reservoir_ions(e, 1);
    const cph_by_class classes = cph_sum_classes(e, &outside);
    const double own = outside.of[species];
    return own > 0 ? own / classes.of[e->species[species].class_index] : 0;
}
