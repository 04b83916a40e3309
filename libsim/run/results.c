/* What a run tells its caller: averages pooled over the replicas, findings, and frames. */
#include "run/run.h"

static cph_replicas replicas_of(const cph_run *run) {
    return (cph_replicas){run->kind, &run->settings, run->replicas, run->count};
}

int cph_run_phases(const cph_run *run) {
    const cph_replicas all = replicas_of(run);
    return cph_replicas_phases(&all);
}

cph_quantity cph_run_headline(const cph_run *run) {
    return run->kind->headline(&run->settings);
}

cph_estimate cph_run_estimate(const cph_run *run, cph_side side, cph_quantity quantity) {
    const cph_replicas all = replicas_of(run);
    return cph_replicas_estimate(&all, side, quantity);
}

size_t cph_run_shells(const cph_run *run, double *width) {
    *width = run->shells.width;
    return run->shells.count;
}

/* A box that changes its size holds the outer shells only while it is large, and so dilute. Such a
 * shell's average is not the fluid's. Its ideal pairs then fall short of those that the first shell
 * implies, which go as the volume of a shell. */
static bool always_fits(const cph_run *run, cph_pool pairs, size_t first_column, size_t shell) {
    const double inner = run->kind->least_contact / run->shells.width;
    const double volume_ratio =
        (pow(inner + (double)shell + 1, 3) - pow(inner + (double)shell, 3)) /
        (pow(inner + 1, 3) - pow(inner, 3));
    const double in_first =
        cph_pool_estimate(pairs, (cph_recipe){first_column + 1, SIZE_MAX, false}).mean;
    const double in_this =
        cph_pool_estimate(pairs, (cph_recipe){first_column + 2 * shell + 1, SIZE_MAX, false}).mean;
    return in_this >= 0.99 * volume_ratio * in_first;
}

static cph_estimate distribution(const cph_run *run, cph_side side, size_t a, size_t b,
                                 size_t shell) {
    if ((size_t)side >= run->kind->boxes || b >= run->replicas->sampler->species ||
        shell >= run->shells.count)
        return cph_no_estimate();
    const cph_replicas all = replicas_of(run);
    const cph_pool pairs = cph_pool_of(&all, &run->replicas->pairs[side]);
    const size_t first = 2 * cph_pair_index(a, b) * run->shells.count;
    if (run->kind->boxes > 1 && !always_fits(run, pairs, first, shell))
        return cph_no_estimate();
    return cph_pool_estimate(pairs, (cph_recipe){first + 2 * shell, first + 2 * shell + 1, false});
}

cph_estimate cph_run_pair_distribution(const cph_run *run, cph_side side, size_t shell) {
    return distribution(run, side, CPH_MACROION, CPH_MACROION, shell);
}

cph_estimate cph_run_partial_distribution(const cph_run *run, cph_species a, cph_species b,
                                          size_t shell) {
    return distribution(run, CPH_ONLY_BOX, a < b ? a : b, a < b ? b : a, shell);
}

double cph_run_acceptance(const cph_run *run, cph_move move) {
    static const char *const NAMES[] = {
        [CPH_DISPLACE] = "displacement",      [CPH_EXCHANGE_VOLUME] = "volume",
        [CPH_TRANSFER] = "transfer",          [CPH_EXCHANGE_SALT] = "salt",
        [CPH_DISPLACE_MICROION] = "microion",
    };
    if ((size_t)move >= CPH_COUNT(NAMES))
        return NAN;
    const cph_replicas all = replicas_of(run);
    const cph_step sum = cph_replicas_step(&all, cph_name_index(run->kind->moves, NAMES[move]));
    return sum.tried > 0 ? (double)sum.accepted / (double)sum.tried : NAN;
}

bool cph_run_finding(const cph_run *run, size_t index, cph_finding *finding) {
    if (index >= run->kind->question_count)
        return false;
    const cph_replicas all = replicas_of(run);
    finding->name = run->kind->questions[index].name;
    run->kind->questions[index].judge(&all, finding);
    return true;
}

const cph_frame *cph_run_frame(const cph_run *run, size_t replica) {
    const size_t held = replica - run->replicas->index;
    return held < run->count ? &run->replicas[held].frame : NULL;
}

double cph_frame_value(const cph_frame *frame, size_t box, cph_quantity quantity) {
    const cph_sampler_kind *const kind = frame->sampler->kind;
    return box < kind->boxes ? cph_sample_value(kind->columns, &frame->sample[box], quantity) : NAN;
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
