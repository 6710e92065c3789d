/* Cutting a cell. The wall crosses an edge whose ends differ, at the level set's root; each face keeps the
 * polygon on the gas's side; and the volume is that of the cones from a point of the wall to those polygons.
 */
#include "flow/domain.h"

#include "combustion/root.h"

#include <glib.h>

int flow_compare_keys(const void *a, const void *b) {
  uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
  return (first > second) - (first < second);
}

BlVec flow_domain_point(const FlowDomain *domain, const double *index) {
  size_t layers = domain->dimension == 3 ? (size_t)domain->cells[2] + 1 : 1;
  size_t row = ((size_t)domain->cells[1] + 1) * layers;
  int low[3];
  double share[3];
  for (int axis = 0; axis < 3; axis++) {
    low[axis] = MIN((int)index[axis], domain->cells[axis] - 1);
    share[axis] = index[axis] - low[axis];
  }
  const BlVec *node = domain->nodes + low[0] * row + low[1] * layers + low[2];
  BlVec ends[2] = {0};
  for (int k = 0; k < domain->dimension - 1; k++)
    ends[k] = bl_vec_mix(bl_vec_mix(node[k], node[k + row], share[0]),
                         bl_vec_mix(node[k + layers], node[k + row + layers], share[0]), share[1]);
  return domain->dimension == 3 ? bl_vec_mix(ends[0], ends[1], share[2]) : ends[0];
}

typedef struct {
  double index[3];
  BlVec point;
  bool gas;
} Corner;

static Corner corner_at(const FlowDomain *domain, int level, int i, int j, int k) {
  double step = 1.0 / (1 << level);
  Corner corner = {{i * step, j * step, k * step}};
  corner.point = flow_domain_point(domain, corner.index);
  corner.gas = !domain->solid || domain->solid(domain->data, corner.index, corner.point) < 0;
  return corner;
}

double flow_domain_gas_share(const FlowDomain *domain, FlowPlace block) {
  int side = FLOW_BLOCK + 1, count = side * side * (domain->dimension == 3 ? side : 1), gas = 0;
  FlowPlace first = flow_block_cell(block, 0);
  for (int n = 0; n < count; n++)
    gas += corner_at(domain, block.level, first.at[0] + n % side, first.at[1] + n / side % side,
                     first.at[2] + n / (side * side))
               .gas;
  return (double)gas / count;
}

typedef struct {
  const FlowDomain *domain;
  const Corner *gas, *solid;
} Edge;

static double gas_along(double share, void *data) {
  const Edge *edge = data;
  double index[3];
  for (int axis = 0; axis < 3; axis++)
    index[axis] = edge->gas->index[axis] + share * (edge->solid->index[axis] - edge->gas->index[axis]);
  return -edge->domain->solid(edge->domain->data, index,
                              bl_vec_mix(edge->gas->point, edge->solid->point, share));
}

/* Always sought from the gas, so that every cell round the edge finds the same point. */
static BlVec crossing(const FlowDomain *domain, const Corner *a, const Corner *b) {
  Edge edge = {domain, a->gas ? a : b, a->gas ? b : a};
  double share = bl_falling_root(gas_along, &edge, 0, 1, 1e-7);
  return bl_vec_mix(edge.gas->point, edge.solid->point, fmax(share, domain->least_cut));
}

static void add_chord(FlowCut *cut, BlVec from, BlVec to) {
  cut->chords[cut->chord_count][0] = from;
  cut->chords[cut->chord_count++][1] = to;
}

/* Its area points to the right of the way from `a` to `b`. */
static FlowOpening open_segment(const FlowDomain *domain, const Corner *a, const Corner *b, FlowCut *cut) {
  if (!a->gas && !b->gas)
    return (FlowOpening){0};
  BlVec from = a->gas ? a->point : crossing(domain, a, b), to = b->gas ? b->point : crossing(domain, a, b);
  if (a->gas != b->gas)
    add_chord(cut, a->gas ? to : from, a->gas ? to : from);
  return (FlowOpening){{to.y - from.y, from.x - to.x, 0}, bl_vec_mix(from, to, 0.5)};
}

static FlowOpening measure_polygon(const BlVec *points, int count) {
  FlowOpening opening = {.centre = points[0]};
  BlVec moment = {0};
  double total = 0;
  for (int i = 2; i < count; i++) {
    BlVec a = bl_vec_sub(points[i - 1], points[0]), b = bl_vec_sub(points[i], points[0]);
    BlVec area = bl_vec_scale(bl_vec_cross(a, b), 0.5);
    opening.area = bl_vec_add(opening.area, area);
    moment = bl_vec_step(moment, bl_vec_length(area) / 3, bl_vec_add(a, b));
    total += bl_vec_length(area);
  }
  if (total > 0)
    opening.centre = bl_vec_step(points[0], 1 / total, moment);
  return opening;
}

/* The polygon on the gas's side of four corners. `leaves` marks the points from which it follows the wall. */
static int clip(const FlowDomain *domain, const Corner *const *ring, BlVec *points, bool *leaves) {
  int count = 0;
  for (int i = 0; i < 4; i++) {
    if (ring[i]->gas)
      points[count++] = ring[i]->point;
    if (ring[i]->gas != ring[(i + 1) % 4]->gas) {
      leaves[count] = ring[i]->gas;
      points[count++] = crossing(domain, ring[i], ring[(i + 1) % 4]);
    }
  }
  return count;
}

int flow_domain_outline(const FlowDomain *domain, FlowPlace cell, BlVec *points) {
  Corner corners[4];
  for (int c = 0; c < 4; c++)
    corners[c] = corner_at(domain, cell.level, cell.at[0] + (c & 1), cell.at[1] + (c >> 1), 0);
  return clip(domain, (const Corner *[]){corners, corners + 1, corners + 3, corners + 2}, points,
              (bool[6]){0});
}

static FlowOpening open_quad(const FlowDomain *domain, const Corner *const *ring, FlowCut *cut) {
  BlVec points[6] = {0};
  bool leaves[6] = {0};
  int count = clip(domain, ring, points, leaves);
  for (int i = 0; i < count; i++)
    if (leaves[i])
      add_chord(cut, points[i], points[(i + 1) % count]);
  return measure_polygon(points, count);
}

static FlowOpening open_face(const FlowDomain *domain, const Corner *corners, int face, FlowCut *cut) {
  int axis = face / 2, high = face % 2;
  const Corner *first = corners + (high << axis);
  FlowOpening opening;
  if (domain->dimension == 2) {
    opening = open_segment(domain, first, first + (2 >> axis), cut);
    high ^= axis;
  } else {
    int a = 1 << (axis + 1) % 3, b = 1 << (axis + 2) % 3;
    opening = open_quad(domain, (const Corner *[]){first, first + a, first + a + b, first + b}, cut);
  }
  opening.area = bl_vec_scale(opening.area, high ? 1 : -1);
  opening.span = bl_vec_length(opening.area);
  return opening;
}

static BlVec wall_centre(const FlowCut *cut) {
  BlVec mean = {0}, moment = {0};
  double total = 0;
  for (int i = 0; i < cut->chord_count; i++)
    mean = bl_vec_step(mean, 0.5 / cut->chord_count, bl_vec_add(cut->chords[i][0], cut->chords[i][1]));
  for (int i = 0; i < cut->chord_count; i++) {
    BlVec a = bl_vec_sub(cut->chords[i][0], mean), b = bl_vec_sub(cut->chords[i][1], mean);
    double area = bl_vec_length(bl_vec_cross(a, b));
    moment = bl_vec_step(moment, area / 3, bl_vec_add(a, b));
    total += area;
  }
  return total > 0 ? bl_vec_step(mean, 1 / total, moment) : mean;
}

static void measure_volume(FlowCut *cut, int dimension, BlVec apex) {
  BlVec moment = {0};
  for (int face = 0; face < 2 * dimension; face++) {
    BlVec reach = bl_vec_sub(cut->faces[face].centre, apex);
    double cone = fmax(bl_vec_dot(cut->faces[face].area, reach), 0) / dimension;
    cut->volume += cone;
    moment = bl_vec_step(moment, cone * dimension / (dimension + 1), reach);
  }
  cut->centre = cut->volume > 0 ? bl_vec_step(apex, 1 / cut->volume, moment) : apex;
}

static FlowCut cut_corners(const FlowDomain *domain, const Corner *corners) {
  FlowCut cut = {.fraction = 1};
  for (int face = 0; face < 2 * domain->dimension; face++)
    cut.faces[face] = open_face(domain, corners, face, &cut);
  cut.wall_centre = cut.chord_count > 0 ? wall_centre(&cut) : corners[0].point;
  measure_volume(&cut, domain->dimension, cut.wall_centre);
  return cut;
}

static void revolve(FlowCut *cut) {
  cut->hoop = cut->volume;
  cut->volume *= cut->centre.y;
  for (int face = 0; face < 4; face++)
    cut->faces[face].area = bl_vec_scale(cut->faces[face].area, cut->faces[face].centre.y);
}

FlowCut flow_domain_cut(const FlowDomain *domain, FlowPlace cell) {
  Corner corners[8] = {0};
  int count = 1 << domain->dimension, gas = 0;
  for (int c = 0; c < count; c++) {
    corners[c] =
        corner_at(domain, cell.level, cell.at[0] + (c & 1), cell.at[1] + (c >> 1 & 1), cell.at[2] + (c >> 2));
    gas += corners[c].gas;
  }
  if (gas == 0)
    return (FlowCut){0};
  FlowCut cut = cut_corners(domain, corners);
  if (gas < count) {
    for (int c = 0; c < count; c++)
      corners[c].gas = true;
    cut.fraction = cut.volume / cut_corners(domain, corners).volume;
  }
  if (domain->axisymmetric)
    revolve(&cut);
  return cut;
}

/* Chords that meet share their ends exactly. Of a wall in two pieces, only the first is followed. */
int flow_domain_wall(const FlowDomain *domain, FlowPlace cell, BlVec *points, int most) {
  FlowCut cut = flow_domain_cut(domain, cell);
  int count = 0;
  for (int chord = 0, end = 0; chord < cut.chord_count && count < most;) {
    points[count++] = cut.chords[chord][end];
    BlVec far = cut.chords[chord][!end];
    int next = 2;
    while (next < 2 * cut.chord_count &&
           (next / 2 == chord || bl_vec_distance(cut.chords[next / 2][next % 2], far) > 0))
      next++;
    chord = next / 2;
    end = next % 2;
  }
  return count;
}
