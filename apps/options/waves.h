/* The wave numbers of --q: a range, a list, or the q column of a scattering file. */
#ifndef WAVES_H
#define WAVES_H

#include "options/options.h"

typedef struct {
    size_t count;
    double *q; /* 1/nm; to free(), even after a failure */
} wave_numbers;

bool read_waves(const options *o, wave_numbers *waves, cph_error *error);

#endif
