/* What a figure calls a sample. */
#ifndef SAMPLE_TITLE_H
#define SAMPLE_TITLE_H

#include "support/text.h"

/* Defines system<index> for a gnuplot script, as "a = 8 nm, titrating, in Na Cl Ca at pH 7". */
void define_sample_title(text *definitions, size_t index, const cph_sample *sample);

#endif
