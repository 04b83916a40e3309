/* The differences between the two boxes of a Gibbs run, taken cycle by cycle, so that their errors
 * allow for how the boxes and the quantities go together.
 *
 * Most of the noise in a box's pressure is that of its salt, which mu_salt shares. So the balance
 * is taken in p - n_s mu_salt, at the fixed overall n_s: the osmotic pressure to first order. Its
 * gap and that of mu_salt average to zero exactly. */
#include "harness.h"

#include <gsl/gsl_statistics_double.h>

static double gap_in(const cph_frame *frame, cph_quantity quantity) {
    return cph_frame_value(frame, 1, quantity) - cph_frame_value(frame, 0, quantity);
}

static void add_cycle(void *context, size_t replica, int64_t cycle, bool sampling,
                      const cph_frame *frame) {
    (void)replica, (void)cycle;
    box_balance *const b = context;
    if (!sampling || b->samples == BALANCE_BLOCKS * b->block_length)
        return;
    const int64_t block = b->samples++ / b->block_length;
    const double mu_salt = gap_in(frame, CPH_MU_SALT);
    b->sums[OSMOTIC_GAP][block] += gap_in(frame, CPH_PRESSURE) - b->salt_density * mu_salt;
    b->sums[MU_SALT_GAP][block] += mu_salt;
    const double toward_liquid = gap_in(frame, CPH_ETA) > 0 ? 1 : -1;
    b->sums[ETA_GAP][block] += toward_liquid * gap_in(frame, CPH_ETA);
    b->sums[SALT_GAP][block] += toward_liquid * gap_in(frame, CPH_SALT);
}

void watch_balance(cph_run *run, box_balance *balance) {
    const cph_settings *const s = cph_run_settings(run);
    *balance = (box_balance){.salt_density = s->salt * CPH_MICROMOLAR * pow(s->model.radius, 3),
                             .block_length = s->cycles / BALANCE_BLOCKS};
    cph_run_observe(run, add_cycle, balance);
}

void add_balance(box_balance *sum, const box_balance *part) {
    sum->block_length += part->block_length;
    for (box_gap which = 0; which < GAPS; which++)
        for (size_t block = 0; block < BALANCE_BLOCKS; block++)
            sum->sums[which][block] += part->sums[which][block];
}

static double error_of_mean(const double *blocks) {
    return gsl_stats_sd(blocks, 1, BALANCE_BLOCKS) / sqrt(BALANCE_BLOCKS);
}

cph_estimate balance_estimate(const box_balance *balance, box_gap which) {
    const double length = (double)balance->block_length;
    return (cph_estimate){.mean = gsl_stats_mean(balance->sums[which], 1, BALANCE_BLOCKS) / length,
                          .error = error_of_mean(balance->sums[which]) / length};
}

cph_estimate tie_line_slope(const box_balance *balance) {
    const double eta = gsl_stats_mean(balance->sums[ETA_GAP], 1, BALANCE_BLOCKS);
    const double slope = gsl_stats_mean(balance->sums[SALT_GAP], 1, BALANCE_BLOCKS) / eta;
    double residuals[BALANCE_BLOCKS];
    for (size_t block = 0; block < BALANCE_BLOCKS; block++)
        residuals[block] = balance->sums[SALT_GAP][block] - slope * balance->sums[ETA_GAP][block];
    return (cph_estimate){.mean = slope, .error = error_of_mean(residuals) / eta};
}
