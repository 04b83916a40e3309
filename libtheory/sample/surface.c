/* A fixed charge: Z charges at the potential u have the free energy Z u. */
#include "sample/surface.h"

#include <math.h>

static cph_surface_charge fixed_charge_at(const cph_surface_law *self, double potential) {
    const double charge = self->positive ? -self->valence : self->valence;
    return (cph_surface_charge){charge * potential, charge, 0};
}

cph_surface_law cph_fixed_charge(double valence) {
    return (cph_surface_law){
        .at = fixed_charge_at, .valence = fabs(valence), .positive = valence < 0};
}
