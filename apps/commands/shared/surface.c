#include "commands/shared/surface.h"
#include "commands/commands.h"
#include "jobs/sweep/record.h"
#include "jobs/sweep/share.h"
#include "jobs/sweep/sweep.h"
#include "support/surface_table.h"

#include <inttypes.h>
#include <stdlib.h>

static const option_id OF_THE_RUNS[] = {RADIUS,     COUPLING,  VALENCE,   BJERRUM,     ION_VALENCE,
                                        ION_RADIUS, SCREENING, PARTICLES, EQUILIBRATE, CYCLES};
static const option_id OF_THE_JOB[] = {THREADS, WALLTIME, CHECKPOINT_EVERY, PART};

static void pass_on(request *sweep, const request *r, option_id index) {
    text typed = {0};
    option_write_value(&typed, &r->options, index);
    option_replace(&sweep->options, index, typed.bytes);
    text_free(&typed);
}

/* The uniform states that the command will ask for, by the theory that is being corrected. */
static cph_status wanted_states(const problem *p, cph_theory *theory, cph_state **states,
                                size_t *count, cph_error *error) {
    cph_status status = CPH_OK;
    *states = allocate(p->etas.count, sizeof **states);
    *count = 0;
    for (size_t i = 0; status == CPH_OK && i < p->etas.count; i++) {
        const cph_status found =
            problem_state(p, theory, p->etas.number[i], *states + *count, error);
        *count += found == CPH_OK;
        /* A curve goes on without the states that fail. */
        if (found != CPH_FAILED || (i + 1 == p->etas.count && *count == 0))
            status = found;
    }
    return status;
}

static outcome plan_runs(const request *r, cph_theory *theory, request *sweep, text *states,
                         cph_error *error) {
    cph_surface_sample plan[CPH_SURFACE_POINTS];
    cph_state *wanted = NULL;
    size_t count = 0;
    cph_status status = wanted_states(&r->problem, theory, &wanted, &count, error);
    if (status == CPH_OK)
        status = cph_theory_plan_surface(theory, wanted, count, plan, &count, error);
    free(wanted);
    text_add(states, "seed\teta\tsalt\n");
    for (uint64_t group = 0; status == CPH_OK && group < r->options.setting[REPLICAS].whole;
         group++)
        for (size_t i = 0; i < count; i++)
            text_add(states, "%" PRIu64 "\t%.6g\t%.6g\n",
                     r->options.setting[SEED].whole * CPH_SURFACE_GROUPS + group, plan[i].eta,
                     plan[i].salt);
    sweep->command = &NVT_COMMAND;
    for (size_t i = 0; i < CPH_COUNT(OF_THE_RUNS); i++)
        if (is_recorded(r, OF_THE_RUNS[i]) || is_derived(r, OF_THE_RUNS[i]))
            pass_on(sweep, r, OF_THE_RUNS[i]);
    option_replace(&sweep->options, SERIES_EVERY, "100");
    return outcome_of(status);
}

/* Takes over a stored value, so that the result records it, unless another was asked for. */
static bool adopt(request *r, option_id index, setting stored, cph_error *error) {
    setting *const own = &r->options.setting[index];
    const bool must_match = is_listed(LIST_OF(SAMPLE_OPTIONS), index) || given(&r->options, index);
    stored.sign = own->sign; /* a surface serves either sign of the charge */
    if (must_match && !same_value(own, &stored))
        return CPH_FAIL(error, false, "%.300s holds a surface for another --%s",
                        words_of(&r->options, OUT), OPTIONS[index].name);
    own->number = stored.number;
    own->whole = stored.whole;
    own->is_word = stored.is_word;
    return true;
}

static setting whole_number(uint64_t whole) {
    return (setting){.number = (double)whole, .whole = whole};
}

/* From the options of the first and the last of the stored runs. */
static bool adopt_all(request *r, const options *first, const options *last, cph_error *error) {
    for (size_t i = 0; i < CPH_COUNT(OF_THE_RUNS); i++)
        if (!adopt(r, OF_THE_RUNS[i], first->setting[OF_THE_RUNS[i]], error))
            return false;
    const uint64_t seed = first->setting[SEED].whole / CPH_SURFACE_GROUPS;
    const uint64_t groups = last->setting[SEED].whole % CPH_SURFACE_GROUPS + 1;
    return adopt(r, SEED, whole_number(seed), error) &&
           adopt(r, REPLICAS, whole_number(groups), error);
}

static bool reuse_runs(request *r, request *sweep, cph_error *error) {
    const char *const folder = words_of(&r->options, OUT);
    sweep_plan plan = {0};
    request first = {0};
    request last = {0};
    bool good = read_sweep(folder, sweep, error) && plan_make(&plan, sweep, NULL, error) &&
                ((sweep->command == &NVT_COMMAND && plan.varies[SEED]) ||
                 CPH_FAIL(error, false, "%s holds a sweep that is no surface", folder)) &&
                plan_state(&plan, 0, &first, error) &&
                plan_state(&plan, plan.states - 1, &last, error);
    good = good && adopt_all(r, &first.options, &last.options, error);
    request_free(&first);
    request_free(&last);
    plan_free(&plan);
    return good;
}

/* Without --out the runs live in a scratch folder, and cannot be shared with other jobs. */
static outcome collect_in_scratch(request *sweep, const char *states, text *results,
                                  cph_error *error) {
    if (launched_with_mpi() || given(&sweep->options, PART) || given(&sweep->options, WALLTIME))
        return CPH_FAIL(error, BAD_INPUT,
                        "several processes, --part and --walltime need --out DIR");
    path folder;
    if (!make_scratch_folder(&folder, error))
        return FAILED;
    option_replace(&sweep->options, OUT, folder.text);
    option_replace(&sweep->options, PART, "1/1");
    const outcome status = run_sweep(sweep, states, results, error);
    remove_folder(folder.text);
    if (status == STOPPED)
        return CPH_FAIL(error, FAILED, "stopped; with --out DIR the runs so far would be kept");
    return status;
}

outcome obtain_surface(request *r, cph_theory *theory, surface_report *report, cph_error *error) {
    const char *const folder = words_of(&r->options, OUT);
    const bool stored = folder && is_sweep_folder(folder);
    request sweep = request_beside(r);
    text states = {0};
    text results = {0};
    outcome status = !stored                        ? plan_runs(r, theory, &sweep, &states, error)
                     : reuse_runs(r, &sweep, error) ? DONE
                                                    : BAD_INPUT;
    for (size_t i = 0; i < CPH_COUNT(OF_THE_JOB); i++)
        if (given(&r->options, OF_THE_JOB[i]))
            pass_on(&sweep, r, OF_THE_JOB[i]);
    if (folder)
        option_replace(&sweep.options, OUT, folder);
    if (status == DONE)
        status = (folder ? run_sweep : collect_in_scratch)(&sweep, states.bytes, &results, error);

    cph_surface_sample *samples = NULL;
    if (status == DONE && results.length > 0) {
        status = outcome_of(read_surface_samples(results.bytes, &samples, &report->runs, error));
        if (status == DONE)
            status = outcome_of(
                cph_theory_fit_surface(theory, samples, report->runs, &report->chi_square, error));
        report->fitted = status == DONE;
    }
    free(samples);
    text_free(&states);
    text_free(&results);
    request_free(&sweep);
    return status;
}
