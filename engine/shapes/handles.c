/* Where each shape's handles lie. */
#include "shapes/edit.h"
#include "shapes/port.h"

/* An outline of more points came from a drawing, and is edited there. */
enum { MOST_POINT_HANDLES = 200 };

typedef struct {
  GArray *handles; /* BlHandle */
  const BlPart *part;
  BlPlane plane;
  double radius, length; /* of the grain */
} Placer;

static const BlPoint origin = {0, 0}, right = {1, 0}, up = {0, 1};

static double number(const Placer *placer, const char *name) {
  return bl_part_number(placer->part, name);
}

static BlHandle *add(const Placer *placer, BlHandleKind kind, const char *name, double value) {
  const BlParam *param = bl_spec_param(bl_part_spec(placer->part), name);
  BlHandle handle = {
      kind, placer->plane, bl_part_path(placer->part, name), bl_translate(param->label), param->quantity,
      value};
  g_array_append_val(placer->handles, handle);
  return &g_array_index(placer->handles, BlHandle, placer->handles->len - 1);
}

static BlHandle *slide_with(const Placer *placer, const char *name, double value, BlPoint from,
                            BlPoint direction) {
  BlHandle *handle = add(placer, BL_HANDLE_SLIDE, name, value);
  handle->origin = handle->from = from;
  handle->direction = direction;
  handle->at = handle->to = bl_point_step(from, value, direction);
  return handle;
}

/* A distance from a point. */
static void distance(const Placer *placer, const char *name, BlPoint from, BlPoint direction) {
  slide_with(placer, name, number(placer, name), from, direction);
}

static void span_with(const Placer *placer, const char *name, double value, BlPoint middle,
                      BlPoint direction) {
  BlHandle *handle = slide_with(placer, name, value, middle, bl_point_step(origin, 0.5, direction));
  handle->from = bl_point_step(middle, -value, handle->direction);
}

/* A diameter or a width, about its middle. */
static void span(const Placer *placer, const char *name, BlPoint middle, BlPoint direction) {
  span_with(placer, name, number(placer, name), middle, direction);
}

/* Its dimension line is the chord from the angle at which the value is zero. */
static void turn(const Placer *placer, const char *name, double radius, double zero, double rate) {
  BlHandle *handle = add(placer, BL_HANDLE_TURN, name, number(placer, name));
  handle->origin = (BlPoint){zero, 0};
  handle->direction = (BlPoint){rate, 0};
  handle->from = bl_polar(radius, zero);
  handle->at = handle->to = bl_polar(radius, zero + rate * handle->value);
}

static void points(const Placer *placer) {
  size_t rows = 0;
  const double *pairs = bl_part_table(placer->part, "points", &rows);
  g_autofree double *radii = bl_point_radii(placer->part, rows);
  for (size_t i = 0; i < rows && rows <= MOST_POINT_HANDLES; i++) {
    BlHandle *handle = add(placer, BL_HANDLE_POINT, "points", radii[i]);
    handle->row = i;
    handle->at = handle->from = handle->to = (BlPoint){pairs[2 * i], pairs[2 * i + 1]};
  }
}

/* The direction `arms` arms clockwise from the first, among `count`. */
static BlPoint arm(const Placer *placer, const char *count, double arms) {
  return bl_polar(1, G_PI_2 - 2 * G_PI * arms / fmax(number(placer, count), 1));
}

static BlPoint along(BlPoint direction, double length) {
  return bl_point_step(origin, length, direction);
}

static BlPoint beside(BlPoint direction) {
  return (BlPoint){direction.v, -direction.u};
}

static void place_tube(const Placer *placer) {
  span(placer, "bore-diameter", origin, up);
}

static void place_finocyl(const Placer *placer) {
  double bore = number(placer, "bore-diameter") / 2, sense = number(placer, "inverted") != 0 ? -1 : 1;
  span(placer, "bore-diameter", origin, arm(placer, "fins", 0.5));
  if (number(placer, "fins") == 0)
    return;
  BlPoint next = arm(placer, "fins", -1);
  distance(placer, "fin-length", along(up, bore), along(up, sense));
  span(placer, "fin-width", along(next, bore + 0.6 * sense * number(placer, "fin-length")), beside(next));
}

static void place_star(const Placer *placer) {
  double sector = G_PI / number(placer, "points"), outer = number(placer, "outer-diameter") / 2;
  span(placer, "outer-diameter", origin, up);
  span_with(placer, "inner-diameter", 2 * bl_star_inner_radius(placer->part), origin,
            arm(placer, "points", 0.5));
  turn(placer, "angular-fraction", outer, G_PI_2 + 3 * sector, -sector);
  BlPoint corner = bl_polar(1, G_PI_2 - 2 * sector - (1 - number(placer, "angular-fraction")) * sector);
  distance(placer, "fillet-radius", along(corner, outer), along(corner, -1));
  BlPoint cusp = arm(placer, "points", -0.5);
  distance(placer, "cusp-radius", along(cusp, bl_star_inner_radius(placer->part)), cusp);
}

static void place_curved_star(const Placer *placer) {
  distance(placer, "point-length", origin, up);
  span(placer, "point-width", origin, right);
}

static void place_wagon_wheel(const Placer *placer) {
  BlPoint spoke = arm(placer, "spokes", -0.5), corner = arm(placer, "spokes", 1);
  double outer = number(placer, "outer-diameter") / 2;
  span(placer, "outer-diameter", origin, up);
  span(placer, "inner-diameter", origin, arm(placer, "spokes", 0.5));
  span(placer, "spoke-width", along(spoke, 0.8 * outer), beside(spoke));
  distance(placer, "fillet-radius", along(corner, outer), along(corner, -1));
}

static void place_x_core(const Placer *placer) {
  distance(placer, "slot-length", origin, up);
  span(placer, "slot-width", along(right, 0.7 * number(placer, "slot-length")), up);
}

static void place_slot(const Placer *placer) {
  distance(placer, "offset", origin, up);
  if (bl_part_is(placer->part, "c-slot"))
    span(placer, "slot-width", along(up, (number(placer, "offset") + placer->radius) / 2), right);
}

static void place_moon(const Placer *placer) {
  distance(placer, "offset", origin, up);
  span(placer, "bore-diameter", along(up, number(placer, "offset")), right);
}

static void place_rod_and_tube(const Placer *placer) {
  span(placer, "bore-diameter", origin, up);
  span(placer, "rod-diameter", origin, bl_polar(1, G_PI / 6));
  span(placer, "support-diameter", origin, bl_polar(1, 5 * G_PI / 6));
}

static void place_arms(const Placer *placer) {
  double outer = number(placer, "outer-diameter") / 2;
  BlPoint next = arm(placer, "arms", 1);
  span(placer, "outer-diameter", origin, up);
  span(placer, "slot-width", along(next, 0.35 * outer + number(placer, "bore-diameter") / 4), beside(next));
  span(placer, "bore-diameter", origin, arm(placer, "arms", 0.5));
  if (bl_part_is(placer->part, "dogbone"))
    distance(placer, "bulb-diameter", along(up, outer), along(up, -1));
  else
    turn(placer, "arc-angle", outer - number(placer, "slot-width") / 2, G_PI_2, -0.5);
}

static void place_perforated(const Placer *placer) {
  span(placer, "ring-diameter", origin, up);
  span(placer, "hole-diameter", along(up, number(placer, "ring-diameter") / 2), right);
  span(placer, "bore-diameter", origin, right);
}

static void place_polygon(const Placer *placer) {
  Placer outline = *placer;
  for (size_t i = 0; (outline.part = bl_part_child(placer->part, "outline", i)); i++)
    points(&outline);
}

static void place_cone(const Placer *placer) {
  span(placer, "head-diameter", origin, up);
  span(placer, "aft-diameter", along(right, placer->length), up);
}

static void place_loft(const Placer *placer) {
  Placer section = *placer;
  for (size_t i = 0; (section.part = bl_part_child(placer->part, "section", i)); i++)
    distance(&section, "position", origin, right);
}

static double fins_reach(const Placer *placer) {
  return bl_part_is(placer->part, "fins")
             ? number(placer, "outer-diameter") / 2
             : number(placer, "bore-diameter") / 2 + number(placer, "fin-length");
}

static void place_fin_ends(const Placer *placer) {
  double from = fmax(number(placer, "from"), 0), to = fmin(number(placer, "to"), placer->length);
  double reach = fins_reach(placer);
  if (bl_part_is(placer->part, "fins"))
    span(placer, "outer-diameter", along(right, (from + to) / 2), up);
  else if (number(placer, "fins") == 0 || number(placer, "inverted") != 0)
    return;
  slide_with(placer, "from", from, along(up, 0.75 * reach), right);
  slide_with(placer, "to", to, along(up, -0.75 * reach), right);
  if (from > 0 || to < placer->length)
    distance(placer, "ramp", (BlPoint){from > 0 ? from : to, reach}, along(right, from > 0 ? 1 : -1));
}

static void place_fins(const Placer *placer) {
  BlPoint first = bl_point_turn(up, number(placer, "turn"));
  span(placer, "outer-diameter", origin, first);
  span(placer, "fin-width", along(first, 0.8 * fins_reach(placer)), beside(first));
}

static void place_groove(const Placer *placer) {
  double reach = number(placer, "outer-diameter") / 2, slope = tan(number(placer, "lean"));
  double z = number(placer, "position");
  distance(placer, "position", origin, right);
  span(placer, "outer-diameter", along(right, z + slope * reach), up);
  span(placer, "width", (BlPoint){z + 0.7 * slope * reach, -0.7 * reach}, right);
}

static void place_countersink(const Placer *placer) {
  bool head = bl_part_chose(placer->part, "end", "head");
  BlPoint face = along(right, head ? 0 : placer->length), inward = along(right, head ? 1 : -1);
  span(placer, "outer-diameter", face, up);
  distance(placer, "depth", bl_point_step(face, -0.05 * placer->radius, up), inward);
  span(placer, "inner-diameter", bl_point_step(face, number(placer, "depth"), inward), up);
}

static void place_void(const Placer *placer) {
  double z = number(placer, "position"), y = number(placer, "y"), radius = number(placer, "diameter") / 2;
  distance(placer, "position", along(up, y - radius), right);
  distance(placer, "y", along(right, z), up);
  span(placer, "diameter", (BlPoint){z, y}, up);
}

static void place(Placer placer, const BlPart *part, BlPlane plane) {
  static const struct {
    const char *name;
    void (*planes[2])(const Placer *);
  } placers[] = {
      {"tube", {place_tube}},
      {"finocyl", {place_finocyl, place_fin_ends}},
      {"star", {place_star}},
      {"curved-star", {place_curved_star}},
      {"wagon-wheel", {place_wagon_wheel}},
      {"x-core", {place_x_core}},
      {"c-slot", {place_slot}},
      {"d-slot", {place_slot}},
      {"moon", {place_moon}},
      {"rod-and-tube", {place_rod_and_tube}},
      {"dogbone", {place_arms}},
      {"anchor", {place_arms}},
      {"perforated", {place_perforated}},
      {"polygon", {place_polygon}},
      {"cone", {NULL, place_cone}},
      {"loft", {NULL, place_loft}},
      {"revolved", {NULL, points}},
      {"fins", {place_fins, place_fin_ends}},
      {"groove", {NULL, place_groove}},
      {"countersink", {NULL, place_countersink}},
      {"void", {NULL, place_void}},
  };
  placer.part = part;
  placer.plane = plane;
  for (size_t i = 0; part && i < G_N_ELEMENTS(placers); i++)
    if (bl_part_is(part, placers[i].name) && placers[i].planes[plane])
      placers[i].planes[plane](&placer);
}

/* The stretch over which fins have their full depth. */
static void full_stretch(const BlPart *fins, double length, double *from, double *to) {
  double ramp = bl_part_number(fins, "ramp");
  *from = bl_part_number(fins, "from") > 0 ? bl_part_number(fins, "from") + ramp : 0;
  *to = bl_part_number(fins, "to") < length ? bl_part_number(fins, "to") - ramp : length;
}

double bl_grain_handle_z(const BlPart *grain, double z) {
  double length = bl_part_number(grain, "length"), from = 0, to = length;
  const BlPart *section = bl_grain_section_near(grain, isnan(z) ? 0.7 * length : z);
  const BlPart *finocyl = bl_part_child(grain, "finocyl", 0), *fins = bl_part_child(grain, "fins", 0);
  if (section != grain)
    return bl_part_number(section, "position");
  if (bl_part_number(grain, "taper") != 1 || isnan(length))
    return 0;
  if (finocyl || (fins && isnan(z)))
    full_stretch(finocyl ? finocyl : fins, length, &from, &to);
  return isnan(z) ? (from + to) / 2 : fmax(fmin(z, to - 0.01 * (to - from)), from + 0.01 * (to - from));
}

static bool shows_across(const BlPart *part, double z, double length) {
  double from = 0, to = length;
  if (bl_part_is(part, "fins"))
    full_stretch(part, length, &from, &to);
  return z >= from && z <= to;
}

static bool is_placed(const BlHandle *handle) {
  return isfinite(handle->at.u + handle->at.v + handle->from.u + handle->from.v);
}

BlHandle *bl_grain_handles(const BlPart *grain, double z, size_t *count) {
  Placer placer = {g_array_new(FALSE, FALSE, sizeof(BlHandle)), grain, BL_PLANE_ACROSS,
                   bl_part_number(grain, "diameter") / 2, bl_part_number(grain, "length")};
  const BlPart *child;
  if (!bl_part_child(grain, "mesh", 0)) {
    z = bl_grain_handle_z(grain, z);
    span(&placer, "diameter", origin, bl_polar(1, -G_PI_4));
    if (bl_grain_section_near(grain, z) != grain)
      place(placer, bl_part_alternative(bl_grain_section_near(grain, z), "shape"), BL_PLANE_ACROSS);
    placer.plane = BL_PLANE_SIDE;
    distance(&placer, "length", along(up, placer.radius), right);
    for (size_t i = 0; (child = bl_part_child(grain, NULL, i)); i++) {
      if (shows_across(child, z, placer.length))
        place(placer, child, BL_PLANE_ACROSS);
      place(placer, child, BL_PLANE_SIDE);
    }
  }
  for (size_t i = placer.handles->len; i-- > 0;)
    if (!is_placed(&g_array_index(placer.handles, BlHandle, i)))
      g_array_remove_index(placer.handles, i);
  *count = placer.handles->len;
  return (BlHandle *)g_array_free(placer.handles, FALSE);
}
