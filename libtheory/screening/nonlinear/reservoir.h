/* The solution that a suspension is dialyzed against. */
#ifndef CPH_RESERVOIR_H
#define CPH_RESERVOIR_H

#include "sample/sample.h"
#include "sample/solution.h"
#include "screening/nonlinear/correlation.h"

/* It is neutral. Densities are per a^3. */
typedef struct {
    cph_ions ions;
    double density[CPH_MAX_VALENCES];
    double kappa;
    double phi, excess_mu[CPH_MAX_VALENCES]; /* of the ions' correlation */
    double pressure;
} cph_reservoir;

cph_ions cph_ions_of(const cph_sample *sample);
/* Concentrations and fugacities are micromolar. */
cph_reservoir cph_reservoir_with(const cph_sample *sample, const cph_solution *ions);
cph_reservoir cph_reservoir_at(const cph_sample *sample, double concentration);
/* The mean of the excess chemical potentials of the salt's ions. */
double cph_log_activity_coefficient(const cph_electrolyte *electrolyte, const cph_reservoir *r);
/* False where its ions would condense. */
bool cph_reservoir_is_stable(const cph_reservoir *reservoir);

/* ln of the salt's fugacity over its concentration, and the slope of that by ln concentration. A
 * solution whose slope is below -1 is not stable. */
typedef struct {
    double log, slope;
} cph_activity;

cph_activity cph_activity_at(const cph_sample *sample, double concentration);
/* NaN if there is none. Past the point where point ions would condense there are two, and this is
 * the one on the same side as the concentration `near`. */
double cph_concentration_at_fugacity(const cph_sample *sample, double fugacity, double near);

#endif
