shared_sources += \
	libtheory/screening/fixed.c \
	libtheory/screening/ideal_ions.h \
	libtheory/screening/ideal_salt.c \
	libtheory/screening/ideal_salt.h \
	libtheory/screening/linear.c \
	libtheory/screening/nonlinear/closed_box.c \
	libtheory/screening/nonlinear/closed_share.c \
	libtheory/screening/nonlinear/closed_share.h \
	libtheory/screening/nonlinear/closing.c \
	libtheory/screening/nonlinear/closing.h \
	libtheory/screening/nonlinear/cloud.c \
	libtheory/screening/nonlinear/cloud.h \
	libtheory/screening/nonlinear/correlation.h \
	libtheory/screening/nonlinear/dialysis.c \
	libtheory/screening/nonlinear/dialysis.h \
	libtheory/screening/nonlinear/elements.c \
	libtheory/screening/nonlinear/elements.h \
	libtheory/screening/nonlinear/equivalent.c \
	libtheory/screening/nonlinear/equivalent.h \
	libtheory/screening/nonlinear/guess.c \
	libtheory/screening/nonlinear/guess.h \
	libtheory/screening/nonlinear/held.c \
	libtheory/screening/nonlinear/nonlinear.c \
	libtheory/screening/nonlinear/nonlinear.h \
	libtheory/screening/nonlinear/open_box.c \
	libtheory/screening/nonlinear/pieces.c \
	libtheory/screening/nonlinear/pieces.h \
	libtheory/screening/nonlinear/point_ions.c \
	libtheory/screening/nonlinear/reservoir.c \
	libtheory/screening/nonlinear/reservoir.h \
	libtheory/screening/nonlinear/response.c \
	libtheory/screening/nonlinear/response.h \
	libtheory/screening/nonlinear/share.c \
	libtheory/screening/nonlinear/share.h \
	libtheory/screening/nonlinear/sized_ions.c \
	libtheory/screening/nonlinear/states.c \
	libtheory/screening/nonlinear/terms.c \
	libtheory/screening/nonlinear/terms.h \
	libtheory/screening/nonlinear/tiles.c \
	libtheory/screening/nonlinear/tiles.h \
	libtheory/screening/screening.c \
	libtheory/screening/screening.h \
	libtheory/screening/uniform.c \
	libtheory/screening/uniform.h

theory_sources += \
	libtheory/screening/cell.c \
	libtheory/screening/cell.h \
	libtheory/screening/cell_of_model.c \
	libtheory/screening/dilute.c \
	libtheory/screening/model.c \
	libtheory/screening/nonlinear/parts.c \
	libtheory/screening/renormalization.c \
	libtheory/screening/zeta.c
