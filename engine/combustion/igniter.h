/* The igniter, as a source of hot gas. */
#pragma once

#include "combustion/gas.h"

/* What an igniter that is left to size itself must light. */
typedef struct {
  double free_volume, burn_area, throat_area, section_area, length;
} BlIgniterDuty;

typedef struct {
  BlGas gas;
  double position, jet_angle, emissivity;
  const double *history; /* borrowed pairs of time and flow; NULL for a charge */
  size_t rows;
  double first_mass, mass, pellet_radius, rate, rate_pressure, exponent;
} BlIgniter;

BlIgniter bl_igniter_read(const BlPart *part, const BlIgniterDuty *duty);

/* In kg/s, into gas at `pressure`. */
double bl_igniter_flow(const BlIgniter *igniter, double time, double pressure);
void bl_igniter_consume(BlIgniter *igniter, double mass);
bool bl_igniter_spent(const BlIgniter *igniter, double time);
/* Its jet is sonic. */
double bl_igniter_jet_speed(const BlIgniter *igniter);
