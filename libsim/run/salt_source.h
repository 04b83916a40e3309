/* Where a box of macroions alone gets its salt, if its settings give a reservoir. */
#ifndef CPH_SALT_SOURCE_H
#define CPH_SALT_SOURCE_H

#include "samplers/sampler.h"

/* Whether the box has a reservoir, and a screening that cannot be open to one. */
bool cph_box_is_to_close(const cph_sample *sample, const cph_settings *settings);
/* Replaces that reservoir by the salt that the box holds against it. */
cph_status cph_close_box(const cph_sample *sample, cph_settings *settings, cph_error *error);

/* Refuses a reservoir that cannot exist, and a mixture of ions that has none. This solves no
 * theory. */
cph_status cph_check_salt_source(const cph_sample *sample, const cph_settings *settings,
                                 cph_error *error);
/* Of the reservoir that valid settings give. */
double cph_fugacity_in(const cph_sample *sample, const cph_settings *settings);
/* For a box that is not to close. It is open to the reservoir, if there is one. */
cph_status cph_screening_for_box(const cph_sample *sample, const cph_settings *settings,
                                 cph_screening **screening, cph_error *error);

#endif
