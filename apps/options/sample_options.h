/* The sample and the salt that checked options describe. */
#ifndef SAMPLE_OPTIONS_H
#define SAMPLE_OPTIONS_H

#include "options/vocabulary.h"

#include <cophase/sim.h>

/* With the bare valence, if that is what was given. */
cph_model model_of_options(const options *o);
cph_status sample_of_options(const options *o, cph_sample **sample, cph_error *error);
/* Whether the ions are real ones, with names. */
bool names_ions(const options *o);

/* Which option gives a fixed charge, if any does. */
option_id charge_option(const options *o);
/* Refuses a charge that has no sign, where that matters. */
bool check_sign(const options *o, const cph_sample *sample, cph_error *error);
/* Has the record keep the sign of that charge, unless it would be read back alike without it. */
void record_sign(options *o);

/* Which of salt, fugacity and reservoir says how much salt there is. */
option_id salt_option(const options *o);
cph_salt_meaning salt_meaning(const options *o);
/* The salt that the sample holds, or else the fugacity of its reservoir. */
cph_status salt_of_options(const options *o, const cph_sample *sample, double *salt,
                           cph_error *error);

#endif
