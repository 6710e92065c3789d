/* Searching the tree. */
#include "core/parallel.h"
#include "geometry/tree-private.h"

/* Seven waiting siblings on each of at most ten levels. */
enum { STACK_SIZE = 80 };

typedef struct {
  float x, y, z;
} Point;

typedef struct {
  float distance2;
  uint32_t leaf, lane;
  bool found;
} Best;

static Point local(const BlTree *tree, BlVec point) {
  BlVec p = bl_vec_sub(point, tree->centre);
  return (Point){(float)p.x, (float)p.y, (float)p.z};
}

/* Lowers each lane's distance to that of one edge, and notes how far inside that edge the point lies. */
BL_INLINE void try_edge(const BlTreeLeaf *leaf, int edge, Point p, float *distance2, float *inside) {
  const float(*a)[BL_LANES] = leaf->corner[edge], (*b)[BL_LANES] = leaf->corner[(edge + 1) % 3];
  const float(*n)[BL_LANES] = leaf->normal;
#pragma omp simd
  for (int i = 0; i < BL_LANES; i++) {
    float ex = b[0][i] - a[0][i], ey = b[1][i] - a[1][i], ez = b[2][i] - a[2][i];
    float px = p.x - a[0][i], py = p.y - a[1][i], pz = p.z - a[2][i];
    float along = (px * ex + py * ey + pz * ez) * leaf->inverse_length2[edge][i];
    along = MAX(along, 0.0F);
    along = MIN(along, 1.0F);
    float dx = px - along * ex, dy = py - along * ey, dz = pz - along * ez, d2 = dx * dx + dy * dy + dz * dz;
    float side =
        n[0][i] * (ey * dz - ez * dy) + n[1][i] * (ez * dx - ex * dz) + n[2][i] * (ex * dy - ey * dx);
    distance2[i] = MIN(distance2[i], d2);
    inside[i] = MIN(inside[i], side);
  }
}

BL_INLINE void try_leaf(const BlTree *tree, uint32_t index, Point p, Best *best) {
  const BlTreeLeaf *leaf = &tree->leaves[index];
  float distance2[BL_LANES], inside[BL_LANES];
  for (int i = 0; i < BL_LANES; i++)
    distance2[i] = inside[i] = INFINITY;
  try_edge(leaf, 0, p, distance2, inside);
  try_edge(leaf, 1, p, distance2, inside);
  try_edge(leaf, 2, p, distance2, inside);
  const float(*a)[BL_LANES] = leaf->corner[0], (*n)[BL_LANES] = leaf->normal, bound = best->distance2;
  unsigned nearer = 0;
#pragma omp simd reduction(| : nearer)
  for (int i = 0; i < BL_LANES; i++) {
    float height = (p.x - a[0][i]) * n[0][i] + (p.y - a[1][i]) * n[1][i] + (p.z - a[2][i]) * n[2][i];
    distance2[i] = inside[i] > 0 ? height * height : distance2[i];
    nearer |= distance2[i] < bound;
  }
  for (uint32_t i = 0; nearer && i < BL_LANES; i++)
    if (distance2[i] < best->distance2)
      *best = (Best){distance2[i], index, i, true};
}

BL_INLINE void box_distances(const BlTreeNode *node, Point p, float *distance2) {
#pragma omp simd
  for (int i = 0; i < BL_LANES; i++) {
    float x = MAX(node->low[0][i] - p.x, p.x - node->high[0][i]);
    float y = MAX(node->low[1][i] - p.y, p.y - node->high[1][i]);
    float z = MAX(node->low[2][i] - p.z, p.z - node->high[2][i]);
    x = MAX(x, 0.0F);
    y = MAX(y, 0.0F);
    z = MAX(z, 0.0F);
    distance2[i] = x * x + y * y + z * z;
  }
}

BL_VECTORISED static void search(const BlTree *tree, Point p, uint32_t first_leaf, Best *best) {
  struct {
    int32_t child;
    float distance2;
  } stack[STACK_SIZE];
  try_leaf(tree, first_leaf, p, best);
  stack[0].child = 0;
  stack[0].distance2 = 0;
  for (int top = 1; top > 0;) {
    int32_t child = stack[--top].child;
    if (stack[top].distance2 >= best->distance2 || child == ~(int32_t)first_leaf)
      continue;
    if (child < 0) {
      try_leaf(tree, ~child, p, best);
      continue;
    }
    float distance2[BL_LANES];
    box_distances(&tree->nodes[child], p, distance2);
    int bottom = top;
    for (int i = 0; i < BL_LANES; i++) {
      stack[top].child = tree->nodes[child].child[i];
      stack[top].distance2 = distance2[i];
      top += distance2[i] < best->distance2;
    }
    /* The nearest child goes on top, to tighten the bound soonest. */
    for (int i = bottom; i + 1 < top; i++)
      if (stack[i].distance2 < stack[top - 1].distance2) {
        stack[top] = stack[i];
        stack[i] = stack[top - 1];
        stack[top - 1] = stack[top];
      }
  }
}

bool bl_tree_nearest(const BlTree *tree, BlVec point, double limit, BlNearest *nearest) {
  Best best = {(float)MIN(limit * limit, G_MAXFLOAT)};
  if (tree->leaf_count > 0)
    search(tree, local(tree, point), nearest->leaf, &best);
  if (!best.found) {
    nearest->distance = limit;
    return false;
  }
  nearest->leaf = best.leaf;
  nearest->triangle = &tree->triangles[tree->leaves[best.leaf].triangle[best.lane]];
  nearest->point = bl_triangle_closest(nearest->triangle, point);
  nearest->distance = bl_vec_distance(point, nearest->point);
  return true;
}

typedef bool BoxTest(const BlTreeNode *node, int lane, const void *shape);

BL_INLINE void walk(const BlTree *tree, BoxTest *meets, const void *shape, BlTriangleVisitor *visit,
                    void *data) {
  int32_t stack[STACK_SIZE] = {0};
  for (int top = 1; top > 0;) {
    int32_t child = stack[--top];
    if (child < 0) {
      const BlTreeLeaf *leaf = &tree->leaves[~child];
      for (uint32_t i = 0; i < leaf->count; i++)
        visit(&tree->triangles[leaf->triangle[i]], data);
      continue;
    }
    const BlTreeNode *node = &tree->nodes[child];
    for (int i = 0; i < BL_LANES && node->child[i]; i++)
      if (meets(node, i, shape))
        stack[top++] = node->child[i];
  }
}

static bool meets_box(const BlTreeNode *node, int i, const void *shape) {
  const BlBox *box = shape;
  return node->low[0][i] <= box->high.x && node->high[0][i] >= box->low.x && node->low[1][i] <= box->high.y &&
         node->high[1][i] >= box->low.y && node->low[2][i] <= box->high.z && node->high[2][i] >= box->low.z;
}

void bl_tree_visit(const BlTree *tree, BlBox box, BlTriangleVisitor *visit, void *data) {
  BlBox moved = {bl_vec_sub(box.low, tree->centre), bl_vec_sub(box.high, tree->centre)};
  walk(tree, meets_box, &moved, visit, data);
}

typedef struct {
  BlVec origin, direction;
  double from, to;
  double start[3], inverse[3];
  GArray *crossings; /* may be NULL */
  int count, winding;
} Ray;

static bool meets_ray(const BlTreeNode *node, int i, const void *shape) {
  const Ray *ray = shape;
  double from = ray->from, to = ray->to;
  for (int k = 0; k < 3; k++) {
    double a = (node->low[k][i] - ray->start[k]) * ray->inverse[k];
    double b = (node->high[k][i] - ray->start[k]) * ray->inverse[k];
    from = MAX(from, MIN(a, b));
    to = MIN(to, MAX(a, b));
  }
  return from <= to;
}

static void try_crossing(const BlTriangle *triangle, void *data) {
  Ray *ray = data;
  BlCrossing crossing = {0, 0, triangle};
  crossing.sign = bl_triangle_crossing(triangle, ray->origin, ray->direction, &crossing.at);
  if (crossing.sign == 0 || crossing.at <= ray->from || crossing.at >= ray->to)
    return;
  ray->count++;
  ray->winding += crossing.sign;
  if (ray->crossings)
    g_array_append_val(ray->crossings, crossing);
}

static Ray cast(const BlTree *tree, BlVec origin, BlVec direction, double from, double to,
                GArray *crossings) {
  BlVec start = bl_vec_sub(origin, tree->centre);
  Ray ray = {
      origin,   direction, from, to, {start.x, start.y, start.z}, {direction.x, direction.y, direction.z},
      crossings};
  for (int k = 0; k < 3; k++)
    ray.inverse[k] = fabs(ray.inverse[k]) > 1e-100 ? 1 / ray.inverse[k] : 1e100;
  walk(tree, meets_ray, &ray, try_crossing, &ray);
  return ray;
}

static int compare_crossings(const void *a, const void *b) {
  const BlCrossing *first = a, *second = b;
  return (first->at > second->at) - (first->at < second->at);
}

void bl_tree_crossings(const BlTree *tree, BlVec origin, BlVec direction, double from, double to,
                       GArray *crossings) {
  g_array_set_size(crossings, 0);
  cast(tree, origin, direction, from, to, crossings);
  if (crossings->len > 1)
    g_array_sort(crossings, compare_crossings);
}

bool bl_tree_blocks(const BlTree *tree, BlVec a, BlVec b) {
  return cast(tree, a, bl_vec_sub(b, a), 0, 1, NULL).count > 0;
}

bool bl_tree_contains(const BlTree *tree, BlVec point) {
  /* Mostly across the axis, where the way out is short, and along no edge that a designer would draw. */
  return cast(tree, point, (BlVec){0.8372190451, 0.5413962877, 0.0772841633}, 0, INFINITY, NULL).winding > 0;
}
