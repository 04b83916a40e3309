lib_LTLIBRARIES += libsim/libcophase-sim.la
noinst_LTLIBRARIES += libsim/libsim.la
pkginclude_HEADERS += libsim/cophase/sim.h
pkgconfig_DATA += libsim/cophase-sim.pc

libsim_libsim_la_SOURCES = \
	libsim/advice/run_warnings.c libsim/advice/split.c libsim/run/renormalized.c \
	libsim/base/archive.c libsim/base/archive.h libsim/base/entries.c libsim/base/entries.h \
	libsim/base/random.c libsim/base/random.h libsim/base/step.h libsim/box/box.c libsim/box/box.h \
	libsim/box/contact.h libsim/box/dynamics.c libsim/box/dynamics.h libsim/box/grid.c \
	libsim/box/grid.h libsim/box/pair_sum.c libsim/box/splitting.c libsim/box/splitting.h \
	libsim/box/start.c libsim/box/team.c libsim/box/team.h libsim/kernel/coulomb.h \
	libsim/kernel/coulomb_loops.h libsim/kernel/dispatch.c libsim/kernel/force.h \
	libsim/kernel/force_loops.h libsim/kernel/kernel.h libsim/kernel/plain_coulomb.c \
	libsim/kernel/plain_force.c libsim/kernel/portable.c libsim/kernel/space.h \
	libsim/kernel/vector.h libsim/kernel/yukawa_loops.h libsim/measure/blocks.c \
	libsim/measure/blocks.h libsim/measure/control.c libsim/measure/control.h \
	libsim/measure/measurement.c libsim/measure/measurement.h libsim/measure/structure.c \
	libsim/measure/structure.h libsim/run/checkpoint.c libsim/run/cycle.c \
	libsim/run/results.c libsim/run/run.c libsim/run/run.h libsim/run/salt_source.c libsim/run/salt_source.h \
	libsim/run/schedule.c \
	libsim/run/settings.c libsim/run/settings_fields.c libsim/run/stored_replica.c \
	libsim/run/stored_replica.h libsim/run/stored_sample.c libsim/samplers/einstein/crystal.c \
	libsim/samplers/einstein/crystal.h libsim/samplers/einstein/einstein.h \
	libsim/samplers/einstein/ions.c \
	libsim/samplers/einstein/path.c libsim/samplers/einstein/path.h \
	libsim/samplers/einstein/potential.c libsim/samplers/einstein/potential.h \
	libsim/samplers/einstein/results.c libsim/samplers/einstein/sampler.c \
	libsim/samplers/einstein/sites.c libsim/samplers/einstein/sites.h \
	libsim/samplers/einstein/stored_crystal.c libsim/samplers/findings.c \
	libsim/samplers/findings.h libsim/samplers/implicit_ions.c libsim/samplers/implicit_ions.h \
	libsim/samplers/kinds.c libsim/samplers/primitive/clouds.c \
	libsim/samplers/primitive/activities.c libsim/samplers/primitive/activities.h \
	libsim/samplers/primitive/estimates.c libsim/samplers/primitive/exchange.c \
	libsim/samplers/primitive/exchange.h libsim/samplers/primitive/limits.c \
	libsim/samplers/primitive/reactions.c libsim/samplers/primitive/stored_mixture.c \
	libsim/samplers/primitive/clouds.h libsim/samplers/primitive/composition.c \
	libsim/samplers/primitive/composition.h libsim/samplers/primitive/contact.c \
	libsim/samplers/primitive/displace.c libsim/samplers/primitive/ewald.c \
	libsim/samplers/primitive/ewald.h libsim/samplers/primitive/flow.c \
	libsim/samplers/primitive/jump.c libsim/samplers/primitive/measure.c \
	libsim/samplers/primitive/mixture.c libsim/samplers/primitive/mixture.h \
	libsim/samplers/primitive/moves.h libsim/samplers/primitive/pressure.c \
	libsim/samplers/primitive/pressure.h libsim/samplers/primitive/primitive.h \
	libsim/samplers/primitive/reservoir.c libsim/samplers/primitive/reservoir.h \
	libsim/samplers/primitive/salt.c libsim/samplers/primitive/salt.h \
	libsim/samplers/primitive/sampler.c libsim/samplers/primitive/shepard.h \
	libsim/samplers/primitive/start.c libsim/samplers/primitive/start.h \
	libsim/samplers/primitive/verdict.c libsim/samplers/replica.c libsim/samplers/replica.h \
	libsim/samplers/salt_by_theory.c libsim/samplers/salt_by_theory.h \
	libsim/samplers/sampler.c libsim/samplers/sampler.h libsim/samplers/suspension/box_findings.c \
	libsim/samplers/suspension/displace.c libsim/samplers/suspension/exchange.c \
	libsim/samplers/suspension/gibbs.c libsim/samplers/suspension/gibbs.h \
	libsim/samplers/suspension/gibbs_results.c libsim/samplers/suspension/hypervirials.c \
	libsim/samplers/suspension/hypervirials.h libsim/samplers/suspension/moves.h \
	libsim/samplers/suspension/nvt.c libsim/samplers/suspension/suspension.c \
	libsim/samplers/suspension/suspension.h libsim/samplers/suspension/thermodynamics.c \
	libsim/samplers/suspension/thermodynamics.h libsim/samplers/suspension/trajectory.c
libsim_libsim_la_LIBADD = $(GSL_LIBS)

if HAVE_AVX2
noinst_LTLIBRARIES += libsim/libavx2.la
libsim_libavx2_la_SOURCES = libsim/kernel/avx2.c
libsim_libavx2_la_CFLAGS = $(AM_CFLAGS) -mavx2 -mfma -mpopcnt
libsim_libsim_la_LIBADD += libsim/libavx2.la
endif

libsim_libcophase_sim_la_SOURCES =
libsim_libcophase_sim_la_LIBADD = libsim/libsim.la libtheory/libshared.la \
	libtheory/libcophase-theory.la
libsim_libcophase_sim_la_LDFLAGS = $(AM_LDFLAGS) $(library_version)
EXTRA_libsim_libcophase_sim_la_DEPENDENCIES = folders.stamp
