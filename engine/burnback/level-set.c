#include "burnback/level-set.h"

#include "core/parallel.h"

/* A stencil has five nodes and four intervals. Lines are handled one vector of nodes at a time. */
enum { INTERVALS = 4, RUN = 16 };

/* Of `shortest`; the front crosses at most one such cell in a step, whatever its direction. */
static const double courant = 0.55;
/* Of the grid's band; past it, the web field means nothing. */
static const float far_beyond = 0.8F;

static float *first_field(const BlGrid *grid) {
  size_t size = bl_grid_plane_size(grid);
  float *web = g_new(float, grid->plane_count *size);
  float high = (float)(20 * (bl_grid_length(grid) + bl_grid_radius(grid, grid->rings)));
  for (size_t k = 0; k < grid->plane_count; k++)
    for (size_t i = 0; i < size; i++)
      web[k * size + i] =
          grid->planes[k].wall[i] > far_beyond * (float)grid->band ? high : grid->planes[k].web[i];
  return web;
}

BlLevelSet bl_level_set_new(const BlGrid *grid, int order) {
  size_t count = grid->plane_count * bl_grid_plane_size(grid);
  return (BlLevelSet){grid,
                      order,
                      true,
                      3 * grid->cell,
                      0.7 * grid->ring_step,
                      first_field(grid),
                      g_new0(float, count),
                      g_new0(float, count),
                      g_new0(float, count),
                      NULL,
                      g_malloc_n(grid->plane_count * grid->spokes, sizeof(uint32_t[2]))};
}

void bl_level_set_clear(BlLevelSet *set) {
  g_free(set->web);
  g_free(set->burnt);
  g_free(set->stretch);
  g_free(set->scratch);
  g_free(set->plain);
  g_free(set->spans);
}

typedef struct {
  BlLevelSet *set;
  const float *burnt; /* the stage's input */
} Stage;

/* Slopes over a stencil's intervals, for a run of nodes. */
typedef struct {
  float web[INTERVALS][RUN], phi[INTERVALS][RUN];
  float length[INTERVALS]; /* only their ratios matter */
} Slopes;

BL_INLINE float minmod(float a, float b) {
  float first = fabsf(a), second = fabsf(b);
  return (copysignf(0.5F, a) + copysignf(0.5F, b)) * MIN(first, second);
}

BL_INLINE void add_upwind(float (*slope)[RUN], const float *length, float second_order, float *sum) {
  float behind = 1 / (length[0] + length[1]), middle = 1 / (length[1] + length[2]),
        ahead = 1 / (length[2] + length[3]);
  float back = second_order * length[1], forward = second_order * length[2];
#pragma omp simd
  for (int i = 0; i < RUN; i++) {
    float bend = (slope[2][i] - slope[1][i]) * middle;
    float minus = slope[1][i] + back * minmod((slope[1][i] - slope[0][i]) * behind, bend);
    float plus = slope[2][i] - forward * minmod(bend, (slope[3][i] - slope[2][i]) * ahead);
    float upwind = MAX(minus, -plus);
    sum[i] += upwind * (upwind + fabsf(upwind)) / 2;
  }
}

/* A line of nodes. */
typedef struct {
  const float *web, *burnt;
} Line;

static Line line_at(const Stage *stage, size_t plane, size_t spoke, size_t ring) {
  const BlGrid *grid = stage->set->grid;
  size_t node = (plane * grid->spokes + spoke) * grid->rings + ring;
  return (Line){stage->set->web + node, stage->burnt + node};
}

/* The interval's length is `length` + i * `growth`. */
BL_INLINE void fill_slopes(Slopes *slopes, int k, Line a, Line b, float length, float growth,
                           float shortest) {
#pragma omp simd
  for (int i = 0; i < RUN; i++) {
    float span = MAX(length + (float)i * growth, 1e-3F * shortest), slope = (b.web[i] - a.web[i]) / span;
    slopes->web[k][i] = slope;
    slopes->phi[k][i] = slope - (b.burnt[i] - a.burnt[i]) / MAX(span, shortest);
  }
}

/* Past the grid's edge the web carries straight on, and `burnt` is level. */
BL_INLINE void fill_beyond(Slopes *slopes, int k, int from) {
  for (int i = 0; i < RUN; i++)
    slopes->web[k][i] = slopes->phi[k][i] = slopes->web[from][i];
}

BL_INLINE void outward_slopes(const Stage *stage, Line line, size_t ring, Slopes *slopes) {
  const BlGrid *grid = stage->set->grid;
  float web[RUN + INTERVALS], burnt[RUN + INTERVALS];
  memcpy(web + 2, line.web, RUN * sizeof(float));
  memcpy(burnt + 2, line.burnt, RUN * sizeof(float));
  for (int i = 1; i <= 2; i++) {
    bool inner = ring >= (size_t)i, outer = ring + RUN + i <= grid->rings;
    web[2 - i] = inner ? line.web[-i] : 2 * web[3 - i] - web[4 - i];
    burnt[2 - i] = inner ? line.burnt[-i] : burnt[3 - i];
    web[RUN + 1 + i] = outer ? line.web[RUN - 1 + i] : 2 * web[RUN + i] - web[RUN - 1 + i];
    burnt[RUN + 1 + i] = outer ? line.burnt[RUN - 1 + i] : burnt[RUN + i];
  }
  for (int k = 0; k < INTERVALS; k++) {
    slopes->length[k] = (float)grid->ring_step;
    fill_slopes(slopes, k, (Line){web + k, burnt + k}, (Line){web + k + 1, burnt + k + 1}, slopes->length[k],
                0, slopes->length[k]);
  }
}

BL_INLINE void round_slopes(const Stage *stage, size_t plane, size_t spoke, size_t ring, Slopes *slopes) {
  const BlGrid *grid = stage->set->grid;
  for (int k = 0; k < INTERVALS; k++) {
    fill_slopes(slopes, k, line_at(stage, plane, bl_grid_next_spoke(grid, spoke, k - 2), ring),
                line_at(stage, plane, bl_grid_next_spoke(grid, spoke, k - 1), ring),
                (float)(bl_grid_radius(grid, ring) * grid->spoke_step),
                (float)(grid->ring_step * grid->spoke_step), (float)stage->set->shortest);
    slopes->length[k] = 1;
  }
}

/* The next plane at another z, or the same plane at the end. */
static size_t next_plane(const BlGrid *grid, size_t plane, int side) {
  for (size_t next = plane + side; next < grid->plane_count; next += side)
    if (grid->planes[next].z != grid->planes[plane].z)
      return next;
  return plane;
}

BL_INLINE void axial_slopes(const Stage *stage, size_t plane, size_t spoke, size_t ring, Slopes *slopes) {
  const BlGrid *grid = stage->set->grid;
  size_t before = next_plane(grid, plane, -1), after = next_plane(grid, plane, 1);
  const size_t at[] = {next_plane(grid, before, -1), before, plane, after, next_plane(grid, after, 1)};
  for (int k = 0; k < INTERVALS; k++) {
    slopes->length[k] =
        (float)(at[k] == at[k + 1] ? grid->ring_step : grid->planes[at[k + 1]].z - grid->planes[at[k]].z);
    fill_slopes(slopes, k, line_at(stage, at[k], spoke, ring), line_at(stage, at[k + 1], spoke, ring),
                slopes->length[k], 0, (float)stage->set->shortest);
  }
  static const int beyond[][2] = {{1, 2}, {2, 1}, {0, 1}, {3, 2}};
  for (int i = 0; i < INTERVALS; i++)
    if (at[beyond[i][0]] == at[beyond[i][0] + 1])
      fill_beyond(slopes, beyond[i][0], beyond[i][1]);
}

BL_VECTORISED static void stretch_run(const Stage *stage, size_t plane, size_t spoke, size_t ring,
                                      float *stretch) {
  const BlLevelSet *set = stage->set;
  float now[RUN] = {0}, first[RUN] = {0};
  Slopes slopes;
  for (int direction = 0; direction < (set->grid->spokes > 1 ? 3 : 2); direction++) {
    if (direction == 0)
      outward_slopes(stage, line_at(stage, plane, spoke, ring), ring, &slopes);
    else if (direction == 1)
      axial_slopes(stage, plane, spoke, ring, &slopes);
    else
      round_slopes(stage, plane, spoke, ring, &slopes);
    add_upwind(slopes.phi, slopes.length, set->order > 1, now);
    add_upwind(slopes.web, slopes.length, set->order > 1, first);
  }
  const float *slowness = set->grid->planes[plane].slowness;
  float known = set->balanced ? 1 : 0;
  for (int i = 0; i < RUN; i++)
    now[i] = sqrtf(now[i]) - known * sqrtf(first[i]);
  for (int i = 0; slowness && i < RUN; i++)
    now[i] /= slowness[spoke * set->grid->rings + ring + i];
  const float *wall = set->grid->planes[plane].wall + spoke * set->grid->rings + ring;
  float far = far_beyond * (float)set->grid->band;
  for (int i = 0; i < RUN; i++)
    stretch[i] = wall[i] > far ? 1 : MAX(known + now[i], 0.0F);
}

/* The rings of each line that lie in the band. */
static void find_spans(void *data, size_t plane) {
  const Stage *stage = data;
  const BlGrid *grid = stage->set->grid;
  float band = (float)stage->set->band;
  for (size_t spoke = 0; spoke < grid->spokes; spoke++) {
    Line line = line_at(stage, plane, spoke, 0);
    uint32_t first = 0, end = (uint32_t)grid->rings;
    while (first < end && fabsf(line.web[first] - line.burnt[first]) > band)
      first++;
    while (first < end && fabsf(line.web[end - 1] - line.burnt[end - 1]) > band)
      end--;
    uint32_t *span = stage->set->spans[plane * grid->spokes + spoke];
    span[0] = first < end ? first : UINT32_MAX;
    span[1] = first < end ? end : 0;
  }
}

/* Nodes beside the band are solved too, so that a front that outruns its neighbours is not held back. */
static void stretch_plane(void *data, size_t plane) {
  const Stage *stage = data;
  const BlLevelSet *set = stage->set;
  const BlGrid *grid = set->grid;
  for (size_t spoke = 0; spoke < grid->spokes; spoke++) {
    const size_t lines[] = {plane * grid->spokes + spoke,
                            plane * grid->spokes + bl_grid_next_spoke(grid, spoke, -1),
                            plane * grid->spokes + bl_grid_next_spoke(grid, spoke, 1),
                            next_plane(grid, plane, -1) * grid->spokes + spoke,
                            next_plane(grid, plane, 1) * grid->spokes + spoke};
    size_t first = UINT32_MAX, end = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
      first = MIN(first, set->spans[lines[i]][0]);
      end = MAX(end, set->spans[lines[i]][1]);
    }
    float *stretch = set->stretch + lines[0] * grid->rings;
    for (size_t ring = 0; ring < grid->rings; ring++)
      stretch[ring] = 1;
    end = MIN(end + 1, grid->rings);
    for (size_t ring = first - (first > 0); ring < end; ring += RUN)
      stretch_run(stage, plane, spoke, MIN(ring, grid->rings - RUN), stretch + MIN(ring, grid->rings - RUN));
  }
}

static void find_stretch(BlLevelSet *set, const float *burnt, bool new_band) {
  Stage stage = {set, burnt};
  if (new_band)
    bl_parallel_for(NULL, set->grid->plane_count, find_spans, &stage);
  bl_parallel_for(NULL, set->grid->plane_count, stretch_plane, &stage);
}

void bl_level_set_measure(BlLevelSet *set) {
  find_stretch(set, set->burnt, true);
}

/* to = keep * to + (1 - keep) * (from + share * depth * stretch) */
BL_VECTORISED static void move(const BlLevelSet *set, const double *depths, size_t grain_count, double share,
                               const float *from, float keep, float *to) {
  size_t size = bl_grid_plane_size(set->grid);
  for (size_t plane = 0; plane < set->grid->plane_count; plane++, depths += grain_count) {
    const uint8_t *grains = set->grid->planes[plane].grain;
    const float *stretch = set->stretch + plane * size, *start = from + plane * size;
    float *end = to + plane * size, depth = (float)(share * depths[0]);
    for (size_t i = 0; grains && i < size; i++)
      end[i] = keep * end[i] + (1 - keep) * (start[i] + (float)(share * depths[grains[i]]) * stretch[i]);
    for (size_t i = 0; !grains && i < size; i++)
      end[i] = keep * end[i] + (1 - keep) * (start[i] + depth * stretch[i]);
  }
}

/* A front that runs through changing rates drifts from the nodes outside the band. That leaves a step at the
 * band's edge, which must stay well away from the front. */
static void widen_band(BlLevelSet *set, const double *depths, size_t grain_count) {
  const BlGrid *grid = set->grid;
  size_t size = bl_grid_plane_size(grid);
  set->plain = set->plain ? set->plain : g_new0(double, grid->plane_count *grain_count);
  for (size_t i = 0; i < grid->plane_count * grain_count; i++)
    set->plain[i] += depths[i];
  double drift = 0;
  for (size_t k = 0; k < grid->plane_count; k++) {
    const BlPlane *plane = &grid->planes[k];
    const float *burnt = set->burnt + k * size;
    for (size_t i = 0; i < size; i++)
      if (fabsf(plane->web[i] - burnt[i]) < grid->cell && bl_plane_holds(plane, i))
        drift =
            MAX(drift, fabs(burnt[i] - set->plain[k * grain_count + (plane->grain ? plane->grain[i] : 0)]));
  }
  set->band = MAX(set->band, 2.5 * grid->cell + 20 * drift);
}

void bl_level_set_advance(BlLevelSet *set, const double *depths, size_t grain_count) {
  double most = 0;
  for (size_t i = 0; i < set->grid->plane_count * grain_count; i++)
    most = MAX(most, depths[i]);
  int steps = (int)ceil(most / (courant * set->shortest));
  for (int step = 0; step < steps; step++) {
    find_stretch(set, set->burnt, true);
    move(set, depths, grain_count, 1.0 / steps, set->burnt, 0, set->order > 1 ? set->scratch : set->burnt);
    if (set->order == 1)
      continue;
    find_stretch(set, set->scratch, false);
    move(set, depths, grain_count, 1.0 / steps, set->scratch, 0.5F, set->burnt);
  }
  widen_band(set, depths, grain_count);
}
