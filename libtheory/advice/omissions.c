/* What the model leaves out. Each is judged by a rough estimate, which never enters a result. */
#include "advice/stray_ions.h"
#include "base/error.h"
#include "base/lattice.h"
#include "base/wording.h"
#include "sample/sample.h"

#include <stdio.h>

#define SAY(omission, ...) snprintf((omission)->message, sizeof(omission)->message, __VA_ARGS__)

typedef struct {
    const cph_sample *sample;
    cph_model model; /* with the valence that the state has */
    const cph_state *state;
} subject;

static void judge_polydispersity(const subject *of, cph_omission *o) {
    const bool crystal = of->state->phase != CPH_FLUID;
    o->matters = crystal || cph_state_packing(of->state) > 0.3;
    SAY(o, "%s",
        crystal ? "A spread in size or charge of more than several per cent can keep a crystal "
                  "from forming, and leave a glass."
        : o->matters ? "A spread in size or charge lowers the peak of S(q), and delays freezing."
                     : "So far from freezing, a modest spread in size or charge changes little.");
}

/* Hamaker's sum for two equal spheres, in units of his constant. */
static double attraction_at(double r) {
    return -(2 / (r * r - 4) + 2 / (r * r) + log1p(-4 / (r * r))) / 6;
}

/* The pair potential with that attraction added, from far away to 0.3 nm from contact. */
static void judge_attraction(const subject *of, cph_omission *o) {
    const double hamaker = 2.5; /* kT */
    const double coulomb =
        of->state->pair_valence * of->state->pair_valence * of->model.bjerrum / of->model.radius;
    const cph_pair pair = cph_pair_of(of->state->kappa_a, coulomb);
    double lowest = 0;
    double barrier = 0;
    double well = 0; /* outside the barrier */
    for (int i = 0; 100 * pow(0.97, i) * of->model.radius > 0.3; i++) {
        const double r = 2 + 100 * pow(0.97, i);
        const double energy = cph_pair_potential(pair, r) + hamaker * attraction_at(r);
        lowest = fmin(lowest, energy);
        well = energy > barrier ? -lowest : well;
        barrier = fmax(barrier, energy);
    }
    const bool sticks = barrier < 15 && -lowest > 1;
    const bool touch_often = barrier < 5 || (barrier < 15 && of->state->eta > 0.1);
    o->matters = sticks || touch_often || well > 0.5;
    const char *const opening = "With a Hamaker constant of 2.5 kT, about 1e-20 J,";
    const char *const outcome = sticks ? "aggregate" : "attract each other";
    if (barrier < 0.1)
        SAY(o, "%s no barrier keeps two spheres apart, so they may %s.", opening, outcome);
    else if (barrier < 15)
        SAY(o, "%s the barrier between two spheres is only %.2g kT, so they may %s.", opening,
            barrier, outcome);
    else if (o->matters)
        SAY(o, "%s two spheres have a well of %s kT outside their barrier, so they may flocculate.",
            opening, cph_rounded(well, 2).words);
    else
        SAY(o, "%s a barrier of %s kT keeps the spheres apart.", opening,
            cph_rounded(barrier, 3).words);
}

static void judge_regulation(const subject *of, cph_omission *o) {
    const double gap = cph_lattice_of(CPH_FCC).spacing / cbrt(of->state->eta) - 2;
    o->matters = of->model.valence > 0 && of->state->kappa_a * gap < 4;
    if (of->model.valence == 0)
        SAY(o, "The spheres have no charge.");
    else
        SAY(o, "Neighbors are %s screening lengths apart, so %s",
            cph_rounded(of->state->kappa_a * gap, 2).words,
            o->matters ? "their clouds overlap. Weak acid or base groups would then give up some "
                         "charge, which is here held fixed. --surface or --groups allows for that."
                       : "crowding hardly changes their charge.");
}

/* Where the surface potential passes kT / e, ions of higher valence crowd the others out. */
static void judge_asymmetry(const subject *of, cph_omission *o) {
    const double potential = cph_model_charge_strength(&of->model) / (1 + of->state->kappa_a);
    o->matters = potential > 1;
    SAY(o, "%s",
        o->matters
            ? "All ions here have one valence. At this surface potential, even a little of a "
              "counterion of higher valence would screen far more. --background adds one."
            : "At so low a surface potential, other salts act through their ionic strength alone.");
}

/* They matter if they would add a tenth to kappa^2. */
static void judge_stray_ions(const subject *of, const char *source, double ions, const char *option,
                             cph_omission *o) {
    const double salt = cph_screening_salt(&of->model, of->state);
    o->matters = of->model.valence > 0 && ions > salt / 10;
    if (o->matters)
        SAY(o,
            "%s %s of ions, which would cut the screening length from %s to about %s nm. Be sure "
            "that the salt counts all such ions, or give %s.",
            source, cph_concentration(ions, 2).words,
            cph_rounded(cph_debye_length(&of->model, salt), 3).words,
            cph_rounded(cph_debye_length(&of->model, salt + ions), 3).words, option);
    else
        SAY(o, "%s %s of ions, which would change little here.", source,
            cph_concentration(ions, 2).words);
}

static void judge_solvent_ions(const subject *of, cph_omission *o) {
    judge_stray_ions(of,
                     cph_is_in_water(&of->model)
                         ? "Even pure water has H+ and OH- of its own. They are"
                         : "Traces of water, acid or salt ionize in any solvent. Suppose only",
                     CPH_PURE_WATER_IONS, "--ph", o);
}

static void judge_carbon_dioxide(const subject *of, cph_omission *o) {
    if (cph_is_in_water(&of->model))
        judge_stray_ions(of, "Water that is open to the air takes up CO2. That makes",
                         cph_ions_from_air(cph_sample_ph(of->sample)), "--co2", o);
    else
        SAY(o, "The solvent is not water, in which CO2 from the air makes ions.");
}

/* A cloud under 1 nm thick is only a layer or two of hydrated ions. */
static void judge_specific_ions(const subject *of, cph_omission *o) {
    const double length = of->model.radius / of->state->kappa_a;
    o->matters = length < 1 || !cph_sample_holds_in_salt(of->sample, of->state->salt);
    if (o->matters)
        SAY(o,
            "With a screening length of %s nm, the size, solvation and binding of the ions "
            "count, so one salt differs from another. Strong salt can also make proteins and "
            "other spheres attract and precipitate.",
            cph_rounded(length, 2).words);
    else
        SAY(o, "In so little salt, ions of the same valence act much alike.");
}

static bool has_groups(const cph_sample *sample) {
    return cph_titrates(&sample->surface);
}

static bool has_ph(const cph_sample *sample) {
    return !isnan(cph_sample_ph(sample));
}

static bool has_co2(const cph_sample *sample) {
    return sample->electrolyte.co2 > 0;
}

static const struct {
    const char *name;
    void (*judge)(const subject *of, cph_omission *omission);
    bool (*is_included)(const cph_sample *sample); /* NULL if no sample has it */
} OMISSIONS[] = {
    {"polydispersity", judge_polydispersity, NULL},
    {"van_der_waals", judge_attraction, NULL},
    {"charge_regulation", judge_regulation, has_groups},
    {"asymmetric_salts", judge_asymmetry, cph_sample_has_unequal_ions},
    {"solvent_ions", judge_solvent_ions, has_ph},
    {"carbon_dioxide", judge_carbon_dioxide, has_co2},
    {"specific_ions", judge_specific_ions, NULL},
};

bool cph_sample_omission(const cph_sample *sample, const cph_state *state, size_t index,
                         cph_omission *omission) {
    subject of = {sample, cph_sample_model(sample), state};
    if (has_groups(sample))
        of.model.valence = fabs(state->charge);
    for (size_t i = 0, left_out = 0; i < CPH_COUNT(OMISSIONS); i++) {
        if ((OMISSIONS[i].is_included && OMISSIONS[i].is_included(sample)) || left_out++ != index)
            continue;
        *omission = (cph_omission){.name = OMISSIONS[i].name};
        OMISSIONS[i].judge(&of, omission);
        return true;
    }
    return false;
}

bool cph_state_omission(const cph_model *model, const cph_state *state, size_t index,
                        cph_omission *omission) {
    const cph_sample sample = cph_sample_of(model);
    return cph_sample_omission(&sample, state, index, omission);
}
