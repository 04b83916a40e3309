bin_PROGRAMS += validation/cophase-validate

validation_cophase_validate_SOURCES = \
	validation/balance.c validation/checks/cell.c validation/checks/charging.c \
	validation/checks/checks.h validation/checks/crystals.c validation/checks/dialysis.c \
	validation/checks/dilute.c validation/checks/error_bars.c validation/checks/explicit_ions.c \
	validation/checks/fixed_screening.c validation/checks/freezing.c \
	validation/checks/model_pairs.c validation/checks/model_pressure.c \
	validation/checks/nonlinear.c validation/checks/phases.c validation/checks/real_ions.c \
	validation/checks/classical.c validation/checks/experiment.c validation/checks/identities.c \
	validation/checks/open_boxes.c validation/real_samples.c validation/real_samples.h \
	validation/checks/routes.c \
	validation/checks/explicit_mixtures.c validation/checks/tiny_titration.c \
	validation/checks/theory_against_ions.c validation/checks/titration_errors.c \
	validation/explicit_runs.c validation/explicit_runs.h \
	validation/checks/simulation.c validation/checks/solvents.c validation/checks/stability.c \
	validation/checks/table.c validation/checks/theory.c validation/claims.c validation/crystal.c validation/expect.c \
	validation/figures/beyond_paper.c validation/figures/data.c validation/figures/figures.h \
	validation/figures/gibbs_run.c validation/figures/instability.c validation/figures/phases.c \
	validation/figures/salt_free.c validation/figures/table.c validation/harmonic.c \
	validation/harness.h validation/main.c validation/references.c validation/report.c \
	validation/simulations.c validation/solvers.c validation/states.c validation/states.h
nodist_validation_cophase_validate_SOURCES = validation/embedded_files.c
validation_cophase_validate_LDADD = apps/libcommon.la $(solver_libraries)

figure_scripts = \
	validation/plots/dialysis.gp \
	validation/plots/boxes.gp validation/plots/freezing.gp validation/plots/model-error.gp \
	validation/plots/osmotic-pressure.gp validation/plots/pairs-against-primitive.gp \
	validation/plots/pressure-against-primitive.gp validation/plots/routes.gp \
	validation/plots/stiffness.gp validation/plots/threshold.gp \
	validation/plots/two-screenings.gp

reference_data = \
	data/published/activity.tsv \
	data/published/electrolyte-rasaiah.tsv \
	data/published/freezing.tsv \
	data/published/hard-spheres.tsv \
	data/published/ions.tsv \
	data/published/permittivity-heavy-water.tsv \
	data/published/permittivity-solvents.tsv \
	data/published/permittivity-water.tsv \
	data/other-programs/cell-polypbren.tsv \
	data/other-programs/lammps-yukawa.tsv \
	data/other-programs/linse-molsim-gr.tsv \
	data/other-programs/linse-molsim-pressure.tsv \
	data/other-programs/yukawa-crystals.tsv \
	data/second-implementation/dialyzed-states.tsv \
	data/second-implementation/gibbs.tsv \
	data/second-implementation/nonlinear-states.tsv \
	data/second-implementation/one-box.tsv \
	data/second-implementation/primitive-ions.tsv \
	data/second-implementation/primitive-reservoir.tsv \
	data/second-implementation/theory-binodal.tsv \
	data/second-implementation/theory-critical.tsv \
	data/second-implementation/theory-states.tsv

computed_data = \
	data/computed/dialysis-10-150.tsv \
	data/computed/primitive-gr.tsv data/computed/primitive-pressure.tsv \
	data/computed/real-ions.tsv \
	data/computed/surface-10-150.tsv data/computed/surface-50-500.tsv

referencedir = $(pkgdatadir)/reference
dist_reference_DATA = $(reference_data)
computeddir = $(pkgdatadir)/computed
dist_computed_DATA = $(computed_data)
EXTRA_DIST += data/README.md data/computed/crystal-states.tsv data/computed/crystals.tsv \
	data/computed/make-crystals data/computed/make-dialysis data/computed/make-primitive \
	data/computed/fluid-states.tsv data/computed/fluids.tsv data/computed/make-fluids \
	data/computed/make-real-ions data/computed/make-surfaces

EXTRA_PROGRAMS += data/computed/fit-crystals data/computed/fit-fluids
data_computed_fit_crystals_LDADD = apps/libcommon.la $(solver_libraries)
data_computed_fit_fluids_LDADD = apps/libcommon.la $(solver_libraries)
.PHONY: fit-crystals fit-fluids
fit-crystals: data/computed/fit-crystals$(EXEEXT)
	data/computed/fit-crystals$(EXEEXT) $(srcdir)/data/computed/crystals.tsv >fitted.new
	mv fitted.new $(srcdir)/libtheory/crystal/fitted.h
fit-fluids: data/computed/fit-fluids$(EXEEXT)
	data/computed/fit-fluids$(EXEEXT) $(srcdir)/data/computed/fluids.tsv >fitted.new
	mv fitted.new $(srcdir)/libtheory/fluid/integral/fitted.h

EXTRA_DIST += $(figure_scripts) validation/report.css
CLEANFILES += validation/embedded_files.c
validation/embedded_files.c: $(plot_scripts) $(figure_scripts) validation/report.css $(reference_data) $(computed_data) build-aux/embed
	$(AM_V_GEN)files='$(plot_scripts) $(figure_scripts) validation/report.css $(reference_data) $(computed_data)'; $(embed)
