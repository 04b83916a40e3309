/* The list of warnings in a cph_advice, to which both libraries add. */
#ifndef CPH_WARNINGS_H
#define CPH_WARNINGS_H

#include "base/error.h"

#include <cophase/advice.h>

typedef enum {
    CPH_WARN_CONDENSATION,
    CPH_WARN_CORRELATED_IONS,
    CPH_WARN_STRONG_SALT,
    CPH_WARN_CELL_PRESSURE,
    CPH_WARN_FREEZES,
    CPH_WARN_CRYSTAL_GIVES_WAY,
    CPH_WARN_UNSTABLE,
    CPH_WARN_METASTABLE,
    CPH_WARN_REFERENCE_STRUCTURE,
    CPH_WARN_SEVERAL_RANGES,
    CPH_WARN_POINTS_LEFT_OUT,
    CPH_WARN_NO_THRESHOLD,
    CPH_WARN_POOR_FIT,
    CPH_WARN_DEFAULT_MODEL,
    CPH_WARN_PURER_THAN_WATER,
    CPH_WARN_BOUNDARY_IN_PURE_WATER,
    CPH_WARN_ESTIMATED_PERMITTIVITY,
    CPH_WARN_PH_OUT_OF_WATER,
    CPH_WARN_CROWDED_IONS,
    CPH_WARNING_KINDS
} cph_warning_kind;

bool cph_has_warned(const cph_advice *advice, cph_warning_kind kind);
/* Does nothing if there is already one of this kind, so it never needs memory. */
__attribute__((format(printf, 3, 4))) void cph_warn(cph_advice *advice, cph_warning_kind kind,
                                                    const char *format, ...);
/* The subject begins the sentence, as "this state is" does. */
void cph_warn_unless_stable(cph_advice *advice, cph_phase_kind phase, cph_stability stability,
                            const char *subject);

/* That a theory has no answer is no reason to fail the result that the advice is about. */
static inline cph_status cph_forgive_failure(cph_status status) {
    return status == CPH_NO_MEMORY || status == CPH_CANCELLED ? status : CPH_OK;
}

#endif
