#include "real_samples.h"

#include "base/reduced.h"

/* Puts what a constructor has made in place of the sample. */
static void take(cph_status status, cph_sample **sample, cph_sample *const *changed,
                 const cph_error *error) {
    must(status, error);
    cph_sample_free(*sample);
    *sample = *changed;
}

cph_sample *sample_from(const real_sample *r) {
    cph_model model = cph_model_in_water(r->radius, 0);
    model.screening = r->explicit_ions ? CPH_LINEAR : CPH_NONLINEAR;
    model.bjerrum = r->bjerrum > 0 ? r->bjerrum : model.bjerrum;
    cph_sample *s = sample_of(model, r->ion_radius);
    cph_sample *next = NULL;
    cph_error e;
    take(cph_sample_with_charge(s, r->charge, &next, &e), &s, &next, &e);
    if (r->temperature > 0)
        take(cph_sample_with_temperature(s, r->temperature, &next, &e), &s, &next, &e);
    if (r->electrolyte)
        take(cph_sample_with_electrolyte(s, r->electrolyte, &next, &e), &s, &next, &e);
    for (const added_salt *b = r->background; b < r->background + CPH_COUNT(r->background); b++)
        if (b->concentration > 0)
            take(cph_sample_with_background(s, b->formula, b->concentration, &next, &e), &s, &next,
                 &e);
    if (r->ph > 0)
        take(cph_sample_with_ph(s, r->ph, &next, &e), &s, &next, &e);
    if (r->co2 > 0)
        take(cph_sample_with_co2(s, r->co2, &next, &e), &s, &next, &e);
    if (r->surface)
        take(cph_sample_with_surface(s, r->surface, &next, &e), &s, &next, &e);
    for (const site_group *g = r->groups; g < r->groups + CPH_COUNT(r->groups); g++)
        if (g->sites > 0)
            take(cph_sample_with_group(s, g->kind, g->sites, g->pk, &next, &e), &s, &next, &e);
    if (r->stern > 0)
        take(cph_sample_with_stern(s, r->stern, &next, &e), &s, &next, &e);
    return s;
}

typedef struct {
    cph_approximation approximation;
    cph_phase_kind phase;
    bool closed;
} method;

static state_and_ions solve(const real_sample *recipe, double eta, double salt, method by) {
    cph_sample *const sample = sample_from(recipe);
    cph_theory *theory = NULL;
    cph_error error;
    state_and_ions found;
    must(cph_theory_of_sample(sample, by.approximation, &theory, &error), &error);
    if (!by.closed)
        must(cph_sample_fugacity(sample, salt, &salt, &error), &error);
    must((by.closed ? cph_theory_phase_at_salt : cph_theory_phase_at_fugacity)(
             theory, by.phase, eta, salt, &found.state, &error),
         &error);
    must(cph_theory_ions(theory, &found.state, &found.ions, &error), &error);
    cph_theory_free(theory);
    cph_sample_free(sample);
    return found;
}

state_and_ions dialyzed_state(const real_sample *recipe, double eta, double reservoir) {
    return solve(recipe, eta, reservoir, (method){CPH_THEORY_VARIATIONAL, CPH_FLUID, false});
}

state_and_ions sealed_state(const real_sample *recipe, double eta, double salt) {
    return solve(recipe, eta, salt, (method){CPH_THEORY_VARIATIONAL, CPH_FLUID, true});
}

state_and_ions integral_phase(const real_sample *recipe, cph_phase_kind phase, double eta,
                              double reservoir) {
    return solve(recipe, eta, reservoir, (method){CPH_THEORY_INTEGRAL, phase, false});
}

/* All but the radius, the Bjerrum length and the ion radius, which settings show. */
static void write_flags(text *out, const real_sample *r) {
    if (r->surface)
        text_add(out, " --surface %s", r->surface);
    else if (r->groups->sites == 0)
        text_add(out, " --valence %+.15g", r->charge);
    for (size_t i = 0; i < CPH_COUNT(r->groups) && r->groups[i].sites > 0; i++)
        text_add(out, "%s%s %.15g pK %.15g", i == 0 ? " --groups '" : " + ",
                 r->groups[i].kind == CPH_ACID ? "acid" : "base", r->groups[i].sites,
                 r->groups[i].pk);
    text_add(out, "%s", r->groups->sites > 0 ? "'" : "");
    if (r->electrolyte)
        text_add(out, " --electrolyte %s", r->electrolyte);
    for (size_t i = 0; i < CPH_COUNT(r->background) && r->background[i].concentration > 0; i++)
        text_add(out, "%s%.15guM %s", i == 0 ? " --background '" : " + ",
                 r->background[i].concentration, r->background[i].formula);
    text_add(out, "%s", r->background->concentration > 0 ? "'" : "");
    add_flag(out, "ph", r->ph, 0);
    add_flag(out, "co2", r->co2, 0);
    add_flag(out, "stern", r->stern, 0);
}

cph_run *simulate_real(harness *h, const real_sample *recipe, cph_settings settings) {
    cph_sample *const sample = sample_from(recipe);
    cph_run *run = NULL;
    cph_error error;
    settings.threads = h->threads;
    must(cph_run_of_sample(sample, &settings, &run, &error), &error);
    cph_sample_free(sample);
    text flags = {0};
    write_flags(&flags, recipe);
    record_command(h, cph_run_settings(run), text_string(&flags));
    text_free(&flags);
    must(cph_run_finish(run, &error), &error);
    return run;
}

double held_of_valence(const cph_ion_list *ions, double valence) {
    double held = 0;
    for (const cph_ion *ion = ions->ion; ion < ions->ion + ions->count; ion++)
        held += ion->valence == valence ? ion->held : 0;
    return held;
}

double per_macroion(const real_sample *recipe, double eta, double concentration) {
    return concentration * CPH_MICROMOLAR * CPH_SPHERE_VOLUME * pow(recipe->radius, 3) * (1 - eta) /
           eta;
}
