/* Pointing at a face, and switching it. */
#include "assembly/private.h"
#include "core/i18n.h"

static BlTriangle triangle_of(BlFacet facet) {
  return (BlTriangle){{facet.corners[0], facet.corners[1], facet.corners[2]}, facet.kind};
}

bool bl_assembly_pick(const BlAssembly *assembly, BlVec origin, BlVec direction, size_t *facet,
                      BlVec *point) {
  double nearest = INFINITY;
  for (size_t i = 0, index = 0; i < assembly->bodies->len; i++) {
    const BlSoup *soup = &bl_assembly_body(assembly, i)->soup;
    for (size_t j = 0; j < soup->count; j++, index++) {
      double at = 0;
      if (bl_triangle_crossing(&soup->at[j], origin, direction, &at) < 0 && at > 0 && at < nearest) {
        nearest = at;
        *facet = index;
      }
    }
  }
  if (point && nearest < INFINITY)
    *point = bl_vec_step(origin, nearest, direction);
  return nearest < INFINITY;
}

/* Removes the settings that switch the smooth face at `point`; says whether there were any. */
static bool forget_switches(const BlSurface *surface, BlPart *mesh, BlVec point) {
  g_autoptr(GArray) members = bl_surface_smooth_face(surface, point);
  double tolerance = 1e-5 * sqrt(surface->report.area);
  bool found = false;
  for (size_t i = bl_part_count(mesh, "face"); i-- > 0;) {
    BlPart *face = bl_part_child(mesh, "face", i);
    BlVec at = {bl_part_number(face, "x"), bl_part_number(face, "y"), bl_part_number(face, "z")};
    for (size_t j = 0; j < members->len; j++) {
      BlTriangle t = bl_surface_triangle(surface, g_array_index(members, uint32_t, j));
      if (bl_vec_distance(at, bl_triangle_closest(&t, at)) < tolerance) {
        bl_part_free(bl_part_detach(face));
        found = true;
        break;
      }
    }
  }
  return found;
}

static bool lies_on_mesh(const BlSurface *surface, BlVec point) {
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    if (bl_vec_distance(point, bl_triangle_closest(&t, point)) < 1e-5 * sqrt(surface->report.area))
      return true;
  }
  return false;
}

/* A flat end goes by `inhibit`, unless something else is what inhibits it. */
static bool switch_end(const BlGrain *grain, const BlTriangle *triangle, BlPart *part) {
  const BlGrainFigures *figures = &grain->figures;
  BlBox bounds = {{-figures->radius, -figures->radius, figures->z_head},
                  {figures->radius, figures->radius, figures->z_aft}};
  int flags = (int)bl_part_number(part, "inhibit");
  for (int end = 0; end < 2; end++)
    if (bl_on_flat_end(triangle, bounds, end) &&
        (flags >> end & 1) == (triangle->kind == BL_SURFACE_INHIBITED))
      return bl_part_set_number(part, "inhibit", flags ^ 1 << end, NULL);
  return false;
}

bool bl_assembly_toggle_face(const BlAssembly *assembly, size_t facet, BlMotor *motor, BlError *error) {
  BlFacet picked = bl_assembly_facet(assembly, facet);
  BlTriangle triangle = triangle_of(picked);
  const BlGrain *grain = &assembly->grains[picked.grain];
  BlPart *part = bl_part_child(motor, "grain", picked.grain), *mesh = bl_part_child(part, "mesh", 0);
  BlVec point = bl_frame_to_file(&grain->frame, bl_triangle_centre(&triangle));
  bool on_mesh = mesh && grain->surface && lies_on_mesh(grain->surface, point);
  if (picked.kind == BL_SURFACE_BOND)
    return bl_part_fail(part, "bonded", error, _("this face is bonded to another grain"));
  if ((on_mesh && forget_switches(grain->surface, mesh, point)) || switch_end(grain, &triangle, part))
    return true;
  if (!on_mesh)
    return bl_part_fail(part, NULL, error,
                        _("only a flat end, or a face of the grain's own mesh, can be switched"));
  BlPart *face = bl_part_add(mesh, "face");
  return bl_part_set_number(face, "x", point.x, error) && bl_part_set_number(face, "y", point.y, error) &&
         bl_part_set_number(face, "z", point.z, error) &&
         bl_part_set_number(face, "burns", picked.kind != BL_SURFACE_BURNING, error);
}
