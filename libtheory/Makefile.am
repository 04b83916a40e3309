lib_LTLIBRARIES += libtheory/libcophase-theory.la
noinst_LTLIBRARIES += libtheory/libshared.la libtheory/libtheory.la
pkginclude_HEADERS += libtheory/cophase/theory.h
pkgconfig_DATA += libtheory/cophase-theory.pc

# All that libsim may take from here: the effective interactions, and no free energy.
libtheory_libshared_la_SOURCES = \
	libtheory/base/error.c libtheory/base/error.h libtheory/interactions.c \
	libtheory/interactions.h

libtheory_libtheory_la_SOURCES = \
	libtheory/cell.c libtheory/free_energy.h libtheory/hard_spheres.c libtheory/hard_spheres.h \
	libtheory/model.c libtheory/state.c libtheory/theory.c libtheory/theory.h \
	libtheory/variational.c libtheory/verlet_weis_structure.c libtheory/base/solve.c \
	libtheory/base/solve.h libtheory/integral/anderson.c libtheory/integral/anderson.h \
	libtheory/integral/closure.c libtheory/integral/closure.h libtheory/integral/lattice.c \
	libtheory/integral/radial.c libtheory/integral/radial.h libtheory/phase/boundary.c \
	libtheory/phase/critical.c libtheory/phase/flash.c libtheory/phase/phase.h \
	libtheory/phase/stability.c libtheory/phase/tangent.c libtheory/phase/threshold.c \
	libtheory/surface/fit.c libtheory/surface/plan.c libtheory/surface/surface.c \
	libtheory/surface/surface.h
libtheory_libtheory_la_LIBADD = $(GSL_LIBS) $(NLOPT_LIBS)

libtheory_libcophase_theory_la_SOURCES =
libtheory_libcophase_theory_la_LIBADD = libtheory/libtheory.la libtheory/libshared.la
libtheory_libcophase_theory_la_LDFLAGS = $(AM_LDFLAGS) $(library_version)
