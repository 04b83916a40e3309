/* Numbers as people type them. The programs never leave the C locale. */
#ifndef NUMBER_H
#define NUMBER_H

#include "support/text.h"

/* The first unit of each is the one meant when none is given. A charge loses its sign. */
typedef enum {
    UNITLESS,
    FRACTION,
    CHARGE,
    NANOMETERS,
    MICROMOLAR,
    SECONDS,
    KELVIN,
    MILLIVOLTS,
    CHARGE_PER_AREA,
    PARTS_PER_MILLION,
    CAPACITANCE
} dimension;

const char *unit_name(dimension d);

static inline bool is_a_charge(dimension d) {
    return d == CHARGE || d == MILLIVOLTS || d == CHARGE_PER_AREA;
}

/* Whether this can only be the unit of a physical option. A lone C or K might be a name. */
bool is_unit(const char *typed);
bool is_temperature_unit(const char *typed);
/* Splits a name such as "salt (mM)", "salt/mM", "salt in mM" or "salt_mM" in place, and returns the
 * unit, which may be empty. */
char *cut_unit(char *heading);
/* What follows the digits of a number; empty if nothing does. */
const char *unit_in(const char *number);
/* 1 or -1 if the number is written with a sign, and otherwise 0. */
int written_sign(const char *number);
/* The number with this unit, unless it has its own. To free(). */
char *with_unit(const char *number, const char *unit);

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
