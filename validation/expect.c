/* Comparisons: each one is a row of the report and of the printed table. */
#include "harness.h"

#include <stdio.h>

void compare_with(harness *h, const char *source, const char *reason) {
    h->source = source;
    h->reason = reason;
    if (h->print)
        printf("  source: %s\n  tolerance: %s\n  %-54s %15s %15s %12s\n", source, reason, "",
               "value", "reference", "tolerance");
}

typedef struct {
    double measured, error, reference, tolerance; /* NaN where there is none */
    double least, most;
} comparison;

static void print_row(const value *row, comparison c) {
    printf("  %-54s ", string_at(row, "label"));
    if (isnan(c.measured))
        printf("%15s", "undefined");
    else
        printf("%15.9g", c.measured);
    char bounds[64] = "";
    if (!isnan(c.reference + c.tolerance))
        snprintf(bounds, sizeof bounds, "%15.9g %12.2g", c.reference, c.tolerance);
    else if (isfinite(c.least) && isfinite(c.most))
        snprintf(bounds, sizeof bounds, "%.5g to %.5g", c.least, c.most);
    else if (isfinite(c.least) || isfinite(c.most))
        snprintf(bounds, sizeof bounds, "%s %.5g", isfinite(c.least) ? "at least" : "at most",
                 isfinite(c.least) ? c.least : c.most);
    printf(" %28s  %s\n", bounds, string_at(row, "verdict"));
}

__attribute__((format(printf, 3, 0))) static void record(harness *h, comparison c,
                                                         const char *format, va_list arguments) {
    const bool judged = c.least != -HUGE_VAL || c.most != HUGE_VAL;
    const bool passed = c.measured >= c.least && c.measured <= c.most;
    text label = {0};
    text_add_list(&label, format, arguments);
    value *const row = put_object(value_at(h->entry, "rows"), NULL);
    put_string(row, "label", "%s", label.bytes);
    put_number(row, "value", c.measured);
    put_number(row, "error", c.error);
    put_number(row, "reference", c.reference);
    put_number(row, "tolerance", c.tolerance);
    put_number(row, "least", c.least);
    put_number(row, "most", c.most);
    put_string(row, "source", "%s", h->source);
    put_string(row, "reason", "%s", h->reason);
    put_string(row, "verdict", "%s", !passed ? "FAIL" : judged ? "pass" : "shown");
    h->passed += judged && passed;
    h->failed += !passed;
    if (h->print)
        print_row(row, c);
    text_free(&label);
}

static comparison near(double measured, double error, double reference, double tolerance) {
    return (comparison){
        measured, error, reference, tolerance, reference - tolerance, reference + tolerance};
}

void expect_near(harness *h, double measured, double reference, double tolerance, const char *label,
                 ...) {
    va_list arguments;
    va_start(arguments, label);
    record(h, near(measured, NAN, reference, tolerance), label, arguments);
    va_end(arguments);
}

void expect_between(harness *h, double measured, double least, double most, const char *label,
                    ...) {
    va_list arguments;
    va_start(arguments, label);
    record(h, (comparison){measured, NAN, NAN, NAN, least, most}, label, arguments);
    va_end(arguments);
}

void expect_sampled(harness *h, cph_estimate measured, double reference, double reference_error,
                    double known_bias, const char *label, ...) {
    const double tolerance = SIGMAS * hypot(measured.error, reference_error) + known_bias;
    va_list arguments;
    va_start(arguments, label);
    record(h, near(measured.mean, measured.error, reference, tolerance), label, arguments);
    va_end(arguments);
}

void show(harness *h, double measured, const char *label, ...) {
    va_list arguments;
    va_start(arguments, label);
    record(h, (comparison){measured, NAN, NAN, NAN, -HUGE_VAL, HUGE_VAL}, label, arguments);
    va_end(arguments);
}

void differ_from_paper(harness *h, const char *format, ...) {
    text remark = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&remark, format, arguments);
    va_end(arguments);
    put_string(value_at(h->entry, "differences_from_paper"), NULL, "%s", remark.bytes);
    if (h->print)
        printf("  Unlike the paper: %s\n", remark.bytes);
    text_free(&remark);
}
