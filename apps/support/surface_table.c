#include "support/surface_table.h"

#include "support/table.h"

#include <string.h>

cph_status read_surface_samples(const char *contents, cph_surface_sample **samples, size_t *count,
                                cph_error *error) {
    static const char *const NAMES[] = {"seed", "eta", "salt", NULL};
    lines source;
    table t = {0};
    cph_status status = lines_decode(&source, "the surface", contents, strlen(contents), error);
    if (status == CPH_OK)
        status = table_parse(&t, source, NAMES, error);
    const size_t seed = table_column(&t, "seed", 0);
    *samples = allocate(t.rows, sizeof **samples);
    *count = seed < t.columns ? t.rows : 0;
    for (size_t row = 0, group = 0; row < *count; row++) {
        group += row > 0 && strcmp(t.row[row].cell[seed], t.row[row - 1].cell[seed]) != 0;
        (*samples)[row] = (cph_surface_sample){
            .eta = table_value(&t, row, "eta"),
            .salt = table_value(&t, row, "salt"),
            .macroions = table_value(&t, row, "macroions"),
            .group = group,
            .pair_pressure = table_value(&t, row, "pair_pressure"),
            .pair_pressure_error = table_value(&t, row, "pair_pressure_error"),
            .mu_salt = table_value(&t, row, "mu_salt"),
            .mu_salt_error = table_value(&t, row, "mu_salt_error"),
        };
    }
    table_free(&t);
    return status;
}
