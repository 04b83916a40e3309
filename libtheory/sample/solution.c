#include "sample/solution.h"

#include <math.h>
#include <string.h>

cph_solution cph_stated_ions(const cph_electrolyte *e, double salt) {
    cph_solution stated = {{0}};
    for (size_t i = 0; i < e->count; i++)
        stated.of[i] = e->species[i].per_salt * salt + e->species[i].background;
    return stated;
}

cph_solution cph_with_water(const cph_electrolyte *e, cph_solution salts,
                            cph_ion_pair neutralizing) {
    double charge = 0;
    double all = 0;
    for (size_t i = 0; i < e->count; i++) {
        const double more = e->species[i].valence * (salts.of[i] + e->species[i].of_water);
        charge += more;
        all += fabs(more);
        salts.of[i] += e->species[i].of_water;
    }
    const double rounding = 1e-15 * all;
    const size_t added = charge > 0 ? neutralizing.anion : neutralizing.cation;
    if (fabs(charge) > rounding)
        salts.of[added] -= charge / e->species[added].valence;
    return salts;
}

cph_solution cph_ions_in(const cph_electrolyte *e, const cph_dialysate *dialysate) {
    if (!cph_is_of_closed(dialysate))
        return cph_reservoir_ions(e, dialysate->salt);
    cph_solution salts = cph_stated_ions(e, dialysate->salt);
    for (size_t i = 0; i < e->count; i++)
        if (salts.of[i] > 0)
            salts.of[i] *= dialysate->ratio[e->species[i].class_index];
    return cph_with_water(e, salts, e->make_up);
}

double cph_salt_in_dialysate(const cph_electrolyte *e, const cph_dialysate *dialysate) {
    if (!cph_is_of_closed(dialysate))
        return dialysate->salt;
    const cph_solution ions = cph_ions_in(e, dialysate);
    return cph_salt_left(e, dialysate->salt, &ions);
}

cph_by_class cph_sum_classes(const cph_electrolyte *e, const cph_solution *solution) {
    cph_by_class sum = {{0}};
    for (size_t i = 0; i < e->count; i++)
        sum.of[e->species[i].class_index] += solution->of[i];
    return sum;
}

cph_solution cph_divide_classes(const cph_electrolyte *e, const cph_by_class *classes,
                                const cph_solution *like) {
    const cph_by_class whole = cph_sum_classes(e, like);
    cph_solution divided = {{0}};
    for (size_t i = 0; i < e->count; i++) {
        const size_t k = e->species[i].class_index;
        divided.of[i] = like->of[i] > 0 ? classes->of[k] * (like->of[i] / whole.of[k]) : 0;
    }
    return divided;
}

double cph_salt_left(const cph_electrolyte *e, double salt, const cph_solution *now) {
    const cph_solution stated = cph_stated_ions(e, salt);
    double left = HUGE_VAL;
    for (size_t i = 0; i < e->count; i++)
        if (e->species[i].per_salt > 0)
            left = fmin(left, salt > 0 ? now->of[i] * (salt / stated.of[i]) : 0);
    return left;
}

bool cph_is_listed(const cph_electrolyte *e, const cph_solution *held, size_t species) {
    return !cph_only_makes_up(&e->species[species]) || held->of[species] > 0;
}

cph_ion_list cph_list_ions(const cph_electrolyte *e, const cph_solution *held,
                           const cph_solution *reservoir, const double *excess_mu) {
    cph_ion_list list = {0};
    for (size_t i = 0; i < e->count; i++) {
        if (!cph_is_listed(e, held, i))
            continue;
        const cph_ion_species *const species = &e->species[i];
        cph_ion *const ion = &list.ion[list.count++];
        *ion = (cph_ion){.valence = species->valence,
                         .held = held->of[i],
                         .reservoir = reservoir->of[i],
                         .activity = reservoir->of[i] * exp(excess_mu[species->class_index])};
        memcpy(ion->name, species->name, sizeof ion->name);
    }
    return list;
}

double cph_all_ions(const cph_electrolyte *e, const cph_solution *solution) {
    double sum = 0;
    for (size_t i = 0; i < e->count; i++)
        sum += solution->of[i];
    return sum;
}

double cph_ionic_strength(const cph_electrolyte *e, const cph_solution *solution) {
    double sum = 0;
    for (size_t i = 0; i < e->count; i++)
        sum += e->species[i].valence * e->species[i].valence * solution->of[i];
    return sum / 2;
}
