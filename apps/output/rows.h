/* A result as rows of a table, at full precision. */
#ifndef ROWS_H
#define ROWS_H

#include "output/sheet.h"

/* The curve of a result or, if that is wanted, its profile. NULL if it has neither. */
const value *curve_in(const value *result, bool with_profile);

typedef enum { DEFINED_COLUMNS, ALL_COLUMNS } column_choice;

/* A row for each point of the curve. If that is NULL or empty, one row for the result itself. */
void add_rows(sheet *s, const value *result, const value *curve, column_choice choice);
/* The same rows in write_tsv()'s form. */
void write_rows(text *out, const value *result, const value *curve, column_choice choice);

#endif
