# The quick ones come first, which is the order in which `make faults` tries them.
unit_tests = \
	tests/test_screening tests/test_hard_spheres tests/test_statistics tests/test_input \
	tests/test_advice tests/test_arguments tests/test_sample tests/test_scattering_files \
	tests/test_kernels tests/test_box tests/test_ewald tests/test_cell tests/test_nonlinear \
	tests/test_nonlinear_boxes tests/test_chemistry \
	tests/test_checkpoints tests/test_many_columns tests/test_sample_runs \
	tests/test_stored_runs tests/test_dynamics \
	tests/test_phase_equilibria tests/test_extension tests/test_integral tests/test_thermodynamics \
	tests/test_crystal tests/test_laboratory tests/test_einstein tests/test_primitive tests/test_reservoir \
	tests/test_explicit_mixtures tests/test_explicit_titration \
	tests/test_exact_sampling tests/test_twins tests/test_run_control \
	tests/test_variational_bound tests/test_memory tests/test_monitor

command_tests = \
	tests/cli/bad-input.sh tests/cli/configure.sh tests/cli/crystals.sh \
	tests/cli/explicit-ions.sh tests/cli/formats.sh tests/cli/kills.sh tests/cli/laboratory.sh \
	tests/cli/explicit-mixtures.sh tests/cli/limits.sh \
	tests/cli/model.sh \
	tests/cli/manual.sh \
	tests/cli/mpi.sh tests/cli/nonlinear.sh tests/cli/paper-model.sh tests/cli/figures.sh tests/cli/plot.sh \
	tests/cli/real-ions.sh tests/cli/releases.sh tests/cli/resume.sh tests/cli/scattering.sh \
	tests/cli/ion-radius.sh tests/cli/progress.sh tests/cli/routes.sh \
	tests/cli/simulation.sh tests/cli/start-file.sh tests/cli/sweep.sh tests/cli/theory.sh \
	tests/cli/tables.sh tests/cli/warnings.sh tests/cli/xyz.sh

test_data = tests/formats tests/inputs tests/releases tests/scattering tests/starts

EXTRA_DIST += $(command_tests) $(test_data) tests/cli/common.sh tests/validate.sh tests/no-cunit.sh
AM_CPPFLAGS += -I$(srcdir)/tests $(CUNIT_CFLAGS)

TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = builddir='$(abs_builddir)' sourcedir='$(abs_srcdir)'; \
	CC='$(CC)'; CFLAGS='$(CFLAGS)'; LDFLAGS='$(LDFLAGS)'; export builddir sourcedir CC CFLAGS LDFLAGS;
AM_TESTS_FD_REDIRECT = 9>&2
# The longest starts first, so that the others can run beside it.
TESTS = tests/validate.sh

if HAVE_CUNIT
check_PROGRAMS = $(unit_tests)
check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = tests/support/oracle.c tests/support/oracle.h tests/support/suite.c \
	tests/support/suite.h tests/support/plain_moves.c tests/support/plain_moves.h \
	tests/support/real_ions.c tests/support/real_ions.h \
	tests/support/images.c tests/support/images.h tests/support/shooting.c \
	tests/support/shooting.h tests/support/suspensions.h
LDADD = tests/libsupport.la $(program_libraries) $(CUNIT_LIBS) $(CUNIT_RPATH)
TESTS += $(unit_tests)
else
TESTS += tests/no-cunit.sh
endif
TESTS += $(command_tests)

EXTRA_DIST += tests/install-check
installcheck-local:
	bindir='$(DESTDIR)$(bindir)' libdir='$(DESTDIR)$(libdir)' includedir='$(DESTDIR)$(includedir)' \
	examples='$(abs_srcdir)/examples' CC='$(CC)' CFLAGS='$(CFLAGS)' PKG_CONFIG='$(PKG_CONFIG)' \
	dependencies='$(OPENMP_CFLAGS) $(GSL_LIBS) $(NLOPT_LIBS) $(LIBS)' $(SHELL) $(srcdir)/tests/install-check

# make faults ONLY=word plants only the faults with that word in their name.
EXTRA_DIST += tests/faults/list tests/faults/run
.PHONY: faults list-tests
faults:
	scratch=$$(mktemp -d) && $(MAKE) -s distdir distdir="$$scratch/copy" && \
	MAKEFLAGS= $(SHELL) $(srcdir)/tests/faults/run "$$scratch/copy" '$(ONLY)'; \
	status=$$?; rm -rf "$$scratch"; exit $$status
list-tests:
	@echo $(TESTS)

EXTRA_DIST += tests/predict-spread tests/fuzz/run tests/fuzz/fuzz.h
EXTRA_PROGRAMS += tests/fuzz/fuzz_input tests/fuzz/fuzz_table tests/fuzz/fuzz_checkpoint
tests_fuzz_fuzz_input_LDADD = $(program_libraries)
tests_fuzz_fuzz_input_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_table_LDADD = $(program_libraries)
tests_fuzz_fuzz_table_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_checkpoint_LDADD = $(program_libraries)
tests_fuzz_fuzz_checkpoint_LDFLAGS = -fsanitize=fuzzer
EXTRA_PROGRAMS += tests/fuzz/fuzz_xyz
tests_fuzz_fuzz_xyz_LDADD = $(program_libraries)
tests_fuzz_fuzz_xyz_LDFLAGS = -fsanitize=fuzzer
EXTRA_PROGRAMS += tests/fuzz/fuzz_scattering
tests_fuzz_fuzz_scattering_LDADD = $(program_libraries)
tests_fuzz_fuzz_scattering_LDFLAGS = -fsanitize=fuzzer
EXTRA_PROGRAMS += tests/fuzz/fuzz_chemistry
tests_fuzz_fuzz_chemistry_LDADD = $(program_libraries)
tests_fuzz_fuzz_chemistry_LDFLAGS = -fsanitize=fuzzer
