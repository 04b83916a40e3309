/* The files that show a simulation: time series, g(r) and extended XYZ. */
#ifndef RUN_TEXT_H
#define RUN_TEXT_H

#include "output/units.h"

#include <cophase/sim.h>

/* How the runs of one ensemble are shown. */
typedef struct {
    size_t boxes;
    bool has_microions;
    const char *pair_files[2]; /* g(r) of each side */
    const cph_quantity *series;
    size_t series_count;
    const char *series_note;
    const char *diagnostics; /* the script that draws the series */
    double diagnostics_height;
    const char *labels[2]; /* for two-series.gp */
} run_view;

const run_view *view_of(const cph_settings *settings);

static inline size_t boxes_of(const cph_settings *settings) {
    return view_of(settings)->boxes;
}

void write_series_header(text *out, const cph_settings *settings, units u);
void write_series_row(text *out, const cph_settings *settings, units u, int64_t cycle,
                      bool sampling, const cph_frame *frame);
/* One XYZ frame for each box. */
void write_xyz(text *out, const cph_run *run, int64_t cycle, const cph_frame *frame);
void write_pair_distribution(text *out, const cph_run *run, units u, cph_side side);

/* For a <= b. */
void write_partial_distribution(text *out, const cph_run *run, units u, cph_species a,
                                cph_species b);

#endif
