lib_LTLIBRARIES += libtheory/libcophase-theory.la
noinst_LTLIBRARIES += libtheory/libshared.la libtheory/libtheory.la
pkginclude_HEADERS += libtheory/cophase/theory.h
pkgconfig_DATA += libtheory/cophase-theory.pc

# All that libsim may take from here: the screenings, and no free energy.
libtheory_libshared_la_SOURCES = \
	libtheory/base/error.c libtheory/base/error.h libtheory/base/lattice.c \
	libtheory/base/lattice.h libtheory/base/pair.h libtheory/base/reduced.h \
	libtheory/screening/fixed.c libtheory/screening/ideal_ions.h libtheory/screening/linear.c \
	libtheory/screening/nonlinear/cloud.c libtheory/screening/nonlinear/cloud.h \
	libtheory/screening/nonlinear/correlation.c libtheory/screening/nonlinear/correlation.h \
	libtheory/screening/nonlinear/elements.c libtheory/screening/nonlinear/elements.h \
	libtheory/screening/nonlinear/nonlinear.c libtheory/screening/nonlinear/reservoir.c \
	libtheory/screening/nonlinear/reservoir.h libtheory/screening/nonlinear/terms.c \
	libtheory/screening/nonlinear/terms.h libtheory/screening/nonlinear/tiles.c \
	libtheory/screening/nonlinear/tiles.h libtheory/screening/screening.c \
	libtheory/screening/screening.h
libtheory_libshared_la_LIBADD = $(GSL_LIBS)

libtheory_libtheory_la_SOURCES = \
	libtheory/base/free_energy.h libtheory/base/solve.c libtheory/base/solve.h \
	libtheory/crystal/crystal.c libtheory/crystal/crystal.h libtheory/crystal/fitted.h \
	libtheory/crystal/terms.c libtheory/crystal/terms.h libtheory/crystal/vibration.c \
	libtheory/crystal/vibration.h libtheory/fluid/fluid.h libtheory/fluid/hard_spheres.c \
	libtheory/fluid/hard_spheres.h libtheory/fluid/integral/anderson.c \
	libtheory/fluid/integral/anderson.h libtheory/fluid/integral/closure.c \
	libtheory/fluid/integral/closure.h libtheory/fluid/integral/lattice.c \
	libtheory/fluid/integral/fitted.h libtheory/fluid/integral/remainder.c \
	libtheory/fluid/integral/remainder.h libtheory/fluid/integral/stencil.c libtheory/fluid/integral/stencil.h \
	libtheory/fluid/radial.c libtheory/fluid/radial.h libtheory/fluid/surface/fit.c \
	libtheory/fluid/surface/surface.c libtheory/fluid/surface/surface.h \
	libtheory/fluid/variational.c libtheory/fluid/verlet_weis_structure.c \
	libtheory/laboratory/omissions.c libtheory/laboratory/solvents.c \
	libtheory/laboratory/units.c libtheory/phase/boundary.c libtheory/phase/critical.c \
	libtheory/phase/diagram.c libtheory/phase/envelope.c libtheory/phase/flash.c \
	libtheory/phase/isotherms.c libtheory/phase/isotherms.h libtheory/phase/metastability.c \
	libtheory/phase/nearest.c libtheory/phase/parts.c libtheory/phase/peak.c \
	libtheory/phase/phase.h libtheory/phase/rival.c libtheory/phase/softest.c \
	libtheory/phase/specimen.c libtheory/phase/specimen.h libtheory/phase/stability.c \
	libtheory/phase/state.c libtheory/phase/state.h libtheory/phase/stretches.c \
	libtheory/phase/surface_plan.c libtheory/phase/surface_runs.c libtheory/phase/tangent.c \
	libtheory/phase/theory.c libtheory/phase/theory.h libtheory/phase/thin_layers.c \
	libtheory/phase/threshold.c \
	libtheory/phase/transitions.c libtheory/screening/cell.c libtheory/screening/dilute.c \
	libtheory/screening/model.c libtheory/screening/nonlinear/parts.c \
	libtheory/screening/renormalization.c
libtheory_libtheory_la_LIBADD = $(GSL_LIBS) $(NLOPT_LIBS)

libtheory_libcophase_theory_la_SOURCES =
libtheory_libcophase_theory_la_LIBADD = libtheory/libtheory.la libtheory/libshared.la
libtheory_libcophase_theory_la_LDFLAGS = $(AM_LDFLAGS) $(library_version)
EXTRA_libtheory_libcophase_theory_la_DEPENDENCIES = folders.stamp
