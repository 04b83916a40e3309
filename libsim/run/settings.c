/* The defaults and the checks that all samplers share. */
#include "base/lattice.h"
#include "box/box.h"
#include "run/run.h"
#include "run/salt_source.h"
#include "samplers/primitive/composition.h"

static const double MAX_SIDE = 4e6; /* radii; coordinates then still resolve a thousandth of one */

cph_settings cph_settings_default(cph_ensemble ensemble, cph_model model, double eta, double salt) {
    const cph_sampler_kind *const kind = cph_sampler_kind_of(ensemble);
    return (cph_settings){
        .model = model,
        .ensemble = ensemble,
        .start = kind ? kind->usual_start : CPH_START_RANDOM,
        .eta = eta,
        .salt = salt,
        .particles = kind ? kind->usual_particles : 0,
        .accuracy = 1e-4,
        .equilibrate = CPH_AUTO,
        .cycles = kind && kind->usual_cycles ? kind->usual_cycles : 10000,
        .shell_width = 0.1,
        .seed = 1,
        .replicas = 1,
    };
}

/* Along a side, rounded down. */
static double cells_within(size_t particles, const cph_lattice *lattice) {
    return floor(cbrt((double)particles / (double)lattice->per_cell) + 1e-9);
}

static cph_status check_lattice(const cph_settings *settings, const cph_sampler_kind *kind,
                                cph_error *error) {
    const cph_lattice lattice = cph_lattice_of(cph_phase_of_start(settings->start));
    if (settings->eta > lattice.most_eta)
        return CPH_FAIL(error, CPH_BAD_INPUT, "eta must be at most %g for the %s lattice",
                        lattice.most_eta, lattice.name);
    const double basis = (double)lattice.per_cell;
    const double least = fmax((double)kind->least_cells, 1);
    const double most =
        cells_within(kind->most_sites ? kind->most_sites : CPH_MAX_PARTICLES, &lattice);
    const double cells = fmin(fmax(cells_within(settings->particles, &lattice), least), most);
    if (basis * cells * cells * cells == (double)settings->particles)
        return CPH_OK;
    const double smaller = fmin(cells, most - 1);
    return CPH_FAIL(error, CPH_BAD_INPUT,
                    "particles must be %g n^3 for the %s lattice, with n from %g to %g, such as "
                    "%.0f or %.0f, not %zu",
                    basis, lattice.name, least, most, basis * pow(smaller, 3),
                    basis * pow(smaller + 1, 3), settings->particles);
}

static cph_status check_geometry(const cph_settings *settings, const cph_sampler_kind *kind,
                                 cph_error *error) {
    const size_t fewest = settings->particles / kind->boxes;
    const double per_macroion = CPH_SPHERE_VOLUME / settings->eta;
    if (per_macroion * (double)fewest < 2 * 2 * 2)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "eta %g makes the box narrower than a macroion: use more particles",
                        settings->eta);
    const double most_volume = MAX_SIDE * MAX_SIDE * MAX_SIDE;
    if (per_macroion * (double)settings->particles > most_volume)
        return CPH_FAIL(
            error, CPH_BAD_INPUT, "eta must be at least %g for %zu particles",
            cph_rounded_up(CPH_SPHERE_VOLUME * (double)settings->particles / most_volume),
            settings->particles);
    if (settings->start == CPH_START_GIVEN)
        return kind->starts_as_given
                   ? CPH_OK
                   : CPH_FAIL(error, CPH_BAD_INPUT, "only nvt can start from given positions");
    if (settings->start != CPH_START_RANDOM && !kind->starts_on_lattice)
        return CPH_FAIL(error, CPH_BAD_INPUT, "start must be random in this ensemble");
    if (settings->start != CPH_START_RANDOM)
        return check_lattice(settings, kind, error);
    if (settings->eta > CPH_MAX_RANDOM_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT, "eta must be at most %g for a random start%s",
                        CPH_MAX_RANDOM_ETA, kind->starts_on_lattice ? ": start fcc instead" : "");
    return CPH_OK;
}

static cph_status check_microions(const cph_sample *sample, const cph_settings *settings,
                                  const cph_sampler_kind *kind, cph_error *error) {
    static const char *const NAMES[] = {[CPH_SALT_HELD] = "salt",
                                        [CPH_SALT_FUGACITY] = "fugacity",
                                        [CPH_SALT_RESERVOIR] = "reservoir"};
    if (!kind->has_microions && (cph_screening_check(sample, error) != CPH_OK ||
                                 cph_check_room(sample, settings->eta, error) != CPH_OK))
        return CPH_BAD_INPUT;
    const cph_model model = cph_sample_model(sample);
    if (cph_model_check_salt(&model, NAMES[settings->salt_is], settings->salt, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_salt_source(sample, settings, error);
}

cph_status cph_sample_check_settings(const cph_sample *sample, const cph_settings *settings,
                                     cph_error *error) {
    const cph_sampler_kind *const kind = cph_sampler_kind_of(settings->ensemble);
    if (!kind)
        return CPH_FAIL(error, CPH_BAD_INPUT, "there is no ensemble %d", (int)settings->ensemble);
    const cph_range ranges[] = {
        {"start", settings->start, CPH_START_RANDOM, CPH_START_GIVEN},
        {"moves", settings->moves, CPH_MOVES_COUPLED, CPH_MOVES_PAPER},
        {"kernel", settings->kernel, CPH_KERNEL_FAST, CPH_KERNEL_PORTABLE},
        {"salt_is", settings->salt_is, CPH_SALT_HELD,
         kind->exchanges_salt || kind->closes_on_reservoir ? CPH_SALT_RESERVOIR : CPH_SALT_HELD},
        {"reserved_word", settings->reserved_word, 0, 0},
        {"eta", settings->eta, CPH_MIN_ETA, CPH_MAX_ETA},
        {"particles", (double)settings->particles, (double)kind->boxes, CPH_MAX_PARTICLES},
        {"equilibrate", (double)settings->equilibrate, CPH_AUTO, CPH_MAX_CYCLES},
        {"cycles", (double)settings->cycles, 1, CPH_MAX_CYCLES},
        {"precision", settings->precision, 0, 1},
        {"shell-width", settings->shell_width, 1e-3, 1e3},
        {"replicas", (double)settings->replicas, 1, CPH_MAX_REPLICAS},
        {"threads", (double)settings->threads, 0, CPH_MAX_THREADS},
    };
    if (CPH_CHECK_RESERVED(cph_settings, settings, error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK ||
        check_microions(sample, settings, kind, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (settings->kernel == CPH_KERNEL_AVX2 && !cph_avx2_kernel_if_usable())
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "kernel avx2 needs AVX2 and FMA, which this processor or build lacks");
    const cph_status status = check_geometry(settings, kind, error);
    return status == CPH_OK && kind->check ? kind->check(sample, settings, error) : status;
}

cph_sample cph_sample_in(const cph_settings *settings) {
    const cph_sampler_kind *const kind = cph_sampler_kind_of(settings->ensemble);
    cph_sample sample = cph_sample_of(&settings->model);
    if (kind && kind->has_microions)
        sample.electrolyte.ion_radius = settings->ion_radius;
    return sample;
}

cph_status cph_settings_check(const cph_settings *settings, cph_error *error) {
    if (cph_model_check(&settings->model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_sample sample = cph_sample_in(settings);
    return cph_sample_check_settings(&sample, settings, error);
}

size_t cph_sample_primitive_macroions(const cph_sample *sample, const cph_settings *settings) {
    return cph_affordable_macroions(sample, settings);
}

size_t cph_primitive_macroions(const cph_settings *settings) {
    if (cph_model_check(&settings->model, NULL) != CPH_OK)
        return CPH_USUAL_MACROIONS;
    cph_settings primitive = *settings;
    primitive.ensemble = CPH_PRIMITIVE;
    const cph_sample sample = cph_sample_in(&primitive);
    return cph_sample_primitive_macroions(&sample, &primitive);
}

cph_size cph_sample_settings_size(const cph_sample *sample, const cph_settings *settings) {
    const cph_sampler_kind *const kind = cph_sampler_kind_of(settings->ensemble);
    if (!kind)
        return (cph_size){.particles = NAN, .bytes = NAN};
    const double sites = kind->sites(sample, settings);
    /* Bytes in the blocks of g(r), and of the series by side and by box. Saving copies them. */
    const double averages = 2e5 * (double)(kind->boxes * kind->boxes);
    const double checkpoint = sizeof(cph_site) * sites + averages;
    return (cph_size){.particles = sites,
                      .bytes = (double)settings->replicas *
                               (kind->bytes(sample, settings) + averages + checkpoint)};
}

cph_size cph_settings_size(const cph_settings *settings) {
    const cph_sample sample = cph_sample_in(settings);
    return cph_sample_settings_size(&sample, settings);
}
