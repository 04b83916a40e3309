#include "screening/nonlinear/dialysis.h"

/* Of the counterions. The reservoir's correlation goes as the root of it, which is then rounding.
 */
static const double TRACE = 1e-30;
static const double LEAST_VALENCE = 1e-50; /* so that uncharged spheres get a trace too */

/* It is of the salt, unless a closed sample makes up its charge with other counterions. */
static cph_solution trace_of(const cph_electrolyte *e, const cph_dialysate *dialysate,
                             double trace) {
    if (!cph_is_of_closed(dialysate))
        return cph_reservoir_ions(e, trace);
    cph_solution ions = {{0}};
    ions.of[e->make_up.cation] = ions.of[e->make_up.anion] = trace;
    return ions;
}

cph_dialysis cph_dialysis_of(const cph_sample *sample, double accessible,
                             const cph_dialysate *dialysate) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const double counterions = fmax(sample->surface.valence, LEAST_VALENCE) / accessible;
    const cph_solution trace =
        trace_of(e, dialysate, TRACE * counterions / cph_micromolar_in(sample));
    cph_dialysis d = {.dialysate = *dialysate, .asked = cph_ions_in(e, dialysate)};
    d.thinness = fmin(cph_ionic_strength(e, &d.asked) / cph_ionic_strength(e, &trace), 1);
    d.ions = d.thinness < 1 ? trace : d.asked;
    d.solved = cph_reservoir_with(sample, &d.ions);
    return d;
}

/* By Donnan's balance, the coions of a trace go as its square. */
double cph_dilution_of(const cph_dialysis *d, double charge, size_t class_index) {
    if (charge == 0)
        return d->thinness;
    return cph_is_coion(d->solved.ions.valence[class_index], charge) ? d->thinness * d->thinness
                                                                     : 1;
}

cph_solution cph_species_in(const cph_sample *sample, const cph_dialysis *d, double charge,
                            const cph_by_class *numbers, double volume) {
    cph_by_class concentrations = {{0}};
    for (size_t k = 0; k < d->solved.ions.count; k++)
        concentrations.of[k] =
            numbers->of[k] * cph_dilution_of(d, charge, k) / (volume * cph_micromolar_in(sample));
    return cph_divide_classes(&sample->electrolyte, &concentrations, &d->ions);
}
