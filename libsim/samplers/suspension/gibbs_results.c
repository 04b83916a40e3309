/* The phases, averages and verdict of a run in the Gibbs ensemble. */
#include "samplers/findings.h"
#include "samplers/suspension/gibbs.h"
#include "samplers/suspension/suspension.h"
#include "samplers/suspension/thermodynamics.h"

static const double LEAST_TRANSFERS = 1000; /* accepted; fixes a sparse vapor to about 5 % */

/* In one phase the contrast is the modulus of a fluctuation about zero, whose mean is 1.3 of its
 * spread however large it grows. Two phases hold it away from zero, and beyond chance. */
static int phases_in(const cph_replica *replica) {
    const cph_blocks *const series = &replica->series[CPH_LIQUID];
    const cph_recipe contrast = {CPH_COL_CONTRAST, CPH_COL_ONE, false};
    const double mean = cph_pool_estimate(cph_pool_of_one(series), contrast).mean;
    const bool beyond_chance = mean > 2;
    const bool away_from_zero = mean > 2.5 * cph_blocks_spread(series, CPH_COL_CONTRAST);
    return beyond_chance && away_from_zero ? 2 : 1;
}

/* As most of the replicas have it. */
int cph_gibbs_phases(const cph_replicas *all) {
    size_t split = 0;
    for (size_t r = 0; r < all->count; r++)
        split += phases_in(&all->replica[r]) == 2;
    return 2 * split > all->count ? 2 : 1;
}

cph_estimate cph_gibbs_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity) {
    const size_t series = cph_series_of(all, side);
    /* Unlike the paper's formula, ln(<N> / <V exp(-dU)>) has no bias in a box that can be empty. */
    if (quantity == CPH_MU_MACROION)
        return cph_pool_estimate(cph_pool_of(all, &all->replica->series[series]),
                                 (cph_recipe){CPH_COL_MACROIONS, CPH_COL_INSERTION, true});
    if (quantity == CPH_OSMOTIC_PRESSURE)
        return cph_suspension_osmotic_pressure(all, side);
    cph_estimate estimate = cph_series_estimate(all, series, quantity);
    /* A box that stayed empty shows no fluctuation, which is no evidence of a zero error. */
    if (estimate.error == 0 && (quantity == CPH_ETA || quantity == CPH_MACROIONS))
        estimate.error = NAN;
    return estimate;
}

/* With control variates the liquid can be precise before the vapor has been sampled. */
double cph_gibbs_cycles_wanted(const cph_replicas *alone) {
    if (cph_follows_paper(alone->settings))
        return 0;
    const double accepted = (double)cph_replicas_step(alone, TRANSFER).accepted;
    return (double)alone->replica->stage.sampled * LEAST_TRANSFERS /
           ((double)alone->settings->replicas * fmax(accepted, 1));
}

static void judge_phases(const cph_replicas *all, cph_finding *finding) {
    const int phases = cph_gibbs_phases(all);
    size_t dissenting = 0;
    for (size_t r = 0; r < all->count; r++)
        dissenting += phases_in(&all->replica[r]) != phases;
    if (dissenting > 0)
        cph_judge(finding, CPH_DOUBTFUL, phases,
                  "%zu of %zu replicas disagree on the number of phases: the state is close to the "
                  "binodal or a critical point; move it, or use more particles",
                  dissenting, all->count);
    else
        cph_judge(finding, CPH_SOUND, phases, "%s",
                  phases == 2 ? "two phases" : "one phase: the boxes hold the same fluid");
}

/* The two boxes' values are correlated, so their errors are added, which is an upper bound. */
static void judge_agreement(const cph_replicas *all, cph_quantity quantity, double finite_size,
                            cph_finding *finding) {
    const cph_estimate vapor = cph_replicas_estimate(all, CPH_VAPOR, quantity);
    const cph_estimate liquid = cph_replicas_estimate(all, CPH_LIQUID, quantity);
    const char *const name = cph_quantity_name(quantity);
    const double difference = liquid.mean - vapor.mean;
    const double error = liquid.error + vapor.error;
    if (quantity == CPH_MU_SALT && all->settings->salt == 0)
        cph_judge(finding, CPH_UNKNOWN, NAN, "there is no salt");
    else if (isnan(difference + error))
        cph_judge(finding, CPH_UNKNOWN, difference, "too few samples to compare %s: raise --cycles",
                  name);
    else if (fabs(difference) > 3 * error + finite_size + 1e-12 * fabs(vapor.mean))
        cph_judge(
            finding, CPH_DOUBTFUL, difference,
            "%s differs between the boxes by %.2g +- %.2g: raise --equilibrate and --cycles, and "
            "see that neither box is too small",
            name, difference, error);
    else
        cph_judge(finding, CPH_SOUND, difference,
                  "%s agrees between the boxes (%.2g +- %.2g apart)", name, difference, error);
}

static void judge_pressure(const cph_replicas *all, cph_finding *finding) {
    judge_agreement(all, CPH_PRESSURE, 0, finding);
}

/* The estimator compares ensembles of N and N + 1 macroions, which differ by terms in 1 / N. */
static void judge_mu_macroion(const cph_replicas *all, cph_finding *finding) {
    judge_agreement(all, CPH_MU_MACROION, 4 / (double)all->settings->particles, finding);
}

static void judge_mu_salt(const cph_replicas *all, cph_finding *finding) {
    if (cph_is_open(all->replica->screening))
        cph_judge(finding, CPH_UNKNOWN, NAN, "both boxes have the reservoir's mu_salt");
    else
        judge_agreement(all, CPH_MU_SALT, 0, finding);
}

static void judge_swaps(const cph_replicas *all, cph_finding *finding) {
    double swaps = 0;
    for (size_t r = 0; r < all->count; r++)
        swaps += all->replica[r].sampler->tally[SWAPS];
    if (cph_gibbs_phases(all) == 1)
        cph_judge(finding, CPH_UNKNOWN, NAN, "with one phase there is nothing to swap");
    else if (swaps > 0)
        cph_judge(
            finding, CPH_DOUBTFUL, swaps,
            "the boxes swapped phases %.0f times; the averages follow the phases, but the state "
            "is near critical for this size: use more particles",
            swaps);
    else
        cph_judge(finding, CPH_SOUND, 0, "the boxes never swapped phases");
}

static void judge_transfers(const cph_replicas *all, cph_finding *finding) {
    const double accepted = (double)cph_replicas_step(all, TRANSFER).accepted;
    if (accepted < LEAST_TRANSFERS)
        cph_judge(finding, CPH_DOUBTFUL, accepted,
                  "only %.0f transfers were accepted, too few to fix the vapor: raise --cycles, or "
                  "lower eta to enlarge the vapor box",
                  accepted);
    else
        cph_judge(finding, CPH_SOUND, accepted, "%.0f transfers were accepted", accepted);
}

static void judge_size(const cph_replicas *all, cph_finding *finding) {
    double share = 1;
    for (size_t r = 0; r < all->count; r++)
        share = fmin(share, all->replica[r].sampler->tally[SMALLEST_SHARE]);
    const double liquid = cph_replicas_estimate(all, CPH_LIQUID, CPH_MACROIONS).mean;
    if (share < GIBBS_LEAST_SHARE)
        cph_judge(
            finding, CPH_DOUBTFUL, share, "a box shrank to %.2g %% of the volume: %s", 100 * share,
            cph_gibbs_phases(all) == 2 ? "choose eta nearer the middle of the tie line"
                                       : "nothing holds the boxes' sizes in one phase, so use nvt");
    else if (liquid < CPH_LEAST_LIQUID)
        cph_judge(finding, CPH_DOUBTFUL, share,
                  "the liquid box held only %.1f macroions: use more particles", liquid);
    else
        cph_judge(finding, CPH_SOUND, share, "each box kept at least %.0f %% of the volume",
                  floor(100 * share));
}

const cph_question cph_gibbs_questions[GIBBS_QUESTIONS] = {
    {"phases", judge_phases},
    {"equilibrated", cph_judge_equilibration},
    {"long_enough", cph_judge_length},
    {"replicas_agree", cph_judge_replicas},
    {"pressures_agree", judge_pressure},
    {"mu_macroion_agrees", judge_mu_macroion},
    {"mu_salt_agrees", judge_mu_salt},
    {"no_swaps", judge_swaps},
    {"enough_transfers", judge_transfers},
    {"boxes_large_enough", judge_size},
    {"fluid", cph_judge_order},
    {"mu_macroion_sampled", cph_judge_insertions},
    {"box_wide_enough", cph_judge_width},
};
