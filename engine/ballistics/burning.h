/* How fast each patch of the grain burns, and the gas that it makes. Every flow model shares it. */
#pragma once

#include "ballistics/grain-state.h"
#include "ballistics/nozzle.h"
#include "combustion/thermal-wave.h"

/* One of the motor's distinct propellants. */
typedef struct {
  const BlPart *part;
  BlPropellant *propellant;
  double last_pressure, last_rate, last_exponent; /* saves evaluating the law twice */
  double burnt, burnt_below, burnt_above;         /* mass: in all, and outside the law's range */
  double share;                                   /* of the gas in the chamber */
} BlCharge;

typedef struct {
  BlCharge *charge;
  const double *hump; /* borrowed pairs of web and factor */
  size_t hump_rows;
  double pressure, exponent;
  double steady_rate; /* the law's, with the hump */
  double base_rate;   /* with dynamic burning too */
  double erosive_rate;
  double speed;     /* of the web; zero until lit */
  double mass_flow; /* of the gas made */
} BlPatchBurn;

typedef struct {
  const BlGrainState *grain; /* borrowed */
  BlCharge *charges;
  size_t charge_count;
  BlPatchBurn *patches;
  BlThermalWave *waves; /* one a patch, or NULL without dynamic burning */
  double *lit;          /* each station's share; it starts at 1 */
} BlBurning;

BlBurning *bl_burning_new(const BlGrainState *grain, bool dynamic, BlError *error);
void bl_burning_free(BlBurning *burning);

/* Sets the rates of a station's patches, and returns the gas that they make, in kg/s. `port_flow` passes the
 * station's middle; give 0 for no erosive burning. */
double bl_burning_update(BlBurning *burning, size_t station, double pressure, double port_flow);
/* Replaces that part of a patch's last update. */
void bl_burning_set_erosive_rate(BlBurning *burning, size_t patch, double rate);

typedef struct {
  double base, erosive;
} BlLocalRate;

/* Of a piece of a patch that has a pressure and a cross flow of its own, in steady flow. */
BlLocalRate bl_burning_rate_at(const BlBurning *burning, size_t patch, double pressure, double mass_flux);

/* The gas of the station's last update, at `pressure`. */
BlGasMix bl_burning_station_gas(const BlBurning *burning, size_t station, double pressure);

/* d(ln gas made)/d(ln p) of the whole grain. */
double bl_burning_exponent(const BlBurning *burning);

/* What the chamber holds once the grain has added `step` seconds of gas to the `held` mass. */
BlProducts bl_burning_products(const BlBurning *burning, double pressure, double held, double step);

/* Closes a step, with the rates at its end: moves the thermal waves and keeps the accounts. Returns the
 * largest change that dynamic burning made in a rate, as a fraction. */
double bl_burning_finish_step(BlBurning *burning, double held, double step);

/* Says which propellants burnt outside their measured range. */
void bl_burning_report(const BlBurning *burning, BlAlerts *alerts);
