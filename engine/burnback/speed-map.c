#include "burnback/speed-map.h"

#include "core/table.h"

BlVec bl_speed_map_point(const BlSpeedMap *map, size_t cell) {
  size_t line = cell / map->rings;
  double radius = map->radius * ((double)(cell % map->rings) + 0.5) / (double)map->rings;
  double angle = map->start + map->span * ((double)(line % map->spokes) + 0.5) / (double)map->spokes;
  return (BlVec){radius * cos(angle), radius * sin(angle), map->z[line / map->spokes]};
}

/* Two neighbours, and the way from the first to the second. */
typedef struct {
  size_t first, second;
  double share;
} Between;

/* `place` counts cells from the edge of the first. */
static Between between(double place, size_t count, bool closed) {
  double from_middle = closed ? place - 0.5 + (double)count : CLAMP(place - 0.5, 0, (double)count - 1);
  size_t first = (size_t)from_middle;
  return (Between){first % count, (first + 1) % count, from_middle - (double)first};
}

static Between spokes_at(const BlSpeedMap *map, double angle) {
  bool closed = map->span > 1.5 * G_PI;
  double turns = (angle - map->start) / (closed ? map->span : 2 * map->span);
  turns -= floor(turns);
  return between((closed ? turns : 1 - fabs(1 - 2 * turns)) * (double)map->spokes, map->spokes, closed);
}

static size_t image_count(const BlSpeedMap *map, BlSymmetry symmetry) {
  return symmetry.fold == 0 ? map->spokes : (size_t)symmetry.fold * (symmetry.mirror ? 2 : 1);
}

static double image_angle(const BlSpeedMap *map, const BlGrid *grid, size_t spoke, size_t image) {
  size_t fold = (size_t)grid->symmetry.fold;
  if (fold == 0)
    return map->start + map->span * ((double)image + 0.5) / (double)map->spokes;
  double turn = (double)spoke * grid->spoke_step;
  return grid->symmetry.angle + (image < fold ? turn : -turn) + 2 * G_PI * (double)image / (double)fold;
}

/* Fills the map's rings in each of its planes, on one spoke of the grid. */
static void sample_spoke(const BlSpeedMap *map, const BlGrid *grid, size_t spoke, double *sheet) {
  size_t images = image_count(map, grid->symmetry);
  memset(sheet, 0, map->planes * map->rings * sizeof(double));
  for (size_t image = 0; image < images; image++) {
    Between round = spokes_at(map, image_angle(map, grid, spoke, image));
    for (size_t i = 0; i < map->planes * map->rings; i++) {
      const double *speeds = map->speeds + i / map->rings * map->spokes * map->rings + i % map->rings;
      double first = speeds[round.first * map->rings], second = speeds[round.second * map->rings];
      sheet[i] += (first + round.share * (second - first)) / (double)images;
    }
  }
}

static double mixed(const double *values, Between place) {
  return values[place.first] + place.share * (values[place.second] - values[place.first]);
}

void bl_speed_map_sample(const BlSpeedMap *map, const BlGrid *grid, double head, float *speeds) {
  g_autofree double *sheet = g_new(double, map->planes * map->rings);
  g_autofree Between *rings = g_new(Between, grid->rings);
  for (size_t i = 0; i < grid->rings; i++)
    rings[i] = between(bl_grid_radius(grid, i) / map->radius * (double)map->rings, map->rings, false);
  for (size_t spoke = 0; spoke < grid->spokes; spoke++) {
    sample_spoke(map, grid, spoke, sheet);
    for (size_t plane = 0; plane < grid->plane_count; plane++) {
      double along = 0;
      size_t before = bl_table_locate(map->z, map->planes, head + grid->planes[plane].z, &along);
      const double *near = sheet + before * map->rings,
                   *far = sheet + MIN(before + 1, map->planes - 1) * map->rings;
      float *line = speeds + (plane * grid->spokes + spoke) * grid->rings;
      for (size_t i = 0; i < grid->rings; i++)
        line[i] = (float)((1 - along) * mixed(near, rings[i]) + along * mixed(far, rings[i]));
    }
  }
}
