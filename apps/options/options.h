/* Options described by one table, which drives the flags, input files, help and a run's record. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "support/lines.h"
#include "support/number.h"

#include <math.h>
#include <stdint.h>

/* Some options, by their places in the table, as in LIST_OF(RADIUS, VALENCE). NULL has none. */
typedef const size_t *option_list;
#define END_OF_LIST SIZE_MAX
#define LIST_OF(...) ((const size_t[]){__VA_ARGS__, END_OF_LIST})

bool is_listed(option_list list, size_t index);

typedef enum { SWITCH, REAL, WHOLE, CHOICE, WORDS } option_kind;

typedef struct {
    const char *name;
    option_kind kind;
    dimension unit;
    double least, most;
    /* "a|b|c" for a choice. For a number, a word that it may be instead, such as "auto". Otherwise
     * a placeholder for the help. */
    const char *choices;
    const char *fallback; /* the default as typed, or NULL */
    const char *rival;    /* "a|b": the options that exclude this one */
    bool or_file;         /* a choice may also be a file's name, with a dot in it */
    bool affects_result;  /* so it is recorded, and can be swept */
    bool of_real_model; /* it needs nonlinear screening, and so makes the real model the default */
    bool once_ignored;  /* earlier releases passed over it in the input files of most commands */
    const char *help;
} option;

typedef enum { UNSET, FROM_FILE, FROM_FLAG, FROM_TABLE } option_origin;

typedef struct {
    option_origin origin; /* a later one overrides an earlier */
    char *typed;
    char *place;   /* "FILE, line N" or NULL */
    double number; /* for a choice, its index; NaN until checked */
    uint64_t whole;
    bool is_word, is_file; /* in place of a number, or of a choice; the number is then NaN */
    /* Of a charge, whose number may have lost it: 1 or -1 if the record must show it, or else 0. */
    int sign;
} setting;

typedef struct {
    const option *option;
    size_t count;
    setting *setting; /* one for each */
} options;

/* With none given. Both are to options_free(). */
options options_new(const option *table, size_t count);
options options_copy(const options *from);
/* Unsets them all. */
void options_clear(options *o);
void options_free(options *o);

/* The option's index, or o->count with a message that suggests a spelling. */
size_t option_named(const options *o, const char *name, cph_error *error);
/* Stores a value, unchecked. Giving one twice from the same origin is an error. */
bool option_set(options *o, size_t index, const char *typed, option_origin origin,
                const char *place, cph_error *error);
/* Stores a value as a flag, whatever was there. */
void option_replace(options *o, size_t index, const char *typed);
void option_unset(options *o, size_t index);
/* Converts the value, or else this default, and checks its range. */
bool option_check_or(options *o, size_t index, const char *fallback, cph_error *error);
static inline bool option_check(options *o, size_t index, cph_error *error) {
    return option_check_or(o, index, o->option[index].fallback, error);
}
/* Gives an option the number that follows from others, or from a rule; NaN for none. It stays not
 * given. */
void option_imply(options *o, size_t index, double number);
/* Names the option and where it was given, before a message. */
bool option_blame(const options *o, size_t index, cph_error *error);

/* Reads --name value and --name=value. Other words go to `words`, which has room for argc. */
bool options_from_flags(options *o, int argc, char **argv, const char **words, size_t *word_count,
                        cph_error *error);
/* Reads name = value lines. */
bool options_from_lines(options *o, const lines *source, cph_error *error);

static inline bool given(const options *o, size_t index) {
    return o->setting[index].origin != UNSET;
}

bool gives_any(const options *o, option_list list);

static inline double number_of(const options *o, size_t index) {
    return o->setting[index].number;
}

static inline double number_or_zero(const options *o, size_t index) {
    return isnan(number_of(o, index)) ? 0 : number_of(o, index);
}

/* NULL if not given. */
static inline const char *words_of(const options *o, size_t index) {
    return o->setting[index].typed;
}

static inline bool names_file(const options *o, size_t index) {
    return o->setting[index].is_file;
}

/* Whether a checked option was given, has a default, or is implied. */
static inline bool has_value(const options *o, size_t index) {
    return given(o, index) || o->setting[index].is_word || !isnan(number_of(o, index));
}

/* Of two checked settings of one option. Words and the names of files are not compared. */
bool same_value(const setting *a, const setting *b);

/* Whether a checked choice is this one. */
bool is_chosen(const options *o, size_t index, const char *word);

/* A checked value in the one form that reads back exactly. */
void option_write_value(text *out, const options *o, size_t index);
/* What the option allows, such as "a number from 0 to 1". */
void option_write_allowed(text *out, const option *which);
/* `fallback` is the default to state, or NULL. */
void option_write_help(text *out, const option *which, const char *fallback);

#endif
