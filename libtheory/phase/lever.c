/* The lever rule. Two phases that fill the shares 1 - x and x of the volume hold, overall,
 *   eta = (1 - x) eta_dilute + x eta_dense,
 * and the salt per volume adds up in the same way. The salt of a state is per free volume, so it is
 * first multiplied by 1 - eta. */
#include "phase/lever.h"

#include "base/solve.h"
#include "screening/nonlinear/equivalent.h"

static double dense_fraction(const cph_state *dilute, const cph_state *dense, double eta) {
    return (eta - dilute->eta) / (dense->eta - dilute->eta);
}

cph_parts cph_parts_between(const cph_state *dilute, const cph_state *dense, double eta) {
    const double share = dense_fraction(dilute, dense, eta);
    return (cph_parts){.count = 2, .state = {*dilute, *dense}, .fraction = {1 - share, share}};
}

double cph_liquid_fraction(const cph_phase_pair *pair, double eta) {
    return dense_fraction(&pair->vapor, &pair->liquid, eta);
}

static double salt_per_volume(const cph_state *state) {
    return state->salt * (1 - state->eta);
}

/* The overall salt, where `b` fills this share of the volume. */
static double salt_of_mixture(const cph_state *a, const cph_state *b, double share, double eta) {
    return (share * salt_per_volume(b) + (1 - share) * salt_per_volume(a)) / (1 - eta);
}

double cph_salt_on_tie_line(const cph_state *a, const cph_state *b, double eta) {
    return salt_of_mixture(a, b, dense_fraction(a, b, eta), eta);
}

void cph_tie_line_middle(const cph_phase_pair *pair, double *eta, double *salt) {
    *eta = (pair->vapor.eta + pair->liquid.eta) / 2;
    *salt = salt_of_mixture(&pair->vapor, &pair->liquid, 0.5, *eta);
}

double cph_salt_of_parts(const cph_parts *parts, double eta) {
    return parts->count == 1 ? parts->state->salt
                             : cph_salt_on_tie_line(&parts->state[0], &parts->state[1], eta);
}

/* The free energy is convex, so this rises with the fugacity. Its slope is about 1. */
static double salt_mismatch(double log_fugacity, void *context) {
    const cph_closed_suspension *const closed = context;
    cph_parts parts;
    if (!closed->divide(cph_bath_at(exp(log_fugacity)), closed->context, &parts))
        return NAN;
    return log(cph_salt_of_parts(&parts, closed->eta) / closed->salt);
}

static bool find_fugacity(cph_closed_suspension closed, double tolerance, cph_bath *bath) {
    const cph_problem problem = {salt_mismatch, &closed, tolerance, tolerance,
                                 &closed.phases->failure->out_of_memory};
    const double start = log(bath->fugacity);
    const double root = cph_root_near(&problem, (cph_search){start, 1, start - 100, start + 100});
    *bath = cph_bath_at(exp(root));
    return isfinite(root);
}

static bool ions_of_parts(const cph_dialysate *dialysate, void *context, cph_solution *all) {
    const cph_closed_suspension *const closed = context;
    cph_parts parts;
    if (!closed->divide((cph_bath){.equivalent = *dialysate}, closed->context, &parts))
        return false;
    *all = (cph_solution){{0}};
    for (size_t p = 0; p < parts.count; p++) {
        const cph_state *const part = &parts.state[p];
        cph_solution held;
        if (!cph_ions_held(&closed->phases[part->phase], part, &held))
            return false;
        for (size_t i = 0; i < CPH_MAX_IONS; i++)
            all->of[i] += parts.fraction[p] * held.of[i] * (1 - part->eta) / (1 - closed->eta);
    }
    return true;
}

static bool find_equivalent(cph_closed_suspension closed, double tolerance, cph_bath *bath) {
    cph_equivalence search = cph_begin_equivalence(&closed.phases->screening->sample, closed.salt);
    search.dialysate = bath->equivalent;
    if (!cph_find_equivalent(&search, ions_of_parts, &closed, tolerance))
        return CPH_FAIL(&closed.phases->failure->latest, false,
                        "no one or two phases hold just this closed sample's ions, as may happen "
                        "where three coexist: give a reservoir");
    bath->equivalent = search.dialysate;
    return true;
}

bool cph_find_own_bath(const cph_closed_suspension *closed, double tolerance, cph_bath *bath) {
    return cph_is_of_closed(&bath->equivalent) ? find_equivalent(*closed, tolerance, bath)
                                               : find_fugacity(*closed, tolerance, bath);
}
