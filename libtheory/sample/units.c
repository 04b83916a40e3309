/* From what is measured to the model's numbers. */
#include "sample/units.h"

#include "base/reduced.h"

/* SI. The first two are exact, and the third is from CODATA. */
static const double CHARGE = 1.602176634e-19;
static const double BOLTZMANN = 1.380649e-23;
static const double VACUUM_PERMITTIVITY = 8.8541878128e-12;
static const double NANO = 1e-9;

double cph_bjerrum_length(double permittivity, double temperature) {
    return CHARGE * CHARGE /
           (4 * CPH_PI * VACUUM_PERMITTIVITY * permittivity * BOLTZMANN * temperature) / NANO;
}

double cph_pascals(double radius, double temperature) {
    return BOLTZMANN * temperature / pow(radius * NANO, 3);
}

double cph_valence_of_charge_density(double radius, double density) {
    return 4 * CPH_PI * pow(radius * NANO, 2) * fabs(density) / CHARGE;
}

double cph_sites_of_density(double radius, double per_square_nm) {
    return 4 * CPH_PI * radius * radius * per_square_nm;
}

double cph_stern_energy(double radius, double capacitance, double temperature) {
    const double area = 4 * CPH_PI * pow(radius * NANO, 2);
    return CHARGE * CHARGE / (BOLTZMANN * temperature * capacitance * area);
}

double cph_thermal_millivolts(double temperature) {
    return 1e3 * BOLTZMANN * temperature / CHARGE;
}
