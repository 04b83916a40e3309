#include "output/axis_labels.h"

#include "base/reduced.h"
#include "support/text.h"

#include <string.h>

typedef struct {
    const char *typed, *shown;
} wording;

/* Any other column is called by its own words. */
static const wording COLUMNS[] = {
    {"eta", "volume fraction η"},
    {"log_eta", "ln η"},
    {"boundary_eta", "η at the phase boundary"},
    {"boundary_salt", "salt at the phase boundary"},
    {"kappa_a", "screening constant κa"},
    {"diameter_ratio", "reference diameter d/2a"},
    {"radius", "radius a"},
    {"valence", "valence Z"},
    {"charge", "charge of a macroion"},
    {"ph", "pH"},
    {"co2", "CO₂"},
    {"stern", "Stern capacitance"},
    {"bjerrum", "Bjerrum length"},
    {"zeta", "zeta potential"},
    {"r", "distance r"},
    {"k", "wave number k"},
    {"q", "wave number q"},
    {"g", "pair distribution g(r)"},
    {"structure_factor", "structure factor S"},
    {"peak_k", "wave number at the peak of S"},
    {"peak_structure_factor", "peak of the structure factor"},
    {"salt", "salt in the suspension"},
    {"reservoir", "salt in the reservoir"},
    {"fugacity", "fugacity of the salt"},
    {"osmotic_pressure", "osmotic pressure Π"},
    {"f_excess", "excess free energy"},
    {"lindemann_ratio", "Lindemann ratio"},
    {"mu_macroion", "macroion chemical potential"},
    {"mu_macroion_bulk", "bulk macroion chemical potential"},
    {"mu_macroion_paper", "macroion chemical potential, as in the paper"},
    {"mu_macroion_dilute", "macroion chemical potential, dilute"},
    {"mu_salt", "salt chemical potential"},
};

/* What can follow the name of a quantity. */
static const char *const SIDES[] = {"_vapor", "_liquid", "_dilute",  "_middle", "_dense",
                                    "_upper", "_lower",  "_uniform", "_error"};

static const wording UNIT_SYMBOLS[] = {{"uM", "μM"},    {"a^3", "a³"},    {"kT/a^3", "kT/a³"},
                                       {"nm^3", "nm³"}, {"C/m2", "C/m²"}, {"F/m2", "F/m²"}};

static bool begins_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}

/* The entry for the column itself, or else for the quantity of which it is one side; or NULL. */
static const wording *entry_for(const char *column) {
    for (const wording *w = COLUMNS; w < COLUMNS + CPH_COUNT(COLUMNS); w++)
        if (strcmp(column, w->typed) == 0)
            return w;
    for (const wording *w = COLUMNS; w < COLUMNS + CPH_COUNT(COLUMNS); w++)
        for (size_t s = 0; s < CPH_COUNT(SIDES); s++)
            if (begins_with(column, w->typed) && begins_with(column + strlen(w->typed), SIDES[s]))
                return w;
    return NULL;
}

char *axis_label(const char *column, const char *unit) {
    const wording *const entry = entry_for(column);
    const char *const rest = column + (entry ? strlen(entry->typed) : 0);
    text label = {0};
    text_add(&label, "%s%s", entry ? entry->shown : "", entry && *rest ? "," : "");
    for (const char *at = rest; *at; at++)
        text_append(&label, *at == '_' ? " " : at, 1);
    for (size_t i = 0; i < CPH_COUNT(UNIT_SYMBOLS); i++)
        if (strcmp(unit, UNIT_SYMBOLS[i].typed) == 0)
            unit = UNIT_SYMBOLS[i].shown;
    char *const whole = formatted(*unit ? "%s (%s)" : "%s%s", text_string(&label), unit);
    text_free(&label);
    return whole;
}
