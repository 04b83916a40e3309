bin_PROGRAMS += apps/cophase
noinst_LTLIBRARIES += apps/libcommon.la apps/libcli.la

apps_libcommon_la_SOURCES = \
	apps/support/embedded.c apps/support/embedded.h apps/support/files.c apps/support/files.h \
	apps/support/gnuplot.c apps/support/gnuplot.h apps/support/lines.c apps/support/lines.h \
	apps/support/number.c apps/support/number.h apps/support/progress.c apps/support/progress.h \
	apps/support/surface_table.c apps/support/surface_table.h apps/support/table.c \
	apps/support/table.h apps/support/text.c apps/support/text.h apps/options/option_sources.c \
	apps/options/options.c apps/options/options.h apps/output/phase_plot.c \
	apps/output/phase_plot.h apps/output/run_text.c apps/output/run_text.h apps/output/value.c \
	apps/output/value.h

apps_libcli_la_SOURCES = \
	apps/cli/axis.c apps/cli/cell.c apps/cli/commands.h apps/cli/plot.c apps/cli/print.c \
	apps/cli/request.c apps/cli/request.h apps/cli/result.c apps/cli/run_folder.c \
	apps/cli/run_folder.h apps/cli/simulate.c apps/cli/surface.c apps/cli/theory.c \
	apps/cli/vocabulary.c apps/cli/warnings.c apps/cli/sweep/gather.c apps/cli/sweep/plan.c \
	apps/cli/sweep/sweep.c apps/cli/sweep/sweep.h apps/cli/sweep/task.c

plot_scripts = \
	apps/plots/diagnostics.gp apps/plots/pair-distribution.gp apps/plots/phase-diagram.gp \
	apps/plots/primitive-diagnostics.gp apps/plots/style.gp
EXTRA_DIST += $(plot_scripts)
CLEANFILES += apps/embedded_files.c
apps/embedded_files.c: $(plot_scripts) build-aux/embed
	$(AM_V_GEN)files='$(plot_scripts)'; $(embed)

apps_cophase_SOURCES = apps/cli/main.c apps/cli/sweep/spread_threads.c
nodist_apps_cophase_SOURCES = apps/embedded_files.c
apps_cophase_LDADD = apps/libcli.la apps/libcommon.la $(solver_libraries)

if HAVE_MPI
bin_PROGRAMS += apps/cophase-mpi
apps_cophase_mpi_SOURCES = apps/cli/main.c apps/cli/sweep/spread_mpi.c
nodist_apps_cophase_mpi_SOURCES = apps/embedded_files.c
apps_cophase_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
apps_cophase_mpi_LDADD = $(apps_cophase_LDADD) $(MPI_LIBS)
endif
