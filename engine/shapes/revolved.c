/* Cuts that are solids of revolution. Their profiles are (z, radius). */
#include "core/i18n.h"
#include "shapes/features.h"
#include "shapes/sweep.h"

/* Each chord of a profile costs a whole band of triangles, so they are this much coarser than a section's. */
#define COARSENESS 4
enum { MOST_POINTS = 400, VOID_SIDES = 48 };

static BlPath2 new_profile(const BlPart *grain) {
  return bl_path_new(COARSENESS * BL_SAG * bl_part_number(grain, "diameter") / 2);
}

/* Closes a wall along the axis, and revolves it. */
static bool cut_profile(const BlPart *part, BlPath2 *path, BlShapeSolids *solids, BlError *error) {
  BlPoint where;
  bl_path_add(path, (BlPoint){bl_path_at(path, bl_path_count(path) - 1).u, 0});
  bl_path_add(path, (BlPoint){bl_path_at(path, 0).u, 0});
  bl_path_close(path);
  if (bl_path_crosses(path, path, &where))
    return bl_part_fail(part, NULL, error, _("its profile crosses itself %s from the head end"),
                        bl_value_metric(where.u, BL_QUANTITY_LENGTH).text);
  if (!(bl_path_area(path) > 0))
    return bl_part_fail(part, NULL, error, _("an outline encloses no area"));
  BlSoup *cut = bl_shape_add_cut(solids);
  for (size_t i = 0; i < bl_path_count(path); i++) {
    BlPoint from = bl_path_at(path, i + 1), to = bl_path_at(path, i);
    bl_soup_revolve(cut, from.u, fmax(from.v, 0), to.u, fmax(to.v, 0), BL_SURFACE_BURNING);
  }
  return true;
}

/* A wall that reaches an end of the grain runs straight on out of it, and one that does not is closed by a
 * flat. `radii` may be NULL. */
static bool cut_wall(const BlPart *grain, const BlPart *part, const BlPoint *points, const double *radii,
                     size_t count, BlShapeSolids *solids, BlError *error) {
  double length = bl_part_number(grain, "length"), slack = 1e-9 * length, overhang = bl_overhang(grain);
  BlPoint first = points[0], last = points[count - 1];
  BlPoint before = first.u <= slack ? (BlPoint){first.u - overhang, first.v} : (BlPoint){first.u, 0};
  BlPoint after = last.u >= length - slack ? (BlPoint){last.u + overhang, last.v} : (BlPoint){last.u, 0};
  g_auto(BlPath2) path = new_profile(grain);
  bl_path_add(&path, before);
  for (size_t i = 0; i < count; i++) {
    bool on_end = points[i].u <= slack || points[i].u >= length - slack;
    bl_path_corner(&path, i > 0 ? points[i - 1] : before, points[i], i + 1 < count ? points[i + 1] : after,
                   radii && !on_end ? radii[i] : 0);
  }
  bl_path_add(&path, after);
  return cut_profile(part, &path, solids, error);
}

bool bl_cut_cone(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  const BlPoint points[] = {{0, bl_part_number(part, "head-diameter") / 2},
                            {bl_part_number(grain, "length"), bl_part_number(part, "aft-diameter") / 2}};
  if (2 * fmin(points[0].v, points[1].v) >= bl_part_number(grain, "diameter"))
    return bl_part_fail(part, "head-diameter", error,
                        _("one end of the bore must be narrower than the grain"));
  return cut_wall(grain, part, points, NULL, 2, solids, error);
}

bool bl_cut_revolved(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, "points", &rows);
  if (rows < 2 || rows > MOST_POINTS)
    return bl_part_fail(part, "points", error, _("a profile has from 2 to %d points"), MOST_POINTS);
  if (pairs[0] > pairs[2 * rows - 2])
    return bl_part_fail(part, "points", error, _("list the points from head to aft"));
  g_autofree BlPoint *points = g_new(BlPoint, rows);
  for (size_t i = 0; i < rows; i++) {
    points[i] = (BlPoint){pairs[2 * i], pairs[2 * i + 1]};
    if (fabs(points[i].u) > BL_FARTHEST * bl_part_number(grain, "length"))
      return bl_part_fail(part, "points", error, _("point %zu lies far beyond the grain"), i + 1);
  }
  g_autofree double *radii = bl_point_radii(part, rows);
  return cut_wall(grain, part, points, radii, rows, solids, error);
}

bool bl_cut_groove(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  double z = bl_part_number(part, "position"), half = bl_part_number(part, "width") / 2;
  double reach = bl_part_number(part, "outer-diameter") / 2, lean = reach * tan(bl_part_number(part, "lean"));
  const BlPoint corners[] = {
      {z - half, 0}, {z - half + lean, reach}, {z + half + lean, reach}, {z + half, 0}};
  g_auto(BlPath2) path = new_profile(grain);
  bl_path_add(&path, corners[0]);
  for (int i = 1; i <= 2; i++)
    bl_path_corner(&path, corners[i - 1], corners[i], corners[i + 1], bl_part_number(part, "tip-radius"));
  bl_path_add(&path, corners[3]);
  return cut_profile(part, &path, solids, error);
}

bool bl_cut_countersink(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  double length = bl_part_number(grain, "length"), depth = bl_part_number(part, "depth");
  double outer = bl_part_number(part, "outer-diameter") / 2,
         inner = bl_part_number(part, "inner-diameter") / 2;
  const BlPoint head[] = {{0, outer}, {depth, inner}}, aft[] = {{length - depth, inner}, {length, outer}};
  return cut_wall(grain, part, bl_part_chose(part, "end", "head") ? head : aft, NULL, 2, solids, error);
}

static BlVec on_unit_ball(int ring, int side) {
  double latitude = 2 * G_PI * ring / VOID_SIDES, longitude = 2 * G_PI * (side % VOID_SIDES) / VOID_SIDES;
  double radius = ring % (VOID_SIDES / 2) == 0 ? 0 : sin(latitude);
  return (BlVec){radius * cos(longitude), radius * sin(longitude), -cos(latitude)};
}

bool bl_cut_void(G_GNUC_UNUSED const BlPart *grain, const BlPart *part, BlShapeSolids *solids,
                 G_GNUC_UNUSED BlError *error) {
  BlSoup *cut = bl_shape_add_cut(solids);
  for (int ring = 0; ring < VOID_SIDES / 2; ring++)
    for (int side = 0; side < VOID_SIDES; side++)
      bl_soup_add_quad(cut, on_unit_ball(ring, side), on_unit_ball(ring, side + 1),
                       on_unit_ball(ring + 1, side + 1), on_unit_ball(ring + 1, side), BL_SURFACE_VOID);
  double swell = cbrt(4 * G_PI / 3 / bl_soup_volume(cut)),
         across = swell * bl_part_number(part, "diameter") / 2;
  double along = bl_part_has(part, "length") ? swell * bl_part_number(part, "length") / 2 : across;
  BlVec centre = {bl_part_number(part, "x"), bl_part_number(part, "y"), bl_part_number(part, "position")};
  for (BlTriangle *t = cut->at; t < cut->at + cut->count; t++)
    for (BlVec *p = t->p; p < t->p + 3; p++)
      *p = bl_vec_add(centre, (BlVec){across * p->x, across * p->y, along * p->z});
  return true;
}
