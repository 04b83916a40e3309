/* Data and scripts compiled into the programs, so that these run from anywhere. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

typedef struct {
    const char *name;
    const unsigned char *contents;
} embedded_file;

/* Made by build-aux/embed. Ends with a NULL name. */
extern const embedded_file EMBEDDED_FILES[];

/* The file must exist. */
const char *embedded(const char *name);

#endif
