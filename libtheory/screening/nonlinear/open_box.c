/* A box with nonlinear screening that is open to a reservoir of pressure p. Its volume energy is
 *   E_vol = N (w_cell + w_ions - u_sphere + the chemical potential of the counterions) - p V',
 * where V' is what the ions can reach. Every term depends on x = ln(V' / N) alone, and is tabulated
 * in that. So is each slope, since the energy can be a million times larger than it. */
#include "screening/nonlinear/nonlinear.h"

#include <string.h>

/* All are of one macroion's share. Slopes are by ln of its volume. */
enum {
    ENERGY, /* with the counterions, and with the work of making room in the reservoir */
    ENERGY_SLOPE,
    KAPPA,
    LOG_KAPPA_SLOPE,
    CONFINED_LOG_KAPPA_SLOPE,
    COULOMB,
    LOG_COULOMB_SLOPE,
    CONFINED_LOG_COULOMB_SLOPE,
    /* The reservoir's own, which are constants */
    PRESSURE,
    MU_SALT,
    TERMS
};

_Static_assert((int)TERMS <= (int)CPH_PIECE_POLYNOMIALS, "no room");

enum { ALL_SHARES }; /* a cph_plasma keeps the ENERGY of them all */

/* The pieces of the first row have those terms. The charge and the ions that a share holds are
 * linear in the slopes of the pairs' energy, and three more rows have their parts. */
enum { TERMS_ROW, HELD_ROW, HELD_BY_KAPPA_ROW, HELD_BY_COULOMB_ROW };
enum { CHARGE = CPH_MAX_VALENCES, HELD_TERMS }; /* after the number of each class */

_Static_assert((int)HELD_TERMS <= (int)TERMS, "no room");

static void find_terms(const cph_screening *self, const cph_share *share, double *term) {
    const cph_pair_slopes none = {0, 0};
    const cph_pair_slopes of_kappa = {.by_log_kappa = 1};
    const cph_pair_slopes of_coulomb = {.by_log_coulomb = 1};
    const cph_term_slopes *const by_radius = &share->terms.by[CPH_BY_RADIUS];
    const double denied_volume = cph_table_of(self)->denied_volume;
    const double pressure = share->dialysis.thinness * share->dialysis.solved.pressure;
    term[ENERGY] = cph_share_energy(share) + cph_counterion_mu(&self->sample, share) +
                   pressure * denied_volume;
    term[ENERGY_SLOPE] = cph_share_energy_slope(share, share->accessible + denied_volume, none);
    term[KAPPA] = share->terms.pair.kappa;
    term[LOG_KAPPA_SLOPE] = by_radius->log_kappa / 3;
    term[CONFINED_LOG_KAPPA_SLOPE] = cph_confined_slope(share, of_kappa);
    term[COULOMB] = share->terms.pair.coulomb;
    term[LOG_COULOMB_SLOPE] = by_radius->log_coulomb / 3;
    term[CONFINED_LOG_COULOMB_SLOPE] = cph_confined_slope(share, of_coulomb);
    term[PRESSURE] = pressure;
    term[MU_SALT] = cph_share_mu_salt(&self->sample, share);
}

static void find_held(const cph_share *share, int row, double *term) {
    const cph_dialysis *const d = &share->dialysis;
    const cph_pair_slopes unit = {row == HELD_BY_KAPPA_ROW, row == HELD_BY_COULOMB_ROW};
    const cph_held with = cph_held_by(&share->terms, &d->solved, unit);
    const cph_held without = row == HELD_ROW
                                 ? (cph_held){0}
                                 : cph_held_by(&share->terms, &d->solved, (cph_pair_slopes){0, 0});
    for (size_t k = 0; k < d->solved.ions.count; k++)
        term[k] = (with.ions[k].all - without.ions[k].all) * cph_dilution_of(d, with.charge, k);
    term[CHARGE] = without.charge - with.charge;
}

static void solve_piece(const void *context, int column, int row, cph_piece *piece) {
    const cph_screening *const self = context;
    double nodes[CPH_PIECE_NODES];
    for (size_t i = 0; i < CPH_PIECE_NODES; i++) {
        double term[TERMS] = {0};
        cph_share share;
        nodes[i] = cph_piece_node(i);
        const double accessible = exp(cph_coordinate_of((cph_place){column, nodes[i]}));
        const bool solved = cph_solve_share(&cph_table_of(self)->rule, &self->sample, accessible,
                                            cph_own_dialysate(self->reservoir), &share);
        if (solved && row == TERMS_ROW)
            find_terms(self, &share, term);
        else if (solved)
            find_held(&share, row, term);
        for (size_t t = 0; t < TERMS; t++)
            piece->polynomial[t][i] = solved ? term[t] : NAN;
    }
    for (size_t t = 0; t < TERMS; t++)
        cph_to_polynomial(nodes, piece->polynomial[t], 1);
}

typedef struct {
    double of[TERMS];
} terms;

/* Where the ions have no room, the energy is infinite. */
static terms row_in(const cph_screening *self, cph_contents c, int row) {
    const double accessible = cph_accessible_volume(&self->sample, c.volume / cph_sharers(c));
    terms t = {{[ENERGY] = HUGE_VAL}};
    cph_place x;
    if (!(accessible > 0 && cph_locate(log(accessible), &x)))
        return t;
    cph_piece spare;
    const cph_piece *const piece =
        cph_piece_at(&cph_table_of(self)->pieces, x.piece, row, solve_piece, self, &spare);
    for (size_t i = 0; i < TERMS; i++)
        t.of[i] = cph_polynomial(piece->polynomial[i], 1, x.within);
    return t;
}

static terms terms_in(const cph_screening *self, cph_contents c) {
    return row_in(self, c, TERMS_ROW);
}

static cph_pair pair(const cph_screening *self, cph_contents c) {
    const terms t = terms_in(self, c);
    return cph_pair_of(t.of[KAPPA], t.of[COULOMB]);
}

/* Of a function of ln(V / N). */
static cph_contents gradient_of(cph_contents c, double slope) {
    return (cph_contents){.macroions = -slope / cph_sharers(c), .volume = slope / c.volume};
}

static cph_pair_gradient pair_gradient(const cph_screening *self, cph_contents c) {
    const terms t = terms_in(self, c);
    return (cph_pair_gradient){gradient_of(c, t.of[LOG_KAPPA_SLOPE]),
                               gradient_of(c, t.of[LOG_COULOMB_SLOPE])};
}

static cph_plasma plasma(const cph_screening *self, cph_contents c) {
    return (cph_plasma){c, {[ALL_SHARES] = c.macroions * terms_in(self, c).of[ENERGY]}};
}

static double energy_change(const cph_screening *self, const cph_plasma *from, cph_contents change,
                            cph_pair *after) {
    const cph_contents to = cph_contents_plus(from->contents, change);
    const terms t = terms_in(self, to);
    *after = cph_pair_of(t.of[KAPPA], t.of[COULOMB]);
    return (to.macroions * t.of[ENERGY] - from->known[ALL_SHARES]) - t.of[PRESSURE] * change.volume;
}

static cph_contents energy_gradient(const cph_screening *self, cph_contents c) {
    const terms t = terms_in(self, c);
    return cph_contents_plus((cph_contents){t.of[ENERGY], t.of[MU_SALT], -t.of[PRESSURE]},
                             gradient_of(c, cph_sharers(c) * t.of[ENERGY_SLOPE]));
}

/* The formula units of the salt among these ions. */
static double salt_among(const cph_screening *self, const cph_by_class *ions) {
    const cph_electrolyte *const e = &self->sample.electrolyte;
    const cph_solution outside = cph_reservoir_ions(e, self->reservoir);
    const cph_solution species = cph_divide_classes(e, ions, &outside);
    return cph_salt_left(e, self->reservoir, &species);
}

static cph_box_salt salt(const cph_screening *self, cph_contents c, cph_pair_slopes pairs) {
    const terms t = terms_in(self, c);
    const double by_log_kappa = t.of[LOG_KAPPA_SLOPE] - t.of[CONFINED_LOG_KAPPA_SLOPE];
    const double by_log_coulomb = t.of[LOG_COULOMB_SLOPE] - t.of[CONFINED_LOG_COULOMB_SLOPE];
    const terms held = row_in(self, c, HELD_ROW);
    const terms by_kappa = row_in(self, c, HELD_BY_KAPPA_ROW);
    const terms by_coulomb = row_in(self, c, HELD_BY_COULOMB_ROW);
    double in_all[HELD_TERMS];
    for (size_t k = 0; k < HELD_TERMS; k++)
        in_all[k] = cph_sharers(c) * held.of[k] + pairs.by_log_kappa * by_kappa.of[k] +
                    pairs.by_log_coulomb * by_coulomb.of[k];
    cph_box_salt found = {
        .charge = cph_titrates(&self->sample.surface) ? in_all[CHARGE] / cph_sharers(c)
                                                      : cph_fixed_charge_of(&self->sample),
        .confined_pressure =
            (pairs.by_log_kappa * by_log_kappa + pairs.by_log_coulomb * by_log_coulomb) / c.volume};
    memcpy(found.ions.of, in_all, sizeof found.ions.of);
    cph_settle_traces(&self->sample, &found.ions);
    found.pairs = salt_among(self, &found.ions);
    return found;
}

const cph_box_terms cph_nonlinear_open_box = {
    .pair = pair,
    .pair_gradient = pair_gradient,
    .plasma = plasma,
    .energy_change = energy_change,
    .energy_gradient = energy_gradient,
    .salt = salt,
    .donnan_valence = cph_bare_donnan_valence,
};
