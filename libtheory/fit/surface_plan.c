/* Where to simulate: a grid over the theory's binodal and the wanted states, with a margin. */
#include "fluid/surface/surface.h"
#include "phase/demixing/demixing.h"

enum { X_POINTS = 7, KAPPA_POINTS = 8 };

_Static_assert(X_POINTS *KAPPA_POINTS <= CPH_SURFACE_POINTS, "raise CPH_SURFACE_POINTS");

static const double X_MARGIN = 0.08; /* of the rest of the way to 1 */
static const double LOG_KAPPA_MARGIN = 0.12;

static void include(domain *d, const cph_theory *theory, const cph_state *state) {
    const cph_spheres spheres = cph_spheres_of(theory->screening, state);
    cph_domain_include(d, &spheres);
}

static cph_status domain_for(cph_theory *theory, const cph_state *wanted, size_t count, domain *d,
                             cph_error *error) {
    enum { TIE_LINES = 24 };
    cph_phase_pair pairs[TIE_LINES];
    size_t found = 0;
    /* The least domain is where a loop first appears as the valence rises. */
    *d = (domain){0.25, log(0.5), log(3)};
    const bool traced = cph_trace_curve(theory, CPH_BINODAL, TIE_LINES, pairs, &found);
    const cph_status status = cph_theory_outcome(theory, traced, "the binodal", error);
    for (size_t i = 0; i < found; i++) {
        include(d, theory, &pairs[i].vapor);
        include(d, theory, &pairs[i].liquid);
    }
    for (size_t i = 0; i < count; i++)
        include(d, theory, &wanted[i]);
    *d = (domain){d->most_x + X_MARGIN * (1 - d->most_x), d->least_log_kappa - LOG_KAPPA_MARGIN,
                  d->most_log_kappa + LOG_KAPPA_MARGIN};
    /* The wanted states can be planned for even if the binodal cannot be traced. */
    return count > 0 && status == CPH_FAILED ? CPH_OK : status;
}

/* Where the counterions alone screen more than kappa, a trace of salt marks that edge. */
static double salt_for(const cph_screening *screening, double eta, double kappa) {
    const double trace = 0.01 * cph_counterion_concentration(screening, eta);
    return fmax(cph_salt_for_kappa(screening, eta, kappa), trace);
}

/* The eta at a point of the grid. It depends on the pair valence, which may depend on eta in turn.
 */
static double eta_for(const cph_screening *screening, double x, double kappa) {
    double coulomb = cph_bare_coulomb(&screening->system);
    double eta = 0;
    for (int i = 0; i < 8; i++) {
        eta = x / (1 - x) / cph_excluded_volume_of(cph_pair_of(kappa, coulomb)).ratio;
        const double fluid = fmin(eta, DENSEST_FLUID);
        coulomb = cph_uniform_of(screening, fluid, salt_for(screening, fluid, kappa))
                      .spheres.pair.coulomb;
    }
    return eta;
}

cph_status cph_theory_plan_surface(cph_theory *theory, const cph_state *wanted, size_t wanted_count,
                                   cph_surface_sample *plan, size_t *count, cph_error *error) {
    const cph_screening *const screening = theory->screening;
    *count = 0;
    for (size_t i = 0; i < wanted_count; i++)
        if (cph_check_state(&wanted[i], error) != CPH_OK)
            return CPH_BAD_INPUT;
    if (cph_need_microions(&screening->model,
                           "there is no simulated surface for a bare valence, or", error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (cph_need_closed_box(&screening->sample, error) != CPH_OK)
        return CPH_BAD_INPUT;
    cph_theory_begin(theory, "the states to simulate");
    domain d;
    const cph_status status = domain_for(theory, wanted, wanted_count, &d, error);
    /* The points crowd towards the edges, as Chebyshev polynomials need. */
    for (int row = 0; status == CPH_OK && row < KAPPA_POINTS; row++) {
        const double along = (1 - cos(CPH_PI * row / (KAPPA_POINTS - 1))) / 2;
        const double kappa =
            exp(d.least_log_kappa + along * (d.most_log_kappa - d.least_log_kappa));
        for (int column = 1; column <= X_POINTS && cph_may_take_step(&theory->progress); column++) {
            const double x = d.most_x * sin(CPH_PI / 2 * column / X_POINTS);
            const double eta = eta_for(screening, x, kappa);
            cph_state state;
            if (eta > DENSEST_FLUID ||
                !cph_state_at_salt(cph_fluid_of(theory), log(eta), salt_for(screening, eta, kappa),
                                   &state) ||
                isnan(state.f_excess) || cph_state_packing(&state) > DENSEST_FLUID)
                break;
            plan[(*count)++] = (cph_surface_sample){.eta = eta, .salt = state.salt};
            if (cph_salt_for_kappa(screening, eta, kappa) < 0) /* no denser state has this kappa */
                break;
        }
    }
    return status == CPH_OK ? cph_theory_finish(theory, true, error)
                            : cph_theory_end(theory, status);
}
