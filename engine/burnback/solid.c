#include "burnback/solid.h"

#include "assembly/private.h"
#include "core/parallel.h"

static BlBox extent(const BlSolid *solid) {
  double r = solid->most_radius;
  return (BlBox){{-r, -r, 0}, {r, r, solid->length}};
}

static bool is_left_out(const BlSolid *solid, const BlTriangle *t) {
  for (int end = 0; end < 2; end++)
    if ((t->kind == BL_SURFACE_INHIBITED || solid->flat_burns[end]) && bl_on_flat_end(t, extent(solid), end))
      return true;
  return false;
}

static bool is_wall(const BlTriangle *t, const void *solid) {
  return t->kind == BL_SURFACE_INHIBITED && !is_left_out(solid, t);
}

static bool is_burning(const BlTriangle *t, const void *solid) {
  return t->kind == BL_SURFACE_BURNING && !is_left_out(solid, t);
}

static bool is_prism(const BlSolid *solid) {
  for (const BlGrainRate *rate = solid->rates; rate < solid->rates + solid->grain_count; rate++)
    if (rate->axial_rows > 0)
      return false;
  for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++) {
    BlVec cross = bl_triangle_cross(t);
    bool slopes = cross.z * cross.z > 1e-8 * bl_vec_dot(cross, cross);
    if (slopes && !is_left_out(solid, t))
      return false;
  }
  return true;
}

/* Whether the burning sides have the moments of an area spread evenly along the axis, which a side that is
 * inhibited over part of its length has not. */
static bool sides_run_through(const BlSolid *solid) {
  double area = 0, first = 0, second = 0;
  for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++) {
    if (t->kind != BL_SURFACE_BURNING || fabs(bl_triangle_normal(t).z) > 0.5)
      continue;
    double a = t->p[0].z / solid->length, b = t->p[1].z / solid->length, c = t->p[2].z / solid->length;
    area += bl_triangle_area(t);
    first += bl_triangle_area(t) * (a + b + c) / 3;
    second += bl_triangle_area(t) * (a * a + b * b + c * c + a * b + b * c + c * a) / 6;
  }
  return fabs(first - area / 2) + fabs(second - area / 3) <= 1e-5 * area;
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
    solid->burning = bl_tree_new(&solid->soup, is_burning, solid);
  else if (index == 1)
    solid->inhibited = bl_tree_new(&solid->soup, is_wall, solid);
  else if (index == 2)
    solid->hollow = bl_tree_of_kind(&solid->soup, BL_SURFACE_VOID);
  else if (index == 3)
    solid->bond = bl_tree_of_kind(&solid->soup, BL_SURFACE_BOND);
  else
    solid->voids = bl_voids_find(&solid->soup);
}

BlSolid bl_solid_new(BlSoup soup, const BlGrainRate *rates, size_t grain_count, bool part_ends,
                     const BlJob *job) {
  BlSolid solid = {soup, rates, grain_count};
  measure(&solid);
  for (int end = 0; part_ends && end < 2 && grain_count == 1 && !bl_solid_rate_varies(&solid); end++)
    solid.flat_burns[end] = !solid.flat_wall[end];
  solid.prism = is_prism(&solid) && sides_run_through(&solid);
  if (!solid.prism)
    solid.flat_burns[0] = solid.flat_burns[1] = false;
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
    return is_burning(triangle, solid) ? solid->burning : NULL;
  case BL_SURFACE_VOID:
    return solid->hollow;
  case BL_SURFACE_BOND:
    return solid->bond;
  default:
    return is_wall(triangle, solid) ? solid->inhibited : NULL;
  }
}

bool bl_solid_rate_varies(const BlSolid *solid) {
  for (const BlGrainRate *rate = solid->rates; rate < solid->rates + solid->grain_count; rate++)
    if (rate->ratio != 1 || rate->radial_rows > 0 || rate->axial_rows > 0)
      return true;
  return false;
}
