/* The pressure and chemical potentials of a box (Lu and Denton, Appendix), each as a derivative of
 * the one energy U that is sampled:
 *   p = N / V - dU/dV at fixed scaled positions, plus the push of the hard cores (Eqs. A1 to A7)
 *   mu_salt = <dU/dN_s>, the limit of Eq. A13 for a small insertion
 *   mu_macroion = -ln <V exp(-dU) / ((N + 1) Lambda^3)>, by Widom's insertion (Eq. A10) */
#include "samplers/suspension/thermodynamics.h"

#include "box/team.h"

enum { INSERTIONS_PER_CELL = 8, MACROIONS_PER_INSERTION = 8 };

static const char *const NAMES[CPH_TWO_BOX_COLUMNS] = {
    [CPH_COL_INSERTION_PAPER] = "insertion_paper",
    [CPH_COL_INSERTION] = "insertion",
    [CPH_COL_MACROIONS] = "macroions",
    [CPH_COL_PAIR_ENERGY] = "total_pair_energy",
    [CPH_COL_ETA] = "eta",
    [CPH_COL_SALT] = "salt",
    [CPH_COL_VOLUME] = "volume",
    [CPH_COL_KAPPA] = "kappa_a",
    [CPH_COL_PRESSURE] = "pressure",
    [CPH_COL_IDEAL_PRESSURE] = "ideal_pressure",
    [CPH_COL_VOLUME_PRESSURE] = "volume_pressure",
    [CPH_COL_PAIR_PRESSURE] = "pair_pressure",
    [CPH_COL_VIRIAL_PRESSURE] = "virial_pressure",
    [CPH_COL_SCREENING_PRESSURE] = "screening_pressure",
    [CPH_COL_CONTACT_PRESSURE] = "contact_pressure",
    [CPH_COL_TAIL_PRESSURE] = "tail_pressure",
    [CPH_COL_PRESSURE_VOLUME] = "pressure_volume",
    [CPH_COL_PARTICLES] = "particles",
    [CPH_COL_MU_MACROION_DILUTE] = "mu_macroion_dilute",
    [CPH_COL_MU_SALT] = "mu_salt",
    [CPH_COL_MU_SALT_DILUTE] = "mu_salt_dilute",
    [CPH_COL_CONTRAST] = "contrast",
    [CPH_COL_RESERVOIR] = "reservoir",
    [CPH_COL_PAIR_VALENCE] = "pair_valence",
    [CPH_COL_CHARGE] = "charge",
    [CPH_COL_HELD] = "held_1",
    "held_2",
    "held_3",
    "held_4",
    "held_5",
    "held_6",
    "held_7",
    "held_8",
    [CPH_COL_HYPERVIRIAL] = "balance_2", /* as checkpoints know them */
    [CPH_COL_HYPERVIRIAL + 1] = "balance_3",
    [CPH_COL_HYPERVIRIAL + 2] = "balance_4",
    [CPH_COL_HYPERVIRIAL + 3] = "balance_5",
    [CPH_COL_PRESSURE_GAP] = "pressure_gap",
    [CPH_COL_MU_SALT_GAP] = "mu_salt_gap",
};

_Static_assert(CPH_MAX_VALENCES == 8, "each class needs a name above");

static const cph_ratio RATIOS[] = {
    {CPH_REDUCED_PRESSURE, {CPH_COL_PRESSURE_VOLUME, CPH_COL_PARTICLES, false}},
    {CPH_PAIR_ENERGY, {CPH_COL_PAIR_ENERGY, CPH_COL_MACROIONS, false}},
    /* At a fixed number of macroions, the paper's formula is F(N + 1) - F(N) exactly. */
    {CPH_MU_MACROION, {CPH_COL_ONE, CPH_COL_INSERTION_PAPER, true}},
    {CPH_MU_MACROION_PAPER, {CPH_COL_ONE, CPH_COL_INSERTION_PAPER, true}},
};

const cph_columns cph_one_box_columns = {
    .names = {NAMES, CPH_ONE_BOX_COLUMNS},
    .logarithmic = CPH_COL_MACROIONS,
    .ratios = RATIOS,
    .ratio_count = CPH_COUNT(RATIOS),
    .controls = {CPH_COL_HYPERVIRIAL, CPH_HYPERVIRIALS, .corrected = CPH_COL_HYPERVIRIAL},
};

/* Pressures and chemical potentials stay as sampled, so that their agreement remains a test. */
const cph_columns cph_two_box_columns = {
    .names = {NAMES, CPH_TWO_BOX_COLUMNS},
    .logarithmic = CPH_COL_MACROIONS,
    .ratios = RATIOS,
    .ratio_count = CPH_COUNT(RATIOS),
    .controls = {CPH_COL_HYPERVIRIAL, CPH_TWO_BOX_COLUMNS - CPH_COL_HYPERVIRIAL,
                 .corrected = CPH_COL_PRESSURE},
};

static void measure_ions(const cph_screening *screening, cph_contents c, const cph_box_salt *salt,
                         double *out) {
    const double per_micromolar = cph_free_volume(c) * screening->system.micromolar;
    out[CPH_COL_SALT] = salt->pairs / per_micromolar;
    out[CPH_COL_CHARGE] = salt->charge;
    double microions = 0;
    for (size_t k = 0; k < screening->sample.electrolyte.classes; k++) {
        out[CPH_COL_HELD + k] = salt->ions.of[k] / per_micromolar;
        microions += salt->ions.of[k];
    }
    out[CPH_COL_PARTICLES] = c.macroions + microions;
}

void cph_measure_state(const cph_box *box, cph_measurement *measurement) {
    const cph_screening *const screening = box->screening;
    cph_contents c = box->plasma.contents;
    const double kappa = box->potential.pair.kappa;
    const double pairs = box->potential.pair.amplitude * box->expansion.moments[0];
    const double decay = box->potential.pair.amplitude * box->expansion.moments[1] * kappa;
    const double virial = (1 + 2 * kappa) * pairs + decay; /* the sum of (1 + kappa r) v */
    const double pairs_by_log_kappa = cph_pair_amplitude_slope(kappa) * pairs - decay;
    const cph_tail tail = cph_box_tail(c, &box->potential, box->expansion.cutoff);
    const cph_pair_gradient gradient = cph_pair_gradient_in(screening, c);
    const cph_contents volume_energy = cph_volume_energy_gradient(screening, c);
    const cph_pair_slopes with_tail = {pairs_by_log_kappa + tail.by_log_kappa, pairs + tail.energy};
    const cph_box_salt salt = cph_salt_in(screening, c, with_tail);
    c.salt = salt.pairs;

    double *const out = measurement->column;
    out[CPH_COL_ETA] = CPH_SPHERE_VOLUME * c.macroions / c.volume;
    measure_ions(screening, c, &salt, out);
    out[CPH_COL_MACROIONS] = c.macroions;
    out[CPH_COL_VOLUME] = c.volume;
    out[CPH_COL_KAPPA] = kappa;
    out[CPH_COL_PAIR_VALENCE] = cph_pair_valence(screening, box->potential.pair);
    out[CPH_COL_RESERVOIR] = screening->reservoir;
    out[CPH_COL_PAIR_ENERGY] = box->potential.energy;

    out[CPH_COL_IDEAL_PRESSURE] = c.macroions / c.volume;
    out[CPH_COL_VOLUME_PRESSURE] = -volume_energy.volume - salt.confined_pressure;
    out[CPH_COL_VIRIAL_PRESSURE] = virial / (3 * c.volume);
    out[CPH_COL_SCREENING_PRESSURE] =
        salt.confined_pressure - cph_through_pair(&gradient, pairs_by_log_kappa, pairs).volume;
    out[CPH_COL_CONTACT_PRESSURE] = 2 * box->contact_density / (3 * c.volume);
    out[CPH_COL_TAIL_PRESSURE] = -tail.by_log_side / (3 * c.volume) -
                                 cph_through_pair(&gradient, tail.by_log_kappa, tail.energy).volume;
    out[CPH_COL_PAIR_PRESSURE] = out[CPH_COL_VIRIAL_PRESSURE] + out[CPH_COL_SCREENING_PRESSURE] +
                                 out[CPH_COL_CONTACT_PRESSURE] + out[CPH_COL_TAIL_PRESSURE];
    out[CPH_COL_PRESSURE] =
        out[CPH_COL_IDEAL_PRESSURE] + out[CPH_COL_VOLUME_PRESSURE] + out[CPH_COL_PAIR_PRESSURE];
    out[CPH_COL_PRESSURE_VOLUME] = out[CPH_COL_PRESSURE] * c.volume;

    if (c.salt > 0) {
        const cph_contents pair_energy =
            cph_through_pair(&gradient, with_tail.by_log_kappa, with_tail.by_log_coulomb);
        out[CPH_COL_MU_SALT] = volume_energy.salt + pair_energy.salt;
    }
    if (c.salt > 0 && !cph_is_open(screening))
        out[CPH_COL_RESERVOIR] = cph_reservoir_of(
            screening, exp(out[CPH_COL_MU_SALT] / 2) / CPH_MICROMOLAR, out[CPH_COL_SALT]);
    if (c.salt > 0 && screening->kind->validity->has_dilute_limits) {
        out[CPH_COL_MU_SALT_DILUTE] = cph_dilute_mu_salt(out[CPH_COL_SALT]);
        out[CPH_COL_MU_MACROION_DILUTE] =
            cph_dilute_mu_macroion(&screening->model, out[CPH_COL_SALT], c.volume);
    }
}

/* A sum of Boltzmann factors, as weight * exp(-lowest), which cannot overflow. */
typedef struct {
    double weight, lowest;
} boltzmann_sum;

static void add_to(boltzmann_sum *sum, boltzmann_sum more) {
    if (more.lowest < sum->lowest)
        *sum = (boltzmann_sum){sum->weight * exp(more.lowest - sum->lowest) + more.weight,
                               more.lowest};
    else if (isfinite(more.lowest))
        sum->weight += more.weight * exp(sum->lowest - more.lowest);
}

static boltzmann_sum visit_cells(cph_box *box, const cph_trial *trial, size_t visits,
                                 cph_random *random) {
    boltzmann_sum sum = {0, HUGE_VAL};
    for (size_t visit = 0; visit < visits; visit++) {
        const size_t cell = cph_random_index(random, box->grid.cells);
        const cph_sites around = cph_box_around(box, trial, cell);
        for (int i = 0; i < INSERTIONS_PER_CELL; i++) {
            const cph_site site = cph_grid_random_site_in(&box->grid, cell, random);
            add_to(&sum, (boltzmann_sum){1, cph_box_probe(box, trial, around, site).energy});
        }
    }
    return sum;
}

typedef struct {
    const cph_trial *trial;
    size_t visits;
    uint64_t seed;
    boltzmann_sum sum[CPH_MOST_SHARES];
} shared_visits;

static void visit_share(void *context, size_t share, cph_box *box) {
    shared_visits *const all = context;
    const cph_part part = cph_share_of(box, share, all->visits);
    cph_random random = cph_random_stream(all->seed, share, 0);
    all->sum[share] = visit_cells(box, all->trial, part.end - part.first, &random);
}

/* ln <exp(-energy)> over random places. */
static double log_mean_boltzmann(cph_box *box, const cph_trial *trial, size_t effort,
                                 cph_random *random) {
    const size_t visits =
        effort * (1 + box->grid.count / MACROIONS_PER_INSERTION / INSERTIONS_PER_CELL);
    const size_t shares = cph_shares_in(box);
    boltzmann_sum sum = {0, HUGE_VAL};
    if (shares == 1) {
        sum = visit_cells(box, trial, visits, random);
    } else {
        shared_visits all = {.trial = trial, .visits = visits, .seed = cph_random_bits(random)};
        cph_team_run(box, shares, visit_share, &all);
        for (size_t share = 0; share < shares; share++)
            add_to(&sum, all.sum[share]);
    }
    return log(sum.weight / (double)(visits * INSERTIONS_PER_CELL)) - sum.lowest;
}

void cph_measure_insertion(cph_box *box, size_t effort, cph_random *random,
                           cph_measurement *measurement) {
    cph_trial trial;
    cph_box_try(box, (cph_contents){.macroions = 1}, &trial);
    double weight = -HUGE_VAL;
    if (isfinite(trial.rise))
        weight = log(trial.contents.volume) - box->screening->system.log_thermal - trial.rise +
                 log_mean_boltzmann(box, &trial, effort, random);
    measurement->column[CPH_COL_INSERTION] = weight;
    measurement->column[CPH_COL_INSERTION_PAPER] = weight - log(trial.contents.macroions);
}
