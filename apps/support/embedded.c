#include "support/embedded.h"

#include <assert.h>
#include <string.h>

const char *embedded(const char *name) {
    const embedded_file *file = EMBEDDED_FILES;
    while (file->path && strcmp(strrchr(file->path, '/') + 1, name) != 0)
        file++;
    assert(file->path);
    return (const char *)file->contents;
}
