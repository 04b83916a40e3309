#ifndef FIGURES_H
#define FIGURES_H

#include "states.h"

/* Writes STEM-PART.tsv in the output folder, and frees the text. */
void write_data(const harness *h, const char *stem, const char *part, text *contents);

/* salt_free.c */
void prepare_pair_distribution(harness *h, const char *stem, text *definitions);
void prepare_pressure(harness *h, const char *stem, text *definitions);
void prepare_nonlinear_pairs(harness *h, const char *stem, text *definitions);
void prepare_nonlinear_pressure(harness *h, const char *stem, text *definitions);

/* instability.c */
void prepare_two_screenings(harness *h, const char *stem, text *definitions);
void prepare_dialysis(harness *h, const char *stem, text *definitions);
void prepare_stiffness(harness *h, const char *stem, text *definitions);
void prepare_threshold(harness *h, const char *stem, text *definitions);

/* phases.c */
void prepare_osmotic_pressure(harness *h, const char *stem, text *definitions);
void prepare_phase_diagrams(harness *h, const char *stem, text *definitions);
void prepare_diagrams(harness *h, const char *stem, text *definitions);
void prepare_freezing(harness *h, const char *stem, text *definitions);

/* gibbs_run.c */
void prepare_boxes(harness *h, const char *stem, text *definitions);
void prepare_diagnostics(harness *h, const char *stem, text *definitions);

/* beyond_paper.c */
void prepare_model_error(harness *h, const char *stem, text *definitions);
void prepare_routes(harness *h, const char *stem, text *definitions);

#endif
