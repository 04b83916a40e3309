#include "samplers/primitive/exchange.h"
#include "samplers/primitive/moves.h"
#include "support/plain_moves.h"
#include "support/suite.h"

static const cph_pair_kernel *fastest(void) {
    return cph_avx2_kernel_if_usable() ? cph_avx2_kernel_if_usable() : &cph_portable_kernel;
}

static double energy_of(const cph_composition *c, const cph_particle *particles,
                        cph_ewald_parameters parameters, const cph_pair_kernel *kernel,
                        bool plain) {
    cph_mixture m;
    CU_ASSERT_FATAL(cph_mixture_init(&m, c, parameters, kernel, plain) && cph_mixture_regrid(&m));
    for (size_t i = 0; i < (size_t)cph_particles_in(c); i++)
        cph_mixture_add(&m, particles[i]);
    const double energy = m.energy;
    cph_mixture_free(&m);
    return energy;
}

/* The charge at a point of the simple cubic grid: 0 where CsCl, on every other point, has none. */
static int charge_at(bool rock_salt, int x, int y, int z) {
    const int odd = (x & 1) + (y & 1) + (z & 1);
    return rock_salt ? 1 - 2 * (odd & 1) : (odd == 0) - (odd == 3);
}

/* A direct sum, damped so gently that no reciprocal term is left. */
static double madelung_by_direct_sum(bool rock_salt) {
    enum { REACH = 20 };
    const double damping = 0.28;
    double potential = -2 * damping / sqrt(CPH_PI);
    for (int x = -REACH; x <= REACH; x++) {
        for (int y = -REACH; y <= REACH; y++) {
            for (int z = -REACH; z <= REACH; z++) {
                const double r = sqrt(x * x + y * y + z * z);
                potential += r > 0 ? charge_at(rock_salt, x, y, z) * erfc(damping * r) / r : 0;
            }
        }
    }
    return -potential * (rock_salt ? 1 : sqrt(3));
}

static void madelung_constants(void) {
    for (int rock_salt = 0; rock_salt < 2; rock_salt++) {
        cph_particle ions[64];
        size_t count = 0;
        for (uint32_t i = 0; i < 64; i++) {
            const int charge = charge_at(rock_salt, (int)i % 4, (int)i / 4 % 4, (int)i / 16);
            if (charge != 0)
                ions[count++] = (cph_particle){{i % 4 << 30, i / 4 % 4 << 30, i / 16 << 30},
                                               charge > 0 ? CPH_COUNTERION : CPH_COION};
        }
        const double pairs = (double)count / 2;
        const cph_composition c = {
            4, 1, 3, .species = {{0, 0, 1, false}, {pairs, 1, 0, false}, {pairs, -1, 0, false}}};
        const double spacing = rock_salt ? 1 : sqrt(3);
        const cph_ewald_parameters p = {4, 1.9, 5};
        const double exact = madelung_by_direct_sum(rock_salt);
        CLOSE(exact, 1.755, 0.008);
        CLOSE(-energy_of(&c, ions, p, fastest(), false) * spacing / pairs, exact, 1e-9);
        CLOSE(-energy_of(&c, ions, p, &cph_portable_kernel, false) * spacing / pairs, exact, 1e-9);
        CLOSE(-energy_of(&c, ions, p, fastest(), true) * spacing / pairs, exact, 1e-9);
    }
}

static void exchange_pairs(cph_mixture *m, double fugacity, size_t trials, cph_step *step,
                           cph_random *random) {
    const double activity[] = {0, fugacity, fugacity};
    cph_reactions pairs;
    cph_list_neutral_sets(&m->composition, &pairs);
    cph_exchange(m, &pairs, (cph_ion_source){activity, NULL}, trials, step, random);
}

/* Lists the particles of a short run, and returns its running energy. */
static double after_moves(const cph_composition *c, cph_ewald_parameters p, int cycles,
                          cph_particle *particles) {
    cph_random random = cph_random_stream(1, 0, 0);
    cph_mixture m;
    CU_ASSERT_FATAL(cph_mixture_init(&m, c, p, fastest(), false) && cph_mixture_regrid(&m));
    for (uint32_t s = 0; s < c->kinds; s++) {
        while ((double)m.grid[s].count < c->species[s].count) {
            const cph_particle particle = {cph_random_site(&random), s};
            if (isfinite(cph_mixture_real_energy(&m, particle)))
                cph_mixture_add(&m, particle);
        }
    }
    cph_step flow = {.size = 0.1};
    cph_step microion = {.size = 0.8};
    cph_step exchange = {0};
    for (int i = 0; i < cycles; i++) {
        displace_singly(&m, 0.3, 0.8, &random);
        cph_displace_microions(&m, 20, &microion, &random);
        for (int k = 0; k < 8; k++) {
            cph_site site = cph_site_at(cph_grid_list(&m.grid[CPH_MACROION]), 0);
            cph_flow_macroion(&m, &site, &flow, &random);
        }
        /* Whatever salt comes or goes is made up for. */
        exchange_pairs(&m, 0.01, 20, &exchange, &random);
        while ((double)m.grid[CPH_COION].count != c->species[CPH_COION].count)
            exchange_pairs(
                &m, (double)m.grid[CPH_COION].count < c->species[CPH_COION].count ? 1e3 : 1e-9, 1,
                &exchange, &random);
        cph_mixture_regrid(&m);
    }
    CU_ASSERT(microion.accepted > 0 && flow.accepted > 0 && exchange.accepted > 0);
    for (uint32_t s = 0; s < c->kinds; s++) {
        const cph_sites sites = cph_grid_list(&m.grid[s]);
        for (size_t i = 0; i < sites.count; i++)
            *particles++ = (cph_particle){cph_site_at(sites, i), s};
    }
    const double energy = m.energy;
    cph_mixture_free(&m);
    return energy;
}

static const cph_composition SALTED = {
    14, 0.3558, 3, .species = {{8, -40, 1, false}, {360, 1, 0.05, true}, {40, -1, 0.05, true}}};

static void energy_ignores_the_splitting(void) {
    cph_particle particles[408];
    after_moves(&SALTED, (cph_ewald_parameters){14, 6, 3}, 60, particles);
    const double exact =
        energy_of(&SALTED, particles, (cph_ewald_parameters){14, 7, 5.2}, fastest(), true);
    for (int i = 0; i < 3; i++)
        CLOSE(energy_of(&SALTED, particles, (cph_ewald_parameters){14, 3 + 1.5 * i, 5.2}, fastest(),
                        false),
              exact, 408 * 1e-9);
    for (int digits = 3; digits <= 8; digits++) {
        const double accuracy = pow(10, -digits);
        const cph_ewald_parameters p =
            cph_ewald_choose(14, 408, 0.3558 * (8 * 1600 + 400) / 408, accuracy);
        CLOSE(energy_of(&SALTED, particles, p, fastest(), false), exact, 408 * accuracy);
    }
}

/* The second mixture is large enough for cells. */
static void running_energy_matches_a_fresh_sum(void) {
    static cph_particle particles[1640];
    const cph_composition large = {
        25, 0.1779, 3, .species = {{40, -40, 1, false}, {1600, 1, 0, true}, {0, -1, 0, true}}};
    const cph_ewald_parameters p[] = {{14, 6, 3}, {25, 4.9, 2.5}};
    double running = after_moves(&SALTED, p[0], 200, particles);
    RELATIVE(running, energy_of(&SALTED, particles, p[0], fastest(), false), 1e-11);
    running = after_moves(&large, p[1], 5, particles);
    RELATIVE(running, energy_of(&large, particles, p[1], fastest(), false), 1e-11);
    /* The polynomial differs from erfc by 1 % of its value at the cutoff, for each pair. */
    CLOSE(running, energy_of(&large, particles, p[1], fastest(), true), 1640 * 1e-5);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(madelung_constants), TEST(energy_ignores_the_splitting),
                                 TEST(running_energy_matches_a_fresh_sum), CU_TEST_INFO_NULL};
    return run_suite("Ewald sum", tests);
}
