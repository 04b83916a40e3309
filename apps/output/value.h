/* A result as a tree, from which its JSON, its summary and its table rows are all written. */
#ifndef VALUE_H
#define VALUE_H

#include "support/text.h"

#include <stdint.h>

/* NOTHING may have children, all undefined, which give a table its columns. */
typedef enum { NOTHING, NUMBER, LITERAL, STRING, LIST, OBJECT } value_kind;

/* How an object or a list is laid out for people: a side is a column of the summary, a curve is a
 * table, and a profile is a table that is printed only on request. A string that is a label has a
 * column in tables; other strings have none. An input that is derived or implied was not typed, and
 * only the first is worth showing. A signed one is shown with its sign. Each ion of a list has its
 * quantities under names such as held_Na. */
typedef enum {
    PLAIN_ROLE,
    SIDE_ROLE,
    CURVE_ROLE,
    PROFILE_ROLE,
    LABEL_ROLE,
    DERIVED_ROLE,
    IMPLIED_ROLE,
    SIGNED_ROLE,
    IONS_ROLE
} value_role;

/* Where a value's column goes. Scripts count a table's columns, so one that a command gains goes
 * last. A value that used to be always undefined has long had its place in the tables that keep
 * undefined columns, and goes last only in those that drop them. One with no column is not in
 * summaries either. */
typedef enum {
    COLUMN_IN_ORDER,
    COLUMN_LAST,
    COLUMN_LAST_AMONG_DEFINED,
    COLUMN_NOWHERE
} column_place;

typedef struct named_quantity named_quantity;
typedef struct value value;
struct value {
    value_kind kind;
    value_role role;
    column_place column;
    const char *key;                /* not owned; NULL in a list */
    const named_quantity *quantity; /* of a physical number or sampled value */
    double number;
    char *string; /* of a string or a literal */
    value *first, *last, *next;
};

value *value_new_object(void);
void value_free(value *v);

/* Each appends a child to an object or a list. A number that is not finite is NOTHING. */
value *put_object(value *parent, const char *key);
value *put_list(value *parent, const char *key);
static inline value *as(value_role role, value *v) {
    v->role = role;
    return v;
}
void put_nothing(value *parent, const char *key);
void put_number(value *parent, const char *key, double number);
void put_integer(value *parent, const char *key, uint64_t integer);
void put_bool(value *parent, const char *key, bool truth);
PRINTF_LIKE(3) void put_string(value *parent, const char *key, const char *format, ...);

/* Makes any value a number, in its place. */
void value_set(value *v, double number);

/* These accept NULL, and give NULL, NaN or "" for what is absent. */
value *value_at(const value *object, const char *key);
double number_at(const value *object, const char *key);
/* Of a number or of a sampled value. */
double mean_at(const value *object, const char *key);
const char *string_at(const value *object, const char *key);

/* json.c */

void write_json(text *out, const value *v);

#endif
