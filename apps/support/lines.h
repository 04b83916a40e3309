/* Users' text files, in whatever encoding and line ending they were saved. */
#ifndef LINES_H
#define LINES_H

#include "support/text.h"

enum { MAX_TEXT_BYTES = 16 << 20, MAX_LINE_BYTES = 65536, MAX_LINES = 200000 };

/* UTF-8 lines. line[i] is line i + 1 of the file. */
typedef struct {
    const char *name; /* for messages */
    char **line;
    size_t count;
    text storage;
} lines;

cph_status lines_decode(lines *l, const char *name, const char *bytes, size_t size,
                        cph_error *error);
cph_status lines_read(lines *l, const char *file, cph_error *error);
void lines_free(lines *l);

/* The length of the valid UTF-8 character at the start of a string, or 0. */
size_t utf8_length(const unsigned char *bytes, size_t available);

#endif
