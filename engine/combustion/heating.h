/* Heating an inert, thick solid through its surface. */
#pragma once

#include "combustion/propellant.h"

enum { BL_HEATING_MODES = 16 };

/* The surface warms by the flux's history convolved with 1 / sqrt(pi k rho c t). That kernel is held as a sum
 * of exponentials, good to 1% from 10 microseconds to 10 seconds, so no grid is needed. Start from zero. */
typedef struct {
  double modes[BL_HEATING_MODES];
} BlHeating;

/* What a step of one length does to each mode. */
typedef struct {
  double length;
  double kept[BL_HEATING_MODES], gained[BL_HEATING_MODES];
} BlHeatingStep;

BlHeatingStep bl_heating_step(double step);

/* Applies a flux, in W/m2, and returns the surface's temperature. */
double bl_heating_advance(BlHeating *heating, const BlHeatingStep *step, const BlPropellant *propellant,
                          double flux);

typedef struct {
  double density, viscosity, cp, prandtl;
} BlFilm;

/* Where a jet of this thrust spreads over a wall, `distance` from its nozzle: Martin's correlation for a
 * round jet, in its form for many jet diameters away. In W/(m2 K). */
double bl_impingement(const BlFilm *film, double thrust, double distance);

/* Colburn's coefficient for a duct, in W/(m2 K), or the laminar one where that is more. */
double bl_convection(const BlFilm *film, double speed, double diameter);
