/* Three equilibria, between concentrations in mol/L and a pressure p in atmospheres:
 *   [H] [OH] = K_w,   [H] [HCO3] = K_1 K_H p,   [H] [CO3] = K_2 [HCO3].
 * The constants are those of data/published/ions.tsv, for 25 C. Only K_w follows the temperature,
 * by van 't Hoff's equation. */
#include "sample/water.h"

#include <math.h>

static const double PK_WATER = 14.0;
static const double WATER_ENTHALPY = 56.4e3; /* J/mol */
static const double PK_HENRY = 1.468;
static const double PK_FIRST = 6.352;
static const double PK_SECOND = 10.329;
static const double STANDARD_TEMPERATURE = 298.15;
static const double GAS_CONSTANT = 8.314462618; /* J/(mol K) */
static const double MICRO = 1e-6;

static double pk_of_water(double temperature) {
    if (isnan(temperature))
        return PK_WATER;
    return PK_WATER +
           WATER_ENTHALPY / (GAS_CONSTANT * log(10)) * (1 / temperature - 1 / STANDARD_TEMPERATURE);
}

cph_water_ions cph_water_ions_at(double ph, double co2, double temperature) {
    const double bicarbonate = co2 * MICRO * pow(10, ph - PK_HENRY - PK_FIRST);
    return (cph_water_ions){.hydron = pow(10, -ph) / MICRO,
                            .hydroxide = pow(10, ph - pk_of_water(temperature)) / MICRO,
                            .bicarbonate = bicarbonate / MICRO,
                            .carbonate = bicarbonate * pow(10, ph - PK_SECOND) / MICRO};
}

/* The anions go as 1 / [H], but for a trace of carbonate. So the pH that is halfway between theirs
 * and that of the hydrons is nearly the answer, and each round gains several digits. */
double cph_neutral_ph(double co2, double temperature) {
    double ph = 7;
    for (int round = 0; round < 8; round++) {
        const cph_water_ions ions = cph_water_ions_at(ph, co2, temperature);
        ph += log10(ions.hydron / (ions.hydroxide + ions.bicarbonate + 2 * ions.carbonate)) / 2;
    }
    return ph;
}
