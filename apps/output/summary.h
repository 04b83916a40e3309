/* A result for people to read. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "output/value.h"

/* A summary of a single result, or a table of a curve or of the cell's profile. */
void write_for_people(text *out, const value *result, bool with_profile);

/* Parts of that. The first two are '#' lines: the command in full, and the units of a table. */
void write_heading(text *out, const value *result);
void write_units(text *out);
/* A column for each side that the object has. */
void write_sides(text *out, const value *result);

#endif
