/* The charge that gives a lone sphere its zeta potential, by the Poisson-Boltzmann equation. */
#include "base/solve.h"
#include "sample/units.h"
#include "screening/nonlinear/cloud.h"

typedef struct {
    cph_lobatto rule;
    cph_reservoir reservoir;
    double potential; /* that is wanted: u = -e psi / kT */
} lone_sphere;

static double potential_mismatch(double log_valence, void *context) {
    const lone_sphere *const sphere = context;
    const cph_surface_law surface = cph_fixed_charge(copysign(exp(log_valence), sphere->potential));
    const cph_cloud_problem problem = {&sphere->rule, &sphere->reservoir, &surface, HUGE_VAL,
                                       CPH_FOR_PROFILES};
    cph_cloud cloud;
    if (!cph_cloud_solve(&cloud, &problem))
        return NAN;
    return log((cloud.edge_potential + cloud.rise[0]) / sphere->potential);
}

/* That of a plane, by Gouy and Chapman, plus that of a sphere with no screening. */
static double rough_valence(const lone_sphere *sphere) {
    const cph_ions *const ions = &sphere->reservoir.ions;
    const double z = fabs(ions->valence[CPH_OWN_COUNTERION]);
    const double u = fabs(sphere->potential);
    return (2 * sphere->reservoir.kappa * sinh(z * u / 2) / z + u) / ions->bjerrum;
}

cph_status cph_sample_valence_of_zeta(const cph_sample *sample, double zeta, double temperature,
                                      double salt, double *valence, cph_error *error) {
    const cph_range ranges[] = {{"zeta", zeta, -1000, 1000},
                                {"temperature", temperature, 1, 1e4},
                                {"salt", salt, 0, CPH_MAX_SALT}};
    if (cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    lone_sphere sphere = {.reservoir = cph_reservoir_at(sample, salt),
                          .potential = -zeta / cph_thermal_millivolts(temperature)};
    if (sphere.reservoir.kappa == 0)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a zeta potential gives the charge only in a known amount of salt: with "
                        "none, it depends on how crowded the spheres were. Give the salt that it "
                        "was measured in, or the valence");
    *valence = 0;
    if (zeta == 0)
        return CPH_OK;
    cph_lobatto_init(&sphere.rule);
    bool out_of_memory = false;
    const cph_problem problem = {potential_mismatch, &sphere, 1e-13, 0, &out_of_memory};
    const double guess = log(rough_valence(&sphere));
    const double root = cph_root_near(&problem, (cph_search){guess, 0.5, guess - 20, guess + 20});
    if (out_of_memory)
        return cph_out_of_memory(error);
    if (!isfinite(root))
        return CPH_FAIL(error, CPH_FAILED, "no charge gives a surface potential of %g mV", zeta);
    *valence = exp(root);
    return CPH_OK;
}

cph_status cph_valence_of_zeta(const cph_model *model, double zeta, double temperature, double salt,
                               double *valence, cph_error *error) {
    const cph_sample sample = cph_sample_of(model);
    return cph_model_check(model, error) == CPH_OK
               ? cph_sample_valence_of_zeta(&sample, zeta, temperature, salt, valence, error)
               : CPH_BAD_INPUT;
}
