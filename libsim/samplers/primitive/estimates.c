/* The charge and the ions of a run of the primitive model, from its columns. The ions of one
 * valence are one species, which they share in the proportions that were stated. */
#include "samplers/implicit_ions.h"
#include "samplers/primitive/primitive.h"

static cph_pool pool_of(const cph_replicas *all) {
    return cph_pool_of(all, &all->replica->series[CPH_ONLY_BOX]);
}

/* All replicas share the error of an activity z. A number n answers to it by d<n> / d ln z =
 * var(n), and so does the charge of all macroions, over the ion's own. `unit` is what the column
 * has for one of these. */
static double error_by_activity(const cph_replicas *all, size_t column, double unit,
                                size_t species) {
    double variance = 0;
    for (size_t r = 0; r < all->count; r++)
        variance += pow(cph_blocks_spread(&all->replica[r].series[CPH_ONLY_BOX], column), 2);
    return variance / (double)all->count / unit *
           cph_primitive_of(all)->reservoir.activity_error[species];
}

/* The macroions' own counterions come on top of the salt. */
static cph_estimate of_one_salt(const cph_replicas *all, size_t species, cph_ion_place place) {
    const cph_primitive *const p = cph_primitive_of(all);
    if (place == IN_RESERVOIR)
        return cph_series_estimate(all, CPH_ONLY_BOX, CPH_RESERVOIR);
    cph_estimate held = cph_series_estimate(all, CPH_ONLY_BOX, CPH_SALT);
    if (species == CPH_COUNTERION)
        held.mean -= cph_macroions_charge(&p->mixture) / cph_ions_per_micromolar(p);
    return held;
}

cph_estimate cph_species_estimate(const cph_replicas *all, size_t species, cph_ion_place place) {
    const cph_primitive *const p = cph_primitive_of(all);
    const cph_composition *const c = &p->mixture.composition;
    if (cph_is_simple(all->sample))
        return of_one_salt(all, species, place);
    if (!p->open)
        return place == IN_RESERVOIR
                   ? cph_no_estimate()
                   : cph_exact_estimate(c->species[species].count / cph_ions_per_micromolar(p));
    if (!c->species[species].exchanged)
        return cph_exact_estimate(0);
    const size_t column = cph_column_of_ions(species, place);
    cph_estimate e = cph_pool_estimate(pool_of(all), (cph_recipe){column, CPH_COL_ONE, false});
    const double least = 1e-9 / cph_ions_per_micromolar(p); /* anything less is rounding */
    if (!(e.mean > least))
        return cph_no_estimate();
    if (!cph_pool_weights(pool_of(all), column).enough)
        e.error = NAN;
    else if (place == IN_SUSPENSION)
        e.error =
            hypot(e.error, error_by_activity(all, column, 1 / cph_ions_per_micromolar(p), species));
    return e;
}

/* The part of its species that one of the sample's ions makes up. */
static cph_estimate share_of(const cph_replicas *all, size_t index, cph_estimate whole) {
    const cph_electrolyte *const e = &all->sample->electrolyte;
    const cph_solution ions = cph_solution_of(all->sample, all->settings);
    const double of_class = cph_sum_classes(e, &ions).of[e->species[index].class_index];
    return of_class > 0 ? cph_scaled_estimate(whole, ions.of[index] / of_class) : whole;
}

static size_t species_of(const cph_replicas *all, size_t index) {
    return CPH_COUNTERION + all->sample->electrolyte.species[index].class_index;
}

static cph_estimate ion_estimate(const cph_replicas *all, size_t index, cph_ion_place place) {
    return share_of(all, index, cph_species_estimate(all, species_of(all, index), place));
}

static cph_estimate activity_of(const cph_replicas *all, size_t index) {
    const cph_reservoir_box *const r = &cph_primitive_of(all)->reservoir;
    const size_t species = species_of(all, index);
    cph_estimate activity =
        cph_exact_estimate(r->activity[species] / cph_micromolar_in(all->sample));
    activity.error = activity.mean * r->activity_error[species];
    return share_of(all, index, activity);
}

void cph_primitive_estimate_ion(const cph_replicas *all, cph_side side, size_t index,
                                cph_ion_estimate *ion) {
    (void)side;
    ion->held = ion_estimate(all, index, IN_SUSPENSION);
    ion->reservoir = ion_estimate(all, index, IN_RESERVOIR);
    if (all->settings->salt_is != CPH_SALT_HELD)
        ion->activity = activity_of(all, index);
}

/* As cph_salt_left(): it is told by that ion of the salt of which there is least. */
static cph_estimate salt_estimate(const cph_replicas *all, cph_ion_place place) {
    const cph_electrolyte *const e = &all->sample->electrolyte;
    const double salt = all->settings->salt;
    if (place == IN_RESERVOIR && !cph_primitive_of(all)->open)
        return cph_no_estimate();
    if (salt == 0)
        return cph_exact_estimate(0);
    const cph_solution stated = cph_stated_ions(e, salt);
    cph_estimate least = cph_exact_estimate(HUGE_VAL);
    for (size_t i = 0; i < e->count && !isnan(least.mean); i++) {
        if (e->species[i].per_salt == 0)
            continue;
        const cph_estimate left =
            cph_scaled_estimate(ion_estimate(all, i, place), salt / stated.of[i]);
        if (!(left.mean >= least.mean))
            least = left;
    }
    return least;
}

static cph_estimate charge_estimate(const cph_replicas *all) {
    if (!cph_titrates(&all->sample->surface))
        return cph_exact_estimate(cph_fixed_charge_of(all->sample));
    /* The most common ion sets the zero of the potential, against which the pH counts. */
    const cph_composition *const c = &cph_primitive_of(all)->mixture.composition;
    size_t common = CPH_COUNTERION;
    for (size_t s = CPH_COION; s < c->kinds; s++)
        common = c->species[s].count > c->species[common].count ? s : common;
    const double unit = fabs(c->species[common].charge) / c->species[CPH_MACROION].count;
    cph_estimate charge = cph_series_estimate(all, CPH_ONLY_BOX, CPH_CHARGE);
    charge.error = hypot(charge.error, error_by_activity(all, MIXTURE_CHARGE, unit, common));
    return charge;
}

cph_estimate cph_primitive_estimate(const cph_replicas *all, cph_side side, cph_quantity quantity) {
    if (quantity == CPH_CHARGE)
        return charge_estimate(all);
    if (!cph_is_simple(all->sample) && (quantity == CPH_SALT || quantity == CPH_RESERVOIR))
        return salt_estimate(all, quantity == CPH_SALT ? IN_SUSPENSION : IN_RESERVOIR);
    return cph_series_estimate(all, side, quantity);
}
