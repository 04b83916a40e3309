#include "options/sample_options.h"

#include "support/chemistry.h"

cph_model model_of_options(const options *o) {
    const double bjerrum = number_of(o, BJERRUM);
    return (cph_model){
        .radius = given(o, COUPLING) ? bjerrum / number_of(o, COUPLING) : number_of(o, RADIUS),
        .valence = number_or_zero(o, given(o, BARE_VALENCE) ? BARE_VALENCE : VALENCE),
        .bjerrum = bjerrum,
        .ion_valence = number_of(o, ION_VALENCE),
        .kappa_a = number_or_zero(o, KAPPA_A),
        .screening = is_chosen(o, SCREENING, "nonlinear") ? CPH_NONLINEAR : CPH_LINEAR,
    };
}

bool names_ions(const options *o) {
    return gives_any(o, LIST_OF(REAL_ION_OPTIONS));
}

option_id charge_option(const options *o) {
    return given(o, ZETA)             ? ZETA
           : given(o, CHARGE_DENSITY) ? CHARGE_DENSITY
           : given(o, BARE_VALENCE)   ? BARE_VALENCE
                                      : VALENCE;
}

/* A valence with no sign is negative, as in the paper. Any other number means what it says. */
static bool is_positive(const options *o) {
    const option_id which = charge_option(o);
    if (!given(o, which))
        return false;
    return OPTIONS[which].unit == CHARGE ? written_sign(words_of(o, which)) > 0
                                         : number_of(o, which) > 0;
}

/* A sample, as one option after another changes it. After a failure nothing more is changed. */
typedef struct {
    const options *options;
    cph_sample *sample, *changed;
    cph_status status;
    cph_error *error;
} recipe;

static bool is_due(const recipe *r, option_id index) {
    return r->status == CPH_OK && given(r->options, index);
}

/* Takes what a constructor has made of this option. */
static void take(recipe *r, option_id index, cph_status status) {
    cph_sample_free(r->sample);
    r->sample = r->changed;
    r->changed = NULL;
    r->status = status;
    if (status == CPH_BAD_INPUT && OPTIONS[index].of_real_model && index != ION_RADIUS)
        option_blame(r->options, index, r->error);
}

typedef cph_status by_number(const cph_sample *, double, cph_sample **, cph_error *);
typedef cph_status by_name(const cph_sample *, const char *, cph_sample **, cph_error *);

static void add_number(recipe *r, option_id index, by_number *with) {
    if (r->status == CPH_OK && has_value(r->options, index))
        take(r, index, with(r->sample, number_of(r->options, index), &r->changed, r->error));
}

static void add_name(recipe *r, option_id index, by_name *with) {
    if (is_due(r, index))
        take(r, index, with(r->sample, words_of(r->options, index), &r->changed, r->error));
}

static bool is_from_file(const options *o, option_id index) {
    return o->setting[index].place != NULL;
}

static void add_background(recipe *r) {
    const options *const o = r->options;
    salt_term salts[MAX_TERMS];
    size_t count = 0;
    if (is_due(r, BACKGROUND) &&
        !parse_salts(words_of(o, BACKGROUND), is_from_file(o, BACKGROUND), salts, &count, r->error))
        take(r, BACKGROUND, CPH_BAD_INPUT);
    for (const salt_term *s = salts; r->status == CPH_OK && s < salts + count; s++)
        take(r, BACKGROUND,
             cph_sample_with_background(r->sample, s->formula, s->concentration, &r->changed,
                                        r->error));
}

static void add_groups(recipe *r) {
    const options *const o = r->options;
    group_term groups[MAX_TERMS];
    size_t count = 0;
    if (is_due(r, GROUPS) &&
        !parse_groups(words_of(o, GROUPS), is_from_file(o, GROUPS), groups, &count, r->error))
        take(r, GROUPS, CPH_BAD_INPUT);
    for (const group_term *g = groups; r->status == CPH_OK && g < groups + count; g++) {
        const double radius = model_of_options(o).radius;
        const double sites = g->per_square_nm ? cph_sites_of_density(radius, g->sites) : g->sites;
        take(r, GROUPS,
             cph_sample_with_group(r->sample, g->kind, sites, g->pk, &r->changed, r->error));
    }
}

cph_status sample_of_options(const options *o, cph_sample **sample, cph_error *error) {
    const cph_model model = model_of_options(o);
    recipe r = {.options = o, .error = error};
    r.status = cph_sample_create(&model, &r.sample, error);
    if (r.status == CPH_BAD_INPUT && given(o, COUPLING))
        option_blame(o, COUPLING, error);
    if (r.status == CPH_OK && is_positive(o))
        take(&r, VALENCE, cph_sample_with_charge(r.sample, model.valence, &r.changed, error));
    add_number(&r, ION_RADIUS, cph_sample_with_ion_radius);
    if (given(o, PH) || given(o, CO2))
        add_number(&r, TEMPERATURE, cph_sample_with_temperature);
    add_name(&r, ELECTROLYTE, cph_sample_with_electrolyte);
    add_background(&r);
    add_number(&r, PH, cph_sample_with_ph);
    add_number(&r, CO2, cph_sample_with_co2);
    add_name(&r, SURFACE, cph_sample_with_surface);
    add_groups(&r);
    add_number(&r, STERN, cph_sample_with_stern);
    *sample = r.sample;
    return r.status;
}

bool check_sign(const options *o, const cph_sample *sample, cph_error *error) {
    const option_id which = charge_option(o);
    if (!given(o, which) || number_of(o, which) == 0 || written_sign(words_of(o, which)) != 0 ||
        !cph_sample_has_unequal_ions(sample))
        return true;
    const char *const typed = words_of(o, which);
    cph_explain(error,
                "among ions of unequal valence the sign of the charge matters, so write it: -%.30s "
                "or +%.30s",
                typed, typed);
    return option_blame(o, which, error);
}

void record_sign(options *o) {
    const option_id which = charge_option(o);
    const int sign = given(o, which) ? written_sign(words_of(o, which)) : 0;
    const bool goes_without_saying = OPTIONS[which].unit != CHARGE || sign < 0;
    o->setting[which].sign = goes_without_saying && !names_ions(o) ? 0 : sign;
}

option_id salt_option(const options *o) {
    return given(o, RESERVOIR) ? RESERVOIR : given(o, FUGACITY) ? FUGACITY : SALT;
}

cph_salt_meaning salt_meaning(const options *o) {
    return given(o, RESERVOIR)  ? CPH_SALT_RESERVOIR
           : given(o, FUGACITY) ? CPH_SALT_FUGACITY
                                : CPH_SALT_HELD;
}

cph_status salt_of_options(const options *o, const cph_sample *sample, double *salt,
                           cph_error *error) {
    const option_id which = salt_option(o);
    if (which == RESERVOIR)
        return cph_sample_fugacity(sample, number_of(o, RESERVOIR), salt, error);
    const cph_model model = cph_sample_model(sample);
    *salt = number_of(o, which);
    return cph_model_check_salt(&model, OPTIONS[which].name, *salt, error);
}
