/* Perfect gases, and their isentropic flow. */
#pragma once

#include <burnline/propellant.h>

BlGas bl_gas(double gamma, double constant, double temperature);

static inline double bl_gas_cp(const BlGas *gas) {
  return gas->gamma * gas->constant / (gas->gamma - 1);
}

/* Sums of mass, mass times R, mass times cp and enthalpy. Start from zero. */
typedef struct {
  double mass, constant, cp, enthalpy;
} BlGasMix;

void bl_gas_mix_add(BlGasMix *mix, const BlGas *gas, double mass);
BlGas bl_gas_mixed(const BlGasMix *mix);

/* Speed after expanding to `ratio` times the total pressure. */
double bl_gas_speed(const BlGas *gas, double ratio);
/* Mass flux there, over the sonic flux. */
double bl_gas_flux_share(const BlGas *gas, double ratio);

/* Static over total pressure at a Mach number. */
double bl_isentropic_pressure(double gamma, double mach);
/* Mass flux over the sonic flux, which is also A* / A. */
double bl_isentropic_flux(double gamma, double mach);
/* Its inverse on either branch; 1 for a share of 1 or more. */
double bl_isentropic_mach(double gamma, double flux_share, bool supersonic);

/* Viscosity by Bartz's estimate, 1.184e-7 M^0.5 T^0.6 with M in g/mol. */
double bl_gas_viscosity(double constant, double temperature);
/* Eucken's estimate. */
static inline double bl_gas_prandtl(double gamma) {
  return 4 * gamma / (9 * gamma - 5);
}
