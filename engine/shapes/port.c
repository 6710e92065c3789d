/* Ports, and the shapes that are only circles and rectangles. */
#include "shapes/port.h"

#include "core/i18n.h"
#include "geometry/soup.h"

/* A slot that is open to the outside reaches this many radii. */
#define BEYOND 1.1

static void clear_loop(void *loop) {
  bl_path_clear(&((BlPortLoop *)loop)->path);
}

void bl_port_clear(BlPort *port) {
  g_clear_pointer(&port->loops, g_array_unref);
}

BlPortLoop *bl_port_add(BlPort *port) {
  BlPortLoop loop = {bl_path_new(BL_SAG * port->radius), port->solids++};
  g_array_append_val(port->loops, loop);
  return bl_port_loop(port, port->loops->len - 1);
}

void bl_port_make_island(BlPort *port, size_t solid) {
  BlPortLoop *loop = bl_port_loop(port, port->loops->len - 1);
  loop->solid = solid;
  loop->island = true;
  port->solids--;
}

/* A regular polygon of the circle's area. On the axis it has the corners of every other revolved surface, so
 * that the two meet cleanly. */
BlPortLoop *bl_port_add_circle(BlPort *port, BlPoint centre, double diameter) {
  BlPortLoop *loop = bl_port_add(port);
  double radius = diameter / 2;
  int sides = 12 * (int)fmax(ceil(2 * G_PI / sqrt(8 * loop->path.sag / radius) / 12), 2);
  if (centre.u == 0 && centre.v == 0)
    sides = BL_ROUND_SIDES;
  double step = 2 * G_PI / sides;
  for (int i = 0; i < sides; i++)
    bl_path_add(&loop->path,
                bl_point_step(centre, radius * sqrt(step / sin(step)), bl_polar(1, G_PI_2 + i * step)));
  return loop;
}

static void add_bore(BlPort *port, const BlPart *shape) {
  if (bl_part_number(shape, "bore-diameter") > 0)
    bl_port_add_circle(port, (BlPoint){0, 0}, bl_part_number(shape, "bore-diameter"));
}

static bool draw_tube(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  add_bore(port, shape);
  return true;
}

static bool draw_moon(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  bl_port_add_circle(port, (BlPoint){0, bl_part_number(shape, "offset")},
                     bl_part_number(shape, "bore-diameter"));
  return true;
}

static bool draw_slot(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  double top = BEYOND * port->radius, floor = bl_part_number(shape, "offset");
  double half = bl_part_is(shape, "c-slot") ? bl_part_number(shape, "slot-width") / 2 : top;
  BlPath2 *path = &bl_port_add(port)->path;
  const BlPoint corners[] = {{half, top}, {-half, top}, {-half, floor}, {half, floor}};
  for (size_t i = 0; i < G_N_ELEMENTS(corners); i++)
    bl_path_add(path, corners[i]);
  return true;
}

static bool draw_rod_and_tube(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  add_bore(port, shape);
  bl_port_add_circle(port, (BlPoint){0, 0}, bl_part_number(shape, "rod-diameter"));
  bl_port_make_island(port, 0);
  if (bl_part_number(shape, "support-diameter") > 0)
    bl_port_add_circle(port, (BlPoint){0, 0}, bl_part_number(shape, "support-diameter"))->inert = true;
  return true;
}

static bool draw_perforated(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  int rings = (int)bl_part_number(shape, "rings");
  add_bore(port, shape);
  for (int ring = 1; ring <= rings; ring++) {
    int holes = ring * (int)bl_part_number(shape, "holes");
    for (int i = 0; i < holes; i++) {
      BlPoint centre = {0, bl_part_number(shape, "ring-diameter") / 2 * ring / rings};
      bl_path_turn(&bl_port_add_circle(port, centre, bl_part_number(shape, "hole-diameter"))->path,
                   2 * G_PI * i / holes);
    }
  }
  return true;
}

static const struct {
  const char *name;
  BlPortDrawer *draw;
} drawers[] = {
    {"tube", draw_tube},
    {"finocyl", bl_draw_finocyl},
    {"star", bl_draw_star},
    {"curved-star", bl_draw_curved_star},
    {"wagon-wheel", bl_draw_wagon_wheel},
    {"x-core", bl_draw_x_core},
    {"c-slot", draw_slot},
    {"d-slot", draw_slot},
    {"moon", draw_moon},
    {"rod-and-tube", draw_rod_and_tube},
    {"dogbone", bl_draw_dogbone},
    {"anchor", bl_draw_anchor},
    {"perforated", draw_perforated},
    {"polygon", bl_draw_polygon},
};

static bool close_loop(const BlPart *shape, BlPath2 *path, BlError *error) {
  BlPoint where;
  bl_path_close(path);
  if (bl_path_crosses(path, path, &where))
    return bl_part_fail(shape, NULL, error, _("its outline crosses itself at x = %s, y = %s"),
                        bl_value_metric(where.u, BL_QUANTITY_LENGTH).text,
                        bl_value_metric(where.v, BL_QUANTITY_LENGTH).text);
  if (!(bl_path_area(path) > path->sag * path->sag))
    return bl_part_fail(shape, NULL, error, _("an outline encloses no area"));
  return true;
}

bool bl_port_draw(const BlPart *shape, double radius, BlPort *port, BlError *error) {
  *port = (BlPort){g_array_new(FALSE, FALSE, sizeof(BlPortLoop)), 0, radius};
  g_array_set_clear_func(port->loops, clear_loop);
  for (size_t i = 0; i < G_N_ELEMENTS(drawers); i++)
    if (bl_part_is(shape, drawers[i].name) && !drawers[i].draw(shape, port, error))
      return false;
  for (size_t i = 0; i < port->loops->len; i++)
    if (!close_loop(shape, &bl_port_loop(port, i)->path, error))
      return false;
  return true;
}
