/* Which of a grain's surface burns. */
#include "assembly/contact.h"
#include "assembly/private.h"
#include "core/i18n.h"

/* CAD assemblies leave some play round a grain; up to this fraction of the radius it still lies against the
 * case. */
static const double case_clearance = 0.01;

static BlSoup *soup_at(GArray *soups, size_t index) {
  return &g_array_index(soups, BlSoup, index);
}

bool bl_on_flat_end(const BlTriangle *triangle, BlBox bounds, int end) {
  BlVec size = bl_vec_sub(bounds.high, bounds.low);
  double plane = end ? bounds.high.z : bounds.low.z,
         tolerance2 = BL_FLAT_WITHIN * BL_FLAT_WITHIN * bl_vec_dot(size, size);
  for (int k = 0; k < 3; k++)
    if ((triangle->p[k].z - plane) * (triangle->p[k].z - plane) > tolerance2)
      return false;
  return bl_triangle_normal(triangle).z * (end ? 1 : -1) > 0.7;
}

static BlBox bounds_of(GArray *soups) {
  BlBox bounds = bl_box_empty();
  for (size_t i = 0; i < soups->len; i++) {
    BlBox box = bl_soup_bounds(soup_at(soups, i));
    bounds = bl_box_with(bl_box_with(bounds, box.low), box.high);
  }
  return bounds;
}

static void inhibit_end(const BlGrain *grain, GArray *soups, int end, BlAlerts *alerts) {
  BlBox bounds = bounds_of(soups);
  bool found = false;
  for (size_t i = 0; i < soups->len; i++)
    for (BlTriangle *t = soup_at(soups, i)->at; t < soup_at(soups, i)->at + soup_at(soups, i)->count; t++)
      if (bl_on_flat_end(t, bounds, end)) {
        t->kind = BL_SURFACE_INHIBITED;
        found = true;
      }
  if (!found && grain->mesh)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "no-flat-end", bl_part_path(grain->part, "inhibit").text,
        end ? _("The grain has no flat aft end to inhibit. Click a face in the 3D view to switch it.")
            : _("The grain has no flat head end to inhibit. Click a face in the 3D view to switch it."));
}

/* Applies the switched faces, and turns each triangle's face index into its shell's. */
static void switch_faces(const BlGrain *grain, GArray *soups) {
  const BlSurface *surface = grain->surface;
  g_autofree int8_t *switched = g_new0(int8_t, surface->faces->len);
  for (size_t i = 0; i < bl_part_count(grain->mesh, "face"); i++) {
    const BlPart *face = bl_part_child(grain->mesh, "face", i);
    g_autoptr(GArray) members = bl_surface_smooth_face(
        surface, (BlVec){bl_part_number(face, "x"), bl_part_number(face, "y"), bl_part_number(face, "z")});
    for (size_t j = 0; j < members->len; j++)
      switched[g_array_index(members, uint32_t, j)] = bl_part_number(face, "burns") != 0 ? 1 : -1;
  }
  for (size_t i = 0; i < soups->len; i++)
    for (BlTriangle *t = soup_at(soups, i)->at; t < soup_at(soups, i)->at + soup_at(soups, i)->count; t++) {
      if (t->shell == BL_NO_INDEX)
        continue;
      if (switched[t->shell])
        t->kind = switched[t->shell] > 0 ? BL_SURFACE_BURNING : BL_SURFACE_INHIBITED;
      t->shell = bl_surface_face(surface, t->shell)->shell;
    }
}

/* Whether most of the grain's outermost side burns. */
static bool outside_burns(const BlGrain *grain, GArray *soups) {
  double burning = 0, inhibited = 0;
  for (size_t i = 0; i < soups->len; i++)
    for (const BlTriangle *t = soup_at(soups, i)->at; t < soup_at(soups, i)->at + soup_at(soups, i)->count;
         t++) {
      BlVec centre = bl_triangle_centre(t), outward = bl_vec_unit((BlVec){centre.x, centre.y, 0});
      if (bl_vec_radius(centre) > 0.9 * grain->radius && bl_vec_dot(bl_triangle_normal(t), outward) > 0.9)
        *(t->kind == BL_SURFACE_BURNING ? &burning : &inhibited) += bl_triangle_area(t);
    }
  return burning > inhibited;
}

static void check_inside_case(const BlGrain *grain, const BlChamber *chamber, GArray *soups,
                              BlAlerts *alerts) {
  const GArray *profile = chamber->profile;
  double radius = bl_profile_whole(profile).most_radius, slack = case_clearance * radius + chamber->faceting;
  BlTree *space = bl_tree_new(&chamber->solid, NULL, NULL);
  BlNearest nearest = {0};
  double furthest = slack, at = NAN;
  for (size_t i = 0; i < soups->len; i++)
    for (size_t j = 0; j < 3 * soup_at(soups, i)->count; j += soup_at(soups, i)->count / 1000 * 3 + 1) {
      BlVec p = soup_at(soups, i)->at[j / 3].p[j % 3];
      if (!bl_tree_nearest(space, p, furthest, &nearest) && !bl_tree_contains(space, p)) {
        bl_tree_nearest(space, p, INFINITY, &nearest);
        furthest = nearest.distance;
        at = p.z;
      }
    }
  bl_tree_free(space);
  if (!isnan(at))
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "outside-case", bl_part_path(grain->mesh, NULL).text,
        _("The grain sticks out of the case by %s, at %s from the head. Check both units, then centre, "
          "flip or slide it."),
        bl_value_metric(furthest, BL_QUANTITY_LENGTH).text, bl_value_metric(at, BL_QUANTITY_LENGTH).text);
}

static bool has_bond(const BlPart *grain) {
  bool bonded = false;
  for (size_t i = 0; i < bl_part_count(bl_part_parent(grain), "grain"); i++) {
    const BlPart *other = bl_part_child(bl_part_parent(grain), "grain", i);
    bool adjoins = other == grain || (i > 0 && bl_part_child(bl_part_parent(other), "grain", i - 1) == grain);
    bonded |= adjoins && bl_part_number(other, "bonded") != 0;
  }
  return bonded;
}

bool bl_grain_meets_wall(const BlGrain *grain, const BlChamber *chamber) {
  return bl_part_number(grain->part, "outside-burns") == 0 &&
         (grain->mesh ? bl_part_chose(grain->mesh, "role", "propellant") : chamber->meshed);
}

void bl_grain_label(const BlGrain *grain, const BlChamber *chamber, const BlTree *wall, GArray *soups,
                    BlAlerts *alerts, const BlJob *job) {
  double radius = bl_profile_whole(chamber->profile).most_radius;
  bool drawn = grain->mesh && bl_part_chose(grain->mesh, "role", "propellant");
  bool stands_free = bl_part_number(grain->part, "outside-burns") != 0;
  for (int end = 0; end < 2; end++)
    if ((int)bl_part_number(grain->part, "inhibit") >> end & 1)
      inhibit_end(grain, soups, end, alerts);
  BlContact contact = {wall, 1, radius, chamber->faceting, case_clearance, BL_SURFACE_INHIBITED};
  for (size_t i = 0; bl_grain_meets_wall(grain, chamber) && i < soups->len; i++)
    bl_contact_mark(soup_at(soups, i), &contact, job);
  if (grain->mesh)
    switch_faces(grain, soups);
  if (drawn && (!chamber->plain || grain->radius > radius || grain->head < 0 ||
                grain->aft > bl_profile_end(chamber->profile)->z))
    check_inside_case(grain, chamber, soups, alerts);
  if (drawn && !stands_free && !has_bond(grain->part) && bl_part_count(grain->mesh, "face") == 0 &&
      outside_burns(grain, soups))
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "outside-burns", bl_part_path(grain->part, "outside-burns").text,
        _("The grain's outside burns, because it does not lie against the case. If it has a liner, click "
          "that face in the 3D view to inhibit it."));
  if (stands_free && grain->radius > 0.999 * radius)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "no-clearance", "case.diameter",
        _("The grain's outside burns, but its gas has no room to flow. Give the case a larger diameter."));
}
