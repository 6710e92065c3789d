#include "burnback/march.h"

typedef struct {
  double time;
  size_t node;
} Entry;

/* A binary heap. A node whose time falls is pushed again, and its older entries are skipped. */
static void push(GArray *heap, Entry entry) {
  size_t at = heap->len;
  Entry *all = (Entry *)(void *)g_array_set_size(heap, at + 1)->data;
  for (; at > 0 && all[(at - 1) / 2].time > entry.time; at = (at - 1) / 2)
    all[at] = all[(at - 1) / 2];
  all[at] = entry;
}

static Entry pop(GArray *heap) {
  Entry *all = (Entry *)(void *)heap->data, top = all[0], last = all[heap->len - 1];
  size_t count = heap->len - 1, at = 0;
  for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
    child += child + 1 < count && all[child + 1].time < all[child].time;
    if (all[child].time >= last.time)
      break;
    all[at] = all[child];
  }
  all[at] = last;
  g_array_set_size(heap, count);
  return top;
}

typedef struct {
  size_t node, ring, spoke, plane;
} Index;

static Index index_of(const BlGrid *grid, size_t node) {
  uint32_t line = (uint32_t)node / (uint32_t)grid->rings, plane = line / (uint32_t)grid->spokes;
  return (Index){node, node - line * grid->rings, line - plane * grid->spokes, plane};
}

static inline size_t neighbour(const BlGrid *grid, const Index *at, int direction, int by, double *distance) {
  if (direction == 0) {
    *distance = abs(by) * grid->ring_step;
    return at->ring + by < grid->rings ? at->node + by : SIZE_MAX;
  }
  if (direction == 1) {
    /* The spokes meet on the axis; a tiny distance there keeps their values equal. */
    *distance = abs(by) * grid->spoke_step * MAX(bl_grid_radius(grid, at->ring), 1e-3 * grid->ring_step);
    return grid->spokes > 1 ? at->node + (bl_grid_next_spoke(grid, at->spoke, by) - at->spoke) * grid->rings
                            : SIZE_MAX;
  }
  if (at->plane + by >= grid->plane_count)
    return SIZE_MAX;
  *distance = MAX(fabs(grid->planes[at->plane + by].z - grid->planes[at->plane].z), 1e-3 * grid->ring_step);
  return at->node + by * bl_grid_plane_size(grid);
}

size_t bl_march_neighbour(const BlGrid *grid, size_t node, int direction, int by, double *distance) {
  Index at = index_of(grid, node);
  return neighbour(grid, &at, direction, by, distance);
}

/* A one-sided derivative, weight * (T - from). */
typedef struct {
  double from, weight;
  size_t node;
} Upwind;

static bool is_known(const BlMarch *march, size_t node) {
  return node != SIZE_MAX && march->state[node] == BL_NODE_KNOWN;
}

static Upwind upwind(const BlMarch *march, const Index *at, int direction) {
  Upwind best = {INFINITY};
  for (int side = -1; side <= 1; side += 2) {
    double near = 0, far = 0;
    size_t first = neighbour(march->grid, at, direction, side, &near);
    if (!is_known(march, first))
      continue;
    Upwind found = {march->time[first], 1 / near, first};
    size_t second = neighbour(march->grid, at, direction, 2 * side, &far);
    if (is_known(march, second) && march->time[second] <= found.from && far > 1.3 * near && far < 5 * near) {
      /* The slope at the node of the parabola through the three. */
      found.weight += 1 / far;
      found.from += (found.from - march->time[second]) * near / (far * (far - near) * found.weight);
    }
    best = found.from < best.from ? found : best;
  }
  return best;
}

/* Solves sum(weight^2 (T - from)^2) = slowness^2 over the directions that are upwind of the answer. */
static double solve(const BlMarch *march, size_t node, size_t *origin) {
  Index at = index_of(march->grid, node);
  Upwind terms[3];
  for (int i = 0; i < 3; i++) {
    terms[i] = upwind(march, &at, i);
    for (int j = i; j > 0 && terms[j].from < terms[j - 1].from; j--) {
      Upwind swapped = terms[j];
      terms[j] = terms[j - 1];
      terms[j - 1] = swapped;
    }
  }
  double slowness = march->slowness ? march->slowness[node] : 1, a = 0, b = 0, c = -slowness * slowness;
  double time = INFINITY, steepest = -1;
  for (int i = 0; i < 3 && terms[i].from < time; i++) {
    double weight2 = terms[i].weight * terms[i].weight, lag = terms[i].from - terms[0].from;
    a += weight2;
    b += weight2 * lag;
    c += weight2 * lag * lag;
    time = terms[0].from + (b + sqrt(MAX(b * b - a * c, 0))) / a;
  }
  for (int i = 0; i < 3 && terms[i].from < time; i++)
    if (terms[i].weight * (time - terms[i].from) > steepest) {
      steepest = terms[i].weight * (time - terms[i].from);
      *origin = terms[i].node;
    }
  return time;
}

static void update(const BlMarch *march, size_t node, GArray *heap) {
  if (node == SIZE_MAX || march->state[node] != BL_NODE_WAITING)
    return;
  size_t origin = node;
  double time = solve(march, node, &origin);
  if (time == INFINITY || time == march->time[node])
    return;
  march->time[node] = time;
  if (march->source)
    march->source[node] = march->source[origin];
  push(heap, (Entry){time, node});
}

static void update_round(const BlMarch *march, size_t node, GArray *heap) {
  const BlGrid *grid = march->grid;
  Index at = index_of(grid, node);
  double distance = 0;
  for (int i = 0; i < 6; i++)
    update(march, neighbour(grid, &at, i / 2, i % 2 ? 1 : -1, &distance), heap);
  /* The first and last spokes of a sector without mirrors are the same line. */
  size_t across = (grid->spokes - 1) * grid->rings;
  if (!grid->symmetry.mirror && grid->spokes > 2 && (at.spoke == 1 || at.spoke + 2 == grid->spokes))
    for (int side = 0; side < 2; side++)
      update(march, node - at.spoke * grid->rings + side * across, heap);
}

bool bl_march(const BlMarch *march, const BlJob *job) {
  size_t count = march->grid->plane_count * bl_grid_plane_size(march->grid);
  g_autoptr(GArray) heap = g_array_new(FALSE, FALSE, sizeof(Entry));
  for (size_t node = 0; node < count; node++)
    if (march->state[node] == BL_NODE_WAITING)
      march->time[node] = INFINITY;
  for (size_t node = 0; node < count && (node % 4096 || !bl_job_cancelled(job)); node++)
    update(march, node, heap);
  for (size_t steps = 0; heap->len > 0 && (steps % 4096 || !bl_job_cancelled(job)); steps++) {
    Entry entry = pop(heap);
    if (march->state[entry.node] == BL_NODE_KNOWN || entry.time != march->time[entry.node])
      continue;
    march->state[entry.node] = BL_NODE_KNOWN;
    update_round(march, entry.node, heap);
  }
  return !bl_job_cancelled(job);
}
