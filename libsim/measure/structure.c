/* g(r) is the number of pairs in a shell over that in an ideal gas (Lu and Denton, Appendix).
 * The bond order is Steinhardt's, Q6^2 = (4 pi / 13) times the sum over m of |<Y_6m>|^2, with the
 * average taken over the directions of all bonds between neighbors. */
#include "measure/structure.h"

#include "base/reduced.h"

#include <complex.h>
#include <gsl/gsl_sf_legendre.h>
#include <string.h>

/* Neighbors are counted around a few centers only: successive cycles are so alike that counting
 * around all of them would cost more than the moves and add little. */
void cph_count_pairs(const cph_pair_census *census, cph_shells shells, cph_random *random,
                     double *counts) {
    const cph_grid *const from = census->centers;
    const cph_grid *const to = census->targets;
    const double side = census->side;
    const size_t fitting =
        (size_t)fmin(fmax(side / 2 - census->contact, 0) / shells.width, (double)shells.count);
    const double reach = (census->contact + (double)fitting * shells.width) / side;
    const double per_tick = side / CPH_TICKS / shells.width;
    const double contact = census->contact / shells.width;
    const bool all = from->count <= census->least_centers && from->cells == 1;
    const size_t centers =
        all || from->count == 0 ? from->count : census->least_centers + from->count / 256;
    memset(counts, 0, 2 * shells.count * sizeof *counts);

    for (size_t center = 0; center < centers; center++) {
        const cph_slot slot = all ? (cph_slot){0, center} : cph_grid_pick(from, random);
        const cph_site site = cph_site_at(cph_grid_cell(from, slot.cell), slot.index);
        const cph_sites around =
            cph_grid_around(to, cph_grid_cell_of(to, site), reach, CPH_ALL_NEIGHBORS);
        cph_sites near = cph_sites_part(census->scratch, 0, 0);
        census->kernel->collect(&around, site, reach, &near);
        const double weight = (double)from->count / (double)centers;
        for (size_t i = 0; i < near.count; i++) {
            const double place = sqrt(cph_offset_square(cph_site_at(near, i))) * per_tick - contact;
            if (place > 0 && place < (double)fitting)
                counts[2 * (int64_t)place] += weight;
        }
    }
    const double ideal =
        CPH_SPHERE_VOLUME * (double)from->count * (double)to->count / (side * side * side);
    for (size_t shell = 0; shell < fitting; shell++) {
        const double inner = census->contact + (double)shell * shells.width;
        const double outer = inner + shells.width;
        counts[2 * shell + 1] = ideal * (outer * outer * outer - inner * inner * inner);
    }
}

enum { DEGREE = 6 };

typedef struct {
    double complex harmonic[DEGREE + 1];
    double bonds;
    double longest; /* in ticks */
} bond_sum;

static void add_bonds(void *context, cph_sites offsets) {
    bond_sum *const sum = context;
    for (size_t i = 0; i < offsets.count; i++) {
        const cph_site bond = cph_site_at(offsets, i);
        const double length = sqrt(cph_offset_square(bond));
        if (length > sum->longest)
            continue;
        sum->bonds++;
        const double cosine = (int32_t)bond.z / length;
        const double azimuth = atan2((int32_t)bond.y, (int32_t)bond.x);
        for (int m = 0; m <= DEGREE; m++)
            sum->harmonic[m] += gsl_sf_legendre_sphPlm(DEGREE, m, fmax(-1, fmin(cosine, 1))) *
                                cexp(I * (m * azimuth));
    }
}

double cph_measure_order(const cph_pair_kernel *kernel, const cph_grid *grid, cph_sites scratch) {
    if (grid->count < 2)
        return 0;
    /* 1.35 mean spacings take in the 12 neighbors of fcc and the 14 of bcc. */
    const double reach = 1.35 / cbrt((double)grid->count);
    bond_sum sum = {{0}, 0, reach * CPH_TICKS};
    cph_grid_visit_pairs(grid, (cph_part){0, grid->cells}, kernel, scratch, reach, add_bonds, &sum);
    double power = 0;
    for (int m = 0; m <= DEGREE; m++)
        power += (m == 0 ? 1 : 2) * creal(sum.harmonic[m] * conj(sum.harmonic[m]));
    const double coherent = 4 * CPH_PI / (2 * DEGREE + 1) * power - sum.bonds;
    return coherent > 0 ? sqrt(coherent) / sum.bonds : 0;
}
