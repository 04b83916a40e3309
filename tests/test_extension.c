/* The solvers against kinds that the libraries do not have: a screening whose pair valence changes
 * with the state, and a second phase. Both are made up, and simple enough to check exactly. */
#include "fluid/hard_spheres.h"
#include "phase/isotherm.h"
#include "samplers/suspension/moves.h"
#include "samplers/suspension/thermodynamics.h"
#include "support/suite.h"

/* The bare coulomb times 6 eta^0.4 (N_s / V)^-0.2, at kappa a = 2.5 and with no volume energy. */
static cph_pair drifting_pair(const cph_screening *self, cph_contents c) {
    const double eta = CPH_SPHERE_VOLUME * c.macroions / c.volume;
    return cph_pair_of(self->model.kappa_a, cph_bare_coulomb(&self->system) * 6 * pow(eta, 0.4) *
                                                pow(c.salt / c.volume, -0.2));
}

static cph_pair_gradient drifting_gradient(const cph_screening *self, cph_contents c) {
    (void)self;
    return (cph_pair_gradient){.log_coulomb = {0.4 / c.macroions, -0.2 / c.salt, -0.2 / c.volume}};
}

static cph_contents no_gradient(const cph_screening *self, cph_contents c) {
    (void)self, (void)c;
    return (cph_contents){0, 0, 0};
}

static cph_theory *drifting_theory(cph_approximation approximation) {
    static cph_box_terms box;
    cph_model model = cph_model_in_water(50, 500);
    model.kappa_a = 2.5;
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&model, approximation, &theory, NULL));
    box = *theory->screening->box;
    box.pair = drifting_pair;
    box.pair_gradient = drifting_gradient;
    box.energy_gradient = no_gradient;
    theory->screening->box = &box;
    return theory;
}

static cph_state state_of(cph_theory *theory, cph_contents c) {
    const double salt = c.salt / (cph_free_volume(c) * theory->screening->system.micromolar);
    cph_state state = {0};
    CU_ASSERT(cph_state_at_salt(cph_fluid_of(theory),
                                log(CPH_SPHERE_VOLUME * c.macroions / c.volume), salt, &state));
    return state;
}

static double excess_slope(cph_theory *theory, cph_contents c, cph_contents direction) {
    const double h = 1e-5;
    const cph_contents up = cph_contents_plus(c, cph_contents_times(h, direction));
    const cph_contents down = cph_contents_plus(c, cph_contents_times(-h, direction));
    return (up.macroions * state_of(theory, up).f_excess -
            down.macroions * state_of(theory, down).f_excess) /
           (2 * h);
}

static void theories_follow_a_changing_pair_valence(void) {
    for (cph_approximation a = CPH_THEORY_VARIATIONAL; a <= CPH_THEORY_INTEGRAL; a++) {
        cph_theory *const theory = drifting_theory(a);
        const cph_system *const system = &theory->screening->system;
        const cph_contents c = cph_contents_of(system, 0.04, 180, 1);
        const cph_state state = state_of(theory, c);
        const double ideal_mu = log(c.macroions) + system->log_thermal;
        RELATIVE(state.pair_pressure, -excess_slope(theory, c, (cph_contents){.volume = 1}), 1e-7);
        RELATIVE(state.mu_salt * c.salt, excess_slope(theory, c, (cph_contents){.salt = c.salt}),
                 1e-7);
        RELATIVE((state.mu_macroion - ideal_mu) * c.macroions,
                 excess_slope(theory, c, (cph_contents){.macroions = c.macroions}), 1e-7);

        /* The same pairs, as a model's own. The lattice interpolates to 3e-4. */
        cph_model same = theory->screening->model;
        same.valence = sqrt(drifting_pair(theory->screening, c).coulomb / system->coupling);
        cph_theory *fixed = NULL;
        cph_state wanted;
        SUCCEEDS(cph_theory_create(&same, a, &fixed, NULL));
        SUCCEEDS(cph_theory_state_at_salt(fixed, 0.04, 0, &wanted, NULL));
        CLOSE(state.f_excess, wanted.f_excess, a == CPH_THEORY_INTEGRAL ? 3e-4 : 1e-12);
        cph_theory_free(fixed);
        cph_theory_free(theory);
    }
}

static double energy_slope(cph_box *box, cph_contents direction) {
    const double h = 1e-6;
    cph_trial up;
    cph_trial down;
    cph_box_try(box, cph_contents_times(h, direction), &up);
    cph_box_try(box, cph_contents_times(-h, direction), &down);
    return (up.rise - down.rise) / (2 * h);
}

/* The box is narrow enough for the tail to count. */
static void a_box_follows_a_changing_pair_valence(void) {
    cph_theory *const theory = drifting_theory(CPH_THEORY_VARIATIONAL);
    cph_random random = cph_random_stream(1, 0, 0);
    cph_contents c =
        cph_contents_of(&theory->screening->system, 0.04, 180, 10 * CPH_SPHERE_VOLUME / 0.04);
    c.macroions = 10;
    cph_box box;
    CU_ASSERT_FATAL(cph_box_init(&box, theory->screening, &cph_portable_kernel, false, 10));
    cph_box_set(&box, c);
    CU_ASSERT(cph_box_start_random(&box, &random));
    cph_step step = {.size = 0.5};
    for (int sweep = 0; sweep < 30; sweep++)
        cph_displace_all(&box, &step, &random);
    double column[CPH_ONE_BOX_COLUMNS];
    cph_measure_state(&box, &(cph_measurement){column});
    RELATIVE((column[CPH_COL_PAIR_PRESSURE] - column[CPH_COL_CONTACT_PRESSURE]) * c.volume,
             -energy_slope(&box, (cph_contents){.volume = c.volume}), 1e-7);
    RELATIVE(column[CPH_COL_MU_SALT] * c.salt, energy_slope(&box, (cph_contents){.salt = c.salt}),
             1e-7);
    cph_box_free(&box);
    cph_theory_free(theory);
}

/* A crystal of hard spheres with the free-volume pressure, p / n = 3 / (1 - eta / close packing).
 */
static const double CLOSE_PACKING = 0.7405;

static double crystal_excess(double eta) {
    return 2 * log(eta) - 3 * log(1 - eta / CLOSE_PACKING) + 3.2;
}

static cph_status evaluate_crystal(cph_free_energy *self, const cph_spheres *spheres,
                                   cph_excess *excess) {
    (void)self;
    *excess = (cph_excess){.f = crystal_excess(spheres->eta),
                           .by_log_eta = 3 / (1 - spheres->eta / CLOSE_PACKING) - 1,
                           .diameter_ratio = 1};
    return CPH_OK;
}

static double free_energy_density(double eta, bool crystal) {
    return eta *
           (log(eta) - 1 + (crystal ? crystal_excess(eta) : creal(cph_carnahan_starling(eta))));
}

/* Neither phase has a spinodal. The tie line must lie below both free energies everywhere. */
static void a_second_phase_gets_its_tie_line(void) {
    const cph_model model = cph_model_in_water(1, 0);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&model, CPH_THEORY_VARIATIONAL, &theory, NULL));
    cph_free_energy crystal = {.evaluate = evaluate_crystal};
    const cph_phase phases[] = {*cph_fluid_of(theory),
                                {theory->screening, &crystal, &theory->failure, CPH_FCC}};
    const cph_stretch stretches[] = {{&phases[0], cph_all_densities(&phases[0]), false},
                                     {&phases[1], {log(0.4), log(CPH_MAX_ETA)}, false}};
    cph_gaps ties;
    CU_ASSERT(cph_tie_lines(stretches, 1, cph_bath_at(0), &ties) && ties.count == 0);
    CU_ASSERT_FATAL(cph_tie_lines(stretches, 2, cph_bath_at(0), &ties) && ties.count == 1);
    CU_ASSERT(ties.gap[0].dilute == &phases[0] && ties.gap[0].dense == &phases[1]);
    const double fluid = exp(ties.gap[0].span.low);
    const double solid = exp(ties.gap[0].span.high);
    const double at_fluid = free_energy_density(fluid, false);
    const double slope = (free_energy_density(solid, true) - at_fluid) / (solid - fluid);
    CU_ASSERT(solid - fluid > 0.02);
    for (int i = 0; i < 3400; i++) {
        const double eta = 0.4 + 1e-4 * i;
        const double lowest = fmin(free_energy_density(eta, false), free_energy_density(eta, true));
        CU_ASSERT(lowest > at_fluid + slope * (eta - fluid) - 1e-12);
    }
    cph_theory_free(theory);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(theories_follow_a_changing_pair_valence),
                                 TEST(a_box_follows_a_changing_pair_valence),
                                 TEST(a_second_phase_gets_its_tie_line), CU_TEST_INFO_NULL};
    return run_suite("new kinds", tests);
}
