/* Building the tree by median splits. */
#include "geometry/tree-private.h"

typedef struct {
  float low[3], high[3];
  uint32_t triangle;
} Item;

static const Item nothing = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static void include(Item *box, const Item *item) {
  for (int k = 0; k < 3; k++) {
    box->low[k] = MIN(box->low[k], item->low[k]);
    box->high[k] = MAX(box->high[k], item->high[k]);
  }
}

static float key(const Item *item, int axis) {
  return item->low[axis] + item->high[axis];
}

/* Hoare's selection: afterwards no item before `place` has a larger key than one from it on. */
static void select_item(Item *items, ptrdiff_t count, ptrdiff_t place, int axis) {
  for (ptrdiff_t low = 0, high = count - 1; low < high;) {
    float a = key(&items[low], axis), b = key(&items[place], axis), c = key(&items[high], axis);
    float pivot = MAX(MIN(a, b), MIN(MAX(a, b), c));
    ptrdiff_t i = low, j = high;
    while (i <= j) {
      while (key(&items[i], axis) < pivot)
        i++;
      while (key(&items[j], axis) > pivot)
        j--;
      if (i <= j) {
        Item swapped = items[i];
        items[i++] = items[j];
        items[j--] = swapped;
      }
    }
    if (j < place)
      low = i;
    if (place < i)
      high = j;
  }
}

/* CAD's long triangles overlap along their length, so the best axis is that on which the centres spread
 * furthest, less the triangles' own extent. A sample is enough to tell. */
static int split_axis(const Item *items, size_t count) {
  size_t stride = count / 48 + 1;
  int best = 0;
  float most = -1;
  for (int axis = 0; axis < 3; axis++) {
    float low = INFINITY, high = -INFINITY, extent = 0, samples = 0;
    for (size_t i = 0; i < count; i += stride) {
      samples++;
      low = MIN(low, key(&items[i], axis));
      high = MAX(high, key(&items[i], axis));
      extent += items[i].high[axis] - items[i].low[axis];
    }
    float spread = (high - low) / 2, gain = spread > 0 ? spread * spread / (spread + extent / samples) : 0;
    if (gain > most) {
      most = gain;
      best = axis;
    }
  }
  return best;
}

/* Orders the items into runs of `run`, each compact in space. */
static void sort_into_runs(Item *items, size_t count, size_t run) {
  if (count <= run)
    return;
  size_t first = ((count + run - 1) / run + 1) / 2 * run;
  select_item(items, (ptrdiff_t)count, (ptrdiff_t)first, split_axis(items, count));
  sort_into_runs(items, first, run);
  sort_into_runs(items + first, count - first, run);
}

static void store(float (*lanes)[BL_LANES], size_t lane, BlVec v) {
  lanes[0][lane] = (float)v.x;
  lanes[1][lane] = (float)v.y;
  lanes[2][lane] = (float)v.z;
}

static void fill_lane(const BlTree *tree, BlTreeLeaf *leaf, size_t lane, uint32_t index) {
  const BlTriangle *t = &tree->triangles[index];
  double longest2 = 0, least2 = 1e-18 * tree->size * tree->size + 1e-36;
  for (int k = 0; k < 3; k++) {
    BlVec edge = bl_vec_sub(t->p[(k + 1) % 3], t->p[k]);
    longest2 = MAX(longest2, bl_vec_dot(edge, edge));
    store(leaf->corner[k], lane, bl_vec_sub(t->p[k], tree->centre));
    leaf->inverse_length2[k][lane] = (float)(1 / MAX(bl_vec_dot(edge, edge), least2));
  }
  BlVec cross = bl_triangle_cross(t);
  double twice_area = bl_vec_length(cross);
  bool needle = twice_area <= 2e-6 * tree->size * sqrt(longest2);
  store(leaf->normal, lane, bl_vec_scale(cross, needle ? 0 : 1 / twice_area));
  leaf->triangle[lane] = index;
}

static int32_t add_leaf(BlTree *tree, const Item *items, size_t count, Item *box) {
  BlTreeLeaf *leaf = &tree->leaves[tree->leaf_count];
  leaf->count = (uint32_t)count;
  for (size_t lane = 0; lane < BL_LANES; lane++) {
    const Item *item = &items[MIN(lane, count - 1)];
    fill_lane(tree, leaf, lane, item->triangle);
    include(box, item);
  }
  return ~(int32_t)tree->leaf_count++;
}

static int32_t add_node(BlTree *tree, Item *items, size_t count, Item *box) {
  size_t index = tree->node_count++, run = BL_LANES;
  while (run * BL_LANES < count)
    run *= BL_LANES;
  sort_into_runs(items, count, run);
  BlTreeNode *node = &tree->nodes[index];
  for (size_t lane = 0; lane < BL_LANES; lane++) {
    size_t start = MIN(lane * run, count), size = MIN(run, count - start);
    Item part = nothing;
    node->child[lane] = size == 0          ? 0
                        : size <= BL_LANES ? add_leaf(tree, items + start, size, &part)
                                           : add_node(tree, items + start, size, &part);
    for (int k = 0; k < 3; k++) {
      node->low[k][lane] = part.low[k];
      node->high[k][lane] = part.high[k];
    }
    include(box, &part);
  }
  return (int32_t)index;
}

static Item item_of(const BlTree *tree, size_t index) {
  BlBox box = bl_triangle_box(&tree->triangles[index]);
  /* Wide enough that rounding to single precision loses no ray. */
  BlVec pad = bl_vec_scale((BlVec){1, 1, 1}, 5e-7 * tree->size);
  BlVec low = bl_vec_sub(bl_vec_sub(box.low, tree->centre), pad);
  BlVec high = bl_vec_add(bl_vec_sub(box.high, tree->centre), pad);
  return (Item){{low.x, low.y, low.z}, {high.x, high.y, high.z}, (uint32_t)index};
}

BlTree *bl_tree_new(const BlSoup *soup, BlTriangleFilter *keep, const void *data) {
  BlTree *tree = g_new0(BlTree, 1);
  tree->triangles = soup->at;
  if (soup->count > 0) {
    BlBox bounds = bl_soup_bounds(soup);
    tree->centre = bl_vec_mix(bounds.low, bounds.high, 0.5);
    tree->size = bl_box_diagonal(bounds);
  }
  Item *items = g_new(Item, soup->count + 1), box = nothing;
  size_t count = 0;
  for (size_t i = 0; i < soup->count; i++)
    if (!keep || keep(&soup->at[i], data))
      items[count++] = item_of(tree, i);
  tree->leaves = g_new(BlTreeLeaf, count / BL_LANES + 1);
  /* Every node is full except the last of each level. */
  tree->nodes = g_new(BlTreeNode, count / BL_LANES / (BL_LANES - 1) + 16);
  add_node(tree, items, count, &box);
  g_free(items);
  return tree;
}

static bool is_of_kind(const BlTriangle *triangle, const void *kind) {
  return triangle->kind == *(const BlSurfaceKind *)kind;
}

BlTree *bl_tree_of_kind(const BlSoup *soup, BlSurfaceKind kind) {
  return bl_tree_new(soup, is_of_kind, &kind);
}

void bl_tree_free(BlTree *tree) {
  if (!tree)
    return;
  g_free(tree->nodes);
  g_free(tree->leaves);
  g_free(tree);
}

bool bl_tree_is_empty(const BlTree *tree) {
  return tree->leaf_count == 0;
}
