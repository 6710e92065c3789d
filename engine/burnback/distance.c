/* Exact distances at the nodes of a plane.
 *
 * Both distances must carry on smoothly across their surface, so that a cell which holds a corner between
 * burning surface and wall is cut in the right place. Outside the body, the nearer surface says which of the
 * two changes sign. */
#include <float.h>

#include "burnback/solid.h"

typedef struct {
  const BlSolid *solid;
  const BlGrid *grid;
  GArray *crossings, *more;
  BlNearest burning, inhibited, hollow;
  bool watch, shadowed;
} Probe;

static int compare_crossings(const void *a, const void *b) {
  return (((const BlCrossing *)a)->at > ((const BlCrossing *)b)->at) -
         (((const BlCrossing *)a)->at < ((const BlCrossing *)b)->at);
}

static int winding_of(const BlCrossing *crossing) {
  return crossing->triangle->kind == BL_SURFACE_BOND ? 0 : crossing->sign;
}

/* Along a whole diameter. False if they do not add up, as when the line runs through an edge. */
static bool find_crossings(Probe *probe, double z, BlVec direction) {
  const BlTree *trees[] = {probe->solid->burning, probe->solid->inhibited, probe->solid->hollow,
                           probe->solid->bond};
  g_array_set_size(probe->crossings, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(trees); i++) {
    /* Slightly off the axis, on which many edges meet. */
    BlVec origin = {-direction.y * 1e-7 * probe->grid->cell, direction.x * 1e-7 * probe->grid->cell, z};
    bl_tree_crossings(trees[i], origin, direction, -INFINITY, INFINITY, probe->more);
    g_array_append_vals(probe->crossings, probe->more->data, probe->more->len);
  }
  g_array_sort(probe->crossings, compare_crossings);
  int winding = 0;
  for (guint i = 0; i < probe->crossings->len; i++)
    winding += winding_of(&g_array_index(probe->crossings, BlCrossing, i));
  return winding == 0;
}

bool bl_distance_is_shadowed(const BlSolid *solid, const BlGrid *grid, BlVec point, BlVec nearest) {
  /* Stop short, since the burning point may be on the wall's edge. */
  double length = bl_vec_distance(point, nearest), short_by = 0.3 * grid->ring_step;
  return length > short_by &&
         bl_tree_blocks(solid->inhibited, point, bl_vec_mix(nearest, point, short_by / length));
}

static const BlNearest *nearest_wall(Probe *probe, BlVec point) {
  bl_tree_nearest(probe->solid->inhibited, point, probe->grid->band, &probe->inhibited);
  return bl_tree_nearest(probe->solid->hollow, point, probe->inhibited.distance, &probe->hollow)
             ? &probe->hollow
             : &probe->inhibited;
}

/* More than any straight distance. It is the web of a section that burns only from the ends. */
static double furthest(const Probe *probe) {
  return probe->solid->length + 3 * probe->solid->most_radius + probe->grid->band;
}

static BlFieldSample inside_sample(Probe *probe, BlVec point) {
  double wall = nearest_wall(probe, point)->distance;
  bool lit = bl_tree_nearest(probe->solid->burning, point, furthest(probe), &probe->burning);
  /* A shadow starts at a wall, so it is enough to look there. */
  if (lit && probe->watch && !probe->shadowed && wall > 0.3 * probe->grid->ring_step &&
      wall < 1.6 * probe->grid->cell)
    probe->shadowed = bl_distance_is_shadowed(probe->solid, probe->grid, point, probe->burning.point);
  return (BlFieldSample){MAX((float)probe->burning.distance, FLT_MIN), MIN((float)-wall, -FLT_MIN)};
}

static double height_above(const BlNearest *nearest, BlVec point) {
  return bl_vec_dot(bl_vec_sub(point, nearest->point), bl_triangle_normal(nearest->triangle));
}

static BlFieldSample outside_sample(Probe *probe, BlVec point) {
  double band = probe->grid->band;
  const BlNearest *wall = nearest_wall(probe, point), *burning = &probe->burning;
  bool near_wall = wall->distance < band;
  if (!bl_tree_nearest(probe->solid->burning, point, near_wall ? furthest(probe) : band, &probe->burning)) {
    probe->burning.point = point;
    return (BlFieldSample){(float)(near_wall ? burning->distance : -band), (float)wall->distance};
  }
  if (near_wall && bl_vec_distance(wall->point, burning->point) < 0.02 * probe->grid->ring_step) {
    /* Off the edge where the two meet: continue each as a plane. */
    BlFieldSample corner = {(float)-height_above(burning, point), (float)height_above(wall, point)};
    if (corner.web <= 0 || corner.wall >= 0)
      return corner;
  }
  double sign = burning->distance < wall->distance ? -1 : 1;
  return (BlFieldSample){(float)(sign * burning->distance), (float)(sign * wall->distance)};
}

/* Adds `weight` times the values along one direction to a spoke. */
static void add_line(Probe *probe, BlPlane *plane, size_t spoke, double z, double angle, float weight) {
  const BlGrid *grid = probe->grid;
  BlVec direction = {0};
  for (int attempt = 1; attempt < 5; attempt++) {
    double turned = angle + 3e-6 * attempt * attempt * attempt;
    direction = (BlVec){cos(turned), sin(turned), 0};
    if (find_crossings(probe, z, direction))
      break;
  }
  const BlCrossing *crossings = (const BlCrossing *)(void *)probe->crossings->data;
  guint next = probe->crossings->len;
  if (next > 0 && crossings[next - 1].at > 0 && crossings[next - 1].triangle->kind == BL_SURFACE_INHIBITED)
    plane->outer[spoke] += weight * (float)crossings[next - 1].at;
  int winding = 0, grain = next > 0 ? crossings[next - 1].triangle->grain : 0;
  for (size_t ring = grid->rings; ring-- > 0;) {
    double radius = bl_grid_radius(grid, ring);
    for (; next > 0 && crossings[next - 1].at > radius; next--) {
      winding += winding_of(&crossings[next - 1]);
      plane->ported[spoke] =
          winding == 0 && crossings[next - 1].triangle->kind != BL_SURFACE_VOID ? 1 : plane->ported[spoke];
      grain = crossings[next - 1].sign > 0 ? crossings[next - 1].triangle->grain : grain;
    }
    BlVec point = {radius * direction.x, radius * direction.y, z};
    BlFieldSample sample = winding > 0 ? inside_sample(probe, point) : outside_sample(probe, point);
    size_t node = spoke * grid->rings + ring;
    plane->web[node] += weight * sample.web;
    plane->wall[node] += weight * sample.wall;
    plane->source[node] = (float)probe->burning.point.z;
    if (plane->grain)
      plane->grain[node] = (uint8_t)grain;
  }
}

bool bl_distance_fill(const BlSolid *solid, const BlGrid *grid, BlPlane *plane, double z, size_t first_spoke,
                      size_t spokes) {
  Probe probe = {solid, grid, g_array_new(FALSE, FALSE, sizeof(BlCrossing)),
                 g_array_new(FALSE, FALSE, sizeof(BlCrossing))};
  /* One direction through a coarsely faceted solid of revolution would find a corner or a flat, not the mean.
   */
  int lines = grid->symmetry.fold == 0 && grid->symmetry.deviation > 1.5e-4 * solid->most_radius ? 8 : 1;
  memset(plane->web + first_spoke * grid->rings, 0, spokes * grid->rings * sizeof(float));
  memset(plane->wall + first_spoke * grid->rings, 0, spokes * grid->rings * sizeof(float));
  for (size_t spoke = first_spoke; spoke < first_spoke + spokes; spoke++) {
    plane->outer[spoke] = plane->ported[spoke] = 0;
    double angle = grid->symmetry.angle + (double)spoke * grid->spoke_step;
    for (int line = 0; line < lines; line++) {
      probe.watch = line == 0;
      /* A built-in circle has its true radius 0.21 of the way along a facet. */
      double turn = grid->symmetry.fold == 0 ? 0.21 * 2 * G_PI / BL_ROUND_SIDES + 0.7731 * line : 0;
      add_line(&probe, plane, spoke, z, angle + turn, 1.0F / (float)lines);
    }
  }
  g_array_unref(probe.crossings);
  g_array_unref(probe.more);
  return probe.shadowed;
}
