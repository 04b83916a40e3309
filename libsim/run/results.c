/* What a run tells its caller: averages pooled over the replicas, findings, and frames. */
#include "run/run.h"
#include "samplers/findings.h"
#include "samplers/primitive/composition.h"

#include <stdlib.h>
#include <string.h>

static cph_replicas replicas_of(const cph_run *run) {
    return (cph_replicas){run->kind, &run->sample, &run->settings, run->replicas, run->count};
}

int cph_run_phases(const cph_run *run) {
    const cph_replicas all = replicas_of(run);
    return cph_replicas_phases(&all);
}

cph_quantity cph_run_headline(const cph_run *run) {
    return run->kind->headline(&run->sample, &run->settings);
}

cph_estimate cph_run_estimate(const cph_run *run, cph_side side, cph_quantity quantity) {
    const cph_replicas all = replicas_of(run);
    return cph_replicas_estimate(&all, side, quantity);
}

/* Counterions that no salt names are listed only where there are some. */
bool cph_run_ion(const cph_run *run, cph_side side, size_t index, cph_ion_estimate *ion) {
    const cph_replicas all = replicas_of(run);
    const cph_electrolyte *const electrolyte = &run->sample.electrolyte;
    if ((size_t)side >= run->kind->boxes || run->sample.kappa_a > 0)
        return false;
    for (size_t i = 0, listed = 0; i < electrolyte->count; i++) {
        const cph_ion_species *const species = &electrolyte->species[i];
        *ion = (cph_ion_estimate){.valence = species->valence};
        memcpy(ion->name, species->name, sizeof ion->name);
        ion->held = ion->reservoir = ion->activity = cph_no_estimate();
        if (run->kind->estimate_ion)
            run->kind->estimate_ion(&all, side, i, ion);
        if ((!cph_only_makes_up(species) || ion->held.mean > 0) && listed++ == index)
            return true;
    }
    return false;
}

size_t cph_run_shells(const cph_run *run, double *width) {
    *width = run->shells.width;
    return run->shells.count;
}

/* A box that changes its size holds the outer shells only while it is large, and so dilute. Such a
 * shell's average is not the fluid's. Its ideal pairs then fall short of those that the first shell
 * implies, which go as the volume of a shell. */
static bool always_fits(const cph_run *run, cph_pool pairs, size_t first_column, size_t shell) {
    const double inner = run->kind->least_contact / run->shells.width; /* in shells */
    const double volume_ratio =
        (pow(inner + (double)shell + 1, 3) - pow(inner + (double)shell, 3)) /
        (pow(inner + 1, 3) - pow(inner, 3));
    const double in_first =
        cph_pool_estimate(pairs, (cph_recipe){first_column + 1, CPH_COL_ONE, false}).mean;
    const double in_this =
        cph_pool_estimate(pairs, (cph_recipe){first_column + 2 * shell + 1, CPH_COL_ONE, false})
            .mean;
    return in_this >= 0.99 * volume_ratio * in_first;
}

static cph_estimate distribution(const cph_run *run, cph_side side, size_t a, size_t b,
                                 size_t shell) {
    if ((size_t)side >= run->kind->boxes || b >= run->replicas->sampler->species ||
        shell >= run->shells.count)
        return cph_no_estimate();
    const cph_replicas all = replicas_of(run);
    const cph_pool pairs = cph_pool_of(&all, &run->replicas->pairs[side]);
    /* Each shell has two columns: its pairs, and those of an ideal gas. */
    const size_t first = 2 * cph_pair_index(a, b) * run->shells.count;
    if (run->kind->boxes > 1 && !always_fits(run, pairs, first, shell))
        return cph_no_estimate();
    return cph_pool_estimate(pairs, (cph_recipe){first + 2 * shell, first + 2 * shell + 1, false});
}

cph_estimate cph_run_pair_distribution(const cph_run *run, cph_side side, size_t shell) {
    return distribution(run, side, CPH_MACROION, CPH_MACROION, shell);
}

static double volume_between(double inner, double outer) {
    return fmax(outer * outer * outer - inner * inner * inner, 0);
}

/* The pairs over the ideal ones, in the shells that the range reaches, each by its share in it. */
static bool sum_shells(const cph_run *run, cph_side side, cph_span range, size_t shells,
                       cph_estimate *mean) {
    double *const shares = calloc(shells, sizeof *shares);
    cph_blocks *const sums = calloc(run->count, sizeof *sums);
    bool good = shares && sums;
    for (size_t shell = 0; good && shell < shells; shell++) {
        const double inner = 2 + (double)shell * run->shells.width;
        const double outer = inner + run->shells.width;
        shares[shell] = volume_between(fmax(inner, range.low), fmin(outer, range.high)) /
                        volume_between(inner, outer);
    }
    for (size_t r = 0; good && r < run->count; r++)
        good = cph_blocks_combine(&run->replicas[r].pairs[side], 0, 2, shares, shells, &sums[r]);
    if (good)
        *mean = cph_pool_estimate((cph_pool){sums, run->count, sizeof *sums},
                                  (cph_recipe){0, 1, false});
    for (size_t r = 0; sums && r < run->count; r++)
        cph_blocks_free(&sums[r]);
    free(sums);
    free(shares);
    return good;
}

cph_status cph_run_mean_pair_distribution(const cph_run *run, cph_side side, double from, double to,
                                          cph_estimate *mean, cph_error *error) {
    *mean = cph_no_estimate();
    if (side != CPH_VAPOR && side != CPH_LIQUID)
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown side %d", (int)side);
    if (!(from >= 0 && to > from))
        return CPH_FAIL(error, CPH_BAD_INPUT, "%g to %g is no range of distances", from, to);
    const double shells = fmax(ceil((to - 2) / run->shells.width - 1e-9), 1);
    if (shells > (double)run->shells.count ||
        isnan(cph_run_pair_distribution(run, side, (size_t)shells - 1).mean))
        return CPH_OK;
    if (to <= 2) {
        mean->mean = mean->error = 0;
        return CPH_OK;
    }
    if (!sum_shells(run, side, (cph_span){from, to}, (size_t)shells, mean))
        return cph_out_of_memory(error);
    const double outside_cores = volume_between(fmax(from, 2), to) / volume_between(from, to);
    *mean = cph_scaled_estimate(*mean, outside_cores);
    return CPH_OK;
}

const char *cph_run_species_name(const cph_run *run, cph_species species) {
    return cph_name_of_species(&run->sample, &run->settings, species);
}

cph_estimate cph_run_partial_distribution(const cph_run *run, cph_species a, cph_species b,
                                          size_t shell) {
    return distribution(run, CPH_ONLY_BOX, a < b ? a : b, a < b ? b : a, shell);
}

double cph_run_acceptance(const cph_run *run, cph_move move) {
    static const char *const NAMES[] = {
        [CPH_DISPLACE] = "displacement",
        [CPH_EXCHANGE_VOLUME] = "volume",
        [CPH_TRANSFER] = "transfer",
        [CPH_EXCHANGE_SALT] = "salt",
        [CPH_DISPLACE_MICROION] = "microion",
        [CPH_TRAJECTORY] = "trajectory",
        [CPH_JUMP] = "jump",
        [CPH_TITRATE] = "titration",
    };
    if ((size_t)move >= CPH_COUNT(NAMES))
        return NAN;
    const cph_replicas all = replicas_of(run);
    const cph_step sum =
        cph_replicas_step(&all, cph_name_index(cph_records_of(&all)->moves, NAMES[move]));
    return sum.tried > 0 ? (double)sum.accepted / (double)sum.tried : NAN;
}

/* The sampler's own questions, and one more for a run that began under an earlier model. */
bool cph_run_finding(const cph_run *run, size_t index, cph_finding *finding) {
    static const cph_question MODEL = {"model_is_current", cph_judge_model};
    const cph_replicas all = replicas_of(run);
    const size_t own = run->kind->question_count;
    if (index >= own + cph_replicas_earlier_model(&all).began)
        return false;
    const cph_question *const question = index < own ? &run->kind->questions[index] : &MODEL;
    finding->name = question->name;
    question->judge(&all, finding);
    return true;
}

const cph_frame *cph_run_frame(const cph_run *run, size_t replica) {
    const size_t held = replica - run->replicas->index;
    return held < run->count ? &run->replicas[held].frame : NULL;
}

double cph_frame_value(const cph_frame *frame, size_t box, cph_quantity quantity) {
    const cph_sampler *const sampler = frame->sampler;
    if (box >= sampler->kind->boxes)
        return NAN;
    return cph_measured_value(&sampler->records.columns, &sampler->latest[box], quantity);
}

size_t cph_frame_species(const cph_frame *frame, size_t box, cph_species species,
                         double *positions) {
    const cph_sampler *const sampler = frame->sampler;
    if (box >= sampler->kind->boxes || (size_t)species >= sampler->species)
        return 0;
    return sampler->kind->positions(sampler, box, species, positions);
}

size_t cph_frame_positions(const cph_frame *frame, size_t box, double *positions) {
    return cph_frame_species(frame, box, CPH_MACROION, positions);
}
