#include "options/axis.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_AXIS = 100000 };

/* The room doubles whenever the count reaches a power of two. */
static void add(axis *values, char *typed) {
    if ((values->count & (values->count - 1)) == 0)
        values->typed = reallocate(values->typed, 2 * values->count + 1, sizeof *values->typed);
    values->typed[values->count++] = typed;
}

/* The slash of a unit such as mol/L, C/m2 or /nm2 separates nothing. */
static bool is_in_unit(const char *start, const char *slash) {
    if (strncmp(slash, "/nm", 3) == 0)
        return true;
    return *slash == '/' && !isalpha((unsigned char)*start) && slash > start &&
           isalpha((unsigned char)slash[-1]) && isalpha((unsigned char)slash[1]);
}

static void split(axis *values, const char *typed, char separator) {
    for (const char *start = typed, *at = typed;; at++) {
        if (*at == '\0' || (*at == separator && !is_in_unit(start, at))) {
            char *const piece = formatted("%.*s", (int)(at - start), start);
            add(values, formatted("%s", trimmed(piece)));
            free(piece);
            start = at + 1;
        }
        if (*at == '\0')
            return;
    }
}

/* In 0.1/0.2/0.5mM the unit is meant for all. In 100/200/0.5mM it cannot be told whether it is: the
 * bare numbers lie nearer to the other one when they keep the default unit. */
static bool share_unit(dimension d, char **typed, size_t count, cph_error *error) {
    const char *unit = "";
    bool one_unit = true;
    double number = 0;
    double factor = 1;
    for (size_t i = 0; i < count; i++) {
        char *const one = with_unit("1", unit_in(typed[i]));
        double own = 1;
        if (*unit_in(typed[i]) && parse_number(typed[i], d, true, &number, NULL) &&
            parse_number(one, d, true, &own, NULL)) {
            one_unit &= !*unit || own == factor;
            unit = unit_in(typed[i]);
            factor = own;
        }
        free(one);
    }
    for (size_t i = 0; i < count && !(one_unit && factor == 1); i++) {
        double bare = 0;
        if (*unit_in(typed[i]) || !parse_number(typed[i], d, true, &bare, NULL) ||
            (bare == 0 && d != KELVIN))
            continue;
        /* No laboratory is at 25 K, so a temperature is never in doubt. */
        if (!one_unit ||
            (d != KELVIN && fabs(log(bare * factor / number)) > fabs(log(bare / number))))
            return CPH_FAIL(error, false, "is %.20s in %.20s too? Give every value its unit",
                            typed[i], unit);
        char *const shared = with_unit(typed[i], unit);
        free(typed[i]);
        typed[i] = shared;
    }
    return true;
}

static bool expand_range(const option *which, const axis *fields, axis *values, cph_error *error) {
    const bool geometric = fields->count == 4 && same_name(fields->typed[3], "log");
    double from = 0;
    double to = 0;
    double count = 0;
    if (fields->count != 3 && !geometric)
        return CPH_FAIL(error, false, "a range is FROM:TO:COUNT or FROM:TO:COUNT:log");
    if (!share_unit(which->unit, fields->typed, 2, error) ||
        !parse_number(fields->typed[0], which->unit, false, &from, error) ||
        !parse_number(fields->typed[1], which->unit, false, &to, error) ||
        !parse_number(fields->typed[2], UNITLESS, false, &count, error))
        return false;
    if (count != floor(count) || count < (from == to ? 1 : 2) || count > MAX_AXIS)
        return CPH_FAIL(error, false, "COUNT must be a whole number from 2 to %d", MAX_AXIS);
    if (geometric && !(from > 0 && to > 0))
        return CPH_FAIL(error, false, "a logarithmic range must be positive");
    /* A charge keeps the signs that were written, though its number has lost them. */
    const int signs[] = {written_sign(fields->typed[0]), written_sign(fields->typed[1])};
    const bool is_signed = is_a_charge(which->unit) && signs[0] && signs[1];
    if (is_signed && geometric && signs[0] != signs[1])
        return CPH_FAIL(error, false, "a logarithmic range cannot change its sign");
    from = is_signed ? copysign(from, signs[0]) : from;
    to = is_signed ? copysign(to, signs[1]) : to;
    for (int i = 0; i < (int)count; i++) {
        const double t = i / fmax(count - 1, 1);
        /* Rounded, so that 0.01:0.05:5 holds 0.03 and not its neighbor. */
        add(values, formatted(is_signed ? "%+.14g" : "%.14g",
                              geometric ? from * pow(to / from, t) : from + t * (to - from)));
    }
    return true;
}

static bool check_values(const options *o, size_t index, axis *values, cph_error *error) {
    values->number = allocate(values->count, sizeof *values->number);
    setting each = o->setting[index];
    options alone = {&o->option[index], 1, &each};
    bool good = true;
    for (size_t i = 0; good && i < values->count; i++) {
        each.typed = values->typed[i];
        good = option_check(&alone, 0, error);
        values->number[i] = each.number;
    }
    return good;
}

bool axis_of(const options *o, size_t index, axis *values, cph_error *error) {
    const char *const typed = words_of(o, index);
    *values = (axis){0};
    if (o->option[index].or_file && strchr(typed, '.')) {
        add(values, formatted("%s", typed));
        return check_values(o, index, values, error);
    }
    if (!strchr(typed, ':')) {
        split(values, typed, '/');
        return share_unit(o->option[index].unit, values->typed, values->count, error)
                   ? check_values(o, index, values, error)
                   : option_blame(o, index, error);
    }
    axis fields = {0};
    split(&fields, typed, ':');
    const bool expanded = expand_range(&o->option[index], &fields, values, error);
    axis_free(&fields);
    return expanded ? check_values(o, index, values, error) : option_blame(o, index, error);
}

void axis_free(axis *values) {
    for (size_t i = 0; i < values->count; i++)
        free(values->typed[i]);
    free(values->typed);
    free(values->number);
    *values = (axis){0};
}
