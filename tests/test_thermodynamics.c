/* Identities that hold for any one free energy, at random states. */
#include "support/oracle.h"
#include "support/suite.h"

static cph_approximation approximation;
static int states;

static const double STEP = 1e-4;

typedef struct {
    cph_theory *theory;
    plain_box box; /* of unit volume */
} sample;

static double per_micromolar(const plain_box *b) {
    return 6.02214076e-7 * pow(b->model.radius, 3) * (b->volume - 4 * M_PI / 3 * b->macroions);
}

/* Fluid states within the linear regime, from touching to far-reaching. */
static sample random_sample(cph_random *random) {
    const double radius = between(random, 2, 500);
    const double strength = between(random, 0.05, 7);
    sample s = {NULL, {cph_model_in_water(radius, fmin(strength * radius / 0.72, 600)), 0, 0, 1}};
    s.box.macroions = between(random, 1e-4, 0.25) * 3 / (4 * M_PI);
    s.box.salt = s.box.macroions * s.box.model.valence * between(random, 0.3, 100);
    SUCCEEDS(cph_theory_create(&s.box.model, approximation, &s.theory, NULL));
    return s;
}

static plain_box scaled(plain_box b, double macroions, double salt, double volume) {
    b.macroions *= 1 + macroions;
    b.salt *= 1 + salt;
    b.volume *= 1 + volume;
    return b;
}

static cph_state state_of(cph_theory *theory, plain_box b) {
    cph_state state = {0};
    SUCCEEDS(cph_theory_state_at_salt(theory, 4 * M_PI / 3 * b.macroions / b.volume,
                                      b.salt / per_micromolar(&b), &state, NULL));
    return state;
}

/* The paper's Eq. 10, with only the excess taken from the library. */
static long double free_energy(cph_theory *theory, plain_box b) {
    const double ideal = log(b.macroions / b.volume / pow(b.model.radius, 3)) - 1;
    return b.macroions * (ideal + state_of(theory, b).f_excess) + plain_volume_energy(&b);
}

static double log_derivative(const sample *s, double macroions, double salt, double volume) {
    const double h = STEP / 10;
    return (double)(free_energy(s->theory, scaled(s->box, h * macroions, h * salt, h * volume)) -
                    free_energy(s->theory,
                                scaled(s->box, -h * macroions, -h * salt, -h * volume))) /
           (2 * h);
}

static void potentials_are_derivatives_of_the_free_energy(void) {
    cph_random random = cph_random_stream(1, 0, 0);
    for (int i = 0; i < states; i++) {
        const sample s = random_sample(&random);
        const cph_state state = state_of(s.theory, s.box);
        const double n = s.box.macroions;
        const double tolerance = 1e-8 * (n * s.box.model.valence + 2 * s.box.salt);
        CLOSE(state.mu_macroion * n, log_derivative(&s, 1, 0, 0), tolerance);
        CLOSE(state.mu_salt * s.box.salt, log_derivative(&s, 0, 1, 0), tolerance);
        CLOSE(state.pressure, -log_derivative(&s, 0, 0, 1), tolerance);
        cph_theory_free(s.theory);
    }
}

static void gibbs_duhem_and_maxwell_hold(void) {
    cph_random random = cph_random_stream(2, 0, 0);
    for (int i = 0; i < states; i++) {
        const sample s = random_sample(&random);
        double mu_macroion[2];
        double mu_salt[2];
        for (int by_salt = 0; by_salt < 2; by_salt++) {
            const double dn = by_salt ? 0 : STEP;
            const cph_state up = state_of(s.theory, scaled(s.box, dn, STEP - dn, 0));
            const cph_state down = state_of(s.theory, scaled(s.box, -dn, dn - STEP, 0));
            mu_macroion[by_salt] = s.box.macroions * (up.mu_macroion - down.mu_macroion);
            mu_salt[by_salt] = s.box.salt * (up.mu_salt - down.mu_salt);
            RELATIVE(up.pressure - down.pressure, mu_macroion[by_salt] + mu_salt[by_salt], 1e-6);
        }
        RELATIVE(mu_macroion[1], mu_salt[0], 1e-6);
        cph_theory_free(s.theory);
    }
}

static void fugacity_inverts_salt(void) {
    cph_random random = cph_random_stream(3, 0, 0);
    for (int i = 0; i < states; i++) {
        const sample s = random_sample(&random);
        const cph_state closed = state_of(s.theory, s.box);
        cph_state open;
        SUCCEEDS(cph_theory_state_at_fugacity(s.theory, closed.eta, closed.fugacity, &open, NULL));
        RELATIVE(open.salt, closed.salt, 1e-11);
        const double reservoir = 2 * closed.fugacity * 6.02214076e-7 * pow(s.box.model.radius, 3);
        CLOSE(closed.osmotic_pressure, closed.pressure - reservoir, 1e-13 * closed.pressure);
        cph_theory_free(s.theory);
    }
}

static cph_state state_for(cph_model model, double eta, double salt) {
    cph_theory *theory = NULL;
    cph_state state = {0};
    SUCCEEDS(cph_theory_create(&model, approximation, &theory, NULL));
    CU_ASSERT(cph_theory_state_at_salt(theory, eta, salt, &state, NULL) == CPH_OK);
    cph_theory_free(theory);
    return state;
}

static void reduced_results_ignore_the_unit_of_length(void) {
    cph_random random = cph_random_stream(4, 0, 0);
    for (int i = 0; i < states; i++) {
        const sample s = random_sample(&random);
        const cph_state small = state_of(s.theory, s.box);
        const double factor = between(&random, 1.5, 20);
        cph_model model = s.box.model;
        model.radius *= factor;
        model.bjerrum *= factor;
        const cph_state large = state_for(model, small.eta, small.salt / pow(factor, 3));
        RELATIVE(large.pressure, small.pressure, 1e-11);
        RELATIVE(large.f_excess, small.f_excess, 1e-11);
        CLOSE(large.mu_salt, small.mu_salt - 6 * log(factor), 1e-11);
        RELATIVE(large.mu_macroion, small.mu_macroion - 3 * (model.valence + 1) * log(factor),
                 1e-11);
        cph_theory_free(s.theory);
    }
}

static void divalent_ions_map_onto_monovalent_ones(void) {
    cph_model divalent = cph_model_in_water(20, 80);
    cph_model mapped = cph_model_in_water(20, 40);
    divalent.ion_valence = 2;
    mapped.bjerrum *= 4;
    RELATIVE(state_for(divalent, 0.05, 100).pressure, state_for(mapped, 0.05, 100).pressure, 1e-14);
    RELATIVE(cph_model_charge_strength(&divalent), 160 * 0.72 / 20, 1e-14);
}

static void limits_are_exact(void) {
    const cph_state spheres = state_for(cph_model_in_water(5, 0), 0.3, 0);
    RELATIVE(spheres.reduced_pressure, (1 + 0.3 + 0.09 - 0.027) / 0.343, 1e-14);
    CU_ASSERT(isnan(spheres.mu_salt));
    CLOSE(state_for(cph_model_in_water(50, 5), 0.1, 1e5).diameter_ratio, 1, 0);
    /* Van 't Hoff's law, where p - 2 z_s has no digit left. */
    RELATIVE(state_for(cph_model_in_water(50, 500), 1e-20, 200).osmotic_pressure,
             3e-20 / (4 * M_PI), 1e-9);
}

/* The second visit starts from a neighbor's minimum; a fresh object searches with NLopt. */
static void warm_starts_find_the_same_minimum(void) {
    cph_random random = cph_random_stream(5, 0, 0);
    for (int i = 0; i < states; i++) {
        const sample s = random_sample(&random);
        state_of(s.theory, scaled(s.box, 0.3, -0.2, 0));
        const cph_state warm = state_of(s.theory, s.box);
        RELATIVE(state_for(s.box.model, warm.eta, warm.salt).diameter_ratio, warm.diameter_ratio,
                 1e-11);
        cph_theory_free(s.theory);
    }
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(potentials_are_derivatives_of_the_free_energy),
                                 TEST(gibbs_duhem_and_maxwell_hold),
                                 TEST(fugacity_inverts_salt),
                                 TEST(reduced_results_ignore_the_unit_of_length),
                                 TEST(divalent_ions_map_onto_monovalent_ones),
                                 TEST(limits_are_exact),
                                 TEST(warm_starts_find_the_same_minimum),
                                 CU_TEST_INFO_NULL};
    approximation = CPH_THEORY_VARIATIONAL;
    states = 60;
    const int variational = run_suite("variational thermodynamics", tests);
    approximation = CPH_THEORY_INTEGRAL;
    states = 2;
    return variational | run_suite("integral-equation thermodynamics", tests);
}
