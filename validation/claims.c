/* Verdicts on claims: confirmed, qualified or refuted, each by one measured number. */
#include "harness.h"

#include <stdio.h>

static const char *verdict_on(const claim *c, double measured) {
    const double sign = c->confirmed <= c->qualified ? 1 : -1;
    if (sign * measured <= sign * c->confirmed)
        return "confirmed";
    return sign * measured <= sign * c->qualified ? "qualified" : "refuted";
}

void judge_claim(harness *h, const claim *c, double measured, const char *finding, ...) {
    if (isnan(measured))
        return;
    text found = {0};
    va_list arguments;
    va_start(arguments, finding);
    text_add_list(&found, finding, arguments);
    va_end(arguments);

    const char *const verdict = verdict_on(c, measured);
    const char *const side = c->confirmed <= c->qualified ? "up to" : "from";
    value *const entry = put_object(h->claims, NULL);
    put_string(entry, "name", "%s", c->name);
    put_string(entry, "claim", "%s", c->statement);
    put_string(entry, "by", "%s", c->ours ? "cophase" : "the paper");
    put_string(entry, "verdict", "%s", verdict);
    put_number(entry, "value", measured);
    put_string(entry, "rule", "%s: confirmed %s %g, qualified %s %g", c->measure, side,
               c->confirmed, side, c->qualified);
    put_string(entry, "finding", "%s", found.bytes);
    put_string(entry, "check", "%s", string_at(h->entry, "name"));
    if (c->figure)
        put_string(entry, "figure", "%s", c->figure);
    if (!c->ours && !same_name(verdict, "confirmed"))
        put_string(value_at(h->entry, "differences_from_paper"), NULL, "%s", found.bytes);
    text_free(&found);
}

void print_claims(const value *claims) {
    for (const value *c = claims->first; c; c = c->next)
        printf("%s: %s claims: %s\n  Found: %s\n  Decided by %.3g, %s.\n\n",
               string_at(c, "verdict"), string_at(c, "by"), string_at(c, "claim"),
               string_at(c, "finding"), number_at(c, "value"), string_at(c, "rule"));
}
