#include "output/value.h"

#include "support/lines.h"
#include "support/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static value *put(value *parent, const char *key, value_kind kind) {
    value *const child = allocate(1, sizeof *child);
    child->kind = kind;
    child->key = key;
    child->number = NAN;
    if (parent) {
        *(parent->last ? &parent->last->next : &parent->first) = child;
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

static void write_string(text *out, const char *string) {
    const unsigned char *at = (const unsigned char *)string;
    const unsigned char *const end = at + strlen(string);
    text_add(out, "\"");
    while (at < end) {
        const size_t length = utf8_length(at, (size_t)(end - at));
        if (*at == '"' || *at == '\\')
            text_add(out, "\\%c", *at);
        else if (length == 0 || *at < ' ')
            text_add(out, "\\u%04x", *at);
        else
            text_append(out, (const char *)at, length);
        at += length ? length : 1;
    }
    text_add(out, "\"");
}

static void write_indented(text *out, const value *v, int indent) {
    if (v->kind == NOTHING || v->kind == NUMBER || v->kind == LITERAL) {
        const exact_text number = exactly(v->number);
        text_add(out, "%s", v->kind == NOTHING ? "null" : v->string ? v->string : number.digits);
        return;
    }
    if (v->kind == STRING) {
        write_string(out, v->string);
        return;
    }
    text_add(out, v->kind == LIST ? "[" : "{");
    for (const value *child = v->first; child; child = child->next) {
        text_add(out, "\n%*s", indent + 2, "");
        if (v->kind == OBJECT) {
            write_string(out, child->key);
            text_add(out, ": ");
        }
        write_indented(out, child, indent + 2);
        if (child->next)
            text_add(out, ",");
        else
            text_add(out, "\n%*s", indent, "");
    }
    text_add(out, v->kind == LIST ? "]" : "}");
}

void write_json(text *out, const value *v) {
    write_indented(out, v, 0);
    text_add(out, "\n");
}
