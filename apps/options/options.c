#include "options/options.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *copy_of(const char *string) {
    return string ? formatted("%s", string) : NULL;
}

bool is_listed(option_list list, size_t index) {
    for (; list && *list != END_OF_LIST; list++)
        if (*list == index)
            return true;
    return false;
}

bool gives_any(const options *o, option_list list) {
    for (size_t i = 0; i < o->count; i++)
        if (given(o, i) && is_listed(list, i))
            return true;
    return false;
}

options options_new(const option *table, size_t count) {
    return (options){table, count, allocate(count, sizeof(setting))};
}

options options_copy(const options *from) {
    const options copy = options_new(from->option, from->count);
    for (size_t i = 0; i < from->count; i++) {
        copy.setting[i] = from->setting[i];
        copy.setting[i].typed = copy_of(from->setting[i].typed);
        copy.setting[i].place = copy_of(from->setting[i].place);
    }
    return copy;
}

void option_unset(options *o, size_t index) {
    free(o->setting[index].typed);
    free(o->setting[index].place);
    o->setting[index] = (setting){.number = NAN};
}

void options_clear(options *o) {
    for (size_t i = 0; i < o->count; i++)
        option_unset(o, i);
}

void options_free(options *o) {
    options_clear(o);
    free(o->setting);
    *o = (options){0};
}

size_t option_named(const options *o, const char *name, cph_error *error) {
    const char *near = NULL;
    for (size_t i = 0; i < o->count; i++) {
        if (same_name(name, o->option[i].name))
            return i;
        consider_spelling(name, o->option[i].name, &near);
    }
    if (near)
        cph_explain(error, "unknown option '%.60s': did you mean '%s'?", name, near);
    else
        cph_explain(error, "unknown option '%.60s': --help lists them", name);
    return o->count;
}

/* The place of a word in "a|b|c", or -1. */
static int choice_index(const char *choices, const char *word) {
    for (int index = 0; choices && *choices; index++) {
        const size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncasecmp(choices, word, length) == 0)
            return index;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

bool option_set(options *o, size_t index, const char *typed, option_origin origin,
                const char *place, cph_error *error) {
    const option *const which = &o->option[index];
    if (o->setting[index].origin == origin)
        return CPH_FAIL(error, false, "%s%s is given twice", place ? "" : "--", which->name);
    for (size_t other = 0; other < o->count; other++) {
        const option *const rival = &o->option[other];
        if (choice_index(which->rival, rival->name) < 0 &&
            choice_index(rival->rival, which->name) < 0)
            continue;
        if (o->setting[other].origin == origin)
            return CPH_FAIL(error, false, "give --%s or --%s, not both", rival->name, which->name);
        if (o->setting[other].origin > origin)
            return true;
        option_unset(o, other);
    }
    if (o->setting[index].origin < origin) {
        option_unset(o, index);
        o->setting[index] = (setting){
            .origin = origin, .typed = copy_of(typed), .place = copy_of(place), .number = NAN};
    }
    return true;
}

void option_replace(options *o, size_t index, const char *typed) {
    option_unset(o, index);
    option_set(o, index, typed, FROM_FLAG, NULL, NULL);
}

void option_imply(options *o, size_t index, double number) {
    setting *const s = &o->setting[index];
    s->number = number;
    s->whole = o->option[index].kind == WHOLE && !isnan(number) ? (uint64_t)number : 0;
    s->is_word = false;
}

bool same_value(const setting *a, const setting *b) {
    const bool same_number = a->number == b->number || (isnan(a->number) && isnan(b->number));
    return same_number && a->whole == b->whole && a->is_word == b->is_word &&
           a->is_file == b->is_file && (a->sign > 0) == (b->sign > 0);
}

bool option_blame(const options *o, size_t index, cph_error *error) {
    const setting *const s = &o->setting[index];
    prefix_error(error, "%s%s%s '%.60s'", s->place ? s->place : "", s->place ? ": " : "--",
                 o->option[index].name, s->typed ? s->typed : "");
    return false;
}

bool is_chosen(const options *o, size_t index, const char *word) {
    return choice_index(o->option[index].choices, word) == number_of(o, index);
}

static bool convert_number(const option *which, const char *typed, setting *s, cph_error *error) {
    if (choice_index(which->choices, typed) == 0) {
        s->is_word = true;
        return true;
    }
    if (!parse_number(typed, which->unit, s->place != NULL, &s->number, error))
        return false;
    if (s->number < which->least || s->number > which->most)
        return CPH_FAIL(error, false, "it is out of range");
    if (which->kind != WHOLE)
        return true;
    /* A seed may have more digits than a double holds. */
    const bool digits_only = typed[strspn(typed, "0123456789")] == '\0';
    errno = 0;
    s->whole = digits_only ? strtoull(typed, NULL, 10) : (uint64_t)fmin(s->number, 0x1p53);
    if (digits_only ? errno != 0 : (double)s->whole != s->number)
        return CPH_FAIL(error, false, "it is not an exact whole number");
    return true;
}

static bool convert(const option *which, const char *typed, setting *s, cph_error *error) {
    if (which->kind == REAL || which->kind == WHOLE)
        return convert_number(which, typed, s, error);
    if (which->kind == WORDS)
        return *typed || CPH_FAIL(error, false, "it is empty");
    if (which->or_file && strchr(typed, '.')) {
        s->is_file = true;
        return true;
    }
    static const char SWITCH_WORDS[] = "no|yes|false|true|off|on|0|1"; /* off and on in turn */
    const int index = choice_index(which->kind == CHOICE ? which->choices : SWITCH_WORDS, typed);
    s->number = which->kind == CHOICE ? index : index % 2;
    return index >= 0 || CPH_FAIL(error, false, "there is no such choice");
}

bool option_check_or(options *o, size_t index, const char *fallback, cph_error *error) {
    const option *const which = &o->option[index];
    setting *const s = &o->setting[index];
    const char *const typed = s->typed ? s->typed : fallback;
    s->number = which->kind == SWITCH ? 0 : NAN;
    s->is_word = s->is_file = false;
    if (!typed || convert(which, typed, s, error))
        return true;
    text message = {0};
    text_add(&message, "%s; expected ", error->message);
    option_write_allowed(&message, which);
    cph_explain(error, "%s", text_string(&message));
    text_free(&message);
    return option_blame(o, index, error);
}

void option_write_value(text *out, const options *o, size_t index) {
    const option *const which = &o->option[index];
    const setting *const s = &o->setting[index];
    if (which->kind == WORDS || names_file(o, index)) {
        text_add_on_one_line(out, s->typed);
    } else if (which->kind == SWITCH) {
        text_add(out, "%s", s->number > 0 ? "yes" : "no");
    } else if (s->is_word) {
        text_add(out, "%s", which->choices);
    } else if (which->kind == CHOICE) {
        const char *word = which->choices;
        for (int skipped = 0; skipped < s->number; skipped++)
            word += strcspn(word, "|") + 1;
        text_append(out, word, strcspn(word, "|"));
    } else if (which->kind == WHOLE) {
        text_add(out, "%" PRIu64, s->whole);
    } else {
        const exact_text number = exactly(s->sign ? fabs(s->number) : s->number);
        text_add(out, "%s%s", s->sign > 0 ? "+" : s->sign < 0 ? "-" : "", number.digits);
    }
}

void option_write_allowed(text *out, const option *which) {
    if (which->kind == SWITCH)
        text_add(out, "yes or no");
    else if (which->kind == CHOICE || which->kind == WORDS)
        text_add(out, "%s%s", which->choices, which->or_file ? "|FILE.xyz" : "");
    else if (which->kind == WHOLE && which->most >= 0x1p64)
        text_add(out, "a whole number from %.10g to %" PRIu64, which->least, UINT64_MAX);
    else
        text_add(out, "%s%sa %snumber from %.10g to %.10g%s%s",
                 which->choices ? which->choices : "", which->choices ? " or " : "",
                 which->kind == WHOLE ? "whole " : "", which->least, which->most,
                 *unit_name(which->unit) ? " " : "", unit_name(which->unit));
}

void option_write_help(text *out, const option *which, const char *fallback) {
    const bool numeric = which->kind == REAL || which->kind == WHOLE;
    const char *const argument =
        numeric ? (which->kind == REAL ? "X" : "N") : (which->choices ? which->choices : "");
    text_add(out, "  --%s%s%s%s\n      %s", which->name, *argument ? " " : "", argument,
             which->or_file ? "|FILE.xyz" : "", which->help);
    if (numeric || fallback)
        text_add(out, "\n      (");
    if (numeric)
        option_write_allowed(out, which);
    if (fallback)
        text_add(out, "%sdefault %s", numeric ? "; " : "", fallback);
    text_add(out, "%s\n", numeric || fallback ? ")" : "");
}
