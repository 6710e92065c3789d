/* Closed voids. Each lights all over when a front first touches it. */
#include "burnback/solid.h"

static bool is_of_void(const BlTriangle *triangle, const void *shell) {
  return triangle->kind == BL_SURFACE_VOID && triangle->shell == *(const uint32_t *)shell;
}

static void clear_void(void *data) {
  bl_tree_free(((BlVoid *)data)->tree);
}

static BlVoid *void_at(const GArray *voids, size_t index) {
  return &g_array_index(voids, BlVoid, index);
}

GArray *bl_voids_find(const BlSoup *soup) {
  GArray *voids = g_array_new(FALSE, FALSE, sizeof(BlVoid));
  g_array_set_clear_func(voids, clear_void);
  size_t index = 0;
  for (const BlTriangle *t = soup->at; t < soup->at + soup->count; t++) {
    if (t->kind != BL_SURFACE_VOID)
      continue;
    if (index == voids->len || void_at(voids, index)->shell != t->shell)
      for (index = 0; index < voids->len && void_at(voids, index)->shell != t->shell;)
        index++;
    if (index == voids->len)
      g_array_append_val(voids,
                         ((BlVoid){bl_tree_new(soup, is_of_void, &t->shell), bl_box_empty(), t->shell}));
    for (int k = 0; k < 3; k++)
      void_at(voids, index)->bounds = bl_box_with(void_at(voids, index)->bounds, t->p[k]);
  }
  return voids;
}

static double box_gap(BlBox a, BlBox b) {
  return bl_vec_length((BlVec){MAX(0, MAX(a.low.x - b.high.x, b.low.x - a.high.x)),
                               MAX(0, MAX(a.low.y - b.high.y, b.low.y - a.high.y)),
                               MAX(0, MAX(a.low.z - b.high.z, b.low.z - a.high.z))});
}

/* The point of a void that a front reaches first. The front is that of `from`, or else the grid's. */
typedef struct {
  const BlTree *from;
  const BlGrid *grid;
  BlNearest nearest;
  double web, source;
  BlVec point;
} Touch;

static void try_point(Touch *touch, BlVec point) {
  double web = INFINITY, source = 0;
  if (touch->grid) {
    BlGridLevel level = bl_grid_level(touch->grid, point.z);
    BlGridPlace place = bl_grid_place(touch->grid, point.x, point.y);
    web = bl_grid_sample(touch->grid, &level, &place).web;
    source = level.plane->source[place.node];
  } else if (bl_tree_nearest(touch->from, point, touch->web, &touch->nearest)) {
    web = touch->nearest.distance;
    source = touch->nearest.point.z;
  }
  if (web < touch->web) {
    touch->web = web;
    touch->source = source;
    touch->point = point;
  }
}

static void try_triangle(const BlTriangle *triangle, void *touch) {
  try_point(touch, triangle->p[0]);
  try_point(touch, bl_triangle_centre(triangle));
}

static Touch first_touch(const BlVoid *target, const BlTree *from, const BlGrid *grid) {
  Touch touch = {from, grid, .web = INFINITY};
  bl_tree_visit(target->tree, target->bounds, try_triangle, &touch);
  /* Going to and fro between the two surfaces finds a touch in the middle of a face. */
  BlNearest back = {0};
  for (int i = 0; !grid && i < 20 && bl_tree_nearest(from, touch.point, INFINITY, &touch.nearest); i++)
    if (bl_tree_nearest(target->tree, touch.nearest.point, INFINITY, &back))
      try_point(&touch, back.point);
  return touch;
}

static int compare_webs(const void *a, const void *b) {
  return (((const BlVoid *)a)->web > ((const BlVoid *)b)->web) -
         (((const BlVoid *)a)->web < ((const BlVoid *)b)->web);
}

void bl_voids_light(BlSolid *solid, const BlGrid *grid) {
  GArray *voids = solid->voids;
  for (size_t i = 0; i < voids->len; i++) {
    Touch touch = first_touch(void_at(voids, i), solid->burning, grid);
    void_at(voids, i)->web = MAX(touch.web, 0);
    void_at(voids, i)->source = touch.source;
  }
  /* Dijkstra's method, since one void may light the next. */
  for (size_t i = 0; i < voids->len; i++) {
    qsort(void_at(voids, i), voids->len - i, sizeof(BlVoid), compare_webs);
    const BlVoid *lit = void_at(voids, i);
    for (BlVoid *other = void_at(voids, i) + 1; other < void_at(voids, 0) + voids->len; other++) {
      if (lit->web + box_gap(lit->bounds, other->bounds) >= other->web)
        continue;
      double web = lit->web + first_touch(other, lit->tree, NULL).web;
      other->source = web < other->web ? lit->source : other->source;
      other->web = MIN(other->web, web);
    }
  }
}

void bl_voids_apply(const BlSolid *solid, const BlGrid *grid, BlPlane *plane, size_t first_spoke,
                    size_t spokes) {
  for (size_t i = 0; i < solid->voids->len; i++) {
    const BlVoid *lit = void_at(solid->voids, i);
    double axial_gap = MAX(0, MAX(lit->bounds.low.z - plane->z, plane->z - lit->bounds.high.z));
    BlNearest nearest = {0};
    for (size_t node = first_spoke * grid->rings; node < (first_spoke + spokes) * grid->rings; node++) {
      double slowness = plane->slowness ? plane->slowness[node] : 1, wall = plane->wall[node];
      /* A node inside the void has the void for its wall, and carries on to smaller webs. */
      double reach =
          MAX((plane->web[node] - lit->web) / slowness, wall > 0 ? wall + 0.1 * grid->ring_step : 0);
      if (reach <= axial_gap || plane->web[node] < 0 ||
          !bl_tree_nearest(lit->tree, bl_grid_point(grid, plane->z, node), reach, &nearest))
        continue;
      bool within = wall > 0 && fabs(nearest.distance - wall) < 0.1 * grid->ring_step;
      float web = (float)(lit->web + (within ? -wall : nearest.distance) * slowness);
      plane->source[node] = web < plane->web[node] ? (float)lit->source : plane->source[node];
      plane->web[node] = MIN(plane->web[node], web);
    }
  }
}
