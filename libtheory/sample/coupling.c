/* How strongly the ions of a sample are correlated. */
#include "sample/sample.h"

/* kappa^2 = 4 pi lambda_B (the sum of z^2 c) */
double cph_salt_at_coupling(const cph_sample *sample, double coupling) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const double product = -e->valence[CPH_OWN_COUNTERION] * e->valence[CPH_SALT_COION];
    const double kappa = coupling / (product * sample->bjerrum); /* per nm */
    double squares = 0;
    for (const cph_ion_species *s = e->species; s < e->species + e->count; s++)
        squares += s->per_salt * s->valence * s->valence;
    return kappa * kappa / (4 * CPH_PI * sample->bjerrum * squares * CPH_MICROMOLAR);
}

double cph_solution_coupling(const cph_sample *sample, const cph_solution *ions) {
    const cph_electrolyte *const e = &sample->electrolyte;
    double charge = 0;          /* of the cations, and so of the anions too */
    double squares[2] = {0, 0}; /* of the anions, and of the cations */
    for (size_t i = 0; i < e->count; i++) {
        const double z = e->species[i].valence;
        charge += fmax(z, 0) * ions->of[i];
        squares[z > 0] += z * z * ions->of[i];
    }
    const double kappa =
        sqrt(4 * CPH_PI * sample->bjerrum * (squares[0] + squares[1]) * CPH_MICROMOLAR);
    return charge > 0 ? kappa * sample->bjerrum * (squares[0] / charge) * (squares[1] / charge) : 0;
}
