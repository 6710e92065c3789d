/* Measuring and editing a wall's profile. */
#include "assembly/chamber.h"

GArray *bl_profile_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(BlProfilePoint));
}

void bl_profile_add(GArray *profile, double z, double radius) {
  BlProfilePoint point = {z, radius};
  g_array_append_val(profile, point);
}

static double radius_between(BlProfilePoint a, BlProfilePoint b, double z) {
  return a.radius + (b.radius - a.radius) * (z - a.z) / (b.z - a.z);
}

void bl_profile_end_at(GArray *profile, double z) {
  guint kept = 1;
  while (kept < profile->len && bl_profile_point(profile, kept)->z < z)
    kept++;
  BlProfilePoint before = *bl_profile_point(profile, kept - 1);
  double radius = kept < profile->len && z > before.z
                      ? radius_between(before, *bl_profile_point(profile, kept), z)
                      : before.radius;
  g_array_set_size(profile, kept);
  bl_profile_add(profile, z, radius);
}

/* Douglas and Peucker's method; appends the kept points after `first`, up to `last`. */
static void keep_corners(const GArray *profile, guint first, guint last, double tolerance, GArray *kept) {
  BlProfilePoint a = *bl_profile_point(profile, first), b = *bl_profile_point(profile, last);
  double length = hypot(b.z - a.z, b.radius - a.radius), most = tolerance * length;
  guint corner = 0;
  for (guint i = first + 1; i < last; i++) {
    BlProfilePoint p = *bl_profile_point(profile, i);
    double away = fabs((p.z - a.z) * (b.radius - a.radius) - (p.radius - a.radius) * (b.z - a.z));
    if (away > most) {
      most = away;
      corner = i;
    }
  }
  if (corner == 0) {
    g_array_append_val(kept, b);
    return;
  }
  keep_corners(profile, first, corner, tolerance, kept);
  keep_corners(profile, corner, last, tolerance, kept);
}

void bl_profile_simplify(GArray *profile, double tolerance) {
  g_autoptr(GArray) kept = bl_profile_new();
  keep_corners(profile, 0, profile->len - 1, tolerance, kept);
  g_array_set_size(profile, 1);
  g_array_append_vals(profile, kept->data, kept->len);
}

BlProfileStretch bl_profile_stretch(const BlProfilePoint *points, size_t count, double from, double to) {
  BlProfileStretch stretch = {0, 0, INFINITY, 0};
  for (size_t i = 1; i < count; i++) {
    double z0 = MAX(from, points[i - 1].z), z1 = MIN(to, points[i].z);
    if (z1 <= z0)
      continue;
    double r0 = radius_between(points[i - 1], points[i], z0),
           r1 = radius_between(points[i - 1], points[i], z1);
    stretch.volume += G_PI * (z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) / 3;
    stretch.wall_area += G_PI * (r0 + r1) * hypot(z1 - z0, r1 - r0);
    stretch.least_radius = MIN(stretch.least_radius, MIN(r0, r1));
    stretch.most_radius = MAX(stretch.most_radius, MAX(r0, r1));
  }
  return stretch;
}

BlProfileStretch bl_profile_whole(const GArray *profile) {
  return bl_profile_stretch(bl_profile_point(profile, 0), profile->len, -INFINITY, INFINITY);
}

/* The narrowest place that has most of a chamber before it and a flare after it; 0 if there is none. */
static guint find_throat(const GArray *profile) {
  const BlProfilePoint *p = bl_profile_point(profile, 0);
  double whole = bl_profile_whole(profile).volume, flare = 0;
  guint throat = 0;
  for (guint i = profile->len - 1; i > 0; i--) {
    flare = MAX(flare, p[i].radius);
    if (flare < 1.1 * p[i].radius || (throat && p[i].radius > p[throat].radius * 1.0005))
      continue;
    BlProfileStretch before = bl_profile_stretch(p, i + 1, -INFINITY, INFINITY);
    if (before.volume > whole / 4 && before.most_radius > 1.2 * p[i].radius)
      throat = i;
  }
  return throat;
}

BlNozzleShape bl_profile_nozzle(const GArray *profile) {
  const double level = 0.02; /* a wall of less slope is still the chamber's cylinder */
  const BlProfilePoint *p = bl_profile_point(profile, 0);
  guint throat = find_throat(profile), inlet = throat, flare = throat, exit = throat;
  if (throat == 0)
    return (BlNozzleShape){0};
  while (inlet > 1 && (p[inlet].radius < 1.2 * p[throat].radius ||
                       p[inlet - 1].radius - p[inlet].radius > level * (p[inlet].z - p[inlet - 1].z)))
    inlet--;
  for (guint i = throat; i < profile->len; i++) {
    flare = p[i].radius <= 1.0005 * p[throat].radius && exit <= flare + 1 ? i : flare;
    exit = p[i].radius > 1.0005 * p[exit].radius ? i : exit;
  }
  return (BlNozzleShape){true,
                         p[inlet].z,
                         p[inlet].radius,
                         p[throat].z,
                         p[throat].radius,
                         p[exit].radius,
                         atan2(p[exit].radius - p[flare].radius, p[exit].z - p[flare].z)};
}
