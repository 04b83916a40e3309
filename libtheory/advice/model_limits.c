/* Warnings that a model of the screening is used beyond its assumptions. */
#include "advice/warnings.h"
#include "base/wording.h"
#include "sample/sample.h"
#include "sample/solvents.h"

#include <math.h>
#include <stdio.h>

/* The state whose figures are given where a result has none of its own. It has no salt. */
static const double EXAMPLE_ETA = 0.01;

static const double CROWDED_ION_LIMIT = 0.9; /* of cph_ion_crowding() */

/* Enough digits to tell a number from the limit that it exceeds. */
static int digits_beyond(double number, double limit) {
    return (int)fmin(fmax(ceil(-log10(number / limit - 1)) + 2, 3), 17);
}

/* The limits and the figures are those of data/computed/real-ions.tsv. */
static void advise_on_coupling(cph_advice *advice, const cph_sample *sample, double charge) {
    const double coupling = cph_sample_ion_coupling(sample, charge);
    const double crowding = cph_ion_crowding(sample, charge);
    if (coupling > CPH_NONLINEAR_LIMIT)
        cph_warn(
            advice, CPH_WARN_CORRELATED_IONS,
            "Z z^3 lambda_B^2 / 2a^2 = %.*g is above %g, so the counterions at the surface are "
            "strongly correlated. Against explicit ions, the osmotic pressure is then from "
            "10 %% to several times too high: 'cophase primitive' is the safer model",
            digits_beyond(coupling, CPH_NONLINEAR_LIMIT), coupling, CPH_NONLINEAR_LIMIT);
    else if (crowding > CROWDED_ION_LIMIT)
        cph_warn(
            advice, CPH_WARN_CROWDED_IONS,
            "the counterions' diameter is %.2g times the Gouy-Chapman length, and in so thin a "
            "layer the model overstates what their size does. Against explicit ions, the osmotic "
            "pressure is then 5 to 30 %% too high. Point ions around a sphere that is larger by "
            "the --ion-radius come closer, and 'cophase primitive' is the safer model",
            crowding);
}

static void warn_of_condensation(cph_advice *advice, const cph_sample *sample, double eta,
                                 double salt) {
    const cph_model model = cph_sample_model(sample);
    const double strength = cph_model_charge_strength(&model);
    char detail[200] = "";
    cph_cell cell;
    if (cph_sample_cell_at_salt(sample, eta, salt, &cell, NULL) == CPH_OK) {
        const double shortfall = 100 * (1 - cell.effective_valence / model.valence);
        snprintf(detail, sizeof detail,
                 " (at eta %.3g and salt %s the cell model's effective valence is %s, %.0f %% "
                 "%s the given one)",
                 eta, cph_concentration(salt, 3).words,
                 cph_rounded(cell.effective_valence, 4).words, fabs(shortfall),
                 shortfall >= 0 ? "below" : "above");
    }
    cph_warn(advice, CPH_WARN_CONDENSATION,
             "Z lambda_B / a = %.*g is above about %g, where counterions start to condense: linear "
             "screening then overstates the charge, and the model may not describe a real "
             "suspension%s. --screening nonlinear allows for that",
             digits_beyond(strength, CPH_LINEAR_RESPONSE_LIMIT), strength,
             CPH_LINEAR_RESPONSE_LIMIT, detail);
}

void cph_advise_on_charge(cph_advice *advice, const cph_sample *sample, double eta, double salt) {
    const cph_model model = cph_sample_model(sample);
    if (model.screening == CPH_NONLINEAR && !cph_titrates(&sample->surface))
        advise_on_coupling(advice, sample, cph_fixed_charge_of(sample));
    if (model.screening == CPH_NONLINEAR || cph_model_screening_holds(&model))
        return;
    if (isnan(eta))
        warn_of_condensation(advice, sample, EXAMPLE_ETA, 0);
    else
        warn_of_condensation(advice, sample, eta, salt);
}

/* kappa z_+ z_- lambda_B, and the ionic strength, where there is this much of the salt. */
static double coupling_in_salt(const cph_sample *sample, double salt, double *ionic_strength) {
    const cph_solution ions = cph_reservoir_ions(&sample->electrolyte, fmax(salt, 0));
    *ionic_strength = cph_ionic_strength(&sample->electrolyte, &ions);
    return cph_solution_coupling(sample, &ions);
}

/* The figures in these two are those of the check measured-activity. */
void cph_advise_on_salt(cph_advice *advice, const cph_sample *sample, double salt) {
    double strength = 0;
    if (sample->screening != CPH_NONLINEAR ||
        !(coupling_in_salt(sample, salt, &strength) > CPH_SIZED_ION_LIMIT))
        return;
    const bool points = cph_sample_ion_radius(sample) == 0;
    cph_warn(advice, CPH_WARN_STRONG_SALT,
             "the size of the ions matters at an ionic strength of %s, where kappa z^2 lambda_B is "
             "above %g: the salt's activity, and so fugacity, mu_salt and the total pressure, may "
             "be off by %s. The osmotic pressure and the ions held hardly feel that%s",
             cph_concentration(strength, 3).words, CPH_SIZED_ION_LIMIT,
             points ? "20 % or more with point ions" : "10 % or more",
             cph_titrates(&sample->surface) ? ", but the charge may be 10 % off" : "");
}

void cph_advise_on_fugacity(cph_advice *advice, const cph_sample *sample, double fugacity) {
    double reservoir = 0;
    double strength = 0;
    if (sample->screening == CPH_NONLINEAR && cph_sample_ion_radius(sample) == 0 &&
        cph_sample_reservoir(sample, fugacity, &reservoir, NULL) == CPH_OK &&
        coupling_in_salt(sample, reservoir, &strength) > CPH_POINT_ION_LIMIT)
        cph_warn(advice, CPH_WARN_STRONG_SALT,
                 "the size of the ions matters at an ionic strength of %s: point ions have too low "
                 "an activity there, by 6 %% or more, so a fugacity stands for too much salt. Give "
                 "--reservoir instead, or --ion-radius",
                 cph_concentration(strength, 3).words);
}

void cph_advise_on_ions(cph_advice *advice, const cph_sample *sample, const cph_state *state) {
    if (sample->screening == CPH_NONLINEAR)
        advise_on_coupling(advice, sample, state->charge);
    cph_advise_on_salt(advice, sample, state->salt);
}

void cph_advise_on_renormalizing(cph_advice *advice) {
    cph_warn(advice, CPH_WARN_CELL_PRESSURE,
             "with --bare-valence the pressures are the cell model's plus that of ideal macroions. "
             "They are not sampled, and leave out the macroions' excess pressure, so they can be "
             "several times too low in a dense suspension or in strong salt. --screening nonlinear "
             "with --valence includes it");
}

void cph_advise_on_default_model(cph_advice *advice) {
    cph_warn(advice, CPH_WARN_DEFAULT_MODEL,
             "no screening was chosen, so this is the paper's model, whose linear screening can be "
             "far off for a real sample even at a modest charge. Give --model real, which is "
             "--screening nonlinear --theory integral; or --model paper, to keep this one");
}

void cph_advise_on_solvent(cph_advice *advice, const char *solvent, double temperature) {
    cph_temperatures data;
    double permittivity = NAN;
    if (!cph_permittivity_is_guessed(solvent, temperature, &data) ||
        cph_solvent_permittivity(solvent, temperature, &permittivity, NULL) != CPH_OK)
        return;
    const double nearest = fmin(fmax(temperature, data.coldest), data.hottest);
    cph_warn(advice, CPH_WARN_ESTIMATED_PERMITTIVITY,
             "the permittivity of %s at %.3g C is an estimate, %.3g, from data that end at %.0f C. "
             "It may be off by a few per cent: give --permittivity if you know it",
             cph_solvent_name(solvent), temperature - CPH_ZERO_CELSIUS, permittivity,
             nearest - CPH_ZERO_CELSIUS);
}
