/* Dragging handles, and editing the points of polygons and profiles. */
#include <string.h>

#include "core/i18n.h"
#include "shapes/edit.h"
#include "shapes/port.h"

/* Halvings of the way from the last valid place toward the pointer. */
enum { SEARCH_STEPS = 9, DIGITS = 6 };

typedef struct {
  const BlHandle *handle;
  const BlParam *param;
  BlPoint value; /* only u, unless it is a point */
} Move;

static double snapped(double value, double step) {
  return bl_tidy(step > 0 ? step * round(value / step) : value, step > 0 ? 12 : DIGITS);
}

static double *copy_points(const BlPart *part, size_t *rows) {
  const double *pairs = bl_part_table(part, "points", rows);
  double *copy = g_new0(double, 2 * *rows + 2);
  if (pairs)
    memcpy(copy, pairs, 2 * *rows * sizeof *copy);
  return copy;
}

static bool move_point(BlPart *part, size_t row, BlPoint to, BlError *error) {
  size_t rows = 0;
  g_autofree double *pairs = copy_points(part, &rows);
  pairs[2 * row] = to.u;
  pairs[2 * row + 1] = to.v;
  return bl_part_set_table(part, "points", pairs, rows, error);
}

/* What reached the aft end of a grain goes on reaching it. */
static void follow_aft_end(BlPart *grain, double old, double length) {
  BlPart *child;
  for (size_t i = 0; (child = bl_part_child(grain, NULL, i)); i++) {
    size_t rows = 0;
    const double *pairs = bl_part_is(child, "revolved") ? bl_part_table(child, "points", &rows) : NULL;
    if (rows > 0 && pairs[2 * rows - 2] >= old * (1 - 1e-9))
      move_point(child, rows - 1, (BlPoint){length, pairs[2 * rows - 1]}, NULL);
    BlPart *last = bl_part_child(child, "section", bl_part_count(child, "section") - 1);
    if (last && bl_part_number(last, "position") >= old * (1 - 1e-9))
      bl_part_set_number(last, "position", length, NULL);
  }
}

static bool apply_move(BlPart *part, const void *data, BlError *error) {
  const Move *move = data;
  const char *name = move->param->name;
  if (move->handle->kind == BL_HANDLE_POINT)
    return move_point(part, move->handle->row, move->value, error);
  double old = bl_part_number(part, name), length = bl_part_number(bl_grain_of(part), "length");
  if (!bl_part_set_number(part, name, move->value.u, error))
    return false;
  if ((g_str_equal(name, "from") && move->value.u == 0) ||
      (g_str_equal(name, "to") && move->value.u >= length))
    bl_part_unset(part, name);
  if (bl_part_is(part, "star") && g_str_equal(name, "inner-diameter"))
    bl_part_unset(part, "point-angle");
  if (bl_part_is(part, "grain") && g_str_equal(name, "length"))
    follow_aft_end(part, old, move->value.u);
  return true;
}

static BlPart *find_part(const BlHandle *handle, BlMotor *motor, const BlParam **param, BlError *error) {
  BlPart *part = bl_motor_find(motor, handle->path.text, param, error);
  size_t rows = 0;
  if (part && *param && (*param)->kind == BL_PARAM_TABLE)
    bl_part_table(part, (*param)->name, &rows);
  if (!part || (*param && bl_grain_of(part) && (handle->kind != BL_HANDLE_POINT || handle->row < rows)))
    return part;
  bl_part_fail(part, NULL, error, _("the handle belongs to a shape that has changed"));
  return NULL;
}

static BlPoint value_at(const BlHandle *handle, BlPoint to) {
  if (handle->kind == BL_HANDLE_POINT)
    return to;
  if (handle->kind == BL_HANDLE_TURN)
    return (BlPoint){handle->value + remainder(bl_point_angle(to) - bl_point_angle(handle->at), 2 * G_PI) /
                                         handle->direction.u};
  return (BlPoint){bl_point_dot(bl_point_sub(to, handle->origin), handle->direction) /
                   bl_point_dot(handle->direction, handle->direction)};
}

static BlPoint present_value(const Move *move, const BlPart *part) {
  if (move->handle->kind != BL_HANDLE_POINT)
    return (BlPoint){bl_part_has(part, move->param->name) ? bl_part_number(part, move->param->name)
                                                          : move->handle->value};
  size_t rows = 0;
  const double *pair = bl_part_table(part, "points", &rows) + 2 * move->handle->row;
  return (BlPoint){pair[0], pair[1]};
}

/* Rounds a value, and holds it within what its place allows. */
static BlPoint settle(const Move *move, const BlPart *part, BlPoint value, double snap) {
  const BlParam *param = move->param;
  double length = bl_part_number(bl_grain_of(part), "length");
  if (param->quantity != BL_QUANTITY_LENGTH && snap > 0)
    snap = param->quantity == BL_QUANTITY_ANGLE ? G_PI / 180 : 0.01;
  value = (BlPoint){snapped(value.u, snap), snapped(value.v, snap)};
  if (bl_part_is(part, "revolved"))
    return (BlPoint){CLAMP(value.u, 0, length), fmax(value.v, 0)};
  if (move->handle->kind == BL_HANDLE_POINT)
    return value;
  bool within_grain = g_str_equal(param->name, "to") || g_str_equal(param->name, "position");
  return (BlPoint){CLAMP(value.u, param->min, within_grain ? length : param->max)};
}

bool bl_handle_drag(const BlHandle *handle, BlMotor *motor, BlPoint to, double snap, BlError *error) {
  Move move = {handle};
  BlPart *part = find_part(handle, motor, &move.param, error);
  if (!part)
    return false;
  BlPoint good = present_value(&move, part), bad = value_at(handle, to);
  move.value = settle(&move, part, bad, snap);
  if (bl_edit_checked(part, apply_move, &move, error))
    return true;
  if (!bl_grain_check_shape(bl_grain_of(part), NULL))
    return false;
  for (int i = 0; i < SEARCH_STEPS; i++) {
    BlPoint middle = bl_point_mix(good, bad, 0.5);
    move.value = settle(&move, part, middle, snap);
    *(bl_edit_checked(part, apply_move, &move, NULL) ? &good : &bad) = middle;
  }
  return true;
}

/* ---- Adding, removing and rounding ---- */

typedef struct {
  size_t row;
  enum { INSERT, REMOVE, ROUND } action;
  BlPoint at;
  double radius;
} Change;

static bool set_radii(BlPart *part, const double *radii, size_t count, BlError *error) {
  g_autofree double *pairs = g_new(double, 2 * count + 2);
  size_t rows = 0;
  for (size_t i = 0; i < count; i++)
    if (radii[i] != 0) {
      pairs[2 * rows] = i + 1.0;
      pairs[2 * rows++ + 1] = radii[i];
    }
  bl_part_unset(part, "rounding");
  return rows == 0 || bl_part_set_table(part, "rounding", pairs, rows, error);
}

static bool apply_change(BlPart *part, const void *data, BlError *error) {
  const Change *change = data;
  size_t rows = 0, row = change->row;
  g_autofree double *pairs = copy_points(part, &rows);
  g_autofree double *radii = bl_point_radii(part, rows);
  if (change->action != ROUND) {
    size_t from = row + (change->action == REMOVE), to = row + (change->action == INSERT);
    memmove(pairs + 2 * to, pairs + 2 * from, 2 * (rows - from) * sizeof *pairs);
    memmove(radii + to, radii + from, (rows - from) * sizeof *radii);
    rows = rows + to - from;
  }
  if (change->action != REMOVE)
    radii[row] = change->radius;
  if (change->action == INSERT) {
    pairs[2 * row] = bl_tidy(change->at.u, DIGITS);
    pairs[2 * row + 1] = bl_tidy(change->at.v, DIGITS);
  }
  return bl_part_set_table(part, "points", pairs, rows, error) && set_radii(part, radii, rows, error);
}

static bool change_point(const BlHandle *handle, BlMotor *motor, Change change, BlError *error) {
  g_return_val_if_fail(handle->kind == BL_HANDLE_POINT, false);
  const BlParam *param = NULL;
  BlPart *part = find_part(handle, motor, &param, error);
  return part && bl_edit_checked(part, apply_change, &change, error);
}

bool bl_handle_remove_point(const BlHandle *handle, BlMotor *motor, BlError *error) {
  return change_point(handle, motor, (Change){handle->row, REMOVE}, error);
}

bool bl_handle_round_point(const BlHandle *handle, BlMotor *motor, double radius, BlError *error) {
  return change_point(handle, motor, (Change){handle->row, ROUND, .radius = radius}, error);
}

typedef struct {
  BlPart *part;
  Change change;
  double distance;
} Nearest;

static void try_edge(Nearest *nearest, BlPart *part, size_t row, BlPoint a, BlPoint b, BlPoint point) {
  BlPoint edge = bl_point_sub(b, a);
  double share = bl_point_dot(bl_point_sub(point, a), edge) / fmax(bl_point_dot(edge, edge), 1e-300);
  double distance = bl_point_distance(point, bl_point_mix(a, b, CLAMP(share, 0, 1)));
  if (distance < nearest->distance * (1 - 1e-9))
    *nearest = (Nearest){part, {row, INSERT, point}, distance};
}

static void try_listed_edges(Nearest *nearest, BlPart *part, BlPoint point, bool closed) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, "points", &rows);
  for (size_t i = 1; i < rows + closed; i++)
    try_edge(nearest, part, i, (BlPoint){pairs[2 * i - 2], pairs[2 * i - 1]},
             (BlPoint){pairs[2 * (i % rows)], pairs[2 * (i % rows) + 1]}, point);
}

/* A sector's points also own the nearer half of each edge that joins them to the next copy. */
static void try_outline(Nearest *nearest, BlPart *outline, BlPoint point) {
  size_t rows = 0;
  bl_part_table(outline, "points", &rows);
  bool separate = bl_part_number(outline, "separate") != 0;
  try_listed_edges(nearest, outline, point, separate);
  g_autoptr(GArray) corners = bl_outline_corners(outline);
  if (separate || rows == 0)
    return;
  const BlNode *all = (const BlNode *)corners->data;
  BlPoint first = all[0].at, last = all[rows - 1].at;
  try_edge(nearest, outline, rows, last, bl_point_mix(last, all[rows % corners->len].at, 0.5), point);
  try_edge(nearest, outline, 0, first, bl_point_mix(first, all[corners->len - 1].at, 0.5), point);
}

bool bl_grain_insert_point(BlPart *grain, BlPlane plane, double z, BlPoint at, BlError *error) {
  Nearest nearest = {.distance = INFINITY};
  BlPart *shape = bl_part_alternative(bl_grain_section_near(grain, bl_grain_handle_z(grain, z)), "shape"),
         *outline;
  if (plane == BL_PLANE_SIDE && shape && bl_part_is(shape, "revolved"))
    try_listed_edges(&nearest, shape, (BlPoint){at.u, fabs(at.v)}, false);
  for (size_t i = 0; plane == BL_PLANE_ACROSS && (outline = bl_part_child(shape, "outline", i)); i++)
    for (size_t copy = 0; copy < bl_polygon_copies(shape); copy++)
      try_outline(&nearest, outline, bl_polygon_copy(shape, copy, true, at));
  if (!nearest.part)
    return bl_part_fail(grain, NULL, error, _("only a free polygon or a revolved profile has points"));
  return bl_edit_checked(nearest.part, apply_change, &nearest.change, error);
}
