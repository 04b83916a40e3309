/* How far the two boxes of a Gibbs run are from equilibrium, measured cycle by cycle.
 *
 * Most of the noise in a box's pressure is that of its salt, which mu_salt shares. So the balance
 * is taken in p - n_s mu_salt, at the fixed overall n_s: the osmotic pressure to first order. Both
 * differences between the boxes average to zero exactly. */
#include "harness.h"

#include <gsl/gsl_statistics_double.h>

static void add_cycle(void *context, size_t replica, int64_t cycle, bool sampling,
                      const cph_frame *frame) {
    (void)replica, (void)cycle;
    box_balance *const b = context;
    if (!sampling || b->samples == BALANCE_BLOCKS * b->block_length)
        return;
    const size_t liquid = cph_frame_value(frame, 1, CPH_ETA) > cph_frame_value(frame, 0, CPH_ETA);
    const double pressure = cph_frame_value(frame, liquid, CPH_PRESSURE) -
                            cph_frame_value(frame, 1 - liquid, CPH_PRESSURE);
    const double mu_salt = cph_frame_value(frame, liquid, CPH_MU_SALT) -
                           cph_frame_value(frame, 1 - liquid, CPH_MU_SALT);
    const int64_t block = b->samples++ / b->block_length;
    b->osmotic_pressure[block] += pressure - b->salt_density * mu_salt;
    b->mu_salt[block] += mu_salt;
}

void watch_balance(cph_run *run, box_balance *balance) {
    const cph_settings *const s = cph_run_settings(run);
    *balance = (box_balance){.salt_density = s->salt * CPH_MICROMOLAR * pow(s->model.radius, 3),
                             .block_length = s->cycles / BALANCE_BLOCKS};
    cph_run_observe(run, add_cycle, balance);
}

cph_estimate balance_estimate(const box_balance *balance, const double *sums) {
    const double length = (double)balance->block_length;
    return (cph_estimate){.mean = gsl_stats_mean(sums, 1, BALANCE_BLOCKS) / length,
                          .error = gsl_stats_sd(sums, 1, BALANCE_BLOCKS) / length /
                                   sqrt(BALANCE_BLOCKS)};
}
