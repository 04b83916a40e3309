/* Salts and surface groups as people type them: terms that are joined by plus signs. A text has at
 * most MAX_TERMS terms. On failure the message gives the cause alone. */
#ifndef CHEMISTRY_H
#define CHEMISTRY_H

#include "support/text.h"

enum { MAX_TERMS = 8 };

/* As "1mM CaCl2". The library reads the formula. */
typedef struct {
    double concentration; /* micromolar */
    char formula[128];
} salt_term;

/* As "acid 5.55/nm2 pK 7.7" or "base 12 pK 10.5". */
typedef struct {
    cph_group_kind kind;
    bool per_square_nm; /* the sites are; or else on one macroion */
    double sites, pk;
} group_term;

/* Into room for MAX_TERMS. */
bool parse_salts(const char *typed, bool decimal_comma, salt_term *salts, size_t *count,
                 cph_error *error);
bool parse_groups(const char *typed, bool decimal_comma, group_term *groups, size_t *count,
                  cph_error *error);

#endif
