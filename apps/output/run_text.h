/* The files that show a simulation: time series, g(r) and extended XYZ. */
#ifndef RUN_TEXT_H
#define RUN_TEXT_H

#include "support/text.h"

#include <cophase/sim.h>

void write_series_header(text *out, const cph_settings *settings);
void write_series_row(text *out, const cph_settings *settings, int64_t cycle, bool sampling,
                      const cph_frame *frame);
/* One XYZ frame for each box. */
void write_xyz(text *out, const cph_settings *settings, int64_t cycle, const cph_frame *frame);
void write_pair_distribution(text *out, const cph_run *run, cph_side side);

/* For a <= b. */
void write_partial_distribution(text *out, const cph_run *run, cph_species a, cph_species b);

static inline size_t boxes_of(const cph_settings *settings) {
    return settings->ensemble == CPH_GIBBS ? 2 : 1;
}

#endif
