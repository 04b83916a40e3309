/* Data and scripts compiled into the programs, so that these run from anywhere. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

typedef struct {
    const char *path; /* in the source tree */
    const unsigned char *contents;
} embedded_file;

/* Made by build-aux/embed. Ends with a NULL path. */
extern const embedded_file EMBEDDED_FILES[];

/* By the last part of its path. The file must exist. */
const char *embedded(const char *name);

#endif
