#include "support/gnuplot.h"

#include "support/embedded.h"
#include "support/files.h"
#include "support/lines.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_FOUND = 127 };

void gnuplot_define(text *script, const char *name, const char *string) {
    const unsigned char *at = (const unsigned char *)string;
    const unsigned char *const end = at + strlen(string);
    text_add(script, "%s = \"", name);
    while (at < end) {
        const size_t length = utf8_length(at, (size_t)(end - at));
        if (length == 0)
            text_add(script, "?");
        else if (length > 1 || isalnum(*at) || strchr(" .,:=+-()/", *at))
            text_append(script, (const char *)at, length);
        else /* the string is closed so that a digit after the escape cannot join it */
            text_add(script, "\\%03o\".\"", *at);
        at += length ? length : 1;
    }
    text_add(script, "\"\n");
}

static void write_script(text *script, const figure *f) {
    text_add(script, "# Redraw with: gnuplot %s.gp\n%s\n", f->name,
             f->definitions ? f->definitions : "");
    text_add(script, "if (GPVAL_VERSION < 5.2) {\n    print \"these figures need gnuplot 5.2 or "
                     "later\"\n    exit error \"too old\"\n}\n");
    text_add(script,
             "do for [format in \"pdf png\"] {\n"
             "if (format eq \"pdf\") {\n"
             "    set terminal pdfcairo enhanced size %g, %g font \"Sans,11\" fontscale 0.5\n"
             "} else {\n"
             "    set terminal pngcairo enhanced size %.0f, %.0f font \"Sans,11\" fontscale 1.5 "
             "linewidth 2.25 dashlength 2 pointscale 2.5\n"
             "}\n"
             "set output \"%s.\".format\n%s\n%s\nunset output\n}\n",
             f->width, f->height, 216 * f->width, 216 * f->height, f->name, embedded("style.gp"),
             embedded(f->body));
}

/* No shell is involved, and the folder is entered, so that no path is ever parsed. */
static int run_gnuplot(const char *folder, const char *script) {
    const pid_t child = fork();
    if (child == 0) {
        if (chdir(folder) == 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
            execlp("gnuplot", "gnuplot", "--default-settings", script, (char *)NULL);
        _exit(NOT_FOUND);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status)
               ? WEXITSTATUS(status)
               : -1;
}

figure_outcome draw_figure(const char *folder, const figure *f, cph_error *error) {
    text script = {0};
    write_script(&script, f);
    const path name = path_in(".", "%s.gp", f->name);
    const bool written = write_text(folder, name.text, &script, error);
    text_free(&script);
    if (!written)
        return FIGURE_FAILED;
    const int status = run_gnuplot(folder, name.text);
    if (status == NOT_FOUND)
        return CPH_FAIL(error, FIGURE_NO_GNUPLOT,
                        "gnuplot was not found: %s.gp and its data are written, but not drawn",
                        f->name);
    return status == 0 ? FIGURE_DRAWN
                       : CPH_FAIL(error, FIGURE_FAILED, "gnuplot could not draw %s.gp", f->name);
}

figure_outcome draw_or_warn(const char *folder, const figure *f, cph_error *error) {
    const figure_outcome drawn = draw_figure(folder, f, error);
    if (drawn == FIGURE_NO_GNUPLOT)
        fprintf(stderr, "warning: %s\n", error->message);
    return drawn;
}
