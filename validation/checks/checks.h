#ifndef CHECKS_H
#define CHECKS_H

#include "states.h"

#define STATISTICAL "4 standard errors of the difference"
/* How far the integral equation's g(r) may be from that of one box, over the height of the first
 * peak, which it overshoots by about 1 %. The check `integral` holds it to this in every shell. */
#define CLOSURE_ERROR 0.02
#define PAIRS_STATISTICAL STATISTICAL ", and 0.005 for shells in which a handful of pairs was seen"
#define BOTH_BOXES "4 times the sum of the two errors, which may be anticorrelated"

/* theory.c */
void check_theory_states(harness *h);
void check_theory_binodal(harness *h);
void check_theory_critical(harness *h);

/* simulation.c */
void check_hard_spheres(harness *h);
void check_lammps(harness *h);
void check_one_box(harness *h);
void check_gibbs(harness *h);
void check_error_bars(harness *h);
void describe_state(char *out, size_t size, const cph_settings *settings);
void expect_gibbs_row(harness *h, const table *t, size_t row, const cph_run *run);
void expect_equilibrium(harness *h, const cph_run *run, const char *state);

/* fixed_screening.c */
void check_fixed_screening(harness *h);

/* primitive.c */
void check_primitive_pressure(harness *h);
void check_primitive_pairs(harness *h);
void check_free_volume(harness *h);
void check_bare_valence(harness *h);

/* explicit_ions.c */
/* One row of a table, against a simulation of the primitive model at its state. */
void expect_explicit_state(harness *h, const table *t, size_t row);
void expect_explicit_pairs(harness *h, const table *t, size_t row);
void check_explicit_ions(harness *h);
void check_electrolyte(harness *h);
void check_cell(harness *h);

/* routes.c */
void check_integral(harness *h);
void check_simulated(harness *h);

/* dilute.c */
void check_dilute_limit(harness *h);
void check_empty_box_bias(harness *h);

/* phases.c */
void check_theory_against_simulation(harness *h);
void check_phase_diagrams(harness *h);
void check_finite_size(harness *h);
void check_stabilization(harness *h);
void check_freezing(harness *h);

#endif
