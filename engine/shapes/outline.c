/* A shape's outline, found by slicing its solids, so that it shows exactly what will burn. */
#include "shapes/path.h"
#include "shapes/shape.h"

typedef struct {
  BlPoint from, to;
  bool used;
} Segment;

typedef struct {
  BlPlane plane;
  double level, tolerance;
  GArray *loops; /* BlLoop */
} Slicer;

void bl_loops_take(GArray *loops, GArray *points, size_t solid) {
  BlLoop loop = {.count = points->len, .solid = solid};
  loop.points = (BlPoint *)g_array_free(points, FALSE);
  g_array_append_val(loops, loop);
}

BlOutline *bl_outline_take(GArray *loops) {
  BlOutline *outline = g_new(BlOutline, 1);
  outline->count = loops->len;
  outline->loops = (BlLoop *)g_array_free(loops, FALSE);
  return outline;
}

static double height_of(const Slicer *slicer, BlVec p) {
  return (slicer->plane == BL_PLANE_ACROSS ? p.z : p.x) - slicer->level;
}

static BlPoint crossing_of(const Slicer *slicer, BlVec below, BlVec above) {
  double low = height_of(slicer, below), high = height_of(slicer, above);
  BlVec p = bl_vec_mix(below, above, low / (low - high));
  return slicer->plane == BL_PLANE_ACROSS ? (BlPoint){p.x, p.y} : (BlPoint){p.z, p.y};
}

static GArray *slice(const Slicer *slicer, const BlSoup *soup) {
  GArray *segments = g_array_new(FALSE, FALSE, sizeof(Segment));
  for (const BlTriangle *t = soup->at; t < soup->at + soup->count; t++) {
    Segment segment = {0};
    for (int i = 0; i < 3; i++) {
      BlVec a = t->p[i], b = t->p[(i + 1) % 3];
      if (height_of(slicer, a) > 0 && height_of(slicer, b) <= 0)
        segment.from = crossing_of(slicer, b, a);
      else if (height_of(slicer, a) <= 0 && height_of(slicer, b) > 0)
        segment.to = crossing_of(slicer, a, b);
    }
    if (bl_point_distance(segment.from, segment.to) > slicer->tolerance)
      g_array_append_val(segments, segment);
  }
  return segments;
}

/* The unused segment that starts nearest the end of another; NULL if the loop's own start is nearer.
 * Neighbours mostly lie near each other in the list, so the search spreads out from there. */
static Segment *next_segment(const Slicer *slicer, const GArray *segments, const Segment *last,
                             BlPoint start) {
  Segment *all = (Segment *)segments->data, *best = NULL;
  size_t count = segments->len, here = (size_t)(last - all);
  double gap = bl_point_distance(last->to, start);
  for (size_t step = 1; step < count && gap > slicer->tolerance; step++) {
    Segment *segment = &all[(step % 2 ? here + (step + 1) / 2 : here + count - step / 2) % count];
    if (!segment->used && bl_point_distance(segment->from, last->to) < gap) {
      gap = bl_point_distance(segment->from, last->to);
      best = segment;
    }
  }
  return best;
}

/* Leaves out the points at which a face's diagonal is cut. */
static void extend(GArray *points, BlPoint point, double tolerance) {
  if (points->len >= 2) {
    BlPoint a = g_array_index(points, BlPoint, points->len - 2),
            b = g_array_index(points, BlPoint, points->len - 1);
    if (fabs(bl_point_cross(bl_point_sub(b, a), bl_point_sub(point, a))) <
        tolerance * bl_point_distance(point, a))
      g_array_set_size(points, points->len - 1);
  }
  g_array_append_val(points, point);
}

static void add_loops(Slicer *slicer, const BlSoup *soup, size_t solid) {
  g_autoptr(GArray) segments = slice(slicer, soup);
  for (size_t i = 0; i < segments->len; i++) {
    Segment *first = &g_array_index(segments, Segment, i);
    if (first->used)
      continue;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BlPoint));
    for (Segment *segment = first; segment; segment = next_segment(slicer, segments, segment, first->from)) {
      segment->used = true;
      extend(points, segment->from, slicer->tolerance);
    }
    bl_loops_take(slicer->loops, points, solid);
  }
}

/* The plane is moved by a hair, off the corners and faces that designers put on round figures. */
BlOutline *bl_grain_outline(const BlPart *grain, BlPlane plane, double z, BlError *error) {
  BlShapeSolids solids = {0};
  BlOutline *outline = NULL;
  if (bl_shape_build_unchecked(grain, &solids, error)) {
    double length = bl_part_number(grain, "length"), diameter = bl_part_number(grain, "diameter");
    Slicer slicer = {plane, 1e-6 * diameter, 1e-9 * diameter, g_array_new(FALSE, FALSE, sizeof(BlLoop))};
    if (plane == BL_PLANE_ACROSS)
      slicer.level = fmin(fmax(z, 0) + 1e-6 * length, (1 - 1e-6) * length);
    add_loops(&slicer, &solids.envelope, 0);
    for (size_t i = 0; i < solids.cut_count; i++)
      add_loops(&slicer, &solids.cuts[i], i + 1);
    outline = bl_outline_take(slicer.loops);
  }
  bl_shape_clear(&solids);
  return outline;
}

void bl_outline_free(BlOutline *outline) {
  if (!outline)
    return;
  for (size_t i = 0; i < outline->count; i++)
    g_free(outline->loops[i].points);
  g_free(outline->loops);
  g_free(outline);
}
