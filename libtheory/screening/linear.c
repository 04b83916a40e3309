#include "screening/screening.h"

cph_system cph_system_of(const cph_model *model) {
    const double z = model->ion_valence;
    const double cube = model->radius * model->radius * model->radius;
    return (cph_system){
        .valence = model->valence / z,
        .coupling = z * z * model->bjerrum / model->radius,
        .micromolar = CPH_MICROMOLAR * cube,
        .log_thermal = -log(cube),
        .fixed_kappa = model->kappa_a,
    };
}

cph_contents cph_contents_of(const cph_system *system, double eta, double salt, double volume) {
    return (cph_contents){eta * volume / CPH_SPHERE_VOLUME,
                          salt * system->micromolar * (1 - eta) * volume, volume};
}

cph_contents cph_log_kappa_gradient(const cph_system *system, cph_contents c) {
    const double microions = cph_microions(system, c);
    if (microions == 0)
        return (cph_contents){0, 0, 0};
    const double free_volume = cph_free_volume(c);
    return (cph_contents){
        .macroions = (system->valence / microions + CPH_SPHERE_VOLUME / free_volume) / 2,
        .salt = 1 / microions,
        .volume = -1 / (2 * free_volume),
    };
}

/* A macroion's energy in its own cloud of microions. */
static double self_energy(const cph_system *system, double kappa) {
    return -system->valence * system->valence * system->coupling * kappa / (2 * (1 + kappa));
}

/* The last two terms of `Evol`. */
static inline double electrostatic_energy(const cph_system *system, cph_contents c) {
    const double counterions = cph_counterions(system, c);
    if (counterions == 0)
        return 0;
    return c.macroions * self_energy(system, cph_kappa(system, c)) -
           counterions * counterions / (2 * cph_microions(system, c));
}

cph_contents cph_electrostatic_gradient(const cph_system *system, cph_contents c) {
    const double microions = cph_microions(system, c);
    if (microions == 0)
        return (cph_contents){0, 0, 0};
    const double kappa = cph_kappa(system, c);
    const double self = self_energy(system, kappa);
    const double by_log_kappa = c.macroions * self / (1 + kappa);
    const cph_contents log_kappa = cph_log_kappa_gradient(system, c);
    const double share = cph_counterions(system, c) / microions;
    return (cph_contents){
        .macroions =
            self + by_log_kappa * log_kappa.macroions - system->valence * share * (1 - share / 2),
        .salt = by_log_kappa * log_kappa.salt + share * share,
        .volume = by_log_kappa * log_kappa.volume,
    };
}

static double log_density(const cph_system *system, double ions, double free_volume) {
    return ions > 0 ? log(ions / free_volume) + system->log_thermal : -HUGE_VAL;
}

cph_plasma cph_plasma_of(const cph_system *system, cph_contents c) {
    const double free_volume = cph_free_volume(c);
    return (cph_plasma){
        .contents = c,
        .log_positive = log_density(system, cph_counterions(system, c) + c.salt, free_volume),
        .log_negative = log_density(system, c.salt, free_volume),
        .electrostatic = electrostatic_energy(system, c),
    };
}

/* One species' term of `Fplasma`. */
static double ideal_energy(double ions, double log_ions) {
    return ions > 0 ? ions * (log_ions - 1) : 0;
}

double cph_volume_energy(const cph_system *system, cph_contents c) {
    const cph_plasma plasma = cph_plasma_of(system, c);
    return ideal_energy(cph_counterions(system, c) + c.salt, plasma.log_positive) +
           ideal_energy(c.salt, plasma.log_negative) + plasma.electrostatic;
}

cph_contents cph_volume_energy_gradient(const cph_system *system, cph_contents c) {
    const cph_plasma plasma = cph_plasma_of(system, c);
    const double density = cph_microions(system, c) / cph_free_volume(c);
    const bool has_counterions = system->valence > 0 && system->fixed_kappa == 0;
    const cph_contents ideal = {
        .macroions = (has_counterions ? system->valence * plasma.log_positive : 0) +
                     CPH_SPHERE_VOLUME * density,
        .salt = plasma.log_positive + plasma.log_negative,
        .volume = -density,
    };
    return cph_contents_plus(ideal, cph_electrostatic_gradient(system, c));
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

double cph_volume_energy_change(const cph_system *system, const cph_plasma *from,
                                cph_contents change) {
    const cph_contents c = from->contents;
    const double free_volume = cph_free_volume(c);
    const double added_volume = cph_free_volume(change);
    return ideal_energy_change(system, cph_counterions(system, c) + c.salt, from->log_positive,
                               cph_counterions(system, change) + change.salt, free_volume,
                               added_volume) +
           ideal_energy_change(system, c.salt, from->log_negative, change.salt, free_volume,
                               added_volume) +
           (electrostatic_energy(system, cph_contents_plus(c, change)) - from->electrostatic);
}
