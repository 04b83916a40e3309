#include "output/run_text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* plots/diagnostics.gp counts on this order. mu_salt is last because it may be absent. */
static const cph_quantity SERIES[] = {CPH_ETA,         CPH_SALT,          CPH_MACROIONS,
                                      CPH_PRESSURE,    CPH_PAIR_PRESSURE, CPH_PAIR_ENERGY,
                                      CPH_MU_MACROION, CPH_MU_SALT};

static const cph_quantity PRIMITIVE_SERIES[] = {CPH_ENERGY, CPH_REDUCED_PRESSURE};

static const cph_quantity CRYSTAL_SERIES[] = {CPH_F_EXCESS, CPH_LINDEMANN_RATIO};

static const char OVERLAP_NOTE[] =
    " mu_macroion is inf in a cycle whose insertions all overlapped.";

static const run_view VIEWS[] = {
    [CPH_NVT] = {.boxes = 1,
                 .pair_files = {"gr.tsv"},
                 .series = SERIES,
                 .series_count = CPH_COUNT(SERIES),
                 .series_note = OVERLAP_NOTE,
                 .diagnostics = "diagnostics.gp",
                 .diagnostics_height = 7.2},
    [CPH_GIBBS] = {.boxes = 2,
                   .pair_files = {"gr-vapor.tsv", "gr-liquid.tsv"},
                   .series = SERIES,
                   .series_count = CPH_COUNT(SERIES),
                   .series_note = OVERLAP_NOTE,
                   .diagnostics = "diagnostics.gp",
                   .diagnostics_height = 7.2},
    [CPH_PRIMITIVE] = {.boxes = 1,
                       .has_microions = true,
                       .pair_files = {"gr.tsv"},
                       .series = PRIMITIVE_SERIES,
                       .series_count = CPH_COUNT(PRIMITIVE_SERIES),
                       .series_note = "",
                       .diagnostics = "two-series.gp",
                       .diagnostics_height = 5,
                       .labels = {"energy per particle ({/:Italic kT})", "reduced pressure"}},
    [CPH_EINSTEIN] = {.boxes = 1,
                      .pair_files = {"gr.tsv"},
                      .series = CRYSTAL_SERIES,
                      .series_count = CPH_COUNT(CRYSTAL_SERIES),
                      .series_note = "",
                      .diagnostics = "two-series.gp",
                      .diagnostics_height = 5,
                      .labels = {"excess free energy ({/:Italic kT})", "Lindemann ratio"}},
};

const run_view *view_of(const cph_settings *settings) {
    return &VIEWS[settings->ensemble];
}

static size_t series_count(const cph_settings *settings) {
    const run_view *const view = view_of(settings);
    const bool absent = settings->salt == 0 && view->series[view->series_count - 1] == CPH_MU_SALT;
    return view->series_count - absent;
}

void write_series_header(text *out, const cph_settings *settings, units u) {
    text_add(out, "# Instantaneous values.%s%s\n# cycle\tsampling", view_of(settings)->series_note,
             u.lab ? " Pressures are in Pa." : "");
    for (size_t q = 0; q < series_count(settings); q++)
        for (size_t box = 0; box < boxes_of(settings); box++)
            text_add(out, "\t%s%s", cph_quantity_name(view_of(settings)->series[q]),
                     boxes_of(settings) == 1 ? ""
                     : box                   ? "_2"
                                             : "_1");
    text_add(out, "\n");
}

void write_series_row(text *out, const cph_settings *settings, units u, int64_t cycle,
                      bool sampling, const cph_frame *frame) {
    text_add(out, "%" PRId64 "\t%d", cycle, sampling);
    for (size_t q = 0; q < series_count(settings); q++) {
        const cph_quantity quantity = view_of(settings)->series[q];
        const double factor = factor_for(u, quantity_named(cph_quantity_name(quantity))->dimension);
        for (size_t box = 0; box < boxes_of(settings); box++)
            text_add(out, "\t%.10g", factor * cph_frame_value(frame, box, quantity));
    }
    text_add(out, "\n");
}

/* One that viewers know: the first element of an ion's name, as S for SO4. */
static void choose_symbol(const cph_run *run, cph_species species, char symbol[3]) {
    static const char *const UNNAMED[] = {"X", "Na", "Cl"};
    const char *const name = cph_run_species_name(run, species);
    const bool element = isupper((unsigned char)name[0]);
    const int letters = !element || islower((unsigned char)name[1]) ? 2 : 1;
    snprintf(symbol, 3, "%.*s", letters,
             element                ? name
             : species <= CPH_COION ? UNNAMED[species]
                                    : "K");
}

static void write_species(text *out, const cph_run *run, const cph_frame *frame, size_t box,
                          cph_species species) {
    const cph_settings *const settings = cph_run_settings(run);
    char symbol[3];
    choose_symbol(run, species, symbol);
    const double unit = settings->model.radius;
    double *const xyz = allocate(3 * cph_frame_species(frame, box, species, NULL), sizeof *xyz);
    const size_t count = cph_frame_species(frame, box, species, xyz);
    for (const double *p = xyz; p < xyz + 3 * count; p += 3)
        text_add(out, "%s %.10g %.10g %.10g %.10g\n", symbol, unit * p[0], unit * p[1], unit * p[2],
                 species == CPH_MACROION ? unit : settings->ion_radius);
    free(xyz);
}

void write_xyz(text *out, const cph_run *run, int64_t cycle, const cph_frame *frame) {
    const cph_settings *const settings = cph_run_settings(run);
    for (size_t box = 0; box < boxes_of(settings); box++) {
        const double side = settings->model.radius * cbrt(cph_frame_value(frame, box, CPH_VOLUME));
        size_t count = 0;
        for (cph_species species = CPH_MACROION; cph_run_species_name(run, species); species++)
            count += cph_frame_species(frame, box, species, NULL);
        text_add(out,
                 "%zu\nLattice=\"%.10g 0 0 0 %.10g 0 0 0 %.10g\" "
                 "Properties=species:S:1:pos:R:3:radius:R:1 pbc=\"T T T\" length_unit=nm "
                 "cycle=%" PRId64 " box=%zu\n",
                 count, side, side, side, cycle, box + 1);
        for (cph_species species = CPH_MACROION; cph_run_species_name(run, species); species++)
            write_species(out, run, frame, box, species);
    }
}

static void write_distribution(text *out, const cph_run *run, units u, cph_side side, cph_species a,
                               cph_species b) {
    const cph_settings *const settings = cph_run_settings(run);
    const double ion = settings->ion_radius / settings->model.radius;
    const double contact = (a == CPH_MACROION ? 1 : ion) + (b == CPH_MACROION ? 1 : ion);
    double width = 0;
    const size_t shells = cph_run_shells(run, &width);
    text_add(
        out,
        "# Pair distribution, normalized by N^2; r is the shell's middle, in %s.\n# r\tg\terror\n",
        u.lab ? "nm" : "macroion radii");
    for (size_t shell = 0; shell < shells; shell++) {
        const cph_estimate g = b == CPH_MACROION ? cph_run_pair_distribution(run, side, shell)
                                                 : cph_run_partial_distribution(run, a, b, shell);
        if (isnan(g.mean))
            continue;
        text_add(out, "%.8g\t%.8g\t", u.length * (contact + ((double)shell + 0.5) * width), g.mean);
        if (isnan(g.error))
            text_add(out, "NA\n");
        else
            text_add(out, "%.3g\n", g.error);
    }
}

void write_pair_distribution(text *out, const cph_run *run, units u, cph_side side) {
    write_distribution(out, run, u, side, CPH_MACROION, CPH_MACROION);
}

void write_partial_distribution(text *out, const cph_run *run, units u, cph_species a,
                                cph_species b) {
    write_distribution(out, run, u, CPH_ONLY_BOX, a, b);
}
