/* A macroion moves by d, and the microions flow along, each by t d. Here t is the share w of the
 * ion that belongs to this macroion (shepard.h), with both of them taken halfway:
 *   t = w(x + t d / 2).
 * So the move by -d undoes it. No ion is left at a sharp edge, and the cloud arrives nearly in
 * equilibrium. The flow stretches the space at an ion by
 *   J = (1 + s/2) / (1 - s/2),   s = d . grad w,
 * and the move is accepted with the probability min(1, exp(-dU) times the product of all J). */
#include "samplers/primitive/moves.h"
#include "samplers/primitive/shepard.h"

enum { MAX_ITERATIONS = 20 };

/* The macroions as one ion sees them, from its starting point. */
typedef struct {
    cph_cloud_range range;
    double side;
    cph_site mover; /* halfway */
    cph_sites others;
    cph_vector shift;
} surroundings;

typedef struct {
    double value, slope; /* the derivative along the shift */
} value_and_slope;

static value_and_slope weight_of(const surroundings *s, cph_site macroion, cph_site point) {
    const cph_vector from = cph_vector_of(cph_site_minus(point, macroion), s->side);
    if (cph_dot(from, from) >= s->range.reach * s->range.reach)
        return (value_and_slope){0, 0};
    const double r = cph_length(from);
    const cph_shepard_weight weight = cph_shepard_weight_at(s->range, r);
    return (value_and_slope){weight.value,
                             weight.slope == 0 ? 0 : weight.slope * cph_dot(from, s->shift) / r};
}

static value_and_slope share_at(const surroundings *s, cph_vector place) {
    const cph_site point = cph_offset_of(place, s->side);
    const value_and_slope own = weight_of(s, s->mover, point);
    value_and_slope rest = {1, 0};
    for (size_t i = 0; i < s->others.count; i++) {
        const value_and_slope other = weight_of(s, cph_site_at(s->others, i), point);
        rest.value += other.value;
        rest.slope += other.slope;
    }
    const double all = own.value + rest.value;
    return (value_and_slope){own.value / all,
                             (own.slope * rest.value - own.value * rest.slope) / (all * all)};
}

/* t and s for an ion that starts at `start` times the shift, and goes forward (+1) or back (-1).
 * Newton's method; t is NaN where the flow would fold space over. */
static value_and_slope solve_flow(const surroundings *s, double start, double direction) {
    double t = 0;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const value_and_slope w = share_at(s, cph_scaled(start + direction * t / 2, s->shift));
        if (fabs(w.slope) >= 2) /* J would not be positive */
            break;
        const double step = (w.value - t) / (1 - direction * w.slope / 2);
        t = fmin(fmax(t + step, 0), 1);
        if (fabs(step) < 1e-6)
            return (value_and_slope){t, w.slope};
    }
    return (value_and_slope){NAN, 0};
}

/* Fills the group, after the macroion, with the ions that move, and sets their goals. Returns
 * ln of the product of J, or -INFINITY unless the way back would undo every step. */
static double plan_flow(cph_mixture *m, cph_site shift, size_t *size) {
    const cph_composition *const c = &m->composition;
    surroundings s = {cph_cloud_range_of(c), c->side, .shift = cph_vector_of(shift, c->side)};
    const double length = cph_length(s.shift);
    const cph_site halfway =
        cph_site_plus(m->group[0].site, cph_offset_of(cph_scaled(0.5, s.shift), c->side));
    *size = cph_mixture_gather(m, halfway, s.range.reach, 1);
    double log_stretch = 0;
    for (size_t i = 1; i < *size; i++) {
        const cph_site ion = m->group[i].site;
        s.mover = cph_site_minus(halfway, ion);
        s.others = cph_mixture_near(m, CPH_MACROION, ion, s.range.reach + length);
        const value_and_slope there = solve_flow(&s, 0, 1);
        if (isnan(there.value) ||
            !(fabs(solve_flow(&s, there.value, -1).value - there.value) < 1e-5))
            return -HUGE_VAL;
        m->goals[i] = cph_site_plus(ion, cph_offset_of(cph_scaled(there.value, s.shift), c->side));
        log_stretch += log((2 + there.slope) / (2 - there.slope));
    }
    return log_stretch;
}

static cph_particle at_goal(const cph_mixture *m, size_t i) {
    return (cph_particle){m->goals[i], m->group[i].species};
}

static double reciprocal_rise(cph_mixture *m, size_t size) {
    double rise = 0;
    for (size_t i = 0; i < size; i++) {
        const double charge = cph_mixture_charge(m, at_goal(m, i));
        const cph_charge_move move = {m->group[i].site, m->goals[i], charge, charge};
        rise = m->ewald.kernel->try_move(&m->ewald.reciprocal, &move, i == 0);
    }
    return m->composition.coupling * rise;
}

/* A macroion that titrates takes its own charge along. */
static void carry_charge(cph_mixture *m, cph_site from, cph_site to) {
    if (m->titrating)
        cph_titrating_at(m, from)->site = to;
}

/* The group leaves the grids one by one and returns at its goals, which counts each of its own
 * pairs once. The macroion has left already. */
static bool try_flow(cph_mixture *m, size_t size, double threshold, bool *accepted) {
    double rise = 0;
    for (size_t i = 0; i < size; i++) {
        if (i > 0)
            cph_mixture_take_out(m, m->group[i]);
        rise -= cph_mixture_real_energy(m, m->group[i]);
    }
    carry_charge(m, m->group[0].site, m->goals[0]);
    size_t arrived = 0;
    for (; arrived < size && isfinite(rise); arrived++) {
        rise += cph_mixture_real_energy(m, at_goal(m, arrived));
        if (!cph_grid_insert(&m->grid[m->group[arrived].species], m->goals[arrived]))
            return false;
    }
    if (isfinite(rise))
        rise += reciprocal_rise(m, size);
    *accepted = isfinite(rise) && rise < threshold;
    if (*accepted) {
        cph_mixture_commit(m, rise);
        return true;
    }
    carry_charge(m, m->goals[0], m->group[0].site);
    while (arrived > 0)
        cph_mixture_take_out(m, at_goal(m, --arrived));
    for (size_t i = 0; i < size; i++)
        if (!cph_grid_insert(&m->grid[m->group[i].species], m->group[i].site))
            return false;
    return true;
}

bool cph_flow_macroion(cph_mixture *m, cph_site *site, cph_step *step, cph_random *random) {
    const cph_site shift = cph_random_shift(random, step->size / m->composition.side * CPH_TICKS);
    const double threshold = cph_metropolis_threshold(random);
    m->group[0] = (cph_particle){*site, CPH_MACROION};
    m->goals[0] = cph_site_plus(*site, shift);
    cph_mixture_take_out(m, m->group[0]);
    size_t size = 0;
    const double log_stretch = plan_flow(m, shift, &size);
    bool accepted = false;
    const bool enough_memory = isfinite(log_stretch)
                                   ? try_flow(m, size, threshold + log_stretch, &accepted)
                                   : cph_grid_insert(&m->grid[CPH_MACROION], *site);
    cph_step_count(step, accepted);
    if (accepted)
        *site = m->goals[0];
    return enough_memory;
}
