#include "options/resolve.h"
#include "options/laboratory.h"
#include "options/sample_options.h"

/* A word of a choice, and what a library calls it. */
typedef struct {
    const char *word;
    int meaning;
} translation;

static int meaning_of(const options *o, option_id index, const translation *words) {
    while (words[1].word && !is_chosen(o, index, words->word))
        words++;
    return words->meaning;
}

/* A simulated surface is a correction to the fine integral theory. */
static const translation THEORIES[] = {{"variational", CPH_THEORY_VARIATIONAL},
                                       {"integral", CPH_THEORY_INTEGRAL},
                                       {"simulated", CPH_THEORY_FINE_INTEGRAL},
                                       {0}};
static const translation STARTS[] = {
    {"random", CPH_START_RANDOM}, {"fcc", CPH_START_FCC}, {"bcc", CPH_START_BCC}, {0}};
static const translation STARTS_OF_PHASES[] = {
    {"fluid", CPH_START_RANDOM}, {"fcc", CPH_START_FCC}, {"bcc", CPH_START_BCC}, {0}};
static const translation PHASES[] = {{"fluid", CPH_FLUID}, {"fcc", CPH_FCC}, {"bcc", CPH_BCC}, {0}};
static const translation MOVE_SETS[] = {
    {"coupled", CPH_MOVES_COUPLED}, {"paper", CPH_MOVES_PAPER}, {0}};
static const translation KERNELS[] = {{"fast", CPH_KERNEL_FAST},
                                      {"direct", CPH_KERNEL_DIRECT},
                                      {"avx2", CPH_KERNEL_AVX2},
                                      {"portable", CPH_KERNEL_PORTABLE},
                                      {0}};

/* Puts the cell's Yukawa fluid, which has no salt, in place of the sample. */
static cph_status renormalize(problem *p, cph_error *error) {
    const cph_status status = problem_cell(p, &p->bare.cell, error);
    if (status != CPH_OK)
        return status;
    const cph_model bare = cph_sample_model(p->sample);
    const cph_model fluid = cph_cell_fluid(&bare, &p->bare.cell);
    p->bare.sample = p->sample;
    p->salt = 0;
    return cph_sample_create(&fluid, &p->sample, error);
}

static cph_start start_of(const request *r) {
    const options *const o = &r->options;
    if (is_listed(r->command->takes, PHASE))
        return (cph_start)meaning_of(o, PHASE, STARTS_OF_PHASES);
    return names_file(o, START) ? CPH_START_GIVEN : (cph_start)meaning_of(o, START, STARTS);
}

/* A run gets a reservoir as it was given, since explicit ions find its fugacity for themselves. */
static cph_settings settings_of(const request *r) {
    const options *const o = &r->options;
    const problem *const p = &r->problem;
    return (cph_settings){
        .model = cph_sample_model(p->sample),
        .ion_radius = cph_sample_ion_radius(p->sample),
        .ensemble = r->command->simulation->ensemble,
        .eta = p->eta,
        .salt = is_renormalized(p) ? 0 : number_of(o, salt_option(o)),
        .salt_is = is_renormalized(p) ? CPH_SALT_HELD : p->salt_is,
        .start = start_of(r),
        .moves = (cph_moves)meaning_of(o, MOVES, MOVE_SETS),
        .kernel = (cph_kernel)meaning_of(o, KERNEL, KERNELS),
        .particles = (size_t)number_of(o, PARTICLES),
        .equilibrate =
            o->setting[EQUILIBRATE].is_word ? CPH_AUTO : (int64_t)number_of(o, EQUILIBRATE),
        .cycles = (int64_t)number_of(o, CYCLES),
        .precision = number_or_zero(o, PRECISION),
        .shell_width = number_of(o, SHELL_WIDTH),
        .accuracy = number_of(o, ACCURACY),
        .seed = o->setting[SEED].whole,
        .replicas = (size_t)number_of(o, REPLICAS),
        .threads = (size_t)number_or_zero(o, THREADS),
    };
}

static bool read_lists(const options *o, problem *p, cph_error *error) {
    return (!given(o, ETA) || axis_of(o, ETA, &p->etas, error)) &&
           (!given(o, SAMPLES) || read_observations(words_of(o, SAMPLES), &p->observations, error));
}

outcome request_resolve(request *r, cph_error *error) {
    const options *const o = &r->options;
    problem *const p = &r->problem;
    *p = (problem){
        .names_ions = names_ions(o),
        .temperature = temperature_of(o),
        .solvent = given(o, SOLVENT) ? cph_solvent_name(words_of(o, SOLVENT)) : NULL,
        .eta = number_of(o, ETA),
        .salt_is = salt_meaning(o),
        .phase = (cph_phase_kind)meaning_of(o, PHASE, PHASES),
        .approximation = r->command->compares_phases
                             ? CPH_THEORY_INTEGRAL
                             : (cph_approximation)meaning_of(o, THEORY, THEORIES),
    };
    cph_status status = read_lists(o, p, error) ? CPH_OK : CPH_BAD_INPUT;
    if (status == CPH_OK)
        status = sample_of_options(o, &p->sample, error);
    if (status == CPH_OK && given(o, WAVE_NUMBERS) &&
        !read_wave_numbers(o, given_model(p).radius, &p->wave_numbers, error))
        status = CPH_BAD_INPUT;
    if (status == CPH_OK)
        status = salt_of_options(o, p->sample, &p->salt, error);
    if (status == CPH_OK && number_of(o, BARE_VALENCE) > 0 && !r->command->has_microions)
        status = renormalize(p, error);
    if (status == CPH_OK && is_simulation(r))
        p->settings = settings_of(r);
    return outcome_of(status);
}
