/* A reaction adds or removes ions, and may ionize sites. It is accepted with the probability
 * min(1, exp(-dU) times the product of these odds):
 *   z / [(n + 1) q(x)]    for an ion that joins n others, at a place offered with the density q;
 *   K (N - k) / (k + 1)   for a site that joins k ionized ones, of N on one macroion.
 * What leaves has the inverse odds. K is 10^(pH - pK) for an acid, and its inverse for a base.
 * Besides the energy between the particles, dU has that of each macroion's own field. */
#include "samplers/primitive/exchange.h"

#include "samplers/primitive/moves.h"

enum { MOST_IONS = 2 * CPH_HIGHEST_CHARGE };

typedef struct {
    size_t count;
    cph_particle ion[MOST_IONS];
} ion_set;

/* A reaction under way. The ions of both sets are out of the grids, and the sites have changed. */
typedef struct {
    ion_set arriving, leaving;
    size_t group, sites;
    cph_titrating *macroion[CPH_HIGHEST_CHARGE]; /* of each site */
    int direction;                               /* +1 forward, -1 back */
    double log_odds;
} trial;

/* For an ion that joins so many others. */
static double log_ion_odds(const cph_mixture *m, cph_ion_source source, cph_particle ion,
                           size_t others) {
    return log(source.activity[ion.species] /
               ((double)(others + 1) * cph_offer_density(m, source.clouds, ion)));
}

static void choose_ions(cph_mixture *m, cph_ion_change change, cph_ion_source source, trial *t,
                        cph_random *random) {
    const int arrivals = t->direction * change.count;
    const cph_grid *const grid = &m->grid[change.species];
    for (int i = 0; i < arrivals; i++) {
        const cph_particle ion = {cph_offer_site(m, source.clouds, change.species, random),
                                  change.species};
        t->arriving.ion[t->arriving.count++] = ion;
        t->log_odds += log_ion_odds(m, source, ion, grid->count + (size_t)i);
    }
    for (int i = 0; i < -arrivals; i++) {
        const cph_particle ion = cph_mixture_take_any(m, change.species, random);
        t->leaving.ion[t->leaving.count++] = ion;
        t->log_odds -= log_ion_odds(m, source, ion, grid->count);
    }
}

/* The real-space energy of a set with the grids and within itself, and its ions' own. */
static double real_energy(const cph_mixture *m, const ion_set *set) {
    double energy = 0;
    for (size_t i = 0; i < set->count && isfinite(energy); i++) {
        const double charge = cph_mixture_charge(m, set->ion[i]);
        energy += cph_mixture_real_energy(m, set->ion[i]) +
                  m->composition.coupling * charge * charge * m->ewald.self_energy;
        for (size_t j = 0; j < i; j++)
            energy += cph_mixture_pair_energy(m, set->ion[i], set->ion[j]);
    }
    return energy;
}

static void ionize(const cph_composition *c, cph_titrating *macroion, size_t group, int sites) {
    macroion->ionized[group] += sites;
    macroion->charge += sites * c->group[group].charge;
}

/* Changes one site of a macroion chosen at random. Returns the rise in the real-space energy, or
 * INFINITY if there is no such site. */
static double titrate_site(cph_mixture *m, trial *t, cph_random *random) {
    const cph_composition *const c = &m->composition;
    const cph_sites_of_kind *const group = &c->group[t->group];
    const cph_particle chosen = cph_mixture_take_any(m, CPH_MACROION, random);
    const double potential = cph_mixture_real_potential(m, chosen);
    cph_grid_insert(&m->grid[CPH_MACROION], chosen.site); /* into the room that it just left */
    cph_titrating *const macroion = cph_titrating_at(m, chosen.site);
    const double others = macroion->ionized[t->group] - (t->direction < 0);
    if (others < 0 || others >= group->sites)
        return HUGE_VAL;
    const double before = macroion->charge;
    ionize(c, macroion, t->group, t->direction);
    t->macroion[t->sites++] = macroion;
    const double rise_of_square = macroion->charge * macroion->charge - before * before;
    t->log_odds +=
        t->direction * (group->log_constant + log((group->sites - others) / (others + 1))) -
        c->own_energy * rise_of_square;
    return (macroion->charge - before) * potential +
           c->coupling * m->ewald.self_energy * rise_of_square;
}

typedef struct {
    cph_site site;
    double charge;
} added_charge;

/* The kernel takes the changes two at a time, as the two ends of a move. */
static double reciprocal_rise(cph_mixture *m, const trial *t) {
    added_charge added[MOST_IONS + 1] = {0};
    size_t count = 0;
    for (const cph_particle *ion = t->arriving.ion; ion < t->arriving.ion + t->arriving.count;
         ion++)
        added[count++] = (added_charge){ion->site, cph_mixture_charge(m, *ion)};
    for (const cph_particle *ion = t->leaving.ion; ion < t->leaving.ion + t->leaving.count; ion++)
        added[count++] = (added_charge){ion->site, -cph_mixture_charge(m, *ion)};
    for (size_t i = 0; i < t->sites; i++)
        added[count++] = (added_charge){t->macroion[i]->site,
                                        t->direction * m->composition.group[t->group].charge};
    double rise = 0;
    for (size_t i = 0; i < count; i += 2) {
        const cph_charge_move move = {added[i + 1].site, added[i].site, -added[i + 1].charge,
                                      added[i].charge};
        rise = m->ewald.kernel->try_move(&m->ewald.reciprocal, &move, i == 0);
    }
    return m->composition.coupling * rise;
}

static bool put_in(cph_mixture *m, const ion_set *set) {
    for (const cph_particle *ion = set->ion; ion < set->ion + set->count; ion++)
        if (!cph_mixture_reserve(m, ion->species, m->grid[ion->species].count + 1) ||
            !cph_grid_insert(&m->grid[ion->species], ion->site))
            return false;
    return true;
}

static bool has_the_ions(const cph_mixture *m, cph_ion_change change, int direction) {
    return (double)m->grid[change.species].count + direction * change.count >= 0;
}

/* Ions leave, then the sites change, and then ions arrive, so that each pair counts once. */
static bool try_reaction(cph_mixture *m, const cph_reaction *reaction, cph_ion_source source,
                         cph_step *step, cph_random *random) {
    trial t = {.group = reaction->group, .direction = cph_random_bits(random) >> 63 ? 1 : -1};
    if (!has_the_ions(m, reaction->ions[0], t.direction) ||
        !has_the_ions(m, reaction->ions[1], t.direction)) {
        cph_step_count(step, false);
        return true;
    }
    choose_ions(m, reaction->ions[0], source, &t, random);
    choose_ions(m, reaction->ions[1], source, &t, random);
    double rise = -real_energy(m, &t.leaving);
    for (int i = 0; i < reaction->sites; i++)
        rise += titrate_site(m, &t, random);
    rise += real_energy(m, &t.arriving);
    if (isfinite(rise))
        rise += reciprocal_rise(m, &t);
    const double threshold = cph_metropolis_threshold(random) + t.log_odds;
    const bool accepted = isfinite(rise) && rise < threshold;
    cph_step_count(step, accepted);
    if (accepted) {
        cph_mixture_commit(m, rise);
        return put_in(m, &t.arriving);
    }
    for (size_t i = 0; i < t.sites; i++)
        ionize(&m->composition, t.macroion[i], t.group, -t.direction);
    return put_in(m, &t.leaving);
}

static const cph_reaction *pick_reaction(const cph_reactions *list, cph_random *random) {
    double choice = list->count > 1 ? list->weight * cph_random_uniform(random) : 0;
    size_t i = 0;
    while (i + 1 < list->count && choice >= list->of[i].weight)
        choice -= list->of[i++].weight;
    return &list->of[i];
}

bool cph_exchange(cph_mixture *m, const cph_reactions *list, cph_ion_source source, size_t trials,
                  cph_step *step, cph_random *random) {
    for (; trials > 0 && list->count > 0; trials--)
        if (!try_reaction(m, pick_reaction(list, random), source, step, random))
            return false;
    return true;
}
