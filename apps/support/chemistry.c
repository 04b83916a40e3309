#include "support/chemistry.h"

#include "support/number.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

/* Not the plus of an exponent, nor that of an ion's charge, as in 1e+3, [Ce+3] or Ca2+. */
static bool joins_terms(const char *start, const char *plus) {
    const char *const next = plus + 1 + strspn(plus + 1, BLANKS);
    const bool in_exponent = plus - start >= 2 && tolower((unsigned char)plus[-1]) == 'e' &&
                             (isdigit((unsigned char)plus[-2]) || plus[-2] == '.');
    const bool in_brackets = plus[1] != '\0' && plus[2] == ']';
    return *next != '\0' && *next != '+' && !in_exponent && !in_brackets;
}

/* Cuts the text into its terms, in place. */
static bool cut_terms(char *whole, char **terms, size_t *count, cph_error *error) {
    *count = 0;
    for (char *start = whole, *at = whole;; at++) {
        const bool last = *at == '\0';
        if (!last && !(*at == '+' && joins_terms(start, at)))
            continue;
        if (*count == MAX_TERMS)
            return CPH_FAIL(error, false, "it has more than %d terms", MAX_TERMS);
        *at = '\0';
        terms[(*count)++] = trimmed(start);
        if (last)
            return true;
        start = at + 1;
    }
}

/* The formula is the last word. A bare number would be micromolar elsewhere, but is refused here,
 * where it reads like a count. */
static bool parse_salt(char *term, bool decimal_comma, salt_term *salt, cph_error *error) {
    char *formula = term + strlen(term);
    while (formula > term && !strchr(BLANKS, formula[-1]))
        formula--;
    if (formula == term || !(isdigit((unsigned char)*term) || strchr(".-", *term)))
        return CPH_FAIL(error, false,
                        "write each salt as its concentration, a space and its formula, as in "
                        "'1mM CaCl2 + 2mM KCl'");
    formula[-1] = '\0';
    snprintf(salt->formula, sizeof salt->formula, "%s", formula);
    const char *const amount = trimmed(term);
    if (!parse_number(amount, MICROMOLAR, decimal_comma, &salt->concentration, error))
        return false;
    return *unit_in(amount) ||
           CPH_FAIL(error, false, "give the unit of %.20s, as in '%.20smM %.64s'", amount, amount,
                    formula);
}

bool parse_salts(const char *typed, bool decimal_comma, salt_term *salts, size_t *count,
                 cph_error *error) {
    char *const copy = formatted("%s", typed);
    char *terms[MAX_TERMS];
    bool good = cut_terms(copy, terms, count, error);
    for (size_t i = 0; good && i < *count; i++)
        good = parse_salt(terms[i], decimal_comma, &salts[i], error);
    free(copy);
    return good;
}

static bool parse_sites(char *amount, bool decimal_comma, group_term *group, cph_error *error) {
    static const char *const PER_AREA[] = {"/nm2", "/nm^2", "/nm\xc2\xb2"};
    char *const unit = amount + (unit_in(amount) - amount);
    group->per_square_nm = false;
    for (size_t i = 0; i < CPH_COUNT(PER_AREA); i++)
        group->per_square_nm |= strcasecmp(unit, PER_AREA[i]) == 0;
    if (*unit && !group->per_square_nm)
        return CPH_FAIL(error, false,
                        "give the sites of a group as a number on one macroion, or as a density "
                        "such as 5.55/nm2, and not as '%.40s'",
                        amount);
    *unit = '\0';
    return parse_number(amount, UNITLESS, decimal_comma, &group->sites, error);
}

static bool parse_group(char *term, bool decimal_comma, group_term *group, cph_error *error) {
    const size_t kind_length = strlen("acid");
    const bool is_acid = strncasecmp(term, "acid", kind_length) == 0;
    char *pk = term;
    while (*pk && strncasecmp(pk, "pK", 2) != 0)
        pk++;
    if (!(is_acid || strncasecmp(term, "base", kind_length) == 0) || *pk == '\0')
        return CPH_FAIL(error, false,
                        "write each group as acid or base, its sites and its pK, as in "
                        "'acid 5.55/nm2 pK 7.7 + base 12 pK 10.5'");
    group->kind = is_acid ? CPH_ACID : CPH_BASE;
    *pk = '\0';
    pk += 2 + (pk[2] == 'a');
    pk += strspn(pk, BLANKS "=");
    return parse_sites(trimmed(term + kind_length), decimal_comma, group, error) &&
           parse_number(pk, UNITLESS, decimal_comma, &group->pk, error);
}

bool parse_groups(const char *typed, bool decimal_comma, group_term *groups, size_t *count,
                  cph_error *error) {
    char *const copy = formatted("%s", typed);
    char *terms[MAX_TERMS];
    bool good = cut_terms(copy, terms, count, error);
    for (size_t i = 0; good && i < *count; i++)
        good = parse_group(terms[i], decimal_comma, &groups[i], error);
    free(copy);
    return good;
}
