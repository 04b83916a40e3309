/* One sphere with four sites, in a box that holds a few ions. Its grand partition function is a
 * short sum, over the ionized sites and the numbers n of each ion, of
 *   [the product over groups of C(N, k) K^k] [that over ions of (z V)^n / n!] < exp(-U) >.
 * The mean is over all places of the ions, by quadrature. U is the sphere's own lambda_B Z^2 / 2a
 * and an Ewald sum, which is written out here and shares nothing with the simulation's. */
#include "checks/checks.h"
#include "explicit_runs.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_qrng.h>
#include <gsl/gsl_sf_gamma.h>

enum { SODIUM, CALCIUM, CHLORIDE, KINDS };
enum { MOST_IONS = 7, BODIES = 1 + MOST_IONS, HIGHEST_WAVE = 4, MOST_STATES = 200 };
enum { BATCHES = 16, POINTS_PER_BATCH = 2048 };

static const int VALENCE[KINDS] = {1, 2, -1};
static const char *const NAME[KINDS] = {"Na", "Ca", "Cl"};
static const double SPLITTING = 5; /* alpha, times the side. Terms left out are below 1e-3. */

static const ionic_state TINY = {{.radius = 1,
                                  .ion_radius = 0.3,
                                  .electrolyte = "NaCl",
                                  .background = {{"CaCl2", 2000}},
                                  .ph = 7,
                                  .groups = {{CPH_ACID, 3, 6.5}, {CPH_BASE, 1, 7.2}}},
                                 .reservoir = 5000,
                                 .eta = 0.05,
                                 .macroions = 1};

/* Ewald's sum, in a unit cube */

typedef struct {
    double weight[HIGHEST_WAVE + 1][HIGHEST_WAVE + 1][HIGHEST_WAVE + 1];
    double own; /* twice the energy of a unit charge with its images */
} lattice_sum;

/* Each wave vector stands for those that differ from it in sign. */
static lattice_sum prepare_sum(void) {
    lattice_sum s = {.own = -2 * SPLITTING / M_SQRTPI};
    for (int x = 0; x <= HIGHEST_WAVE; x++) {
        for (int y = 0; y <= HIGHEST_WAVE; y++) {
            for (int z = x + y == 0; z <= HIGHEST_WAVE; z++) {
                const double square = x * x + y * y + z * z;
                s.weight[x][y][z] = (x ? 2 : 1) * (y ? 2 : 1) * (z ? 2 : 1) *
                                    exp(-gsl_pow_2(M_PI / SPLITTING) * square) / (M_PI * square);
                s.own += s.weight[x][y][z];
            }
        }
    }
    return s;
}

/* Of two unit charges; infinite if they are nearer than `contact`. */
static double pair_potential(const lattice_sum *s, const double *a, const double *b,
                             double contact) {
    double wave[3][HIGHEST_WAVE + 1];
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double d = remainder(a[axis] - b[axis], 1);
        square += d * d;
        for (int m = 0; m <= HIGHEST_WAVE; m++)
            wave[axis][m] = cos(2 * M_PI * m * d);
    }
    if (square < contact * contact)
        return HUGE_VAL;
    double sum = erfc(SPLITTING * sqrt(square)) / sqrt(square);
    for (int x = 0; x <= HIGHEST_WAVE; x++)
        for (int y = 0; y <= HIGHEST_WAVE; y++)
            for (int z = 0; z <= HIGHEST_WAVE; z++)
                sum += s->weight[x][y][z] * wave[0][x] * wave[1][y] * wave[2][z];
    return sum;
}

/* The sum over states */

typedef struct {
    int ions[KINDS];
    int bodies, charge[BODIES]; /* the sphere comes first */
    double weight;              /* all but the mean of exp(-U) */
} box_state;

/* Of all the ways for the sites to have this charge. */
static double weight_of_sites(int charge) {
    const site_group acid = TINY.sample.groups[0];
    const site_group base = TINY.sample.groups[1];
    double weight = 0;
    for (int bases = 0; bases <= base.sites; bases++) {
        const int acids = bases - charge;
        if (acids >= 0 && acids <= acid.sites)
            weight +=
                gsl_sf_choose((unsigned)acid.sites, (unsigned)acids) *
                gsl_sf_choose((unsigned)base.sites, (unsigned)bases) *
                pow(10, acids * (TINY.sample.ph - acid.pk) + bases * (base.pk - TINY.sample.ph));
    }
    return weight * exp(-CPH_WATER_BJERRUM * charge * charge / (2 * TINY.sample.radius));
}

/* `expected` is z V for each ion. */
static box_state state_with(const int *ions, const double *expected) {
    box_state s = {.bodies = 1, .weight = 1};
    for (int k = 0; k < KINDS; k++) {
        s.ions[k] = ions[k];
        for (int n = 1; n <= ions[k]; n++) {
            s.charge[s.bodies++] = VALENCE[k];
            s.charge[0] -= VALENCE[k];
            s.weight *= expected[k] / n;
        }
    }
    s.weight *= weight_of_sites(s.charge[0]);
    return s;
}

static size_t list_states(const double *expected, box_state *states) {
    size_t count = 0;
    for (int na = 0; na <= MOST_IONS; na++) {
        for (int ca = 0; na + ca <= MOST_IONS; ca++) {
            for (int cl = 0; na + ca + cl <= MOST_IONS; cl++) {
                states[count] = state_with((int[]){na, ca, cl}, expected);
                count += states[count].weight > 0;
            }
        }
    }
    return count;
}

enum { CHARGE_MEAN = KINDS, FULLEST, AVERAGES };

static double boltzmann_factor(const box_state *s, double potential[][BODIES], double coupling) {
    double energy = 0;
    for (int i = 0; i < s->bodies; i++) {
        for (int j = 0; j <= i; j++) {
            if (isinf(potential[i][j]))
                return 0;
            energy += s->charge[i] * s->charge[j] * potential[i][j];
        }
    }
    return exp(-coupling * energy);
}

/* From the next points of the sequence: the number of each ion, the charge, and the chance that the
 * box has as many ions as the sum allows. */
static void average_batch(const box_state *states, size_t count, double side, gsl_qrng *sobol,
                          double *average) {
    const lattice_sum sum = prepare_sum();
    double all = 0;
    for (int point = 0; point < POINTS_PER_BATCH; point++) {
        double at[3 * BODIES] = {0};
        double potential[BODIES][BODIES];
        gsl_qrng_get(sobol, at + 3);
        for (size_t i = 0; i < BODIES; i++) {
            potential[i][i] = sum.own / 2;
            for (size_t j = 0; j < i; j++)
                potential[i][j] = pair_potential(
                    &sum, at + 3 * i, at + 3 * j,
                    (TINY.sample.ion_radius + (j ? TINY.sample.ion_radius : TINY.sample.radius)) /
                        side);
        }
        for (const box_state *s = states; s < states + count; s++) {
            const double w = s->weight * boltzmann_factor(s, potential, CPH_WATER_BJERRUM / side);
            all += w;
            for (int k = 0; k < KINDS; k++)
                average[k] += w * s->ions[k];
            average[CHARGE_MEAN] += w * s->charge[0];
            average[FULLEST] += w * (s->bodies == BODIES);
        }
    }
    for (int i = 0; i < AVERAGES; i++)
        average[i] /= all;
}

/* The errors come from the scatter of the batches. */
static void sum_over_states(const double *expected, double side, target *exact) {
    box_state states[MOST_STATES];
    const size_t count = list_states(expected, states);
    gsl_qrng *const sobol = gsl_qrng_alloc(gsl_qrng_sobol, 3 * MOST_IONS);
    double squares[AVERAGES] = {0};
    for (int batch = 0; batch < BATCHES; batch++) {
        double average[AVERAGES] = {0};
        average_batch(states, count, side, sobol, average);
        for (int i = 0; i < AVERAGES; i++) {
            exact[i].value += average[i] / BATCHES;
            squares[i] += average[i] * average[i] / BATCHES;
        }
    }
    gsl_qrng_free(sobol);
    for (int i = 0; i < AVERAGES; i++)
        exact[i].error = sqrt((squares[i] - gsl_pow_2(exact[i].value)) / (BATCHES - 1));
    /* The states that are left out weigh less than the fullest that are not. */
    for (int i = 0; i < FULLEST; i++)
        exact[i].bias = MOST_IONS * exact[FULLEST].value;
}

void check_tiny_titration(harness *h) {
    const int64_t cycles = h->level == FULL ? 40000 : 4000;
    cph_run *const run = run_explicit_ions(h, &TINY, explicit_settings(&TINY, 50, cycles));
    const double volume = 4 * M_PI / 3 * gsl_pow_3(TINY.sample.radius) / TINY.eta;
    double expected[KINDS];
    for (int k = 0; k < KINDS; k++)
        expected[k] = ion_of_run(run, NAME[k]).activity.mean * CPH_MICROMOLAR * volume;
    target exact[AVERAGES] = {{0}};
    sum_over_states(expected, cbrt(volume), exact);
    for (int i = 0; i < AVERAGES; i++)
        exact[i].cap = 1 / sqrt((double)cycles); /* each of the numbers varies by less than 1 */
    compare_with(h, "the grand partition function at the run's activities, by quadrature",
                 STATISTICAL ", and the states of more than 7 ions");
    expect_sampled(h, cph_run_estimate(run, CPH_ONLY_BOX, CPH_CHARGE), exact[CHARGE_MEAN],
                   "charge");
    for (int k = 0; k < KINDS; k++) {
        const double per_micromolar = CPH_MICROMOLAR * volume * (1 - TINY.eta);
        const cph_estimate held = ion_of_run(run, NAME[k]).held;
        const cph_estimate number = {.mean = held.mean * per_micromolar,
                                     .error = held.error * per_micromolar};
        expect_sampled(h, number, exact[k], "ions of %s in the box", NAME[k]);
    }
    cph_run_free(run);
}
