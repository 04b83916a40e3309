/* The data behind one panel of plots/diagram.gp. */
#ifndef DIAGRAM_PLOT_H
#define DIAGRAM_PLOT_H

#include "output/value.h"

typedef struct {
    const cph_diagram *diagram;
    const cph_sample *sample;
    const char *stem;
    size_t index;         /* from 1 */
    const value *samples; /* a result's list of them, or NULL */
    bool by_reservoir;    /* the axis is the reservoir's salt, and not the suspension's */
    double reservoir;     /* the user's own, which then gets a line */
} diagram_panel;

/* Writes STEM-*.tsv, and adds the panel to the script's definitions. */
bool write_diagram_panel(const diagram_panel *panel, const char *folder, text *definitions,
                         cph_error *error);

#endif
