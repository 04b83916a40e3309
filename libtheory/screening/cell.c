/* The Poisson-Boltzmann cell model: one macroion's cloud, against a reservoir of ideal ions, and
 * nothing else. Its effective valence is Alexander's: the charge on the macroion that would give
 * the same potential at the edge of the cell, if the equation were linear about that edge. */
#include "screening/cell.h"

#include "screening/nonlinear/equivalent.h"
#include "screening/nonlinear/share.h"

typedef struct {
    const cph_sample *sample;
    double eta;
    cph_lobatto rule;
    cph_dialysis dialysis;
    cph_cloud cloud;
    double wanted_salt;
} solver;

static cph_status begin(solver *s, const cph_sample *sample, double eta, const char *name,
                        double salt, cph_error *error) {
    const cph_model model = cph_sample_model(sample);
    const cph_range ranges[] = {{"eta", eta, CPH_MIN_ETA, CPH_MAX_ETA},
                                {name, salt, 0, CPH_MAX_SALT}};
    if (cph_need_microions(&model, "there is no cell model", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK ||
        cph_check_room(sample, eta, error) != CPH_OK)
        return CPH_BAD_INPUT;
    s->sample = sample;
    s->eta = eta;
    cph_lobatto_init(&s->rule);
    return CPH_OK;
}

static bool solve(solver *s, cph_dialysate dialysate) {
    const double accessible = cph_accessible_volume(s->sample, CPH_SPHERE_VOLUME / s->eta);
    s->dialysis = cph_dialysis_of(s->sample, accessible, &dialysate);
    const cph_cloud_problem problem = {&s->rule, &s->dialysis.solved, &s->sample->surface,
                                       accessible, CPH_FOR_PROFILES};
    return cph_cloud_solve(&s->cloud, &problem);
}

static double free_volume(const solver *s) {
    return CPH_SPHERE_VOLUME * (1 - s->eta) / s->eta;
}

/* Micromolar, per free volume. */
static cph_solution ions_held(const solver *s) {
    cph_by_class numbers = {{0}};
    for (size_t k = 0; k < s->sample->electrolyte.classes; k++)
        numbers.of[k] = cph_cloud_amount(&s->cloud, k).all;
    return cph_species_in(s->sample, &s->dialysis, s->cloud.surface.charge, &numbers,
                          free_volume(s));
}

static double salt_held(const solver *s) {
    const cph_solution held = ions_held(s);
    return cph_salt_left(&s->sample->electrolyte, s->dialysis.dialysate.salt, &held);
}

/* With t the edge's sum of z n over its sum of z^2 n, and x = kappa (R - a), this is
 *   t (kappa^2 R a sinh x + x cosh x - sinh x) / (kappa lambda_B). */
static double effective_valence(const cph_cloud *cloud, double kappa) {
    const cph_ions *const ions = &cloud->problem.reservoir->ions;
    const double t = fabs(cloud->edge_charge) / cph_screening_density(ions, cloud->edge_density);
    const double radius = cph_cloud_radius(cloud);
    const double x = kappa * (radius - 1);
    return t * (kappa * kappa * radius * sinh(x) + cph_scaled_bessel(x) * exp(x)) /
           (kappa * ions->bjerrum);
}

/* ln of the size of the sum of z n at the edge. Where the cloud was solved in a smaller cell the
 * equation is linear from there on, and the charge at an edge goes as exp(-kappa R) / (kappa R -
 * 1).
 */
static double log_edge_charge(const solver *s, double kappa) {
    const double solved = log(fabs(s->cloud.edge_charge));
    if (!s->cloud.isolated)
        return solved;
    const double near = kappa * cph_cloud_radius(&s->cloud);
    const double far = kappa / cbrt(s->eta);
    return solved - (far - near) + log((near - 1) / (far - 1));
}

/* Per a^3 */
static double density_of(const solver *s, const cph_solution *ions) {
    return cph_all_ions(&s->sample->electrolyte, ions) * cph_micromolar_in(s->sample);
}

static cph_cell cell_of(const solver *s) {
    const cph_ions *const ions = &s->dialysis.solved.ions;
    const double edge_screening = cph_screening_density(ions, s->cloud.edge_density);
    const double kappa = cph_kappa_among(ions, edge_screening);
    const double log_charge = log_edge_charge(s, kappa);
    const double osmotic_pressure = s->cloud.isolated ? exp(2 * log_charge) / (2 * edge_screening)
                                                      : cph_cloud_pressure(&s->cloud);
    const double pressure = osmotic_pressure + density_of(s, &s->dialysis.asked);
    const cph_solution held = ions_held(s);
    return (cph_cell){
        .eta = s->eta,
        .salt = salt_held(s),
        .fugacity = cph_salt_in_dialysate(&s->sample->electrolyte, &s->dialysis.dialysate),
        .pressure = pressure,
        .osmotic_pressure = osmotic_pressure,
        .effective_valence = effective_valence(&s->cloud, kappa),
        .kappa_a = pressure > 0 ? kappa : 0,
        .log_edge_charge = log_charge - log(cph_sample_model(s->sample).ion_valence),
        .charge = 0 - s->cloud.surface.charge,
        .microions = density_of(s, &held) * free_volume(s),
    };
}

static cph_status dialyze(solver *s, const cph_sample *sample, double eta, cph_dialysate dialysate,
                          cph_error *error) {
    if (begin(s, sample, eta, "fugacity", dialysate.salt, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (!solve(s, dialysate))
        return CPH_FAIL(error, CPH_FAILED,
                        "the cell model does not converge at eta %g, fugacity %g", eta,
                        dialysate.salt);
    return CPH_OK;
}

cph_status cph_cell_against(const cph_sample *sample, double eta, cph_dialysate dialysate,
                            cph_cell *cell, cph_error *error) {
    solver s;
    const cph_status status = dialyze(&s, sample, eta, dialysate, error);
    if (status == CPH_OK)
        *cell = cell_of(&s);
    return status;
}

cph_status cph_sample_cell_at_fugacity(const cph_sample *sample, double eta, double fugacity,
                                       cph_cell *cell, cph_error *error) {
    return cph_cell_against(sample, eta, cph_own_dialysate(fugacity), cell, error);
}

/* A closed cell */

static cph_salt_gap salt_gap(double fugacity, void *context) {
    solver *const s = context;
    if (!solve(s, cph_own_dialysate(fugacity)))
        return (cph_salt_gap){NAN, NAN};
    return (cph_salt_gap){log(salt_held(s) / s->wanted_salt), .slope = 1.5};
}

static bool close_simple(solver *s, double salt) {
    s->wanted_salt = salt;
    if (salt == 0)
        return solve(s, cph_own_dialysate(0));
    return cph_close_gap(salt_gap, s, cph_guess_reservoir(s->sample, free_volume(s), salt), 1e-12);
}

static bool probe(const cph_dialysate *dialysate, void *context, cph_solution *held) {
    if (!solve(context, *dialysate))
        return false;
    *held = ions_held(context);
    return true;
}

static bool close_mixture(solver *s, double salt) {
    cph_equivalence search = cph_begin_equivalence(s->sample, salt);
    return cph_find_equivalent(&search, probe, s, 1e-12);
}

static cph_status enclose(solver *s, const cph_sample *sample, double eta, double salt,
                          cph_error *error) {
    if (begin(s, sample, eta, "salt", salt, error) != CPH_OK ||
        cph_check_closable(sample, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (!(cph_is_simple(sample) ? close_simple : close_mixture)(s, salt))
        return CPH_FAIL(error, CPH_FAILED, "the cell model does not converge at eta %g, salt %g",
                        eta, salt);
    return CPH_OK;
}

cph_status cph_sample_cell_at_salt(const cph_sample *sample, double eta, double salt,
                                   cph_cell *cell, cph_error *error) {
    solver s;
    const cph_status status = enclose(&s, sample, eta, salt, error);
    if (status != CPH_OK)
        return status;
    *cell = cell_of(&s);
    cell->salt = salt;
    cell->closed = true;
    return CPH_OK;
}

/* Where the ions are */

static cph_status solve_again(solver *s, const cph_sample *sample, const cph_cell *cell,
                              cph_error *error) {
    if (CPH_CHECK_RESERVED(cph_cell, cell, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cell->closed && !cph_is_simple(sample)
               ? enclose(s, sample, cell->eta, cell->salt, error)
               : dialyze(s, sample, cell->eta, cph_own_dialysate(cell->fugacity), error);
}

cph_status cph_sample_cell_ions(const cph_sample *sample, const cph_cell *cell, cph_ion_list *ions,
                                cph_error *error) {
    static const double IDEAL[CPH_MAX_VALENCES] = {0};
    solver s;
    const cph_status status = solve_again(&s, sample, cell, error);
    if (status != CPH_OK)
        return status;
    const cph_solution held = ions_held(&s);
    *ions = cph_list_ions(&sample->electrolyte, &held, &s.dialysis.asked, IDEAL);
    return CPH_OK;
}

static cph_status solve_for_profile(solver *s, const cph_sample *sample, const cph_cell *cell,
                                    size_t count, const double *radii, cph_error *error) {
    const double rounding = 1 + 1e-12;
    const double closest = cph_closest_approach(sample);
    const cph_status status = solve_again(s, sample, cell, error);
    for (size_t i = 0; status == CPH_OK && i < count; i++)
        if (!(radii[i] >= (i > 0 ? radii[i - 1] : closest / rounding) &&
              radii[i] <= rounding / cbrt(cell->eta)))
            return CPH_FAIL(error, CPH_BAD_INPUT,
                            "the radii must rise from %g to the edge of the cell", closest);
    return status;
}

/* Micromolar. Beyond a cloud that has died out, there is reservoir. */
static cph_solution ions_at(const solver *s, double radius) {
    const cph_cloud *const cloud = &s->cloud;
    const cph_ions *const ions = &s->dialysis.solved.ions;
    const double height = fmin(radius, cph_cloud_radius(cloud)) - cloud->shell.inner;
    const double rise = cph_shell_value_at(&cloud->shell, cloud->rise, height);
    cph_by_class densities = {{0}};
    for (size_t k = 0; k < ions->count; k++)
        densities.of[k] = cloud->edge_density[k] * exp(ions->valence[k] * rise);
    return cph_species_in(s->sample, &s->dialysis, cloud->surface.charge, &densities, 1);
}

cph_status cph_sample_cell_profile(const cph_sample *sample, const cph_cell *cell, size_t count,
                                   const double *radii, double *counterions, double *coions,
                                   cph_error *error) {
    const cph_electrolyte *const e = &sample->electrolyte;
    solver s;
    const cph_status status = solve_for_profile(&s, sample, cell, count, radii, error);
    for (size_t i = 0; status == CPH_OK && i < count; i++) {
        const cph_solution here = ions_at(&s, radii[i]);
        counterions[i] = coions[i] = 0;
        for (size_t j = 0; j < e->count; j++) {
            const bool is_coion = cph_is_coion(e->species[j].valence, s.cloud.surface.charge);
            (is_coion ? coions : counterions)[i] += here.of[j];
        }
    }
    return status;
}

cph_status cph_sample_cell_ion_profiles(const cph_sample *sample, const cph_cell *cell,
                                        size_t count, const double *radii, double *concentrations,
                                        cph_error *error) {
    solver s;
    const cph_status status = solve_for_profile(&s, sample, cell, count, radii, error);
    if (status != CPH_OK)
        return status;
    const cph_solution held = ions_held(&s);
    for (size_t i = 0; i < count; i++) {
        const cph_solution here = ions_at(&s, radii[i]);
        for (size_t j = 0; j < sample->electrolyte.count; j++)
            if (cph_is_listed(&sample->electrolyte, &held, j))
                *concentrations++ = here.of[j];
    }
    return CPH_OK;
}
