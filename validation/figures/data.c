#include "figures/figures.h"
#include "support/files.h"

void write_data(const harness *h, const char *stem, const char *part, text *contents) {
    const path file = path_in(".", "%s-%s.tsv", stem, part);
    cph_error error;
    if (!write_text(h->folder, file.text, contents, &error))
        give_up(1, &error);
    text_free(contents);
}
