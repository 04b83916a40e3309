#include "output/summary.h"
#include "output/rows.h"
#include "output/units.h"
#include "support/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SIDES = 8 };

/* The significant digits that give a mean to the second digit of its error. */
static int digits_for(double mean, double error) {
    const double down_to_error = floor(log10(fabs(mean))) - floor(log10(error));
    return (int)fmin(fmax(down_to_error + 2, 2), 12);
}

static void write_quantity(text *out, const value *v) {
    const double mean = number_at(v, "mean");
    const double error = number_at(v, "error");
    char cell[64] = "-";
    if (v && v->kind == NUMBER)
        snprintf(cell, sizeof cell, "%.9g", v->number);
    else if (error > 0)
        snprintf(cell, sizeof cell, "%.*g +- %.2g", digits_for(mean, error), mean, error);
    else if (!isnan(mean))
        snprintf(cell, sizeof cell, error == 0 ? "%.9g" : "%.6g +- ?", mean);
    text_add(out, " %-26s", cell);
}

static void end_line(text *out) {
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    text_add(out, "\n");
}

static bool is_side(const value *v) {
    return v->role == SIDE_ROLE && v->kind == OBJECT;
}

static bool is_shown(const value *v, const value *first_column) {
    if (!v->quantity || v->kind == NOTHING || v->column == COLUMN_NOWHERE)
        return false;
    const bool eta_underflows = !(mean_at(first_column, "eta") > 0);
    return strcmp(v->key, "log_eta") == 0 ? eta_underflows : v->quantity->place != DETAIL;
}

static const value *ion_named(const value *object, const char *name) {
    const value *const ions = value_at(object, "ions");
    const value *ion = ions ? ions->first : NULL;
    while (ion && strcmp(string_at(ion, "name"), name) != 0)
        ion = ion->next;
    return ion;
}

/* A line for this concentration of each ion. */
static void write_ions(text *out, const value *const *columns, size_t count, const char *key) {
    for (const value *ion = value_at(columns[count - 1], "ions")->first; ion; ion = ion->next) {
        const char *const name = string_at(ion, "name");
        if (value_at(ion, key)->kind == NOTHING)
            continue;
        text_add(out, "%s_%-*s", key, 17 - (int)strlen(key), name);
        for (size_t i = 0; i < count; i++)
            write_quantity(out, value_at(ion_named(columns[i], name), key));
        text_add(out, " %s", unit_of(CONCENTRATION, false));
        end_line(out);
    }
}

static void write_columns(text *out, const value *const *columns, size_t count, bool lab) {
    for (const value *v = columns[count - 1]->first; v; v = v->next) {
        if (v->role == IONS_ROLE && v->column != COLUMN_NOWHERE) {
            write_ions(out, columns, count, "held");
            write_ions(out, columns, count, "reservoir");
        }
        if (!is_shown(v, columns[0]))
            continue;
        text_add(out, "%-18s", v->key);
        for (size_t i = 0; i < count; i++)
            write_quantity(out, value_at(columns[i], v->key));
        text_add(out, " %s", unit_of(v->quantity->dimension, lab));
        end_line(out);
    }
}

void write_sides(text *out, const value *result, bool lab) {
    const bool boxes = number_at(result, "phases") == 1 && value_at(result, "run");
    const value *columns[MAX_SIDES];
    size_t count = 0;
    for (const value *v = result->first; v && count < MAX_SIDES; v = v->next)
        if (is_side(v))
            columns[count++] = v;
    if (count == 0)
        return;
    text_add(out, "%-18s", "");
    for (size_t i = 0; i < count; i++)
        text_add(out, " %-26s", boxes ? (i ? "box 2" : "box 1") : columns[i]->key);
    end_line(out);
    write_columns(out, columns, count, lab);
}

static bool is_in_question(const value *finding) {
    return number_at(finding, "ok") == 0;
}

static void write_verdict(text *out, const value *verdict) {
    text_add(out, "\nverdict\n");
    for (const value *v = verdict->first; v; v = v->next)
        text_add(out, "  %-5s %s\n",
                 is_in_question(v)         ? "CHECK"
                 : number_at(v, "ok") == 1 ? "ok"
                                           : "-",
                 string_at(v, "message"));
}

void write_derived(text *out, const value *result, const char *lead) {
    const char *separator = NULL;
    for (const value *v = value_at(result, "input")->first; v; v = v->next) {
        if (v->role != DERIVED_ROLE)
            continue;
        text_add(out, "%s%s %.6g%s", separator ? separator : lead, v->key, v->number,
                 strcmp(v->key, "valence") == 0 ? "" : " nm");
        separator = ", ";
    }
    text_add(out, "%s", separator ? "\n" : "");
}

static void write_model(text *out, const value *result) {
    const char *const theory = string_at(value_at(result, "input"), "theory");
    text_add(out, "%-18s %s", "model", string_at(result, "model"));
    if (*theory)
        text_add(out, ", by the %s theory", theory);
    text_add(out, "\n");
}

void write_heading(text *out, const value *result) {
    text_add(out, "# cophase %s %s:", string_at(result, "version"), string_at(result, "command"));
    for (const value *v = value_at(result, "input")->first; v; v = v->next) {
        const exact_text digits = exactly(v->number);
        const char *const typed = v->string ? v->string : digits.digits;
        const char *const quote = strpbrk(typed, " [(") && v->kind == STRING ? "'" : "";
        if (v->role == PLAIN_ROLE || v->role == SIGNED_ROLE)
            text_add(out, " --%s %s%s%s%s", v->key,
                     v->role == SIGNED_ROLE && v->number > 0 ? "+" : "", quote, typed, quote);
    }
    text_add(out, "\n");
    write_derived(out, result, "# that is ");
}

static void write_curve(text *out, const value *result, const value *curve) {
    write_heading(out, result);
    write_units(out, units_in(result).lab);
    for (const value *v = result->first; v; v = v->next)
        if (v->kind == NUMBER && v->column != COLUMN_NOWHERE)
            text_add(out, "# %s %.9g\n", v->key, v->number);
        else if (is_side(v))
            text_add(out, "# %s critical point: eta %.6g, salt %.6g, fugacity %.6g\n", v->key,
                     mean_at(v, "eta"), mean_at(v, "salt"), mean_at(v, "fugacity"));
    if (*string_at(result, "overall_stability"))
        text_add(out, "# overall_stability %s\n", string_at(result, "overall_stability"));
    write_rows(out, result, curve, DEFINED_COLUMNS);
}

void write_for_people(text *out, const value *result, bool with_profile) {
    const value *const curve = curve_in(result, with_profile);
    const value *const upper = value_at(result, "upper");
    if (curve && curve->first) {
        write_curve(out, result, curve);
        return;
    }
    write_derived(out, result, "for ");
    if (value_at(result, "phases"))
        text_add(out, "%s\n", number_at(result, "phases") == 2 ? "two phases" : "one phase");
    else if (upper && upper->kind == NOTHING)
        text_add(out, "one phase: there is no critical point\n");
    else if (value_at(result, "phase") && strcmp(string_at(result, "phase"), "fluid") != 0)
        text_add(out, "%s crystal\n", string_at(result, "phase"));
    write_sides(out, result, units_in(result).lab);
    write_columns(out, &result, 1, units_in(result).lab);
    if (*string_at(result, "overall_stability"))
        text_add(out, "%-18s %s\n", "overall_stability", string_at(result, "overall_stability"));
    write_model(out, result);
    if (value_at(result, "verdict"))
        write_verdict(out, value_at(result, "verdict"));
}
