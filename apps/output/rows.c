#include "output/rows.h"
#include "support/number.h"

#include <math.h>
#include <string.h>

const value *list_in(const value *result, value_role role) {
    const value *v = result->first;
    while (v && v->role != role)
        v = v->next;
    return v;
}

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
        if (v->role == SIDE_ROLE) {
            add_cells(r, v, v->key);
        } else if (value_at(v, "mean")) {
            add_cell(r, v->key, side, "", number_at(v, "mean"));
            add_cell(r, v->key, side, "_error", number_at(v, "error"));
        } else if (!isnan(v->number) && !(r->salt_free && strcmp(v->key, "mu_salt") == 0)) {
            add_cell(r, v->key, side, "", v->number);
        }
    }
}

void write_rows(text *out, const value *result, const value *curve) {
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
