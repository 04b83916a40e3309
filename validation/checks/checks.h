#ifndef CHECKS_H
#define CHECKS_H

#include "states.h"

#define STATISTICAL "4 standard errors of the difference"
/* What the integral theory misses the liquid's eta by, as a separate program for it found. */
#define CLOSURE_LIQUID_ERROR 0.005
/* Of nonlinear screening, against explicit ions. A separate program for it found 0.9 to 1.3 %. */
#define PROMISED 0.015
#define PROMISED_ACCURACY "1.5 %, the accuracy that the manual states for the model"
#define PAIRS_CAP 0.01 /* on the error of g(r) over a range of r */

/* The least and the most of some numbers; NaN while there are none. */
typedef struct {
    double least, most;
} extent;

#define NO_EXTENT ((extent){NAN, NAN})

static inline void widen(extent *e, double x) {
    *e = (extent){fmin(e->least, x), fmax(e->most, x)};
}

static inline double percent_off(double x, double reference) {
    return 100 * fabs(x / reference - 1);
}

/* The paper's "Z lambda_B / a up to 7", which takes in its coupling 0.1779, at 7.1. */
static inline bool is_moderate(cph_model model) {
    return round(cph_model_charge_strength(&model)) <= CPH_LINEAR_RESPONSE_LIMIT;
}

/* theory.c */
void check_theory_states(harness *h);
void check_nonlinear_states(harness *h);
void check_theory_binodal(harness *h);
void check_theory_critical(harness *h);

/* simulation.c */
void check_hard_spheres(harness *h);
void check_lammps(harness *h);
void check_one_box(harness *h);
/* What one-box.tsv holds for a row's state: the reduced pressure less its contact term. */
cph_estimate pressure_without_contact(harness *h, const table *t, size_t row);
void check_gibbs(harness *h);
void describe_state(char *out, size_t size, const cph_settings *settings);
void expect_gibbs_row(harness *h, const table *t, size_t row, const cph_run *run);
/* Equal pressures and chemical potentials in the two boxes. The cap is in n kT. */
void expect_equilibrium(harness *h, const cph_settings *runs, size_t count, double pressure_cap);

/* error_bars.c */
void check_error_bars(harness *h);

/* fixed_screening.c */
void check_fixed_screening(harness *h);

/* model_pressure.c */
void check_primitive_pressure(harness *h);
void check_free_volume(harness *h);

/* model_pairs.c */
void check_primitive_pairs(harness *h);
void check_bare_valence(harness *h);

/* explicit_ions.c */
typedef bool row_filter(const table *t, size_t row);
row_filter every_row;
/* A run like those of Linse's table. */
cph_settings explicit_run(const harness *h, double coupling, double eta);
/* The rows of Linse's tables or the user's, against the primitive model simulated at their states.
 */
void expect_explicit_pressures(harness *h, row_filter *uses);
void expect_explicit_pairs(harness *h);
void check_explicit_ions(harness *h);
void check_electrolyte(harness *h);

/* dialysis.c */
void check_reservoir(harness *h);
void check_activity(harness *h);
void check_dialysis(harness *h);

/* explicit_mixtures.c */
void check_explicit_mixtures(harness *h);
void check_theory_with_mixtures(harness *h);

/* tiny_titration.c */
void check_tiny_titration(harness *h);

/* titration_errors.c */
void check_titration_errors(harness *h);

/* theory_against_ions.c */
void check_theory_against_ions(harness *h);
void check_divalent_demixing(harness *h);

/* charging.c */
void check_charging(harness *h);

/* cell.c */
void check_cell(harness *h);

/* routes.c */
/* The shells of a state in a table of g(r), from row `first`, against the integral equation. */
void expect_closure(harness *h, const table *t, size_t first, cph_settings settings);
void check_integral(harness *h);
void check_simulated(harness *h);

/* nonlinear.c */
void check_nonlinear_pressure(harness *h);
void check_nonlinear_pairs(harness *h);
void check_nonlinear_solvers(harness *h);

/* real_ions.c */
void check_nonlinear_reservoir(harness *h);
void check_nonlinear_dialysis(harness *h);

/* identities.c */
void check_identities(harness *h);

/* classical.c */
void check_classical_limits(harness *h);

/* experiment.c */
void check_measured_activity(harness *h);
void check_measured_silica(harness *h);

/* open_boxes.c */
void check_open_boxes(harness *h);

/* dilute.c */
void check_dilute_limit(harness *h);
void check_empty_box_bias(harness *h);

/* phases.c */
void check_theory_against_simulation(harness *h);
void check_phase_diagrams(harness *h);
void check_finite_size(harness *h);

/* stability.c */
void check_stabilization(harness *h);
void check_stiffness(harness *h);

/* crystals.c */
void check_einstein(harness *h);
void check_crystal_theory(harness *h);
void check_melting(harness *h);
void check_solvents(harness *h);
void check_melting_line(harness *h);

/* freezing.c */
void check_freezing(harness *h);
void check_half_crystal(harness *h);
void check_diagrams(harness *h);

#endif
