/* Averages pooled over a run's replicas. */
#include "run/run.h"

static const cph_estimate UNDEFINED = {NAN, NAN, NAN, NAN, NAN, {0}};

static cph_pool pool_of(const cph_run *run, const cph_blocks *in_first_replica) {
    return (cph_pool){in_first_replica, run->count, sizeof *run->replicas};
}

/* In one phase the contrast is the modulus of a fluctuation about zero, whose mean is 1.3 of its
 * spread however large it grows. Two phases hold it away from zero, and beyond chance. */
int cph_replica_phases(const cph_replica *replica) {
    if (replica->sampler->boxes == 1)
        return 1;
    const cph_blocks *const series = &replica->series[CPH_LIQUID];
    const cph_recipe contrast = {CPH_COL_CONTRAST, CPH_COL_ONE, false};
    const double mean = cph_pool_estimate(cph_pool_of_one(series), contrast).mean;
    return mean > 2 && mean > 2.5 * cph_blocks_spread(series, CPH_COL_CONTRAST) ? 2 : 1;
}

int cph_run_phases(const cph_run *run) {
    size_t split = 0;
    for (size_t r = 0; r < run->count; r++)
        split += cph_replica_phases(&run->replicas[r]) == 2;
    return 2 * split > run->count ? 2 : 1;
}

cph_side cph_run_main_side(const cph_run *run) {
    return run->settings.ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX;
}

cph_quantity cph_run_headline(const cph_run *run) {
    if (run->settings.ensemble == CPH_GIBBS)
        return CPH_ETA;
    if (run->settings.ensemble == CPH_PRIMITIVE)
        return CPH_REDUCED_PRESSURE;
    return run->settings.model.valence > 0 ? CPH_PAIR_ENERGY : CPH_PRESSURE;
}

static bool has_side(const cph_run *run, cph_side side) {
    return (size_t)side < run->replicas->sampler->boxes;
}

cph_estimate cph_run_estimate(const cph_run *run, cph_side side, cph_quantity quantity) {
    if (!has_side(run, side) || !cph_quantity_name(quantity))
        return UNDEFINED;
    const bool gibbs = run->settings.ensemble == CPH_GIBBS;
    /* Sorting two boxes of one phase by density would invent a difference between them. */
    const size_t series = gibbs && cph_run_phases(run) == 1 ? CPH_BY_BOX + side : side;
    cph_estimate estimate = cph_pool_estimate(pool_of(run, &run->replicas->series[series]),
                                              cph_recipe_of(quantity, run->settings.ensemble));
    /* A box that stayed empty shows no fluctuation, which is no evidence of a zero error. */
    if (gibbs && estimate.error == 0 && (quantity == CPH_ETA || quantity == CPH_MACROIONS))
        estimate.error = NAN;
    return estimate;
}

size_t cph_run_shells(const cph_run *run, double *width) {
    *width = run->shells.width;
    return run->shells.count;
}

static cph_estimate distribution(const cph_run *run, cph_side side, size_t a, size_t b,
                                 size_t shell) {
    if (!has_side(run, side) || b >= run->replicas->sampler->species || shell >= run->shells.count)
        return UNDEFINED;
    const size_t column = 2 * (cph_pair_index(a, b) * run->shells.count + shell);
    return cph_pool_estimate(pool_of(run, &run->replicas->pairs[side]),
                             (cph_recipe){column, column + 1, false});
}

cph_estimate cph_run_pair_distribution(const cph_run *run, cph_side side, size_t shell) {
    return distribution(run, side, CPH_MACROION, CPH_MACROION, shell);
}

cph_estimate cph_run_partial_distribution(const cph_run *run, cph_species a, cph_species b,
                                          size_t shell) {
    return distribution(run, CPH_ONLY_BOX, a < b ? a : b, a < b ? b : a, shell);
}

double cph_run_acceptance(const cph_run *run, cph_move move) {
    double tried = 0;
    double accepted = 0;
    for (size_t r = 0; r < run->count && (size_t)move < CPH_STEPS; r++) {
        tried += (double)run->replicas[r].sampler->step[move].tried;
        accepted += (double)run->replicas[r].sampler->step[move].accepted;
    }
    return tried > 0 ? accepted / tried : NAN;
}
