#include "shapes/shape.h"

#include "motor/specs.h"
#include "shapes/features.h"
#include "shapes/sweep.h"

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

static bool cut_section(const BlPart *grain, const BlPart *shape, BlShapeSolids *solids, BlError *error) {
  return bl_sweep_section(grain, shape, solids, error) &&
         (!bl_fins_are_partial(shape) || bl_cut_fins(grain, shape, solids, error));
}

static BlCutter *cutter_of(const BlPart *grain, const BlPart *part) {
  static const struct {
    const char *name;
    BlCutter *cut;
  } cutters[] = {
      {"end-burner", NULL},
      {"cone", bl_cut_cone},
      {"loft", bl_sweep_loft},
      {"revolved", bl_cut_revolved},
      {"fins", bl_cut_fins},
      {"groove", bl_cut_groove},
      {"countersink", bl_cut_countersink},
      {"void", bl_cut_void},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cutters); i++)
    if (bl_part_is(part, cutters[i].name))
      return cutters[i].cut;
  return part == bl_part_alternative(grain, "shape") ? cut_section : NULL;
}

static bool cut_part(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  BlCutter *cut = cutter_of(grain, part);
  size_t first = solids->cut_count;
  if (cut && !cut(grain, part, solids, error))
    return false;
  for (size_t i = first; i < solids->cut_count; i++)
    if (bl_soup_radius(&solids->cuts[i]) > BL_FARTHEST * bl_part_number(grain, "diameter"))
      return bl_part_fail(part, NULL, error, _("it reaches far outside the grain; check its units"));
  return true;
}

static void add_envelope(const BlPart *grain, const BlPart *shape, BlSoup *envelope) {
  double length = bl_part_number(grain, "length"), radius = bl_part_number(grain, "diameter") / 2;
  bl_soup_revolve(envelope, 0, 0, 0, radius,
                  bl_part_is(shape, "end-burner") ? BL_SURFACE_INHIBITED : BL_SURFACE_BURNING);
  bl_soup_revolve(envelope, 0, radius, length, radius,
                  bl_part_number(grain, "outside-burns") != 0 ? BL_SURFACE_BURNING : BL_SURFACE_INHIBITED);
  bl_soup_revolve(envelope, length, radius, length, 0, BL_SURFACE_BURNING);
}

bool bl_shape_build(const BlPart *grain, BlShapeSolids *solids, BlError *error) {
  const BlPart *shape = bl_part_alternative(grain, "shape");
  if (bl_part_is(shape, "mesh"))
    return bl_part_fail(shape, NULL, error, _("this is no built-in shape"));
  add_envelope(grain, shape, &solids->envelope);
  for (size_t i = 0; bl_part_child(grain, NULL, i); i++)
    if (!cut_part(grain, bl_part_child(grain, NULL, i), solids, error))
      return false;
  return true;
}

/* The grain's own propellant is no part of its shape, and may be unfinished. */
bool bl_shape_build_unchecked(const BlPart *grain, BlShapeSolids *solids, BlError *error) {
  const BlPart *child;
  for (size_t i = 0; (child = bl_part_child(grain, NULL, i)); i++)
    if (!bl_part_is(child, "propellant") && !bl_part_check(child, error))
      return false;
  if (!bl_part_alternative(grain, "shape"))
    return bl_part_fail(grain, NULL, error, _("needs a shape"));
  return bl_grain_check(grain, error) && bl_shape_build(grain, solids, error);
}

bool bl_grain_check_shape(const BlPart *grain, BlError *error) {
  BlShapeSolids solids = {0};
  bool valid = bl_shape_build_unchecked(grain, &solids, error);
  bl_shape_clear(&solids);
  return valid;
}
