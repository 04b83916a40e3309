#include "options/laboratory.h"

#include "options/vocabulary.h"

#include <math.h>
#include <stdlib.h>

static double or_zero(const options *o, option_id index) {
    return isnan(number_of(o, index)) ? 0 : number_of(o, index);
}

cph_model model_of_options(const options *o) {
    const double bjerrum = number_of(o, BJERRUM);
    return (cph_model){
        .radius = given(o, COUPLING) ? bjerrum / number_of(o, COUPLING) : number_of(o, RADIUS),
        .valence = or_zero(o, given(o, BARE_VALENCE) ? BARE_VALENCE : VALENCE),
        .bjerrum = bjerrum,
        .ion_valence = number_of(o, ION_VALENCE),
        .kappa_a = or_zero(o, KAPPA_A),
        .screening = is_chosen(o, SCREENING, "nonlinear") ? CPH_NONLINEAR : CPH_LINEAR,
    };
}

bool is_resolved(const options *o, size_t index) {
    if (index == BJERRUM)
        return given(o, TEMPERATURE) || given(o, SOLVENT) || given(o, PERMITTIVITY);
    return index == RADIUS ? given(o, DIAMETER)
                           : index == VALENCE && (given(o, ZETA) || given(o, CHARGE_DENSITY));
}

double temperature_of(const options *o) {
    return given(o, TEMPERATURE) ? number_of(o, TEMPERATURE) : CPH_USUAL_TEMPERATURE;
}

/* The defaults that this takes are set too, so that a record states them. */
static bool resolve_bjerrum(options *o, cph_error *error) {
    const double temperature = o->setting[TEMPERATURE].number = temperature_of(o);
    double permittivity = number_of(o, PERMITTIVITY);
    if (!given(o, PERMITTIVITY)) {
        const char *const name = given(o, SOLVENT) ? words_of(o, SOLVENT) : "water";
        if (cph_solvent_permittivity(name, temperature, &permittivity, error) != CPH_OK)
            return option_blame(
                o, given(o, TEMPERATURE) && cph_solvent_name(name) ? TEMPERATURE : SOLVENT, error);
        char *const usual = formatted("%s", cph_solvent_name(name));
        free(o->setting[SOLVENT].typed);
        o->setting[SOLVENT].typed = usual;
        o->setting[SOLVENT].number = permittivity;
    }
    o->setting[BJERRUM].number = cph_bjerrum_length(permittivity, temperature);
    return true;
}

static bool resolve_zeta(options *o, cph_error *error) {
    const cph_model model = model_of_options(o);
    double salt = number_of(o, given(o, RESERVOIR) ? RESERVOIR : SALT);
    const bool resolved =
        (!given(o, FUGACITY) ||
         cph_model_reservoir(&model, number_of(o, FUGACITY), &salt, error) == CPH_OK) &&
        cph_valence_of_zeta(&model, number_of(o, ZETA), temperature_of(o), salt,
                            &o->setting[VALENCE].number, error) == CPH_OK;
    return resolved || option_blame(o, ZETA, error);
}

bool resolve_laboratory(options *o, cph_error *error) {
    if (is_resolved(o, RADIUS))
        o->setting[RADIUS].number = number_of(o, DIAMETER) / 2;
    if (is_resolved(o, BJERRUM) && !resolve_bjerrum(o, error))
        return false;
    if (given(o, CHARGE_DENSITY))
        o->setting[VALENCE].number =
            cph_valence_of_charge_density(model_of_options(o).radius, number_of(o, CHARGE_DENSITY));
    if (given(o, ZETA) && !resolve_zeta(o, error))
        return false;
    if (!(number_of(o, VALENCE) > OPTIONS[VALENCE].most))
        return true;
    cph_explain(error, "that is a valence of %.3g, above the limit of %g", number_of(o, VALENCE),
                OPTIONS[VALENCE].most);
    return option_blame(o, given(o, ZETA) ? ZETA : CHARGE_DENSITY, error);
}
