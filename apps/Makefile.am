bin_PROGRAMS += apps/cophase
noinst_LTLIBRARIES += apps/libcommon.la apps/libcli.la

apps_libcommon_la_SOURCES = \
	apps/common/embedded.c apps/common/embedded.h apps/common/files.c apps/common/files.h \
	apps/common/gnuplot.c apps/common/gnuplot.h apps/common/lines.c apps/common/lines.h \
	apps/common/number.c apps/common/number.h apps/common/option_sources.c \
	apps/common/options.c apps/common/options.h apps/common/phase_plot.c \
	apps/common/phase_plot.h apps/common/progress.c apps/common/progress.h \
	apps/common/run_text.c apps/common/run_text.h apps/common/surface_table.c \
	apps/common/surface_table.h apps/common/table.c apps/common/table.h apps/common/text.c \
	apps/common/text.h apps/common/value.c apps/common/value.h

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
