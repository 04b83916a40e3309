#include "options/start_file.h"

#include "base/reduced.h"
#include "options/sample_options.h"
#include "support/xyz.h"

#include <string.h>

static double eta_of(const options *o, const configuration *c) {
    return (double)c->count * CPH_SPHERE_VOLUME * pow(model_of_options(o).radius / c->side, 3);
}

static bool check_fit(const options *o, const configuration *c, cph_error *error) {
    const char *const file = words_of(o, START);
    const double eta = eta_of(o, c);
    if (isnan(eta) && !given(o, ETA))
        return CPH_FAIL(error, false,
                        "%.300s has no Lattice, so --eta must give the size of the box", file);
    if (given(o, PARTICLES) && number_of(o, PARTICLES) != (double)c->count)
        return CPH_FAIL(error, false, "%.300s has %zu macroions, not the %.0f of --particles", file,
                        c->count, number_of(o, PARTICLES));
    if (eta > CPH_MAX_ETA)
        return CPH_FAIL(error, false,
                        "the box of %.300s is too small: %zu macroions would fill %.3g of its %g "
                        "nm cube. Are its lengths in nm?",
                        file, c->count, eta, c->side);
    if (given(o, ETA) && fabs(eta / number_of(o, ETA) - 1) > 1e-5)
        return CPH_FAIL(
            error, false,
            "the box of %.300s does not fit --eta %g: its %g nm cube has eta %.8g. Leave --eta out",
            file, number_of(o, ETA), c->side, eta);
    return true;
}

static void warn_of_differences(const options *o, const configuration *c) {
    const char *const file = words_of(o, START);
    const cph_model model = model_of_options(o);
    const double rounding = 1e-4;
    for (const char *line = text_string(&c->caveats); *line; line = strchr(line, '\n') + 1)
        fprintf(stderr, "warning: %s: %.*s\n", file, (int)strcspn(line, "\n"), line);
    if (fabs(c->radius - model.radius) > rounding * model.radius)
        fprintf(
            stderr,
            "warning: %s: its macroions have a radius of %g nm, but those of the run have %g nm. "
            "Are its lengths in another unit? Then add a key such as length_unit=angstrom\n",
            file, c->radius, model.radius);
    /* Programs write a charge of 0 where they know of none. */
    if (c->charge != 0 && !gives_any(o, LIST_OF(SURFACE, GROUPS)) &&
        fabs(fabs(c->charge) - model.valence) > rounding * model.valence)
        fprintf(stderr,
                "warning: %s: its macroions have a charge of %g, but the run has valence %g\n",
                file, c->charge, model.valence);
}

bool resolve_start_file(options *o, cph_error *error) {
    if (!names_file(o, START) || (given(o, ETA) && given(o, PARTICLES)))
        return true;
    configuration c;
    const bool fits = read_xyz(words_of(o, START), &c, error) && check_fit(o, &c, error);
    if (fits && !given(o, ETA))
        option_imply(o, ETA, eta_of(o, &c));
    option_imply(o, PARTICLES, (double)c.count);
    configuration_free(&c);
    return fits;
}

bool starting_positions(const options *o, double **positions, cph_error *error) {
    *positions = NULL;
    if (!names_file(o, START))
        return true;
    configuration c;
    const bool fits = read_xyz(words_of(o, START), &c, error) && check_fit(o, &c, error);
    /* A box that is off by its rounding is scaled with all that it holds. */
    const double stretch = isnan(c.side) ? 1 : cbrt(eta_of(o, &c) / number_of(o, ETA));
    for (size_t i = 0; fits && i < 3 * c.count; i++)
        c.positions[i] *= stretch / model_of_options(o).radius;
    if (fits) {
        warn_of_differences(o, &c);
        *positions = c.positions;
        c.positions = NULL;
    }
    configuration_free(&c);
    return fits;
}
