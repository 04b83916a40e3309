/* Which phase has the lowest free energy, along one isotherm. At a fixed fugacity of salt, the free
 * energy of a macroion is mu_macroion - osmotic pressure / n. */
#include "phase/equilibrium/equilibrium.h"

/* In ln eta */
static const double GRID_STEP = 0.25;
static const double NARROWEST = 0.005; /* a phase that comes and goes within less may be missed */
static const double OVERLAP = 2e-4;    /* of two stretches, around the point where they cross */
static const double LEAST_OVERLAP = 1e-10;

/* The phases compared at one density. */
typedef struct {
    double log_eta;
    double packing;          /* of the variational fluid; INFINITY if that has no state here */
    const cph_phase *lowest; /* NULL if no phase has one */
    const cph_phase *next;   /* the one above it, or NULL */
    double f;                /* of the lowest */
    double lead;             /* how far the next is above it; INFINITY if it stands alone */
} comparison;

static void include(comparison *c, const cph_phase *phase, const cph_state *state) {
    const double f = state->mu_macroion - state->osmotic_pressure * CPH_SPHERE_VOLUME / state->eta;
    if (f < c->f) {
        c->lead = c->f - f;
        c->next = c->lowest;
        c->lowest = phase;
        c->f = f;
    } else if (f - c->f < c->lead) {
        c->lead = f - c->f;
        c->next = phase;
    }
}

/* The accurate fluid is slow, so it is solved only where it has a crystal to compete with. */
static comparison compare_phases(cph_theory *theory, cph_bath bath, double log_eta) {
    const cph_phase *const fluid = cph_fluid_of(theory);
    comparison c = {.log_eta = log_eta, .packing = HUGE_VAL, .f = HUGE_VAL, .lead = HUGE_VAL};
    cph_state state;
    const bool has_fluid =
        cph_state_on((cph_isotherm){&theory->variational, bath}, log_eta, &state);
    if (has_fluid)
        c.packing = cph_state_packing(&state);

    const bool may_freeze = c.packing >= CPH_SURELY_FLUID;
    for (size_t kind = CPH_FIRST_CRYSTAL; may_freeze && kind < CPH_PHASES; kind++) {
        const cph_phase *const crystal = &theory->phases[kind];
        if (cph_state_on((cph_isotherm){crystal, bath}, log_eta, &state) && !isnan(state.f_excess))
            include(&c, crystal, &state);
    }
    const bool has_crystal = c.lowest != NULL;

    if (has_fluid && !has_crystal)
        c.lowest = fluid;
    else if (c.packing < CPH_SURELY_FROZEN &&
             cph_state_on((cph_isotherm){fluid, bath}, log_eta, &state))
        include(&c, fluid, &state);
    return c;
}

/* The stretches of an isotherm so far. The last one reaches to close packing until the next is
 * found. */
typedef struct {
    cph_theory *theory;
    cph_bath bath;
    cph_stretch *stretches;
    size_t count;
} stretch_list;

/* The difference of two free energies bends by less than 8 kT in ln eta squared. So between two
 * points it sags by less than their distance squared, and a larger lead rules out another phase. */
static bool stays_lowest(const comparison *from, const comparison *to) {
    const double width = to->log_eta - from->log_eta;
    return from->lowest == to->lowest &&
           (width < NARROWEST || fmin(from->lead, to->lead) > width * width);
}

/* A phase takes over only if it leads by more than rounding. Otherwise two that are nearly equal
 * would take turns at random. */
static void settle_draw(const comparison *from, comparison *to) {
    if (to->next == from->lowest && to->lead < CPH_MU_ROUNDING * fabs(to->f)) {
        to->next = to->lowest;
        to->lowest = from->lowest;
    }
}

/* Adds the stretches that begin between two points, by bisection. */
static bool extend(stretch_list *s, const comparison *from, comparison *to) {
    if (!from->lowest || !to->lowest)
        return false;
    settle_draw(from, to);
    if (stays_lowest(from, to))
        return true;
    /* Two stretches overlap, so both phases must exist at both points. Where one of them ends
     * abruptly, as bcc does when its cores jam, they can hardly overlap at all. */
    const bool both_exist = isfinite(from->lead + to->lead);
    const double width = to->log_eta - from->log_eta;
    if (width > (both_exist ? OVERLAP : LEAST_OVERLAP)) {
        comparison middle = compare_phases(s->theory, s->bath, from->log_eta + width / 2);
        return extend(s, from, &middle) && extend(s, &middle, to);
    }
    if (s->count == CPH_MAX_STRETCHES)
        return false;
    s->stretches[s->count - 1].span.high = to->log_eta;
    s->stretches[s->count++] =
        (cph_stretch){to->lowest, {from->log_eta, cph_dense_end(to->lowest)}, false};
    return true;
}

size_t cph_find_stretches(cph_theory *theory, cph_bath bath, cph_stretch *stretches) {
    const cph_isotherm variational = {&theory->variational, bath};
    const double last = cph_dense_end(variational.phase);
    /* The grid is counted down from close packing, so that isotherms close together have the same
     * one. It must start where there is surely a stable fluid. */
    double steps = ceil((last - cph_dilute_end(variational)) / GRID_STEP);
    comparison from = compare_phases(theory, bath, last - steps * GRID_STEP);
    while (from.packing > CPH_SURELY_FLUID && from.log_eta > log(CPH_MIN_ETA)) {
        steps++;
        from = compare_phases(theory, bath, last - steps * GRID_STEP);
    }

    stretch_list s = {theory, bath, stretches, 1};
    stretches[0] = (cph_stretch){cph_fluid_of(theory), cph_all_densities(variational.phase), false};
    for (size_t left = (size_t)steps; left-- > 0;) {
        comparison to = compare_phases(theory, bath, last - (double)left * GRID_STEP);
        if (!extend(&s, &from, &to))
            return 0;
        from = to;
    }
    const bool may_demix = cph_may_demix(theory);
    for (cph_stretch *each = stretches; each < stretches + s.count; each++)
        each->surely_stable = !may_demix || (each->phase->kind == CPH_FLUID &&
                                             cph_is_surely_stable(variational, each->span));
    return s.count;
}
