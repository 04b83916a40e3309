/* The activities at which explicit ions have the concentrations that a reservoir should have. */
#ifndef CPH_ACTIVITIES_H
#define CPH_ACTIVITIES_H

#include "samplers/primitive/reservoir.h"

/* Sets the activities of a reservoir, and their errors, from its settings. Every replica finds the
 * same ones. `step` is that of its ions at the start. */
cph_status cph_find_activities(cph_reservoir_box *r, const cph_sample *sample,
                               const cph_settings *settings, cph_step step, cph_error *error);

#endif
