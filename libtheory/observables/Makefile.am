theory_sources += \
	libtheory/observables/ions.c \
	libtheory/observables/outlook.c \
	libtheory/observables/peak.c \
	libtheory/observables/renormalized.c \
	libtheory/observables/scales.c \
	libtheory/observables/structure.c \
	libtheory/observables/whole_specimen.c
