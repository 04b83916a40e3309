/* The theory against measurements. Nothing in it is fitted here. */
#include "base/reduced.h"
#include "checks/checks.h"
#include "real_samples.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double ROOM_TEMPERATURE = 298.15;

static double bjerrum_in_water(void) {
    double permittivity = NAN;
    cph_error error;
    must(cph_solvent_permittivity("water", ROOM_TEMPERATURE, &permittivity, &error), &error);
    return cph_bjerrum_length(permittivity, ROOM_TEMPERATURE);
}

/* The valences of the table of ions, as the formula of each with Na or Cl shows them. */
static void expect_valences(harness *h) {
    table t = reference("ions.tsv");
    compare_with(h, "ions.tsv: the database of PHREEQC", "none: a valence is a whole number");
    for (size_t row = 0; row < t.rows; row++) {
        const char *const name = t.row[row].cell[table_column(&t, "ion", 0)];
        const double valence = cell(&t, row, "valence");
        const char *const sign = t.row[row].cell[table_column(&t, "valence", 0)];
        const double signed_valence = *sign == '-' ? -valence : valence;
        char formula[32];
        snprintf(formula, sizeof formula, "%s%s%g", name, *sign == '-' ? "Na" : "Cl", valence);
        const real_sample sample = {.radius = 10, .electrolyte = formula};
        expect_near(h, dialyzed_state(&sample, 1e-3, 1).ions.ion->valence, signed_valence, 0,
                    "the valence of %s", name);
    }
    table_free(&t);
}

/* The model has no volume of mixing, so it takes a molality for a molarity. */
static double activity_coefficient(const char *salt, double molality, double ion_radius) {
    const real_sample sample = {
        .radius = 10, .bjerrum = bjerrum_in_water(), .ion_radius = ion_radius, .electrolyte = salt};
    return dialyzed_state(&sample, CPH_MIN_ETA, 1e6 * molality).state.fugacity / (1e6 * molality);
}

void check_measured_activity(harness *h) {
    expect_valences(h);
    table t = reference("activity.tsv");
    for (size_t row = 0; row < t.rows; row++) {
        const char *const salt = t.row[row].cell[table_column(&t, "salt", 0)];
        const double molality = cell(&t, row, "molality");
        const double gamma = cell(&t, row, "gamma");
        const bool is_dilute_saline = strcmp(salt, "NaCl") == 0 && molality <= 0.1;
        compare_with(h, "activity.tsv: published measurements",
                     is_dilute_saline
                         ? PROMISED_ACCURACY
                         : "10 %, the accuracy that the manual states for strong salt");
        expect_near(h, activity_coefficient(salt, molality, CPH_USUAL_ION_RADIUS), gamma,
                    (is_dilute_saline ? PROMISED : 0.1) * gamma,
                    "%g mol/kg %s, ions of radius 0.2 nm: activity coefficient", molality, salt);
        show(h, activity_coefficient(salt, molality, 0) / gamma - 1,
             "%g mol/kg %s, point ions: that over the measured one, less 1", molality, salt);
    }
    table_free(&t);
}

/* A line is the charge in C/m^2, a semicolon and the pH, with decimal commas. */
static void read_point(const lines *file, size_t index, double *charge, double *ph) {
    char *const first = formatted("%s", file->line[index]);
    char *const second = strchr(first, ';');
    cph_error error;
    cph_explain(&error, "expected a charge, a semicolon and a pH");
    if (second)
        *second = '\0';
    if (!second || !parse_number(trimmed(first), UNITLESS, true, charge, &error) ||
        !parse_number(trimmed(second + 1), UNITLESS, true, ph, &error)) {
        prefix_error(&error, "%s, line %zu", file->name, index + 1);
        give_up(2, &error);
    }
    free(first);
}

/* In C/m^2, for spheres so large that they are planes. */
static double charge_of_silica(double ph, double ion_radius) {
    const real_sample sample = {.radius = 1000,
                                .bjerrum = bjerrum_in_water(),
                                .temperature = ROOM_TEMPERATURE,
                                .ion_radius = ion_radius,
                                .ph = ph,
                                .surface = "silica"};
    return dialyzed_state(&sample, 1e-3, 2e5).state.charge /
           cph_valence_of_charge_density(sample.radius, 1);
}

/* Below this pH the measured charge is as small as its own offset, and then changes sign. */
static const double LEAST_PH = 5.5;

static void compare_titration(harness *h, const lines *file, double ion_radius) {
    double squares = 0;
    double count = 0;
    double largest = 0;
    for (size_t i = 0; i < file->count; i++) {
        double charge = NAN;
        double ph = 0;
        if (*trimmed(file->line[i]))
            read_point(file, i, &charge, &ph);
        if (ph < LEAST_PH)
            continue;
        squares += pow(charge_of_silica(ph, ion_radius) - charge, 2);
        largest = fmax(largest, fabs(charge));
        count++;
    }
    expect_between(h, sqrt(squares / count), 0, 0.1 * largest,
                   "ions of radius %g nm: root mean square error at %g points, in C/m^2",
                   ion_radius, count);
}

void check_measured_silica(harness *h) {
    path name;
    if (!find_measured(h, "silica-charge-0.2M-NaCl.csv", &name))
        return;
    lines file;
    cph_error error;
    must(lines_read(&file, name.text, &error), &error);
    compare_with(
        h,
        "silica in 0.2 M NaCl, digitized in the GitHub repository lucasdekam/frumkin, "
        "after Dove and Craven (2005)",
        "a tenth of the largest charge: the sample, the temperature and the digitizing are "
        "not known better");
    compare_titration(h, &file, 0);
    compare_titration(h, &file, CPH_USUAL_ION_RADIUS);
    lines_free(&file);
}
