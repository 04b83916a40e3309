/* The model in reduced units: lengths are in macroion radii, and energies in kT. */
#ifndef CPH_REDUCED_H
#define CPH_REDUCED_H

#include <cophase/theory.h>
#include <math.h>

#define CPH_PI 3.14159265358979323846
#define CPH_SPHERE_VOLUME (4 * CPH_PI / 3)

/* A z:z electrolyte is mapped onto monovalent microions. */
typedef struct {
    double valence;     /* Z / z */
    double coupling;    /* z^2 lambda_B / a */
    double micromolar;  /* the number density of 1 micromolar */
    double log_thermal; /* ln Lambda^3 */
} cph_system;

static inline cph_system cph_system_of(const cph_model *model) {
    const double z = model->ion_valence;
    const double cube = model->radius * model->radius * model->radius;
    return (cph_system){
        .valence = model->valence / z,
        .coupling = z * z * model->bjerrum / model->radius,
        .micromolar = CPH_MICROMOLAR * cube,
        .log_thermal = -log(cube),
    };
}

/* What a volume holds. Also used for changes in these, and derivatives with respect to them. */
typedef struct {
    double macroions, salt, volume;
} cph_contents;

/* `salt` is micromolar, per free volume. */
static inline cph_contents cph_contents_of(const cph_system *system, double eta, double salt,
                                           double volume) {
    return (cph_contents){eta * volume / CPH_SPHERE_VOLUME,
                          salt * system->micromolar * (1 - eta) * volume, volume};
}

static inline cph_contents cph_contents_plus(cph_contents c, cph_contents change) {
    return (cph_contents){c.macroions + change.macroions, c.salt + change.salt,
                          c.volume + change.volume};
}

static inline cph_contents cph_contents_times(double factor, cph_contents c) {
    return (cph_contents){factor * c.macroions, factor * c.salt, factor * c.volume};
}

static inline double cph_free_volume(cph_contents c) {
    return c.volume - CPH_SPHERE_VOLUME * c.macroions;
}

typedef struct {
    double low, high;
} cph_span;

#endif
