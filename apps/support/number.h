/* Numbers as people type them. The programs never leave the C locale. */
#ifndef NUMBER_H
#define NUMBER_H

#include "support/text.h"

/* The first unit of each is the one meant when none is given. */
typedef enum { UNITLESS, NANOMETERS, MICROMOLAR, SECONDS } dimension;

const char *unit_name(dimension d);

/* Reads a number with an optional unit. Files may use a decimal comma, unless it could also be a
 * thousands separator. On failure the message gives the cause alone. */
bool parse_number(const char *typed, dimension d, bool decimal_comma, double *number,
                  cph_error *error);

/* The shortest text that reads back as the same double. */
typedef struct {
    char digits[32];
} exact_text;

exact_text exactly(double number);

#endif
