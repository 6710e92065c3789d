/* Distance and ray queries on triangles, through a bounding-box tree. Safe to query from many threads. */
#pragma once

#include <glib.h>

#include "geometry/soup.h"

typedef struct BlTree BlTree;

typedef bool BlTriangleFilter(const BlTriangle *triangle, const void *data);

/* Over the triangles that `keep` accepts, or all if it is NULL. They must outlive the tree, unmoved. */
BlTree *bl_tree_new(const BlSoup *soup, BlTriangleFilter *keep, const void *data);
BlTree *bl_tree_of_kind(const BlSoup *soup, BlSurfaceKind kind);
void bl_tree_free(BlTree *tree);
bool bl_tree_is_empty(const BlTree *tree);

/* Zero it at first, and use it again for a nearby point of the same tree: the search starts from there. */
typedef struct {
  const BlTriangle *triangle;
  BlVec point;
  double distance;
  uint32_t leaf;
} BlNearest;

/* False, with `distance` set to `limit`, if nothing is that near. */
bool bl_tree_nearest(const BlTree *tree, BlVec point, double limit, BlNearest *nearest);

typedef struct {
  double at;
  int sign; /* +1 leaving the solid, -1 entering */
  const BlTriangle *triangle;
} BlCrossing;

/* Replaces the contents of `crossings` with those of origin + at * direction for from < at < to, in order. */
void bl_tree_crossings(const BlTree *tree, BlVec origin, BlVec direction, double from, double to,
                       GArray *crossings);
/* Whether a triangle lies across the straight way from `a` to `b`. */
bool bl_tree_blocks(const BlTree *tree, BlVec a, BlVec b);
/* Whether a point is inside the solid that the triangles bound. */
bool bl_tree_contains(const BlTree *tree, BlVec point);

typedef void BlTriangleVisitor(const BlTriangle *triangle, void *data);
/* Visits at least every triangle whose bounds meet `box`. */
void bl_tree_visit(const BlTree *tree, BlBox box, BlTriangleVisitor *visit, void *data);
