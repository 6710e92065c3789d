/* Closed outlines in a plane, built from points and arcs. */
#pragma once

#include <burnline/shapes.h>
#include <glib.h>

typedef struct {
  BlPoint at;
  /* Counts the pieces that the path was drawn with, and the share of the present one. Two outlines that were
   * drawn alike have the same key at corresponding points. */
  double key;
} BlNode;

typedef struct {
  GArray *nodes; /* BlNode */
  double sag;    /* how far a chord may lie from its arc */
  double pieces;
} BlPath2;

static inline BlPoint bl_polar(double radius, double angle) {
  return (BlPoint){radius * cos(angle), radius * sin(angle)};
}
static inline BlPoint bl_point_step(BlPoint a, double k, BlPoint b) {
  return (BlPoint){a.u + k * b.u, a.v + k * b.v};
}
static inline BlPoint bl_point_sub(BlPoint a, BlPoint b) {
  return bl_point_step(a, -1, b);
}
static inline BlPoint bl_point_mix(BlPoint a, BlPoint b, double share) {
  return bl_point_step(a, share, bl_point_sub(b, a));
}
static inline double bl_point_dot(BlPoint a, BlPoint b) {
  return a.u * b.u + a.v * b.v;
}
static inline double bl_point_cross(BlPoint a, BlPoint b) {
  return a.u * b.v - a.v * b.u;
}
static inline double bl_point_length(BlPoint a) {
  return sqrt(bl_point_dot(a, a));
}
static inline double bl_point_distance(BlPoint a, BlPoint b) {
  return bl_point_length(bl_point_sub(a, b));
}
static inline double bl_point_angle(BlPoint a) {
  return atan2(a.v, a.u);
}
/* Anticlockwise about the origin. */
static inline BlPoint bl_point_turn(BlPoint a, double angle) {
  BlPoint by = bl_polar(1, angle);
  return (BlPoint){a.u * by.u - a.v * by.v, a.u * by.v + a.v * by.u};
}

static inline size_t bl_path_count(const BlPath2 *path) {
  return path->nodes->len;
}
/* The index wraps round. */
static inline BlNode *bl_path_node(const BlPath2 *path, size_t index) {
  g_assert(path->nodes->len > 0);
  return &g_array_index(path->nodes, BlNode, index % path->nodes->len);
}
static inline BlPoint bl_path_at(const BlPath2 *path, size_t index) {
  return bl_path_node(path, index)->at;
}

BlPath2 bl_path_new(double sag);
void bl_path_clear(BlPath2 *path);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlPath2, bl_path_clear)

void bl_path_add(BlPath2 *path, BlPoint point);
/* From one angle to the other, either way. Its inner points lie a little outside, so that area is kept. */
void bl_path_arc(BlPath2 *path, BlPoint centre, double radius, double from, double to);
/* A corner between straight edges, rounded by as much of `radius` as half of each edge allows. */
void bl_path_corner(BlPath2 *path, BlPoint before, BlPoint corner, BlPoint after, double radius);

/* Continues a path that runs from the +u axis to the angle pi / count into the whole of a figure of `count`
 * arms, and turns it so that the first arm points along +v. */
void bl_path_spread(BlPath2 *path, int count);
void bl_path_turn(BlPath2 *path, double angle);
/* Makes it run anticlockwise, with keys from 0 to 1. Points that nearly repeat then do so exactly. */
void bl_path_close(BlPath2 *path);

double bl_path_area(const BlPath2 *path);
bool bl_path_contains(const BlPath2 *path, BlPoint point);
/* Whether an edge of one crosses an edge of the other, which may be the same path, and if so where. */
bool bl_path_crosses(const BlPath2 *path, const BlPath2 *other, BlPoint *where);

/* Moves an array of BlPoint to the end of an array of BlLoop, and that into an outline. */
void bl_loops_take(GArray *loops, GArray *points, size_t solid);
BlOutline *bl_outline_take(GArray *loops);
