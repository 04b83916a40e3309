/* One macroion's share of a suspension that is dialyzed. */
#ifndef CPH_SHARE_H
#define CPH_SHARE_H

#include "screening/nonlinear/closing.h"
#include "screening/nonlinear/dialysis.h"
#include "screening/nonlinear/terms.h"

typedef struct {
    double accessible;
    cph_dialysis dialysis;
    cph_terms terms;
} cph_share;

/* False if the cloud does not converge, or has no room. */
bool cph_solve_share(const cph_lobatto *rule, const cph_sample *sample, double accessible,
                     cph_dialysate dialysate, cph_share *share);

/* w_cell + w_ions - u_sphere */
static inline double cph_share_energy(const cph_share *share) {
    return share->terms.w_cell + share->terms.w_ions - share->terms.u_sphere;
}

/* What that leaves out of the macroion's chemical potential: that of the counterions of a fixed
 * charge. They are counted as the reservoir's of the lowest valence. */
double cph_counterion_mu(const cph_sample *sample, const cph_share *share);
/* That of one formula unit of the salt, in the reservoir. */
double cph_share_mu_salt(const cph_sample *sample, const cph_share *share);
/* The concentration of each species, per free volume, if it holds these ions. */
cph_solution cph_share_ions(const cph_sample *sample, const cph_share *share, const cph_held *held);

/* In the next two, `pairs` are the slopes of the macroions' excess free energy, per macroion. */

/* The slope of that energy, and of the pairs' through their potential, by ln of the volume. */
double cph_share_energy_slope(const cph_share *share, double volume, cph_pair_slopes pairs);
/* How the pairs' energy changes through their potential with ln of the volume, if the cell keeps
 * its coions. */
double cph_confined_slope(const cph_share *share, cph_pair_slopes pairs);

/* The rest is for a simple sample. */

/* Roughly the reservoir against which a volume holds this salt. Both are micromolar. */
double cph_guess_reservoir(const cph_sample *sample, double volume, double salt);
/* The pairs of salt that it holds by w_cell + w_ions alone. */
cph_amount cph_cloud_salt(const cph_share *share);
/* For a search in which it holds so much salt, and should hold so much. */
cph_salt_gap cph_share_gap(const cph_share *share, double held, double wanted);

#endif
