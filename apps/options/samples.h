/* A user's table of samples, and of the phases that they saw. */
#ifndef SAMPLES_H
#define SAMPLES_H

#include "support/table.h"

typedef struct {
    char *name;
    const char *observed; /* as typed; may be empty */
    double eta, salt;
    bool dialyzed; /* then the salt is the reservoir's concentration */
} lab_sample;

typedef struct {
    table table;
    lab_sample *sample; /* one for each row */
} sample_list;

/* The list is to be freed, even after a failure. */
bool read_samples(const char *file, sample_list *list, cph_error *error);
void samples_free(sample_list *list);

/* For a sample that has an observation. */
bool agrees_with(const lab_sample *sample, const cph_parts *parts);

#endif
