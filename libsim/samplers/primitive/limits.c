/* The boxes of the primitive model that can be simulated, and those that can be afforded. */
#include "box/box.h"
#include "samplers/primitive/composition.h"

/* z z' lambda_B over the ions' diameter. The salt itself condenses at about twice this. */
static const double STRONGEST_PAIRING = 10;
static const double AFFORDABLE_PARTICLES = 2000;
static const double MOST_ROUNDING = 0.01; /* of a group's sites */

static double packing_of_ions(const cph_composition *c) {
    return CPH_SPHERE_VOLUME * (cph_particles_in(c) - c->species[CPH_MACROION].count) *
           pow(c->species[CPH_COION].radius / c->side, 3);
}

/* The strongest attraction at contact. An ion too rare to be in the box cannot condense. */
static double pairing_in(const cph_composition *c) {
    double pairing = 0;
    for (size_t a = CPH_COUNTERION; a < c->kinds; a++)
        for (size_t b = CPH_COUNTERION; b < a; b++)
            if (c->species[a].count > 0 && c->species[b].count > 0)
                pairing = fmax(pairing, -cph_pair_strength(c, a, b) / cph_contact_of(c, a, b));
    return pairing;
}

static cph_status check_reservoir(const cph_sample *sample, const cph_settings *settings,
                                  double side, cph_error *error) {
    const cph_composition reservoir = cph_electrolyte_of(sample, settings, side);
    const double pairing = pairing_in(&reservoir);
    if (pairing > STRONGEST_PAIRING)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "to exchange salt, ion-radius must be at least %.3g nm: smaller ions pair "
            "up and condense",
            cph_rounded_up(sample->electrolyte.ion_radius * pairing / STRONGEST_PAIRING));
    if (packing_of_ions(&reservoir) > CPH_MAX_RANDOM_ETA / 2)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius %g makes the salt fill more than %g of its reservoir",
                        sample->electrolyte.ion_radius, CPH_MAX_RANDOM_ETA / 2);
    /* A tick must be under a thousandth of an ion's radius. */
    if (reservoir.side > 1e-3 * reservoir.species[CPH_COION].radius * CPH_TICKS)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%g uM is too little salt for a reservoir to be simulated: give 0",
                        settings->salt);
    return CPH_OK;
}

/* What anything but a fixed charge in one z:z salt asks of the settings. */
static cph_status check_real_ions(const cph_sample *sample, const cph_settings *settings,
                                  cph_error *error) {
    if (settings->salt_is == CPH_SALT_HELD && !isnan(sample->electrolyte.ph))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a pH or CO2 is that of a reservoir, and a closed box of explicit ions has "
                        "none to take protons from: give reservoir in place of salt");
    if (settings->salt_is == CPH_SALT_FUGACITY)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "one fugacity does not set the activities of these explicit ions: give "
                        "reservoir, and they are found");
    if (settings->salt_is == CPH_SALT_RESERVOIR && !cph_exchanges_salt(sample, settings))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a reservoir with no ions does not say which are the counterions: give "
                        "salt 0 for monovalent ones");
    for (size_t g = 0; g < sample->surface.group_count; g++) {
        const double sites = sample->surface.group[g].sites;
        if (fabs(round(sites) / sites - 1) > MOST_ROUNDING)
            return CPH_FAIL(error, CPH_BAD_INPUT,
                            "explicit ions need a whole number of sites in each of the groups, "
                            "such as %.0f in place of %g",
                            fmax(round(sites), 1), sites);
    }
    return CPH_OK;
}

/* The ions must be able to make up a fixed charge exactly, with no help from a trace of another. */
static cph_status check_neutrality(const cph_sample *sample, const cph_settings *settings,
                                   const cph_composition *c, cph_error *error) {
    int divisor = 0;
    if (cph_exchanges_salt(sample, settings)) {
        const cph_composition reservoir = cph_electrolyte_of(sample, settings, c->side);
        for (size_t s = CPH_COUNTERION; s < reservoir.kinds; s++)
            if (reservoir.species[s].count > 0)
                divisor = cph_common_divisor(divisor, (int)reservoir.species[s].charge);
    }
    const cph_ions *const macroions = &c->species[CPH_MACROION];
    const double counterions = macroions->count * macroions->charge / fmax(divisor, 1);
    if (fabs(counterions - round(counterions)) < 1e-6)
        return CPH_OK;
    const cph_model model = cph_sample_model(sample);
    const double step = model.ion_valence * fmax(divisor, 1);
    return CPH_FAIL(error, CPH_BAD_INPUT,
                    "particles times valence over %s must be a whole number of counterions, as "
                    "with valence %.15g",
                    cph_is_named(&sample->electrolyte) ? "the ions' valence" : "ion-valence",
                    step * ceil(model.valence / step));
}

/* A closed box must have some of every ion that was stated. */
static cph_status check_closed_box(const cph_sample *sample, const cph_settings *settings,
                                   const cph_composition *c, cph_error *error) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_solution stated = cph_stated_ions(e, settings->salt);
    for (size_t i = 0; i < e->count; i++) {
        if (stated.of[i] == 0 || c->species[CPH_COUNTERION + e->species[i].class_index].count > 0)
            continue;
        if (cph_is_simple(sample))
            return CPH_FAIL(error, CPH_BAD_INPUT,
                            "salt %g is less than one pair of ions in this box: use more particles",
                            settings->salt);
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%g uM of %s is less than one ion in this box: use more particles",
                        stated.of[i], e->species[i].name);
    }
    return CPH_OK;
}

cph_status cph_check_composition(const cph_sample *sample, const cph_settings *settings,
                                 cph_error *error) {
    const cph_electrolyte *const e = &sample->electrolyte;
    const cph_range ranges[] = {{"ion-radius", e->ion_radius, 0, sample->radius},
                                {"accuracy", settings->accuracy, 1e-12, 1e-2}};
    const cph_model model = cph_sample_model(sample);
    if (cph_need_microions(&model, "there is no primitive model", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK ||
        (!cph_is_simple(sample) && check_real_ions(sample, settings, error) != CPH_OK))
        return CPH_BAD_INPUT;
    if (sample->screening != CPH_LINEAR)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the primitive model has no screening to choose: its ions are explicit");
    const cph_solution salts = cph_reservoir_ions(e, settings->salt);
    if (cph_ionic_strength(e, &salts) > 0 && e->ion_radius == 0)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "salt needs --ion-radius above 0: point ions of opposite sign would collapse");
    const cph_composition c = cph_composition_of(sample, settings);
    const bool open = cph_exchanges_salt(sample, settings);
    if (cph_particles_in(&c) > CPH_MAX_PARTICLES)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "%.3g particles, microions included, are more than the limit of %d",
                        cph_particles_in(&c), CPH_MAX_PARTICLES);
    if ((c.groups == 0 && check_neutrality(sample, settings, &c, error) != CPH_OK) ||
        (!open && check_closed_box(sample, settings, &c, error) != CPH_OK))
        return CPH_BAD_INPUT;
    if (settings->eta + packing_of_ions(&c) > CPH_MAX_RANDOM_ETA)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "ion-radius %g makes the particles fill more than %g of the box",
                        e->ion_radius, CPH_MAX_RANDOM_ETA);
    return open ? check_reservoir(sample, settings, c.side, error) : CPH_OK;
}

/* Where even two macroions are too many, it is the fewest that make a valid box. */
size_t cph_affordable_macroions(const cph_sample *sample, const cph_settings *settings) {
    const cph_solution salts = cph_reservoir_ions(&sample->electrolyte, settings->salt);
    const bool salt_free = cph_ionic_strength(&sample->electrolyte, &salts) == 0;
    cph_settings trial = *settings;
    size_t best = 0;
    for (trial.particles = 2; trial.particles <= CPH_USUAL_MACROIONS; trial.particles++) {
        if (cph_check_composition(sample, &trial, NULL) != CPH_OK)
            continue;
        const cph_composition c = cph_composition_of(sample, &trial);
        if (best == 0 || salt_free || cph_particles_in(&c) <= AFFORDABLE_PARTICLES)
            best = trial.particles;
    }
    return best > 0 ? best : CPH_USUAL_MACROIONS;
}
