#include "output/sheet.h"

#include "output/quantities.h"
#include "support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Scripts count columns, so they are written in four groups: those of the first release, the
 * quantities that results have gained since, what only one command has gained, and the words that
 * judge a row. */
enum { ORIGINAL_COLUMNS, APPENDED_QUANTITIES, LAST_COLUMNS, JUDGEMENTS, COLUMN_GROUPS };

static size_t group_of(const sheet *s, const char *name) {
    static const char *const OF_JUDGEMENTS[] = {"stability",
                                                "overall_stability",
                                                "boundary_eta_phase",
                                                "boundary_salt_phase",
                                                "left_out",
                                                "verdict",
                                                "doubts"};
    for (size_t i = 0; i < CPH_COUNT(OF_JUDGEMENTS); i++)
        if (strcmp(name, OF_JUDGEMENTS[i]) == 0)
            return JUDGEMENTS;
    if (is_appended_column(name) && !s->placing_last)
        return APPENDED_QUANTITIES;
    return s->placing_last ? LAST_COLUMNS : ORIGINAL_COLUMNS;
}

void sheet_add_row(sheet *s) {
    s->placing_last = false;
    if (s->rows == s->capacity) {
        s->capacity = 2 * s->capacity + 16;
        s->row = reallocate(s->row, s->capacity, sizeof *s->row);
    }
    s->row[s->rows++] = (struct sheet_row){NULL, 0};
}

static void set(sheet *s, const char *name, const char *cell, bool is_text) {
    size_t c = 0;
    while (c < s->columns && strcmp(s->name[c], name) != 0)
        c++;
    if (c == MAX_COLUMNS)
        return;
    if (c == s->columns) {
        s->group[c] = group_of(s, name);
        s->name[s->columns++] = formatted("%s", name);
    }
    s->is_text[c] |= is_text;
    struct sheet_row *const row = &s->row[s->rows - 1];
    if (row->count <= c)
        row->cell = reallocate(row->cell, s->columns, sizeof *row->cell);
    while (row->count <= c)
        row->cell[row->count++] = NULL;
    if (cell && !row->cell[c])
        row->cell[c] = formatted("%s", cell);
}

void sheet_set(sheet *s, const char *name, const char *number) {
    set(s, name, strcmp(number, "NA") == 0 ? NULL : number, false);
}

void sheet_set_text(sheet *s, const char *name, const char *words) {
    set(s, name, *words ? words : NULL, true);
}

/* Cuts the text at the next separator, and returns what came before. NULL at the end. */
static char *next_piece(char **rest, const char *separator) {
    return *rest && **rest ? strsep(rest, separator) : NULL;
}

void sheet_read(sheet *s, char *tsv, void (*begin)(sheet *s, const void *context),
                const void *context) {
    const char *header = "";
    for (char *line; (line = next_piece(&tsv, "\n"));) {
        if (*line == '#') {
            header = line + strspn(line, "# ");
            continue;
        }
        sheet_add_row(s);
        if (begin)
            begin(s, context);
        char *const copy = formatted("%s", header);
        char *names = copy;
        for (const char *name, *cell;
             (name = next_piece(&names, "\t")) && (cell = next_piece(&line, "\t"));) {
            s->placing_last |= is_appended_column(name);
            sheet_set(s, name, cell);
        }
        free(copy);
    }
}

void sheet_free(sheet *s) {
    for (size_t r = 0; r < s->rows; r++) {
        for (size_t c = 0; c < s->row[r].count; c++)
            free(s->row[r].cell[c]);
        free(s->row[r].cell);
    }
    for (size_t c = 0; c < s->columns; c++)
        free(s->name[c]);
    free(s->row);
    *s = (sheet){0};
}

static const char *cell_at(const sheet *s, size_t r, size_t c) {
    return c < s->row[r].count ? s->row[r].cell[c] : NULL;
}

/* A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe leads.
 */
static void write_words(text *out, const char *words) {
    char *const inert = formatted("%s%s", strchr("=+-@", *words) ? "'" : "", words);
    const bool plain = !strpbrk(inert, " \t\r\n,;\"'#");
    (plain ? text_add_on_one_line : text_add_quoted)(out, inert);
    free(inert);
}

static void order_columns(const sheet *s, size_t *order) {
    for (size_t group = 0; group < COLUMN_GROUPS; group++)
        for (size_t c = 0; c < s->columns; c++)
            if (s->group[c] == group)
                *order++ = c;
}

static void write_sheet(text *out, const sheet *s, const char *lead, const char *separator,
                        const char *undefined) {
    size_t order[MAX_COLUMNS] = {0};
    order_columns(s, order);
    for (size_t c = 0; c < s->columns; c++)
        text_add(out, "%s%s", c ? separator : lead, s->name[order[c]]);
    if (s->rows > 0)
        text_add(out, "%s\n", s->columns ? "" : lead);
    for (size_t r = 0; r < s->rows; r++) {
        for (size_t c = 0; c < s->columns; c++) {
            const char *const cell = cell_at(s, r, order[c]);
            text_add(out, "%s", c ? separator : "");
            if (cell && s->is_text[order[c]])
                write_words(out, cell);
            else
                text_add(out, "%s", cell ? cell : undefined);
        }
        text_add(out, "\n");
    }
}

void write_tsv(text *out, const sheet *s) {
    write_sheet(out, s, "# ", "\t", "NA");
}

void write_csv(text *out, const sheet *s) {
    write_sheet(out, s, "", ",", "");
}

void put_sheet(value *list, const sheet *s) {
    for (size_t r = 0; r < s->rows; r++) {
        value *const row = put_object(list, NULL);
        for (size_t c = 0; c < s->columns; c++) {
            const char *const cell = cell_at(s, r, c);
            double number = NAN;
            if (cell && (s->is_text[c] || !parse_number(cell, UNITLESS, false, &number, NULL)))
                put_string(row, s->name[c], "%s", cell);
            else
                put_number(row, s->name[c], number);
        }
    }
}
