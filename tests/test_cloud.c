/* The Poisson-Boltzmann solver with ions and surfaces that no sample has: mixed salts, either sign
 * of charge, and acid sites. */
#include "phase/theory.h"
#include "sample/units.h"
#include "screening/nonlinear/terms.h"
#include "support/suite.h"
#include "support/table.h"

#include <stdlib.h>

static const struct {
    double valence;
    const char *reservoir, *held;
} IONS[] = {{1, "res_+1", "held_+1"},
            {-1, "res_-1", "held_-1"},
            {2, "res_+2", "held_+2"},
            {-2, "res_-2", "held_-2"}};

/* N sites behind a Stern layer, of which the share alpha is charged:
 *   alpha / (1 - alpha) = exp(bias - u - s Z),   w = N ln(1 - alpha) - s Z^2 / 2. */
typedef struct {
    cph_surface_law law;
    double bias, s;
} acid;

static cph_surface_charge acid_at(const cph_surface_law *self, double u) {
    const acid *const a = (const acid *)self;
    const double sites = self->valence;
    cph_span charge = {0, sites};
    for (int i = 0; i < 100; i++) {
        const double z = (charge.low + charge.high) / 2;
        *(log(z / (sites - z)) > a->bias - u - a->s * z ? &charge.high : &charge.low) = z;
    }
    const double z = charge.low;
    return (cph_surface_charge){sites * log1p(-z / sites) - a->s * z * z / 2, z,
                                -1 / (a->s + 1 / z + 1 / (sites - z))};
}

/* 5.55 sites per nm^2, of pK 7.7, behind 6.5 F/m^2. */
static acid silica(double radius, double ph) {
    const double area = 4 * CPH_PI * radius * radius;
    const double volts = 1e-3 * cph_thermal_millivolts(CPH_USUAL_TEMPERATURE);
    return (acid){{.at = acid_at, .valence = 5.55 * area},
                  (ph - 7.7) * log(10),
                  1.602176634e-19 / (volts * 6.5 * area * 1e-18)};
}

static void expect_row(const table *t, size_t row, const cph_phase *fluid) {
    const cph_model model = cph_model_in_water(table_value(t, row, "radius"), 0);
    cph_sample sample = cph_sample_of(&model);
    cph_electrolyte *const ions = &sample.electrolyte;
    *ions = (cph_electrolyte){.ion_radius = table_value(t, row, "ion_radius")};
    const char *held_as[CPH_COUNT(IONS)];
    for (size_t i = 0; i < CPH_COUNT(IONS); i++) {
        const double concentration = table_value(t, row, IONS[i].reservoir);
        held_as[ions->count] = IONS[i].held;
        if (concentration == 0)
            continue;
        ions->species[ions->count] =
            (cph_ion_species){"", IONS[i].valence, concentration, .class_index = ions->count};
        ions->valence[ions->count++] = IONS[i].valence;
        ions->classes = ions->count;
    }
    const double ph = table_value(t, row, "ph");
    const acid titrating = silica(model.radius, ph);
    const cph_surface_law fixed = cph_fixed_charge(-table_value(t, row, "charge"));

    const double eta = table_value(t, row, "eta");
    const double volume = CPH_SPHERE_VOLUME / eta;
    const cph_reservoir reservoir = cph_reservoir_at(&sample, 1);
    cph_lobatto rule;
    cph_lobatto_init(&rule);
    const cph_cloud_problem problem = {&rule, &reservoir, isnan(ph) ? &fixed : &titrating.law,
                                       cph_accessible_volume(&sample, volume), CPH_FOR_ENERGIES};
    cph_terms terms;
    cph_excess f;
    CU_ASSERT_FATAL(cph_find_terms(&problem, &terms));
    CU_ASSERT_FATAL(cph_find_excess(fluid, &(cph_spheres){eta, terms.pair, true}, &f));
    const cph_pair_slopes pairs = {f.by_log_kappa, f.by_log_coulomb};
    const cph_held held = cph_held_by(&terms, &reservoir, pairs);
    const double beyond_cell =
        1 + f.by_log_eta - cph_correction_slope(&terms, CPH_BY_RADIUS, pairs) / 3;

    const double accuracy = 2e-5; /* the file's */
    RELATIVE(terms.pair.kappa, table_value(t, row, "kappa_a"), accuracy);
    RELATIVE(sqrt(terms.pair.coulomb / reservoir.ions.bjerrum), table_value(t, row, "pair_valence"),
             accuracy);
    RELATIVE(terms.osmotic_pressure + beyond_cell / volume, table_value(t, row, "osmotic_pressure"),
             accuracy);
    RELATIVE(-held.charge, table_value(t, row, "charge"), accuracy);
    for (size_t i = 0; i < ions->count; i++)
        RELATIVE(held.ions[i].all / (volume * (1 - eta) * cph_micromolar_in(&sample)),
                 table_value(t, row, held_as[i]), accuracy);
}

static void any_ions_and_surface_meet_the_second_implementation(void) {
    char file[4096];
    snprintf(file, sizeof file, "%s/data/second-implementation/dialyzed-states.tsv",
             getenv("sourcedir"));
    table t;
    SUCCEEDS(table_read(&t, file, (const char *[]){"radius", "eta", NULL}, NULL));
    const cph_model any = cph_model_in_water(10, 100);
    cph_theory *theory = NULL;
    SUCCEEDS(cph_theory_create(&any, CPH_THEORY_VARIATIONAL, &theory, NULL));
    CU_ASSERT(t.rows == 11);
    for (size_t row = 0; row < t.rows; row++)
        expect_row(&t, row, cph_fluid_of(theory));
    cph_theory_free(theory);
    table_free(&t);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(any_ions_and_surface_meet_the_second_implementation),
                                 CU_TEST_INFO_NULL};
    return run_suite("clouds", tests);
}
