/* The Poisson-Boltzmann cell's guess at where the microions are. It places them at the start, and
 * proposes their jumps. Lengths are in macroion radii. */
#ifndef CPH_CLOUDS_H
#define CPH_CLOUDS_H

#include "kernel/space.h"
#include "samplers/primitive/composition.h"

enum { CPH_CLOUD_LAYERS = 128 };

/* Of one species, around one macroion. */
typedef struct {
    bool attracted;
    double density[CPH_CLOUD_LAYERS + 1]; /* over that at the edge */
    /* The ions within each radius, beyond those that the edge's density would put there. */
    double excess[CPH_CLOUD_LAYERS + 1];
    double background; /* the ions of the whole box that are offered any place */
} cph_ion_cloud;

/* With no layers, the ions are anywhere. */
typedef struct {
    size_t layers; /* those that fit in the box */
    double radius[CPH_CLOUD_LAYERS + 1];
    cph_ion_cloud of[CPH_SPECIES];
    double count[CPH_SPECIES]; /* in the whole box; it need not be neutral */
    double charge;             /* of a macroion */
    cph_model fluid;           /* the macroions with their effective charge */
} cph_clouds;

/* `reservoir` is the concentration of the salt that an open box exchanges. If the cell has no
 * solution, the clouds have no layers, the counts are those planned, and the fluid has no charge.
 */
cph_status cph_solve_clouds(const cph_composition *c, const cph_sample *sample,
                            const cph_settings *settings, double reservoir, cph_clouds *out);

static inline double cph_cloud_reach(const cph_clouds *p) {
    return p->radius[p->layers];
}

/* The excess ions of one macroion. */
static inline double cph_cloud_size(const cph_clouds *p, size_t species) {
    return p->of[species].excess[p->layers];
}

/* The density of those. */
double cph_cloud_density(const cph_clouds *p, size_t species, double r);
/* An offset from a macroion, with a probability in proportion to that density. */
cph_vector cph_point_in_cloud(const cph_clouds *p, size_t species, cph_random *random);
/* The density of a species that is repelled, over that at the edge. */
double cph_coion_depletion(const cph_clouds *p, size_t species, double r);

#endif
