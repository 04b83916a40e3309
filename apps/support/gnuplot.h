/* Figures: each is a script that gnuplot turns into a PDF and a PNG, from the data beside it. */
#ifndef GNUPLOT_H
#define GNUPLOT_H

#include "support/text.h"

/* Adds the line `name = "string"`, in which no character of the string can be anything but text. */
void gnuplot_define(text *script, const char *name, const char *string);

typedef enum { FIGURE_DRAWN, FIGURE_NO_GNUPLOT, FIGURE_FAILED } figure_outcome;

typedef struct {
    const char *name;        /* of the script and the images */
    const char *body;        /* the embedded script that does the plotting */
    double width, height;    /* inches */
    const char *definitions; /* lines that go before it */
} figure;

figure_outcome draw_figure(const char *folder, const figure *f, cph_error *error);
/* The same, with a warning if there is no gnuplot. */
figure_outcome draw_or_warn(const char *folder, const figure *f, cph_error *error);

#endif
