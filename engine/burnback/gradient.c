/* The level set's upwind gradient: Godunov's choice among first-order or ENO differences. */
#include "burnback/level-set.h"
#include "core/parallel.h"

/* A stencil has five nodes and four intervals. */
enum { INTERVALS = 4, RUN = BL_LEVEL_SET_RUN };

/* What a run's slopes in one direction are made from. */
typedef struct {
  ptrdiff_t offsets[INTERVALS + 1]; /* of its nodes from the middle one */
  /* Over each interval, the slope is the rise of the web times the first, less that of `burnt` times the
   * second. Past the grid's edge the web carries straight on, and `burnt` is level. */
  int web_interval[INTERVALS];
  float per_web[INTERVALS], per_burnt[INTERVALS];
  float per_pair[INTERVALS - 1]; /* one over the length of two intervals */
  float back, forward;           /* the inner two lengths, or zero for first order */
} Stencil;

/* `lengths` are zero past the edge. */
static void weigh_stencil(Stencil *stencil, const BlLevelSet *set, const double *lengths) {
  static const int beyond[][2] = {{1, 2}, {2, 1}, {0, 1}, {3, 2}};
  double spans[INTERVALS];
  for (int k = 0; k < INTERVALS; k++) {
    spans[k] = lengths[k] > 0 ? MAX(lengths[k], 1e-3 * set->shortest) : set->grid->ring_step;
    stencil->web_interval[k] = k;
    stencil->per_burnt[k] = (float)(1 / MAX(spans[k], set->shortest));
  }
  for (int i = 0; i < INTERVALS; i++)
    if (lengths[beyond[i][0]] == 0)
      stencil->web_interval[beyond[i][0]] = stencil->web_interval[beyond[i][1]];
  for (int k = 0; k < INTERVALS; k++)
    stencil->per_web[k] = (float)(1 / spans[stencil->web_interval[k]]);
  for (int k = 0; k < INTERVALS - 1; k++)
    stencil->per_pair[k] = (float)(1 / (spans[k] + spans[k + 1]));
  stencil->back = set->order > 1 ? (float)spans[1] : 0;
  stencil->forward = set->order > 1 ? (float)spans[2] : 0;
}

static Stencil axial_stencil(const BlLevelSet *set, size_t plane) {
  const BlGrid *grid = set->grid;
  size_t before = bl_grid_next_plane(grid, plane, -1), after = bl_grid_next_plane(grid, plane, 1);
  const size_t at[] = {bl_grid_next_plane(grid, before, -1), before, plane, after,
                       bl_grid_next_plane(grid, after, 1)};
  Stencil stencil;
  double lengths[INTERVALS];
  for (int k = 0; k <= INTERVALS; k++)
    stencil.offsets[k] = ((ptrdiff_t)at[k] - (ptrdiff_t)plane) * (ptrdiff_t)bl_grid_plane_size(grid);
  for (int k = 0; k < INTERVALS; k++)
    lengths[k] = grid->planes[at[k + 1]].z - grid->planes[at[k]].z;
  weigh_stencil(&stencil, set, lengths);
  return stencil;
}

BL_INLINE float minmod(float a, float b) {
  float first = fabsf(a), second = fabsf(b);
  return (copysignf(0.5F, a) + copysignf(0.5F, b)) * MIN(first, second);
}

/* The square of Godunov's derivative, from the slopes over the four intervals. */
BL_INLINE float upwind_square(float a, float b, float c, float d, const float *per_pair, float back,
                              float forward) {
  float bend = (c - b) * per_pair[1];
  float minus = b + back * minmod((b - a) * per_pair[0], bend);
  float plus = c - forward * minmod(bend, (d - c) * per_pair[2]);
  float upwind = MAX(minus, -plus);
  return upwind * (upwind + fabsf(upwind)) / 2;
}

/* A line of nodes. */
typedef struct {
  const float *web, *burnt;
} Line;

BL_INLINE float rise(const float *values, const ptrdiff_t *offsets, int interval, int i) {
  return values[offsets[interval + 1] + i] - values[offsets[interval] + i];
}

BL_INLINE float axial_slope(const Stencil *s, Line line, int k, int i) {
  return rise(line.web, s->offsets, s->web_interval[k], i) * s->per_web[k] -
         rise(line.burnt, s->offsets, k, i) * s->per_burnt[k];
}

BL_INLINE void add_axial(const Stencil *s, Line line, float *restrict sum) {
#pragma omp simd
  for (int i = 0; i < RUN; i++)
    sum[i] +=
        upwind_square(axial_slope(s, line, 0, i), axial_slope(s, line, 1, i), axial_slope(s, line, 2, i),
                      axial_slope(s, line, 3, i), s->per_pair, s->back, s->forward);
}

BL_INLINE float even_slope(Line line, const ptrdiff_t *offsets, int k, int i, float per_web,
                           float per_burnt) {
  return rise(line.web, offsets, k, i) * per_web - rise(line.burnt, offsets, k, i) * per_burnt;
}

/* For equal intervals, each of `length` + i * `growth`. */
BL_INLINE void add_even(const BlLevelSet *set, Line line, const ptrdiff_t *offsets, float length,
                        float growth, float *restrict sum) {
  static const float per_pair[] = {0.5F, 0.5F, 0.5F};
  float shortest = (float)set->shortest, reach = set->order > 1 ? 1 : 0;
#pragma omp simd
  for (int i = 0; i < RUN; i++) {
    float per_web = 1 / MAX(length + (float)i * growth, 1e-3F * shortest),
          per_burnt = MIN(per_web, 1 / shortest);
    sum[i] += upwind_square(even_slope(line, offsets, 0, i, per_web, per_burnt),
                            even_slope(line, offsets, 1, i, per_web, per_burnt),
                            even_slope(line, offsets, 2, i, per_web, per_burnt),
                            even_slope(line, offsets, 3, i, per_web, per_burnt), per_pair, reach, reach);
  }
}

/* The lines of one spoke of one plane. */
typedef struct {
  Line line;   /* from ring 0 */
  Line padded; /* a copy with two more nodes at each end */
  const Stencil *axial;
  ptrdiff_t round[INTERVALS + 1];
} Spoke;

/* |grad phi| */
BL_VECTORISED static void gradient_runs(const BlLevelSet *set, const Spoke *spoke, size_t first, size_t end,
                                        float *restrict gradient) {
  static const ptrdiff_t outward[] = {-2, -1, 0, 1, 2};
  const BlGrid *grid = set->grid;
  for (size_t next = first; next < end; next += RUN) {
    size_t ring = MIN(next, grid->rings - RUN);
    Line line = {spoke->line.web + ring, spoke->line.burnt + ring};
    float sum[RUN] = {0};
    add_even(set, (Line){spoke->padded.web + ring, spoke->padded.burnt + ring}, outward,
             (float)grid->ring_step, 0, sum);
    add_axial(spoke->axial, line, sum);
    if (grid->spokes > 1)
      add_even(set, line, spoke->round, (float)(bl_grid_radius(grid, ring) * grid->spoke_step),
               (float)(grid->ring_step * grid->spoke_step), sum);
    for (int i = 0; i < RUN; i++)
      gradient[ring + i] = sqrtf(sum[i]);
  }
}

/* `room` holds two padded lines. */
static Line padded_line(Line line, size_t rings, float *room) {
  float *web = room + 2, *burnt = web + rings + INTERVALS;
  memcpy(web, line.web, rings * sizeof(float));
  memcpy(burnt, line.burnt, rings * sizeof(float));
  for (ptrdiff_t i = 1, last = (ptrdiff_t)rings - 1; i <= 2; i++) {
    web[-i] = 2 * web[1 - i] - web[2 - i];
    web[last + i] = 2 * web[last + i - 1] - web[last + i - 2];
    burnt[-i] = burnt[0];
    burnt[last + i] = burnt[last];
  }
  return (Line){web, burnt};
}

void bl_level_set_gradients(const BlLevelSet *set, const float *burnt, size_t plane, const BlSpan *spans,
                            float *gradients) {
  const BlGrid *grid = set->grid;
  g_autofree float *room = g_new(float, 2 * (grid->rings + INTERVALS));
  Stencil axial = axial_stencil(set, plane);
  for (size_t index = 0; index < grid->spokes; index++) {
    BlSpan span = spans ? spans[index] : (BlSpan){0, (uint32_t)grid->rings};
    if (span.first >= span.end)
      continue;
    size_t node = (plane * grid->spokes + index) * grid->rings;
    Line line = {set->web + node, burnt + node};
    Spoke spoke = {line, padded_line(line, grid->rings, room), &axial};
    for (int k = 0; k <= INTERVALS; k++)
      spoke.round[k] = ((ptrdiff_t)set->turns[index][k] - (ptrdiff_t)index) * (ptrdiff_t)grid->rings;
    gradient_runs(set, &spoke, span.first, span.end, gradients + index * grid->rings);
  }
}
