/* The tree's layout: eight children to a node and eight triangles to a leaf, one in each vector lane.
 * Coordinates are single precision, from the tree's centre. */
#pragma once

#include "geometry/tree.h"

enum { BL_LANES = 8 };

typedef struct {
  float low[3][BL_LANES], high[3][BL_LANES];
  int32_t child[BL_LANES]; /* a node's index, or ~index of a leaf; 0 in an unused lane */
} BlTreeNode;

/* Spare lanes repeat the last triangle. */
typedef struct {
  float corner[3][3][BL_LANES];
  float inverse_length2[3][BL_LANES];
  float normal[3][BL_LANES]; /* zero for a needle, which then counts as its edges alone */
  uint32_t triangle[BL_LANES];
  uint32_t count;
} BlTreeLeaf;

struct BlTree {
  const BlTriangle *triangles;
  BlVec centre;
  double size;
  BlTreeNode *nodes; /* the root first */
  BlTreeLeaf *leaves;
  size_t node_count, leaf_count;
};
