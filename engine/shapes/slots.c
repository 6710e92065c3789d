/* Ports whose arms are straight slots. Each is drawn from the middle of an arm, on the +u axis, to halfway to
 * the next. */
#include "core/i18n.h"
#include "shapes/port.h"

static const BlPoint origin = {0, 0};

typedef struct {
  int count;
  double half_width, bore_radius;
} Slots;

/* How far along its slot a wall ends, against the bore or against the next slot. */
static double root_of(Slots slots) {
  double on_bore = sqrt(fmax(slots.bore_radius * slots.bore_radius - slots.half_width * slots.half_width, 0));
  return slots.count > 2 ? fmax(on_bore, slots.half_width / tan(G_PI / slots.count)) : on_bore;
}

/* Ends an arm whose tip is drawn, and spreads it into the whole port. */
static void finish_slots(BlPath2 *path, Slots slots) {
  BlPoint root = {root_of(slots), slots.half_width};
  double sector = G_PI / slots.count;
  bl_path_arc(path, origin, bl_point_length(root), fmin(bl_point_angle(root), sector), sector);
  bl_path_spread(path, slots.count);
}

static void add_tip(BlPath2 *path, double reach, double half_width, double radius) {
  bl_path_add(path, (BlPoint){reach, 0});
  bl_path_arc(path, (BlPoint){reach - radius, half_width - radius}, radius, 0, G_PI_2);
}

/* Slots so short and wide that no single outline follows them are left to be united as solids. */
static void add_plain_slots(BlPort *port, Slots slots, double reach, double tip_radius) {
  bool lone_and_wide = slots.count == 1 && slots.half_width >= slots.bore_radius;
  if (slots.count > 0 && !lone_and_wide && root_of(slots) <= reach - tip_radius) {
    BlPath2 *path = &bl_port_add(port)->path;
    add_tip(path, reach, slots.half_width, tip_radius);
    finish_slots(path, slots);
    return;
  }
  if (slots.bore_radius > 0)
    bl_port_add_circle(port, origin, 2 * slots.bore_radius);
  for (int i = 0; i < slots.count; i++) {
    BlPath2 *path = &bl_port_add(port)->path;
    add_tip(path, reach, slots.half_width, fmin(tip_radius, reach));
    bl_path_add(path, (BlPoint){0, slots.half_width});
    bl_path_spread(path, 1);
    bl_path_turn(path, 2 * G_PI * i / slots.count);
  }
}

bool bl_fins_are_partial(const BlPart *shape) {
  if (!bl_part_is(shape, "finocyl") || !(bl_part_has(shape, "from") || bl_part_has(shape, "to")))
    return false;
  return bl_part_number(shape, "from") > 0 ||
         bl_part_number(shape, "to") < bl_part_number(bl_part_parent(shape), "length");
}

static bool add_ribs(const BlPart *shape, BlPort *port, Slots slots, BlError *error) {
  BlSpokes ribs = {slots.count, slots.bore_radius, slots.bore_radius - bl_part_number(shape, "fin-length"),
                   2 * slots.half_width, G_PI};
  if (bl_part_number(shape, "tip-radius") > 0)
    return bl_part_fail(shape, "tip-radius", error, _("inverted fins have square tips; leave this empty"));
  if (hypot(fmin(ribs.inner, 0), slots.half_width) >= slots.bore_radius || !bl_port_add_spokes(port, &ribs))
    return bl_part_fail(
        shape, "fin-length", error,
        _("inverted fins must stand clear of the bore's wall, and must not touch each other"));
  bl_path_turn(&bl_port_loop(port, 0)->path, G_PI / slots.count);
  return true;
}

bool bl_draw_finocyl(const BlPart *shape, BlPort *port, BlError *error) {
  Slots slots = {bl_fins_are_partial(shape) ? 0 : (int)bl_part_number(shape, "fins"),
                 bl_part_number(shape, "fin-width") / 2, bl_part_number(shape, "bore-diameter") / 2};
  if (slots.count > 0 && bl_part_number(shape, "inverted") != 0)
    return add_ribs(shape, port, slots, error);
  add_plain_slots(port, slots, slots.bore_radius + bl_part_number(shape, "fin-length"),
                  bl_part_number(shape, "tip-radius"));
  return true;
}

bool bl_draw_x_core(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  add_plain_slots(port, (Slots){4, bl_part_number(shape, "slot-width") / 2},
                  bl_part_number(shape, "slot-length"), 0);
  return true;
}

static Slots slots_of(const BlPart *shape) {
  return (Slots){(int)bl_part_number(shape, "arms"), bl_part_number(shape, "slot-width") / 2,
                 bl_part_number(shape, "bore-diameter") / 2};
}

/* Whether a circle stays on its own side of the line halfway to the next arm. */
static bool in_sector(BlPoint centre, double radius, int count) {
  return bl_point_cross(centre, bl_polar(1, G_PI / count)) > radius;
}

bool bl_draw_dogbone(const BlPart *shape, BlPort *port, BlError *error) {
  Slots slots = slots_of(shape);
  double bulb = bl_part_number(shape, "bulb-diameter") / 2, neck = asin(fmin(slots.half_width / bulb, 1));
  BlPoint centre = {bl_part_number(shape, "outer-diameter") / 2 - bulb, 0};
  if (!in_sector(centre, bulb, slots.count) || centre.u - bulb * cos(neck) < root_of(slots))
    return bl_part_fail(shape, "bulb-diameter", error, _("the bulbs touch each other or the bore"));
  BlPath2 *path = &bl_port_add(port)->path;
  bl_path_arc(path, centre, bulb, 0, G_PI - neck);
  finish_slots(path, slots);
  return true;
}

bool bl_draw_anchor(const BlPart *shape, BlPort *port, BlError *error) {
  Slots slots = slots_of(shape);
  double outer = bl_part_number(shape, "outer-diameter") / 2, inner = outer - 2 * slots.half_width;
  double end = bl_part_number(shape, "arc-angle") / 2, neck = asin(slots.half_width / inner);
  BlPoint end_centre = bl_polar(outer - slots.half_width, end);
  if (inner * cos(neck) <= root_of(slots))
    return bl_part_fail(shape, "outer-diameter", error,
                        _("the curved slots touch the bore or the other arms"));
  if (end < neck)
    return bl_part_fail(shape, "arc-angle", error,
                        _("the curved slots must span more than the straight ones"));
  if (!in_sector(end_centre, slots.half_width, slots.count))
    return bl_part_fail(shape, "arc-angle", error, _("the curved slots touch each other"));
  BlPath2 *path = &bl_port_add(port)->path;
  bl_path_arc(path, origin, outer, 0, end);
  bl_path_arc(path, end_centre, slots.half_width, end, end + G_PI);
  bl_path_arc(path, origin, inner, end, neck);
  finish_slots(path, slots);
  return true;
}
