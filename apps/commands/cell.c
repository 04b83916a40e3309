#include "commands/commands.h"
#include "commands/shared/solver.h"
#include "output/ions.h"
#include "output/result.h"
#include "output/units.h"

#include <math.h>
#include <stdlib.h>

/* The radii crowd towards the ions' closest approach, where the profile is steep. To free(). */
static double *radii_of_profile(const cph_sample *sample, const cph_cell *cell, size_t count) {
    const double closest = 1 + cph_sample_ion_radius(sample) / cph_sample_model(sample).radius;
    double *const radii = allocate(count, sizeof *radii);
    for (size_t i = 0; i < count; i++)
        radii[i] =
            closest + (1 / cbrt(cell->eta) - closest) * pow((double)i / (double)(count - 1), 3);
    return radii;
}

static cph_status put_profile(value *result, const problem *p, const cph_cell *cell, size_t count,
                              cph_error *error) {
    double *const radii = radii_of_profile(p->sample, cell, count);
    double *const counterions = allocate((2 + CPH_MAX_IONS) * count, sizeof *counterions);
    double *const coions = counterions + count;
    double *const each_ion = coions + count;
    cph_ion_list ions = {0};
    cph_status status =
        cph_sample_cell_profile(p->sample, cell, count, radii, counterions, coions, error);
    if (status == CPH_OK && p->names_ions)
        status = cph_sample_cell_ions(p->sample, cell, &ions, error);
    if (status == CPH_OK && p->names_ions)
        status = cph_sample_cell_ion_profiles(p->sample, cell, count, radii, each_ion, error);
    value *const profile = as(PROFILE_ROLE, put_list(result, "profile"));
    for (size_t i = 0; status == CPH_OK && i < count; i++) {
        value *const point = put_object(profile, NULL);
        put_quantity(point, "r", radii[i]);
        put_quantity(point, "counterions", counterions[i]);
        put_quantity(point, "coions", coions[i]);
        if (p->names_ions)
            put_local_ions(point, &ions, each_ion + i * ions.count);
    }
    free(radii);
    free(counterions);
    return status;
}

static outcome solve(request *r, value **result, cph_error *error) {
    const problem *const p = &r->problem;
    const cph_model model = cph_sample_model(p->sample);
    cph_cell cell;
    cph_status status = problem_cell(p, &cell, error);
    if (status != CPH_OK)
        return outcome_of(status);
    *result = result_new(r);
    put_cell(*result, &model, &cell);
    put_ions_of_cell(*result, p, &cell);
    status = put_profile(*result, p, &cell, (size_t)number_of(&r->options, POINTS), error);
    apply_units(*result);
    return outcome_of(status);
}

const command CELL_COMMAND = {
    .name = "cell",
    .summary = "The nonlinear Poisson-Boltzmann cell model",
    .takes = LIST_OF(FOR_SOLVERS, STATE_OPTIONS, BARE_VALENCE, POINTS),
    .run = run_solver,
    .has_microions = true,
    .solve = solve,
};
