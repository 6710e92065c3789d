#include "burnback/grid.h"

/* An even count, so that every other node makes a coarser grid. */
static size_t cell_count(double span, double step) {
  return 2 * (size_t)MAX(1, ceil(span / step / 2));
}

BlGrid bl_grid_new(BlSymmetry symmetry, double least_radius, double most_radius, double step) {
  /* The outermost ring lies just outside the body, and the innermost just inside its bore. */
  double first = MAX(0, least_radius - 0.01 * step), span = most_radius + 0.01 * step - first;
  BlGrid grid = {symmetry, MAX(cell_count(span, step) + 1, BL_LEAST_RINGS), 1, first};
  grid.cell = grid.ring_step = span / (double)(grid.rings - 1);
  if (symmetry.fold > 0) {
    double sector = (symmetry.mirror ? 1 : 2) * G_PI / symmetry.fold;
    /* Cells are square at mid radius. They are flat sided, so they must also be narrow in angle. */
    grid.spokes = cell_count(sector, MIN(2 * step / (least_radius + most_radius), 0.1)) + 1;
    grid.spoke_step = sector / (double)(grid.spokes - 1);
    grid.cell = MAX(grid.cell, most_radius * grid.spoke_step);
  }
  grid.band = 3 * grid.cell;
  return grid;
}

void bl_grid_clear(BlGrid *grid) {
  for (size_t i = 0; i < grid->plane_count; i++)
    bl_plane_clear(&grid->planes[i]);
  g_clear_pointer(&grid->planes, g_free);
  grid->plane_count = 0;
}

BlPlane bl_plane_new(const BlGrid *grid, double z, bool has_grains) {
  size_t size = bl_grid_plane_size(grid);
  float *values = g_new(float, 3 * size + 2 * grid->spokes);
  return (BlPlane){z,
                   .web = values,
                   .wall = values + size,
                   .source = values + 2 * size,
                   .outer = values + 3 * size,
                   .ported = values + 3 * size + grid->spokes,
                   .grain = has_grains ? g_new0(uint8_t, size) : NULL};
}

BlPlane bl_plane_copy(const BlGrid *grid, const BlPlane *plane) {
  size_t size = bl_grid_plane_size(grid);
  BlPlane copy = bl_plane_new(grid, plane->z, false);
  memcpy(copy.web, plane->web, (3 * size + 2 * grid->spokes) * sizeof(float));
  copy.major = plane->major;
  copy.prismatic = plane->prismatic;
  copy.slowness = plane->slowness ? g_memdup2(plane->slowness, size * sizeof(float)) : NULL;
  copy.grain = plane->grain ? g_memdup2(plane->grain, size) : NULL;
  return copy;
}

void bl_plane_clear(BlPlane *plane) {
  g_free(plane->web);
  g_free(plane->slowness);
  g_free(plane->grain);
  *plane = (BlPlane){0};
}

BlVec bl_grid_point(const BlGrid *grid, double z, size_t node) {
  size_t spoke = node / grid->rings;
  double radius = bl_grid_radius(grid, node % grid->rings);
  double angle = grid->symmetry.angle + (double)spoke * grid->spoke_step;
  return (BlVec){radius * cos(angle), radius * sin(angle), z};
}

size_t bl_grid_next_plane(const BlGrid *grid, size_t plane, int side) {
  for (size_t next = plane + side; next < grid->plane_count; next += side)
    if (grid->planes[next].z != grid->planes[plane].z)
      return next;
  return plane;
}

size_t bl_grid_next_spoke(const BlGrid *grid, size_t spoke, int by) {
  ptrdiff_t last = (ptrdiff_t)grid->spokes - 1, next = (ptrdiff_t)spoke + by;
  if (last == 0)
    return 0;
  if (grid->symmetry.mirror)
    return next < 0 ? -next : next > last ? 2 * last - next : next;
  return next < 0 ? next + last : next > last ? next - last : next;
}

BlGridPlace bl_grid_place(const BlGrid *grid, double x, double y) {
  double radius = sqrt(x * x + y * y),
         held = CLAMP(radius, grid->first_radius, bl_grid_radius(grid, grid->rings - 1));
  double ring = (held - grid->first_radius) / grid->ring_step, spoke = 0;
  if (grid->spokes > 1) {
    double turns = (atan2(y, x) - grid->symmetry.angle) * grid->symmetry.fold / (2 * G_PI);
    turns -= floor(turns);
    spoke = (grid->symmetry.mirror ? 1 - fabs(1 - 2 * turns) : turns) * (double)(grid->spokes - 1);
  }
  size_t i = MIN((size_t)ring, grid->rings - 2),
         j = grid->spokes > 1 ? MIN((size_t)spoke, grid->spokes - 2) : 0;
  return (BlGridPlace){(uint32_t)(j * grid->rings + i), grid->spokes > 1 ? (uint32_t)grid->rings : 0,
                       (float)(ring - (double)i), (float)(spoke - (double)j), (float)fabs(radius - held)};
}

static double end_distance(const bool *counts, double z, double length) {
  return MIN(counts[0] ? z : INFINITY, counts[1] ? length - z : INFINITY);
}

BlGridLevel bl_grid_level(const BlGrid *grid, double z) {
  double length = bl_grid_length(grid), held = CLAMP(z, 0, length);
  size_t low = 0, high = grid->plane_count - 1;
  while (high - low > 1)
    *(grid->planes[(low + high) / 2].z <= held ? &low : &high) = (low + high) / 2;
  const BlPlane *plane = &grid->planes[low];
  double span = plane[1].z - plane->z;
  bool past_flat = grid->flat_wall[z > 0] || grid->flat_burns[z > 0];
  return (BlGridLevel){
      plane, span > 0 ? (float)((held - plane->z) / span) : 0, past_flat ? 0 : (float)fabs(z - held),
      (float)-end_distance(grid->flat_wall, z, length), (float)end_distance(grid->flat_burns, z, length)};
}

static float mix(float a, float b, float share) {
  return a + share * (b - a);
}

static float in_plane(const float *values, const BlGridPlace *place) {
  const float *a = values + place->node, *b = a + place->to_next_spoke;
  return mix(mix(a[0], a[1], place->outward), mix(b[0], b[1], place->outward), place->around);
}

BlFieldSample bl_grid_sample(const BlGrid *grid, const BlGridLevel *level, const BlGridPlace *place) {
  const BlPlane *a = level->plane, *b = a + 1;
  BlFieldSample sample = {mix(in_plane(a->web, place), in_plane(b->web, place), level->along),
                          mix(in_plane(a->wall, place), in_plane(b->wall, place), level->along)};
  float beyond = place->beyond + level->beyond;
  /* The grid's edge touches the body. Past it, carry on through whichever surface was there. */
  if (beyond > 0 && sample.web < -sample.wall)
    sample.web = MIN(sample.web, (float)grid->cell / 16) - beyond;
  else if (beyond > 0)
    sample.wall = MAX(sample.wall, 0) + beyond;
  return (BlFieldSample){MIN(sample.web, level->end_web), MAX(sample.wall, level->end_wall)};
}
