#include "base/error.h"
#include "samplers/primitive/mixture.h"
#include "screening/screening.h"

#include <cophase/sim.h>

static const double MAX_RANDOM_ETA = 0.6; /* a little short of random close packing */
static const double MAX_BCC_ETA = 0.68;
static const double MAX_SIDE = 4e6; /* radii; coordinates then still resolve a thousandth of one */

cph_settings cph_settings_default(cph_ensemble ensemble, cph_model model, double eta, double salt) {
    return (cph_settings){
        .model = model,
        .ensemble = ensemble,
        .eta = eta,
        .salt = salt,
        .particles = ensemble == CPH_PRIMITIVE ? 20 : 500,
        .accuracy = 1e-4,
        .equilibrate = CPH_AUTO,
        .cycles = 10000,
        .shell_width = 0.1,
        .seed = 1,
        .replicas = 1,
    };
}

static cph_status check_lattice(const cph_settings *settings, cph_error *error) {
    const bool fcc = settings->start == CPH_START_FCC;
    const double basis = fcc ? 4 : 2;
    const double below = fmax(floor(cbrt((double)settings->particles / basis) + 1e-9), 1);
    if (settings->ensemble != CPH_NVT)
        return CPH_FAIL(error, CPH_BAD_INPUT, "start must be random, except for nvt");
    if (basis * below * below * below != (double)settings->particles)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "particles must be %g n^3 for start %s, such as %.0f or %.0f, not %zu",
                        basis, fcc ? "fcc" : "bcc", basis * pow(below, 3),
                        basis * pow(below + 1, 3), settings->particles);
    if (!fcc && settings->eta > MAX_BCC_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT, "eta must be at most %g for start bcc", MAX_BCC_ETA);
    return CPH_OK;
}

static cph_status check_geometry(const cph_settings *settings, cph_error *error) {
    const size_t fewest = settings->particles / (settings->ensemble == CPH_GIBBS ? 2 : 1);
    const double per_macroion = CPH_SPHERE_VOLUME / settings->eta;
    if (per_macroion * (double)fewest < 8)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "eta %g makes the box narrower than a macroion: use more particles",
                        settings->eta);
    const double most_volume = MAX_SIDE * MAX_SIDE * MAX_SIDE;
    if (per_macroion * (double)settings->particles > most_volume)
        return CPH_FAIL(error, CPH_BAD_INPUT, "eta must be at least %.2g for %zu particles",
                        CPH_SPHERE_VOLUME * (double)settings->particles / most_volume,
                        settings->particles);
    if (settings->start != CPH_START_RANDOM)
        return check_lattice(settings, error);
    if (settings->eta > MAX_RANDOM_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "eta must be at most %g for a random start; one box can start fcc",
                        MAX_RANDOM_ETA);
    return CPH_OK;
}

static cph_status check_microions(const cph_settings *settings, cph_error *error) {
    const cph_range ranges[] = {{"ion-radius", settings->ion_radius, 0, settings->model.radius},
                                {"accuracy", settings->accuracy, 1e-12, 1e-2}};
    if (cph_need_microions(&settings->model, "there is no primitive model", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_composition c = cph_composition_of(settings);
    const double counterions = c.species[CPH_COUNTERION].count;
    if (settings->salt > 0 && settings->ion_radius == 0)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "salt needs --ion-radius above 0: point ions of opposite sign would collapse");
    if (cph_particles_in(&c) > CPH_MAX_PARTICLES)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%.3g particles, microions included, are more than the limit of %d",
                        cph_particles_in(&c), CPH_MAX_PARTICLES);
    if (counterions != round(counterions))
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "particles times valence over ion-valence must be a whole number of counterions");
    if (settings->salt > 0 && c.species[CPH_COION].count == 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "salt %g is less than one pair of ions in this box: use more particles",
                        settings->salt);
    if (settings->eta + CPH_SPHERE_VOLUME * (counterions + c.species[CPH_COION].count) *
                            pow(c.species[CPH_COION].radius / c.side, 3) >
        MAX_RANDOM_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius %g makes the particles fill more than %g of the box",
                        settings->ion_radius, MAX_RANDOM_ETA);
    return CPH_OK;
}

cph_status cph_settings_check(const cph_settings *settings, cph_error *error) {
    const bool gibbs = settings->ensemble == CPH_GIBBS;
    const cph_range ranges[] = {
        {"ensemble", settings->ensemble, CPH_NVT, CPH_PRIMITIVE},
        {"start", settings->start, CPH_START_RANDOM, CPH_START_BCC},
        {"moves", settings->moves, CPH_MOVES_COUPLED, CPH_MOVES_PAPER},
        {"kernel", settings->kernel, CPH_KERNEL_FAST, CPH_KERNEL_PORTABLE},
        {"eta", settings->eta, CPH_MIN_ETA, CPH_MAX_ETA},
        {"particles", (double)settings->particles, gibbs ? 2 : 1, CPH_MAX_PARTICLES},
        {"equilibrate", (double)settings->equilibrate, CPH_AUTO, CPH_MAX_CYCLES},
        {"cycles", (double)settings->cycles, 1, CPH_MAX_CYCLES},
        {"precision", settings->precision, 0, 1},
        {"shell-width", settings->shell_width, 1e-3, 1e3},
        {"replicas", (double)settings->replicas, 1, CPH_MAX_REPLICAS},
        {"threads", (double)settings->threads, 0, CPH_MAX_THREADS},
    };
    if (cph_check_reserved(settings->reserved, CPH_COUNT(settings->reserved), "cph_settings",
                           error) != CPH_OK ||
        cph_model_check(&settings->model, error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK ||
        cph_model_check_salt(&settings->model, "salt", settings->salt, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (settings->kernel == CPH_KERNEL_AVX2 && !cph_avx2_kernel_if_usable())
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "kernel avx2 needs AVX2 and FMA, which this processor or build lacks");
    const cph_status status = check_geometry(settings, error);
    return status == CPH_OK && settings->ensemble == CPH_PRIMITIVE
               ? check_microions(settings, error)
               : status;
}
