/* A result as a table: tab-separated rows under one '#' header, at full precision. */
#ifndef ROWS_H
#define ROWS_H

#include "output/value.h"

/* The first list in this role, or NULL. */
const value *list_in(const value *result, value_role role);
/* A row for each point of the curve. If that is NULL or empty, one row for the result itself. */
void write_rows(text *out, const value *result, const value *curve);

#endif
