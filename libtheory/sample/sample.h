/* What a suspension is made of. Inside the libraries a sample is a plain value, and may be copied.
 *
 * A charge Z counts negative charges, as in the paper. An ion's valence has its true sign. */
#ifndef CPH_SAMPLE_H
#define CPH_SAMPLE_H

#include "base/error.h"
#include "base/reduced.h"
#include "sample/electrolyte.h"
#include "sample/solution.h"
#include "sample/surface.h"

struct cph_sample {
    double radius;      /* nm */
    double bjerrum;     /* nm */
    double temperature; /* NaN unless stated. It is for the pH and the Stern layer alone. */
    cph_surface_law surface;
    cph_electrolyte electrolyte;
    cph_screening_model screening;
    double kappa_a; /* 0, or a fixed screening constant that stands in place of the microions */
};

/* The sample that a model is the shorthand for. It is valid if the model is. */
cph_sample cph_sample_of(const cph_model *model);

/* Whether it has a fixed charge in one z:z salt, whose counterion is its own. Every screening can
 * describe such a sample, and a closed box of it has just one amount of salt. */
static inline bool cph_is_simple(const cph_sample *sample) {
    const cph_electrolyte *const e = &sample->electrolyte;
    return !cph_titrates(&sample->surface) && e->count == 2 && e->species[0].per_salt == 1 &&
           e->species[1].per_salt == 1 && e->species[0].background == 0;
}

/* With its sign. For a surface that titrates, this is only what it has at no potential. */
static inline double cph_fixed_charge_of(const cph_sample *sample) {
    return 0 - sample->surface.at(&sample->surface, 0).charge;
}

/* The counterions' diameter over the Gouy-Chapman length, which is how thick a layer of monovalent
 * points would be at the surface. Ions of a higher valence lie closer, but are fewer. */
double cph_ion_crowding(const cph_sample *sample, double charge);

/* The number in a volume of one radius cubed, at a concentration of 1 micromolar. */
static inline double cph_micromolar_in(const cph_sample *sample) {
    return CPH_MICROMOLAR * (sample->radius * sample->radius * sample->radius);
}

/* How near the centers of the ions come to that of a macroion, in radii. */
static inline double cph_closest_approach(const cph_sample *sample) {
    return 1 + sample->electrolyte.ion_radius / sample->radius;
}

/* What the center of an ion can reach of a volume that holds one macroion. */
static inline double cph_accessible_volume(const cph_sample *sample, double volume) {
    const double closest = cph_closest_approach(sample);
    return volume - CPH_SPHERE_VOLUME * closest * closest * closest;
}

/* Refuses a volume fraction at which that is nothing. */
static inline cph_status cph_check_room(const cph_sample *sample, double eta, cph_error *error) {
    if (!(cph_accessible_volume(sample, CPH_SPHERE_VOLUME / eta) > 0))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ions of ion-radius %g have no room between the macroions at eta %g",
                        sample->electrolyte.ion_radius, eta);
    return CPH_OK;
}

/* The concentration at which the salt alone has this kappa z_+ z_- lambda_B, in micromolar. That
 * number measures how far its ions are from ideal. */
double cph_salt_at_coupling(const cph_sample *sample, double coupling);
/* That number for any ions. The valence of each sign is a mean, weighted by charge. */
double cph_solution_coupling(const cph_sample *sample, const cph_solution *ions);

/* Refuses a sample that is not simple, for a surface that is fitted to closed boxes. */
static inline cph_status cph_need_closed_box(const cph_sample *sample, cph_error *error) {
    if (!cph_is_simple(sample))
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "the simulated theory rests on closed boxes, which hold only a fixed charge "
            "in one 1:1 electrolyte: use the integral theory, or nvt with a reservoir");
    return CPH_OK;
}

/* Refuses a model that has no microions. `refusal` begins the message, as "salt must be 0" does. */
cph_status cph_need_microions(const cph_model *model, const char *refusal, cph_error *error);

/* sample.c */

/* Works out what follows from what `wanted` states, checks it, and makes a sample of it. */
cph_status cph_sample_make(cph_sample wanted, cph_sample **sample, cph_error *error);

#endif
