/* The fast paths against their twins. */
#include "bench.h"
#include "run/run.h"

#include <stdlib.h>

/* The same configuration and steps on another kernel. Equilibrating on it could take hours. */
static cph_run *moved_to(cph_run *run, cph_kernel kernel) {
    cph_error error;
    void *bytes = NULL;
    size_t size = 0;
    const cph_kernel own = run->settings.kernel;
    run->settings.kernel = kernel;
    must(cph_run_save(run, NULL, &bytes, &size, &error), &error);
    run->settings.kernel = own;
    cph_run *copy = NULL;
    must(cph_run_load(bytes, size, &copy, NULL, &error), &error);
    free(bytes);
    return copy;
}

void bench_cycle(void) {
    cph_run *const fast = equilibrated(paper_example(CPH_MOVES_PAPER), 6000);
    cph_run *const direct = moved_to(fast, CPH_KERNEL_DIRECT);
    cph_run *const portable = moved_to(fast, CPH_KERNEL_PORTABLE);
    rounds ratio = {0};
    rounds slowdown = {0};
    rounds fast_time = {0};
    rounds direct_time = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        add_round(&fast_time, seconds_per_cycle(fast, 3000));
        add_round(&direct_time, seconds_per_cycle(direct, 12));
        add_round(&ratio, direct_time.value[i] / fast_time.value[i]);
        add_round(&slowdown, seconds_per_cycle(portable, 1000) / fast_time.value[i]);
    }
    report("Time per cycle, paper's moves: all pairs / fast", ratio, AT_LEAST, 200);
    const double liquid = cph_run_estimate(direct, CPH_LIQUID, CPH_MACROIONS).mean;
    detail("%s %.0f us, measurements included; all pairs %.0f ms, or %.2f ns a pair",
           cph_run_kernel(fast), 1e6 * median(fast_time), 1e3 * median(direct_time),
           1e9 * median(direct_time) /
               (0.7 * 500 * liquid * (liquid - 1) / 2 + 2 * liquid * liquid));
    report("Time per cycle: portable kernel / fast", slowdown, NO_TARGET, 0);
    cph_run_free(fast);
    cph_run_free(direct);
    cph_run_free(portable);
}

/* The paper sums all pairs. That follows the same chain as the fast kernel, so only the time of a
 * cycle differs. */
static void against_the_paper(rounds of_moves) {
    cph_run *const fast = equilibrated(paper_example(CPH_MOVES_PAPER), 6000);
    cph_run *const direct = moved_to(fast, CPH_KERNEL_DIRECT);
    rounds time = {0};
    for (size_t i = 0; i < of_moves.count; i++) {
        add_round(&time, seconds_per_cycle(direct, 20));
        of_moves.value[i] *= time.value[i] / seconds_per_cycle(fast, 3000);
    }
    report("The same: the paper's algorithm, with all pairs / default", of_moves, NO_TARGET, 0);
    detail("its 20,000 cycles would take %.0f minutes", 20000 * median(time) / 60);
    cph_run_free(fast);
    cph_run_free(direct);
}

void bench_moves(void) {
    rounds ratio = {0};
    rounds times[2] = {{{0}, 0}, {{0}, 0}};
    /* Few rounds, but long: an error from under 300 correlation times is itself too uncertain. */
    for (size_t i = 0; i < 3; i++) {
        double cost[2];
        for (cph_moves moves = CPH_MOVES_COUPLED; moves <= CPH_MOVES_PAPER; moves++) {
            cph_settings settings = paper_example(moves);
            const int64_t scale = moves == CPH_MOVES_PAPER ? 4 : 1;
            double time = 0;
            settings.seed = i + 1;
            cost[moves] =
                cost_of(settings, 1500 * scale, moves == CPH_MOVES_PAPER ? 100000 : 15000, &time);
            add_round(&times[moves], time);
        }
        add_round(&ratio, cost[CPH_MOVES_PAPER] / cost[CPH_MOVES_COUPLED]);
    }
    report("Time x variance of the liquid eta: paper's / coupled moves", ratio, AT_LEAST, 20);
    detail("correlation times %.0f and %.1f cycles", median(times[CPH_MOVES_PAPER]),
           median(times[CPH_MOVES_COUPLED]));
    against_the_paper(ratio);
}

static double seconds_for_diagram(cph_approximation approximation) {
    enum { POINTS = 200 };
    const cph_model model = paper_example(CPH_MOVES_PAPER).model;
    cph_phase_pair *const pairs = allocate(POINTS, sizeof *pairs);
    cph_theory *theory = NULL;
    cph_critical_points points;
    cph_error error;
    size_t found = 0;
    const double before = cpu_seconds();
    must(cph_theory_create(&model, approximation, &theory, &error), &error);
    must(cph_theory_curve(theory, CPH_BINODAL, POINTS, pairs, &found, &error), &error);
    must(cph_theory_curve(theory, CPH_SPINODAL, POINTS, pairs, &found, &error), &error);
    must(cph_theory_critical(theory, &points, &error), &error);
    const double seconds = cpu_seconds() - before;
    cph_theory_free(theory);
    free(pairs);
    return seconds;
}

void bench_theory(void) {
    cph_run *const run = equilibrated(paper_example(CPH_MOVES_PAPER), 6000);
    rounds ratio = {0};
    rounds time = {0};
    for (size_t i = 0; i < ROUNDS; i++) {
        add_round(&time, seconds_for_diagram(CPH_THEORY_VARIATIONAL));
        add_round(&ratio, time.value[i] / (1000 * seconds_per_cycle(run, 1000)));
    }
    report("Time of a whole theory diagram / 1000 fast cycles", ratio, AT_MOST, 1);
    detail("%.0f ms", 1e3 * median(time));
    cph_run_free(run);
}

void bench_integral(void) {
    rounds ratio = {0};
    rounds time = {0};
    for (size_t i = 0; i < 3; i++) {
        add_round(&time, seconds_for_diagram(CPH_THEORY_INTEGRAL));
        add_round(&ratio, time.value[i] / seconds_for_diagram(CPH_THEORY_VARIATIONAL));
    }
    report("Time of a whole diagram: integral / variational", ratio, NO_TARGET, 0);
    detail("%.1f s", median(time));
}
