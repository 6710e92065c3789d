#include "geometry/axis.h"

#include "core/hash.h"

typedef double Matrix[3][3];

void bl_axis_basis(BlVec axis, BlVec *u, BlVec *v) {
  BlVec size = {fabs(axis.x), fabs(axis.y), fabs(axis.z)};
  BlVec next = size.z >= MAX(size.x, size.y) ? (BlVec){1, 0, 0}
               : size.x >= size.y            ? (BlVec){0, 1, 0}
                                             : (BlVec){0, 0, 1};
  *v = bl_vec_unit(bl_vec_cross(axis, next));
  *u = bl_vec_cross(*v, axis);
}

BlVec bl_axis_rising(BlVec axis) {
  double lead = fabs(axis.z) >= MAX(fabs(axis.x), fabs(axis.y)) ? axis.z
                : fabs(axis.x) >= fabs(axis.y)                  ? axis.x
                                                                : axis.y;
  return lead < 0 ? bl_vec_sub((BlVec){0}, axis) : axis;
}

static void add_outer_product(Matrix m, BlVec v, double weight) {
  const double c[3] = {v.x, v.y, v.z};
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      m[i][j] += weight * c[i] * c[j];
}

static void rotate_pair(double *a, double *b, double angle) {
  double first = cos(angle) * *a - sin(angle) * *b;
  *b = sin(angle) * *a + cos(angle) * *b;
  *a = first;
}

/* Jacobi's method. It spoils the symmetric matrix `m`. */
static void eigenvectors(Matrix m, BlVec *vectors) {
  Matrix v = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (int turn = 0; turn < 24; turn++) {
    int p = turn % 3, q = (p + 1) % 3;
    double angle = m[p][q] == 0 ? 0 : atan(2 * m[p][q] / (m[q][q] - m[p][p])) / 2;
    for (int k = 0; k < 3; k++) {
      rotate_pair(&m[p][k], &m[q][k], angle);
      rotate_pair(&v[p][k], &v[q][k], angle);
    }
    for (int k = 0; k < 3; k++)
      rotate_pair(&m[k][p], &m[k][q], angle);
  }
  for (int k = 0; k < 3; k++)
    vectors[k] = (BlVec){v[k][0], v[k][1], v[k][2]};
}

/* The principal directions of the surface's points and of its normals; returns its centroid. An axis of
 * symmetry is among both, and the second set holds that of any prism. */
static BlVec principal_directions(const BlSurface *surface, BlVec *directions) {
  Matrix points = {{0}}, normals = {{0}};
  BlVec origin = bl_surface_point(surface, 0), sum = {0};
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    double area = bl_triangle_area(&t);
    BlVec centre = bl_vec_sub(bl_triangle_centre(&t), origin);
    sum = bl_vec_step(sum, area, centre);
    add_outer_product(normals, bl_triangle_normal(&t), area);
    add_outer_product(points, centre, 0.75 * area);
    for (int k = 0; k < 3; k++)
      add_outer_product(points, bl_vec_sub(t.p[k], origin), area / 12);
  }
  add_outer_product(points, sum, -1 / surface->report.area);
  eigenvectors(points, directions);
  eigenvectors(normals, directions + 3);
  return bl_vec_step(origin, 1 / surface->report.area, sum);
}

/* The mean over the surface of how far each normal is from suiting a prism or a solid of revolution. */
static double misfit(const BlSurface *surface, BlVec centre, BlVec axis) {
  double sum = 0;
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    BlVec cross = bl_triangle_cross(&t);
    BlVec round = bl_vec_unit(bl_vec_cross(axis, bl_vec_sub(bl_triangle_centre(&t), centre)));
    sum += MIN(fabs(bl_vec_dot(cross, axis)), fabs(bl_vec_dot(cross, round))) / 2;
  }
  return sum / surface->report.area;
}

BlVec bl_axis_find(const BlSurface *surface) {
  BlVec candidates[9] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}, best = candidates[0];
  if (surface->report.area <= 0)
    return best;
  BlVec centre = principal_directions(surface, candidates + 3);
  double least = INFINITY;
  /* An earlier candidate stays unless a later one is clearly better. */
  for (size_t i = 0; i < G_N_ELEMENTS(candidates) && least > 1e-5; i++) {
    double cost = fabs(bl_vec_dot(best, candidates[i])) < 1 - 1e-9 || i == 0
                      ? misfit(surface, centre, candidates[i])
                      : INFINITY;
    if (cost < 0.8 * least - 1e-5) {
      least = cost;
      best = candidates[i];
    }
  }
  return bl_axis_rising(best);
}

typedef struct {
  BlVec centre;
  double radius;
} Circle;

static bool covers(Circle circle, BlVec p) {
  return bl_vec_distance(circle.centre, p) <= circle.radius * (1 + 1e-9);
}

static Circle circle_across(BlVec a, BlVec b) {
  return (Circle){bl_vec_mix(a, b, 0.5), bl_vec_distance(a, b) / 2};
}

static Circle circle_through(BlVec a, BlVec b, BlVec c) {
  BlVec p = bl_vec_sub(b, a), q = bl_vec_sub(c, a);
  double twice = 2 * (p.x * q.y - p.y * q.x), pp = bl_vec_dot(p, p), qq = bl_vec_dot(q, q);
  if (fabs(twice) <= 1e-12 * (pp + qq))
    return pp > qq ? circle_across(a, b) : circle_across(a, c);
  BlVec offset = {(q.y * pp - p.y * qq) / twice, (p.x * qq - q.x * pp) / twice, 0};
  return (Circle){bl_vec_add(a, offset), bl_vec_length(offset)};
}

/* Welzl's method, in linear time for shuffled points. */
static Circle enclosing_circle(const BlVec *p, size_t count) {
  Circle circle = {p[0], 0};
  for (size_t i = 1; i < count; i++) {
    if (covers(circle, p[i]))
      continue;
    circle = (Circle){p[i], 0};
    for (size_t j = 0; j < i; j++) {
      if (covers(circle, p[j]))
        continue;
      circle = circle_across(p[i], p[j]);
      for (size_t k = 0; k < j; k++)
        if (!covers(circle, p[k]))
          circle = circle_through(p[i], p[j], p[k]);
    }
  }
  return circle;
}

BlVec bl_axis_centre(const BlSurface *surface, BlVec axis, double *radius) {
  BlVec u, v, *points = g_new0(BlVec, surface->points->len);
  bl_axis_basis(axis, &u, &v);
  for (size_t i = 0; i < surface->points->len; i++) {
    size_t place = bl_hash_word(1, i) % (i + 1);
    BlVec p = bl_surface_point(surface, i);
    points[i] = points[place];
    points[place] = (BlVec){bl_vec_dot(p, u), bl_vec_dot(p, v), 0};
  }
  Circle circle = enclosing_circle(points, surface->points->len);
  g_free(points);
  if (radius)
    *radius = circle.radius;
  if (bl_vec_length(circle.centre) < 1e-5 * circle.radius)
    return (BlVec){0};
  return bl_vec_step(bl_vec_scale(u, circle.centre.x), circle.centre.y, v);
}

BlMeshReport bl_mesh_inspect(const BlMesh *mesh) {
  BlSurface *surface = bl_surface_new(mesh, NULL);
  BlMeshReport report = surface->report;
  report.axis = bl_axis_find(surface);
  bl_surface_free(surface);
  return report;
}
