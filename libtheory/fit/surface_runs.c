/* From one-box runs to a fitted surface. A run's pair pressure and its mu_salt are two derivatives
 * of the excess free energy. In a box of N macroions that exceeds the bulk one by ln S(0) / 2N
 * per macroion, which is taken off first. */
#include "fluid/surface/surface.h"
#include "phase/theory.h"

#include <stdlib.h>

/* The same spheres with eta, kappa and coulomb multiplied by the exponentials of these. */
static cph_spheres shifted(const cph_spheres *s, double eta, double kappa, double coulomb) {
    return (cph_spheres){
        .eta = s->eta * exp(eta),
        .pair = cph_pair_of(s->pair.kappa * exp(kappa), s->pair.coulomb * exp(coulomb))};
}

/* ln S(0) at a fixed pair potential, from 1 / S(0) = 1 + f' + f" with derivatives by ln eta. */
static double log_compressibility(const cph_phase *fluid, cph_spheres spheres) {
    cph_free_energy *const base = fluid->free_energy;
    const double step = 0.05;
    const cph_spheres denser = shifted(&spheres, step, 0, 0);
    const cph_spheres thinner = shifted(&spheres, -step, 0, 0);
    cph_excess up;
    cph_excess down;
    cph_status status = base->evaluate(base, &denser, &up);
    if (status == CPH_OK)
        status = base->evaluate(base, &thinner, &down);
    fluid->failure->out_of_memory |= status == CPH_NO_MEMORY;
    if (status != CPH_OK)
        return NAN;
    return -log(1 + (up.by_log_eta + down.by_log_eta) / 2 +
                (up.by_log_eta - down.by_log_eta) / (2 * step));
}

/* The slope of ln S(0) / 2N in one direction. */
static double finite_size_slope(const cph_phase *fluid, const cph_spheres *s, double macroions,
                                double eta, double kappa, double coulomb) {
    const double h = 0.1;
    const double up = log_compressibility(fluid, shifted(s, h * eta, h * kappa, h * coulomb));
    const double down = log_compressibility(fluid, shifted(s, -h * eta, -h * kappa, -h * coulomb));
    return (up - down) / (2 * h) / (2 * macroions);
}

typedef struct {
    double pair_pressure, mu_salt;
} run_errors;

/* The runs at one state pool their errors, so that a run's weight owes nothing to luck. */
static run_errors typical_errors(const cph_surface_sample *all, size_t count,
                                 const cph_surface_sample *at) {
    double runs = 0;
    run_errors sum = {0, 0};
    for (const cph_surface_sample *s = all; s < all + count; s++) {
        if (s->eta == at->eta && s->salt == at->salt &&
            isfinite(s->pair_pressure_error + s->mu_salt_error)) {
            sum.pair_pressure = hypot(sum.pair_pressure, s->pair_pressure_error);
            sum.mu_salt = hypot(sum.mu_salt, s->mu_salt_error);
            runs++;
        }
    }
    return (run_errors){sum.pair_pressure / sqrt(runs), sum.mu_salt / sqrt(runs)};
}

static double weight_of(double error) {
    return error > 0 ? 1 / (error * error) : 0;
}

/* Writes a run's two observations: the pressure, then mu_salt. */
static cph_status observe(cph_theory *theory, const surface *s, const cph_surface_sample *run,
                          run_errors errors, observation *seen, cph_error *error) {
    cph_state state;
    const cph_status status = cph_theory_state_at_salt(theory, run->eta, run->salt, &state, error);
    if (status != CPH_OK)
        return status;
    const cph_uniform at = cph_uniform_of(theory->screening, run->eta, run->salt);
    const cph_phase *const fluid = cph_fluid_of(theory);
    const double n = at.contents.macroions;
    const cph_excess finite_size = {
        .by_log_eta = finite_size_slope(fluid, &at.spheres, run->macroions, 1, 0, 0),
        .by_log_kappa = finite_size_slope(fluid, &at.spheres, run->macroions, 0, 1, 0),
        .by_log_coulomb = at.spheres.coulomb_varies
                              ? finite_size_slope(fluid, &at.spheres, run->macroions, 0, 0, 1)
                              : 0,
    };
    /* A closed box is not quite the theory's state, whose ions also answer to the pairs. */
    cph_excess excess = {.f = NAN, .by_log_eta = NAN};
    cph_find_excess(fluid, &at.spheres, &excess);
    const cph_contents pairs = cph_excess_gradient(&excess, n, &at.gradient);
    const double mu_salt =
        cph_volume_energy_gradient(theory->screening, at.contents).salt + pairs.salt;
    const cph_contents of_size = cph_excess_gradient(&finite_size, n, &at.gradient);
    seen[0] = (observation){.residual = run->pair_pressure + pairs.volume + of_size.volume,
                            .weight = weight_of(errors.pair_pressure),
                            .group = run->group};
    seen[1] = (observation){.residual = run->mu_salt - mu_salt - of_size.salt,
                            .weight = weight_of(errors.mu_salt),
                            .group = run->group};
    cph_excess terms[TERMS];
    cph_surface_basis(s, &at.spheres, terms);
    for (size_t i = 0; i < TERMS; i++) {
        const cph_contents of_term = cph_excess_gradient(&terms[i], n, &at.gradient);
        seen[0].basis[i] = -of_term.volume;
        seen[1].basis[i] = of_term.salt;
    }
    if (cph_is_interrupted(theory))
        return cph_theory_outcome(theory, false, "the surface", error);
    if (!isfinite(errors.pair_pressure + seen[0].residual + seen[1].residual))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the runs at eta %g, salt %g have no usable result or error: raise cycles",
                        run->eta, run->salt);
    return CPH_OK;
}

static cph_status observe_all(cph_theory *theory, surface *s, const cph_surface_sample *runs,
                              size_t count, observation *seen, cph_error *error) {
    s->domain = (domain){0, HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        const cph_uniform at = cph_uniform_of(theory->screening, runs[i].eta, runs[i].salt);
        cph_domain_include(&s->domain, &at.spheres);
    }
    cph_theory_begin(theory, "the surface");
    cph_status status = CPH_OK;
    for (size_t i = 0; i < count && status == CPH_OK; i++) {
        cph_progress_reach(&theory->progress, (double)i / (double)count);
        status = cph_may_take_step(&theory->progress)
                     ? observe(theory, s, &runs[i], typical_errors(runs, count, &runs[i]),
                               seen + 2 * i, error)
                     : cph_theory_outcome(theory, false, "the surface", error);
    }
    return cph_theory_end(theory, status);
}

static cph_status check_run(const cph_surface_sample *run, cph_error *error) {
    const cph_range ranges[] = {{"eta", run->eta, CPH_MIN_ETA, CPH_MAX_ETA},
                                {"salt", run->salt, 0, CPH_MAX_SALT},
                                {"group", (double)run->group, 0, CPH_SURFACE_GROUPS - 1}};
    if (CPH_CHECK_RESERVED(cph_surface_sample, run, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_check_ranges(ranges, CPH_COUNT(ranges), error);
}

cph_status cph_theory_fit_surface(cph_theory *theory, const cph_surface_sample *samples,
                                  size_t count, double *chi_square, cph_error *error) {
    if (cph_need_closed_box(cph_theory_sample(theory), error) != CPH_OK)
        return CPH_BAD_INPUT;
    size_t groups = 0;
    for (size_t i = 0; i < count; i++) {
        if (check_run(&samples[i], error) != CPH_OK)
            return CPH_BAD_INPUT;
        groups = samples[i].group < groups ? groups : samples[i].group + 1;
    }
    if (groups < 2 || count < TERMS * groups / 2)
        return CPH_FAIL(error, CPH_BAD_INPUT, "a surface needs 2 to %d groups of at least %d runs",
                        CPH_SURFACE_GROUPS, TERMS / 2);
    surface *const s = cph_surface_create(cph_fluid_of(theory)->free_energy);
    observation *const seen = calloc(2 * count, sizeof *seen);
    cph_status status = s && seen ? CPH_OK : cph_out_of_memory(error);
    if (status == CPH_OK)
        status = observe_all(theory, s, samples, count, seen, error);
    if (status == CPH_OK)
        status = cph_surface_fit(s, seen, 2 * count, groups, chi_square, error);
    free(seen);
    cph_free_energy_maker *const create_regridded = theory->fluid_kind->create_regridded;
    if (status == CPH_OK && create_regridded) {
        s->regridded = create_regridded(cph_bare_coulomb(&theory->screening->system));
        status = s->regridded ? CPH_OK : cph_out_of_memory(error);
    }
    if (status != CPH_OK) {
        free(s);
        return status;
    }
    s->interface.progress = &theory->progress;
    if (s->regridded)
        s->regridded->progress = &theory->progress;
    cph_fluid_of(theory)->free_energy = &s->interface;
    theory->surface = s;
    theory->windows_known = theory->ties_known = false;
    return CPH_OK;
}

bool cph_theory_vary(cph_theory *theory, size_t variation) {
    surface *const s = theory->surface;
    if (!s || variation > s->variations + (s->regridded != NULL))
        return variation == 0;
    s->active = variation;
    theory->windows_known = theory->ties_known = false;
    return true;
}
