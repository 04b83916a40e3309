/* The primitive model: charged hard spheres of several species in a periodic cube. */
#ifndef CPH_MIXTURE_H
#define CPH_MIXTURE_H

#include "box/grid.h"
#include "kernel/space.h"
#include "samplers/primitive/composition.h"

typedef struct {
    cph_site site;
    uint32_t species;
} cph_particle;

/* A macroion whose charge is its own. */
typedef struct {
    cph_site site;
    double charge;
    double ionized[CPH_MAX_GROUPS]; /* sites */
} cph_titrating;

typedef struct {
    cph_composition composition;   /* as planned; the grids count what an open box holds now */
    const cph_pair_kernel *filter; /* finds the particles near a point */
    bool plain;                    /* no cells and no filter */
    cph_ewald ewald;
    cph_grid grid[CPH_SPECIES];
    cph_titrating *titrating; /* each macroion, in any order; NULL if their charge is fixed */
    double energy;            /* between the particles */
    size_t room;              /* for particles, in the scratch arrays */
    cph_sites offsets;        /* scratch */
    cph_particle *group;      /* scratch: the particles being moved */
    cph_site *goals;          /* scratch: where they are going */
} cph_mixture;

/* Functions that return bool give false when out of memory. */

bool cph_mixture_init(cph_mixture *m, const cph_composition *composition,
                      cph_ewald_parameters parameters, const cph_pair_kernel *kernel, bool plain);
void cph_mixture_free(cph_mixture *m);
/* Makes room for so many of a species in all, which clears the scratch arrays. */
bool cph_mixture_reserve(cph_mixture *m, size_t species, size_t count);
/* Sorts each species into cells again. */
bool cph_mixture_regrid(cph_mixture *m);

/* The one at this site. */
cph_titrating *cph_titrating_at(const cph_mixture *m, cph_site site);
double cph_mixture_charge(const cph_mixture *m, cph_particle particle);
/* Of all macroions together. */
double cph_macroions_charge(const cph_mixture *m);

/* The offsets from a site of one species' particles within a distance, and of some beyond. */
cph_sites cph_mixture_near(const cph_mixture *m, size_t species, cph_site site, double distance);
/* Lists the microions around a site after the first `size` of the group; returns the new size. */
size_t cph_mixture_gather(cph_mixture *m, cph_site center, double radius, size_t size);
/* Lists all of a species likewise. */
size_t cph_mixture_list(cph_mixture *m, uint32_t species, size_t size);
/* Lists all microions, from the start of the group. */
size_t cph_mixture_list_ions(cph_mixture *m);

/* The real-space energy with those in the grids, for a unit charge in the particle's place and for
 * its own. INFINITY on overlap. */
double cph_mixture_real_potential(const cph_mixture *m, cph_particle particle);
double cph_mixture_real_energy(const cph_mixture *m, cph_particle particle);
/* The same of two ions with each other. */
double cph_mixture_pair_energy(const cph_mixture *m, cph_particle a, cph_particle b);
/* Adds a particle, and its energy. */
bool cph_mixture_add(cph_mixture *m, cph_particle particle);
/* These two leave the energy and the amplitudes to the caller. */
void cph_mixture_take_out(cph_mixture *m, cph_particle particle);
cph_particle cph_mixture_take_any(cph_mixture *m, uint32_t species, cph_random *random);
/* The rise in energy if a particle that is out of the grids moves by a shift. */
double cph_mixture_rise(cph_mixture *m, cph_particle particle, cph_site shift);
/* Keeps the change in the amplitudes that was last tried, and its rise in energy. */
void cph_mixture_commit(cph_mixture *m, double rise);
/* direction . grad U, for a particle in the grids. The cores are left out. */
double cph_mixture_slope(cph_mixture *m, cph_particle particle, cph_vector direction);

static inline double cph_mixture_length(const cph_mixture *m, cph_site offset) {
    return sqrt(cph_offset_square(offset)) * m->composition.side / CPH_TICKS;
}

static inline size_t cph_mixture_count(const cph_mixture *m) {
    size_t count = 0;
    for (size_t s = 0; s < m->composition.kinds; s++)
        count += m->grid[s].count;
    return count;
}

/* stored_mixture.c */

/* An `open` box may hold any numbers of ions that leave it neutral. */
void cph_mixture_archive(cph_mixture *m, bool open, cph_archive *archive);

#endif
