shared_sources += \
	libtheory/sample/coupling.c \
	libtheory/sample/electrolyte.h \
	libtheory/sample/sample.h \
	libtheory/sample/shorthand.c \
	libtheory/sample/solution.c \
	libtheory/sample/solution.h \
	libtheory/sample/surface.c \
	libtheory/sample/surface.h

theory_sources += \
	libtheory/sample/formula.c \
	libtheory/sample/formula.h \
	libtheory/sample/model.c \
	libtheory/sample/sample.c \
	libtheory/sample/sample_ions.c \
	libtheory/sample/sample_surface.c \
	libtheory/sample/solvents.c \
	libtheory/sample/solvents.h \
	libtheory/sample/species.c \
	libtheory/sample/titration.c \
	libtheory/sample/units.c \
	libtheory/sample/units.h \
	libtheory/sample/water.c \
	libtheory/sample/water.h
