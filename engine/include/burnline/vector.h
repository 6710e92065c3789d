/* Points and directions in space. */
#pragma once

#include <math.h>

typedef struct {
  double x, y, z;
} BlVec;

static inline BlVec bl_vec_add(BlVec a, BlVec b) {
  return (BlVec){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline BlVec bl_vec_sub(BlVec a, BlVec b) {
  return (BlVec){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline BlVec bl_vec_scale(BlVec a, double k) {
  return (BlVec){a.x * k, a.y * k, a.z * k};
}
/* a + k b */
static inline BlVec bl_vec_step(BlVec a, double k, BlVec b) {
  return bl_vec_add(a, bl_vec_scale(b, k));
}
static inline BlVec bl_vec_mix(BlVec a, BlVec b, double share) {
  return bl_vec_step(a, share, bl_vec_sub(b, a));
}
static inline double bl_vec_dot(BlVec a, BlVec b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline BlVec bl_vec_cross(BlVec a, BlVec b) {
  return (BlVec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double bl_vec_length(BlVec a) {
  return sqrt(bl_vec_dot(a, a));
}
static inline double bl_vec_distance(BlVec a, BlVec b) {
  return bl_vec_length(bl_vec_sub(a, b));
}
/* The zero vector stays zero. */
static inline BlVec bl_vec_unit(BlVec a) {
  double length = bl_vec_length(a);
  return length > 0 ? bl_vec_scale(a, 1 / length) : a;
}

typedef struct {
  BlVec low, high;
} BlBox;

static inline BlBox bl_box_empty(void) {
  return (BlBox){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}
static inline BlBox bl_box_with(BlBox box, BlVec p) {
  return (BlBox){{p.x < box.low.x ? p.x : box.low.x, p.y < box.low.y ? p.y : box.low.y,
                  p.z < box.low.z ? p.z : box.low.z},
                 {p.x > box.high.x ? p.x : box.high.x, p.y > box.high.y ? p.y : box.high.y,
                  p.z > box.high.z ? p.z : box.high.z}};
}
static inline double bl_box_diagonal(BlBox box) {
  return bl_vec_distance(box.low, box.high);
}
