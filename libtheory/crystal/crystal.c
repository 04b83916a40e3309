/* The crystals of terms.h as free energies. */
#include "crystal/crystal.h"

#include "crystal/fitted.h"
#include "crystal/terms.h"

#include <stdlib.h>

static const double STEP = 1e-30;

typedef struct {
    cph_free_energy interface;
    cph_phase_kind phase;
    const double *coefficients;
} crystal;

static double complex total(const crystal *c, const cph_crystal_terms *terms) {
    double complex remainder = 0;
    for (size_t i = 0; i < CPH_REMAINDER_TERMS; i++)
        remainder += c->coefficients[i] * terms->remainder[i];
    return terms->known + remainder;
}

static double slope_along(const crystal *c, const cph_caged *caged, cph_direction step) {
    const cph_crystal_terms terms = cph_crystal_terms_of(caged, step);
    return cimag(total(c, &terms)) / STEP;
}

static cph_status evaluate(cph_free_energy *self, const cph_spheres *spheres, cph_excess *excess) {
    const crystal *const c = (const crystal *)self;
    cph_caged caged;
    if (!cph_caged_init(&caged, c->phase, spheres))
        return CPH_FAILED;
    const cph_crystal_terms terms = cph_crystal_terms_of(&caged, (cph_direction){.eta = STEP});
    const double complex f = total(c, &terms);
    *excess = (cph_excess){.f = creal(f),
                           .by_log_eta = cimag(f) / STEP,
                           .diameter_ratio = NAN,
                           .unreliable = !terms.holds};
    if (spheres->pair.coulomb > 0)
        excess->by_log_kappa = slope_along(c, &caged, (cph_direction){.kappa = STEP});
    if (spheres->coulomb_varies)
        excess->by_log_coulomb = slope_along(c, &caged, (cph_direction){.coulomb = STEP});
    return isfinite(excess->f + excess->by_log_eta + excess->by_log_kappa) ? CPH_OK : CPH_FAILED;
}

static void destroy(cph_free_energy *self) {
    free(self);
}

static cph_free_energy *create(cph_phase_kind phase, const double *coefficients,
                               const char *why_unreliable) {
    crystal *const c = malloc(sizeof *c);
    if (!c)
        return NULL;
    *c = (crystal){{evaluate, NULL, destroy, why_unreliable}, phase, coefficients};
    return &c->interface;
}

cph_free_energy *cph_fcc_create(double coulomb) {
    (void)coulomb;
    return create(CPH_FCC, CPH_FCC_REMAINDER, "an fcc crystal would melt at once");
}

cph_free_energy *cph_bcc_create(double coulomb) {
    (void)coulomb;
    return create(CPH_BCC, CPH_BCC_REMAINDER, "a bcc crystal would melt or shear at once");
}
