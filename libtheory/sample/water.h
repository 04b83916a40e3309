/* The ions of water itself, and of the carbon dioxide that it takes up. */
#ifndef CPH_WATER_H
#define CPH_WATER_H

#define CPH_CO2_IN_AIR 420.0 /* ppm */

/* Micromolar */
typedef struct {
    double hydron, hydroxide, bicarbonate, carbonate;
} cph_water_ions;

/* Under so many ppm of an atmosphere of CO2. If the temperature is NaN, pK_w is that of 25 C. */
cph_water_ions cph_water_ions_at(double ph, double co2, double temperature);
/* The pH at which those ions are neutral by themselves. */
double cph_neutral_ph(double co2, double temperature);

#endif
