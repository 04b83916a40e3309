/* Linear response (Lu and Denton, Eqs. 5 to 9). The microions are an ideal gas in the free volume
 * V', with N_+ = Z N + N_s and N_- = N_s, and the pairs keep the bare valence:
 *   kappa^2 = 4 pi lambda_B (N_+ + N_-) / V'
 *   E_vol = sum over +- of N_+- [ln(N_+- Lambda^3 / V') - 1]
 *           - N Z^2 lambda_B kappa / [2 (1 + kappa)] - (Z N)^2 / [2 (N_+ + N_-)] */
#include "screening/ideal_ions.h"
#include "screening/ideal_salt.h"

/* A cph_plasma also keeps the second line of E_vol. */
enum { ELECTROSTATIC = CPH_IDEAL_KNOWN };

static cph_status prepare(cph_screening *self, cph_error *error) {
    (void)error;
    self->counterions = self->system.valence;
    return CPH_OK;
}

/* The pair potential */

static inline double kappa_of(const cph_screening *self, cph_contents c) {
    return sqrt(4 * CPH_PI * self->system.coupling * cph_microions(self, c) / cph_free_volume(c));
}

static cph_pair pair(const cph_screening *self, cph_contents c) {
    return cph_pair_of(kappa_of(self, c), cph_bare_coulomb(&self->system));
}

static cph_pair_gradient pair_gradient(const cph_screening *self, cph_contents c) {
    const double microions = cph_microions(self, c);
    const double free_volume = cph_free_volume(c);
    cph_pair_gradient gradient = {{0, 0, 0}, {0, 0, 0}};
    if (microions > 0)
        gradient.log_kappa = (cph_contents){
            .macroions = (self->system.valence / microions + CPH_SPHERE_VOLUME / free_volume) / 2,
            .salt = 1 / microions,
            .volume = -1 / (2 * free_volume),
        };
    return gradient;
}

/* The volume energy */

/* A macroion's energy in its own cloud of microions. */
static double self_energy(const cph_system *system, double kappa) {
    return -system->valence * system->valence * system->coupling * kappa / (2 * (1 + kappa));
}

static inline double electrostatic_energy(const cph_screening *self, cph_contents c) {
    const double counterions = cph_counterions(self, c);
    if (counterions == 0)
        return 0;
    return c.macroions * self_energy(&self->system, kappa_of(self, c)) -
           counterions * counterions / (2 * cph_microions(self, c));
}

static cph_contents electrostatic_gradient(const cph_screening *self, cph_contents c) {
    const double microions = cph_microions(self, c);
    if (microions == 0)
        return (cph_contents){0, 0, 0};
    const double kappa = kappa_of(self, c);
    const double own = self_energy(&self->system, kappa);
    const double by_log_kappa = c.macroions * own / (1 + kappa);
    const cph_contents log_kappa = pair_gradient(self, c).log_kappa;
    const double share = cph_counterions(self, c) / microions;
    return (cph_contents){
        .macroions = own + by_log_kappa * log_kappa.macroions -
                     self->system.valence * share * (1 - share / 2),
        .salt = by_log_kappa * log_kappa.salt + share * share,
        .volume = by_log_kappa * log_kappa.volume,
    };
}

static cph_plasma plasma(const cph_screening *self, cph_contents c) {
    cph_plasma ions = cph_ideal_plasma(self, c);
    ions.known[ELECTROSTATIC] = electrostatic_energy(self, c);
    return ions;
}

static cph_contents energy_gradient(const cph_screening *self, cph_contents c) {
    return cph_contents_plus(cph_ideal_gradient(self, c), electrostatic_gradient(self, c));
}

static double energy_change(const cph_screening *self, const cph_plasma *from, cph_contents change,
                            cph_pair *after) {
    const cph_contents to = cph_contents_plus(from->contents, change);
    *after = pair(self, to);
    return cph_ideal_change(self, from, change) +
           (electrostatic_energy(self, to) - from->known[ELECTROSTATIC]);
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

/* Uniform states */

static bool at_salt(const cph_phase *phase, double log_eta, double salt, cph_state *state) {
    return cph_closed_state(phase, electrostatic_gradient, log_eta, salt, state);
}

static bool in_bath(const cph_phase *phase, double log_eta, cph_bath bath, cph_state *state) {
    return cph_donnan_state(phase, electrostatic_gradient, log_eta, bath.fugacity, state);
}

static const cph_state_solver STATES = {at_salt, in_bath, cph_held_by_simple};

/* Where to search for phases */

static double salt_for_kappa(const cph_screening *self, double eta, double kappa) {
    const cph_system *const system = &self->system;
    const double microions = kappa * kappa / (4 * CPH_PI * system->coupling);
    const double counterions = system->valence * eta / (CPH_SPHERE_VOLUME * (1 - eta));
    return (microions - counterions) / (2 * system->micromolar);
}

/* Attraction comes from the self energy, whose weight is Z lambda_B kappa / (1 + kappa a)^2. It is
 * negligible for kappa a far below a / (Z lambda_B), or far above its inverse. */
static cph_span fugacities_to_search(const cph_screening *self) {
    const double strength = self->system.valence * self->system.coupling;
    const double negligible = salt_for_kappa(self, 0, 0.1 / fmax(strength, 1));
    const double swamping = salt_for_kappa(self, 0, 10 + 2 * strength);
    return (cph_span){negligible, strength > 0 ? swamping : negligible};
}

static double stable_above(const cph_screening *self) {
    return fugacities_to_search(self).high;
}

/* The fluid is stable where the salt swamps the counterions, or where the screening length dwarfs
 * Z lambda_B. */
static double stable_below(const cph_screening *self, double fugacity) {
    const cph_system *const system = &self->system;
    const double z = fmax(system->valence, 1);
    const double strength = fmax(z * system->coupling, 1);
    const double swamped = 0.02 * fugacity * system->micromolar / (z * z * strength);
    const double kappa = 0.05 / strength;
    const double unscreened = kappa * kappa / (4 * CPH_PI * system->coupling * z);
    const bool salt_screens = fugacity > fugacities_to_search(self).low;
    return CPH_SPHERE_VOLUME * (salt_screens ? swamped : unscreened);
}

const cph_search_ranges cph_linear_search = {
    .loop_is_certain = true,
    .fugacities = fugacities_to_search,
    .stable_above = stable_above,
    .stable_below = stable_below,
    .salt_for_kappa = salt_for_kappa,
};

/* Where it holds */

static bool holds(const cph_sample *sample) {
    const cph_model model = cph_sample_model(sample);
    const cph_system system = cph_system_of(&model);
    return system.valence * system.coupling <= CPH_LINEAR_RESPONSE_LIMIT;
}

static const cph_validity VALIDITY = {cph_need_simple_ions, holds, cph_any_salt,
                                      .has_dilute_limits = true};

const cph_screening_kind cph_linear_screening = {
    .prepare = prepare,
    .closed_box = &BOX,
    .states = &STATES,
    .salt_law = &cph_ideal_salt,
    .search = &cph_linear_search,
    .validity = &VALIDITY,
};
