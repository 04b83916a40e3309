/* The phases of one sample. Most samples are clearly one phase. The others are divided by the lever
 * rule, at the fugacity at which the parts hold the sample's salt. */
#include "phase/equilibrium/specimen.h"
#include "phase/lever.h"

static const double CLEAR_MARGIN = 0.003; /* well above the error of the local test */
static const double BESIDE = 1e-8;        /* a triple point, in ratio of fugacity */

typedef struct {
    cph_transitions_cache cache;
    const cph_specimen *specimen;
    cph_parts *parts;
} division;

static bool leave_whole(division *d, cph_phase_kind phase) {
    *d->parts = (cph_parts){.count = 1, .fraction = {1}};
    return cph_uniform_specimen(&d->cache.theory->phases[phase], d->specimen, d->parts->state);
}

static bool divide(cph_bath bath, void *context, cph_parts *parts) {
    division *const d = context;
    const cph_transitions *const found = cph_cached_transitions(&d->cache, bath);
    if (!found)
        return false;
    const double eta = d->specimen->eta;
    cph_phase_kind alone = CPH_FLUID; /* the phase that follows the tie lines passed so far */
    for (const cph_tie_line *t = found->tie; t < found->tie + found->count && eta > t->dilute.eta;
         t++) {
        alone = t->dense.phase;
        if (eta < t->dense.eta) {
            *parts = cph_parts_between(&t->dilute, &t->dense, eta);
            return true;
        }
    }
    *parts = (cph_parts){.count = 1, .fraction = {1}};
    const bool solved =
        cph_state_in_bath(&d->cache.theory->phases[alone], log(eta), bath, parts->state);
    parts->state->eta = eta;
    return solved;
}

static bool is_same_part(const cph_state *known, const cph_state *state) {
    return known->phase == state->phase &&
           fabs(known->eta - state->eta) <= 1e-3 * state->eta + 1e-12;
}

/* Adds to the share of a part that is there already, or else inserts it by rising eta. */
static void add_part(cph_parts *all, const cph_state *state, double fraction) {
    size_t i = 0;
    while (i < all->count && !is_same_part(&all->state[i], state))
        i++;
    if (i == CPH_COUNT(all->state))
        return;
    if (i == all->count) {
        for (all->count++; i > 0 && all->state[i - 1].eta > state->eta; i--) {
            all->state[i] = all->state[i - 1];
            all->fraction[i] = all->fraction[i - 1];
        }
        all->state[i] = *state;
        all->fraction[i] = 0;
    }
    all->fraction[i] += fraction;
}

static void add_parts(cph_parts *all, const cph_parts *some, double share) {
    for (size_t i = 0; i < some->count; i++)
        add_part(all, &some->state[i], some->fraction[i] * share);
}

/* At a triple point the salt held jumps. A specimen whose salt lies within the jump is a blend of
 * the parts just below that fugacity and those just above it, which makes three phases. */
static bool blend(division *d, double fugacity) {
    cph_parts below;
    cph_parts above;
    if (!divide(cph_bath_at(fugacity * (1 - BESIDE)), d, &below) ||
        !divide(cph_bath_at(fugacity * (1 + BESIDE)), d, &above))
        return false;
    const double least = cph_salt_of_parts(&below, d->specimen->eta);
    const double most = cph_salt_of_parts(&above, d->specimen->eta);
    const double share = (d->specimen->salt - least) / (most - least);
    *d->parts = (cph_parts){0};
    add_parts(d->parts, &below, 1 - share);
    add_parts(d->parts, &above, share);
    return share >= 0 && share <= 1;
}

static bool divide_exactly(division *d) {
    cph_theory *const theory = d->cache.theory;
    const cph_specimen *const specimen = d->specimen;
    const bool simple = cph_is_simple(&theory->screening->sample);
    if (specimen->dialyzed || (simple && specimen->salt == 0))
        return divide(cph_bath_at(specimen->salt), d, d->parts);
    cph_state uniform;
    if (!cph_uniform_specimen(&theory->variational, specimen, &uniform))
        return false;
    const cph_closed_suspension closed = {theory->phases, specimen->eta, specimen->salt, divide, d};
    cph_bath bath = cph_bath_of(&uniform);
    if (!cph_find_own_bath(&closed, 1e-9, &bath) || !divide(bath, d, d->parts))
        return false;
    const double salt = cph_salt_of_parts(d->parts, specimen->eta);
    return !simple || fabs(log(salt / specimen->salt)) < 1e-6 || blend(d, bath.fugacity);
}

static bool find_parts(division *d) {
    for (size_t i = 0; i < CPH_PHASES; i++) {
        const cph_phase_kind kind = (cph_phase_kind)i;
        cph_margin margin;
        if (!cph_margin_as_one_phase(&d->cache, CPH_LOCAL_IF_ENOUGH, d->specimen, kind, &margin))
            return false;
        /* The local test approximates only the fluid. */
        const bool among_crystals = kind != CPH_FLUID && margin.rival != CPH_FLUID;
        if (margin.size > (among_crystals ? 0 : CLEAR_MARGIN))
            return leave_whole(d, kind);
    }
    return divide_exactly(d);
}

cph_status cph_theory_parts(cph_theory *theory, const cph_specimen *specimen, cph_parts *parts,
                            cph_error *error) {
    *parts = (cph_parts){0};
    if (cph_check_specimen(theory, specimen, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_theory_begin(theory, "the sample's phases");
    division d = {{.theory = theory}, specimen, parts};
    bool solved = find_parts(&d);
    for (const cph_state *s = parts->state; solved && s < parts->state + parts->count; s++)
        solved = cph_is_reliable(&theory->phases[s->phase], s);
    return cph_theory_finish(theory, solved, error);
}
