/* A simulation is run once, however many checks and figures use it. */
#include "harness.h"
#include "support/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void add_flag(text *out, const char *name, double number, double usual) {
    const exact_text digits = exactly(number);
    if (number != usual)
        text_add(out, " --%s %s", name, digits.digits);
}

/* The command line that gives the same run, to free(). */
static char *command_for(const cph_settings *s, const char *real_sample) {
    static const char *const COMMANDS[] = {[CPH_NVT] = "nvt",
                                           [CPH_GIBBS] = "gemc",
                                           [CPH_PRIMITIVE] = "primitive",
                                           [CPH_EINSTEIN] = "einstein"};
    static const char *const SALTS[] = {[CPH_SALT_HELD] = "salt",
                                        [CPH_SALT_FUGACITY] = "fugacity",
                                        [CPH_SALT_RESERVOIR] = "reservoir"};
    static const char *const STARTS[] = {
        [CPH_START_FCC] = "fcc", [CPH_START_BCC] = "bcc", [CPH_START_GIVEN] = "half-crystal.xyz"};
    static const char *const KERNELS[] = {[CPH_KERNEL_FAST] = "",
                                          [CPH_KERNEL_DIRECT] = " --kernel direct",
                                          [CPH_KERNEL_AVX2] = " --kernel avx2",
                                          [CPH_KERNEL_PORTABLE] = " --kernel portable"};
    const cph_settings usual = cph_settings_default(s->ensemble, s->model, s->eta, s->salt);
    text out = {0};
    text_add(&out, "cophase %s", COMMANDS[s->ensemble]);
    add_flag(&out, "radius", s->model.radius, NAN);
    if (real_sample)
        text_add(&out, "%s", real_sample);
    else
        add_flag(&out, "valence", s->model.valence, NAN);
    add_flag(&out, "bjerrum", s->model.bjerrum, CPH_WATER_BJERRUM);
    add_flag(&out, "ion-valence", s->model.ion_valence, 1);
    add_flag(&out, "kappa-a", s->model.kappa_a, 0);
    text_add(&out, "%s", s->model.screening == CPH_NONLINEAR ? " --screening nonlinear" : "");
    add_flag(&out, "ion-radius", s->ion_radius, 0);
    add_flag(&out, "eta", s->eta, NAN);
    add_flag(&out, SALTS[s->salt_is], s->salt, s->salt_is == CPH_SALT_HELD ? 0 : NAN);
    add_flag(&out, "particles", (double)s->particles, NAN);
    add_flag(&out, "equilibrate", (double)s->equilibrate, CPH_AUTO);
    add_flag(&out, "cycles", (double)s->cycles, NAN);
    add_flag(&out, "precision", s->precision, usual.precision);
    add_flag(&out, "accuracy", s->accuracy, usual.accuracy);
    add_flag(&out, "shell-width", s->shell_width, usual.shell_width);
    add_flag(&out, "replicas", (double)s->replicas, 1);
    text_add(&out, "%s", KERNELS[s->kernel]);
    text_add(&out, " --seed %" PRIu64, s->seed);
    if (s->start != CPH_START_RANDOM)
        text_add(&out, " --%s %s", s->ensemble == CPH_EINSTEIN ? "phase" : "start",
                 STARTS[s->start]);
    text_add(&out, "%s", s->moves == CPH_MOVES_PAPER ? " --moves paper" : "");
    return out.bytes;
}

void record_command(harness *h, const cph_settings *settings, const char *real_sample) {
    char *const command = command_for(settings, real_sample);
    value *const commands = value_at(h->entry, "commands");
    const value *v = commands->first;
    while (v && strcmp(v->string, command) != 0)
        v = v->next;
    if (!v)
        put_string(commands, NULL, "%s", command);
    free(command);
}

cph_run *start_run(harness *h, cph_settings settings) {
    record_command(h, &settings, NULL);
    cph_error error;
    cph_run *run = NULL;
    cph_sample *const sample = sample_of(settings.model, settings.ion_radius);
    must(cph_run_of_sample(sample, &settings, &run, &error), &error);
    cph_sample_free(sample);
    return run;
}

static finished_run *find_or_add(harness *h, const cph_settings *settings) {
    record_command(h, settings, NULL);
    for (size_t i = 0; i < h->run_count; i++)
        if (cph_settings_equal(&h->runs[i].settings, settings))
            return &h->runs[i];
    h->runs = reallocate(h->runs, h->run_count + 1, sizeof *h->runs);
    h->runs[h->run_count] = (finished_run){.settings = *settings};
    return &h->runs[h->run_count++];
}

typedef struct {
    finished_run *whole;
    size_t replica;
    cph_run *part;
    box_balance balance;
} task;

static void run_tasks(const harness *h, task *tasks, size_t count) {
    progress meter = progress_begin(0);
    size_t finished = 0;
#ifdef _OPENMP
#pragma omp parallel for schedule(dynamic) num_threads(threads_of(h))
#endif
    for (size_t i = 0; i < count; i++) {
        cph_error error;
        const cph_settings *const settings = &tasks[i].whole->settings;
        cph_sample *const sample = sample_of(settings->model, settings->ion_radius);
        must(cph_run_part_of_sample(sample, settings, tasks[i].replica, &tasks[i].part, &error),
             &error);
        cph_sample_free(sample);
        cph_run_use_threads(tasks[i].part, 1);
        if (tasks[i].whole->settings.ensemble == CPH_GIBBS)
            watch_balance(tasks[i].part, &tasks[i].balance);
        must(cph_run_finish(tasks[i].part, &error), &error);
        cph_run_observe(tasks[i].part, NULL, NULL);
#ifdef _OPENMP
#pragma omp critical
#endif
        {
            finished++;
            progress_report(&meter, string_at(h->entry, "name"), (double)finished,
                            (double)(count - finished));
        }
    }
    progress_end(&meter);
}

void simulate_all(harness *h, const cph_settings *settings, size_t count) {
    const size_t known = h->run_count;
    for (size_t i = 0; i < count; i++)
        find_or_add(h, &settings[i]);
    task *tasks = NULL;
    size_t task_count = 0;
    for (finished_run *whole = h->runs + known; whole < h->runs + h->run_count; whole++) {
        tasks = reallocate(tasks, task_count + whole->settings.replicas, sizeof *tasks);
        for (size_t replica = 0; replica < whole->settings.replicas; replica++)
            tasks[task_count++] = (task){.whole = whole, .replica = replica};
    }
    fflush(stdout);
    run_tasks(h, tasks, task_count);
    for (size_t i = 0; i < task_count; i++) {
        cph_error error;
        add_balance(&tasks[i].whole->balance, &tasks[i].balance);
        if (tasks[i].replica == 0)
            tasks[i].whole->run = tasks[i].part;
        else
            must(cph_run_join(tasks[i].whole->run, tasks[i].part, &error), &error);
    }
    free(tasks);
}

const cph_run *simulate(harness *h, cph_settings settings) {
    simulate_all(h, &settings, 1);
    return find_or_add(h, &settings)->run;
}

cph_estimate measure(harness *h, cph_settings settings, cph_side side, cph_quantity quantity) {
    return cph_run_estimate(simulate(h, settings), side, quantity);
}

double finding_of(const cph_run *run, const char *name) {
    cph_finding finding;
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
        if (strcmp(finding.name, name) == 0)
            return finding.value;
    return NAN;
}

const box_balance *balance_of(harness *h, cph_settings settings) {
    simulate_all(h, &settings, 1);
    return &find_or_add(h, &settings)->balance;
}

void forget_runs(harness *h) {
    for (size_t i = 0; i < h->run_count; i++)
        cph_run_free(h->runs[i].run);
    free(h->runs);
}
