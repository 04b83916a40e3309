/* Microions spread evenly over the free volume V', as an ideal gas:
 *   F = the sum over +- of N_+- [ln(N_+- Lambda^3 / V') - 1],  N_+ = Z N + N_s,  N_- = N_s.
 * Each screening with microions counts its volume energy from this. */
#ifndef CPH_IDEAL_IONS_H
#define CPH_IDEAL_IONS_H

#include "screening/screening.h"

/* Such a screening's cph_plasma begins with ln(n_+- Lambda^3). */
enum { CPH_LOG_POSITIVE, CPH_LOG_NEGATIVE, CPH_IDEAL_KNOWN };

static inline double log_density(const cph_system *system, double ions, double free_volume) {
    return ions > 0 ? log(ions / free_volume) + system->log_thermal : -HUGE_VAL;
}

/* The free energy of one species as an ideal gas. */
static inline double ideal_energy(double ions, double log_ions) {
    return ions > 0 ? ions * (log_ions - 1) : 0;
}

/* Most changes are small, and the series is then several times faster than the library call. */
static inline double log_of_one_plus(double x) {
    if (fabs(x) > 0x1p-6)
        return log1p(x);
    const double xx = x * x;
    const double low = (1 - x / 2) + xx * (1.0 / 3 - x / 4);
    const double high = (1.0 / 5 - x * (1.0 / 6)) + xx * ((1.0 / 7 - x / 8) + xx * (1.0 / 9));
    return x * (low + xx * xx * high);
}

static inline double ideal_energy_change(const cph_system *system, double ions, double log_ions,
                                         double added, double free_volume, double added_volume) {
    const double new_ions = ions + added;
    const double new_volume = free_volume + added_volume;
    if (ions <= 0 || new_ions <= 0)
        return ideal_energy(new_ions, log_density(system, new_ions, new_volume)) -
               ideal_energy(ions, log_ions);
    const double growth = (added * free_volume - ions * added_volume) / (ions * new_volume);
    return added * (log_ions - 1) + new_ions * log_of_one_plus(growth);
}

static inline cph_plasma cph_ideal_plasma(const cph_screening *self, cph_contents c) {
    const double free_volume = cph_free_volume(c);
    const double positive = cph_counterions(self, c) + c.salt;
    return (cph_plasma){c,
                        {
                            [CPH_LOG_POSITIVE] = log_density(&self->system, positive, free_volume),
                            [CPH_LOG_NEGATIVE] = log_density(&self->system, c.salt, free_volume),
                        }};
}

static inline cph_contents cph_ideal_gradient(const cph_screening *self, cph_contents c) {
    const cph_plasma ions = cph_ideal_plasma(self, c);
    const double valence = self->system.valence;
    const double density = cph_microions(self, c) / cph_free_volume(c);
    return (cph_contents){
        .macroions = (valence > 0 ? valence * ions.known[CPH_LOG_POSITIVE] : 0) +
                     CPH_SPHERE_VOLUME * density,
        .salt = ions.known[CPH_LOG_POSITIVE] + ions.known[CPH_LOG_NEGATIVE],
        .volume = -density,
    };
}

static inline double cph_ideal_change(const cph_screening *self, const cph_plasma *from,
                                      cph_contents change) {
    const cph_contents c = from->contents;
    const double free_volume = cph_free_volume(c);
    const double added_volume = cph_free_volume(change);
    const double of_positive = ideal_energy_change(
        &self->system, cph_counterions(self, c) + c.salt, from->known[CPH_LOG_POSITIVE],
        cph_counterions(self, change) + change.salt, free_volume, added_volume);
    const double of_negative =
        ideal_energy_change(&self->system, c.salt, from->known[CPH_LOG_NEGATIVE], change.salt,
                            free_volume, added_volume);
    return of_positive + of_negative;
}

#endif
