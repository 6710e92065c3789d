/* Surfaces as lists of loose triangles. A solid's triangles are anticlockwise seen from outside. They must
 * cover its surface once, but need not share corners. */
#pragma once

#include <burnline/mesh.h>

typedef struct {
  BlVec p[3];
  uint16_t kind; /* a BlSurfaceKind */
  uint16_t grain;
  uint32_t shell; /* tells one void from another */
} BlTriangle;

/* Zeroed, it is empty. It owns `at`. */
typedef struct {
  BlTriangle *at;
  size_t count, capacity;
} BlSoup;

/* Twice the area, along the normal. */
static inline BlVec bl_triangle_cross(const BlTriangle *t) {
  return bl_vec_cross(bl_vec_sub(t->p[1], t->p[0]), bl_vec_sub(t->p[2], t->p[0]));
}
static inline BlVec bl_triangle_normal(const BlTriangle *t) {
  return bl_vec_unit(bl_triangle_cross(t));
}
static inline double bl_triangle_area(const BlTriangle *t) {
  return bl_vec_length(bl_triangle_cross(t)) / 2;
}
static inline BlVec bl_triangle_centre(const BlTriangle *t) {
  return bl_vec_scale(bl_vec_add(t->p[0], bl_vec_add(t->p[1], t->p[2])), 1.0 / 3);
}
static inline BlBox bl_triangle_box(const BlTriangle *t) {
  return bl_box_with(bl_box_with((BlBox){t->p[0], t->p[0]}, t->p[1]), t->p[2]);
}
static inline BlTriangle bl_triangle_reversed(BlTriangle t) {
  return (BlTriangle){{t.p[0], t.p[2], t.p[1]}, t.kind, t.grain, t.shell};
}
/* Distance from the z axis. */
static inline double bl_vec_radius(BlVec p) {
  return sqrt(p.x * p.x + p.y * p.y);
}

BlVec bl_triangle_closest(const BlTriangle *t, BlVec point);
/* Where origin + at * direction meets the triangle. Returns +1 if the line leaves through it, -1 if it
 * enters, and 0 for a miss. A line through a shared edge is never missed by both neighbours. */
int bl_triangle_crossing(const BlTriangle *t, BlVec origin, BlVec direction, double *at);

void bl_soup_clear(BlSoup *soup);
void bl_soup_reserve(BlSoup *soup, size_t more);
static inline void bl_soup_push(BlSoup *soup, BlTriangle triangle) {
  if (soup->count == soup->capacity)
    bl_soup_reserve(soup, 1);
  soup->at[soup->count++] = triangle;
}
/* Leaves out a triangle of no area. */
void bl_soup_add(BlSoup *soup, BlVec a, BlVec b, BlVec c, BlSurfaceKind kind);
void bl_soup_append(BlSoup *soup, const BlSoup *more);
void bl_soup_slide(BlSoup *soup, double along_z);

BlBox bl_soup_bounds(const BlSoup *soup);
/* The greatest distance from the z axis. */
double bl_soup_radius(const BlSoup *soup);
double bl_soup_volume(const BlSoup *soup);
double bl_soup_area(const BlSoup *soup, BlSurfaceKind kind);

/* Sides of a revolved circle. Its corners lie a little outside the circle, so that its area is exact. */
enum { BL_ROUND_SIDES = 360 };

/* Adds the band that the edge from (z0, r0) to (z1, r1) sweeps round the z axis. It faces away from the axis
 * when z rises, and toward the head when the radius does: go from the head's centre outward, aft, and back
 * in to outline a solid. */
void bl_soup_revolve(BlSoup *soup, double z0, double r0, double z1, double r1, BlSurfaceKind kind);
/* A closed cylinder on the z axis. */
void bl_soup_cylinder(BlSoup *soup, double z0, double z1, double radius, BlSurfaceKind side,
                      BlSurfaceKind ends);
