/* Cutting a grid into slices, measuring them in parallel and summing them in order. */
#include "burnback/measure.h"

#include "core/parallel.h"

typedef struct {
  const BlPlane *a, *b;
  size_t first_spoke, last_spoke;
  GArray *shares;
  BlRow prism; /* of unit length */
  BlRow *rows; /* otherwise */
} Task;

typedef struct {
  const BlGrid *grid;
  BlMeasures *measures;
  size_t stride;
  GArray *tasks;
} Pass;

static void clear_share(void *share) {
  g_free(((BlShare *)share)->bins);
}

static GArray *new_shares(void) {
  GArray *shares = g_array_new(FALSE, FALSE, sizeof(BlShare));
  g_array_set_clear_func(shares, clear_share);
  return shares;
}

/* The search starts from the last row, which is the likeliest. */
static BlBin *bins_of(GArray *shares, BlShare key, int bin_count) {
  guint place = shares->len;
  for (guint i = shares->len; i-- > 0 && g_array_index(shares, BlShare, i).row >= key.row;) {
    const BlShare *share = &g_array_index(shares, BlShare, i);
    if (share->row == key.row && share->source == key.source && share->grain == key.grain)
      return share->bins;
    place = share->row > key.row ? i : place;
  }
  key.bins = g_new0(BlBin, bin_count);
  g_array_insert_val(shares, place, key);
  return key.bins;
}

BlBin *bl_slice_bins(const BlSlice *slice, int source, int grain) {
  return bins_of(slice->shares, (BlShare){slice->row, source, grain}, slice->measures->bin_count);
}

static BlRow *new_rows(int count) {
  BlRow *rows = g_new(BlRow, count);
  for (int i = 0; i < count; i++)
    rows[i] = (BlRow){.exposure_web = INFINITY};
  return rows;
}

static void add_row(BlRow *sum, BlRow more, double scale) {
  *sum = (BlRow){sum->envelope + scale * more.envelope, sum->bare_length + scale * more.bare_length,
                 MAX(sum->open_web, more.open_web), MIN(sum->exposure_web, more.exposure_web)};
}

static BlRow measure_slice(const BlSlice *slice) {
  bl_slice_measure_cells(slice);
  bool with_wall = slice->first_spoke == 0 && slice->stride == 1;
  return with_wall ? bl_slice_measure_wall(slice) : (BlRow){.exposure_web = INFINITY};
}

/* The stretch of a slab that lies in a row; false if there is none. */
static bool overlap(const Pass *pass, const Task *task, int row, double *from, double *to) {
  double height = bl_grid_length(pass->grid) / pass->measures->row_count;
  *from = MAX(task->a->z, row * height);
  *to = MIN(task->b->z, (row + 1) * height);
  return *to - *from > 1e-9 * height;
}

static void run_task(void *data, size_t index) {
  const Pass *pass = data;
  Task *task = &g_array_index(pass->tasks, Task, index);
  const BlMeasures *measures = pass->measures;
  BlSlice slice = {pass->grid,
                   measures,
                   task->a,
                   task->b,
                   0,
                   1,
                   0,
                   1,
                   -1,
                   task->first_spoke,
                   task->last_spoke,
                   pass->stride,
                   task->shares,
                   measures->row_count / bl_grid_length(pass->grid)};
  if (task->a->prismatic) {
    task->prism = measure_slice(&slice);
    return;
  }
  task->rows = new_rows(measures->row_count);
  double span = task->b->z - task->a->z, from = 0, to = 0;
  for (slice.row = 0; slice.row < measures->row_count; slice.row++) {
    if (!overlap(pass, task, slice.row, &from, &to))
      continue;
    /* Moments are lumped at cell centres, so a front that runs along the axis needs short cells. */
    int parts =
        pass->grid->spokes > 1 || measures->window ? 1 : (int)MIN(ceil(64 * (to - from) / measures->web), 8);
    slice.length = (to - from) / parts;
    for (int i = 0; i < parts; i++) {
      slice.z = from + (i + 0.5) * slice.length;
      slice.from = (slice.z - slice.length / 2 - task->a->z) / span;
      slice.to = slice.from + slice.length / span;
      add_row(&task->rows[slice.row], measure_slice(&slice), 1);
    }
  }
}

/* Adds bins, stretched to `length` and moved to `z` if they are those of a prism. */
static void add_bins(BlBin *sum, const BlBin *more, int count, double length, double z) {
  for (int k = 0; k < count; k++) {
    BlBin bin = length > 0 ? bl_bin_stretched(more[k], length, z) : more[k];
    bl_bin_add(&sum[k], &bin);
  }
}

static void collect_row(const Pass *pass, const Task *task, int row) {
  BlMeasures *measures = pass->measures;
  double from = 0, to = 0;
  if (!overlap(pass, task, row, &from, &to))
    return;
  add_row(&measures->rows[row], task->rows ? task->rows[row] : task->prism, task->rows ? 1 : to - from);
  for (guint i = 0; i < task->shares->len; i++) {
    BlShare share = g_array_index(task->shares, BlShare, i);
    BlShare key = {row, share.row < 0 ? row : share.source, share.grain};
    if (share.row < 0 || share.row == row)
      add_bins(bins_of(measures->shares, key, measures->bin_count), share.bins, measures->bin_count,
               share.row < 0 ? to - from : 0, (from + to) / 2);
  }
}

static void clear_task(void *data) {
  g_array_unref(((Task *)data)->shares);
  g_free(((Task *)data)->rows);
}

static void plan_tasks(const Pass *pass) {
  const BlGrid *grid = pass->grid;
  size_t cells = MAX(grid->spokes - 1, 1);
  /* A grid of few slabs is also shared out by angle. */
  size_t chunk = grid->plane_count > 8 ? cells : 2 * (cells / 16 + 1);
  const BlPlane *a = grid->planes, *last = a + grid->plane_count - 1;
  for (const BlPlane *b = a + 1; b <= last; b++) {
    if (pass->stride > 1 && b < last && !b->major && !b->prismatic && !a->prismatic)
      continue;
    for (size_t spoke = 0; b->z > a->z && spoke < cells; spoke += chunk)
      g_array_append_val(pass->tasks, ((Task){a, b, spoke, MIN(spoke + chunk, cells), new_shares()}));
    a = b;
  }
}

static bool measure_cells(const BlGrid *grid, bool coarse, BlMeasures *measures, const BlJob *job) {
  g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(Task));
  g_array_set_clear_func(tasks, clear_task);
  Pass pass = {grid, measures, coarse ? 2 : 1, tasks};
  measures->shares = new_shares();
  measures->rows = new_rows(measures->row_count);
  plan_tasks(&pass);
  if (!bl_parallel_for(job, tasks->len, run_task, &pass))
    return false;
  for (int row = 0; row < measures->row_count; row++)
    for (guint i = 0; i < tasks->len; i++)
      collect_row(&pass, &g_array_index(tasks, Task, i), row);
  return true;
}

bool bl_measure(const BlGrid *grid, bool coarse, BlMeasures *measures, const BlJob *job) {
  if (!grid->flat_burns[0] && !grid->flat_burns[1])
    return measure_cells(grid, coarse, measures, job);
  BlMeasures section = {1, measures->bin_count + 1,
                        measures->web * (measures->bin_count + 1) / measures->bin_count};
  measures->shares = new_shares();
  measures->rows = new_rows(measures->row_count);
  bool done = measure_cells(grid, coarse, &section, job);
  if (done)
    bl_measure_burning_ends(grid, &section, measures);
  bl_measures_clear(&section);
  return done;
}

BlBin *bl_measures_bins(BlMeasures *measures, int row, int source, int grain) {
  return bins_of(measures->shares, (BlShare){row, source, grain}, measures->bin_count);
}

void bl_measures_clear(BlMeasures *measures) {
  g_clear_pointer(&measures->shares, g_array_unref);
  g_clear_pointer(&measures->rows, g_free);
}

static float web_at_wall(const BlPlane *a, size_t from, const BlPlane *b, size_t to) {
  if (b->wall[to] < 0)
    return a->web[from];
  return a->web[from] + (b->web[to] - a->web[from]) * a->wall[from] / (a->wall[from] - b->wall[to]);
}

double bl_grid_greatest_web(const BlGrid *grid) {
  float most = 0;
  for (const BlPlane *plane = grid->planes; plane < grid->planes + grid->plane_count; plane++)
    for (size_t node = 0, size = bl_grid_plane_size(grid); node < size; node++) {
      if (plane->web[node] < most - 2 * grid->band || !bl_plane_holds(plane, node))
        continue;
      size_t ring = node % grid->rings;
      most = MAX(most, web_at_wall(plane, node, plane, ring + 1 < grid->rings ? node + 1 : node));
      most = MAX(most, web_at_wall(plane, node, plane, ring > 0 ? node - 1 : node));
      most = MAX(most, web_at_wall(plane, node, plane > grid->planes ? plane - 1 : plane, node));
      most = MAX(most, web_at_wall(plane, node,
                                   plane + 1 < grid->planes + grid->plane_count ? plane + 1 : plane, node));
    }
  int ends = grid->flat_burns[0] + grid->flat_burns[1];
  return ends > 0 ? MIN(most, bl_grid_length(grid) / ends) : most;
}
