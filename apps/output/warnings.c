#include "output/warnings.h"

#include "output/run_text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void warn(value *result, const char *format, ...) {
    text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&message, format, arguments);
    va_end(arguments);
    put_string(value_at(result, "warnings"), NULL, "%s", message.bytes);
    text_free(&message);
}

/* Enough digits to tell a number from the limit that it exceeds. */
static int digits_beyond(double number, double limit) {
    return (int)fmin(fmax(ceil(-log10(number / limit - 1)) + 2, 3), 17);
}

const char *stability_name(cph_stability stability) {
    static const char *const NAMES[] = {
        [CPH_STABLE] = "stable", [CPH_METASTABLE] = "metastable", [CPH_UNSTABLE] = "unstable"};
    return NAMES[stability];
}

void warn_if_not_stable(value *result, cph_phase_kind phase, cph_stability stability,
                        const char *subject) {
    if (stability != CPH_STABLE)
        warn(result, "%s %s: the suspension would %s into two phases, which 'cophase %s' gives",
             subject, stability_name(stability),
             stability == CPH_UNSTABLE ? "split at once" : "in the end split",
             phase == CPH_FLUID ? "flash" : "transitions");
}

static bool has_warned(const value *result, const char *opening) {
    for (const value *w = value_at(result, "warnings")->first; w; w = w->next)
        if (strncmp(w->string, opening, strlen(opening)) == 0)
            return true;
    return false;
}

void warn_if_salt_is_strong(value *result, const cph_model *model, double salt) {
    static const char OPENING[] = "the size of the ions matters";
    if (salt > 0 && !cph_model_holds_in_salt(model, salt) && !has_warned(result, OPENING))
        warn(result,
             "%s in salt of %.3g uM, where kappa z^2 lambda_B is above %g: the model has point "
             "ions, so "
             "the salt's activity, and all that depends on it, may be wrong",
             OPENING, salt, CPH_POINT_ION_LIMIT);
}

void warn_of_false_attraction(value *result, const cph_model *model, double fugacity, bool kept) {
    static const char OPENING[] = "for spheres this large and highly charged";
    if (!has_warned(result, OPENING) && cph_model_attracts_falsely(model, fugacity))
        warn(result, "%s, nonlinear screening has a false attraction in such strong salt: %s",
             OPENING,
             kept
                 ? "the osmotic pressure is too low, by over 2 % at eta 0.3. 'cophase predict' and "
                   "'cophase transitions' leave that out"
                 : "this result leaves it out there, and takes the double layers to be thin");
}

void warn_of_rival(value *result, cph_theory *theory, const cph_state *state) {
    const bool fluid = state->phase == CPH_FLUID;
    const char *const opening =
        fluid ? "past the freezing criterion" : "past the range of this crystal";
    cph_phase_kind rival = state->phase;
    if (has_warned(result, opening) || cph_theory_rival(theory, state, &rival, NULL) != CPH_OK ||
        rival == state->phase)
        return;
    warn(result,
         "%s at eta %.4g: the macroions would %s %s, at least in part, so the %s there is at best "
         "metastable. 'cophase transitions' gives the boundary",
         opening, state->eta,
         fluid                ? "crystallize into"
         : rival == CPH_FLUID ? "melt into a"
                              : "change to",
         cph_phase_name(rival), fluid ? "fluid" : "crystal");
}

/* The state that stands for a result, or NULL. */
static const value *typical_state(const value *result) {
    const value *const states = value_at(result, "states");
    const value *const candidates[] = {result,
                                       value_at(result, "liquid"),
                                       value_at(result, "upper"),
                                       value_at(result, "uniform"),
                                       value_at(result, "critical"),
                                       states ? states->last : NULL};
    for (size_t i = 0; i < CPH_COUNT(candidates); i++)
        if (mean_at(candidates[i], "eta") > 0)
            return candidates[i];
    return NULL;
}

static void warn_of_correlated_ions(value *result, const cph_model *model) {
    const double coupling = cph_model_ion_coupling(model);
    warn(
        result,
        "Z z^3 lambda_B^2 / 2a^2 = %.*g is above %g, as far as nonlinear screening has been tested "
        "against explicit ions: the counterions at the surface are strongly correlated, and "
        "'cophase primitive' is the safer model",
        digits_beyond(coupling, CPH_NONLINEAR_LIMIT), coupling, CPH_NONLINEAR_LIMIT);
}

static void warn_of_condensation(value *result, const cph_model *model) {
    const double strength = cph_model_charge_strength(model);
    const value *const state = typical_state(result);
    const double eta = state ? mean_at(state, "eta") : 0.01;
    const double salt = state ? mean_at(state, "salt") : 0;
    text detail = {0};
    cph_cell cell;
    if (cph_cell_at_salt(model, eta, salt, &cell, NULL) == CPH_OK) {
        const double shortfall = 100 * (1 - cell.effective_valence / model->valence);
        text_add(&detail,
                 " (at eta %.3g and salt %.3g the cell model's effective valence is %.4g, %.0f %% "
                 "%s the given one)",
                 eta, salt, cell.effective_valence, fabs(shortfall),
                 shortfall >= 0 ? "below" : "above");
    }
    warn(result,
         "Z lambda_B / a = %.*g is above about %g, where counterions start to condense: linear "
         "screening then overstates the charge, and the model may not describe a real "
         "suspension%s. --screening nonlinear allows for that",
         digits_beyond(strength, CPH_LINEAR_RESPONSE_LIMIT), strength, CPH_LINEAR_RESPONSE_LIMIT,
         text_string(&detail));
    text_free(&detail);
}

void warn_if_strongly_coupled(value *result, const cph_model *model) {
    if (!cph_model_screening_holds(model))
        (model->screening == CPH_NONLINEAR ? warn_of_correlated_ions : warn_of_condensation)(result,
                                                                                             model);
}

/* Where the theory has no answer, the verdict on the simulated structure stands alone. */
void warn_about_run(value *result, const cph_run *run, cph_side side) {
    warn_if_strongly_coupled(result, &cph_run_settings(run)->model);
    const cph_settings *const settings = cph_run_settings(run);
    const double eta = cph_run_estimate(run, side, CPH_ETA).mean;
    const double salt = cph_run_estimate(run, side, CPH_SALT).mean;
    warn_if_salt_is_strong(result, &settings->model, salt);
    cph_theory *theory = NULL;
    cph_state state;
    cph_stability stability = CPH_STABLE;
    if (cph_theory_create(&settings->model, CPH_THEORY_VARIATIONAL, &theory, NULL) == CPH_OK &&
        cph_theory_state_at_salt(theory, eta, salt, &state, NULL) == CPH_OK) {
        warn_of_rival(result, theory, &state);
        warn_of_false_attraction(result, &settings->model, state.fugacity, true);
        if (boxes_of(settings) == 1 &&
            cph_theory_stability(theory, &state, &stability, NULL) == CPH_OK)
            warn_if_not_stable(result, CPH_FLUID, stability,
                               "one box cannot demix, but by the variational theory this state is");
    }
    cph_theory_free(theory);
}

void print_warnings(const value *result, const char *context, bool include_verdict) {
    const value *const verdict = include_verdict ? value_at(result, "verdict") : NULL;
    for (const value *v = value_at(result, "warnings")->first; v; v = v->next)
        fprintf(stderr, "warning: %s%s\n", context, v->string);
    for (const value *v = verdict ? verdict->first : NULL; v; v = v->next)
        if (number_at(v, "ok") == 0)
            fprintf(stderr, "warning: %s%s\n", context, string_at(v, "message"));
}
