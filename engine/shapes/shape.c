#include "shapes/shape.h"

#include "core/i18n.h"

BlSoup *bl_shape_add_cut(BlShapeSolids *solids) {
  solids->cuts = g_renew(BlSoup, solids->cuts, solids->cut_count + 1);
  solids->cuts[solids->cut_count] = (BlSoup){0};
  return &solids->cuts[solids->cut_count++];
}

void bl_shape_clear(BlShapeSolids *solids) {
  bl_soup_clear(&solids->envelope);
  for (size_t i = 0; i < solids->cut_count; i++)
    bl_soup_clear(&solids->cuts[i]);
  g_free(solids->cuts);
  *solids = (BlShapeSolids){0};
}

bool bl_shape_build(const BlPart *grain, BlShapeSolids *solids, BlError *error) {
  const BlPart *shape = bl_part_alternative(grain, "shape");
  if (!bl_part_is(shape, "tube"))
    return bl_part_fail(shape, NULL, error, _("this is no built-in shape"));
  double length = bl_part_number(grain, "length"), radius = bl_part_number(grain, "diameter") / 2;
  bl_soup_cylinder(&solids->envelope, 0, length, radius,
                   bl_part_number(grain, "outside-burns") != 0 ? BL_SURFACE_BURNING : BL_SURFACE_INHIBITED,
                   BL_SURFACE_BURNING);
  bl_soup_cylinder(bl_shape_add_cut(solids), -0.1 * radius, length + 0.1 * radius,
                   bl_part_number(shape, "bore-diameter") / 2, BL_SURFACE_BURNING, BL_SURFACE_BURNING);
  return true;
}
