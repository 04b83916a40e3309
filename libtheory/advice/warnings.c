#include "advice/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const NAMES[CPH_WARNING_KINDS] = {
    [CPH_WARN_CONDENSATION] = "condensation",
    [CPH_WARN_CORRELATED_IONS] = "correlated_ions",
    [CPH_WARN_CROWDED_IONS] = "crowded_ions",
    [CPH_WARN_STRONG_SALT] = "strong_salt",
    [CPH_WARN_CELL_PRESSURE] = "cell_pressure",
    [CPH_WARN_FREEZES] = "freezes",
    [CPH_WARN_CRYSTAL_GIVES_WAY] = "crystal_gives_way",
    [CPH_WARN_UNSTABLE] = "unstable",
    [CPH_WARN_METASTABLE] = "metastable",
    [CPH_WARN_REFERENCE_STRUCTURE] = "reference_structure",
    [CPH_WARN_SEVERAL_RANGES] = "several_ranges",
    [CPH_WARN_POINTS_LEFT_OUT] = "points_left_out",
    [CPH_WARN_NO_THRESHOLD] = "no_threshold",
    [CPH_WARN_POOR_FIT] = "poor_fit",
    [CPH_WARN_DEFAULT_MODEL] = "default_model",
    [CPH_WARN_PURER_THAN_WATER] = "purer_than_water",
    [CPH_WARN_BOUNDARY_IN_PURE_WATER] = "boundary_in_pure_water",
    [CPH_WARN_ESTIMATED_PERMITTIVITY] = "estimated_permittivity",
    [CPH_WARN_PH_OUT_OF_WATER] = "ph_out_of_water",
};

struct cph_advice {
    size_t count;
    cph_warning warning[CPH_WARNING_KINDS];
};

cph_status cph_advice_create(cph_advice **advice, cph_error *error) {
    *advice = calloc(1, sizeof **advice);
    return *advice ? CPH_OK : cph_out_of_memory(error);
}

void cph_advice_free(cph_advice *advice) {
    free(advice);
}

bool cph_advice_warning(const cph_advice *advice, size_t index, cph_warning *warning) {
    if (index >= advice->count)
        return false;
    *warning = advice->warning[index];
    return true;
}

bool cph_advice_has(const cph_advice *advice, const char *name) {
    for (size_t i = 0; i < advice->count; i++)
        if (strcmp(advice->warning[i].name, name) == 0)
            return true;
    return false;
}

bool cph_has_warned(const cph_advice *advice, cph_warning_kind kind) {
    return cph_advice_has(advice, NAMES[kind]);
}

void cph_warn(cph_advice *advice, cph_warning_kind kind, const char *format, ...) {
    if (cph_has_warned(advice, kind))
        return;
    cph_warning *const warning = &advice->warning[advice->count++];
    warning->name = NAMES[kind];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning->message, sizeof warning->message, format, arguments);
    va_end(arguments);
}

void cph_warn_unless_stable(cph_advice *advice, cph_phase_kind phase, cph_stability stability,
                            const char *subject) {
    if (stability != CPH_METASTABLE && stability != CPH_UNSTABLE)
        return;
    const bool at_once = stability == CPH_UNSTABLE;
    const cph_warning_kind kind = at_once ? CPH_WARN_UNSTABLE : CPH_WARN_METASTABLE;
    cph_warn(advice, kind,
             "%s %s: the suspension would %s into two phases, which 'cophase %s' gives", subject,
             NAMES[kind], at_once ? "split at once" : "in the end split",
             phase == CPH_FLUID ? "flash" : "transitions");
}
