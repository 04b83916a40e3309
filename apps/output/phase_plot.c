#include "output/phase_plot.h"

#include "output/sample_title.h"
#include "support/files.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CURVE_POINTS = 200, TIE_LINES = 9 };

static void add_point(text *out, phase_point p) {
    text_add(out, "%.8g\t%.8g\t%.3g\t%.3g\n", p.eta, p.salt, isnan(p.eta_error) ? 0 : p.eta_error,
             isnan(p.salt_error) ? 0 : p.salt_error);
}

void panel_add_tie_line(phase_panel *panel, phase_point vapor, phase_point liquid, bool doubtful) {
    add_point(&panel->coexisting, vapor);
    add_point(&panel->coexisting, liquid);
    text_add(&panel->coexisting, "\n");
    panel->tie_lines++;
    if (doubtful) {
        add_point(&panel->doubtful, vapor);
        add_point(&panel->doubtful, liquid);
    }
}

void panel_add_uniform(phase_panel *panel, double eta, double salt, bool doubtful) {
    panel->uniform = reallocate(panel->uniform, panel->uniform_states + 1, sizeof *panel->uniform);
    panel->uniform[panel->uniform_states++] = (phase_point){.eta = eta, .salt = salt};
    if (doubtful)
        add_point(&panel->doubtful, (phase_point){.eta = eta, .salt = salt});
}

static void add_state(text *out, const cph_state *state) {
    text_add(out, "%.8g\t%.8g\t%.8g\n", state->eta, state->salt, state->fugacity);
}

void add_phase_loop(text *out, const cph_phase_pair *pairs, size_t count,
                    const cph_critical_points *critical) {
    if (critical->has_lower)
        add_state(out, &critical->lower);
    for (size_t i = 0; i < count; i++)
        add_state(out, &pairs[i].vapor);
    if (critical->has_upper)
        add_state(out, &critical->upper);
    for (size_t i = count; i-- > 0;)
        add_state(out, &pairs[i].liquid);
    if (critical->has_lower)
        add_state(out, &critical->lower);
}

static void add_tie_lines(text *out, const cph_phase_pair *pairs, size_t count) {
    for (size_t i = 0, drawn = 0; i < count; i++) {
        const double wanted = pairs[count - 1].vapor.fugacity * ((double)drawn + 0.6) / TIE_LINES;
        if (pairs[i].vapor.fugacity >= wanted) {
            add_state(out, &pairs[i].vapor);
            add_state(out, &pairs[i].liquid);
            text_add(out, "\n");
            drawn++;
        }
    }
}

enum { BINODAL_FILE, SPINODAL_FILE, TIES_FILE, CRITICAL_FILE, THEORY_FILES };

/* Sets `found` to the number of points on the binodal. */
static cph_status trace_theory(cph_theory *theory, text *files, size_t *found, cph_error *error) {
    cph_critical_points critical;
    cph_phase_pair *const pairs = allocate(CURVE_POINTS, sizeof *pairs);
    cph_status status = cph_theory_critical(theory, &critical, error);
    if (status == CPH_OK)
        status = cph_theory_curve(theory, CPH_SPINODAL, CURVE_POINTS, pairs, found, error);
    if (status == CPH_OK) {
        add_phase_loop(&files[SPINODAL_FILE], pairs, *found, &critical);
        status = cph_theory_curve(theory, CPH_BINODAL, CURVE_POINTS, pairs, found, error);
    }
    if (status == CPH_OK) {
        add_phase_loop(&files[BINODAL_FILE], pairs, *found, &critical);
        add_tie_lines(&files[TIES_FILE], pairs, *found);
        add_phase_loop(&files[CRITICAL_FILE], pairs, 0, &critical);
    } else {
        *found = 0;
    }
    free(pairs);
    return status;
}

/* plots/phase-diagram.gp counts on this order. */
typedef enum { ONE_PHASE, METASTABLE, UNSTABLE, FROZEN, UNJUDGED, UNIFORM_KINDS } uniform_kind;

static uniform_kind kind_of(cph_theory *theory, cph_theory *variational, phase_point p) {
    cph_state state;
    cph_stability stability = CPH_STABLE;
    cph_phase_kind rival = CPH_FLUID;
    if (cph_theory_state_at_salt(variational, p.eta, p.salt, &state, NULL) == CPH_OK &&
        cph_theory_rival(variational, &state, &rival, NULL) == CPH_OK && rival != CPH_FLUID)
        return FROZEN;
    if (cph_theory_state_at_salt(theory, p.eta, p.salt, &state, NULL) != CPH_OK ||
        cph_theory_stability(theory, &state, &stability, NULL) != CPH_OK)
        return UNJUDGED;
    return stability == CPH_STABLE       ? ONE_PHASE
           : stability == CPH_METASTABLE ? METASTABLE
                                         : UNSTABLE;
}

/* Writes a row for each uniform state, and the kinds that occur as a list of words. */
static bool judge_states(const phase_panel *panel, cph_theory *theory, text *rows, text *kinds,
                         cph_error *error) {
    cph_theory *variational = NULL;
    if (cph_theory_of_sample(cph_theory_sample(theory), CPH_THEORY_VARIATIONAL, &variational,
                             error) != CPH_OK)
        return false;
    bool occurs[UNIFORM_KINDS] = {false};
    for (size_t i = 0; i < panel->uniform_states; i++) {
        const uniform_kind kind = kind_of(theory, variational, panel->uniform[i]);
        text_add(rows, "%.8g\t%.8g\t%d\n", panel->uniform[i].eta, panel->uniform[i].salt,
                 (int)kind + 1);
        occurs[kind] = true;
    }
    for (int kind = 0; kind < UNIFORM_KINDS; kind++)
        if (occurs[kind])
            text_add(kinds, " %d", kind + 1);
    cph_theory_free(variational);
    return true;
}

static bool write_part(const char *folder, const char *stem, const char *part, const char *header,
                       const text *rows, cph_error *error) {
    text contents = {0};
    text_add(&contents, "%s%s", header, text_string(rows));
    const path name = path_in(".", "%s-%s.tsv", stem, part);
    const bool written = write_text(folder, name.text, &contents, error);
    text_free(&contents);
    return written;
}

bool panel_write_by(phase_panel *panel, cph_theory *theory, const char *folder, const char *stem,
                    size_t index, text *definitions, cph_error *error) {
    static const char *const PARTS[THEORY_FILES] = {"binodal", "spinodal", "ties", "critical"};
    const cph_model model = cph_sample_model(cph_theory_sample(theory));
    const char *const name =
        panel->approximation == CPH_THEORY_VARIATIONAL ? "variational" : "integral";
    char *const header =
        formatted("# The %s theory; salt and fugacity in uM.\n# eta\tsalt\tfugacity\n", name);
    text curves[THEORY_FILES] = {{0}};
    text uniform = {0};
    text kinds = {0};
    size_t found = 0;
    bool good = judge_states(panel, theory, &uniform, &kinds, error);
    const cph_status traced = good ? trace_theory(theory, curves, &found, error) : CPH_OK;
    if (traced == CPH_CANCELLED)
        good = false;
    else if (traced != CPH_OK) /* the points are still drawn */
        fprintf(stderr, "warning: the theory's curves are left out: %s\n", error->message);
    define_sample_title(definitions, index, cph_theory_sample(theory));
    text_add(definitions, "has_doubtful%zu = %d\n", index, panel->doubtful.length > 0);
    text_add(definitions, "screening%zu = \"%s\"\n", index,
             model.screening == CPH_NONLINEAR ? ", nonlinear screening" : "");
    text_add(
        definitions,
        "stem%zu = \"%s\"; theory%zu = \"%s\"\n"
        "has_theory%zu = %d; has_critical%zu = %d; has_coexisting%zu = %d; kinds%zu = \"%s\"\n",
        index, stem, index, name, index, found > 0, index, curves[CRITICAL_FILE].length > 0, index,
        panel->tie_lines > 0, index, text_string(&kinds));
    for (size_t i = 0; i < THEORY_FILES; i++) {
        good = good && write_part(folder, stem, PARTS[i], header, &curves[i], error);
        text_free(&curves[i]);
    }
    good = good &&
           write_part(
               folder, stem, "coexisting",
               "# Pairs of coexisting phases; salt in uM.\n# eta\tsalt\teta_error\tsalt_error\n",
               &panel->coexisting, error) &&
           write_part(
               folder, stem, "doubtful",
               "# The points of doubtful runs; salt in uM.\n# eta\tsalt\teta_error\tsalt_error\n",
               &panel->doubtful, error) &&
           write_part(folder, stem, "uniform",
                      "# Uniform states; salt in uM. By the theory, kind 1 is stable, 2 "
                      "metastable, 3 unstable, "
                      "4 frozen and 5 unknown.\n# eta\tsalt\tkind\n",
                      &uniform, error);
    panel->is_empty = found == 0 && panel->tie_lines + panel->uniform_states == 0;
    free(header);
    free(panel->uniform);
    text_free(&uniform);
    text_free(&kinds);
    text_free(&panel->coexisting);
    text_free(&panel->doubtful);
    return good;
}

bool panel_write(phase_panel *panel, const cph_model *model, const char *folder, const char *stem,
                 size_t index, text *definitions, cph_error *error) {
    cph_theory *theory = NULL;
    const bool written = cph_theory_create(model, panel->approximation, &theory, error) == CPH_OK &&
                         panel_write_by(panel, theory, folder, stem, index, definitions, error);
    cph_theory_free(theory);
    return written;
}
