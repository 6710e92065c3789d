/* Where along the axis a picture samples the field. */
#pragma once

#include <burnline/burnback.h>

/* The chosen planes lie on an even lattice, which reaches a little beyond the chamber's ends. */
typedef struct {
  double z_first, pitch;
  size_t lattice; /* how many places it has */
  size_t count;
  size_t *places; /* rising, from the first place to the last */
  double *z;      /* where each is sampled: its place, or the flat end of a grain that is nearest to it */
} BlPlanes;

/* At most `most` planes, as close as `cell` where the field bends along the axis and sparse where it does
 * not. Clear the result afterwards. Its count is zero if the job is cancelled. */
BlPlanes bl_planes_choose(const BlBurnback *field, double cell, size_t most, BlJob *job);
void bl_planes_clear(BlPlanes *planes);

/* A value for each station, interpolated between their middles and held beyond the ends. */
double bl_stations_value(const BlBurnback *burnback, const double *values, double z);
