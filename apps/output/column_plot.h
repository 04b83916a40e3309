/* The data behind plots/columns.gp: some columns of a table that cophase wrote, against another. */
#ifndef COLUMN_PLOT_H
#define COLUMN_PLOT_H

#include "options/options.h"
#include "support/outcome.h"

typedef struct {
    const char *file, *folder;
    const options *flags;
    bool joined;    /* the rows follow a curve */
    char stem[160]; /* of the figure; set with the data */
} column_plot;

outcome write_column_plot(column_plot *plot, text *definitions, cph_error *error);

#endif
