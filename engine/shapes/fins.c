/* Fins over part of the length. Each is a convex solid of its own, which starts on the axis. */
#include "core/i18n.h"
#include "shapes/features.h"
#include "shapes/sweep.h"

/* A fin's cross-section at one place: its tip is at `reach`, and it is magnified by `scale`. */
typedef struct {
  double z, reach, scale;
} Stop;

typedef struct {
  BlPath2 tip; /* from one wall round to the other, about the middle of its end, which faces +u */
  Stop stops[4];
  size_t count;
} Fin;

/* Corners 0 and 1 are the foot; the rest follow the tip. */
static BlVec corner_of(const Fin *fin, Stop stop, size_t index, double angle) {
  size_t count = bl_path_count(&fin->tip) + 2;
  index %= count;
  BlPoint at = index < 2 ? (BlPoint){0, (index == 0 ? -1 : 1) * bl_path_at(&fin->tip, 0).v}
                         : bl_point_step(bl_path_at(&fin->tip, index - 2), stop.reach, (BlPoint){1, 0});
  at = bl_point_turn(at, angle);
  return (BlVec){stop.scale * at.u, stop.scale * at.v, stop.z};
}

static void add_fin(BlSoup *soup, const Fin *fin, double angle) {
  Stop first = fin->stops[0], last = fin->stops[fin->count - 1];
  for (size_t i = 0; i < bl_path_count(&fin->tip) + 2; i++) {
    bl_soup_add(soup, corner_of(fin, first, 0, angle), corner_of(fin, first, i + 1, angle),
                corner_of(fin, first, i, angle), BL_SURFACE_BURNING);
    bl_soup_add(soup, corner_of(fin, last, 0, angle), corner_of(fin, last, i, angle),
                corner_of(fin, last, i + 1, angle), BL_SURFACE_BURNING);
    for (const Stop *stop = fin->stops; stop + 1 < fin->stops + fin->count; stop++)
      bl_soup_add_quad(soup, corner_of(fin, stop[0], i, angle), corner_of(fin, stop[0], i + 1, angle),
                       corner_of(fin, stop[1], i + 1, angle), corner_of(fin, stop[1], i, angle),
                       BL_SURFACE_BURNING);
  }
}

static BlPath2 draw_tip(double half_width, double radius, double sag) {
  BlPath2 tip = bl_path_new(sag);
  bl_path_arc(&tip, (BlPoint){-radius, radius - half_width}, radius, -G_PI_2, 0);
  bl_path_arc(&tip, (BlPoint){-radius, half_width - radius}, radius, 0, G_PI_2);
  return tip;
}

static void add_stop(Fin *fin, double z, double reach, double growth) {
  fin->stops[fin->count++] = (Stop){z, reach, 1 + growth * z};
}

/* A finocyl's fins rise from its bore and taper with it. Added fins rise from the axis. */
bool bl_cut_fins(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error) {
  bool own = bl_part_is(part, "finocyl");
  double length = bl_part_number(grain, "length"), radius = bl_part_number(part, "tip-radius");
  double bore = own ? bl_part_number(part, "bore-diameter") / 2 : 0,
         half_width = bl_part_number(part, "fin-width") / 2;
  double reach = own ? bore + bl_part_number(part, "fin-length") : bl_part_number(part, "outer-diameter") / 2;
  double foot = fmax(sqrt(fmax(bore * bore - half_width * half_width, 0)), radius);
  double growth = own ? (bl_part_number(grain, "taper") - 1) / length : 0,
         ramp = bl_part_number(part, "ramp");
  double from = fmax(bl_part_number(part, "from"), 0), to = fmin(bl_part_number(part, "to"), length);
  bool ramp_up = from > 0 && ramp > 0, ramp_down = to < length && ramp > 0;
  if (radius > reach)
    return bl_part_fail(part, "tip-radius", error, _("the fins are too short for this radius"));
  if ((ramp_up + ramp_down) * ramp > to - from)
    return bl_part_fail(part, "ramp", error, _("the ramps are longer than the fins"));

  Fin fin = {draw_tip(half_width, radius, BL_SAG * bl_part_number(grain, "diameter") / 2)};
  if (ramp_up)
    add_stop(&fin, from, foot, growth);
  add_stop(&fin, from > 0 ? from + ramp : -bl_overhang(grain), reach, growth);
  add_stop(&fin, to < length ? to - ramp : length + bl_overhang(grain), reach, growth);
  if (ramp_down)
    add_stop(&fin, to, foot, growth);
  int count = (int)bl_part_number(part, "fins");
  for (int i = 0; i < count; i++)
    add_fin(bl_shape_add_cut(solids), &fin,
            G_PI_2 + (own ? 0 : bl_part_number(part, "turn")) + 2 * G_PI * i / count);
  bl_path_clear(&fin.tip);
  return true;
}
