bin_PROGRAMS += apps/cophase
noinst_LTLIBRARIES += apps/libcommon.la apps/libcli.la

apps_libcommon_la_SOURCES = \
	apps/options/axis.c apps/options/axis.h \
	apps/options/help.c apps/options/help.h \
	apps/options/laboratory.c apps/options/laboratory.h \
	apps/options/observations.c apps/options/observations.h \
	apps/options/option_sources.c \
	apps/options/options.c apps/options/options.h \
	apps/options/problem.c apps/options/problem.h \
	apps/options/real_model.c apps/options/real_model.h \
	apps/options/request.c apps/options/request.h \
	apps/options/resolve.c apps/options/resolve.h \
	apps/options/sample_options.c apps/options/sample_options.h \
	apps/options/start_file.c apps/options/start_file.h \
	apps/options/vocabulary.c apps/options/vocabulary.h \
	apps/options/wave_numbers.c apps/options/wave_numbers.h \
	apps/output/axis_labels.c apps/output/axis_labels.h \
	apps/output/column_plot.c apps/output/column_plot.h \
	apps/output/diagram_frame.c apps/output/diagram_frame.h \
	apps/output/diagram_plot.c apps/output/diagram_plot.h \
	apps/output/ions.c apps/output/ions.h \
	apps/output/json.c \
	apps/output/phase_plot.c apps/output/phase_plot.h \
	apps/output/sample_title.c apps/output/sample_title.h \
	apps/output/prediction.c apps/output/prediction.h \
	apps/output/quantities.c apps/output/quantities.h \
	apps/output/result.c apps/output/result.h \
	apps/output/rows.c apps/output/rows.h \
	apps/output/run_plot.c apps/output/run_plot.h \
	apps/output/run_text.c apps/output/run_text.h \
	apps/output/sheet.c apps/output/sheet.h \
	apps/output/size.c apps/output/size.h \
	apps/output/summary.c apps/output/summary.h \
	apps/output/units.c apps/output/units.h \
	apps/output/value.c apps/output/value.h \
	apps/output/variations.c apps/output/variations.h \
	apps/output/warnings.c apps/output/warnings.h \
	apps/support/cells.c apps/support/cells.h \
	apps/support/chemistry.c apps/support/chemistry.h \
	apps/support/embedded.c apps/support/embedded.h \
	apps/support/files.c apps/support/files.h \
	apps/support/fonts.c apps/support/fonts.h \
	apps/support/gnuplot.c apps/support/gnuplot.h \
	apps/support/line_stream.c apps/support/line_stream.h \
	apps/support/lines.c apps/support/lines.h \
	apps/support/log_axis.c apps/support/log_axis.h \
	apps/support/number.c apps/support/number.h \
	apps/support/outcome.h \
	apps/support/program.c apps/support/program.h \
	apps/support/progress.c apps/support/progress.h \
	apps/support/scattering/block.c apps/support/scattering/block.h \
	apps/support/scattering/cansas.h \
	apps/support/scattering/columns.c apps/support/scattering/columns.h \
	apps/support/scattering/curve.c apps/support/scattering/curve.h \
	apps/support/scattering/extent.c apps/support/scattering/extent.h \
	apps/support/scattering/file.c apps/support/scattering/file.h \
	apps/support/scattering/heading.c apps/support/scattering/heading.h \
	apps/support/scattering/label.c apps/support/scattering/label.h \
	apps/support/scattering/labels.c apps/support/scattering/labels.h \
	apps/support/scattering/row.c apps/support/scattering/row.h \
	apps/support/scattering/stated_unit.c apps/support/scattering/stated_unit.h \
	apps/support/scattering/text_curve.c apps/support/scattering/text_curve.h \
	apps/support/scattering/unit.c apps/support/scattering/unit.h \
	apps/support/surface_table.c apps/support/surface_table.h \
	apps/support/table.c apps/support/table.h \
	apps/support/text.c apps/support/text.h \
	apps/support/xyz.c apps/support/xyz.h \
	apps/support/xyz_header.c apps/support/xyz_header.h \
	apps/support/xyz_pairs.c apps/support/xyz_pairs.h

if HAVE_EXPAT
apps_libcommon_la_SOURCES += apps/support/scattering/cansas.c
else
apps_libcommon_la_SOURCES += apps/support/scattering/cansas_absent.c
endif
apps_libcommon_la_LIBADD = $(EXPAT_LIBS)

apps_libcli_la_SOURCES = \
	apps/commands/binodal.c \
	apps/commands/cell.c \
	apps/commands/commands.h \
	apps/commands/critical.c \
	apps/commands/diagram.c \
	apps/commands/einstein.c \
	apps/commands/eos.c \
	apps/commands/flash.c \
	apps/commands/gemc.c \
	apps/commands/nvt.c \
	apps/commands/plot.c \
	apps/commands/predict.c \
	apps/commands/primitive.c \
	apps/commands/resume.c \
	apps/commands/shared/boundary.c \
	apps/commands/shared/comparison.c apps/commands/shared/comparison.h \
	apps/commands/shared/simulation.c apps/commands/shared/simulation.h \
	apps/commands/shared/solver.c apps/commands/shared/solver.h \
	apps/commands/shared/surface.c apps/commands/shared/surface.h \
	apps/commands/shared/theory.c apps/commands/shared/theory.h \
	apps/commands/spinodal.c \
	apps/commands/state.c \
	apps/commands/structure.c \
	apps/commands/sweep.c \
	apps/commands/table.c \
	apps/commands/threshold.c \
	apps/commands/transitions.c \
	apps/jobs/restore.c apps/jobs/restore.h \
	apps/jobs/run_files.c apps/jobs/run_files.h \
	apps/jobs/run_folder.c apps/jobs/run_folder.h \
	apps/jobs/simulate.c apps/jobs/simulate.h \
	apps/jobs/stop.c apps/jobs/stop.h \
	apps/jobs/sweep/gather.c apps/jobs/sweep/gather.h \
	apps/jobs/sweep/plan.c apps/jobs/sweep/plan.h \
	apps/jobs/sweep/record.c apps/jobs/sweep/record.h \
	apps/jobs/sweep/report.c apps/jobs/sweep/report.h \
	apps/jobs/sweep/share.c apps/jobs/sweep/share.h \
	apps/jobs/sweep/spread.h \
	apps/jobs/sweep/spread_threads.c \
	apps/jobs/sweep/sweep.c apps/jobs/sweep/sweep.h \
	apps/jobs/sweep/task.c apps/jobs/sweep/task.h \
	apps/jobs/watch.c apps/jobs/watch.h

plot_scripts = \
	apps/plots/diagnostics.gp apps/plots/pair-distribution.gp apps/plots/phase-diagram.gp \
	apps/plots/columns.gp apps/plots/diagram.gp apps/plots/two-series.gp apps/plots/style.gp
EXTRA_DIST += $(plot_scripts)
CLEANFILES += apps/embedded_files.c
apps/embedded_files.c: $(plot_scripts) build-aux/embed
	$(AM_V_GEN)files='$(plot_scripts)'; $(embed)

nodist_apps_libcli_la_SOURCES = apps/embedded_files.c
apps_libcli_la_LIBADD = apps/libcommon.la

# All of cophase but its main(), for the tests too.
program_libraries = apps/libcli.la $(solver_libraries)

apps_cophase_SOURCES = apps/main.c
apps_cophase_LDADD = $(program_libraries)

if HAVE_MPI
bin_PROGRAMS += apps/cophase-mpi
# The linker takes spread_mpi.c, and so has no need of spread_threads.c in the library.
apps_cophase_mpi_SOURCES = apps/main.c apps/jobs/sweep/spread_mpi.c
apps_cophase_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
apps_cophase_mpi_LDADD = $(apps_cophase_LDADD) $(MPI_LIBS)
endif
