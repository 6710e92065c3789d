/* A propellant's figures, read once from its part and made ready for the inner loops. */
#pragma once

#include "combustion/gas.h"
#include "motor/rate.h"

/* The pressure at which properties that are taken as constant are evaluated. */
#define BL_TYPICAL_PRESSURE 7e6

typedef struct {
  double specific_heat, conductivity; /* of the solid */
  double surface_temperature, ignition_temperature;
  double gas_viscosity, gas_specific_heat, gas_conductivity, prandtl;
} BlThermal;

typedef enum { BL_EROSIVE_NONE, BL_EROSIVE_LENOIR, BL_EROSIVE_MUKUNDA, BL_EROSIVE_MA } BlErosiveLaw;
typedef enum { BL_LENGTH_DISTANCE, BL_LENGTH_HYDRAULIC, BL_LENGTH_BEDDINI } BlErosiveLength;

typedef struct {
  BlErosiveLaw law;
  BlErosiveLength length;
  double alpha, beta, threshold, roughness;
  double rate_per_transfer; /* (Tf - Ts) / (rho cs (Ts - Ti)): burn rate for each W/(m2 K) */
  double hot_wall_factor;   /* Ma's (Tf / Ts)^0.45 */
} BlErosive;

typedef struct {
  double mass_fraction, diameter, density;
} BlParticles;

struct BlPropellant {
  double density, efficiency;
  double temperature, temperature_sensitivity;
  BlRateLaw law;
  double *gas_pressures;
  BlGas *gases;
  size_t gas_count;
  BlThermal thermal;
  BlErosive erosive;
  BlParticles particles;
  double surface_sensitivity; /* Novozhilov's r; zero without dynamic burning */
};
