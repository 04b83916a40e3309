/* The effective interactions of linear-response theory: all that the theory and the simulation
 * share. Lengths are in macroion radii and energies in kT. Equations carry the paper's labels. */
#ifndef CPH_INTERACTIONS_H
#define CPH_INTERACTIONS_H

#include <cophase/theory.h>
#include <math.h>

#define CPH_PI 3.14159265358979323846
#define CPH_SPHERE_VOLUME (4 * CPH_PI / 3)

/* A model in reduced units, mapped onto monovalent microions. */
typedef struct {
    double valence;     /* Z / z */
    double coupling;    /* z^2 lambda_B / a */
    double micromolar;  /* the number density of 1 micromolar */
    double log_thermal; /* ln Lambda^3 */
    double fixed_kappa; /* 0 unless screening is fixed */
} cph_system;

/* What a volume holds. Also used for changes in these, and derivatives with respect to them. */
typedef struct {
    double macroions, salt, volume;
} cph_contents;

cph_system cph_system_of(const cph_model *model);

/* `salt` is micromolar, per free volume. */
cph_contents cph_contents_of(const cph_system *system, double eta, double salt, double volume);

static inline cph_contents cph_contents_plus(cph_contents c, cph_contents change) {
    return (cph_contents){c.macroions + change.macroions, c.salt + change.salt,
                          c.volume + change.volume};
}

static inline double cph_free_volume(cph_contents c) {
    return c.volume - CPH_SPHERE_VOLUME * c.macroions;
}

static inline double cph_counterions(const cph_system *system, cph_contents c) {
    return system->fixed_kappa > 0 ? 0 : system->valence * c.macroions;
}

static inline double cph_microions(const cph_system *system, cph_contents c) {
    return cph_counterions(system, c) + 2 * c.salt;
}

static inline double cph_kappa(const cph_system *system, cph_contents c) {
    if (system->fixed_kappa > 0)
        return system->fixed_kappa;
    return sqrt(4 * CPH_PI * system->coupling * cph_microions(system, c) / cph_free_volume(c));
}

/* `veffr` is this amplitude times exp(-kappa (r - 2)) / r, a form that cannot overflow. */
static inline double cph_pair_amplitude(const cph_system *system, double kappa) {
    return system->valence * system->valence * system->coupling / ((1 + kappa) * (1 + kappa));
}

/* d ln(amplitude) / d ln(kappa) */
static inline double cph_pair_amplitude_slope(double kappa) {
    return -2 * kappa / (1 + kappa);
}

static inline double cph_pair_potential(const cph_system *system, double kappa, double r) {
    return cph_pair_amplitude(system, kappa) * exp(-kappa * (r - 2)) / r;
}

cph_contents cph_log_kappa_gradient(const cph_system *system, cph_contents c);

/* E_vol (`Evol`). Differences of it lose most of their digits: use the functions below. */
double cph_volume_energy(const cph_system *system, cph_contents c);

/* The derivatives of E_vol. That by salt is -INFINITY without salt. */
cph_contents cph_volume_energy_gradient(const cph_system *system, cph_contents c);

/* The same without the microions' ideal entropy. */
cph_contents cph_electrostatic_gradient(const cph_system *system, cph_contents c);

/* A state of the microions, with what changes in E_vol away from it have in common. */
typedef struct {
    cph_contents contents;
    double log_positive, log_negative; /* ln(n Lambda^3) */
    double electrostatic;
} cph_plasma;

cph_plasma cph_plasma_of(const cph_system *system, cph_contents c);

/* E_vol(from + change) - E_vol(from), with rounding errors in proportion to the change. */
double cph_volume_energy_change(const cph_system *system, const cph_plasma *from,
                                cph_contents change);

#endif
