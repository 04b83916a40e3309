/* Units that the library needs beyond those of its public header. */
#ifndef CPH_UNITS_H
#define CPH_UNITS_H

/* kT / e, at a temperature in kelvin. */
double cph_thermal_millivolts(double temperature);
/* e^2 / (kT C area), for a sphere of this radius in nm, and a capacitance C in F/m^2. */
double cph_stern_energy(double radius, double capacitance, double temperature);

#endif
