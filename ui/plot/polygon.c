#include "plot/polygon.h"

/* A corner as it was before smoothing, and where to write what it becomes. */
typedef struct {
  BlVec place; /* in whole tolerances */
  BlVec normal;
  double value;
  BlCorner *corner;
} Meeting;

static void add_corner(BlPolygon *polygon, BlCorner corner) {
  if (polygon->count < BL_MOST_CORNERS)
    polygon->corners[polygon->count++] = corner;
}

BlPolygon bl_polygon(const BlVec *points, int count, double value) {
  BlPolygon polygon = {0};
  for (int i = 0; i < count; i++)
    if (i == 0 || bl_vec_distance(points[i], points[i - 1]) > 0)
      add_corner(&polygon, (BlCorner){points[i], .value = value});
  BlVec normal = bl_vec_unit(bl_polygon_area(&polygon));
  for (int i = 0; i < polygon.count; i++)
    polygon.corners[i].normal = normal;
  return polygon;
}

BlVec bl_polygon_middle(const BlPolygon *polygon) {
  BlVec middle = {0};
  for (int i = 0; i < polygon->count; i++)
    middle = bl_vec_step(middle, 1.0 / polygon->count, polygon->corners[i].at);
  return middle;
}

BlVec bl_polygon_area(const BlPolygon *polygon) {
  const BlCorner *corners = polygon->corners;
  BlVec area = {0};
  for (int i = 2; i < polygon->count; i++)
    area = bl_vec_step(
        area, 0.5,
        bl_vec_cross(bl_vec_sub(corners[i - 1].at, corners[0].at), bl_vec_sub(corners[i].at, corners[0].at)));
  return area;
}

static BlCorner corner_between(BlCorner a, BlCorner b, double share) {
  return (BlCorner){bl_vec_mix(a.at, b.at, share), bl_vec_mix(a.normal, b.normal, share),
                    a.value + share * (b.value - a.value)};
}

BlPolygon bl_polygon_clipped(const BlPolygon *polygon, BlVec origin, BlVec inward) {
  BlPolygon kept = {0};
  for (int i = 0; i < polygon->count; i++) {
    BlCorner from = polygon->corners[i], to = polygon->corners[(i + 1) % polygon->count];
    double here = bl_vec_dot(bl_vec_sub(from.at, origin), inward),
           there = bl_vec_dot(bl_vec_sub(to.at, origin), inward);
    if (here >= 0)
      add_corner(&kept, from);
    if (here * there < 0 && (polygon->count > 2 || i == 0))
      add_corner(&kept, corner_between(from, to, here / (here - there)));
  }
  kept.count = kept.count < MIN(polygon->count, 3) ? 0 : kept.count;
  return kept;
}

static BlVec turned(BlVec point, double flip, double cosine, double sine) {
  return (BlVec){cosine * point.x - sine * flip * point.y, sine * point.x + cosine * flip * point.y, point.z};
}

BlPolygon bl_polygon_turned(const BlPolygon *polygon, bool mirrored, double angle) {
  double flip = mirrored ? -1 : 1, cosine = cos(angle), sine = sin(angle);
  BlPolygon image = *polygon;
  for (BlCorner *corner = image.corners; corner < image.corners + image.count; corner++) {
    corner->at = turned(corner->at, flip, cosine, sine);
    corner->normal = turned(corner->normal, flip, cosine, sine);
  }
  return image;
}

static int compare_places(const void *a, const void *b) {
  BlVec first = ((const Meeting *)a)->place, second = ((const Meeting *)b)->place;
  double gap = first.z != second.z   ? first.z - second.z
               : first.y != second.y ? first.y - second.y
                                     : first.x - second.x;
  return (gap > 0) - (gap < 0);
}

static GArray *list_meetings(GArray *polygons, double tolerance) {
  GArray *meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
  for (guint i = 0; i < polygons->len; i++) {
    BlPolygon *polygon = &g_array_index(polygons, BlPolygon, i);
    for (BlCorner *corner = polygon->corners; corner < polygon->corners + polygon->count; corner++) {
      BlVec at = bl_vec_scale(corner->at, 1 / tolerance);
      Meeting meeting = {{round(at.x), round(at.y), round(at.z)}, corner->normal, corner->value, corner};
      g_array_append_val(meetings, meeting);
    }
  }
  g_array_sort(meetings, compare_places);
  return meetings;
}

static void blend(const Meeting *own, const Meeting *all, size_t count) {
  BlVec normal = {0};
  double sum = 0, members = 0;
  for (const Meeting *other = all; other < all + count; other++) {
    double cosine = bl_vec_dot(own->normal, other->normal);
    if (other != own && fabs(cosine) < BL_CREASE)
      continue;
    normal = bl_vec_step(normal, copysign(1, cosine), other->normal);
    sum += other->value;
    members++;
  }
  *own->corner = (BlCorner){own->corner->at, bl_vec_unit(normal), sum / members};
}

void bl_polygons_smooth(GArray *polygons, double tolerance) {
  g_autoptr(GArray) meetings = list_meetings(polygons, tolerance);
  const Meeting *all = (const Meeting *)(void *)meetings->data;
  for (size_t first = 0, end = 0; first < meetings->len; first = end) {
    while (end < meetings->len && compare_places(all + first, all + end) == 0)
      end++;
    for (size_t i = first; i < end; i++)
      blend(all + i, all + first, end - first);
  }
}
