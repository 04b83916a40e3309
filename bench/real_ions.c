/* Mixed ions and a surface that titrates, against a fixed charge in a 1:1 salt. Each pair of
 * samples has the same charge and the same ionic strength. */
#include "bench.h"

static const double ETA = 0.1;
static const double MIXED_RESERVOIR = 5e3;

typedef struct {
    cph_sample *sample;
    double reservoir;
} dialyzed;

static void replace(cph_status status, cph_sample **sample, cph_sample *const *changed,
                    const cph_error *error) {
    must(status, error);
    cph_sample_free(*sample);
    *sample = *changed;
}

static cph_sample *spheres_of_valence(double valence) {
    cph_model model = cph_model_in_water(8, valence);
    model.screening = CPH_NONLINEAR;
    cph_sample *sample = NULL;
    cph_error error;
    must(cph_sample_create(&model, &sample, &error), &error);
    return sample;
}

/* Ions of one valence cost as one, so these have four valences: Na, Cl, Ca and SO4. */
static dialyzed silica_in_mixed_salts(void) {
    cph_sample *s = spheres_of_valence(0);
    cph_sample *next = NULL;
    cph_error e;
    replace(cph_sample_with_background(s, "CaSO4", 500, &next, &e), &s, &next, &e);
    replace(cph_sample_with_ph(s, 8, &next, &e), &s, &next, &e);
    replace(cph_sample_with_surface(s, "silica", &next, &e), &s, &next, &e);
    return (dialyzed){s, MIXED_RESERVOIR};
}

static cph_theory *theory_of(const dialyzed *d, cph_approximation approximation, double *fugacity) {
    cph_theory *theory = NULL;
    cph_error error;
    must(cph_sample_fugacity(d->sample, d->reservoir, fugacity, &error), &error);
    must(cph_theory_of_sample(d->sample, approximation, &theory, &error), &error);
    return theory;
}

static dialyzed plain_twin_of(const dialyzed *mixed) {
    double fugacity = 0;
    cph_theory *const theory = theory_of(mixed, CPH_THEORY_VARIATIONAL, &fugacity);
    cph_state state;
    cph_error error;
    must(cph_theory_state_at_fugacity(theory, ETA, fugacity, &state, &error), &error);
    cph_theory_free(theory);
    return (dialyzed){spheres_of_valence(-state.charge), mixed->reservoir + 4 * 500};
}

/* The state alone, in a theory that is ready. */
static double seconds_for_state(const dialyzed *d, cph_approximation approximation) {
    enum { REPEATS = 2000 };
    double fugacity = 0;
    cph_theory *const theory = theory_of(d, approximation, &fugacity);
    cph_state state;
    cph_error error;
    const double before = cpu_seconds();
    for (int i = 0; i < REPEATS; i++)
        must(cph_theory_state_at_fugacity(theory, ETA, fugacity, &state, &error), &error);
    const double seconds = (cpu_seconds() - before) / REPEATS;
    cph_theory_free(theory);
    return seconds;
}

/* All that `cophase state` asks of the library, from nothing. */
static double seconds_for_command(const dialyzed *d, cph_approximation approximation) {
    const double before = cpu_seconds();
    double fugacity = 0;
    cph_theory *const theory = theory_of(d, approximation, &fugacity);
    cph_state state;
    cph_ion_list ions;
    cph_outlook outlook;
    cph_error error;
    must(cph_theory_state_at_fugacity(theory, ETA, fugacity, &state, &error), &error);
    must(cph_theory_ions(theory, &state, &ions, &error), &error);
    must(cph_theory_outlook(theory, &state, &outlook, &error), &error);
    cph_theory_free(theory);
    return cpu_seconds() - before;
}

typedef double timer(const dialyzed *d, cph_approximation approximation);

static void compare_states(const dialyzed *mixed, const dialyzed *plain, timer *seconds_for,
                           cph_approximation approximation, const char *what) {
    rounds ratio = {0};
    rounds time = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        add_round(&time, seconds_for(mixed, approximation));
        add_round(&ratio, time.value[i] / seconds_for(plain, approximation));
    }
    report(what, ratio, AT_MOST, 2);
    detail("%.3g ms", 1e3 * median(time));
}

static cph_run *open_box_of(const dialyzed *d) {
    cph_settings settings = cph_settings_default(CPH_NVT, (cph_model){0}, ETA, d->reservoir);
    settings.salt_is = CPH_SALT_RESERVOIR;
    settings.equilibrate = 1000;
    settings.cycles = (int64_t)CPH_MAX_CYCLES;
    settings.threads = 1;
    cph_run *run = NULL;
    cph_error error;
    must(cph_run_of_sample(d->sample, &settings, &run, &error), &error);
    must(cph_run_advance(run, settings.equilibrate, &error), &error);
    return run;
}

static void compare_cycles(const dialyzed *mixed, const dialyzed *plain) {
    cph_run *const of_mixed = open_box_of(mixed);
    cph_run *const of_plain = open_box_of(plain);
    rounds ratio = {0};
    for (size_t i = 0; i < ROUNDS; i++)
        add_round(&ratio, seconds_per_cycle(of_mixed, 2000) / seconds_per_cycle(of_plain, 2000));
    report("The same for a cycle of nvt", ratio, AT_MOST, 1.1);
    cph_run_free(of_mixed);
    cph_run_free(of_plain);
}

void bench_real_ions(void) {
    const dialyzed mixed = silica_in_mixed_salts();
    const dialyzed plain = plain_twin_of(&mixed);
    compare_states(&mixed, &plain, seconds_for_state, CPH_THEORY_VARIATIONAL,
                   "One state: silica with four ions / fixed charge, 1:1 salt");
    compare_states(&mixed, &plain, seconds_for_command, CPH_THEORY_VARIATIONAL,
                   "The same with its ions and its stability");
    compare_states(&mixed, &plain, seconds_for_command, CPH_THEORY_INTEGRAL,
                   "The same with the integral theory");
    compare_cycles(&mixed, &plain);
    cph_sample_free(mixed.sample);
    cph_sample_free(plain.sample);
}
