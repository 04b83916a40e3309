#include "samplers/einstein/crystal.h"

#include "box/grid.h"

#include <stdlib.h>

bool cph_crystal_init(cph_crystal *crystal, const cph_crystal_box *box) {
    const cph_bond *const bond = box->bond;
    *crystal = (cph_crystal){.box = box, .u = calloc(box->count, sizeof *crystal->u)};
    if (!crystal->u || !bond->split_kernel)
        return crystal->u != NULL;
    /* A perfect lattice has no amplitude short of its first Bragg vector. */
    const cph_wave_range range = {box->side, bond->pair.kappa, bond->split.alpha,
                                  bond->highest_wave * box->side / (2 * CPH_PI)};
    return cph_waves_init(&crystal->waves, range, bond->split_kernel);
}

void cph_crystal_free(cph_crystal *crystal) {
    free(crystal->u);
    cph_waves_free(&crystal->waves);
}

static cph_site position_at(const cph_crystal_box *box, size_t i, cph_site u) {
    return cph_site_plus(box->site[i],
                         cph_offset_of(cph_vector_of(u, box->bond->frame), box->side));
}

cph_site cph_crystal_position(const cph_crystal *crystal, size_t i) {
    return position_at(crystal->box, i, crystal->u[i]);
}

static bool is_tethered(const cph_bond *bond, cph_site u) {
    const double ticks = CPH_TETHER * bond->spacing / bond->frame * CPH_TICKS;
    return cph_offset_square(u) < ticks * ticks;
}

/* Their positions as seen from site i. */
static cph_sites neighbors_of(const cph_crystal *crystal, size_t i) {
    const cph_crystal_box *const box = crystal->box;
    const cph_sites others = cph_sites_part(box->others, 0, box->bonds);
    const cph_sites to_neighbor = box->to_neighbor;
    const uint32_t *const neighbor = box->neighbor + i * box->bonds;
    const cph_site *const u = crystal->u;
    for (size_t b = 0; b < others.count; b++)
        cph_site_set(others, b, cph_site_plus(cph_site_at(to_neighbor, b), u[neighbor[b]]));
    return others;
}

double cph_crystal_rise(cph_crystal *crystal, size_t i, cph_site to) {
    const cph_crystal_box *const box = crystal->box;
    const cph_bond *const bond = box->bond;
    if (!is_tethered(bond, to))
        return HUGE_VAL;
    const cph_sites others = neighbors_of(crystal, i);
    const double after = cph_bond_energy(bond, &others, to);
    if (isinf(after) || bond->pair.amplitude == 0)
        return after;
    const double rise = after - cph_bond_energy(bond, &others, crystal->u[i]);
    if (!bond->split_kernel)
        return rise;
    const cph_charge_move move = {cph_crystal_position(crystal, i), position_at(box, i, to), 1, 1};
    return rise + bond->split_amplitude * bond->split_kernel->shift(&crystal->waves, &move, true);
}

/* A trial displacement of one macroion. */
typedef struct {
    size_t i;
    cph_site to;
    cph_vector sum;
    double stretch; /* the rise in u^2 */
    double rise;    /* in H, apart from the spring */
} trial;

static trial try_at(cph_crystal *crystal, size_t i, cph_site to, double anchor) {
    const cph_vector before = cph_displacement(crystal, i);
    const cph_vector after = cph_vector_of(to, crystal->box->bond->frame);
    const cph_vector sum = cph_along(crystal->sum, 1, cph_along(after, -1, before));
    const double drift = cph_dot(sum, sum) - cph_dot(crystal->sum, crystal->sum);
    return (trial){i, to, sum, cph_dot(after, after) - cph_dot(before, before),
                   cph_crystal_rise(crystal, i, to) + anchor * drift / (double)crystal->box->count};
}

static void accept(cph_crystal *crystal, const trial *t) {
    crystal->sum = t->sum;
    crystal->u[t->i] = t->to;
    if (crystal->box->bond->split_kernel)
        crystal->box->bond->split_kernel->commit(&crystal->waves);
}

void cph_crystal_jostle(cph_crystal *crystal, double anchor, cph_step *step, cph_random *random) {
    const double ticks = step->size / crystal->box->bond->frame * CPH_TICKS;
    for (size_t i = 0; i < crystal->box->count; i++) {
        const cph_site to = cph_site_plus(crystal->u[i], cph_random_shift(random, ticks));
        const trial t = try_at(crystal, i, to, anchor);
        const bool accepted = t.rise < cph_metropolis_threshold(random);
        cph_step_count(step, accepted);
        if (accepted)
            accept(crystal, &t);
    }
}

/* In equilibrium the accepted moves change u^2 by nothing on average, and the proposals have
 * stiffness <u^2> = 3/2. So the refused moves alone make up the difference, and where few are
 * refused there is little noise. */
double cph_crystal_redraw(cph_crystal *crystal, double stiffness, double anchor,
                          cph_random *random) {
    const double width = 1 / sqrt(2 * stiffness);
    double refused = 0;
    for (size_t i = 0; i < crystal->box->count; i++) {
        const cph_vector to = cph_scaled(width, cph_random_gaussian_vector(random));
        const trial t = try_at(crystal, i, cph_offset_of(to, crystal->box->bond->frame), anchor);
        const double chance = exp(-fmax(t.rise - anchor * t.stretch, 0));
        refused -= (1 - chance) * t.stretch;
        if (cph_random_uniform(random) < chance)
            accept(crystal, &t);
    }
    return stiffness * refused / (double)crystal->box->count;
}

double cph_crystal_spread(const cph_crystal *crystal) {
    const double count = (double)crystal->box->count;
    double squares = 0;
    for (size_t i = 0; i < crystal->box->count; i++) {
        const cph_vector u = cph_along(cph_displacement(crystal, i), -1 / count, crystal->sum);
        squares += cph_dot(u, u);
    }
    return squares / count;
}

static bool is_possible(const cph_crystal *crystal) {
    const cph_bond *const bond = crystal->box->bond;
    for (size_t i = 0; i < crystal->box->count; i++) {
        const cph_sites others = neighbors_of(crystal, i);
        if (!is_tethered(bond, crystal->u[i]) ||
            isinf(cph_bond_energy(bond, &others, crystal->u[i])))
            return false;
    }
    return true;
}

void cph_crystal_archive(cph_crystal *crystal, cph_archive *archive) {
    cph_archive_array(archive, "displacements", crystal->u, 3 * crystal->box->count,
                      sizeof(uint32_t));
    cph_archive_array(archive, "their_sum", &crystal->sum, 3, sizeof(double));
    if (crystal->box->bond->split_kernel)
        cph_archive_array(archive, "amplitudes", crystal->waves.amplitude, crystal->waves.count,
                          sizeof(double));
    cph_archive_require(archive, !archive->reading || is_possible(crystal), "displacements");
}
