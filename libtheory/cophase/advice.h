/* Warnings that a result lies outside what its model can be trusted for.
 *
 * Make one cph_advice for a result, hand it to the functions that bear on that result, and read the
 * warnings. It keeps the first warning of each name, so it can serve all the states of a curve. The
 * names, which are given below, never change. A message is a sentence for people. */
#ifndef COPHASE_ADVICE_H
#define COPHASE_ADVICE_H

#include <cophase/theory.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cph_advice cph_advice;

typedef struct {
    const char *name;
    char message[512];
    double reserved[4];
} cph_warning;

CPH_PUBLIC cph_status cph_advice_create(cph_advice **advice, cph_error *error);
CPH_PUBLIC void cph_advice_free(cph_advice *advice);
/* In the order in which they arose. Returns false past the last. */
CPH_PUBLIC bool cph_advice_warning(const cph_advice *advice, size_t index, cph_warning *warning);
CPH_PUBLIC bool cph_advice_has(const cph_advice *advice, const char *name);

/* About the model */

/* "condensation" if the charge is too high for linear screening, and "correlated_ions" or
 * "crowded_ions" if it is for nonlinear screening. The message gives figures for this eta and salt;
 * eta may be NaN. */
CPH_PUBLIC void cph_advise_on_charge(cph_advice *advice, const cph_sample *sample, double eta,
                                     double salt);
/* "strong_salt", for the salt that a state holds, with any further salts. */
CPH_PUBLIC void cph_advise_on_salt(cph_advice *advice, const cph_sample *sample, double salt);
/* The same, from weaker salt on, for a state that was chosen by its fugacity. */
CPH_PUBLIC void cph_advise_on_fugacity(cph_advice *advice, const cph_sample *sample,
                                       double fugacity);
/* "correlated_ions", "crowded_ions" and "strong_salt", by the charge and the ions that a state
 * really has. Only this can judge a surface that titrates. */
CPH_PUBLIC void cph_advise_on_ions(cph_advice *advice, const cph_sample *sample,
                                   const cph_state *state);
/* "ph_out_of_water", if the sample has a pH but not the Bjerrum length of water. */
CPH_PUBLIC void cph_advise_on_ph(cph_advice *advice, const cph_sample *sample);
/* "cell_pressure", for a result of cph_renormalized_state() or cph_renormalized_estimate(). */
CPH_PUBLIC void cph_advise_on_renormalizing(cph_advice *advice);
/* "default_model", for a caller that gives a real sample linear screening without being asked to.
 */
CPH_PUBLIC void cph_advise_on_default_model(cph_advice *advice);
/* "estimated_permittivity", if cph_solvent_permittivity() goes beyond its data at this temperature.
 */
CPH_PUBLIC void cph_advise_on_solvent(cph_advice *advice, const char *solvent, double temperature);

/* About uniform states */

/* "freezes" for a fluid and "crystal_gives_way" for a crystal, if another phase is more stable; and
 * those of cph_advise_on_ions(). Where the theory cannot tell, it says nothing. It does not return
 * CPH_FAILED. */
CPH_PUBLIC cph_status cph_advise_on_state(cph_advice *advice, cph_theory *theory,
                                          const cph_state *state, cph_error *error);
/* "unstable" or "metastable", from what cph_theory_stability() gave. */
CPH_PUBLIC void cph_advise_on_stability(cph_advice *advice, const cph_state *state,
                                        cph_stability stability);
/* The same for the states of one phase along a range of eta. */
CPH_PUBLIC void cph_advise_on_stabilities(cph_advice *advice, size_t count, const cph_state *states,
                                          const cph_stability *stabilities);
/* "reference_structure", if cph_theory_structure() is not that of the macroions themselves. */
CPH_PUBLIC void cph_advise_on_structure(cph_advice *advice, const cph_theory *theory);
/* "purer_than_water", if a real sample could not be screened so weakly as this state. */
CPH_PUBLIC void cph_advise_on_purity(cph_advice *advice, const cph_sample *sample,
                                     const cph_state *state);

/* About equilibria */

/* "boundary_in_pure_water", for the salt that cph_theory_next_boundary() gave. It may be NaN. */
CPH_PUBLIC void cph_advise_on_salt_boundary(cph_advice *advice, const cph_sample *sample,
                                            double salt);
/* "several_ranges" and "points_left_out", for what cph_theory_curve() gave. For the one pair of
 * cph_theory_boundary(), `wanted` and `found` are 1. */
CPH_PUBLIC void cph_advise_on_boundary(cph_advice *advice, size_t wanted,
                                       const cph_phase_pair *pairs, size_t found);
/* "no_threshold", for the valence that cph_theory_threshold() gave. */
CPH_PUBLIC void cph_advise_on_threshold(cph_advice *advice, double valence);
/* "poor_fit", for what cph_theory_fit_surface() gave. */
CPH_PUBLIC void cph_advise_on_surface(cph_advice *advice, double chi_square);

#ifdef __cplusplus
}
#endif

#endif
