/* A formula is a row of ions, each with an optional count. An ion is a name from the table, perhaps
 * in parentheses, or any other name with its valence in brackets. A formula has at most 63
 * characters and 6 ions, a count is at most 99, and a valence at most 9. */
#include "sample/formula.h"

#include "base/error.h"
#include "sample/electrolyte.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    double valence;
} known_ion;

static const known_ion KNOWN[] = {
    {"H", 1},     {"Li", 1},     {"Na", 1},    {"K", 1},     {"Rb", 1},    {"Cs", 1},
    {"NH4", 1},   {"Mg", 2},     {"Ca", 2},    {"Sr", 2},    {"Ba", 2},    {"Zn", 2},
    {"Al", 3},    {"La", 3},     {"OH", -1},   {"F", -1},    {"Cl", -1},   {"Br", -1},
    {"I", -1},    {"NO3", -1},   {"ClO4", -1}, {"SCN", -1},  {"HCO3", -1}, {"CH3COO", -1},
    {"HSO4", -1}, {"H2PO4", -1}, {"SO4", -2},  {"HPO4", -2}, {"CO3", -2},  {"PO4", -3},
};

typedef int comparison(const char *a, const char *b, size_t length);

/* The longest name that the text begins with, or NULL. */
static const known_ion *known_at(const char *text, comparison *compare) {
    const known_ion *best = NULL;
    for (const known_ion *each = KNOWN; each < KNOWN + CPH_COUNT(KNOWN); each++)
        if (compare(text, each->name, strlen(each->name)) == 0 &&
            (!best || strlen(each->name) > strlen(best->name)))
            best = each;
    return best;
}

static cph_status refuse_unknown(const char *at, cph_error *error) {
    if (*at == '+' || *at == '-')
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a formula has no charges: give a whole salt, such as CaCl2");
    const known_ion *const but_for_case = known_at(at, strncasecmp);
    if (but_for_case && !isupper((unsigned char)*at))
        return CPH_FAIL(error, CPH_BAD_INPUT, "letter case counts in a formula: is '%.*s' %s?",
                        (int)strlen(but_for_case->name), at, but_for_case->name);
    char names[200] = "";
    for (size_t i = 0, length = 0; i < CPH_COUNT(KNOWN) && length < sizeof names; i++)
        length += (size_t)snprintf(names + length, sizeof names - length, " %s", KNOWN[i].name);
    return CPH_FAIL(error, CPH_BAD_INPUT,
                    "the formula has an unknown ion at '%.20s'. Known are%s. Give another with its "
                    "valence, as in [Ce+3]Cl3",
                    at, names);
}

/* A small letter after a name shows that it is the start of another, as K is of Kr. */
static cph_status read_known(const char **at, cph_formula_ion *ion, cph_error *error) {
    const bool in_parentheses = **at == '(';
    const char *const name = *at + in_parentheses;
    const known_ion *const known = known_at(name, strncmp);
    if (!known || islower((unsigned char)name[strlen(known->name)]))
        return refuse_unknown(name, error);
    const char *const end = name + strlen(known->name);
    if (in_parentheses && *end != ')')
        return CPH_FAIL(error, CPH_BAD_INPUT, "parentheses hold one ion, as in Ca(NO3)2");
    snprintf(ion->name, sizeof ion->name, "%s", known->name);
    ion->valence = known->valence;
    *at = end + in_parentheses;
    return CPH_OK;
}

/* The name becomes part of a column's, so it is kept to letters and digits. */
static cph_status read_bracketed(const char **at, cph_formula_ion *ion, cph_error *error) {
    const char *const name = *at + 1;
    size_t length = 0;
    while (isalnum((unsigned char)name[length]))
        length++;
    const char *const sign = name + length;
    if (!isalpha((unsigned char)*name) || length >= sizeof ion->name ||
        (*sign != '+' && *sign != '-') || sign[1] < '1' || sign[1] > '9' || sign[2] != ']')
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "write an ion in brackets as [Ce+3] or [citrate-3]: up to %zu letters and "
                        "digits, a sign, and a valence from 1 to 9",
                        sizeof ion->name - 1);
    snprintf(ion->name, sizeof ion->name, "%.*s", (int)length, name);
    ion->valence = (*sign == '+' ? 1 : -1) * (sign[1] - '0');
    *at = sign + 3;
    return CPH_OK;
}

static double read_count(const char **at) {
    if (**at < '1' || **at > '9')
        return 1;
    const int first = *(*at)++ - '0';
    return isdigit((unsigned char)**at) ? 10 * first + (*(*at)++ - '0') : first;
}

/* In UTF-8 the subscripts 0 to 9 are the bytes E2 82 80 to E2 82 89. */
static void raise_subscripts(const char *typed, char *plain) {
    for (const unsigned char *at = (const unsigned char *)typed; *at; at++) {
        const bool is_subscript = at[0] == 0xE2 && at[1] == 0x82 && at[2] >= 0x80 && at[2] <= 0x89;
        at += is_subscript ? 2 : 0;
        *plain++ = (char)(is_subscript ? '0' + (*at - 0x80) : *at);
    }
    *plain = '\0';
}

cph_status cph_read_formula(const char *typed, cph_formula *formula, cph_error *error) {
    formula->count = 0;
    if (*typed == '\0' || strlen(typed) >= CPH_FORMULA_SIZE)
        return CPH_FAIL(error, CPH_BAD_INPUT, "a formula has from 1 to %d characters",
                        CPH_FORMULA_SIZE - 1);
    char text[CPH_FORMULA_SIZE] = "";
    raise_subscripts(typed, text);
    double charge = 0;
    for (const char *at = text; *at;) {
        if (formula->count == CPH_MAX_FORMULA_IONS)
            return CPH_FAIL(error, CPH_BAD_INPUT, "a formula has at most %d ions",
                            CPH_MAX_FORMULA_IONS);
        cph_formula_ion *const ion = &formula->ion[formula->count++];
        if ((*at == '[' ? read_bracketed : read_known)(&at, ion, error) != CPH_OK)
            return CPH_BAD_INPUT;
        ion->count = read_count(&at);
        charge += ion->count * ion->valence;
    }
    if (charge != 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%s has a charge of %+g, but a salt is neutral, as CaCl2 and Na2SO4 are",
                        text, charge);
    return CPH_OK;
}
