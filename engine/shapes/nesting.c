/* Making a polygon from the closed outlines of a drawing. */
#include <stdlib.h>

#include "motor/spec-shapes.h"
#include "shapes/edit.h"
#include "shapes/port.h"

/* Shares of a radius: how round a circle must be, and how near the grain's size to be its outside. */
#define ROUNDNESS 0.01
#define SAME_SIZE 0.01
enum { MOST_OUTLINES = 200, LEAST_CIRCLE_POINTS = 16, DIGITS = 9 };

typedef struct {
  BlPath2 path;
  double area;
  size_t depth; /* how many others it lies in */
} Ring;

typedef struct {
  const Ring *rings;
  size_t count;
  BlPoint centre;
  double diameter;  /* NAN to keep the grain's */
  bool has_outside; /* the first ring is the grain's outside */
} Drawing;

static int compare_rings(const void *a, const void *b) {
  double first = ((const Ring *)a)->area, second = ((const Ring *)b)->area;
  return (first < second) - (first > second);
}

static void clear_ring(void *ring) {
  bl_path_clear(&((Ring *)ring)->path);
}

static bool lies_in(const Ring *inner, const Ring *outer) {
  BlPoint where;
  return bl_path_contains(&outer->path, bl_path_at(&inner->path, 0)) &&
         !bl_path_crosses(&outer->path, &inner->path, &where);
}

/* The largest first, so that each follows those that hold it. */
static GArray *nest(const BlLoop *loops, size_t count) {
  GArray *rings = g_array_new(FALSE, FALSE, sizeof(Ring));
  g_array_set_clear_func(rings, clear_ring);
  for (const BlLoop *loop = loops; loop < loops + count; loop++) {
    Ring ring = {bl_path_new(0)};
    for (size_t i = 0; i < loop->count; i++)
      bl_path_add(&ring.path, loop->points[i]);
    ring.area = fabs(bl_path_area(&ring.path));
    g_array_append_val(rings, ring);
  }
  g_array_sort(rings, compare_rings);
  Ring *all = (Ring *)rings->data;
  for (size_t i = 0; i < count; i++)
    for (size_t outer = 0; outer < i; outer++)
      all[i].depth += lies_in(&all[i], &all[outer]);
  return rings;
}

static BlPoint centroid_of(const BlPath2 *path) {
  BlPoint moment = {0, 0}, first = bl_path_at(path, 0);
  double weight = 0;
  for (size_t i = 0; i < bl_path_count(path); i++) {
    BlPoint a = bl_point_sub(bl_path_at(path, i), first), b = bl_point_sub(bl_path_at(path, i + 1), first);
    moment = bl_point_step(moment, bl_point_cross(a, b), bl_point_step(a, 1, b));
    weight += 3 * bl_point_cross(a, b);
  }
  return weight != 0 ? bl_point_step(first, 1 / weight, moment) : first;
}

/* The nearest and farthest that its points lie from a centre. */
static void reach_of(const BlPath2 *path, BlPoint centre, double *least, double *most) {
  *least = INFINITY;
  *most = 0;
  for (size_t i = 0; i < bl_path_count(path); i++) {
    *least = fmin(*least, bl_point_distance(bl_path_at(path, i), centre));
    *most = fmax(*most, bl_point_distance(bl_path_at(path, i), centre));
  }
}

static bool is_circle_round_all(const Drawing *drawing) {
  const BlPath2 *path = &drawing->rings[0].path;
  double least, most;
  reach_of(path, centroid_of(path), &least, &most);
  for (size_t i = 1; i < drawing->count; i++)
    if (drawing->rings[i].depth == 0)
      return false;
  return drawing->count > 1 && bl_path_count(path) >= LEAST_CIRCLE_POINTS && most - least < ROUNDNESS * most;
}

static bool add_outline(BlPart *polygon, const Drawing *drawing, const Ring *ring, BlError *error) {
  size_t count = bl_path_count(&ring->path);
  g_autofree double *pairs = g_new(double, 2 * count);
  for (size_t i = 0; i < count; i++) {
    BlPoint at = bl_point_sub(bl_path_at(&ring->path, i), drawing->centre);
    pairs[2 * i] = bl_tidy(round(at.u * 1e9) / 1e9, DIGITS);
    pairs[2 * i + 1] = bl_tidy(round(at.v * 1e9) / 1e9, DIGITS);
  }
  BlPart *outline = bl_part_add(polygon, "outline");
  if ((ring->depth + drawing->has_outside) % 2 == 1)
    bl_part_set_number(outline, "island", 1, NULL);
  return bl_part_set_table(outline, "points", pairs, count, error);
}

static bool apply_drawing(BlPart *part, const void *data, BlError *error) {
  const Drawing *drawing = data;
  BlPart *grain = (BlPart *)bl_grain_of(part);
  if (!bl_grain_set_shape(part, "tube", error) ||
      (!isnan(drawing->diameter) && !bl_part_set_number(grain, "diameter", drawing->diameter, error)))
    return false;
  BlPart *polygon = bl_part_add(part, "polygon");
  for (size_t i = drawing->has_outside; i < drawing->count; i++)
    if (!add_outline(polygon, drawing, &drawing->rings[i], error))
      return false;
  return true;
}

static void find_outside(Drawing *drawing, double diameter, bool outer_is_grain) {
  double drawn = 2 * sqrt(drawing->rings[0].area / G_PI);
  if (!is_circle_round_all(drawing) || !(outer_is_grain || drawn > diameter * (1 - SAME_SIZE)))
    return;
  drawing->has_outside = true;
  drawing->centre = centroid_of(&drawing->rings[0].path);
  drawing->diameter = outer_is_grain || drawn > diameter * (1 + SAME_SIZE) ? bl_tidy(drawn, 5) : NAN;
}

/* A port that misses the grain, or swallows it, was drawn about another origin or in another unit. */
static bool check_fit(const BlPart *grain, const Drawing *drawing, double diameter, BlAlerts *notes,
                      BlError *error) {
  double least, most;
  reach_of(&drawing->rings[0].path, drawing->centre, &least, &most);
  if (least >= diameter / 2)
    return bl_part_fail(
        grain, NULL, error,
        _("the outline lies %s to %s from the origin, outside the grain; check the unit, and draw "
          "it about the origin or inside a circle that is the grain's outside"),
        bl_value_metric(least, BL_QUANTITY_LENGTH).text, bl_value_metric(most, BL_QUANTITY_LENGTH).text);
  if (most > diameter / 2 || most < diameter / 40)
    bl_alerts_add(notes, BL_ALERT_WARNING, "drawing-size", bl_part_path(grain, NULL).text,
                  _("The port reaches %s from the axis, in a grain %s across. Check the drawing's unit."),
                  bl_value_metric(most, BL_QUANTITY_LENGTH).text,
                  bl_value_metric(diameter, BL_QUANTITY_LENGTH).text);
  return true;
}

bool bl_grain_set_outlines(BlPart *grain, const BlLoop *loops, size_t count, bool outer_is_grain,
                           BlAlerts *notes, BlError *error) {
  if (count == 0 || count > MOST_OUTLINES)
    return bl_part_fail(grain, NULL, error, _("a drawing must have from 1 to %d closed outlines"),
                        MOST_OUTLINES);
  for (size_t i = 0; i < count; i++)
    if (loops[i].count < 3)
      return bl_part_fail(grain, NULL, error, _("an outline needs at least three different points"));
  g_autoptr(GArray) rings = nest(loops, count);
  Drawing drawing = {(const Ring *)rings->data, count, .diameter = NAN};
  double diameter = bl_part_number(bl_grain_of(grain), "diameter");
  find_outside(&drawing, diameter, outer_is_grain || isnan(diameter));
  if (outer_is_grain && !drawing.has_outside)
    return bl_part_fail(grain, NULL, error,
                        _("the drawing has no circle round the rest to be the grain's outside"));
  if ((!drawing.has_outside && !check_fit(grain, &drawing, diameter, notes, error)) ||
      !bl_edit_checked(grain, apply_drawing, &drawing, error))
    return false;
  if (drawing.has_outside)
    bl_alerts_add(notes, isnan(drawing.diameter) || outer_is_grain ? BL_ALERT_NOTE : BL_ALERT_WARNING,
                  "drawing-outside", bl_part_path(grain, NULL).text,
                  _("The outermost circle was taken as the grain's outside, which is now %s across."),
                  bl_value_metric(bl_part_number(bl_grain_of(grain), "diameter"), BL_QUANTITY_LENGTH).text);
  return true;
}
