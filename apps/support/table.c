#include "support/table.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLE_ROWS = 20 };

static const char SEPARATORS[] = "\t;, ";

/* Cuts one cell off the line, in place, undoing quotes. Sets the line to NULL after the last. */
static char *next_cell(char **line, char separator) {
    char *read = *line + strspn(*line, separator == ' ' ? " \t" : " ");
    char *const cell = read;
    char *write = read;
    bool quoted = *read == '"';
    for (read += quoted; *read; read++) {
        if (!quoted && (*read == separator || (separator == ' ' && *read == '\t')))
            break;
        if (quoted && *read == '"') {
            quoted = read[1] == '"'; /* a doubled quote stands for one */
            if (!quoted)
                continue;
            read++;
        }
        *write++ = *read;
    }
    *line = *read ? read + 1 : NULL;
    *write = '\0';
    return trimmed(cell);
}

/* A spreadsheet's #N/A or #DIV/0! is a cell gone wrong, which must not vanish as a comment. */
static bool starts_comment(const char *cell) {
    if (*cell != '#')
        return false;
    const size_t length = strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return !(length >= 2 &&
             (cell[length + 1] == '!' || cell[length + 1] == '?' || memchr(cell, '/', length + 1)));
}

/* Returns the number of cells up to the last that is not empty; stores the first MAX_COLUMNS. */
static size_t split_cells(char *line, char separator, char **cells) {
    size_t count = 0;
    for (size_t index = 0; line; index++) {
        char *const cell = next_cell(&line, separator);
        if (starts_comment(cell))
            break;
        if (index < MAX_COLUMNS)
            cells[index] = cell;
        count = *cell ? index + 1 : count;
    }
    return count;
}

/* Splits "salt (mM)" or "salt [mM]" into the name, in place, and the unit. */
static char *cut_unit(char *heading) {
    char *const open = strpbrk(heading, "([");
    const size_t length = strlen(heading);
    if (!open || !strchr(")]", heading[length - 1]))
        return heading + length;
    *open = heading[length - 1] = '\0';
    trimmed(heading);
    return trimmed(open + 1);
}

static bool is_comment(const char *line) {
    return starts_comment(line + strspn(line, " \t\""));
}

static char *without_hash(char *line) {
    char *const start = line + strspn(line, " \t");
    return *start == '#' ? trimmed(start + 1) : line;
}

typedef struct {
    size_t cells, known, numbers;
    const char *suggestion;
} row_kind;

static row_kind classify(const char *line, char separator, const char *const *names) {
    char *const copy = formatted("%s", line);
    char *cells[MAX_COLUMNS];
    const size_t count = split_cells(without_hash(copy), separator, cells);
    row_kind kind = {0};
    for (size_t i = 0; i < count && i < MAX_COLUMNS; i++) {
        double number = 0;
        kind.cells += *cells[i] != '\0';
        kind.numbers += parse_number(cells[i], UNITLESS, true, &number, NULL);
        cut_unit(cells[i]);
        const char *near = NULL;
        for (const char *const *name = names; *name; name++)
            consider_spelling(cells[i], *name, &near);
        kind.known += near && same_name(cells[i], near);
        kind.suggestion = kind.suggestion ? kind.suggestion : near;
    }
    free(copy);
    return kind;
}

/* Sets header_line, and returns the separator, or 0 if there is no header. */
static char find_header(table *t, const char *const *names, cph_error *error) {
    char separator = 0;
    double best = -MAX_COLUMNS;
    const char *suggestion = NULL;
    bool reached_data = false;
    for (size_t i = 0, titles = 0; i < t->source.count && titles < MAX_TITLE_ROWS && !reached_data;
         i++) {
        const char *const line = t->source.line[i];
        const bool comment = is_comment(line);
        titles += !comment && line[strspn(line, SEPARATORS)];
        for (const char *s = SEPARATORS; *s; s++) {
            const row_kind kind = classify(line, *s, names);
            reached_data |= !comment && kind.cells > 0 && kind.numbers == kind.cells &&
                            (separator || kind.cells > 1);
            suggestion = suggestion || comment ? suggestion : kind.suggestion;
            /* A comment can be the header, but prose that mentions a name must not be. */
            const bool eligible =
                kind.known > 0 && (!comment || *s == '\t' || kind.known == kind.cells);
            const double score = (double)kind.known - 0.001 * (double)kind.cells - 0.5 * comment;
            if (eligible && (score > best || (score == best && t->header_line != i + 1))) {
                best = score;
                separator = *s;
                t->header_line = i + 1;
            }
        }
    }
    if (!separator)
        cph_explain(error, "no header row names a column such as '%s'",
                    suggestion ? suggestion : names[0]);
    return separator;
}

static bool read_header(table *t, char separator, cph_error *error) {
    t->name = allocate(MAX_COLUMNS, sizeof *t->name);
    t->unit = allocate(MAX_COLUMNS, sizeof *t->unit);
    t->columns = split_cells(without_hash(t->source.line[t->header_line - 1]), separator, t->name);
    if (t->columns > MAX_COLUMNS)
        return CPH_FAIL(error, false, "more than the limit of %d columns", MAX_COLUMNS);
    for (size_t c = 0; c < t->columns; c++)
        t->unit[c] = cut_unit(t->name[c]);
    return true;
}

static bool read_row(table *t, size_t line, char separator, cph_error *error) {
    char *const content = t->source.line[line - 1];
    char *const nothing = content + strlen(content);
    char *cells[MAX_COLUMNS];
    const size_t count = is_comment(content) ? 0 : split_cells(content, separator, cells);
    if (count == 0)
        return true;
    if (count > t->columns)
        return CPH_FAIL(error, false, "%zu cells under %zu headings%s", count, t->columns,
                        separator == ',' ? ": is there a comma inside a number?" : "");
    if (t->rows == MAX_ROWS)
        return CPH_FAIL(error, false, "more than the limit of %d rows", MAX_ROWS);
    table_row *const row = &t->row[t->rows++];
    *row = (table_row){line, allocate(t->columns, sizeof *row->cell)};
    for (size_t c = 0; c < t->columns; c++)
        row->cell[c] = c < count ? cells[c] : nothing;
    return true;
}

static bool is_grouped_by(const char *cell, char mark) {
    const size_t whole = strspn(cell, "0123456789");
    return whole >= 1 && whole <= 3 && *cell != '0' && cell[whole] == mark &&
           strspn(cell + whole + 1, "0123456789") == 3 && !isalpha((unsigned char)cell[whole + 4]);
}

/* Where commas are decimal marks, 1.500 may mean fifteen hundred. Returns such a cell's line. */
static size_t check_decimal_marks(const table *t, cph_error *error) {
    bool decimal_commas = false;
    size_t suspect = 0;
    for (const table_row *row = t->row; row < t->row + t->rows; row++) {
        for (size_t c = 0; c < t->columns; c++) {
            double number = 0;
            decimal_commas |= strchr(row->cell[c], ',') &&
                              parse_number(row->cell[c], UNITLESS, true, &number, NULL);
            if (!suspect && is_grouped_by(row->cell[c], '.')) {
                suspect = row->line;
                cph_explain(error, "'%.40s' is ambiguous in a table that also has decimal commas",
                            row->cell[c]);
            }
        }
    }
    return decimal_commas ? suspect : 0;
}

cph_status table_parse(table *t, lines source, const char *const *names, cph_error *error) {
    *t = (table){.source = source, .row = allocate(source.count, sizeof *t->row)};
    const char separator = find_header(t, names, error);
    size_t line = t->header_line;
    bool good = separator && read_header(t, separator, error);
    while (good && line < source.count)
        good = read_row(t, ++line, separator, error);
    if (good && t->rows == 0)
        good = CPH_FAIL(error, false, "there are no rows under the header");
    if (good) {
        line = check_decimal_marks(t, error);
        good = line == 0;
    }
    if (good)
        return CPH_OK;
    prefix_error(error, "%s, line %zu", source.name, line ? line : 1);
    table_free(t);
    return CPH_BAD_INPUT;
}

cph_status table_read(table *t, const char *file, const char *const *names, cph_error *error) {
    lines source;
    *t = (table){0};
    const cph_status status = lines_read(&source, file, error);
    return status == CPH_OK ? table_parse(t, source, names, error) : status;
}

void table_free(table *t) {
    for (size_t r = 0; r < t->rows; r++)
        free(t->row[r].cell);
    free(t->row);
    free(t->name);
    free(t->unit);
    lines_free(&t->source);
    *t = (table){0};
}

size_t table_column(const table *t, const char *name, size_t first) {
    while (first < t->columns && !same_name(t->name[first], name))
        first++;
    return first;
}

char *table_cell(const table *t, size_t row, size_t column) {
    const char *const cell = t->row[row].cell[column];
    const bool bare = *cell && isdigit((unsigned char)cell[strlen(cell) - 1]);
    return bare && *t->unit[column] ? formatted("%s %s", cell, t->unit[column])
                                    : formatted("%s", cell);
}

bool table_number(const table *t, size_t row, size_t column, dimension d, double *number,
                  cph_error *error) {
    char *const cell = table_cell(t, row, column);
    const bool parsed = parse_number(cell, d, true, number, error);
    if (!parsed)
        prefix_error(error, "%s, line %zu: %s '%.40s'", t->source.name, t->row[row].line,
                     t->name[column], cell);
    free(cell);
    return parsed;
}

double table_value(const table *t, size_t row, const char *name) {
    const size_t column = table_column(t, name, 0);
    double number = NAN;
    const bool known = column < t->columns &&
                       parse_number(t->row[row].cell[column], UNITLESS, false, &number, NULL);
    return known ? number : NAN;
}
