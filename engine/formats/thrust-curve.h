/* A thrust curve thinned for a flight simulator. */
#pragma once

#include <glib.h>

typedef struct {
  double time, thrust;
} BlThrustPoint;

typedef struct {
  GArray *points; /* from (0, 0) to a zero thrust, above zero between; times rise even when rounded */
  int time_decimals, thrust_decimals;
} BlThrustCurve;

/* Keeps the curve within 0.5% of its peak, and makes its area `impulse`, which is positive, within 0.05%.
 * The caller unrefs the points. */
BlThrustCurve bl_thrust_curve(const double *times, const double *thrusts, size_t count, double impulse);
