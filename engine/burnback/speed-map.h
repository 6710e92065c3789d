/* The speed of the web all through a motor, in the cells of a polar lattice. */
#pragma once

#include "burnback/grid.h"

/* The arrays are borrowed. */
typedef struct {
  size_t planes, spokes, rings;
  double start, span; /* angles. Mirror images fill what they leave of the round */
  double radius;
  const double *z;      /* of the planes, rising */
  const double *speeds; /* plane after plane, and in each spoke after spoke */
} BlSpeedMap;

static inline size_t bl_speed_map_size(const BlSpeedMap *map) {
  return map->planes * map->spokes * map->rings;
}

/* The middle of a cell. */
BlVec bl_speed_map_point(const BlSpeedMap *map, size_t cell);
/* Fills a speed for each node of a grid that starts at z = `head`. A grid that has more symmetry than the map
 * gets the mean over its images. */
void bl_speed_map_sample(const BlSpeedMap *map, const BlGrid *grid, double head, float *speeds);
