/* The infinite crystal's free energy from those of two boxes, and whether it can be believed.
 * If a box of N macroions has f_N = f + c / N, then boxes of N and M < N give
 *   f = f_N + (f_N - f_M) M / (N - M). */
#include "samplers/einstein/einstein.h"
#include "samplers/findings.h"

/* Crystals melt at Lindemann ratios of 0.13 to 0.19. A fluid has over 0.3, even when tethered. */
static const double MELTED = 0.25;
/* A crystal has taken another lattice if more than this share of <u^2> is static. */
static const double DISTORTED = 0.5;
/* In kT. For harmonic Yukawa crystals, N (f_N - f) differs between the two boxes by about this. */
static const double CURVATURE = 0.5;
static const double LONGEST_EXTRAPOLATION = 0.02; /* kT */

static const char *const NAMES[CRYSTAL_COLUMNS] = {
    [CRYSTAL_F_EXCESS] = "f_excess",
    [CRYSTAL_F_BOX] = "f_box",
    [CRYSTAL_LINDEMANN] = "lindemann_ratio",
    [CRYSTAL_STATIC_SHARE] = "lasting_share",
    [CRYSTAL_STATIC_ENERGY] = "static_energy",
    [CRYSTAL_ETA] = "eta",
    [CRYSTAL_SALT] = "salt",
    [CRYSTAL_MACROIONS] = "macroions",
    [CRYSTAL_VOLUME] = "volume",
    [CRYSTAL_KAPPA_A] = "kappa_a",
    [CRYSTAL_PAIR_VALENCE] = "pair_valence",
};

const cph_columns cph_crystal_columns = {.names = {NAMES, CRYSTAL_COLUMNS}};

static double extra_macroions(const cph_einstein *e) {
    return (double)(e->large.box.count - e->small.box.count);
}

void cph_einstein_measure(cph_sampler *self, bool sampling, cph_measurement *measurement) {
    (void)sampling;
    const cph_einstein *const e = (const cph_einstein *)self;
    const double count = (double)e->large.box.count;
    const double large = cph_path_free_energy(&e->large, e->anchor);
    const double small = cph_path_free_energy(&e->small, e->anchor);
    const double mean_square = cph_mean_square_displacement(&e->unsprung);
    double static_square = 0;
    for (size_t i = 0; i < e->large.box.count; i++)
        static_square += cph_dot(e->mean_u[i], e->mean_u[i]) / count;

    double *const column = measurement->column;
    column[CRYSTAL_F_BOX] = e->static_energy + large;
    column[CRYSTAL_F_EXCESS] =
        column[CRYSTAL_F_BOX] + (large - small) * (double)e->small.box.count / extra_macroions(e);
    column[CRYSTAL_LINDEMANN] = sqrt(mean_square) / e->potential.spacing;
    column[CRYSTAL_STATIC_SHARE] = static_square / mean_square;
    column[CRYSTAL_STATIC_ENERGY] = e->static_energy;
    column[CRYSTAL_ETA] = e->settings.eta;
    column[CRYSTAL_SALT] = e->salt;
    column[CRYSTAL_MACROIONS] = count;
    column[CRYSTAL_VOLUME] = pow(e->large.box.side, 3);
    column[CRYSTAL_KAPPA_A] = e->potential.pair.kappa;
    column[CRYSTAL_PAIR_VALENCE] = e->pair_valence;
}

/* Nothing that happens to a lattice heals, so the last configurations tell. */
static double worst_at_end(const cph_replicas *all, size_t column) {
    double worst = 0;
    for (size_t r = 0; r < all->count; r++)
        worst = fmax(worst, all->replica[r].sampler->latest->column[column]);
    return worst;
}

void cph_judge_lattice(const cph_replicas *all, cph_finding *finding) {
    const double lindemann = worst_at_end(all, CRYSTAL_LINDEMANN);
    const double static_share = worst_at_end(all, CRYSTAL_STATIC_SHARE);
    if (lindemann > MELTED)
        cph_judge(
            finding, CPH_DOUBTFUL, lindemann,
            "the crystal melted or left its lattice (Lindemann ratio %.2f), so it has no free "
            "energy: raise eta or the valence, or try the other lattice",
            lindemann);
    else if (static_share > DISTORTED)
        cph_judge(finding, CPH_DOUBTFUL, lindemann,
                  "the crystal changed its lattice (%.0f %% of the squared displacements last), so "
                  "it has no free energy: try the other lattice",
                  100 * static_share);
    else
        cph_judge(finding, CPH_SOUND, lindemann, "the lattice held (Lindemann ratio %.3f)",
                  lindemann);
}

/* The error of f_excess includes that of the extrapolation. */
cph_estimate cph_einstein_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity) {
    if (quantity == CPH_CHARGE)
        return cph_einstein_charge(all);
    cph_estimate estimate = cph_series_estimate(all, side, quantity);
    if (quantity != CPH_F_EXCESS)
        return estimate;
    cph_finding lattice;
    cph_judge_lattice(all, &lattice);
    if (lattice.judgement != CPH_SOUND)
        return cph_no_estimate();
    const cph_einstein *const e = (const cph_einstein *)all->replica->sampler;
    estimate.error = hypot(estimate.error, CURVATURE / extra_macroions(e));
    return estimate;
}

void cph_judge_extrapolation(const cph_replicas *all, cph_finding *finding) {
    const cph_einstein *const e = (const cph_einstein *)all->replica->sampler;
    const cph_estimate box = cph_pool_estimate(cph_pool_of(all, all->replica->series),
                                               (cph_recipe){CRYSTAL_F_BOX, CPH_COL_ONE, false});
    const double step = cph_einstein_estimate(all, CPH_ONLY_BOX, CPH_F_EXCESS).mean - box.mean;
    if (isnan(step))
        cph_judge(finding, CPH_UNKNOWN, NAN, "there is no free energy to extrapolate");
    else if (fabs(step) > LONGEST_EXTRAPOLATION)
        cph_judge(finding, CPH_DOUBTFUL, step,
                  "the infinite crystal is %.2g kT from the larger box, which is too far to "
                  "extrapolate safely: raise --particles",
                  step);
    else
        cph_judge(finding, CPH_SOUND, step,
                  "extrapolated by %.2g kT from boxes of %zu and %zu macroions", step,
                  e->small.box.count, e->large.box.count);
}
