/* The one interface through which states and phase equilibria see an approximation. */
#ifndef CPH_FREE_ENERGY_H
#define CPH_FREE_ENERGY_H

#include "interactions.h"

/* The excess free energy per macroion of the hard-sphere Yukawa fluid. */
typedef struct {
    double f;
    double by_log_eta;   /* at fixed kappa */
    double by_log_kappa; /* at fixed eta, including the change in the pair amplitude */
    double diameter_ratio;
} cph_excess;

typedef struct cph_free_energy cph_free_energy;
struct cph_free_energy {
    /* Returns false if it does not converge. It may start from its previous solution. */
    bool (*evaluate)(cph_free_energy *self, double eta, double kappa, cph_excess *excess);
    void (*destroy)(cph_free_energy *self);
};

/* Returns NULL when out of memory. */
cph_free_energy *cph_variational_create(const cph_system *system);

#endif
