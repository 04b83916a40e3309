#include "output/rows.h"
#include "output/quantities.h"
#include "support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const value *list_in(const value *result, value_role role) {
    const value *v = result->first;
    while (v && v->role != role)
        v = v->next;
    return v;
}

const value *curve_in(const value *result, bool with_profile) {
    const value *const profile = with_profile ? list_in(result, PROFILE_ROLE) : NULL;
    return profile ? profile : list_in(result, CURVE_ROLE);
}

typedef struct {
    sheet *sheet;
    column_choice choice;
    bool salt_free; /* a curve that starts with no salt has no mu_salt column */
} row_writer;

static void add_text(const row_writer *w, const char *key, const char *side, const char *suffix,
                     const char *cell) {
    char *const name = formatted("%s%s%s%s", key, side ? "_" : "", side ? side : "", suffix);
    sheet_set(w->sheet, name, cell);
    free(name);
}

static void add_cell(const row_writer *w, const char *key, const char *side, const char *suffix,
                     double number) {
    const exact_text digits = exactly(number);
    add_text(w, key, side, suffix, isnan(number) ? "NA" : digits.digits);
}

/* The names of the entries whose `key` has this truth, as "a+b". Returns whether there are any. */
static bool add_names(const row_writer *w, const char *column, const value *entries,
                      const char *key, bool truth) {
    text names = {0};
    for (const value *v = entries->first; v; v = v->next)
        if (number_at(v, key) == (truth ? 1 : 0))
            text_add(&names, "%s%s", names.length > 0 ? "+" : "", v->key);
    const bool any = names.length > 0;
    sheet_set(w->sheet, column, any ? names.bytes : "NA");
    text_free(&names);
    return any;
}

static void add_verdict(const row_writer *w, const value *verdict) {
    sheet_set(w->sheet, "verdict", "NA"); /* so that its column comes first */
    const bool doubtful = add_names(w, "doubts", verdict, "ok", false);
    sheet_set(w->sheet, "verdict", doubtful ? "doubtful" : "sound");
}

static void add_number(const row_writer *w, const char *key, const char *side, const value *v) {
    if (value_at(v, "mean")) {
        add_cell(w, key, side, "", number_at(v, "mean"));
        add_cell(w, key, side, "_error", number_at(v, "error"));
    } else if (v->quantity || !isnan(v->number)) {
        add_cell(w, key, side, "", v->number);
    }
}

static void add_ions(const row_writer *w, const value *ions, const char *side) {
    for (const value *ion = ions->first; ion; ion = ion->next) {
        for (const value *v = ion->first; v; v = v->next) {
            if (!v->quantity || v->quantity->place == DETAIL)
                continue;
            char *const key = formatted("%s_%s", v->key, string_at(ion, "name"));
            add_number(w, key, side, v);
            free(key);
        }
    }
}

static void add_cells(const row_writer *w, const value *object, const char *side) {
    for (const value *v = object->first; v; v = v->next) {
        const bool unwanted = v->kind == NOTHING ||
                              (w->salt_free && v->kind == NUMBER && strcmp(v->key, "mu_salt") == 0);
        if (v->column == COLUMN_NOWHERE || (unwanted && w->choice == DEFINED_COLUMNS))
            continue;
        w->sheet->placing_last =
            v->column == COLUMN_LAST ||
            (v->column == COLUMN_LAST_AMONG_DEFINED && w->choice == DEFINED_COLUMNS);
        if (v->role == SIDE_ROLE) {
            add_cells(w, v, v->key);
        } else if (v->role == LABEL_ROLE) {
            add_text(w, v->key, side, "", v->string ? v->string : "NA");
        } else if (strcmp(v->key, "verdict") == 0) {
            add_verdict(w, v);
        } else if (strcmp(v->key, "left_out") == 0) {
            add_names(w, v->key, v, "matters", true);
        } else if (v->role == IONS_ROLE) {
            add_ions(w, v, side);
        } else {
            add_number(w, v->key, side, v);
        }
    }
}

void add_rows(sheet *s, const value *result, const value *curve, column_choice choice) {
    const bool several = curve && curve->first;
    const row_writer w = {s, choice,
                          several && mean_at(value_at(curve->first, "vapor"), "salt") == 0};
    for (const value *v = several ? curve->first : result; v; v = v->next) {
        /* A curve of curves has a row for each point of each. */
        const value *const inner = several ? list_in(v, CURVE_ROLE) : NULL;
        for (const value *point = inner ? inner->first : v; point;
             point = inner ? point->next : NULL) {
            sheet_add_row(s);
            add_cells(&w, v, NULL);
            if (inner)
                add_cells(&w, point, NULL);
        }
    }
}

void write_rows(text *out, const value *result, const value *curve, column_choice choice) {
    sheet s = {0};
    add_rows(&s, result, curve, choice);
    write_tsv(out, &s);
    sheet_free(&s);
}
