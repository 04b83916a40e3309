#include "output/diagram_plot.h"

#include "output/diagram_frame.h"
#include "output/sample_title.h"
#include "support/files.h"
#include "support/gnuplot.h"

#include <stdio.h>

enum { REGIONS, EDGES, TIES, TRIPLE, CRITICAL, NAMES, MARKS, PARTS };

static const struct {
    const char *name, *holds;
} FILES[PARTS] = {
    [REGIONS] = {"regions", "The outline of each two-phase region.\n# eta\tsalt"},
    [EDGES] = {"edges", "The two sides of each boundary.\n# eta\tsalt"},
    [TIES] = {"ties", "Some tie lines.\n# eta\tsalt"},
    [TRIPLE] = {"triple", "The triangle of each triple point.\n# eta\tsalt"},
    [CRITICAL] = {"critical", "Critical points.\n# eta\tsalt"},
    [NAMES] = {"names", "Regions, and where their names stand, at shares of the frame.\n# "
                        "x\ty\tname\tname_x\tname_y"},
    [MARKS] =
        {"marks",
         "The user's samples. Kind 1 agrees, 2 differs, and 3 is not judged.\n# eta\tsalt\tkind"},
};

/* As the marks' file, and plots/diagram.gp, number them. */
enum { AGREES = 1, DIFFERS, NOT_JUDGED };

enum { STEPS_OF_A_CURVE = 40 };
static const double LOOKS_STRAIGHT = 0.05;    /* a tie line that is shorter, in ln eta */
static const double BETWEEN_TIE_LINES = 0.03; /* of the frame's height */

/* A logarithmic axis cannot take 0, so what lies outside the frame is brought close to it. */
static void add_state(text *out, const diagram_frame *frame, const cph_state *state) {
    text_add(out, "%.8g\t%.8g\n", fmax(state->eta, frame->eta.low / 1e3),
             fmax(salt_shown(frame, state), frame->salt.low / 1e6));
}

/* A tie line is straight in eta and the salt of the whole volume, and so curves on these axes. In
 * the reservoir's salt it is level. The end itself is left out. */
static void add_tie_line(text *out, const diagram_frame *frame, const cph_state *from,
                         const cph_state *to) {
    const int steps = frame->by_reservoir || fabs(to->log_eta - from->log_eta) < LOOKS_STRAIGHT
                          ? 1
                          : STEPS_OF_A_CURVE;
    const double start = fmax(from->eta, frame->eta.low / 10);
    const double end = fmax(to->eta, frame->eta.low / 10);
    add_state(out, frame, from);
    for (int i = 1; i < steps; i++) {
        const double share = (1 - cos(CPH_PI * i / steps)) / 2; /* finest at the two ends */
        const double eta = start * pow(end / start, share);
        const cph_state between = {.eta = eta, .salt = cph_salt_on_tie_line(from, to, eta)};
        add_state(out, frame, &between);
    }
}

static void add_boundary(text *parts, const diagram_frame *frame, const cph_phase_boundary *b) {
    const cph_tie_line *const first = b->tie_lines;
    const cph_tie_line *const last = first + b->count - 1;
    text dilute = {0};
    text dense = {0};
    for (size_t i = 0; i < b->count; i++) {
        add_state(&dilute, frame, &first[i].dilute);
        add_state(&dense, frame, &(last - i)->dense);
    }
    text_add(&parts[EDGES], "%s\n%s\n", text_string(&dilute), text_string(&dense));
    text_add(&parts[REGIONS], "%s", text_string(&dilute));
    add_tie_line(&parts[REGIONS], frame, &last->dilute, &last->dense);
    text_add(&parts[REGIONS], "%s", text_string(&dense));
    add_tie_line(&parts[REGIONS], frame, &first->dense, &first->dilute);
    text_add(&parts[REGIONS], "\n");
    text_free(&dilute);
    text_free(&dense);

    double height = spot_of(frame, &first->dilute).y;
    for (const cph_tie_line *t = first; t < last; t++) {
        if (spot_of(frame, &t->dilute).y < height + BETWEEN_TIE_LINES)
            continue;
        height = spot_of(frame, &t->dilute).y;
        add_tie_line(&parts[TIES], frame, &t->dilute, &t->dense);
        add_state(&parts[TIES], frame, &t->dense);
        text_add(&parts[TIES], "\n");
    }
}

/* Each side is a block, which begins at a corner. */
static void add_triangle(text *out, const diagram_frame *frame, const cph_triple_point *p) {
    const cph_state *const corners[] = {&p->dilute, &p->middle, &p->dense, &p->dilute};
    for (size_t i = 0; i < 3; i++) {
        add_tie_line(out, frame, corners[i], corners[i + 1]);
        add_state(out, frame, corners[i + 1]);
        text_add(out, "\n");
    }
}

static double salt_of_sample(const diagram_frame *frame, const value *sample) {
    return number_at(sample, frame->by_reservoir ? "reservoir" : "salt");
}

static void make_room_for_salt(diagram_frame *frame, double salt) {
    frame->salt.high = fmax(frame->salt.high, 2 * salt);
    if (salt > 0)
        frame->salt.low = fmin(frame->salt.low, salt / 2);
}

static diagram_frame frame_with_samples(const diagram_panel *panel) {
    diagram_frame frame = frame_for(panel->diagram, panel->by_reservoir);
    if (panel->by_reservoir && panel->reservoir < frame.salt.high / 2)
        make_room_for_salt(&frame, panel->reservoir);
    for (const value *s = panel->samples ? panel->samples->first : NULL; s; s = s->next) {
        frame.eta.low = fmin(frame.eta.low, number_at(s, "eta") / 2);
        frame.eta.high = fmin(fmax(frame.eta.high, 1.2 * number_at(s, "eta")), CPH_MAX_ETA);
        make_room_for_salt(&frame, salt_of_sample(&frame, s));
    }
    return frame;
}

/* A name goes into the script as a string, since a data file's would be read as markup. A sample
 * with no salt sits on the bottom edge. */
static void add_samples(text *marks, text *definitions, const diagram_panel *panel,
                        const diagram_frame *frame) {
    size_t count = 0;
    for (const value *s = panel->samples ? panel->samples->first : NULL; s; s = s->next) {
        if (isnan(salt_of_sample(frame, s))) /* it could not be solved, and has a warning */
            continue;
        const double salt = fmax(salt_of_sample(frame, s), 1.01 * frame->salt.low);
        const double agrees = number_at(s, "agrees");
        text_add(marks, "%.8g\t%.8g\t%d\n", number_at(s, "eta"), salt,
                 isnan(agrees) ? NOT_JUDGED
                 : agrees == 1 ? AGREES
                               : DIFFERS);
        char name[32];
        snprintf(name, sizeof name, "sample_name%zu", ++count);
        gnuplot_define(definitions, name, string_at(s, "sample"));
        text_add(definitions, "sample_eta%zu = %.6e; sample_salt%zu = %.6e\n", count,
                 number_at(s, "eta"), count, salt);
    }
    text_add(definitions, "samples%zu = %zu\n", panel->index, count);
}

bool write_diagram_panel(const diagram_panel *panel, const char *folder, text *definitions,
                         cph_error *error) {
    const cph_diagram *const d = panel->diagram;
    const diagram_frame frame = frame_with_samples(panel);
    text parts[PARTS] = {{0}};
    for (size_t i = 0; i < PARTS; i++)
        text_add(&parts[i], "%s# %s\n",
                 frame.by_reservoir ? "# Salt is that of the reservoir.\n" : "", FILES[i].holds);
    for (size_t i = 0; i < d->boundary_count; i++)
        add_boundary(parts, &frame, &d->boundaries[i]);
    for (size_t i = 0; i < d->triple_point_count; i++)
        add_triangle(&parts[TRIPLE], &frame, &d->triple_points[i]);
    for (size_t i = 0; i < d->critical_point_count; i++)
        add_state(&parts[CRITICAL], &frame, &d->critical_points[i]);
    add_samples(&parts[MARKS], definitions, panel, &frame);
    add_region_names(&parts[NAMES], d, &frame);

    const size_t n = panel->index;
    text_add(definitions, "stem%zu = \"%s\"; has_triple%zu = %d; has_critical%zu = %d\n", n,
             panel->stem, n, d->triple_point_count > 0, n, d->critical_point_count > 0);
    text_add(definitions, "right%zu = %.6e; by_reservoir%zu = %d; reservoir%zu = %.6e\n", n,
             frame.eta.high, n, frame.by_reservoir, n, frame.by_reservoir ? panel->reservoir : 0);
    text_add(definitions, "log_eta%zu = %d; left%zu = %.6e; bottom%zu = %.6e; top%zu = %.6e\n", n,
             frame.log_eta, n, frame.eta.low, n, frame.salt.low, n, frame.salt.high);
    define_sample_title(definitions, n, panel->sample);
    text_add(definitions, "screening%zu = \"%s\"\n", n,
             cph_sample_model(panel->sample).screening == CPH_NONLINEAR ? "nonlinear" : "linear");
    bool written = true;
    for (size_t i = 0; i < PARTS; i++) {
        const path name = path_in(".", "%s-%s.tsv", panel->stem, FILES[i].name);
        written = written && write_text(folder, name.text, &parts[i], error);
        text_free(&parts[i]);
    }
    return written;
}
