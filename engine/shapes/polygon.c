/* The free polygon. */
#include "core/i18n.h"
#include "shapes/port.h"

/* With every symmetric copy. */
enum { MOST_POINTS = 20000 };

double *bl_point_radii(const BlPart *part, size_t count) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, "rounding", &rows);
  double *radii = g_new0(double, count + 1);
  for (size_t i = 0; i < rows; i++)
    if (pairs[2 * i] >= 1 && pairs[2 * i] <= count)
      radii[(size_t)pairs[2 * i] - 1] = pairs[2 * i + 1];
  return radii;
}

static bool is_mirrored(const BlPart *polygon) {
  return bl_part_number(polygon, "mirror") != 0;
}

size_t bl_polygon_copies(const BlPart *polygon) {
  return (size_t)bl_part_number(polygon, "symmetry") * (is_mirrored(polygon) ? 2 : 1);
}

/* Copies follow each other clockwise. Under a mirror, the odd ones are reflected. */
BlPoint bl_polygon_copy(const BlPart *polygon, size_t copy, bool back, BlPoint point) {
  size_t turns = is_mirrored(polygon) ? (copy + 1) / 2 : copy;
  double angle = -2 * G_PI * turns / bl_part_number(polygon, "symmetry");
  if (is_mirrored(polygon) && copy % 2 == 1)
    return bl_point_turn((BlPoint){-point.u, point.v}, angle);
  return turns == 0 ? point : bl_point_turn(point, back ? -angle : angle);
}

static void add_copy(GArray *corners, const BlPart *outline, size_t copy) {
  const BlPart *polygon = bl_part_parent(outline);
  size_t rows = 0;
  const double *pairs = bl_part_table(outline, "points", &rows);
  for (size_t i = 0; i < rows; i++) {
    size_t row = is_mirrored(polygon) && copy % 2 == 1 ? rows - 1 - i : i;
    BlNode corner = {bl_polygon_copy(polygon, copy, false, (BlPoint){pairs[2 * row], pairs[2 * row + 1]}),
                     row};
    g_array_append_val(corners, corner);
  }
}

static bool runs_anticlockwise(const BlPart *outline) {
  size_t rows = 0;
  const double *pairs = bl_part_table(outline, "points", &rows);
  double swept = 0;
  for (size_t i = 1; i < rows; i++) {
    BlPoint a = {pairs[2 * i - 2], pairs[2 * i - 1]}, b = {pairs[2 * i], pairs[2 * i + 1]};
    swept += atan2(bl_point_cross(a, b), bl_point_dot(a, b));
  }
  return swept > 0;
}

GArray *bl_outline_corners(const BlPart *outline) {
  size_t copies = bl_polygon_copies(bl_part_parent(outline));
  bool anticlockwise = runs_anticlockwise(outline);
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(BlNode));
  for (size_t i = 0; i < copies; i++)
    add_copy(corners, outline, anticlockwise ? (copies - i) % copies : i);
  return corners;
}

/* A point on a mirror line meets its own image, and must see past it to be rounded. */
static void drop_repeats(GArray *corners, double tolerance) {
  BlNode *all = (BlNode *)corners->data;
  size_t kept = 1;
  for (size_t i = 1; i < corners->len; i++)
    if (bl_point_distance(all[i].at, all[kept - 1].at) > tolerance)
      all[kept++] = all[i];
  while (kept > 1 && bl_point_distance(all[0].at, all[kept - 1].at) <= tolerance)
    kept--;
  g_array_set_size(corners, kept);
}

/* Gives the island to the smallest port round it. */
static bool place_island(const BlPart *outline, BlPort *port, BlError *error) {
  const BlPath2 *island = &bl_port_loop(port, port->loops->len - 1)->path;
  const BlPortLoop *host = NULL;
  BlPoint where;
  for (size_t i = 0; i + 1 < port->loops->len; i++) {
    const BlPortLoop *loop = bl_port_loop(port, i);
    if (bl_path_crosses(&loop->path, island, &where))
      return bl_part_fail(outline, "island", error, _("an island must not cross another outline"));
    if (bl_path_contains(&loop->path, bl_path_at(island, 0)) &&
        (!host || fabs(bl_path_area(&loop->path)) < fabs(bl_path_area(&host->path))))
      host = loop;
  }
  if (!host || host->island)
    return bl_part_fail(outline, "island", error, _("an island must lie in the port of an earlier outline"));
  bl_port_make_island(port, host->solid);
  return true;
}

static bool add_loop(const BlPart *outline, GArray *corners, BlPort *port, BlError *error) {
  size_t rows = 0;
  bl_part_table(outline, "points", &rows);
  g_autofree double *radii = bl_point_radii(outline, rows);
  drop_repeats(corners, BL_SAG * port->radius);
  const BlNode *all = (const BlNode *)corners->data;
  size_t count = corners->len;
  if (count < 3)
    return bl_part_fail(outline, "points", error, _("an outline needs at least three different points"));
  BlPath2 *path = &bl_port_add(port)->path;
  for (size_t i = 0; i < count; i++)
    bl_path_corner(path, all[(i + count - 1) % count].at, all[i].at, all[(i + 1) % count].at,
                   radii[(size_t)all[i].key]);
  return bl_part_number(outline, "island") == 0 || place_island(outline, port, error);
}

static bool add_outline(const BlPart *outline, BlPort *port, BlError *error) {
  if (bl_part_number(outline, "separate") == 0) {
    g_autoptr(GArray) corners = bl_outline_corners(outline);
    return add_loop(outline, corners, port, error);
  }
  for (size_t copy = 0; copy < bl_polygon_copies(bl_part_parent(outline)); copy++) {
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(BlNode));
    add_copy(corners, outline, copy);
    if (!add_loop(outline, corners, port, error))
      return false;
  }
  return true;
}

bool bl_draw_polygon(const BlPart *shape, BlPort *port, BlError *error) {
  enum { MOST_LOOPS = 500 };
  size_t points = 0;
  for (size_t i = 0; bl_part_child(shape, "outline", i); i++) {
    const BlPart *outline = bl_part_child(shape, "outline", i);
    size_t rows = 0;
    bl_part_table(outline, "points", &rows);
    points += rows * bl_polygon_copies(shape);
    if (points > MOST_POINTS || port->loops->len > MOST_LOOPS)
      return bl_part_fail(outline, "points", error,
                          _("with its copies, a polygon may have at most %d points and %d outlines"),
                          MOST_POINTS, MOST_LOOPS);
    if (!add_outline(outline, port, error))
      return false;
  }
  return true;
}
