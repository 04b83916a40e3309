/* The primitive model: charged hard spheres of three species in a periodic cube. */
#ifndef CPH_MIXTURE_H
#define CPH_MIXTURE_H

#include "base/reduced.h"
#include "base/step.h"
#include "box/grid.h"
#include "measure/sample.h"
#include "samplers/primitive/ewald.h"

enum { CPH_SPECIES = CPH_COION + 1 };

typedef struct {
    double count, charge, radius; /* radius in macroion radii */
} cph_ions;

typedef struct {
    double side, coupling;
    cph_ions species[CPH_SPECIES];
} cph_composition;

/* The counts are whole only if the settings are valid. */
cph_composition cph_composition_of(const cph_settings *settings);

static inline double cph_particles_in(const cph_composition *c) {
    return c->species[0].count + c->species[1].count + c->species[2].count;
}

/* Of the sphere that is one macroion's share of the volume. */
static inline double cph_cell_radius(const cph_composition *c) {
    return c->side / cbrt(CPH_SPHERE_VOLUME * c->species[CPH_MACROION].count);
}

static inline double cph_contact_of(const cph_composition *c, size_t a, size_t b) {
    return c->species[a].radius + c->species[b].radius;
}

typedef struct {
    cph_site site;
    uint32_t species;
} cph_particle;

typedef struct {
    cph_composition composition;
    const cph_pair_kernel *filter;
    bool plain; /* no cells and no filter */
    cph_ewald ewald;
    cph_grid grid[CPH_SPECIES];
    double energy;
    cph_sites offsets;   /* scratch */
    cph_particle *group; /* scratch: the particles being moved */
} cph_mixture;

/* mixture.c. Functions that return bool give false when out of memory. */

bool cph_mixture_init(cph_mixture *m, const cph_composition *composition,
                      cph_ewald_parameters parameters, const cph_pair_kernel *kernel, bool plain);
void cph_mixture_free(cph_mixture *m);
/* Sorts each species into cells again. */
bool cph_mixture_regrid(cph_mixture *m);
/* The offsets from a site of one species' particles within a distance, and of some beyond. */
cph_sites cph_mixture_near(const cph_mixture *m, size_t species, cph_site site, double distance);
/* The real-space energy of a particle with those in the grids; INFINITY on overlap. */
double cph_mixture_real_energy(const cph_mixture *m, cph_particle particle);
/* Adds a particle, and its energy. */
bool cph_mixture_add(cph_mixture *m, cph_particle particle);

/* Lists the microions around a site after the first `size` of the group; returns the new size. */
size_t cph_mixture_gather(cph_mixture *m, cph_site center, double radius, size_t size);
void cph_mixture_take_out(cph_mixture *m, cph_particle particle);
/* The rise in energy if particles that are out of the grids all move by one shift. */
double cph_mixture_rise(cph_mixture *m, const cph_particle *group, size_t size, cph_site shift);

static inline double cph_mixture_length(const cph_mixture *m, cph_site offset) {
    return sqrt(cph_offset_square(offset)) * m->composition.side / CPH_TICKS;
}

/* moves.c */

enum { MACROION_STEP, MICROION_STEP, MIXTURE_STEPS };

/* As many trial moves as there are particles. */
bool cph_mixture_cycle(cph_mixture *m, cph_step *steps, cph_random *random);

/* pressure.c */

enum {
    MIXTURE_MACROIONS,
    MIXTURE_ETA,
    MIXTURE_SALT,
    MIXTURE_VOLUME,
    MIXTURE_PRESSURE,
    MIXTURE_IDEAL_PRESSURE,
    MIXTURE_VIRIAL_PRESSURE,
    MIXTURE_CONTACT_PRESSURE,
    MIXTURE_PRESSURE_VOLUME,
    MIXTURE_PARTICLES,
    MIXTURE_ENERGY,
    MIXTURE_COLUMNS
};

/* Fills all the columns but the salt. May reorder the microions. */
void cph_mixture_describe(cph_mixture *m, cph_sample *sample);
/* The range of gaps from which the contact density of two species is extrapolated. */
double cph_contact_window(const cph_composition *c, size_t a, size_t b);
/* What one pair at distance r, within the window, adds to the pairs per unit distance at contact.
 */
double cph_contact_weight(const cph_composition *c, size_t a, size_t b, double window, double r);

#endif
