#include "options/real_model.h"

bool is_once_ignored_line(const options *o, size_t index) {
    return OPTIONS[index].once_ignored && o->setting[index].origin == FROM_FILE;
}

static bool names_model(const options *o, const char *name) {
    return given(o, MODEL) && same_name(words_of(o, MODEL), name);
}

static bool asks_for_real_model(const request *r) {
    const options *const o = &r->options;
    if (given(o, MODEL))
        return names_model(o, "real");
    if (!is_listed(r->command->takes, SCREENING) || given(o, SCREENING) || given(o, KAPPA_A))
        return false;
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (OPTIONS[i].of_real_model && given(o, i) && !is_once_ignored_line(o, i))
            return true;
    return false;
}

static const char *real_fallback(size_t index) {
    return index == SCREENING ? "nonlinear"
           : index == THEORY  ? "integral"
                              : OPTIONS[index].fallback;
}

const char *usual_fallback(const command *c, size_t index) {
    return c->compares_phases ? real_fallback(index) : OPTIONS[index].fallback;
}

const char *fallback_for(const request *r, size_t index) {
    /* --kappa-a leaves no screening to choose. */
    if (index == SCREENING && (given(&r->options, KAPPA_A) || names_model(&r->options, "paper")))
        return OPTIONS[index].fallback;
    return asks_for_real_model(r) ? real_fallback(index) : usual_fallback(r->command, index);
}

/* A command that takes no --screening has microions of its own. */
bool lacks_real_model(const request *r, size_t index) {
    const options *const o = &r->options;
    if (!OPTIONS[index].of_real_model || !given(o, index) ||
        !is_listed(r->command->takes, SCREENING))
        return false;
    const char *const screening =
        given(o, SCREENING) ? words_of(o, SCREENING) : fallback_for(r, SCREENING);
    /* The library refuses any electrolyte but a 1:1 salt, which linear screening has too. */
    const bool needs_nonlinear = index != ELECTROLYTE;
    return (needs_nonlinear && !same_name(screening, "nonlinear")) || given(o, KAPPA_A) ||
           given(o, BARE_VALENCE);
}

static const char *obstacle_in(const options *o) {
    if (given(o, KAPPA_A))
        return "--kappa-a leaves no microions";
    if (given(o, BARE_VALENCE))
        return "that takes the bare valence as --valence, not as --bare-valence";
    return given(o, SCREENING) ? "--screening is linear" : "--model is paper";
}

static bool is_line(const options *o, size_t index) {
    return o->setting[index].origin == FROM_FILE;
}

void drop_overridden_model_lines(options *o) {
    if (given(o, MODEL) && !is_line(o, MODEL)) {
        if (is_line(o, SCREENING))
            option_unset(o, SCREENING);
        if (is_line(o, THEORY))
            option_unset(o, THEORY);
    }
}

/* A line of a file gives way to a flag, and so cannot contradict one. */
static bool check_named_model(const options *o, cph_error *error) {
    const bool real = names_model(o, "real");
    const bool overridden = is_line(o, MODEL) && given(o, SCREENING) && !is_line(o, SCREENING);
    if (!given(o, MODEL) || overridden)
        return true;
    if (real && (given(o, KAPPA_A) || given(o, BARE_VALENCE) || is_chosen(o, SCREENING, "linear")))
        cph_explain(error, "it needs nonlinear screening, but %s", obstacle_in(o));
    else if (!real && is_chosen(o, SCREENING, "nonlinear"))
        cph_explain(error, "it needs linear screening, but --screening is nonlinear");
    else
        return true;
    return option_blame(o, MODEL, error);
}

bool check_real_model(const request *r, cph_error *error) {
    if (!check_named_model(&r->options, error))
        return false;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (lacks_real_model(r, i)) {
            cph_explain(error, "it needs nonlinear screening, but %s", obstacle_in(&r->options));
            return option_blame(&r->options, i, error);
        }
    }
    return true;
}

bool has_unchosen_model(const request *r) {
    const options *const o = &r->options;
    const bool of_laboratory =
        gives_any(o, LIST_OF(DIAMETER, ZETA, CHARGE_DENSITY, SOLVENT_OPTIONS)) ||
        is_chosen(o, UNITS, "lab");
    return of_laboratory && is_listed(r->command->takes, SCREENING) &&
           is_chosen(o, SCREENING, "linear") &&
           !gives_any(o, LIST_OF(SCREENING_OPTIONS, KAPPA_A, BARE_VALENCE));
}

const char *model_name(const request *r) {
    const options *const o = &r->options;
    if (r->command->has_microions)
        return is_simulation(r) ? "primitive" : "cell";
    if (given(o, BARE_VALENCE))
        return "cell";
    if (given(o, KAPPA_A))
        return "yukawa";
    return is_chosen(o, SCREENING, "nonlinear") ? "real" : "paper";
}
