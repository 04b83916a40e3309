#include "common/run_text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* plots/diagnostics.gp counts on this order. mu_salt is last because it may be absent. */
static const cph_quantity SERIES[] = {CPH_ETA,         CPH_SALT,          CPH_MACROIONS,
                                      CPH_PRESSURE,    CPH_PAIR_PRESSURE, CPH_PAIR_ENERGY,
                                      CPH_MU_MACROION, CPH_MU_SALT};

static size_t series_count(const cph_settings *settings) {
    return CPH_COUNT(SERIES) - (settings->salt == 0);
}

void write_series_header(text *out, const cph_settings *settings) {
    text_add(out, "# Instantaneous values. mu_macroion is inf in a cycle whose insertions all "
                  "overlapped.\n# cycle\tsampling");
    for (size_t q = 0; q < series_count(settings); q++)
        for (size_t box = 0; box < boxes_of(settings); box++)
            text_add(out, "\t%s%s", cph_quantity_name(SERIES[q]),
                     boxes_of(settings) == 1 ? ""
                     : box                   ? "_2"
                                             : "_1");
    text_add(out, "\n");
}

void write_series_row(text *out, const cph_settings *settings, int64_t cycle, bool sampling,
                      const cph_frame *frame) {
    text_add(out, "%" PRId64 "\t%d", cycle, sampling);
    for (size_t q = 0; q < series_count(settings); q++)
        for (size_t box = 0; box < boxes_of(settings); box++)
            text_add(out, "\t%.10g", cph_frame_value(frame, box, SERIES[q]));
    text_add(out, "\n");
}

void write_xyz(text *out, const cph_settings *settings, int64_t cycle, const cph_frame *frame) {
    const double radius = settings->model.radius;
    double *const xyz = allocate(3 * settings->particles, sizeof *xyz);
    for (size_t box = 0; box < boxes_of(settings); box++) {
        const size_t count = cph_frame_positions(frame, box, xyz);
        const double side = radius * cbrt(cph_frame_value(frame, box, CPH_VOLUME));
        text_add(out,
                 "%zu\nLattice=\"%.10g 0 0 0 %.10g 0 0 0 %.10g\" "
                 "Properties=species:S:1:pos:R:3:radius:R:1 pbc=\"T T T\" length_unit=nm "
                 "cycle=%" PRId64 " box=%zu\n",
                 count, side, side, side, cycle, box + 1);
        for (const double *p = xyz; p < xyz + 3 * count; p += 3)
            text_add(out, "X %.10g %.10g %.10g %.10g\n", radius * p[0], radius * p[1],
                     radius * p[2], radius);
    }
    free(xyz);
}

void write_pair_distribution(text *out, const cph_run *run, cph_side side) {
    double width = 0;
    const size_t shells = cph_run_shells(run, &width);
    text_add(out, "# Macroion pair distribution, normalized by N^2; r is the shell's middle, in "
                  "radii.\n# r\tg\terror\n");
    for (size_t shell = 0; shell < shells; shell++) {
        const cph_estimate g = cph_run_pair_distribution(run, side, shell);
        if (isnan(g.mean))
            continue;
        text_add(out, "%.8g\t%.8g\t", 2 + ((double)shell + 0.5) * width, g.mean);
        if (isnan(g.error))
            text_add(out, "NA\n");
        else
            text_add(out, "%.3g\n", g.error);
    }
}
