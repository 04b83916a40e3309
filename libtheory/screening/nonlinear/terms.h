/* What nonlinear screening makes of one macroion's cell, for any ions and any surface. */
#ifndef CPH_TERMS_H
#define CPH_TERMS_H

#include "base/pair.h"
#include "screening/nonlinear/response.h"

/* The slopes of the terms by one cause of response.h. */
typedef struct {
    double w_ions; /* at fixed excess chemical potentials in the reservoir */
    double u_sphere;
    double log_kappa, log_coulomb;
    double coions; /* of the number of all coions in the Poisson-Boltzmann cell */
} cph_term_slopes;

typedef struct {
    double w_cell, w_ions, u_sphere; /* in kT */
    cph_pair pair;
    /* The Poisson-Boltzmann cell's own */
    double charge, osmotic_pressure;
    cph_amount ions[CPH_MAX_VALENCES];
    cph_term_slopes by[CPH_MAX_CAUSES];
} cph_terms;

/* False if the cloud does not converge. */
bool cph_find_terms(const cph_cloud_problem *problem, cph_terms *terms);

/* The slope, by one cause, of all that the Poisson-Boltzmann cell leaves out. `pairs` are the
 * slopes of the macroions' excess free energy, per macroion. */
static inline double cph_correction_slope(const cph_terms *terms, size_t cause,
                                          cph_pair_slopes pairs) {
    const cph_term_slopes *const by = &terms->by[cause];
    return by->w_ions - by->u_sphere + pairs.by_log_kappa * by->log_kappa +
           pairs.by_log_coulomb * by->log_coulomb;
}

/* held.c */

/* What one macroion's share of the suspension holds. */
typedef struct {
    double charge;
    cph_amount ions[CPH_MAX_VALENCES];
} cph_held;

/* By the whole free energy, and by w_cell + w_ions alone. */
cph_held cph_held_by(const cph_terms *terms, const cph_reservoir *reservoir, cph_pair_slopes pairs);
cph_held cph_held_by_cloud(const cph_terms *terms, const cph_reservoir *reservoir);
/* For showing the amounts of a mixture's ions: sets to 0 any trace that came out just below it, and
 * says whether there was one. */
bool cph_settle_traces(const cph_sample *sample, cph_by_class *amounts);

#endif
