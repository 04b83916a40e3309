shared_sources += \
	libtheory/base/error.c \
	libtheory/base/error.h \
	libtheory/base/lattice.c \
	libtheory/base/lattice.h \
	libtheory/base/lattice_sum.c \
	libtheory/base/linear.c \
	libtheory/base/linear.h \
	libtheory/base/pair.h \
	libtheory/base/reduced.h \
	libtheory/base/solve.c \
	libtheory/base/solve.h \
	libtheory/base/wording.c \
	libtheory/base/wording.h

theory_sources += \
	libtheory/base/free_energy.h \
	libtheory/base/progress.c \
	libtheory/base/progress.h
