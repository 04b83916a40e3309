#include "commands/commands.h"
#include "commands/shared/simulation.h"
#include "options/laboratory.h"
#include "options/sample_options.h"

#include <math.h>
#include <stdio.h>

static void report(value *result, const request *r, const cph_run *run) {
    put_estimates(result, &r->problem, run, CPH_ONLY_BOX);
    value_at(result, "mu_salt")->column = COLUMN_LAST_AMONG_DEFINED;
    put_gained_estimate(result, run, CPH_OSMOTIC_PRESSURE);
    put_gained_estimate(result, run, CPH_FUGACITY);
    put_run_ending(result, &r->problem, run);
}

/* A valence that follows from a measurement is never whole, but counterions are. */
static void round_valence(request *r) {
    const double exact = number_of(&r->options, VALENCE);
    const double ion = number_of(&r->options, ION_VALENCE);
    const double whole = ion * round(exact / ion);
    option_imply(&r->options, VALENCE, whole);
    if (whole != exact)
        snprintf(r->adjustment, sizeof r->adjustment,
                 "the valence is rounded from %.6g to %.0f, by %+.3g %%, so that each macroion has "
                 "a whole number of counterions",
                 exact, whole, 100 * (whole / exact - 1));
}

static bool has_ions_of_both_signs(const options *o) {
    return number_of(o, salt_option(o)) > 0 || gives_any(o, LIST_OF(BACKGROUND, PH, CO2));
}

static bool choose_macroions(request *r, cph_error *error) {
    const options *const o = &r->options;
    cph_sample *sample = NULL;
    if (sample_of_options(o, &sample, error) != CPH_OK)
        return false;
    cph_settings settings = cph_settings_default(CPH_PRIMITIVE, cph_sample_model(sample),
                                                 number_of(o, ETA), number_of(o, salt_option(o)));
    settings.salt_is = salt_meaning(o);
    request_default(r, PARTICLES, cph_sample_primitive_macroions(sample, &settings));
    cph_sample_free(sample);
    return true;
}

/* Salt multiplies the ions, and needs them to have a size. */
static bool complete(request *r, cph_error *error) {
    options *const o = &r->options;
    const bool salted = has_ions_of_both_signs(o);
    if (!given(o, ION_RADIUS))
        option_imply(o, ION_RADIUS,
                     salted ? fmin(CPH_USUAL_ION_RADIUS, model_of_options(o).radius) : 0);
    if (is_resolved(o, VALENCE)) {
        if (!resolve_laboratory(o, error)) /* again, since a zeta potential feels that size */
            return false;
        round_valence(r);
    }
    return complete_simulation(r, error) && (!salted || choose_macroions(r, error));
}

static const simulation SIMULATION = {CPH_PRIMITIVE, report};

const command PRIMITIVE_COMMAND = {
    .name = "primitive",
    .summary = "Simulate one box with explicit microions",
    .takes = LIST_OF(FOR_SIMULATIONS, BARE_VALENCE, ACCURACY, OPEN_SALT_OPTIONS),
    .has_microions = true,
    .run = run_solver,
    .complete = complete,
    .solve = solve_by_simulation,
    .simulation = &SIMULATION,
};
