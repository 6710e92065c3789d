#include "burnback/level-set.h"

#include "core/parallel.h"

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

typedef struct {
  BlLevelSet *set;
  const float *burnt; /* the stage's input */
} Stage;

static void find_first_gradients(void *data, size_t plane) {
  const BlLevelSet *set = data;
  bl_level_set_gradients(set, set->burnt, plane, NULL,
                         set->first_gradient + plane * bl_grid_plane_size(set->grid));
}

/* Turns gradients into stretches, from node `first` of a plane to `end`. */
BL_VECTORISED static void balance(const BlLevelSet *set, size_t plane, size_t first, size_t end) {
  size_t start = plane * bl_grid_plane_size(set->grid);
  const float *slowness = set->grid->planes[plane].slowness, *wall = set->grid->planes[plane].wall;
  const float *first_gradient = set->first_gradient + start;
  float *restrict stretch = set->stretch + start;
  float known = set->balanced ? 1 : 0, far = far_beyond * (float)set->grid->band;
  for (size_t i = first; i < end; i++)
    stretch[i] -= known * first_gradient[i];
  for (size_t i = first; slowness && i < end; i++)
    stretch[i] /= slowness[i];
  for (size_t i = first; i < end; i++)
    stretch[i] = wall[i] > far ? 1 : MAX(known + stretch[i], 0.0F);
}

/* The rings of each line that lie in the band. */
static void find_spans(void *data, size_t plane) {
  const Stage *stage = data;
  const BlGrid *grid = stage->set->grid;
  float band = (float)stage->set->band;
  for (size_t spoke = 0; spoke < grid->spokes; spoke++) {
    size_t line = plane * grid->spokes + spoke;
    const float *web = stage->set->web + line * grid->rings, *burnt = stage->burnt + line * grid->rings;
    uint32_t first = 0, end = (uint32_t)grid->rings;
    while (first < end && fabsf(web[first] - burnt[first]) > band)
      first++;
    while (first < end && fabsf(web[end - 1] - burnt[end - 1]) > band)
      end--;
    stage->set->spans[line] = first < end ? (BlSpan){first, end} : (BlSpan){UINT32_MAX, 0};
  }
}

/* Nodes beside the band are solved too, so that a front that outruns its neighbours is not held back. */
static BlSpan widened_span(const BlLevelSet *set, const size_t *planes, size_t spoke) {
  const BlGrid *grid = set->grid;
  const BlSpan *own = set->spans + planes[1] * grid->spokes;
  const BlSpan beside[] = {own[set->turns[spoke][1]], own[set->turns[spoke][3]],
                           set->spans[planes[0] * grid->spokes + spoke],
                           set->spans[planes[2] * grid->spokes + spoke]};
  BlSpan span = own[spoke];
  for (size_t i = 0; i < G_N_ELEMENTS(beside); i++)
    span = (BlSpan){MIN(span.first, beside[i].first), MAX(span.end, beside[i].end)};
  if (span.first >= span.end)
    return (BlSpan){0};
  /* Whole runs cost no more than parts of them. */
  uint32_t run = BL_LEVEL_SET_RUN, rings = (uint32_t)grid->rings;
  uint32_t first = MIN(span.first - (span.first > 0), rings - run);
  return (BlSpan){first, MIN(first + (span.end - first + run) / run * run, rings)};
}

static void stretch_plane(void *data, size_t plane) {
  const Stage *stage = data;
  const BlLevelSet *set = stage->set;
  const BlGrid *grid = set->grid;
  const size_t planes[] = {bl_grid_next_plane(grid, plane, -1), plane, bl_grid_next_plane(grid, plane, 1)};
  g_autofree BlSpan *spans = g_new(BlSpan, grid->spokes);
  for (size_t spoke = 0; spoke < grid->spokes; spoke++)
    spans[spoke] = widened_span(set, planes, spoke);
  size_t size = bl_grid_plane_size(grid);
  float *stretch = set->stretch + plane * size;
  for (size_t i = 0; i < size; i++)
    stretch[i] = 1;
  bl_level_set_gradients(set, stage->burnt, plane, spans, stretch);
  for (size_t spoke = 0; spoke < grid->spokes; spoke++)
    balance(set, plane, spoke * grid->rings + spans[spoke].first, spoke * grid->rings + spans[spoke].end);
}

static void find_stretch(BlLevelSet *set, const float *burnt, bool new_band) {
  Stage stage = {set, burnt};
  if (new_band)
    bl_parallel_for(NULL, set->grid->plane_count, find_spans, &stage);
  bl_parallel_for(NULL, set->grid->plane_count, stretch_plane, &stage);
}

BlLevelSet bl_level_set_new(const BlGrid *grid, int order) {
  size_t count = grid->plane_count * bl_grid_plane_size(grid);
  BlLevelSet set = {grid,
                    order,
                    .balanced = true,
                    .band = 3 * grid->cell,
                    .shortest = 0.7 * grid->ring_step,
                    .web = first_field(grid),
                    .burnt = g_new0(float, count),
                    .stretch = g_new0(float, count),
                    .first_gradient = g_new(float, count),
                    .scratch = g_new0(float, count),
                    .spans = g_malloc_n(grid->plane_count * grid->spokes, sizeof *set.spans),
                    .turns = g_malloc_n(grid->spokes, sizeof *set.turns)};
  for (size_t spoke = 0; spoke < grid->spokes; spoke++)
    for (int k = 0; k < 5; k++)
      set.turns[spoke][k] = (uint32_t)bl_grid_next_spoke(grid, spoke, k - 2);
  bl_parallel_for(NULL, grid->plane_count, find_first_gradients, &set);
  return set;
}

void bl_level_set_clear(BlLevelSet *set) {
  g_free(set->web);
  g_free(set->burnt);
  g_free(set->stretch);
  g_free(set->paces);
  g_free(set->first_gradient);
  g_free(set->scratch);
  g_free(set->plain);
  g_free(set->spans);
  g_free(set->turns);
}

void bl_level_set_measure(BlLevelSet *set) {
  find_stretch(set, set->burnt, true);
}

/* to = keep * to + (1 - keep) * (from + share * depth * stretch) */
typedef struct {
  const BlLevelSet *set;
  const double *depths;
  size_t grain_count;
  double share;
  const float *from;
  float keep, *to;
} Move;

BL_VECTORISED static void move_plane(void *data, size_t plane) {
  const Move *move = data;
  size_t size = bl_grid_plane_size(move->set->grid);
  const double *depths = move->depths + plane * move->grain_count;
  const uint8_t *grains = move->set->grid->planes[plane].grain;
  const float *stretch = move->set->stretch + plane * size, *start = move->from + plane * size;
  float *end = move->to + plane * size, depth = (float)(move->share * depths[0]), keep = move->keep;
  for (size_t i = 0; grains && i < size; i++)
    end[i] = keep * end[i] + (1 - keep) * (start[i] + (float)(move->share * depths[grains[i]]) * stretch[i]);
  for (size_t i = 0; !grains && i < size; i++)
    end[i] = keep * end[i] + (1 - keep) * (start[i] + depth * stretch[i]);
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

/* The stretch times the pace: what a node burns for each unit of its plane's depth. */
static void find_rises(BlLevelSet *set, const float *burnt, bool new_band) {
  find_stretch(set, burnt, new_band);
  for (size_t i = 0, count = set->grid->plane_count * bl_grid_plane_size(set->grid); set->paces && i < count;
       i++)
    set->stretch[i] *= set->paces[i];
}

static double deepest(const BlLevelSet *set, const double *depths, size_t grain_count) {
  size_t size = bl_grid_plane_size(set->grid);
  double most = 0;
  for (size_t plane = 0; plane < set->grid->plane_count; plane++) {
    float pace = 1;
    for (size_t i = 0; set->paces && i < size; i++)
      pace = MAX(pace, set->paces[plane * size + i]);
    for (size_t grain = 0; grain < grain_count; grain++)
      most = MAX(most, pace * depths[plane * grain_count + grain]);
  }
  return most;
}

void bl_level_set_advance(BlLevelSet *set, const double *depths, size_t grain_count) {
  int steps = (int)ceil(deepest(set, depths, grain_count) / (courant * set->shortest));
  for (int step = 0; step < steps; step++) {
    find_rises(set, set->burnt, true);
    bl_parallel_for(NULL, set->grid->plane_count, move_plane,
                    &(Move){set, depths, grain_count, 1.0 / steps, set->burnt, 0,
                            set->order > 1 ? set->scratch : set->burnt});
    if (set->order == 1)
      continue;
    find_rises(set, set->scratch, false);
    bl_parallel_for(NULL, set->grid->plane_count, move_plane,
                    &(Move){set, depths, grain_count, 1.0 / steps, set->scratch, 0.5F, set->burnt});
  }
  widen_band(set, depths, grain_count);
}
