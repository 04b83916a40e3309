/* The report as one HTML page that needs no other file. */
#include "harness.h"
#include "support/embedded.h"
#include "support/files.h"

#include <string.h>

static void add_escaped(text *out, const char *string) {
    for (; *string; string++) {
        if (strchr("<>&\"'", *string))
            text_add(out, "&#%d;", *string);
        else
            text_append(out, string, 1);
    }
}

static void add_wrapped(text *out, const char *before, const char *string, const char *after) {
    text_add(out, "%s", before);
    add_escaped(out, string);
    text_add(out, "%s", after);
}

static void add_base64(text *out, const text *bytes) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t present = bytes->length - at < 3 ? bytes->length - at : 3;
        unsigned long group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < present ? (unsigned char)bytes->bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text_append(out, i <= present ? &DIGITS[group >> (18 - 6 * i) & 63] : "=", 1);
    }
}

static void add_verdict(text *out, const value *v) {
    text_add(out, "<span class=\"%s\">%s</span>", string_at(v, "verdict"), string_at(v, "verdict"));
}

static void add_number(text *out, const char *before, double number, int digits) {
    if (!isnan(number))
        text_add(out, "%s%.*g", before, digits, number);
}

static void add_row(text *out, const value *row) {
    add_wrapped(out, "<tr><td>", string_at(row, "label"), "<td>");
    add_number(out, "", number_at(row, "value"), 8);
    add_number(out, " &plusmn; ", number_at(row, "error"), 2);
    text_add(out, "<td>");
    add_number(out, "", number_at(row, "reference"), 8);
    text_add(out, "<td>");
    if (isnan(number_at(row, "reference"))) {
        add_number(out, "&ge; ", number_at(row, "least"), 4);
        add_number(out, " &le; ", number_at(row, "most"), 4);
    }
    add_number(out, "&plusmn; ", number_at(row, "tolerance"), 2);
    text_add(out, "<td>");
    add_number(out, "", number_at(row, "error_cap"), 2);
    text_add(out, "<td>");
    add_number(out, "", number_at(row, "smallest_fault"), 2);
    text_add(out, "<td>");
    add_verdict(out, row);
    text_add(out, "\n");
}

static void add_rows(text *out, const value *entry) {
    text_add(out,
             "<details%s><summary>Measurements</summary><table class=\"rows\">\n"
             "<tr><th><th>value<th>reference<th>allowed<th>error cap<th>catches<th>verdict\n",
             strcmp(string_at(entry, "verdict"), "FAIL") == 0 ? " open" : "");
    const value *previous = NULL;
    for (const value *row = value_at(entry, "rows")->first; row; previous = row, row = row->next) {
        if (strcmp(string_at(row, "source"), string_at(previous, "source")) != 0 ||
            strcmp(string_at(row, "reason"), string_at(previous, "reason")) != 0) {
            add_wrapped(out,
                        "<tr class=\"basis\"><td colspan=\"7\">Source: ", string_at(row, "source"),
                        ". ");
            add_wrapped(out, "Tolerance: ", string_at(row, "reason"), ".\n");
        }
        add_row(out, row);
    }
    text_add(out, "</table></details>\n");
}

static void add_commands(text *out, const value *entry) {
    text_add(out, "<details><summary>Commands and seeds</summary><pre>");
    for (const value *command = value_at(entry, "commands")->first; command;
         command = command->next)
        add_wrapped(out, "", command->string, "\n");
    text_add(out, "</pre></details>\n");
}

static void add_differences(text *out, const value *entry) {
    for (const value *v = value_at(entry, "differences_from_paper")->first; v; v = v->next)
        add_wrapped(out, "<p class=\"differs\">Unlike the paper: ", v->string, "</p>\n");
}

static void add_figure_link(text *out, const value *report, const value *entry) {
    for (const value *f = value_at(report, "figures")->first; f; f = f->next)
        if (strcmp(string_at(f, "name"), string_at(entry, "figure")) == 0)
            text_add(out, " <a href=\"#figure-%s\">Figure.</a>", string_at(f, "name"));
}

static void add_claims(text *out, const value *report) {
    text_add(out,
             "<h2>Are the claims true?</h2>\n<p>These are statements about the physics, from B. "
             "Lu and A. R. Denton, Phys. Rev. E 75, 061403 (2007) unless marked. A refuted one "
             "is no fault of the code.</p>\n<table><tr><th>claim<th>verdict<th>found\n");
    for (const value *c = value_at(report, "claims")->first; c; c = c->next) {
        add_wrapped(out, "<tr><td>", string_at(c, "claim"),
                    strcmp(string_at(c, "by"), "cophase") == 0 ? " (cophase)<td>" : "<td>");
        add_verdict(out, c);
        add_wrapped(out, "<td>", string_at(c, "finding"), "");
        add_figure_link(out, report, c);
        add_number(out, "<br><small>Decided by ", number_at(c, "value"), 3);
        add_wrapped(out, ", ", string_at(c, "rule"), ".</small>\n");
    }
    text_add(out, "</table>\n");
}

static void add_check(text *out, const value *report, const value *entry) {
    const char *const name = string_at(entry, "name");
    text_add(out, "<h3 id=\"check-%s\">%s: ", name, name);
    add_verdict(out, entry);
    add_wrapped(out, "</h3>\n<p>", string_at(entry, "claim"), "");
    add_figure_link(out, report, entry);
    text_add(out, "</p>\n");
    add_differences(out, entry);
    add_rows(out, entry);
    add_commands(out, entry);
}

static void add_figure(text *out, const value *entry, const char *folder) {
    const path file = path_in(folder, "%s", string_at(entry, "image"));
    text image = {0};
    text_add(out, "<figure id=\"figure-%s\">", string_at(entry, "name"));
    if (*string_at(entry, "image") && read_file(file.text, SIZE_MAX, &image, NULL)) {
        text_add(out, "<img alt=\"%s\" src=\"data:image/png;base64,", string_at(entry, "name"));
        add_base64(out, &image);
        text_add(out, "\">");
    } else {
        text_add(out, "<p>Not drawn: gnuplot was not found.</p>");
    }
    text_free(&image);
    add_wrapped(out, "\n<figcaption>", string_at(entry, "caption"), "</figcaption>\n");
    add_commands(out, entry);
    text_add(out, "</figure>\n");
}

void write_html(text *out, const value *report, const char *folder) {
    const value *const checks = value_at(report, "checks");
    text_add(out,
             "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width\">\n<title>cophase "
             "validation</title>\n"
             "<style>\n%s</style>\n<h1>cophase validation</h1>\n"
             "<p>Version %s, %s level: %s comparisons passed and %s failed, in %.0f s.</p>\n"
             "<h2>Is the code right?</h2>\n<p>A check holds the code to a reference or an exact "
             "limit. Each of its rows says how large a fault it is sure to catch.</p>\n"
             "<table><tr><th>check<th>what it tests<th>verdict<th>\n",
             embedded("report.css"), string_at(report, "version"), string_at(report, "level"),
             string_at(report, "passed"), string_at(report, "failed"),
             number_at(report, "seconds"));
    for (const value *entry = checks->first; entry; entry = entry->next) {
        const char *const name = string_at(entry, "name");
        text_add(out, "<tr><td><a href=\"#check-%s\">%s</a>", name, name);
        add_wrapped(out, "<td>", string_at(entry, "claim"), "<td>");
        add_verdict(out, entry);
        text_add(out, "<td>%s\n",
                 value_at(entry, "differences_from_paper")->first ? "see&nbsp;note" : "");
    }
    text_add(out, "</table>\n");
    add_claims(out, report);
    text_add(out, "<h2>Checks</h2>\n");
    for (const value *entry = checks->first; entry; entry = entry->next)
        add_check(out, report, entry);
    text_add(out, "<h2>Figures</h2>\n");
    for (const value *entry = value_at(report, "figures")->first; entry; entry = entry->next)
        add_figure(out, entry, folder);
    text_add(out, "<h2>References</h2>\n");
    for (const value *entry = value_at(report, "references")->first; entry; entry = entry->next) {
        add_wrapped(out, "<p><b>", string_at(entry, "file"), "</b>, ");
        add_wrapped(out, "", string_at(entry, "kind"), ".<br>");
        add_wrapped(out, "", string_at(entry, "header"), "</p>\n");
    }
    text_add(out, "</html>\n");
}
