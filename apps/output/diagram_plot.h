/* The data behind one panel of plots/diagram.gp. */
#ifndef DIAGRAM_PLOT_H
#define DIAGRAM_PLOT_H

#include "support/text.h"

typedef struct {
    const cph_diagram *diagram;
    const cph_model *model;
    const char *stem;
    size_t index; /* from 1 */
} diagram_panel;

/* Writes STEM-*.tsv, and adds the panel to the script's definitions. */
bool write_diagram_panel(const diagram_panel *panel, const char *folder, text *definitions,
                         cph_error *error);

#endif
