/* A propellant's burn rate and gas against pressure, for plots, exports and design tools. Immutable. */
#pragma once

#include <burnline/motor.h>

typedef struct BlPropellant BlPropellant;

/* From a `propellant` part, which it checks. A `temperature` of NAN means the reference temperature. */
BlPropellant *bl_propellant_new(const BlPart *part, double temperature, BlError *error);
void bl_propellant_free(BlPropellant *propellant);

/* The steady rate without cross flow. `exponent`, if not NULL, receives d(ln r)/d(ln p) there. */
double bl_propellant_rate(const BlPropellant *propellant, double pressure, double *exponent);
/* The pressures between which the rate was measured; `high` may be INFINITY. */
void bl_propellant_range(const BlPropellant *propellant, double *low, double *high);

/* A perfect gas at rest. */
typedef struct {
  double gamma;
  double constant;    /* R, J/(kg K) */
  double temperature; /* total */
  double c_star;
  double critical_ratio; /* sonic over total pressure */
} BlGas;

/* J/(mol K) */
#define BL_GAS_CONSTANT 8.314462618

/* The products, with the combustion efficiency applied: it multiplies c*, and its square the temperature. */
BlGas bl_propellant_gas(const BlPropellant *propellant, double pressure);
