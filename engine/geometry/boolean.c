/* Each triangle is divided along the lines where other solids cross it, and each convex piece is then kept
 * or dropped whole. No connectivity is needed, so slivers and coincident faces cannot derail it. */
#include "geometry/boolean.h"

#include "core/parallel.h"
#include "geometry/tree.h"

enum { MOST_CORNERS = 48, TRIANGLES_IN_A_TASK = 256 };

typedef struct {
  BlVec p[MOST_CORNERS];
  int count;
} Polygon;

typedef struct {
  BlVec a, b;
} Segment;

typedef struct {
  const BlTree *tree;
  /* A ball that the surface does not enter; neighbouring triangles mostly fall in the same one. */
  BlVec centre;
  BlNearest nearest;
  bool inside;
} Solid;

/* The work on one run of an operand's triangles. */
typedef struct {
  const BlOperand *operands;
  BlTree *const *trees;
  size_t count, current, first;
  double tolerance;
  BlTriangle triangle; /* the one being divided, facing out of the result */
  BlVec normal, inward[3];
  Solid *solids;
  GArray *segments;
  BlSoup result;
  bool trimmed;
} Operation;

static bool in_ball(const Solid *solid, BlVec point, double margin) {
  return bl_vec_distance(point, solid->centre) + margin < solid->nearest.distance;
}

static void move_ball(Solid *solid, BlVec point, double margin) {
  if (in_ball(solid, point, margin))
    return;
  bool same_side = in_ball(solid, point, 0);
  solid->centre = point;
  bl_tree_nearest(solid->tree, point, INFINITY, &solid->nearest);
  if (!same_side)
    solid->inside = bl_tree_contains(solid->tree, point);
}

static bool holds_material(const Operation *op, size_t operand, BlVec point) {
  const Solid *solid = &op->solids[operand];
  bool inside = in_ball(solid, point, op->tolerance) ? solid->inside : bl_tree_contains(solid->tree, point);
  return inside != op->operands[operand].cut;
}

static bool bounds_result(const Operation *op, BlVec point) {
  BlVec behind = bl_vec_step(point, -2 * op->tolerance, op->normal);
  BlVec before = bl_vec_step(point, 2 * op->tolerance, op->normal);
  for (size_t i = 0; i < op->count; i++)
    if (i != op->current &&
        (!holds_material(op, i, behind) || (i < op->current && !holds_material(op, i, before))))
      return false;
  return true;
}

static void keep_or_drop(Operation *op, const Polygon *polygon) {
  BlVec centre = {0};
  for (int i = 0; i < polygon->count; i++)
    centre = bl_vec_step(centre, 1.0 / polygon->count, polygon->p[i]);
  if (!bounds_result(op, centre)) {
    op->trimmed = true;
    return;
  }
  for (int i = 2; i < polygon->count; i++) {
    BlTriangle piece = op->triangle;
    piece.p[0] = polygon->p[0];
    piece.p[1] = polygon->p[i - 1];
    piece.p[2] = polygon->p[i];
    if (bl_triangle_area(&piece) > 0)
      bl_soup_push(&op->result, piece);
  }
}

/* The part on the side of `origin` that `side` points to. */
static void clip_polygon(const Polygon *polygon, BlVec origin, BlVec side, Polygon *part) {
  part->count = 0;
  for (int i = 0; i < polygon->count && part->count + 2 <= MOST_CORNERS; i++) {
    BlVec a = polygon->p[i], b = polygon->p[(i + 1) % polygon->count];
    double from = bl_vec_dot(bl_vec_sub(a, origin), side), to = bl_vec_dot(bl_vec_sub(b, origin), side);
    if (from >= 0)
      part->p[part->count++] = a;
    if (from * to < 0)
      part->p[part->count++] = bl_vec_mix(a, b, from / (from - to));
  }
}

/* False if no more than `slack` of it reaches into that side. */
static bool clip_segment(Segment *segment, BlVec origin, BlVec side, double slack) {
  double from = bl_vec_dot(bl_vec_sub(segment->a, origin), side);
  double to = bl_vec_dot(bl_vec_sub(segment->b, origin), side);
  if (MAX(from, to) <= slack)
    return false;
  if (from < 0)
    segment->a = bl_vec_mix(segment->a, segment->b, from / (from - to));
  else if (to < 0)
    segment->b = bl_vec_mix(segment->a, segment->b, from / (from - to));
  return true;
}

/* The segments from `first` on lie in the polygon. */
static void divide(Operation *op, const Polygon *polygon, guint first) {
  guint end = op->segments->len;
  if (polygon->count < 3)
    return;
  if (first == end) {
    keep_or_drop(op, polygon);
    return;
  }
  guint middle = first + (end - first) / 2;
  Segment knife = g_array_index(op->segments, Segment, middle);
  BlVec side = bl_vec_unit(bl_vec_cross(op->normal, bl_vec_sub(knife.b, knife.a)));
  Polygon *part = g_new(Polygon, 1);
  for (int half = 0; half < 2; half++, side = bl_vec_scale(side, -1)) {
    for (guint i = first; i < end; i++) {
      Segment segment = g_array_index(op->segments, Segment, i);
      if (i != middle && clip_segment(&segment, knife.a, side, 0.01 * op->tolerance))
        g_array_append_val(op->segments, segment);
    }
    clip_polygon(polygon, knife.a, side, part);
    divide(op, part, end);
    g_array_set_size(op->segments, end);
  }
  g_free(part);
}

/* Where another triangle meets the plane of the current one. A coplanar one gives nothing: its solid's
 * outline comes from its neighbours. */
static bool meet_plane(const Operation *op, const BlTriangle *other, Segment *segment) {
  double height[3];
  for (int i = 0; i < 3; i++) {
    height[i] = bl_vec_dot(bl_vec_sub(other->p[i], op->triangle.p[0]), op->normal);
    height[i] = fabs(height[i]) < op->tolerance ? 0 : height[i];
  }
  BlVec ends[3];
  int count = 0;
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3;
    if (height[i] == 0)
      ends[count++] = other->p[i];
    else if (height[i] * height[j] < 0)
      ends[count++] = bl_vec_mix(other->p[i], other->p[j], height[i] / (height[i] - height[j]));
  }
  if (count == 2)
    *segment = (Segment){ends[0], ends[1]};
  return count == 2;
}

static void add_segment(const BlTriangle *other, void *data) {
  Operation *op = data;
  Segment segment;
  for (int i = 0; i < 3; i++) {
    double edge = bl_vec_dot(op->triangle.p[i], op->inward[i]);
    if (bl_vec_dot(other->p[0], op->inward[i]) < edge && bl_vec_dot(other->p[1], op->inward[i]) < edge &&
        bl_vec_dot(other->p[2], op->inward[i]) < edge)
      return;
  }
  if (!meet_plane(op, other, &segment))
    return;
  for (int i = 0; i < 3; i++)
    if (!clip_segment(&segment, op->triangle.p[i], op->inward[i], 0.01 * op->tolerance))
      return;
  if (bl_vec_distance(segment.a, segment.b) > 0.01 * op->tolerance)
    g_array_append_val(op->segments, segment);
}

static void add_triangle(Operation *op, BlTriangle triangle) {
  op->triangle = triangle;
  op->normal = bl_triangle_normal(&triangle);
  for (int i = 0; i < 3; i++)
    op->inward[i] = bl_vec_unit(bl_vec_cross(op->normal, bl_vec_sub(triangle.p[(i + 1) % 3], triangle.p[i])));
  BlBox box = bl_triangle_box(&triangle);
  BlVec pad = {op->tolerance, op->tolerance, op->tolerance}, centre = bl_vec_mix(box.low, box.high, 0.5);
  double reach = bl_box_diagonal(box) / 2 + op->tolerance;
  g_array_set_size(op->segments, 0);
  for (size_t i = 0; i < op->count; i++) {
    if (i == op->current)
      continue;
    move_ball(&op->solids[i], centre, reach);
    if (!in_ball(&op->solids[i], centre, reach))
      bl_tree_visit(op->solids[i].tree, (BlBox){bl_vec_sub(box.low, pad), bl_vec_add(box.high, pad)},
                    add_segment, op);
  }
  Polygon whole;
  whole.count = 3;
  for (int i = 0; i < 3; i++)
    whole.p[i] = triangle.p[i];
  divide(op, &whole, 0);
}

static void run_operation(void *data, size_t index) {
  Operation *op = (Operation *)data + index;
  const BlOperand *operand = &op->operands[op->current];
  size_t end = MIN(op->first + TRIANGLES_IN_A_TASK, operand->solid->count);
  op->solids = g_new0(Solid, op->count);
  op->segments = g_array_new(FALSE, FALSE, sizeof(Segment));
  for (size_t i = 0; i < op->count; i++)
    op->solids[i].tree = op->trees[i];
  bl_soup_reserve(&op->result, end - op->first);
  for (size_t i = op->first; i < end; i++)
    add_triangle(op, operand->cut ? bl_triangle_reversed(operand->solid->at[i]) : operand->solid->at[i]);
  g_free(op->solids);
  g_array_unref(op->segments);
}

typedef struct {
  const BlOperand *operands;
  BlTree **trees;
} Forest;

static void plant_tree(void *data, size_t index) {
  const Forest *forest = data;
  forest->trees[index] = bl_tree_new(forest->operands[index].solid, NULL, NULL);
}

bool bl_boolean(BlOperand *operands, size_t count, BlSoup *result, const BlJob *job) {
  g_autofree BlTree **trees = g_new0(BlTree *, count);
  g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Operation));
  double tolerance = 0;
  /* A few roundings of a single-precision STL coordinate. */
  for (size_t i = 0; i < count; i++)
    if (operands[i].solid->count > 0)
      tolerance = MAX(tolerance, 3e-7 * bl_box_diagonal(bl_soup_bounds(operands[i].solid)));
  for (size_t i = 0; i < count; i++)
    for (size_t first = 0; first < operands[i].solid->count; first += TRIANGLES_IN_A_TASK)
      g_array_append_val(list, ((Operation){operands, trees, count, i, first, tolerance}));
  Operation *ops = (Operation *)(void *)list->data;
  bool done = bl_parallel_for(job, count, plant_tree, &(Forest){operands, trees}) &&
              bl_parallel_for(job, list->len, run_operation, ops);
  size_t total = 0;
  for (size_t i = 0; i < count; i++)
    bl_tree_free(trees[i]);
  for (size_t i = 0; i < list->len; i++)
    total += ops[i].result.count;
  bl_soup_reserve(result, total);
  for (size_t i = 0; i < list->len; i++) {
    operands[ops[i].current].trimmed |= ops[i].trimmed;
    bl_soup_append(result, &ops[i].result);
    bl_soup_clear(&ops[i].result);
  }
  return done;
}
