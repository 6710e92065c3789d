/* Faster burning under cross flow. */
#pragma once

#include "combustion/propellant.h"

typedef struct {
  double mass_flux; /* not negative */
  double diameter;  /* hydraulic */
  double distance;  /* from the head */
} BlCrossFlow;

/* From an `erosive` part, which may be NULL. The propellant's gas and thermal figures must be set. */
bool bl_erosive_read(BlPropellant *propellant, const BlPart *part, BlError *error);

/* What the cross flow adds to the `base` rate. `guess` is a recent answer, or 0. */
double bl_erosive_rate(const BlPropellant *propellant, double base, const BlCrossFlow *flow, double guess);

/* Darcy's friction factor: 64 / Re, or Haaland's formula where that is more. */
double bl_darcy_friction(double reynolds, double relative_roughness);
