/* Results as summaries and tables. */
#include "cli/commands.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const SIDES[] = {"vapor", "liquid", "upper", "lower", "uniform", "critical"};

static bool is_among(const char *key, const char *const *keys, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(key, keys[i]) == 0)
            return true;
    return false;
}

static bool is_side(const value *v) {
    return v->kind == OBJECT && is_among(v->key, SIDES, CPH_COUNT(SIDES));
}

static bool is_quantity(const value *v) {
    return v->kind == NUMBER || value_at(v, "mean");
}

static const value *curve_of(const value *result) {
    static const char *const CURVES[] = {"states", "points", "structure"};
    for (size_t i = 0; i < CPH_COUNT(CURVES); i++)
        if (value_at(result, CURVES[i]))
            return value_at(result, CURVES[i]);
    return NULL;
}

static const char *unit_of(const char *key) {
    if (strcmp(key, "salt") == 0 || strcmp(key, "fugacity") == 0)
        return "uM";
    if (strstr(key, "pressure") && strcmp(key, "reduced_pressure") != 0)
        return "kT/a^3";
    if (strncmp(key, "mu_", 3) == 0 || strstr(key, "energy") || strcmp(key, "f_excess") == 0)
        return "kT";
    return strcmp(key, "volume") == 0 ? "a^3" : "";
}

/* Tables */

typedef struct {
    text header, cells;
    bool salt_free; /* a curve that starts with no salt has no mu_salt column */
} row;

static void add_cell(row *r, const char *key, const char *side, const char *suffix, double number) {
    const char *const tab = r->header.length ? "\t" : "";
    const exact_text digits = exactly(number);
    text_add(&r->header, "%s%s%s%s%s", tab, key, side ? "_" : "", side ? side : "", suffix);
    text_add(&r->cells, "%s%s", tab, isnan(number) ? "NA" : digits.digits);
}

static void add_cells(row *r, const value *object, const char *side) {
    for (const value *v = object->first; v; v = v->next) {
        if (is_side(v)) {
            add_cells(r, v, v->key);
        } else if (value_at(v, "mean")) {
            add_cell(r, v->key, side, "", number_at(v, "mean"));
            add_cell(r, v->key, side, "_error", number_at(v, "error"));
        } else if (!isnan(v->number) && !(r->salt_free && strcmp(v->key, "mu_salt") == 0)) {
            add_cell(r, v->key, side, "", v->number);
        }
    }
}

static void write_rows_of(text *out, const value *result, const value *curve) {
    const bool several = curve && curve->first;
    const bool salt_free = several && mean_at(value_at(curve->first, "vapor"), "salt") == 0;
    for (const value *v = several ? curve->first : result; v; v = v->next) {
        row r = {.salt_free = salt_free};
        add_cells(&r, v, NULL);
        if (!several || v == curve->first)
            text_add(out, "# %s\n", text_string(&r.header));
        text_add(out, "%s\n", text_string(&r.cells));
        text_free(&r.header);
        text_free(&r.cells);
    }
}

void write_rows(text *out, const value *result) {
    write_rows_of(out, result, curve_of(result));
}

/* Summaries */

/* The mean to the second digit of its error. */
static void write_quantity(text *out, const value *v) {
    const double mean = number_at(v, "mean");
    const double error = number_at(v, "error");
    char cell[64] = "-";
    if (v && v->kind == NUMBER)
        snprintf(cell, sizeof cell, "%.9g", v->number);
    else if (error > 0)
        snprintf(cell, sizeof cell, "%.*g +- %.2g",
                 (int)fmin(fmax(floor(log10(fabs(mean))) - floor(log10(error)) + 2, 2), 12), mean,
                 error);
    else if (!isnan(mean))
        snprintf(cell, sizeof cell, error == 0 ? "%.9g" : "%.6g +- ?", mean);
    text_add(out, " %-26s", cell);
}

static void end_line(text *out) {
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    text_add(out, "\n");
}

static bool is_detail(const value *v, const value *object) {
    static const char *const DETAILS[] = {"volume",
                                          "ideal_pressure",
                                          "volume_pressure",
                                          "virial_pressure",
                                          "contact_pressure",
                                          "tail_pressure",
                                          "screening_pressure",
                                          "mu_macroion_paper",
                                          "mu_macroion_dilute",
                                          "mu_salt_dilute"};
    if (strcmp(v->key, "log_eta") == 0)
        return mean_at(object, "eta") > 0;
    return is_among(v->key, DETAILS, CPH_COUNT(DETAILS));
}

static void write_columns(text *out, const value *const *columns, size_t count) {
    for (const value *v = columns[count - 1]->first; v; v = v->next) {
        if (!is_quantity(v) || is_detail(v, columns[0]))
            continue;
        text_add(out, "%-18s", v->key);
        for (size_t i = 0; i < count; i++)
            write_quantity(out, value_at(columns[i], v->key));
        text_add(out, " %s", unit_of(v->key));
        end_line(out);
    }
}

static void write_sides(text *out, const value *result) {
    const bool boxes = number_at(result, "phases") == 1 && value_at(result, "run");
    const value *columns[CPH_COUNT(SIDES)];
    size_t count = 0;
    for (const value *v = result->first; v; v = v->next)
        if (is_side(v))
            columns[count++] = v;
    if (count == 0)
        return;
    text_add(out, "%-18s", "");
    for (size_t i = 0; i < count; i++)
        text_add(out, " %-26s", boxes ? (i ? "box 2" : "box 1") : columns[i]->key);
    end_line(out);
    write_columns(out, columns, count);
}

static bool is_doubtful(const value *finding) {
    return number_at(finding, "ok") == 0;
}

static void write_verdict(text *out, const value *verdict) {
    text_add(out, "\nverdict\n");
    for (const value *v = verdict->first; v; v = v->next)
        text_add(out, "  %-5s %s\n",
                 is_doubtful(v)            ? "CHECK"
                 : number_at(v, "ok") == 1 ? "ok"
                                           : "-",
                 string_at(v, "message"));
}

static void write_curve(text *out, const value *result, const value *curve) {
    text_add(out, "# cophase %s %s:", string_at(result, "version"), string_at(result, "command"));
    for (const value *v = value_at(result, "input")->first; v; v = v->next) {
        const exact_text digits = exactly(v->number);
        text_add(out, " --%s %s", v->key, v->string ? v->string : digits.digits);
    }
    text_add(out,
             "\n# lengths in radii, concentrations in uM, pressures in kT/a^3, energies in kT\n");
    for (const value *v = result->first; v; v = v->next)
        if (v->kind == NUMBER)
            text_add(out, "# %s %.9g\n", v->key, v->number);
        else if (is_side(v))
            text_add(out, "# %s critical point: eta %.6g, salt %.6g, fugacity %.6g\n", v->key,
                     mean_at(v, "eta"), mean_at(v, "salt"), mean_at(v, "fugacity"));
    write_rows_of(out, result, curve);
}

void write_for_people(text *out, const value *result, bool with_profile) {
    const value *const profile = with_profile ? value_at(result, "profile") : NULL;
    const value *const curve = profile ? profile : curve_of(result);
    const value *const upper = value_at(result, "upper");
    if (curve && curve->first) {
        write_curve(out, result, curve);
        return;
    }
    if (value_at(result, "phases"))
        text_add(out, "%s\n", number_at(result, "phases") == 2 ? "two phases" : "one phase");
    else if (upper && upper->kind == NOTHING)
        text_add(out, "one phase: there is no critical point\n");
    write_sides(out, result);
    write_columns(out, &result, 1);
    if (value_at(result, "verdict"))
        write_verdict(out, value_at(result, "verdict"));
}

void print_warnings(const value *result, const char *context, bool include_verdict) {
    const value *const verdict = include_verdict ? value_at(result, "verdict") : NULL;
    for (const value *v = value_at(result, "warnings")->first; v; v = v->next)
        fprintf(stderr, "warning: %s%s\n", context, v->string);
    for (const value *v = verdict ? verdict->first : NULL; v; v = v->next)
        if (is_doubtful(v))
            fprintf(stderr, "warning: %s%s\n", context, string_at(v, "message"));
}
