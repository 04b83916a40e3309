/* A tree of values as JSON, at full precision. */
#include "output/value.h"
#include "support/lines.h"
#include "support/number.h"

#include <string.h>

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
