#include "geometry/soup.h"

#include <glib.h>

static BlVec closest_on_edge(BlVec a, BlVec b, BlVec point) {
  BlVec edge = bl_vec_sub(b, a);
  double along = bl_vec_dot(bl_vec_sub(point, a), edge), length2 = bl_vec_dot(edge, edge);
  return along <= 0 ? a : along >= length2 ? b : bl_vec_step(a, along / length2, edge);
}

BlVec bl_triangle_closest(const BlTriangle *t, BlVec point) {
  BlVec normal = bl_triangle_cross(t), best = point;
  double least = INFINITY, normal2 = bl_vec_dot(normal, normal);
  for (int i = 0; i < 3; i++) {
    BlVec a = t->p[i], b = t->p[(i + 1) % 3];
    if (bl_vec_dot(bl_vec_cross(bl_vec_sub(b, a), bl_vec_sub(point, a)), normal) > 0)
      continue;
    BlVec foot = closest_on_edge(a, b, point), gap = bl_vec_sub(foot, point);
    if (bl_vec_dot(gap, gap) < least) {
      least = bl_vec_dot(gap, gap);
      best = foot;
    }
  }
  if (least < INFINITY)
    return best;
  return bl_vec_step(point, -bl_vec_dot(bl_vec_sub(point, t->p[0]), normal) / normal2, normal);
}

int bl_triangle_crossing(const BlTriangle *t, BlVec origin, BlVec direction, double *at) {
  BlVec a = bl_vec_sub(t->p[0], origin), b = bl_vec_sub(t->p[1], origin), c = bl_vec_sub(t->p[2], origin);
  /* Each edge's term changes only its sign, to the bit, in the neighbour that shares the edge. */
  double u = bl_vec_dot(bl_vec_cross(b, c), direction), v = bl_vec_dot(bl_vec_cross(c, a), direction);
  if ((u < 0 && v > 0) || (u > 0 && v < 0))
    return 0;
  double w = bl_vec_dot(bl_vec_cross(a, b), direction), sum = u + v + w;
  if (sum == 0 || (sum > 0 ? u < 0 || v < 0 || w < 0 : u > 0 || v > 0 || w > 0))
    return 0;
  BlVec hit = bl_vec_step(bl_vec_step(bl_vec_scale(a, u), v, b), w, c);
  *at = bl_vec_dot(hit, direction) / (sum * bl_vec_dot(direction, direction));
  return sum > 0 ? 1 : -1;
}

void bl_soup_clear(BlSoup *soup) {
  g_free(soup->at);
  *soup = (BlSoup){0};
}

void bl_soup_reserve(BlSoup *soup, size_t more) {
  if (soup->count + more <= soup->capacity)
    return;
  soup->capacity = MAX(soup->count + more, 2 * soup->capacity + 64);
  soup->at = g_renew(BlTriangle, soup->at, soup->capacity);
}

void bl_soup_add(BlSoup *soup, BlVec a, BlVec b, BlVec c, BlSurfaceKind kind) {
  BlTriangle triangle = {{a, b, c}, kind};
  if (bl_triangle_area(&triangle) > 0)
    bl_soup_push(soup, triangle);
}

void bl_soup_append(BlSoup *soup, const BlSoup *more) {
  bl_soup_reserve(soup, more->count);
  for (size_t i = 0; i < more->count; i++)
    bl_soup_push(soup, more->at[i]);
}

void bl_soup_slide(BlSoup *soup, double along_z) {
  for (size_t i = 0; i < soup->count; i++)
    for (int k = 0; k < 3; k++)
      soup->at[i].p[k].z += along_z;
}

BlBox bl_soup_bounds(const BlSoup *soup) {
  BlBox box = bl_box_empty();
  for (size_t i = 0; i < soup->count; i++)
    for (int k = 0; k < 3; k++)
      box = bl_box_with(box, soup->at[i].p[k]);
  return box;
}

double bl_soup_radius(const BlSoup *soup) {
  double most = 0;
  for (size_t i = 0; i < soup->count; i++)
    for (const BlVec *p = soup->at[i].p; p < soup->at[i].p + 3; p++)
      most = MAX(most, p->x * p->x + p->y * p->y);
  return sqrt(most);
}

double bl_soup_volume(const BlSoup *soup) {
  double sum = 0;
  for (size_t i = 0; i < soup->count; i++)
    sum += bl_vec_dot(bl_vec_sub(soup->at[i].p[0], soup->at[0].p[0]), bl_triangle_cross(&soup->at[i]));
  return sum / 6;
}

double bl_soup_area(const BlSoup *soup, BlSurfaceKind kind) {
  double sum = 0;
  for (size_t i = 0; i < soup->count; i++)
    if (soup->at[i].kind == kind)
      sum += bl_triangle_area(&soup->at[i]);
  return sum;
}

void bl_soup_revolve(BlSoup *soup, double z0, double r0, double z1, double r1, BlSurfaceKind kind) {
  const double step = 2 * G_PI / BL_ROUND_SIDES, swell = sqrt(step / sin(step));
  double x = swell, y = 0;
  for (int i = 1; i <= BL_ROUND_SIDES; i++) {
    double angle = step * (i % BL_ROUND_SIDES), next_x = swell * cos(angle), next_y = swell * sin(angle);
    BlVec a = {r0 * x, r0 * y, z0}, b = {r0 * next_x, r0 * next_y, z0};
    BlVec c = {r1 * next_x, r1 * next_y, z1}, d = {r1 * x, r1 * y, z1};
    bl_soup_add(soup, a, b, c, kind);
    bl_soup_add(soup, a, c, d, kind);
    x = next_x;
    y = next_y;
  }
}

void bl_soup_cylinder(BlSoup *soup, double z0, double z1, double radius, BlSurfaceKind side,
                      BlSurfaceKind ends) {
  bl_soup_revolve(soup, z0, 0, z0, radius, ends);
  bl_soup_revolve(soup, z0, radius, z1, radius, side);
  bl_soup_revolve(soup, z1, radius, z1, 0, ends);
}
