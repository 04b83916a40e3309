/* A result for people to read. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "output/value.h"

/* A summary of a single result, or a table of a curve or of the cell's profile. */
void write_for_people(text *out, const value *result, bool with_profile);

/* Parts of that. The heading is the command in full, as '#' lines. */
void write_heading(text *out, const value *result);
/* A line of what the laboratory options resolved to, if there were any. */
void write_derived(text *out, const value *result, const char *lead);
/* A column for each side that the object has. */
void write_sides(text *out, const value *result, bool lab);

#endif
