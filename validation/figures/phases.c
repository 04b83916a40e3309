/* The figures of phase behavior. */
#include "box/box.h"
#include "figures/figures.h"
#include "output/diagram_plot.h"
#include "output/phase_plot.h"
#include "output/run_text.h"

#include <stdio.h>

void prepare_osmotic_pressure(harness *h, const char *stem, text *definitions) {
    static const double FUGACITIES[] = {100, 200};
    enum { SIMULATED = 12, CURVE = 130, RUNS = 2 * SIMULATED };
    cph_settings runs[RUNS];
    cph_state states[RUNS];
    for (size_t i = 0; i < RUNS; i++) {
        states[i] = state_at_fugacity(main_model(), (double)(i % SIMULATED + 1) / 200,
                                      FUGACITIES[i / SIMULATED]);
        runs[i] = one_box(main_model(), states[i].eta, states[i].salt, 500,
                          h->level == FULL ? 10000 : 4000);
    }
    simulate_all(h, runs, RUNS);

    text theory = {0};
    text simulated = {0};
    text_add(&theory, "# Variational theory; a block for each fugacity\n# "
                      "eta\tosmotic_pressure\tpair_pressure\n");
    text_add(&simulated,
             "# One box, at the theory's salt concentration; a block for each fugacity\n"
             "# eta\tosmotic_pressure\tpair_pressure\terror\n");
    for (size_t f = 0; f < CPH_COUNT(FUGACITIES); f++) {
        for (int i = 1; i <= CURVE; i++) {
            const cph_state s = state_at_fugacity(main_model(), i / 2000.0, FUGACITIES[f]);
            text_add(&theory, "%g\t%.8g\t%.8g\n", s.eta, s.osmotic_pressure, s.pair_pressure);
        }
        for (size_t i = f * SIMULATED; i < (f + 1) * SIMULATED; i++) {
            const double reservoir = states[i].pressure - states[i].osmotic_pressure;
            const cph_estimate pair = measure(h, runs[i], CPH_ONLY_BOX, CPH_PAIR_PRESSURE);
            text_add(&simulated, "%g\t%.8g\t%.8g\t%.2g\n", states[i].eta,
                     measure(h, runs[i], CPH_ONLY_BOX, CPH_PRESSURE).mean - reservoir, pair.mean,
                     pair.error);
        }
        text_add(&theory, "\n\n");
        text_add(&simulated, "\n\n");
    }
    text_add(definitions, "fugacities = \"%g %g\"\n", FUGACITIES[0], FUGACITIES[1]);
    write_data(h, stem, "theory", &theory);
    write_data(h, stem, "simulation", &simulated);
}

static phase_point phase_point_of(const cph_run *run, cph_side side) {
    const cph_estimate eta = cph_run_estimate(run, side, CPH_ETA);
    const cph_estimate salt = cph_run_estimate(run, side, CPH_SALT);
    return (phase_point){eta.mean, eta.error, salt.mean, salt.error};
}

static void add_run(phase_panel *panel, const cph_run *run) {
    if (cph_run_phases(run) == 2)
        panel_add_tie_line(panel, phase_point_of(run, CPH_VAPOR), phase_point_of(run, CPH_LIQUID),
                           false);
    else
        panel_add_uniform(panel, cph_run_settings(run)->eta, cph_run_settings(run)->salt, false);
}

void prepare_phase_diagrams(harness *h, const char *stem, text *definitions) {
    simulate_phase_diagrams(h);
    text_add(definitions, "panels = %d; heading = \"\"; method = \"Gibbs ensemble\"\n", SYSTEMS);
    for (size_t s = 0; s < SYSTEMS; s++) {
        const paper_system *const system = &PAPER_SYSTEMS[s];
        phase_panel panel = {0};
        for (size_t i = 0; i < TIE_LINES; i++)
            add_run(&panel, simulate(h, phase_diagram_run(h, system, system->split[i])));
        for (size_t i = 0; i < UNIFORM_STATES; i++)
            add_run(&panel, simulate(h, phase_diagram_run(h, system, system->uniform[i])));
        char panel_stem[64];
        snprintf(panel_stem, sizeof panel_stem, "%s-%c", stem, (int)('a' + s));
        const cph_model model = model_of(system);
        cph_error error;
        if (!panel_write(&panel, &model, h->folder, panel_stem, s + 1, definitions, &error))
            give_up(1, &error);
    }
}

void prepare_diagrams(harness *h, const char *stem, text *definitions) {
    cph_diagram *diagrams[SYSTEMS][2];
    paper_diagrams(h, diagrams);
    text_add(definitions, "panels = %d; heading = \"\"\n", 2 * SYSTEMS);
    for (size_t i = 0; i < (size_t)2 * SYSTEMS; i++) {
        char panel_stem[64];
        snprintf(panel_stem, sizeof panel_stem, "%s-%c", stem, (int)('a' + i));
        const cph_model model =
            with_screening(model_of(&PAPER_SYSTEMS[i / 2]), (cph_screening_model)(i % 2));
        cph_error error;
        cph_sample *sample = NULL;
        if (cph_sample_create(&model, &sample, &error) != CPH_OK)
            give_up(1, &error);
        const diagram_panel panel = {.diagram = diagrams[i / 2][i % 2],
                                     .sample = sample,
                                     .stem = panel_stem,
                                     .index = i + 1};
        if (!write_diagram_panel(&panel, h->folder, definitions, &error))
            give_up(1, &error);
        cph_sample_free(sample);
        cph_diagram_free(diagrams[i / 2][i % 2]);
    }
}

void prepare_freezing(harness *h, const char *stem, text *definitions) {
    crystal_state states[CRYSTAL_STATES];
    crystal_states(h, states);
    text pairs = {0};
    text scattering = {0};
    text_add(&scattering,
             "# Structure factor of the final configurations; a block for each state\n# k_a\tS\n");
    int curves = 0;
    for (const crystal_state *s = states; s < states + CRYSTAL_STATES; s++) {
        if (s->settings.model.radius != main_model().radius)
            continue;
        const cph_run *const run = simulate(h, s->settings);
        const structure found = structure_of(run);
        write_pair_distribution(&pairs, run, REDUCED_UNITS, CPH_ONLY_BOX);
        for (size_t i = 0; i < WAVE_NUMBERS; i++)
            if (!isnan(found.k[i]))
                text_add(&scattering, "%.5g\t%.5g\n", found.k[i], found.structure_factor[i]);
        text_add(&pairs, "\n\n");
        text_add(&scattering, "\n\n");
        curves++;
        text_add(definitions, "eta%d = %g; packing%d = %.2f; frozen%d = %d; start%d = \"%s%s\"\n",
                 curves, s->settings.eta, curves, s->packing, curves, s->frozen, curves,
                 cph_phase_name(cph_phase_of_start(s->settings.start)),
                 s->coexisting ? ", coexisting liquid" : "");
    }
    text_add(definitions, "curves = %d\n", curves);
    write_data(h, stem, "pairs", &pairs);
    write_data(h, stem, "scattering", &scattering);
}
