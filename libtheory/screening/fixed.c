/* Fixed screening: the pair potential of Lu and Denton's Eq. 9 at a given kappa, whatever the
 * density. There are no microions and no volume energy, which leaves the plain hard-sphere Yukawa
 * fluid. */
#include "screening/ideal_salt.h"

static cph_status prepare(cph_screening *self, cph_error *error) {
    (void)error;
    self->counterions = 0;
    return CPH_OK;
}

static cph_pair pair(const cph_screening *self, cph_contents c) {
    (void)c;
    return cph_pair_of(self->model.kappa_a, cph_bare_coulomb(&self->system));
}

static cph_pair_gradient pair_gradient(const cph_screening *self, cph_contents c) {
    (void)self, (void)c;
    return (cph_pair_gradient){{0, 0, 0}, {0, 0, 0}};
}

static cph_plasma plasma(const cph_screening *self, cph_contents c) {
    (void)self;
    return (cph_plasma){.contents = c};
}

static double energy_change(const cph_screening *self, const cph_plasma *from, cph_contents change,
                            cph_pair *after) {
    *after = cph_pair_in(self, cph_contents_plus(from->contents, change));
    return 0;
}

static cph_contents energy_gradient(const cph_screening *self, cph_contents c) {
    (void)self, (void)c;
    return (cph_contents){.salt = -HUGE_VAL};
}

static const cph_box_terms BOX = {
    .pair = pair,
    .pair_gradient = pair_gradient,
    .plasma = plasma,
    .energy_change = energy_change,
    .energy_gradient = energy_gradient,
    .salt = cph_confined_salt,
    .donnan_valence = cph_bare_donnan_valence,
};

static cph_contents no_gradient(const cph_screening *self, cph_contents c) {
    (void)self, (void)c;
    return (cph_contents){0, 0, 0};
}

static bool at_salt(const cph_phase *phase, double log_eta, double salt, cph_state *state) {
    return cph_closed_state(phase, no_gradient, log_eta, salt, state);
}

/* The only salt or fugacity that is valid is 0. */
static bool in_bath(const cph_phase *phase, double log_eta, cph_bath bath, cph_state *state) {
    return at_salt(phase, log_eta, bath.fugacity, state);
}

static const cph_state_solver STATES = {at_salt, in_bath, cph_held_by_simple};

static cph_span fugacities_to_search(const cph_screening *self) {
    (void)self;
    return (cph_span){0, 0};
}

static double stable_above(const cph_screening *self) {
    (void)self;
    return 0;
}

/* The pairs only repel, so any density will do. */
static double stable_below(const cph_screening *self, double fugacity) {
    (void)self, (void)fugacity;
    return CPH_MAX_ETA;
}

static double salt_for_kappa(const cph_screening *self, double eta, double kappa) {
    (void)self, (void)eta, (void)kappa;
    return 0;
}

static const cph_search_ranges SEARCH = {
    .loop_is_certain = true,
    .fugacities = fugacities_to_search,
    .stable_above = stable_above,
    .stable_below = stable_below,
    .salt_for_kappa = salt_for_kappa,
};

static bool holds(const cph_sample *sample) {
    (void)sample;
    return true;
}

static const cph_validity VALIDITY = {cph_need_simple_ions, holds, cph_any_salt,
                                      .has_dilute_limits = false};

const cph_screening_kind cph_fixed_screening = {
    .prepare = prepare,
    .closed_box = &BOX,
    .states = &STATES,
    .salt_law = &cph_ideal_salt,
    .search = &SEARCH,
    .validity = &VALIDITY,
};
