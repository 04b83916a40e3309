/* The equilibria of all phases against those of the fluid alone, and the simulated crystal. */
#include "bench.h"

#include <math.h>

enum { BINODAL_POINTS = 200 };

typedef cph_status question(cph_theory *theory, cph_error *error);

static cph_status tie_line(cph_theory *theory, cph_error *error) {
    cph_phase_pair pair;
    return cph_theory_boundary(theory, CPH_BINODAL, 200, &pair, error);
}

static cph_status transitions(cph_theory *theory, cph_error *error) {
    cph_tie_line ties[CPH_MAX_TRANSITIONS];
    size_t count = 0;
    return cph_theory_transitions(theory, 200, ties, &count, error);
}

static cph_status binodal(cph_theory *theory, cph_error *error) {
    static cph_phase_pair pairs[BINODAL_POINTS];
    size_t found = 0;
    return cph_theory_curve(theory, CPH_BINODAL, BINODAL_POINTS, pairs, &found, error);
}

static cph_status diagram(cph_theory *theory, cph_error *error) {
    cph_diagram *d = NULL;
    const cph_status status = cph_theory_diagram(theory, &d, error);
    cph_diagram_free(d);
    return status;
}

/* All that the command works out, for a fluid near freezing. */
static cph_status prediction(cph_theory *theory, cph_error *error) {
    const cph_specimen specimen = {.eta = 0.08, .salt = 200, .dialyzed = true};
    cph_parts parts;
    cph_crossing crossing;
    double k = 0;
    double height = 0;
    cph_status status = cph_theory_parts(theory, &specimen, &parts, error);
    for (cph_specimen_axis axis = CPH_ALONG_ETA; axis <= CPH_ALONG_SALT && status == CPH_OK; axis++)
        status = cph_theory_next_boundary(theory, &specimen, &parts, axis, &crossing, error);
    return status == CPH_OK ? cph_theory_peak(theory, parts.state, &k, &height, error) : status;
}

/* Each starts from a new theory, as a command does. */
static double seconds_for(question *ask, cph_screening_model screening) {
    cph_model model = paper_example(CPH_MOVES_COUPLED).model;
    model.screening = screening;
    cph_theory *theory = NULL;
    cph_error error;
    const double before = cpu_seconds();
    must(cph_theory_create(&model, CPH_THEORY_INTEGRAL, &theory, &error), &error);
    must(ask(theory, &error), &error);
    cph_theory_free(theory);
    return cpu_seconds() - before;
}

static void compare(question *ask, question *baseline, const char *what, double target) {
    for (cph_screening_model screening = CPH_LINEAR; screening <= CPH_NONLINEAR; screening++) {
        rounds ratio = {0};
        rounds time = {0};
        for (size_t i = 0; i < 3; i++) {
            add_round(&time, seconds_for(ask, screening));
            add_round(&ratio, time.value[i] / seconds_for(baseline, screening));
        }
        report(screening == CPH_LINEAR ? what : "The same, both with nonlinear screening", ratio,
               AT_MOST, target);
        detail("%.2f s", median(time));
    }
}

void bench_transitions(void) {
    compare(transitions, tie_line, "Transitions / an integral tie line", 2);
    compare(diagram, binodal, "A whole diagram / an integral binodal", 5);
    compare(prediction, tie_line, "A prediction / an integral tie line", 3);
}

static void time_crystal(cph_settings settings, const char *what) {
    cph_run *run = NULL;
    cph_error error;
    const double before = cpu_seconds();
    must(cph_run_create(&settings, &run, &error), &error);
    must(cph_run_finish(run, &error), &error);
    const double seconds = cpu_seconds() - before;
    const double reached = cph_run_estimate(run, CPH_ONLY_BOX, CPH_F_EXCESS).error;
    rounds needed = {0};
    add_round(&needed, seconds * pow(reached / 0.002, 2));
    report(what, needed, AT_MOST, 60);
    detail("the default run gives %.4f kT in %.0f s", reached, seconds);
    cph_run_free(run);
}

/* Each is a little past melting. */
void bench_einstein(void) {
    const cph_model model = paper_example(CPH_MOVES_COUPLED).model;
    time_crystal(cph_settings_default(CPH_EINSTEIN, model, 0.12, 150),
                 "CPU seconds for einstein to reach 0.002 kT: fcc, in salt");
    time_crystal(cph_settings_default(CPH_EINSTEIN, cph_model_in_water(50, 0), 0.55, 0),
                 "The same: hard spheres");
    cph_settings bcc = cph_settings_default(CPH_EINSTEIN, model, 0.05, 25);
    bcc.start = CPH_START_BCC;
    bcc.particles = 1024;
    time_crystal(bcc, "The same: bcc, in little salt");
    bcc.eta = 0.001;
    bcc.salt = 0;
    time_crystal(bcc, "The same: bcc, with no salt");
}
