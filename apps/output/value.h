/* A result as a tree, from which its JSON, its summary and its table rows are all written. */
#ifndef VALUE_H
#define VALUE_H

#include "support/text.h"

#include <stdint.h>

typedef enum { NOTHING, NUMBER, LITERAL, STRING, LIST, OBJECT } value_kind;

typedef struct value value;
struct value {
    value_kind kind;
    const char *key; /* not owned; NULL in a list */
    double number;
    char *string; /* of a string or a literal */
    value *first, *last, *next;
};

value *value_new_object(void);
void value_free(value *v);

/* Each appends a child to an object or a list. A number that is not finite is NOTHING. */
value *put_object(value *parent, const char *key);
value *put_list(value *parent, const char *key);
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

void write_json(text *out, const value *v);

#endif
