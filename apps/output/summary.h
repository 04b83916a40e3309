/* A result for people to read. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "output/value.h"

/* A summary of a single result, or a table of a curve or of the cell's profile. */
void write_for_people(text *out, const value *result, bool with_profile);

#endif
