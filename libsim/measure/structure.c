#include "measure/measure.h"

#include <complex.h>
#include <gsl/gsl_sf_legendre.h>
#include <string.h>

/* Neighbors are counted around a few macroions only: successive cycles are so alike that counting
 * around all of them would cost more than the moves and add little. */
static size_t centers_to_count(size_t macroions) {
    return macroions == 0 ? 0 : 8 + macroions / 256;
}

void cph_measure_pairs(cph_box *box, cph_shells shells, cph_random *random, double *counts) {
    const cph_contents c = box->plasma.contents;
    const double side = box->level.side;
    const size_t fitting = (size_t)fmin(fmax(side / 2 - 2, 0) / shells.width, (double)shells.count);
    const double reach = (2 + (double)fitting * shells.width) / side;
    const double per_tick = side / CPH_TICKS / shells.width;
    const double contact = 2 / shells.width;
    const size_t centers = centers_to_count(box->grid.count);
    memset(counts, 0, 2 * shells.count * sizeof *counts);

    for (size_t center = 0; center < centers; center++) {
        const cph_slot slot = cph_grid_pick(&box->grid, random);
        const cph_sites around = cph_grid_around(&box->grid, slot.cell, reach, CPH_ALL_NEIGHBORS);
        cph_sites near = cph_sites_part(box->offsets, 0, 0);
        box->kernel->collect(around, cph_site_at(around, slot.index), reach, &near);
        const double weight = c.macroions / (double)centers;
        for (size_t i = 0; i < near.count; i++) {
            const double place = sqrt(cph_offset_square(cph_site_at(near, i))) * per_tick - contact;
            const size_t shell = (size_t)(int64_t)place;
            if (shell < fitting)
                counts[shell] += weight;
        }
    }
    const double ideal = CPH_SPHERE_VOLUME * c.macroions * c.macroions / c.volume;
    for (size_t shell = 0; shell < fitting; shell++) {
        const double inner = 2 + (double)shell * shells.width;
        const double outer = inner + shells.width;
        counts[shells.count + shell] = ideal * (outer * outer * outer - inner * inner * inner);
    }
}

enum { DEGREE = 6 };

typedef struct {
    double complex harmonic[DEGREE + 1];
    double bonds;
} bond_sum;

static void add_bonds(void *context, cph_sites offsets) {
    bond_sum *const sum = context;
    for (size_t i = 0; i < offsets.count; i++) {
        const cph_site bond = cph_site_at(offsets, i);
        const double cosine = (int32_t)bond.z / sqrt(cph_offset_square(bond));
        const double azimuth = atan2((int32_t)bond.y, (int32_t)bond.x);
        for (int m = 0; m <= DEGREE; m++)
            sum->harmonic[m] += gsl_sf_legendre_sphPlm(DEGREE, m, fmax(-1, fmin(cosine, 1))) *
                                cexp(I * (m * azimuth));
    }
    sum->bonds += (double)offsets.count;
}

double cph_measure_order(const cph_box *box) {
    if (box->grid.count < 2)
        return 0;
    /* 1.35 mean spacings take in the 12 neighbors of fcc and the 14 of bcc. */
    bond_sum sum = {{0}, 0};
    cph_box_visit_pairs(box, 1.35 / cbrt((double)box->grid.count), add_bonds, &sum);
    double power = 0;
    for (int m = 0; m <= DEGREE; m++)
        power += (m == 0 ? 1 : 2) * creal(sum.harmonic[m] * conj(sum.harmonic[m]));
    const double coherent = 4 * CPH_PI / (2 * DEGREE + 1) * power - sum.bonds;
    return coherent > 0 ? sqrt(coherent) / sum.bonds : 0;
}
