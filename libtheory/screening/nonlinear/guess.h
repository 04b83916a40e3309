/* Where Newton's method starts on a cloud. Nothing here changes its solution. */
#ifndef CPH_GUESS_H
#define CPH_GUESS_H

#include "screening/nonlinear/elements.h"
#include "screening/nonlinear/reservoir.h"

typedef struct {
    double charge;  /* Z */
    double valence; /* the mean of the counterions at the surface, with their sign */
} cph_rough_surface;

/* Of one sphere alone in the reservoir. */
cph_rough_surface cph_guess_surface(const cph_reservoir *reservoir, const cph_surface_law *law);
/* Sets how far the potential at each node is above that at the edge, and returns the edge's. */
double cph_guess_rise(const cph_shell *shell, const cph_reservoir *reservoir,
                      cph_rough_surface rough, double *rise);

#endif
