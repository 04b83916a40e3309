#include "output/prediction.h"

#include "base/wording.h"
#include "output/summary.h"
#include "output/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 88 };

typedef struct {
    char words[32];
} noun;

/* A lattice's name is read letter by letter, which decides its article. */
static noun noun_for(const char *phase) {
    noun n = {"a fluid"};
    if (strcmp(phase, cph_phase_name(CPH_FLUID)) != 0)
        snprintf(n.words, sizeof n.words, "%s %s crystal", strchr("fhs", *phase) ? "an" : "a",
                 phase);
    return n;
}

static void write_phases(text *out, const value *parts) {
    if (parts->first == parts->last) {
        text_add(out, "The sample is %s, in one phase.\n",
                 noun_for(string_at(parts->first, "phase")).words);
        return;
    }
    text_add(out, "The sample separates. By volume,\n");
    for (const value *p = parts->first; p; p = p->next)
        text_add(out, "  %5.1f %% is %s at eta %.4g, with %s of salt\n",
                 100 * number_at(p, "fraction"), noun_for(string_at(p, "phase")).words,
                 number_at(p, "eta"), cph_concentration(number_at(p, "salt"), 4).words);
}

/* As the start of a sentence. */
static void write_change(text *out, const value *result, const char *other) {
    const bool from_fluid = strcmp(string_at(result, "phase"), "fluid") == 0;
    const bool to_fluid = strcmp(other, "fluid") == 0;
    if (number_at(result, "phases") > 1)
        text_add(out, "It would be all %s", other);
    else if (strcmp(string_at(result, "phase"), other) == 0)
        text_add(out, "It would begin to demix");
    else if (to_fluid)
        text_add(out, "It would begin to melt");
    else
        text_add(out, "It would begin to %s %s", from_fluid ? "freeze into" : "change to", other);
}

static void write_ratio(text *out, double ratio) {
    if (!isfinite(ratio))
        return;
    if (fabs(ratio - 1) < 0.003)
        text_add(out, ", which is within 0.3 %%");
    else if (ratio >= 2)
        text_add(out, ", which is %s times as much", cph_rounded(ratio, 3).words);
    else if (ratio < 0.1)
        text_add(out, ", which is %s times less", cph_rounded(1 / ratio, 3).words);
    else
        text_add(out, ", which is %.*f %% %s", fabs(ratio - 1) < 0.1, 100 * fabs(ratio - 1),
                 ratio > 1 ? "more" : "less");
}

static void write_eta_boundary(text *out, const value *result) {
    const char *const phase = string_at(result, "boundary_eta_phase");
    const double eta = number_at(result, "boundary_eta");
    if (strcmp(phase, "none") == 0)
        text_add(out, "With this salt it stays as it is at any eta.\n");
    if (isnan(eta))
        return;
    write_change(out, result, phase);
    text_add(out, " at eta %.3g", eta);
    write_ratio(out, eta / number_at(value_at(result, "input"), "eta"));
    text_add(out, ".\n");
}

static void write_salt_boundary(text *out, const value *result) {
    const value *const input = value_at(result, "input");
    const char *const kind = value_at(input, "reservoir")  ? "reservoir"
                             : value_at(input, "fugacity") ? "fugacity"
                                                           : "salt";
    const char *const phase = string_at(result, "boundary_salt_phase");
    const double salt = number_at(result, "boundary_salt");
    const bool has_none = strcmp(phase, "none") == 0;
    if (has_none && number_at(input, "valence") == 0)
        text_add(out, "The spheres have no charge, so in this model salt does nothing to them.\n");
    else if (has_none)
        text_add(out, "At this eta it stays as it is with more salt or less, as far as the model "
                      "holds.\nThe eta at which it would change does depend on the salt.\n");
    if (isnan(salt))
        return;
    write_change(out, result, phase);
    text_add(out, " with %s %s", kind, cph_concentration(salt, 3).words);
    write_ratio(out, salt / number_at(input, kind));
    text_add(out, ".\n");
}

static void write_number(text *out, const char *label, const value *v, bool lab) {
    const char *const unit = unit_of(v->quantity->dimension, lab);
    if (v->kind == NUMBER)
        text_add(out, "%-20s %s%s%s\n", label, cph_rounded(v->number, 4).words, *unit ? " " : "",
                 unit);
}

static void write_peak(text *out, const value *result, bool lab) {
    const double height = number_at(result, "peak_structure_factor");
    const double k = number_at(result, "peak_k");
    if (isnan(k))
        return;
    if (!isnan(height))
        text_add(out, "%-20s %.3g at q = %.3g %s\n", "peak of S(q)", height, k,
                 unit_of(WAVE_NUMBER, lab));
    else
        text_add(out, "%-20s at q = %.4g %s\n", "first Bragg peak", k, unit_of(WAVE_NUMBER, lab));
}

/* Later lines are indented as far as the lead reaches. */
static void write_wrapped(text *out, const char *lead, const char *words) {
    const size_t indent = strlen(lead);
    size_t column = indent;
    text_add(out, "%s", lead);
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (column > indent && column + length >= WIDTH) {
            text_add(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        const bool spaced = column > indent;
        text_add(out, "%s%.*s", spaced ? " " : "", (int)length, words);
        column += spaced + length;
        words += length + (words[length] == ' ');
    }
    text_add(out, "\n");
}

/* Each is named as the start of a sentence, and within one. */
static const struct {
    const char *key, *title, *name;
} OMISSIONS[] = {
    {"polydispersity", "Polydispersity", "polydispersity"},
    {"van_der_waals", "Van der Waals attraction", "van der Waals attraction"},
    {"charge_regulation", "Charge regulation", "charge regulation"},
    {"asymmetric_salts", "Asymmetric salts", "asymmetric salts"},
    {"solvent_ions", "The solvent's own ions", "the solvent's own ions"},
    {"carbon_dioxide", "Carbon dioxide", "CO2"},
    {"specific_ions", "The kind of salt", "the kind of salt"},
};

static void write_harmless_omissions(text *out, const value *left_out) {
    text words = {0};
    text_add(&words, "The model leaves out");
    for (size_t i = 0; i < CPH_COUNT(OMISSIONS); i++) {
        const value *const entry = value_at(left_out, OMISSIONS[i].key);
        if (entry)
            text_add(&words, "%s %s",
                     entry == left_out->first  ? ""
                     : entry == left_out->last ? " and"
                                               : ",",
                     OMISSIONS[i].name);
    }
    text_add(&words, ". By rough estimates, none of these matters much here.");
    text_add(out, "\n");
    write_wrapped(out, "", text_string(&words));
    text_free(&words);
}

static void write_omissions(text *out, const value *left_out) {
    bool any = false;
    for (size_t i = 0; i < CPH_COUNT(OMISSIONS); i++) {
        const value *const entry = value_at(left_out, OMISSIONS[i].key);
        if (number_at(entry, "matters") != 1)
            continue;
        text_add(out, "%s", any ? "" : "\nWhat the model leaves out, and could matter here:\n");
        any = true;
        char *const words = formatted("%s. %s", OMISSIONS[i].title, string_at(entry, "message"));
        write_wrapped(out, "  - ", words);
        free(words);
    }
    if (!any)
        write_harmless_omissions(out, left_out);
}

static void write_ions(text *out, const value *result) {
    const value *const ions = value_at(result, "ions");
    if (ions->column == COLUMN_NOWHERE)
        return;
    const double charge = number_at(result, "charge");
    text_add(out, "%-20s %s%s\n", "charge", charge > 0 ? "+" : "", cph_rounded(charge, 4).words);
    if (value_at(result, "ph"))
        text_add(out, "%-20s %.3g\n", "pH", number_at(result, "ph"));
    for (const value *ion = ions->first; ion; ion = ion->next)
        text_add(out, "%s %-*s %s, against %s in the reservoir\n", string_at(ion, "name"),
                 19 - (int)strlen(string_at(ion, "name")), "held",
                 cph_concentration(number_at(ion, "held"), 4).words,
                 cph_concentration(number_at(ion, "reservoir"), 4).words);
}

void write_prediction(text *out, const value *result) {
    const bool lab = units_in(result).lab;
    const value *const input = value_at(result, "input");
    write_phases(out, value_at(result, "parts"));
    write_eta_boundary(out, result);
    write_salt_boundary(out, result);
    text_add(out, "\n%s",
             number_at(result, "phases") > 1 ? "In the part that holds most of the macroions:\n"
                                             : "");
    write_number(out, "osmotic pressure", value_at(result, "osmotic_pressure"), lab);
    write_number(out, "screening length", value_at(result, "screening_length"), lab);
    write_number(out, "effective valence", value_at(result, "effective_valence"), lab);
    write_peak(out, result, lab);
    write_ions(out, result);
    write_omissions(out, value_at(result, "left_out"));
    text_add(out, "\nThis is by %s screening and the %s theory.\n", string_at(input, "screening"),
             string_at(input, "theory"));
    if (value_at(result, "surface_source")) {
        char *const words = formatted("The surface has %s.", string_at(result, "surface_source"));
        write_wrapped(out, "", words);
        free(words);
    }
    if (value_at(result, "warnings")->first)
        text_add(out, "It comes with a warning, so do not trust it before you have read that.\n");
    write_derived(out, result, "The input comes to ");
}
