#include "support/number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MICRO_SIGN "\xc2\xb5"
#define GREEK_MU "\xce\xbc"
#define MINUS_SIGN "\xe2\x88\x92"
#define DIGITS "0123456789"

/* Powers of ten go into the exponent before conversion, so 0.29 mM is exactly 290 uM. */
static const struct {
    dimension measures;
    int power;
    const char *name;
    double factor;
} UNITS[] = {
    {NANOMETERS, 0, "nm", 1},         {NANOMETERS, 3, "um", 1},
    {NANOMETERS, -1, "angstrom", 1},  {MICROMOLAR, 0, "uM", 1},
    {MICROMOLAR, -3, "nM", 1},        {MICROMOLAR, 3, "mM", 1},
    {MICROMOLAR, 6, "M", 1},          {MICROMOLAR, 0, "umol/L", 1},
    {MICROMOLAR, 3, "mmol/L", 1},     {MICROMOLAR, 6, "mol/L", 1},
    {MICROMOLAR, 0, "micromolar", 1}, {SECONDS, 0, "s", 1},
    {SECONDS, 0, "min", 60},          {SECONDS, 0, "m", 60},
    {SECONDS, 0, "h", 3600},          {SECONDS, 0, "d", 86400},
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

static bool find_unit(const char *typed, dimension d, size_t *unit, cph_error *error) {
    const char *rest = typed;
    const bool micro = skip(&rest, MICRO_SIGN) || skip(&rest, GREEK_MU);
    char name[32];
    snprintf(name, sizeof name, "%s%s", micro ? "u" : "", rest);
    text known = {0};
    for (*unit = 0; *unit < CPH_COUNT(UNITS); ++*unit) {
        if (UNITS[*unit].measures != d)
            continue;
        /* Letter case is forgiven, but a salt in nm is more likely a slip than a nanomolar. */
        if (same_name(trimmed(name), UNITS[*unit].name) &&
            (d == NANOMETERS || strcmp(name, "nm") != 0))
            break;
        text_add(&known, " %s", UNITS[*unit].name);
    }
    const bool found = *unit < CPH_COUNT(UNITS);
    if (!found && d == UNITLESS)
        cph_explain(error, "'%.40s' follows the number", typed);
    else if (!found)
        cph_explain(error, "the unit '%.40s' is not one of%s", typed, text_string(&known));
    text_free(&known);
    return found;
}

static bool check_comma(const char *whole, size_t whole_digits, size_t fraction_digits,
                        bool decimal_comma, cph_error *error) {
    if (whole_digits >= 1 && whole_digits <= 3 && whole[0] != '0' && fraction_digits == 3)
        return CPH_FAIL(
            error, false,
            "the comma is ambiguous: write a decimal point, and no thousands separator");
    return decimal_comma || CPH_FAIL(error, false, "write a decimal point, not a comma");
}

/* Slurm's [[days-]hours:]minutes:seconds */
static bool parse_clock(const char *typed, double *seconds, cph_error *error) {
    double field[4] = {0};
    size_t count = 0;
    bool has_days = false;
    for (const char *at = typed;; at++) {
        const size_t digits = strspn(at, DIGITS);
        if (digits == 0 || digits > 9 || count == CPH_COUNT(field))
            break;
        field[count++] = strtod(at, NULL);
        at += digits;
        has_days |= *at == '-' && count == 1;
        if (*at == '\0' && (has_days ? count == 4 : count <= 3)) {
            *seconds = has_days ? 24 * field[0] + field[1] : field[0];
            for (size_t i = has_days ? 2 : 1; i < count; i++)
                *seconds = 60 * *seconds + field[i];
            return true;
        }
        if (*at != ':' && !(*at == '-' && count == 1))
            break;
    }
    return CPH_FAIL(error, false, "write a time as 90 s, 15 min, 2 h or [[D-]H:]MM:SS");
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

bool parse_number(const char *typed, dimension d, bool decimal_comma, double *number,
                  cph_error *error) {
    if (d == SECONDS && strchr(typed, ':'))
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
    *number = negative && size > 0 ? -size : size;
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
