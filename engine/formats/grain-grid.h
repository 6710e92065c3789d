/* The propellant at one moment, sampled on a regular grid that has a margin of gas all round. */
#pragma once

#include <burnline/export.h>

typedef struct {
  const BlBurnback *field;
  size_t size[3]; /* points along x, y and z; x runs fastest */
  double origin[3], spacing[3];
  BlFieldSample *samples;
  double *middles, *webs; /* of each station */
  float *plane_webs;      /* the web burnt at each z */
} BlGrainGrid;

/* Clear the grid afterwards, even on failure. */
bool bl_grain_grid_init(BlGrainGrid *grid, const BlExport *what, BlError *error);
void bl_grain_grid_clear(BlGrainGrid *grid);

/* One value a station, interpolated at z. */
double bl_grain_grid_at(const BlGrainGrid *grid, const double *values, double z);

/* The closed surface of the propellant, facing outward, with coordinates multiplied by `scale`.
 * Fails if none is left. */
BlMesh *bl_grain_grid_surface(const BlGrainGrid *grid, double scale, BlError *error);
