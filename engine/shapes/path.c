#include "shapes/path.h"

#include <stdlib.h>

/* Shares of the sag: nearer points are one, and a shallower crossing is a touch. */
#define SAME_POINT 1e-3
#define WIDEST_STEP (15 * G_PI / 180)

BlPath2 bl_path_new(double sag) {
  return (BlPath2){g_array_new(FALSE, FALSE, sizeof(BlNode)), sag};
}

void bl_path_clear(BlPath2 *path) {
  g_clear_pointer(&path->nodes, g_array_unref);
}

static void add_node(BlPath2 *path, BlPoint point, double key) {
  BlNode node = {point, key};
  g_array_append_val(path->nodes, node);
}

void bl_path_add(BlPath2 *path, BlPoint point) {
  add_node(path, point, path->pieces++);
}

/* Of the inner points of an arc of several steps whose ends stay put. With them at s radii, its sector's
 * doubled area is (2 s + (steps - 2) s^2) sin(step), which is to equal steps * step. */
static double swell_of(int steps, double step) {
  double wanted = steps * step / sin(step);
  return wanted / (1 + sqrt(1 + (steps - 2) * wanted));
}

void bl_path_arc(BlPath2 *path, BlPoint centre, double radius, double from, double to) {
  double span = fabs(to - from);
  int steps = 1;
  if (radius * span > path->sag)
    steps = (int)fmin(fmax(ceil(span / fmin(sqrt(8 * path->sag / radius), WIDEST_STEP)), 2), 1000);
  double swell = steps > 1 ? swell_of(steps, span / steps) : 1;
  for (int i = 0; i <= steps; i++) {
    BlPoint spoke = bl_polar(i > 0 && i < steps ? swell * radius : radius, from + (to - from) * i / steps);
    add_node(path, bl_point_step(centre, 1, spoke), path->pieces + (double)i / steps);
  }
  path->pieces += 2;
}

void bl_path_corner(BlPath2 *path, BlPoint before, BlPoint corner, BlPoint after, double radius) {
  BlPoint in = bl_point_sub(corner, before), out = bl_point_sub(after, corner);
  double turn = atan2(bl_point_cross(in, out), bl_point_dot(in, out)), slope = tan(fabs(turn) / 2);
  double back = fmin(radius * slope, fmin(bl_point_length(in), bl_point_length(out)) / 2);
  if (back < path->sag) {
    bl_path_arc(path, corner, 0, 0, 0);
    return;
  }
  double heading = bl_point_angle(in), from = heading - copysign(G_PI_2, turn);
  BlPoint start = bl_point_step(corner, -back, bl_polar(1, heading));
  bl_path_arc(path, bl_point_step(start, -back / slope, bl_polar(1, from)), back / slope, from, from + turn);
}

void bl_path_turn(BlPath2 *path, double angle) {
  for (size_t i = 0; i < bl_path_count(path); i++)
    bl_path_node(path, i)->at = bl_point_turn(bl_path_at(path, i), angle);
}

void bl_path_spread(BlPath2 *path, int count) {
  g_autoptr(GArray) half = g_steal_pointer(&path->nodes);
  double pieces = path->pieces;
  *path = bl_path_new(path->sag);
  for (int arm = 0; arm < count; arm++) {
    double angle = G_PI_2 + 2 * G_PI * arm / count;
    for (size_t i = 0; i < half->len; i++) {
      BlNode node = g_array_index(half, BlNode, i);
      add_node(path, bl_point_turn(node.at, angle), 2 * arm * pieces + node.key);
    }
    for (size_t i = half->len; i-- > 0;) {
      BlNode node = g_array_index(half, BlNode, i);
      add_node(path, bl_point_turn((BlPoint){node.at.u, -node.at.v}, angle + 2 * G_PI / count),
               (2 * arm + 2) * pieces - 1 - node.key);
    }
  }
  path->pieces = 2 * count * pieces;
}

static void reverse(BlPath2 *path) {
  size_t count = bl_path_count(path);
  for (size_t i = 0; 2 * i < count; i++) {
    BlNode first = *bl_path_node(path, i), last = *bl_path_node(path, count - 1 - i);
    *bl_path_node(path, i) = (BlNode){last.at, path->pieces - 1 - last.key};
    *bl_path_node(path, count - 1 - i) = (BlNode){first.at, path->pieces - 1 - first.key};
  }
}

/* A point that repeats the one before is made to equal it exactly, and stays for the sake of its key. */
void bl_path_close(BlPath2 *path) {
  size_t count = bl_path_count(path);
  if (bl_path_area(path) < 0)
    reverse(path);
  for (size_t i = 0; i < count; i++) {
    BlNode *node = bl_path_node(path, i);
    node->key /= path->pieces;
    if (i > 0 && bl_point_distance(node->at, node[-1].at) < SAME_POINT * path->sag)
      node->at = node[-1].at;
  }
  for (size_t i = count;
       i > 1 && bl_point_distance(bl_path_at(path, i - 1), bl_path_at(path, 0)) < SAME_POINT * path->sag; i--)
    bl_path_node(path, i - 1)->at = bl_path_at(path, 0);
}

double bl_path_area(const BlPath2 *path) {
  double twice = 0;
  for (size_t i = 0; i < bl_path_count(path); i++)
    twice += bl_point_cross(bl_path_at(path, i), bl_path_at(path, i + 1));
  return twice / 2;
}

bool bl_path_contains(const BlPath2 *path, BlPoint point) {
  bool inside = false;
  for (size_t i = 0; i < bl_path_count(path); i++) {
    BlPoint a = bl_path_at(path, i), b = bl_path_at(path, i + 1);
    if ((a.v > point.v) != (b.v > point.v) && bl_point_mix(a, b, (point.v - a.v) / (b.v - a.v)).u > point.u)
      inside = !inside;
  }
  return inside;
}

/* `a` is the end with the lower u. */
typedef struct {
  BlPoint a, b;
  const BlPath2 *path;
} Edge;

static int compare_edges(const void *first, const void *second) {
  double a = ((const Edge *)first)->a.u, b = ((const Edge *)second)->a.u;
  return (a > b) - (a < b);
}

static size_t list_edges(const BlPath2 *path, Edge *edges) {
  size_t count = 0;
  for (size_t i = 0; i < bl_path_count(path); i++) {
    BlPoint a = bl_path_at(path, i), b = bl_path_at(path, i + 1);
    if (a.u != b.u || a.v != b.v)
      edges[count++] = a.u < b.u ? (Edge){a, b, path} : (Edge){b, a, path};
  }
  return count;
}

/* Whether `other` has an end well to each side of the line through `edge`; if so, where it meets the line. */
static bool straddles(const Edge *edge, const Edge *other, BlPoint *where) {
  BlPoint along = bl_point_sub(edge->b, edge->a);
  double from = bl_point_cross(along, bl_point_sub(other->a, edge->a));
  double to = bl_point_cross(along, bl_point_sub(other->b, edge->a));
  if (from * to >= 0 || fmin(fabs(from), fabs(to)) < SAME_POINT * edge->path->sag * bl_point_length(along))
    return false;
  *where = bl_point_mix(other->a, other->b, from / (from - to));
  return true;
}

bool bl_path_crosses(const BlPath2 *path, const BlPath2 *other, BlPoint *where) {
  g_autofree Edge *edges = g_new(Edge, bl_path_count(path) + bl_path_count(other) + 1);
  size_t count = list_edges(path, edges);
  if (other != path)
    count += list_edges(other, edges + count);
  qsort(edges, count, sizeof *edges, compare_edges);
  for (const Edge *edge = edges; edge < edges + count; edge++)
    for (const Edge *next = edge + 1; next < edges + count && next->a.u <= edge->b.u; next++)
      if ((other == path || edge->path != next->path) && straddles(edge, next, where) &&
          straddles(next, edge, where))
        return true;
  return false;
}
