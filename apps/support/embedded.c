#include "support/embedded.h"

#include <assert.h>
#include <string.h>

const char *embedded(const char *name) {
    const embedded_file *file = EMBEDDED_FILES;
    while (file->name && strcmp(file->name, name) != 0)
        file++;
    assert(file->name);
    return (const char *)file->contents;
}
