/* Ports into which wedges or spokes of propellant reach. Each is drawn from the middle of an arm of the port,
 * on the +u axis, to the middle of the next wedge, at the angle pi / count. */
#include "core/i18n.h"
#include "shapes/port.h"

static const BlPoint origin = {0, 0};

/* The flank is a tangent that passes between two circles: the fillet, in the port, and the cusp, in the
 * propellant. Its normal n, out of the port, satisfies n . (cusp centre - fillet centre) = fillet + cusp. */
typedef struct {
  double sector, arc_end, outer;
  double fillet, cusp;
  BlPoint fillet_centre, cusp_centre;
  double normal; /* the angle of n; NAN if the circles overlap */
} Star;

static Star solve_star(const BlPart *shape) {
  Star star = {.sector = G_PI / bl_part_number(shape, "points"),
               .outer = bl_part_number(shape, "outer-diameter") / 2,
               .fillet = bl_part_number(shape, "fillet-radius"),
               .cusp = bl_part_number(shape, "cusp-radius")};
  star.arc_end = (1 - bl_part_number(shape, "angular-fraction")) * star.sector;
  star.fillet_centre = bl_polar(star.outer - star.fillet, star.arc_end);
  if (bl_part_has(shape, "point-angle")) {
    double half_angle = bl_part_number(shape, "point-angle") / 2;
    star.normal = star.sector + G_PI_2 - half_angle;
    double offset = bl_point_dot(bl_polar(1, star.normal), star.fillet_centre) + star.fillet + star.cusp;
    star.cusp_centre = bl_polar(offset / sin(half_angle), star.sector);
  } else {
    star.cusp_centre = bl_polar(bl_part_number(shape, "inner-diameter") / 2 + star.cusp, star.sector);
    BlPoint between = bl_point_turn(bl_point_sub(star.cusp_centre, star.fillet_centre), -star.sector);
    star.normal =
        star.sector + bl_point_angle(between) - acos((star.fillet + star.cusp) / bl_point_length(between));
  }
  return star;
}

double bl_star_inner_radius(const BlPart *shape) {
  Star star = solve_star(shape);
  return bl_point_dot(star.cusp_centre, bl_polar(1, star.sector)) - star.cusp;
}

bool bl_draw_star(const BlPart *shape, BlPort *port, BlError *error) {
  Star star = solve_star(shape);
  const char *given = bl_part_has(shape, "point-angle") ? "point-angle" : "inner-diameter";
  double flank = bl_point_cross(bl_polar(1, star.normal), bl_point_sub(star.cusp_centre, star.fillet_centre));
  if (!(flank >= 0))
    return bl_part_fail(shape, star.fillet > star.cusp ? "fillet-radius" : "cusp-radius", error,
                        _("the fillet and the cusp leave no room for the flank between them"));
  if (bl_star_inner_radius(shape) <= 0)
    return bl_part_fail(shape, given, error, _("the wedges are so sharp that they meet on the axis"));
  if (bl_star_inner_radius(shape) >= port->radius)
    return bl_part_fail(shape, given, error, _("the wedges lie outside the grain"));
  BlPath2 *path = &bl_port_add(port)->path;
  bl_path_arc(path, origin, star.outer, 0, star.arc_end);
  bl_path_arc(path, star.fillet_centre, star.fillet, star.arc_end, star.normal);
  bl_path_arc(path, star.cusp_centre, star.cusp, star.normal + G_PI, star.sector + G_PI);
  bl_path_spread(path, (int)bl_part_number(shape, "points"));
  return true;
}

/* At an angle a from its middle, an arm's edge lies at the radius (w / 2) / (sin a + w / (2 length)). */
static BlPoint curved_flank(double half_width, double length, double angle) {
  return bl_polar(half_width / (sin(angle) + half_width / length), angle);
}

static void add_curved_flank(BlPath2 *path, double half_width, double length, double from, double to,
                             int depth) {
  BlPoint a = curved_flank(half_width, length, from), b = curved_flank(half_width, length, to);
  double middle = (from + to) / 2;
  double bulge =
      bl_point_cross(bl_point_sub(b, a), bl_point_sub(curved_flank(half_width, length, middle), a));
  if (depth < 2 || (depth < 16 && fabs(bulge) > path->sag * bl_point_distance(a, b))) {
    add_curved_flank(path, half_width, length, from, middle, depth + 1);
    add_curved_flank(path, half_width, length, middle, to, depth + 1);
    return;
  }
  BlNode node = {b, to};
  g_array_append_val(path->nodes, node);
}

bool bl_draw_curved_star(const BlPart *shape, BlPort *port, G_GNUC_UNUSED BlError *error) {
  /* openMotor lets each arm start this many radii behind the axis, which shows only on a lone one. */
  const double behind = 0.025;
  int count = (int)bl_part_number(shape, "points");
  double half_width = bl_part_number(shape, "point-width") / 2,
         length = bl_part_number(shape, "point-length");
  BlPath2 *path = &bl_port_add(port)->path;
  bl_path_add(path, (BlPoint){length, 0});
  add_curved_flank(path, half_width, length, 0, G_PI / count, 0);
  for (size_t i = 0; i < bl_path_count(path); i++)
    bl_path_node(path, i)->key *= count / G_PI;
  path->pieces = 2;
  for (size_t i = 1; i < bl_path_count(path); i++) {
    BlPoint a = bl_path_at(path, i - 1), b = bl_path_at(path, i);
    if (b.u < -behind * port->radius) {
      bl_path_node(path, i)->at = bl_point_mix(a, b, (-behind * port->radius - a.u) / (b.u - a.u));
      g_array_set_size(path->nodes, i + 1);
    }
  }
  bl_path_spread(path, count);
  return true;
}

bool bl_port_add_spokes(BlPort *port, const BlSpokes *spokes) {
  double sector = G_PI / spokes->count, half = spokes->width / 2, centres = spokes->outer - spokes->fillet;
  double root = asin((half + spokes->fillet) / centres);
  double shoulder = spokes->inner + half / tan(spokes->point_angle / 2);
  if (!(root >= 0 && root < sector && shoulder <= centres * cos(root) && atan2(half, shoulder) < sector))
    return false;
  BlPath2 *path = &bl_port_add(port)->path;
  bl_path_arc(path, origin, spokes->outer, 0, sector - root);
  bl_path_arc(path, bl_polar(centres, sector - root), spokes->fillet, sector - root, sector + G_PI_2);
  bl_path_add(path, bl_point_turn((BlPoint){shoulder, -half}, sector));
  bl_path_add(path, bl_polar(spokes->inner, sector));
  bl_path_spread(path, spokes->count);
  return true;
}

bool bl_draw_wagon_wheel(const BlPart *shape, BlPort *port, BlError *error) {
  BlSpokes spokes = {(int)bl_part_number(shape, "spokes"),        bl_part_number(shape, "outer-diameter") / 2,
                     bl_part_number(shape, "inner-diameter") / 2, bl_part_number(shape, "spoke-width"),
                     bl_part_number(shape, "point-angle"),        bl_part_number(shape, "fillet-radius")};
  return bl_port_add_spokes(port, &spokes) ||
         bl_part_fail(shape, "spoke-width", error,
                      _("the spokes touch each other, or are too short for their points and fillets"));
}
