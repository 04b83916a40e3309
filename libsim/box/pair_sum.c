/* Sums over all the pairs in a box, and their Taylor series in kappa and the side. */
#include "box/box.h"

void cph_box_visit_pairs(const cph_box *box, double reach, cph_pair_visitor *visit, void *context) {
    const cph_grid *const grid = &box->grid;
    cph_sites batch = cph_sites_part(box->offsets, 0, 0);
    for (size_t cell = 0; cell < grid->cells; cell++) {
        const cph_sites around = cph_grid_around(grid, cell, reach, CPH_LATER_NEIGHBORS);
        for (size_t i = 0; i < grid->occupancy[cell]; i++) {
            const cph_sites later = cph_sites_part(around, i + 1, around.count - i - 1);
            box->kernel->collect(later, cph_site_at(around, i), reach, &batch);
            if (batch.count >= CPH_PAIR_BATCH) {
                visit(context, batch);
                batch.count = 0;
            }
        }
    }
    if (batch.count > 0)
        visit(context, batch);
}

/* The distances beyond contact from which the contact density is extrapolated: 0.7 of the decay
 * length of the hard-sphere g(r), at which a cubic's bias is near 1e-4. */
static double contact_window(cph_contents contents, double side) {
    const double eta = CPH_SPHERE_VOLUME * contents.macroions / contents.volume;
    const double decay = 4.5 * eta * (1 + eta) / ((1 - eta) * (2 + eta));
    return fmin(0.7 / fmax(decay, 1), fmax(side / 2 - 2, 0.05));
}

double cph_box_reach(cph_contents contents, const cph_level *level, double cutoff) {
    return fmax(cutoff, (2 + contact_window(contents, level->side)) / level->side);
}

typedef struct {
    const cph_box *box;
    cph_yukawa yukawa;
    double amplitude;
    double window; /* 0 to skip the contact density */
    double contact_density;
    double closest;
    double *moments;
} summation;

static double truncated_potential(const summation *s, double r) {
    return r < s->yukawa.cutoff ? s->amplitude * exp(-s->yukawa.kappa * (r - 2)) / r : 0;
}

/* The value at contact of a least-squares cubic over the window. The Boltzmann factor of the pair
 * itself is divided out first, which leaves the smooth cavity function. */
static void add_contacts(summation *s, cph_sites offsets) {
    cph_sites near = cph_sites_part(offsets, 0, 0);
    s->box->kernel->collect(offsets, (cph_site){0, 0, 0}, (2 + s->window) / s->yukawa.side, &near);
    const double at_contact = truncated_potential(s, 2);
    for (size_t i = 0; i < near.count; i++) {
        const double r = sqrt(cph_offset_square(cph_site_at(near, i))) * s->yukawa.side / CPH_TICKS;
        const double t = (r - 2) / s->window;
        const double fit = 16 + t * (-120 + t * (240 - 140 * t));
        const double boltzmann = at_contact > 0 ? exp(truncated_potential(s, r) - at_contact) : 1;
        s->contact_density += fit * boltzmann * 4 / (r * r * s->window);
    }
}

static void add_batch(void *context, cph_sites offsets) {
    summation *const s = context;
    const double closest = s->box->kernel->moments(offsets, &s->yukawa, s->moments);
    s->closest = fmin(s->closest, closest);
    if (s->window > 0 && closest < 2 + s->window)
        add_contacts(s, offsets);
}

cph_expansion cph_box_expand(const cph_box *box, cph_contents contents, const cph_level *level,
                             double cutoff, double *contact_density) {
    cph_expansion expansion = {.kappa = level->kappa,
                               .side = level->side,
                               .cutoff = cutoff,
                               .reach = cph_box_reach(contents, level, cutoff)};
    summation s = {
        .box = box,
        .yukawa = {level->side, level->kappa, cutoff * level->side},
        .amplitude = level->amplitude,
        .window = contact_density ? contact_window(contents, level->side) : 0,
        .closest = HUGE_VAL,
        .moments = expansion.moments,
    };
    cph_box_visit_pairs(box, expansion.reach, add_batch, &s);
    expansion.closest = s.closest / level->side;
    if (contact_density)
        *contact_density = s.contact_density;
    return expansion;
}

cph_expansion cph_box_sum_all_pairs(const cph_box *box, const cph_level *level, double cutoff) {
    const cph_sites all = cph_grid_cell(&box->grid, 0);
    const cph_yukawa yukawa = {level->side, level->kappa, cutoff * level->side};
    cph_expansion expansion = {level->kappa, level->side, cutoff, 1, HUGE_VAL, {0}};
    for (size_t i = 1; i < all.count; i++) {
        const cph_weights row =
            box->kernel->weights(cph_sites_part(all, 0, i), cph_site_at(all, i), &yukawa);
        expansion.moments[0] += row.sum;
        expansion.closest = fmin(expansion.closest, row.closest / level->side);
    }
    return expansion;
}

/* With lengths stretched by a factor s, a weight becomes
 * weight * exp(-shift (r - 2)) * exp(2 kappa (1 - s)) / s, where shift = kappa s - kappa_0. */
double cph_expansion_sum(const cph_expansion *expansion, const cph_level *level, double tolerance) {
    if (level->amplitude == 0)
        return 0;
    const double stretch = level->side / expansion->side;
    const double shift = level->kappa * stretch - expansion->kappa;
    const double scale = stretch == 1 ? 1 : exp(2 * level->kappa * (1 - stretch)) / stretch;

    static const double INVERSE[CPH_MOMENTS] = {0,       1,       1.0 / 2, 1.0 / 3, 1.0 / 4,
                                                1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8};
    double sum = expansion->moments[0];
    double coefficient = 1;
    for (size_t k = 1; k < CPH_MOMENTS; k++) {
        coefficient *= -shift * INVERSE[k];
        sum += coefficient * expansion->moments[k];
    }
    /* For |y| <= Y < 10, the rest of exp(y) is at most its 8th term times (Y/9) / (1 - Y/10). */
    const double largest = fabs(shift) * fmax(expansion->cutoff * expansion->side, 2);
    const double last = fabs(coefficient * expansion->moments[CPH_MOMENTS - 1]);
    const bool converged =
        largest < 5 && level->amplitude * scale * last * largest <= tolerance * (9 - 0.9 * largest);
    return converged ? scale * sum : NAN;
}
