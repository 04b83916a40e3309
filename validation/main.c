/* cophase-validate: runs the table of checks, and draws the table of figures. */
#include "harness.h"
#include "options/options.h"
#include "support/files.h"
#include "support/gnuplot.h"
#include "support/progress.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LEVEL,
    CHECK,
    FIGURE,
    OUT,
    LINSE_PRESSURE,
    LINSE_GR,
    MEASURED,
    THREADS,
    JSON,
    LIST_ALL,
    HELP,
    VERSION,
    OPTION_COUNT
};

static const option OPTIONS[OPTION_COUNT] = {
    [LEVEL] = {"level", CHOICE, .choices = "quick|full", .fallback = "quick",
               .help =
                   "The full level has longer runs, the paper's own protocol, and more checks."},
    [CHECK] = {"check", WORDS, .choices = "NAME", .help = "Run only this check."},
    [FIGURE] = {"figure", WORDS, .choices = "NAME",
                .help = "Draw only this figure, or 'all' of them; needs --out."},
    [OUT] = {"out", WORDS, .choices = "DIR",
             .help =
                 "Write the figures with their data and scripts, and the report as HTML and JSON."},
    [LINSE_PRESSURE] =
        {"linse-pressure", WORDS, .choices = "FILE",
         .help = "Your own primitive-model pressures: coupling, eta, reduced_pressure, error."},
    [LINSE_GR] = {"linse-gr", WORDS, .choices = "FILE",
                  .help = "Your own primitive-model g(r): coupling, eta, r_from, r_to, g, error."},
    [MEASURED] = {"measured", WORDS, .choices = "DIR",
                  .help = "A folder of other people's measurements. Checks that need them are "
                          "otherwise skipped."},
    [THREADS] = {"threads", WHOLE, UNITLESS, 1, CPH_MAX_THREADS,
                 .help = "Threads: all unless given. No result depends on it."},
    [JSON] = {"json", SWITCH, .help = "Print the report as JSON instead of tables."},
    [LIST_ALL] = {"list", SWITCH, .help = "List the checks and figures."},
    [HELP] = {"help", SWITCH, .help = "Print this help."},
    [VERSION] = {"version", SWITCH, .help = "Print the version."},
};

static const char *const LEVELS[] = {"quick", "full"};

static void print_help(const options *o) {
    text help = {0};
    for (size_t i = 0; i < o->count; i++)
        option_write_help(&help, &o->option[i], o->option[i].fallback);
    printf("Usage: cophase-validate [OPTION]...\nCheck cophase against reference data, judge the "
           "paper's claims, and draw its figures.\n\nOptions:\n%s\nExit status: 0 all passed, 1 a "
           "failure, 2 bad input.\n",
           help.bytes);
    text_free(&help);
}

static void print_list(void) {
    printf("Checks:\n");
    for (const check *c = CHECKS; c->name; c++)
        printf("  %-20s %-6s %s\n", c->name, LEVELS[c->level], c->purpose);
    printf("Figures:\n");
    for (const figure_recipe *f = FIGURES; f->name; f++)
        printf("  %-20s %-6s %s\n", f->name, LEVELS[f->level], f->caption);
}

static bool is_wanted(const options *o, size_t by, const char *name, level least) {
    const bool in_level = least <= (level)number_of(o, LEVEL);
    if (given(o, by))
        return same_name(words_of(o, by), name) || (same_name(words_of(o, by), "all") && in_level);
    return in_level && !given(o, CHECK) && !given(o, FIGURE);
}

static bool check_name(const options *o, size_t by, cph_error *error) {
    if (!given(o, by))
        return true;
    const char *const typed = words_of(o, by);
    const char *near = NULL;
    consider_spelling(typed, "all", &near);
    for (size_t i = 0; by == CHECK ? CHECKS[i].name : FIGURES[i].name; i++)
        consider_spelling(typed, by == CHECK ? CHECKS[i].name : FIGURES[i].name, &near);
    if (near && same_name(near, typed))
        return true;
    cph_explain(error, "there is none of that name%s%s; --list shows them",
                near ? ", but there is " : "", near ? near : "");
    return option_blame(o, by, error);
}

static bool read_options(options *o, int argc, char **argv, cph_error *error) {
    const char **const words = allocate((size_t)argc, sizeof *words);
    size_t count = 0;
    bool good = options_from_flags(o, argc, argv, words, &count, error) &&
                (count == 0 || CPH_FAIL(error, false, "unexpected '%.60s': see --help", words[0]));
    free(words);
    for (size_t i = 0; good && i < OPTION_COUNT; i++)
        good = option_check(o, i, error);
    return good && check_name(o, CHECK, error) && check_name(o, FIGURE, error) &&
           (!given(o, MEASURED) || exists(words_of(o, MEASURED)) ||
            CPH_FAIL(error, false, "--measured: there is no folder %.300s",
                     words_of(o, MEASURED))) &&
           (given(o, OUT) || !given(o, FIGURE) ||
            CPH_FAIL(error, false, "--figure needs --out DIR"));
}

static void begin_entry(harness *h, value *list, const char *kind, const char *name) {
    h->entry = put_object(list, NULL);
    put_string(h->entry, "name", "%s", name);
    put_string(put_list(h->entry, "commands"), NULL, "cophase-validate --level %s --%s %s%s",
               LEVELS[h->level], kind, name, same_name(kind, "figure") ? " --out DIR" : "");
}

static void run_check(harness *h, const check *c, value *list) {
    const size_t failed_before = h->failed;
    const double started = now();
    begin_entry(h, list, "check", c->name);
    put_string(h->entry, "claim", "%s", c->purpose);
    if (c->figure)
        put_string(h->entry, "figure", "%s", c->figure);
    put_list(h->entry, "differences_from_paper");
    put_list(h->entry, "rows");
    if (h->print)
        printf("%s: %s\n", c->name, c->purpose);
    const size_t passed_before = h->passed;
    c->run(h);
    const char *const skipped = string_at(h->entry, "skipped");
    if (h->passed == passed_before && h->failed == failed_before && !*skipped) {
        compare_with(h, "the check itself", "a check that compares nothing shows nothing");
        expect_between(h, 0, 1, HUGE_VAL, "no row could be judged: comparisons made");
    }
    const char *const verdict = h->failed > failed_before ? "FAIL" : *skipped ? "skipped" : "pass";
    put_string(h->entry, "verdict", "%s", verdict);
    if (h->print && *skipped)
        printf("skipped: %s, since %s\n\n", c->name, skipped);
    else if (h->print)
        printf("%s: %s (%.0f s)\n\n", verdict, c->name, now() - started);
    fflush(stdout);
}

static void run_figure(harness *h, const figure_recipe *recipe, value *list) {
    begin_entry(h, list, "figure", recipe->name);
    put_string(h->entry, "caption", "%s", recipe->caption);
    text definitions = {0};
    gnuplot_define(&definitions, "stem", recipe->stem);
    recipe->prepare(h, recipe->stem, &definitions);
    const figure f = {recipe->stem, recipe->script, recipe->width, recipe->height,
                      definitions.bytes};
    cph_error error;
    const figure_outcome outcome = draw_figure(h->folder, &f, &error);
    text_free(&definitions);
    if (outcome == FIGURE_FAILED)
        give_up(1, &error);
    if (outcome == FIGURE_NO_GNUPLOT) {
        fprintf(stderr, "warning: %s\n", error.message);
        return;
    }
    put_string(h->entry, "image", "%s.png", recipe->stem);
    fprintf(stderr, "drew %s/%s.pdf and .png\n", h->folder, recipe->stem);
}

static void publish(const harness *h, const value *report, bool whole) {
    text json = {0};
    text html = {0};
    cph_error error;
    write_json(&json, report);
    if (!h->print)
        fputs(json.bytes, stdout);
    if (h->folder && whole) {
        write_html(&html, report, h->folder);
        if (!write_text(h->folder, "report.json", &json, &error) ||
            !write_text(h->folder, "report.html", &html, &error))
            give_up(1, &error);
        fprintf(stderr, "wrote %s/report.html\n", h->folder);
    }
    text_free(&json);
    text_free(&html);
}

static bool validate(const options *o) {
    harness h = {.level = (level)number_of(o, LEVEL),
                 .threads = given(o, THREADS) ? (size_t)number_of(o, THREADS) : 0,
                 .folder = words_of(o, OUT),
                 .users_pressure = words_of(o, LINSE_PRESSURE),
                 .users_pairs = words_of(o, LINSE_GR),
                 .measured = words_of(o, MEASURED),
                 .print = number_of(o, JSON) == 0};
    table users[] = {primitive_pressures(&h), primitive_pairs(&h)};
    table_free(&users[0]);
    table_free(&users[1]);
    cph_error error;
    if (h.folder && !make_folders(h.folder, &error))
        give_up(1, &error);

    const double started = now();
    value *const report = value_new_object();
    put_string(report, "version", "%s", cph_version());
    put_string(report, "level", "%s", LEVELS[h.level]);
    value *const checks = put_list(report, "checks");
    h.claims = put_list(report, "claims");
    value *const figures = put_list(report, "figures");
    for (const check *c = CHECKS; c->name; c++)
        if (is_wanted(o, CHECK, c->name, c->level))
            run_check(&h, c, checks);
    for (const figure_recipe *f = FIGURES; h.folder && f->name; f++)
        if (is_wanted(o, FIGURE, f->name, f->level))
            run_figure(&h, f, figures);
    put_references(put_list(report, "references"));
    put_integer(report, "passed", h.passed);
    put_integer(report, "failed", h.failed);
    put_integer(report, "skipped", h.skipped);
    put_number(report, "seconds", round(now() - started));
    publish(&h, report, checks->first != NULL);
    if (h.print && checks->first) {
        print_claims(h.claims);
        printf("%zu passed, %zu failed", h.passed, h.failed);
        if (h.skipped > 0)
            printf(", %zu skipped", h.skipped);
        printf("\n");
    }
    value_free(report);
    forget_runs(&h);
    return h.failed == 0;
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    options o = options_new(OPTIONS, OPTION_COUNT);
    cph_error error;
    bool passed = true;
    if (!read_options(&o, argc, argv, &error))
        give_up(2, &error);
    if (given(&o, VERSION))
        printf("cophase-validate %s\n", cph_version());
    else if (given(&o, HELP))
        print_help(&o);
    else if (given(&o, LIST_ALL))
        print_list();
    else
        passed = validate(&o);
    options_free(&o);
    return passed && fflush(stdout) == 0 && !ferror(stdout) ? 0 : 1;
}
