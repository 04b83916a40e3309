/* Where to simulate: a grid over the theory's binodal and the wanted states, with a margin. */
#include "fluid/surface/surface.h"

enum { X_POINTS = 7, KAPPA_POINTS = 8 };

_Static_assert(X_POINTS *KAPPA_POINTS <= CPH_SURFACE_POINTS, "raise CPH_SURFACE_POINTS");

static cph_status domain_for(cph_theory *theory, const cph_state *wanted, size_t count, domain *d,
                             cph_error *error) {
    enum { TIE_LINES = 24 };
    cph_phase_pair pairs[TIE_LINES];
    size_t found = 0;
    /* The least domain is where a loop first appears as the valence rises. */
    *d = (domain){0.25, log(0.5), log(3)};
    const cph_status status =
        cph_theory_curve(theory, CPH_BINODAL, TIE_LINES, pairs, &found, error);
    for (size_t i = 0; i < found; i++) {
        cph_domain_include(d, &theory->system, &pairs[i].vapor);
        cph_domain_include(d, &theory->system, &pairs[i].liquid);
    }
    for (size_t i = 0; i < count; i++)
        cph_domain_include(d, &theory->system, &wanted[i]);
    *d = (domain){d->most_x + 0.08 * (1 - d->most_x), d->least_log_kappa - 0.12,
                  d->most_log_kappa + 0.12};
    return count > 0 ? CPH_OK : status;
}

cph_status cph_theory_plan_surface(cph_theory *theory, const cph_state *wanted, size_t wanted_count,
                                   cph_surface_sample *plan, size_t *count, cph_error *error) {
    const cph_system *const system = &theory->system;
    *count = 0;
    if (system->fixed_kappa > 0)
        return CPH_FAIL(
            error, CPH_BAD_INPUT,
            "a simulated surface needs microions, so not a fixed kappa-a or a bare valence");
    domain d;
    const cph_status status = domain_for(theory, wanted, wanted_count, &d, error);
    for (int row = 0; status == CPH_OK && row < KAPPA_POINTS; row++) {
        const double along = (1 - cos(CPH_PI * row / (KAPPA_POINTS - 1))) / 2;
        const double kappa =
            exp(d.least_log_kappa + along * (d.most_log_kappa - d.least_log_kappa));
        for (int column = 1; column <= X_POINTS; column++) {
            const double x = d.most_x * sin(CPH_PI / 2 * column / X_POINTS);
            double slope = 0;
            const double eta = x / (1 - x) / cph_swelling(system, kappa, &slope);
            const double counterions = system->valence * eta / (CPH_SPHERE_VOLUME * (1 - eta));
            const double salt = (kappa * kappa / (4 * CPH_PI * system->coupling) - counterions) / 2;
            /* Where the counterions alone screen more than this, one point marks that edge. */
            cph_state state;
            if (eta > DENSEST_FLUID ||
                !cph_state_at_salt(theory, log(eta),
                                   fmax(salt, 0.01 * counterions) / system->micromolar, &state) ||
                isnan(state.f_excess) || cph_state_packing(&state) > DENSEST_FLUID)
                break;
            plan[(*count)++] = (cph_surface_sample){.eta = eta, .salt = state.salt};
            if (salt < 0)
                break;
        }
    }
    return status;
}
