/* Whether a run can be believed, and what to change if not. */
#include "run/run.h"

#include <gsl/gsl_cdf.h>
#include <stdarg.h>
#include <stdio.h>

static const double ROUGH_SAMPLES = 50;     /* an error from fewer is itself uncertain by 20 % */
static const double LEAST_TRANSFERS = 1000; /* accepted; fixes a sparse vapor to about 5 % */
static const double LEAST_SHARE = 0.05;     /* of the volume */
static const double LEAST_LIQUID = 32;      /* macroions */
static const double CRYSTAL_ORDER = 0.2;

__attribute__((format(printf, 4, 5))) static void
judge(cph_finding *finding, cph_judgement judgement, double value, const char *format, ...) {
    finding->judgement = judgement;
    finding->value = value;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
}

static cph_estimate headline_of(const cph_run *run) {
    return cph_run_estimate(run, cph_run_main_side(run), cph_run_headline(run));
}

static void judge_equilibration(const cph_run *run, cph_finding *finding) {
    const double cycles = (double)cph_run_progress(run).equilibrated / (double)run->count;
    const double time = headline_of(run).correlation_time;
    bool unsettled = false;
    for (size_t r = 0; r < run->count; r++)
        unsettled |= run->replicas[r].unsettled;
    if (unsettled)
        judge(finding, CPH_DOUBTFUL, cycles,
              "the averages still drifted after %.0f cycles: give a longer --equilibrate", cycles);
    else if (run->settings.equilibrate == CPH_AUTO)
        judge(finding, CPH_SOUND, cycles, "the averages settled within %.0f cycles", cycles);
    else if (cycles < 10 * time)
        judge(finding, CPH_DOUBTFUL, cycles,
              "%.0f cycles of equilibration are under 10 correlation times: use --equilibrate auto",
              cycles);
    else
        judge(finding, CPH_SOUND, cycles, "equilibrated for %.0f cycles, as asked", cycles);
}

static void judge_length(const cph_run *run, cph_finding *finding) {
    const cph_estimate e = headline_of(run);
    const char *const name = cph_quantity_name(cph_run_headline(run));
    const double samples = e.effective_samples;
    const double precision = run->settings.precision;
    if (isnan(e.error))
        judge(finding, CPH_DOUBTFUL, samples, "too short to have an error: raise --cycles");
    else if (samples < ROUGH_SAMPLES)
        judge(finding, CPH_DOUBTFUL, samples,
              "only %.0f independent samples of %s, so the errors are rough: raise --cycles",
              samples, name);
    else if (precision > 0 && e.error > 1.05 * precision * fabs(e.mean))
        judge(finding, CPH_DOUBTFUL, samples,
              "%s has a relative error of %.2g, short of the precision asked for: raise --cycles",
              name, e.error / fabs(e.mean));
    else
        judge(finding, CPH_SOUND, samples,
              "%.0f independent samples of %s; correlation time %.1f cycles", samples, name,
              e.correlation_time);
}

static void judge_replicas(const cph_run *run, cph_finding *finding) {
    const cph_estimate e = headline_of(run);
    const double count = (double)run->count;
    const double ratio = e.scatter / (e.error * sqrt(count));
    if (!isfinite(ratio))
        judge(finding, CPH_UNKNOWN, NAN, "no scatter between replicas to compare with the errors");
    else if (ratio > 1.3 &&
             gsl_cdf_chisq_Q(fmin(ratio * ratio, 100) * (count - 1), count - 1) < 1e-3)
        judge(finding, CPH_DOUBTFUL, ratio,
              "the replicas scatter %.1f times as much as their errors: equilibrate for longer",
              ratio);
    else
        judge(finding, CPH_SOUND, ratio, "the replicas agree within their errors");
}

static void judge_order(const cph_run *run, cph_finding *finding) {
    double order = 0;
    bool large_enough = true;
    for (size_t r = 0; r < run->count; r++) {
        const cph_replica *const replica = &run->replicas[r];
        const size_t box = replica->liquid_box;
        order = fmax(order, replica->sampler->methods->order(replica->sampler, box));
        large_enough &= replica->frame.sample[box].column[CPH_COL_MACROIONS] >= LEAST_LIQUID;
    }
    if (!large_enough)
        judge(finding, CPH_UNKNOWN, NAN, "too few macroions to tell a crystal from a fluid");
    else if (order > CRYSTAL_ORDER)
        judge(finding, CPH_DOUBTFUL, order,
              "the macroions may have frozen (bond order Q6 = %.2f), so the averages are not a "
              "fluid's: lower eta or the valence, or add salt",
              order);
    else
        judge(finding, CPH_SOUND, order, "no sign of freezing (bond order Q6 = %.2f)", order);
}

static void judge_phases(const cph_run *run, cph_finding *finding) {
    const int phases = cph_run_phases(run);
    size_t dissenting = 0;
    for (size_t r = 0; r < run->count; r++)
        dissenting += cph_replica_phases(&run->replicas[r]) != phases;
    if (dissenting > 0)
        judge(finding, CPH_DOUBTFUL, phases,
              "%zu of %zu replicas disagree on the number of phases: the state is close to the "
              "binodal or a critical point; move it, or use more particles",
              dissenting, run->count);
    else
        judge(finding, CPH_SOUND, phases, "%s",
              phases == 2 ? "two phases" : "one phase: the boxes hold the same fluid");
}

/* The two boxes' values are correlated, so their errors are added, which is an upper bound. */
static void judge_agreement(const cph_run *run, cph_quantity quantity, double finite_size,
                            cph_finding *finding) {
    const cph_estimate vapor = cph_run_estimate(run, CPH_VAPOR, quantity);
    const cph_estimate liquid = cph_run_estimate(run, CPH_LIQUID, quantity);
    const char *const name = cph_quantity_name(quantity);
    const double difference = liquid.mean - vapor.mean;
    const double error = liquid.error + vapor.error;
    if (quantity == CPH_MU_SALT && run->settings.salt == 0)
        judge(finding, CPH_UNKNOWN, NAN, "there is no salt");
    else if (isnan(difference + error))
        judge(finding, CPH_UNKNOWN, difference, "too few samples to compare %s: raise --cycles",
              name);
    else if (fabs(difference) > 3 * error + finite_size + 1e-12 * fabs(vapor.mean))
        judge(finding, CPH_DOUBTFUL, difference,
              "%s differs between the boxes by %.2g +- %.2g: raise --equilibrate and --cycles, and "
              "see that neither box is too small",
              name, difference, error);
    else
        judge(finding, CPH_SOUND, difference, "%s agrees between the boxes (%.2g +- %.2g apart)",
              name, difference, error);
}

static void judge_pressure(const cph_run *run, cph_finding *finding) {
    judge_agreement(run, CPH_PRESSURE, 0, finding);
}

/* The estimator compares ensembles of N and N + 1 macroions. */
static void judge_mu_macroion(const cph_run *run, cph_finding *finding) {
    judge_agreement(run, CPH_MU_MACROION, 4 / (double)run->settings.particles, finding);
}

static void judge_mu_salt(const cph_run *run, cph_finding *finding) {
    judge_agreement(run, CPH_MU_SALT, 0, finding);
}

static void judge_swaps(const cph_run *run, cph_finding *finding) {
    double swaps = 0;
    for (size_t r = 0; r < run->count; r++)
        swaps += (double)run->replicas[r].swaps;
    if (cph_run_phases(run) == 1)
        judge(finding, CPH_UNKNOWN, NAN, "with one phase there is nothing to swap");
    else if (swaps > 0)
        judge(finding, CPH_DOUBTFUL, swaps,
              "the boxes swapped phases %.0f times; the averages follow the phases, but the state "
              "is near critical for this size: use more particles",
              swaps);
    else
        judge(finding, CPH_SOUND, 0, "the boxes never swapped phases");
}

static void judge_transfers(const cph_run *run, cph_finding *finding) {
    double accepted = 0;
    for (size_t r = 0; r < run->count; r++)
        accepted += (double)run->replicas[r].sampler->step[CPH_TRANSFER].accepted;
    if (accepted < LEAST_TRANSFERS)
        judge(finding, CPH_DOUBTFUL, accepted,
              "only %.0f transfers were accepted, too few to fix the vapor: raise --cycles, or "
              "lower eta to enlarge the vapor box",
              accepted);
    else
        judge(finding, CPH_SOUND, accepted, "%.0f transfers were accepted", accepted);
}

static void judge_size(const cph_run *run, cph_finding *finding) {
    double share = 1;
    for (size_t r = 0; r < run->count; r++)
        share = fmin(share, run->replicas[r].smallest_share);
    const double liquid = cph_run_estimate(run, CPH_LIQUID, CPH_MACROIONS).mean;
    if (share < LEAST_SHARE)
        judge(finding, CPH_DOUBTFUL, share, "a box shrank to %.2g %% of the volume: %s",
              100 * share,
              cph_run_phases(run) == 2 ? "choose eta nearer the middle of the tie line"
                                       : "nothing holds the boxes' sizes in one phase, so use nvt");
    else if (liquid < LEAST_LIQUID)
        judge(finding, CPH_DOUBTFUL, share,
              "the liquid box held only %.1f macroions: use more particles", liquid);
    else
        judge(finding, CPH_SOUND, share, "each box kept at least %.0f %% of the volume",
              floor(100 * share));
}

bool cph_run_finding(const cph_run *run, size_t index, cph_finding *finding) {
    static const struct {
        const char *name;
        void (*judge)(const cph_run *run, cph_finding *finding);
        bool gibbs_only;
    } QUESTIONS[] = {
        {"phases", judge_phases, true},
        {"equilibrated", judge_equilibration, false},
        {"long_enough", judge_length, false},
        {"replicas_agree", judge_replicas, false},
        {"pressures_agree", judge_pressure, true},
        {"mu_macroion_agrees", judge_mu_macroion, true},
        {"mu_salt_agrees", judge_mu_salt, true},
        {"no_swaps", judge_swaps, true},
        {"enough_transfers", judge_transfers, true},
        {"boxes_large_enough", judge_size, true},
        {"fluid", judge_order, false},
    };
    for (size_t i = 0; i < CPH_COUNT(QUESTIONS); i++) {
        if (QUESTIONS[i].gibbs_only && run->settings.ensemble != CPH_GIBBS)
            continue;
        if (index-- == 0) {
            finding->name = QUESTIONS[i].name;
            QUESTIONS[i].judge(run, finding);
            return true;
        }
    }
    return false;
}
