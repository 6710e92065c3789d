/* A propellant's burn rate against pressure, as one continuous chain of power laws. */
#pragma once

#include <burnline/motor.h>

/* ln r = offset + exponent ln p, from ln p = start up to the next piece. */
typedef struct {
  double start, offset, exponent;
} BlRatePiece;

typedef struct {
  BlRatePiece *pieces;
  size_t count;
  double lowest_pressure, highest_pressure; /* between which it was measured */
} BlRateLaw;

/* From a checked `propellant` part, for a grain that is `warming` kelvins above the reference temperature. */
BlRateLaw bl_rate_law_read(const BlPart *propellant, double warming);
void bl_rate_law_clear(BlRateLaw *law);

/* `exponent`, if not NULL, receives d(ln r)/d(ln p). */
double bl_rate_law_at(const BlRateLaw *law, double pressure, double *exponent);

/* One rate, at the reference temperature. NAN if the part is incomplete. */
double bl_reference_rate(const BlPart *propellant, double pressure);
/* ln a, in SI, of a `burn-rate` part that is a law and no table. */
double bl_rate_log_coefficient(const BlPart *law);
