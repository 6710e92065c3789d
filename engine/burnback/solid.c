#include "burnback/solid.h"

#include "assembly/private.h"
#include "core/parallel.h"

static BlBox extent(const BlSolid *solid) {
  double r = solid->most_radius;
  return (BlBox){{-r, -r, 0}, {r, r, solid->length}};
}

static bool is_flat_wall(const BlSolid *solid, const BlTriangle *t, int end) {
  return t->kind == BL_SURFACE_INHIBITED && bl_on_flat_end(t, extent(solid), end);
}

static bool is_curved_wall(const BlTriangle *t, const void *solid) {
  return t->kind == BL_SURFACE_INHIBITED && !is_flat_wall(solid, t, 0) && !is_flat_wall(solid, t, 1);
}

static double distance_from_axis(const BlTriangle *t) {
  BlTriangle flat = *t;
  flat.p[0].z = flat.p[1].z = flat.p[2].z = 0;
  return bl_vec_radius(bl_triangle_closest(&flat, (BlVec){0}));
}

static void measure(BlSolid *solid) {
  solid->length = bl_soup_bounds(&solid->soup).high.z;
  solid->least_radius = solid->most_radius = bl_soup_radius(&solid->soup);
  solid->volume = bl_soup_volume(&solid->soup);
  solid->nudge = 1e-6 * bl_box_diagonal(extent(solid));
  for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++) {
    double area = bl_triangle_area(t);
    solid->whole_area += area;
    solid->burning_area += t->kind == BL_SURFACE_BURNING ? area : 0;
    solid->least_radius = MIN(solid->least_radius, distance_from_axis(t));
    for (int end = 0; end < 2; end++) {
      if (!bl_on_flat_end(t, extent(solid), end))
        continue;
      solid->flat_wall[end] |= t->kind == BL_SURFACE_INHIBITED;
      BlBox box = bl_triangle_box(t);
      solid->nudge = MAX(solid->nudge, 1.5 * (end ? solid->length - box.low.z : box.high.z));
    }
  }
}

static void build_tree(void *data, size_t index) {
  BlSolid *solid = data;
  if (index == 0)
    solid->burning = bl_tree_of_kind(&solid->soup, BL_SURFACE_BURNING);
  else if (index == 1)
    solid->inhibited = bl_tree_new(&solid->soup, is_curved_wall, solid);
  else if (index == 2)
    solid->hollow = bl_tree_of_kind(&solid->soup, BL_SURFACE_VOID);
  else if (index == 3)
    solid->bond = bl_tree_of_kind(&solid->soup, BL_SURFACE_BOND);
  else
    solid->voids = bl_voids_find(&solid->soup);
}

BlSolid bl_solid_new(BlSoup soup, const BlGrainRate *rates, size_t grain_count, const BlJob *job) {
  BlSolid solid = {soup, rates, grain_count};
  measure(&solid);
  bl_parallel_for(job, 5, build_tree, &solid);
  return solid;
}

void bl_solid_clear(BlSolid *solid) {
  bl_tree_free(solid->burning);
  bl_tree_free(solid->inhibited);
  bl_tree_free(solid->hollow);
  bl_tree_free(solid->bond);
  g_clear_pointer(&solid->voids, g_array_unref);
  bl_soup_clear(&solid->soup);
}

const BlTree *bl_solid_tree_of(const BlSolid *solid, const BlTriangle *triangle) {
  switch (triangle->kind) {
  case BL_SURFACE_BURNING:
    return solid->burning;
  case BL_SURFACE_VOID:
    return solid->hollow;
  case BL_SURFACE_BOND:
    return solid->bond;
  default:
    return is_curved_wall(triangle, solid) ? solid->inhibited : NULL;
  }
}

bool bl_solid_rate_varies(const BlSolid *solid) {
  for (const BlGrainRate *rate = solid->rates; rate < solid->rates + solid->grain_count; rate++)
    if (rate->ratio != 1 || rate->radial_rows > 0 || rate->axial_rows > 0)
      return true;
  return false;
}
