#include "support/number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MICRO_SIGN "\xc2\xb5"
#define GREEK_MU "\xce\xbc"
#define MINUS_SIGN "\xe2\x88\x92"
#define A_WITH_RING "\xc3\x85"
#define ANGSTROM_SIGN "\xe2\x84\xab"
#define DEGREE "\xc2\xb0"
#define SQUARED "\xc2\xb2"
#define DIGITS "0123456789"

/* Powers of ten go into the exponent before conversion, so 0.29 mM is exactly 290 uM. */
static const struct {
    dimension measures;
    int power;
    const char *name;
    double factor;
} UNITS[] = {
    {FRACTION, 0, "", 1},
    {FRACTION, -2, "%", 1},
    {FRACTION, -2, "vol%", 1},
    {CHARGE, 0, "", 1},
    {CHARGE, 0, "e", 1},
    {NANOMETERS, 0, "nm", 1},
    {NANOMETERS, 3, "um", 1},
    {NANOMETERS, 3, "micron", 1},
    {NANOMETERS, -1, "angstrom", 1},
    {NANOMETERS, -1, A_WITH_RING, 1},
    {NANOMETERS, -1, ANGSTROM_SIGN, 1},
    {MICROMOLAR, 0, "uM", 1},
    {MICROMOLAR, -3, "nM", 1},
    {MICROMOLAR, 3, "mM", 1},
    {MICROMOLAR, 6, "M", 1},
    {MICROMOLAR, 0, "umol/L", 1},
    {MICROMOLAR, 3, "mmol/L", 1},
    {MICROMOLAR, 6, "mol/L", 1},
    {MICROMOLAR, 6, "mol/dm3", 1},
    {MICROMOLAR, 3, "mol/m3", 1},
    {MICROMOLAR, 0, "micromolar", 1},
    {MICROMOLAR, 3, "millimolar", 1},
    {SECONDS, 0, "s", 1},
    {SECONDS, 0, "min", 60},
    {SECONDS, 0, "m", 60},
    {SECONDS, 0, "h", 3600},
    {SECONDS, 0, "d", 86400},
    {KELVIN, 0, "K", 1},
    {KELVIN, 0, "kelvin", 1},
    {KELVIN, 0, "C", 1},
    {KELVIN, 0, DEGREE "C", 1},
    {KELVIN, 0, "degC", 1},
    {KELVIN, 0, "celsius", 1},
    {MILLIVOLTS, 0, "mV", 1},
    {MILLIVOLTS, 3, "V", 1},
    {CHARGE_PER_AREA, 0, "C/m2", 1},
    {CHARGE_PER_AREA, -3, "mC/m2", 1},
    {CHARGE_PER_AREA, -2, "uC/cm2", 1},
    {CHARGE_PER_AREA, 0, "e/nm2", 0.1602176634},
    {PARTS_PER_MILLION, 0, "ppm", 1},
    {PARTS_PER_MILLION, 4, "%", 1},
    {PARTS_PER_MILLION, 0, "uatm", 1},
    {PARTS_PER_MILLION, 6, "atm", 1},
    {CAPACITANCE, 0, "F/m2", 1},
    {CAPACITANCE, -2, "uF/cm2", 1},
};

const char *unit_name(dimension d) {
    for (size_t i = 0; i < CPH_COUNT(UNITS); i++)
        if (UNITS[i].measures == d)
            return UNITS[i].name;
    return "";
}

static bool skip(const char **at, const char *prefix) {
    const bool present = strncmp(*at, prefix, strlen(prefix)) == 0;
    *at += present ? strlen(prefix) : 0;
    return present;
}

/* As the table spells it: with u for micro, and 2 for a square. */
static void spell_plainly(const char *typed, char *name, size_t room) {
    size_t length = 0;
    while (*typed && length + 1 < room) {
        if (skip(&typed, MICRO_SIGN) || skip(&typed, GREEK_MU))
            name[length++] = 'u';
        else if (skip(&typed, SQUARED) || skip(&typed, "^2"))
            name[length++] = '2';
        else
            name[length++] = *typed++;
    }
    name[length] = '\0';
}

static bool find_unit(const char *typed, dimension d, size_t *unit, cph_error *error) {
    char name[32];
    spell_plainly(typed, name, sizeof name);
    text known = {0};
    for (*unit = 0; *unit < CPH_COUNT(UNITS); ++*unit) {
        if (UNITS[*unit].measures != d)
            continue;
        /* Letter case is forgiven, but a salt in nm is more likely a slip than a nanomolar. */
        if (same_name(trimmed(name), UNITS[*unit].name) &&
            (d == NANOMETERS || strcmp(name, "nm") != 0))
            break;
        if (*UNITS[*unit].name && strcmp(UNITS[*unit].name, ANGSTROM_SIGN) != 0)
            text_add(&known, " %s", UNITS[*unit].name);
    }
    const bool found = *unit < CPH_COUNT(UNITS);
    if (!found && !*unit_name(d))
        cph_explain(error, "'%.40s' follows the number", typed);
    else if (!found)
        cph_explain(error, "the unit '%.40s' is not one of%s", typed, text_string(&known));
    text_free(&known);
    return found;
}

bool is_temperature_unit(const char *typed) {
    size_t unit = 0;
    return find_unit(typed, KELVIN, &unit, NULL);
}

bool is_unit(const char *typed) {
    size_t unit = 0;
    return *typed &&
           (find_unit(typed, FRACTION, &unit, NULL) || find_unit(typed, NANOMETERS, &unit, NULL) ||
            find_unit(typed, MICROMOLAR, &unit, NULL) ||
            find_unit(typed, CHARGE_PER_AREA, &unit, NULL) ||
            find_unit(typed, PARTS_PER_MILLION, &unit, NULL) ||
            find_unit(typed, CAPACITANCE, &unit, NULL) || strcmp(typed, "mV") == 0 ||
            (typed[1] && is_temperature_unit(typed)));
}

/* Takes off what joins a name to its unit. */
static void end_name(char *heading, char *end) {
    while (end > heading && strchr(" /_,", end[-1]))
        end--;
    if (end - heading > 3 && strncmp(end - 3, " in", 3) == 0)
        end -= 3;
    *end = '\0';
    trimmed(heading);
}

char *cut_unit(char *heading) {
    const size_t length = strlen(heading);
    char *const open = strpbrk(heading, "([");
    if (open && strchr(")]", heading[length - 1])) {
        heading[length - 1] = '\0';
        char *const unit = trimmed(open + 1);
        end_name(heading, open);
        const bool none = strcmp(unit, "-") == 0 || strcmp(unit, "1") == 0;
        return none ? unit + 1 : unit;
    }
    for (char *at = heading; (at = strpbrk(at, " /_,"));) {
        at++;
        if (is_unit(at) || (strncasecmp(heading, "temp", 4) == 0 && is_temperature_unit(at))) {
            end_name(heading, at);
            return at;
        }
    }
    return heading + length;
}

static bool check_comma(const char *whole, size_t whole_digits, size_t fraction_digits,
                        bool decimal_comma, cph_error *error) {
    if (whole_digits >= 1 && whole_digits <= 3 && whole[0] != '0' && fraction_digits == 3)
        return CPH_FAIL(
            error, false,
            "the comma is ambiguous: write a decimal point, and no thousands separator");
    return decimal_comma || CPH_FAIL(error, false, "write a decimal point, not a comma");
}

/* Slurm's M:S, H:M:S, D-H, D-H:M or D-H:M:S. */
static bool parse_clock(const char *typed, double *seconds, cph_error *error) {
    static const double SECONDS_IN[] = {86400, 3600, 60, 1};
    const bool has_days = strchr(typed, '-') != NULL;
    size_t colons = 0;
    for (const char *at = typed; *at; at++)
        colons += *at == ':';
    const char *at = typed;
    *seconds = 0;
    for (size_t field = has_days ? 0 : 3 - colons; colons <= 2 && field < 4; field++) {
        const size_t digits = strspn(at, DIGITS);
        if (digits == 0 || digits > 9)
            break;
        *seconds += SECONDS_IN[field] * (double)strtol(at, NULL, 10);
        at += digits;
        if (*at == '\0')
            return true;
        if (*at++ != (field == 0 ? '-' : ':'))
            break;
    }
    return CPH_FAIL(error, false, "write a time as 90 s, 15 min, 2 h, [H:]MM:SS or D-H[:MM[:SS]]");
}

static long read_exponent(const char **at) {
    const char *rest = *at;
    if (!*rest || !strchr("eEdD", *rest++))
        return 0;
    const bool negative = skip(&rest, "-") || skip(&rest, MINUS_SIGN);
    if (!negative)
        skip(&rest, "+");
    const size_t digits = strspn(rest, DIGITS);
    if (digits == 0)
        return 0;
    *at = rest + digits;
    const long size = digits > 6 ? 999999 : strtol(rest, NULL, 10);
    return negative ? -size : size;
}

const char *unit_in(const char *number) {
    const char *at = number + strspn(number, " \t+-");
    skip(&at, MINUS_SIGN);
    at += strspn(at, DIGITS ".,");
    read_exponent(&at);
    return at + strspn(at, " \t");
}

int written_sign(const char *number) {
    const char *at = number + strspn(number, " \t");
    return skip(&at, "-") || skip(&at, MINUS_SIGN) ? -1 : *at == '+';
}

char *with_unit(const char *number, const char *unit) {
    /* A list or a range gets the unit too, so that it is either shared or refused. */
    const char *const rest = unit_in(number);
    const bool bare = *number && (!*rest || *rest == ':' || *rest == '/');
    return bare && *unit ? formatted("%s %s", number, unit) : formatted("%s", number);
}

bool parse_number(const char *typed, dimension d, bool decimal_comma, double *number,
                  cph_error *error) {
    const size_t leading = strspn(typed, DIGITS);
    if (d == SECONDS && (strchr(typed, ':') || (leading > 0 && typed[leading] == '-')))
        return parse_clock(typed, number, error);
    const char *at = typed + strspn(typed, " \t");
    const bool negative = skip(&at, "-") || skip(&at, MINUS_SIGN);
    if (!negative)
        skip(&at, "+");
    const char *const whole = at;
    const size_t whole_digits = strspn(whole, DIGITS);
    at += whole_digits;
    const bool comma = skip(&at, ",");
    const char *const fraction = comma || skip(&at, ".") ? at : "";
    const size_t fraction_digits = strspn(fraction, DIGITS);
    at += fraction_digits;
    if (whole_digits + fraction_digits == 0)
        return CPH_FAIL(error, false, "it is not a number");
    if (comma && !check_comma(whole, whole_digits, fraction_digits, decimal_comma, error))
        return false;
    const long exponent = read_exponent(&at);
    at += strspn(at, " \t");
    size_t unit = 0;
    if (*at && !find_unit(at, d, &unit, error))
        return false;

    char *const plain = formatted("%.*s.%.*se%ld", (int)whole_digits, whole, (int)fraction_digits,
                                  fraction, exponent + UNITS[unit].power);
    const double size = strtod(plain, NULL) * UNITS[unit].factor;
    free(plain);
    *number = negative && size > 0 && d != CHARGE ? -size : size;
    if (d == KELVIN && *at && toupper((unsigned char)*UNITS[unit].name) != 'K')
        *number = round(1e9 * (*number + 273.15)) / 1e9; /* so that 25C is exactly 298.15K */
    return isfinite(size) || CPH_FAIL(error, false, "it is too large");
}

exact_text exactly(double number) {
    exact_text out;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(out.digits, sizeof out.digits, "%.*g", digits, number);
        if (strtod(out.digits, NULL) == number)
            break;
    }
    return out;
}
