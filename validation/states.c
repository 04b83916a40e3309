#include "states.h"

#include "support/embedded.h"
#include "support/surface_table.h"

#include <stdio.h>
#include <stdlib.h>

const paper_system PAPER_SYSTEMS[SYSTEMS] = {
    {10,
     150,
     {{0.03, 1800, 10},
      {0.04, 4000, 10},
      {0.045, 5800, 10},
      {0.045, 7500, 10},
      {0.045, 8800, 10},
      {0.045, 10000, 10}},
     {{0.04, 14000, 3}, {0.11, 6000, 3}}},
    {50,
     500,
     {{0.012, 50, 10},
      {0.02, 100, 10},
      {0.025, 150, 10},
      {0.025, 200, 10},
      {0.03, 250, 10},
      {0.03, 290, 10}},
     {{0.03, 450, 3}, {0.07, 200, 3}}},
};

cph_model model_of(const paper_system *system) {
    return cph_model_in_water(system->radius, system->valence);
}

const paper_system *system_in(const table *t, size_t row) {
    return &PAPER_SYSTEMS[cell(t, row, "radius") == PAPER_SYSTEMS[1].radius];
}

cph_model main_model(void) {
    return model_of(&PAPER_SYSTEMS[1]);
}

cph_model with_screening(cph_model model, cph_screening_model screening) {
    model.screening = screening;
    return model;
}

cph_settings one_box(cph_model model, double eta, double salt, size_t particles, int64_t cycles) {
    cph_settings settings = cph_settings_default(CPH_NVT, model, eta, salt);
    settings.particles = particles;
    settings.cycles = cycles;
    return settings;
}

cph_settings two_boxes(cph_model model, double eta, double salt, size_t particles, int64_t cycles) {
    cph_settings settings = one_box(model, eta, salt, particles, cycles);
    settings.ensemble = CPH_GIBBS;
    return settings;
}

cph_settings salt_free_run(const harness *h, const table *t, size_t row) {
    /* The g(r) of the figure needs longer runs than the pressures do. */
    const double eta = cell(t, row, "eta");
    const int64_t cycles = h->level == FULL ? 5000 : eta == 0.01 ? 2000 : 400;
    cph_settings settings = one_box(model_in(t, row), eta, 0, 600, cycles);
    settings.equilibrate = h->level == FULL ? 400 : 200;
    return settings;
}

static void simulate_rows(harness *h, const table *t,
                          cph_settings (*run_for)(const harness *, const table *, size_t)) {
    cph_settings *const all = allocate(t->rows, sizeof *all);
    for (size_t row = 0; row < t->rows; row++)
        all[row] = run_for(h, t, row);
    simulate_all(h, all, t->rows);
    free(all);
}

void simulate_salt_free(harness *h, const table *t) {
    simulate_rows(h, t, salt_free_run);
}

cph_settings nonlinear_run(const harness *h, const table *t, size_t row) {
    cph_settings settings = salt_free_run(h, t, row);
    settings.model.screening = CPH_NONLINEAR;
    /* Away from the states of g(r), only the pressure is wanted, and only to 1.5 %. */
    if (h->level == QUICK && settings.eta != 0.01)
        settings.equilibrate = settings.cycles = 100;
    return settings;
}

void simulate_nonlinear(harness *h, const table *t) {
    simulate_rows(h, t, nonlinear_run);
}

int64_t gibbs_cycles(const harness *h) {
    return h->level == FULL ? 25000 : 7000;
}

cph_settings gibbs_run(const harness *h, const table *t, size_t row) {
    return two_boxes(model_in(t, row), cell(t, row, "eta"), cell(t, row, "salt"),
                     (size_t)cell(t, row, "particles"), gibbs_cycles(h));
}

void simulate_gibbs(harness *h, const table *t) {
    simulate_rows(h, t, gibbs_run);
}

cph_settings phase_diagram_run(const harness *h, const paper_system *system, closed_state state) {
    cph_settings settings = two_boxes(model_of(system), state.eta, state.salt, 500, 10000);
    if (h->level == FULL) {
        settings.moves = CPH_MOVES_PAPER;
        settings.equilibrate = 10000;
        settings.replicas = state.seeds;
    }
    return settings;
}

void simulate_phase_diagrams(harness *h) {
    cph_settings all[SYSTEMS * (TIE_LINES + UNIFORM_STATES)];
    size_t count = 0;
    for (const paper_system *system = PAPER_SYSTEMS; system < PAPER_SYSTEMS + SYSTEMS; system++) {
        for (size_t i = 0; i < TIE_LINES; i++)
            all[count++] = phase_diagram_run(h, system, system->split[i]);
        for (size_t i = 0; i < UNIFORM_STATES; i++)
            all[count++] = phase_diagram_run(h, system, system->uniform[i]);
    }
    simulate_all(h, all, count);
}

cph_settings large_gibbs_run(size_t particles) {
    return two_boxes(main_model(), 0.025, 200, particles, 20000);
}

cph_surface_sample *stored_surface(const paper_system *system, size_t *count) {
    char name[64];
    snprintf(name, sizeof name, "surface-%g-%g.tsv", system->radius, system->valence);
    cph_surface_sample *samples = NULL;
    cph_error error;
    must(read_surface_samples(embedded(name), &samples, count, &error), &error);
    return samples;
}

cph_theory *simulated_theory(const paper_system *system) {
    cph_theory *const theory = theory_by(model_of(system), CPH_THEORY_FINE_INTEGRAL);
    size_t count = 0;
    cph_surface_sample *const samples = stored_surface(system, &count);
    double chi_square = 0;
    cph_error error;
    must(cph_theory_fit_surface(theory, samples, count, &chi_square, &error), &error);
    free(samples);
    return theory;
}

cph_estimate pair_distribution_between(const cph_run *run, double from, double to) {
    cph_estimate g;
    cph_error error;
    must(cph_run_mean_pair_distribution(run, CPH_ONLY_BOX, from, to, &g, &error), &error);
    return g;
}

pair_error largest_pair_error(const table *t, size_t first, const cph_run *run) {
    pair_error found = {0, 0};
    for (size_t row = first; row < t->rows; row++) {
        if (same_state(t, first, row)) {
            found.peak = fmax(found.peak, cell(t, row, "g"));
            found.error = fmax(
                found.error,
                fabs(pair_distribution_between(run, cell(t, row, "r_from"), cell(t, row, "r_to"))
                         .mean -
                     cell(t, row, "g")));
        }
    }
    return found;
}

void paper_diagrams(const harness *h, cph_diagram *diagrams[SYSTEMS][2]) {
    (void)h;
#ifdef _OPENMP
#pragma omp parallel for schedule(dynamic) num_threads(threads_of(h))
#endif
    for (size_t i = 0; i < (size_t)2 * SYSTEMS; i++)
        diagrams[i / 2][i % 2] = diagram_of(
            with_screening(model_of(&PAPER_SYSTEMS[i / 2]), (cph_screening_model)(i % 2)));
}
