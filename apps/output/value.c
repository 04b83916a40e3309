#include "output/value.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static value *put(value *parent, const char *key, value_kind kind) {
    value *const child = allocate(1, sizeof *child);
    child->kind = kind;
    child->key = key;
    child->number = NAN;
    if (parent) {
        if (parent->last)
            parent->last->next = child;
        else
            parent->first = child;
        parent->last = child;
    }
    return child;
}

value *value_new_object(void) {
    return put(NULL, NULL, OBJECT);
}

void value_free(value *v) {
    while (v) {
        value *const next = v->next;
        value_free(v->first);
        free(v->string);
        free(v);
        v = next;
    }
}

value *put_object(value *parent, const char *key) {
    return put(parent, key, OBJECT);
}

value *put_list(value *parent, const char *key) {
    return put(parent, key, LIST);
}

void put_nothing(value *parent, const char *key) {
    put(parent, key, NOTHING);
}

void put_number(value *parent, const char *key, double number) {
    if (isfinite(number))
        put(parent, key, NUMBER)->number = number + 0; /* no negative zero */
    else
        put_nothing(parent, key);
}

void value_set(value *v, double number) {
    value_free(v->first);
    free(v->string);
    *v = (value){.kind = isfinite(number) ? NUMBER : NOTHING,
                 .key = v->key,
                 .quantity = v->quantity,
                 .number = number,
                 .next = v->next};
}

void put_integer(value *parent, const char *key, uint64_t integer) {
    value *const child = put(parent, key, LITERAL);
    child->string = formatted("%" PRIu64, integer);
    child->number = (double)integer;
}

void put_bool(value *parent, const char *key, bool truth) {
    value *const child = put(parent, key, LITERAL);
    child->string = formatted("%s", truth ? "true" : "false");
    child->number = truth;
}

void put_string(value *parent, const char *key, const char *format, ...) {
    text string = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&string, format, arguments);
    va_end(arguments);
    put(parent, key, STRING)->string = string.bytes;
}

value *value_at(const value *object, const char *key) {
    value *child = object ? object->first : NULL;
    while (child && !(child->key && strcmp(child->key, key) == 0))
        child = child->next;
    return child;
}

double number_at(const value *object, const char *key) {
    const value *const child = value_at(object, key);
    return child ? child->number : NAN;
}

double mean_at(const value *object, const char *key) {
    const value *const v = value_at(object, key);
    return v && v->kind == OBJECT ? number_at(v, "mean") : number_at(object, key);
}

const char *string_at(const value *object, const char *key) {
    const value *const child = value_at(object, key);
    return child && child->string ? child->string : "";
}
