/* The one interface through which states and phase equilibria see an approximation. */
#ifndef CPH_FREE_ENERGY_H
#define CPH_FREE_ENERGY_H

#include "screening/screening.h"

/* The excess free energy per macroion of the hard-sphere Yukawa fluid. */
typedef struct {
    double f;
    double by_log_eta;     /* at fixed kappa */
    double by_log_kappa;   /* at fixed eta, including the change in the pair amplitude */
    double diameter_ratio; /* the variational one, which the freezing criterion refers to */
    bool unreliable;       /* good enough to search through, but not to report */
} cph_excess;

typedef struct cph_free_energy cph_free_energy;
struct cph_free_energy {
    /* Returns false if it does not converge. It may start from its previous solution. */
    bool (*evaluate)(cph_free_energy *self, double eta, double kappa, cph_excess *excess);
    /* NULL if the approximation has none. */
    bool (*structure)(cph_free_energy *self, const cph_state *state,
                      const cph_structure *structure);
    void (*destroy)(cph_free_energy *self);
    const char *why_unreliable; /* to be followed by "at eta ..." */
};

bool cph_verlet_weis_structure(cph_free_energy *self, const cph_state *state,
                               const cph_structure *out);

/* These return NULL when out of memory. */
cph_free_energy *cph_integral_create(const cph_system *system, bool fine);
cph_free_energy *cph_variational_create(const cph_system *system);

#endif
