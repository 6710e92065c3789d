#include "combustion/gas.h"

#include <math.h>

BlGas bl_gas(double gamma, double constant, double temperature) {
  double cooling = 2 / (gamma + 1), critical = pow(cooling, gamma / (gamma - 1));
  return (BlGas){gamma, constant, temperature, sqrt(constant * temperature * cooling / gamma) / critical,
                 critical};
}

void bl_gas_mix_add(BlGasMix *mix, const BlGas *gas, double mass) {
  double cp = bl_gas_cp(gas);
  mix->mass += mass;
  mix->constant += mass * gas->constant;
  mix->cp += mass * cp;
  mix->enthalpy += mass * cp * gas->temperature;
}

BlGas bl_gas_mixed(const BlGasMix *mix) {
  return bl_gas(mix->cp / (mix->cp - mix->constant), mix->constant / mix->mass, mix->enthalpy / mix->cp);
}

double bl_gas_speed(const BlGas *gas, double ratio) {
  double drop = ratio > 0 ? -expm1(log(ratio) * (gas->gamma - 1) / gas->gamma) : 1;
  return sqrt(2 * bl_gas_cp(gas) * gas->temperature * fmax(drop, 0));
}

double bl_gas_flux_share(const BlGas *gas, double ratio) {
  return pow(ratio, 1 / gas->gamma) * bl_gas_speed(gas, ratio) * gas->c_star /
         (gas->constant * gas->temperature);
}

double bl_isentropic_pressure(double gamma, double mach) {
  return pow(1 + (gamma - 1) / 2 * mach * mach, -gamma / (gamma - 1));
}

double bl_isentropic_flux(double gamma, double mach) {
  return mach * pow((2 + (gamma - 1) * mach * mach) / (gamma + 1), -(gamma + 1) / (2 * (gamma - 1)));
}

/* Newton's method on ln(flux) against ln M. That is concave, so it converges from anywhere on the branch. */
double bl_isentropic_mach(double gamma, double flux_share, bool supersonic) {
  if (flux_share >= 1 || flux_share <= 0)
    return flux_share >= 1 ? 1 : 0;
  double target = log(flux_share), power = (gamma + 1) / (2 * (gamma - 1));
  double from_sonic = sqrt(-target * (gamma + 1) / 2);
  double x = supersonic ? log1p(from_sonic) : target / 3 - from_sonic;
  for (int i = 0; i < 60; i++) {
    double square = exp(2 * x), heat = (2 + (gamma - 1) * square) / (gamma + 1);
    double step = (target - x + power * log(heat)) * heat * (gamma + 1) / (2 * (1 - square));
    if (!isfinite(step))
      break;
    x += step;
    if (fabs(step) < 1e-6)
      break;
  }
  return exp(x);
}

double bl_gas_viscosity(double constant, double temperature) {
  return 1.184e-7 * sqrt(1000 * BL_GAS_CONSTANT / constant) * pow(temperature, 0.6);
}
