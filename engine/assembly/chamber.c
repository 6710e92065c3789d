/* A chamber from the case's sizes. */
#include "assembly/chamber.h"

#include "core/i18n.h"

/* Keeps a dome within 0.03% of its radius. */
enum { DOME_STEPS = 32 };

void bl_chamber_clear(BlChamber *chamber) {
  g_clear_pointer(&chamber->profile, g_array_unref);
  bl_soup_clear(&chamber->solid);
}

void bl_chamber_revolve(BlChamber *chamber, bool head_is_wall, bool aft_is_wall) {
  const BlProfilePoint *p = bl_profile_point(chamber->profile, 0), *end = bl_profile_end(chamber->profile);
  bl_soup_reserve(&chamber->solid, (size_t)2 * BL_ROUND_SIDES * chamber->profile->len);
  bl_soup_revolve(&chamber->solid, p->z, 0, p->z, p->radius,
                  head_is_wall ? BL_SURFACE_INHIBITED : BL_SURFACE_BURNING);
  for (; p < end; p++)
    bl_soup_revolve(&chamber->solid, p[0].z, p[0].radius, p[1].z, p[1].radius, BL_SURFACE_INHIBITED);
  bl_soup_revolve(&chamber->solid, end->z, end->radius, end->z, 0,
                  aft_is_wall ? BL_SURFACE_INHIBITED : BL_SURFACE_BURNING);
}

static double size_or(const BlPart *motor_case, const char *name, double otherwise) {
  return motor_case && bl_part_has(motor_case, name) ? bl_part_number(motor_case, name) : otherwise;
}

static bool outline_domes(BlChamber *chamber, const BlPart *motor_case, double radius, double length,
                          BlError *error) {
  double head = size_or(motor_case, "head-dome", 0), aft = size_or(motor_case, "aft-dome", 0);
  double opening = size_or(motor_case, "aft-opening", radius) / 2;
  if (head + aft > length)
    return bl_part_fail(motor_case, head > aft ? "head-dome" : "aft-dome", error,
                        _("the domes are deeper than the case, which is %s long"),
                        bl_value_metric(length, BL_QUANTITY_LENGTH).text);
  if (aft > 0 && opening >= radius)
    return bl_part_fail(motor_case, "aft-opening", error,
                        _("must be narrower than the case, which is %s across"),
                        bl_value_metric(2 * radius, BL_QUANTITY_LENGTH).text);
  for (int i = 0; head > 0 && i < DOME_STEPS; i++)
    bl_profile_add(chamber->profile, head * (1 - cos(G_PI_2 * i / DOME_STEPS)),
                   radius * sin(G_PI_2 * i / DOME_STEPS));
  bl_profile_add(chamber->profile, head, radius);
  bl_profile_add(chamber->profile, length - aft, radius);
  for (int i = 1; aft > 0 && i <= DOME_STEPS; i++) {
    double last = acos(opening / radius), angle = last * i / DOME_STEPS;
    bl_profile_add(chamber->profile, length - aft * (1 - sin(angle) / sin(last)), radius * cos(angle));
  }
  chamber->plain = head == 0 && aft == 0;
  return true;
}

bool bl_chamber_from_sizes(BlChamber *chamber, const BlPart *motor_case, double radius, double length,
                           BlError *error) {
  size_t rows = 0;
  const double *pairs = motor_case ? bl_part_table(motor_case, "profile", &rows) : NULL;
  chamber->profile = bl_profile_new();
  for (size_t i = 0; i < rows; i++)
    bl_profile_add(chamber->profile, pairs[2 * i], pairs[2 * i + 1] / 2);
  if (rows == 0 && !outline_domes(chamber, motor_case, size_or(motor_case, "diameter", 2 * radius) / 2,
                                  size_or(motor_case, "length", length), error))
    return false;
  bl_chamber_revolve(chamber, false, false);
  return true;
}
