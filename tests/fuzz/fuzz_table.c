#include "fuzz/fuzz.h"
#include "support/table.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const NAMES[] = {"eta", "salt", "radius", "coupling", NULL};
    cph_error error;
    lines source;
    table t;
    if (lines_decode(&source, "table", (const char *)data, size, &error) != CPH_OK ||
        table_parse(&t, source, NAMES, &error) != CPH_OK)
        return 0;
    double number = 0;
    for (size_t row = 0; row < t.rows; row++)
        for (size_t column = 0; column < t.columns; column++)
            table_number(&t, row, column, (dimension)(column % (SECONDS + 1)), &number, &error);
    table_free(&t);
    return 0;
}
