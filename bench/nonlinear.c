/* Nonlinear screening against the paper's model. */
#include "bench.h"

#include <math.h>

static cph_settings with_screening(cph_settings settings, cph_screening_model screening) {
    settings.model.screening = screening;
    return settings;
}

/* All that `cophase state` asks of the library. */
static double seconds_for_state(cph_screening_model screening, cph_approximation approximation) {
    const cph_settings s = with_screening(dense_liquid(), screening);
    cph_theory *theory = NULL;
    cph_state state;
    cph_stability stability = CPH_STABLE;
    cph_error error;
    const double before = cpu_seconds();
    must(cph_theory_create(&s.model, approximation, &theory, &error), &error);
    /* Above the paper's critical point, so that neither model has a tie line to find. */
    must(cph_theory_state_at_salt(theory, s.eta, 1000, &state, &error), &error);
    must(cph_theory_stability(theory, &state, &stability, &error), &error);
    cph_theory_free(theory);
    return cpu_seconds() - before;
}

static void compare_states(cph_approximation approximation, const char *what) {
    rounds ratio = {0};
    rounds time = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        const double allowed = fmax(5 * seconds_for_state(CPH_LINEAR, approximation), 0.02);
        add_round(&time, seconds_for_state(CPH_NONLINEAR, approximation));
        add_round(&ratio, time.value[i] / allowed);
    }
    report(what, ratio, AT_MOST, 1);
    detail("%.1f ms", 1e3 * median(time));
}

static void compare_cycles(cph_settings settings, const char *what) {
    cph_run *const linear = equilibrated(settings, 1000);
    cph_run *const nonlinear = equilibrated(with_screening(settings, CPH_NONLINEAR), 1000);
    rounds ratio = {0};
    for (size_t i = 0; i < ROUNDS; i++)
        add_round(&ratio, seconds_per_cycle(nonlinear, 2000) / seconds_per_cycle(linear, 2000));
    report(what, ratio, AT_MOST, 1.3);
    cph_run_free(linear);
    cph_run_free(nonlinear);
}

void bench_nonlinear(void) {
    compare_states(CPH_THEORY_VARIATIONAL,
                   "Nonlinear state / the longer of 5 linear ones and 20 ms");
    compare_states(CPH_THEORY_INTEGRAL, "The same with the integral theory");
    compare_cycles(dense_liquid(), "Time per cycle, one box: nonlinear / linear");
    /* Where the paper's model does not split either, so that the boxes hold alike. */
    cph_settings boxes = paper_example(CPH_MOVES_COUPLED);
    boxes.salt = 1000;
    compare_cycles(boxes, "The same, Gibbs ensemble");
    boxes.moves = CPH_MOVES_PAPER;
    compare_cycles(boxes, "The same, with the paper's moves");

    rounds setup = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        const double before = cpu_seconds();
        cph_run_free(
            equilibrated(with_screening(paper_example(CPH_MOVES_COUPLED), CPH_NONLINEAR), 100));
        add_round(&setup, cpu_seconds() - before);
    }
    report("Seconds to set up a nonlinear Gibbs run, with 100 cycles", setup, AT_MOST, 1);
}
