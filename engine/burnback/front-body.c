#include "burnback/front-body.h"

#include "core/parallel.h"
#include "core/table.h"

/* The window's bins are a third of a cell, and the surface moves every three. It stays out of the first bin,
 * whose slopes do not cancel where a face passes from row to row. */
enum { BINS_IN_CELL = 3, BINS_BEHIND = 2, WINDOW_BINS = 9 };

static double bin_step(const BlFrontBody *body) {
  return body->grid.ring_step / BINS_IN_CELL;
}

/* The depth in the window of the level set's surface. */
static double surface_depth(const BlFrontBody *body) {
  return BINS_BEHIND * bin_step(body);
}

static void mix_values(float *to, const float *other, size_t count, float share) {
  for (size_t i = 0; i < count; i++)
    to[i] += share * (other[i] - to[i]);
}

static BlPlane plane_between(const BlGrid *grid, const BlPlane *a, double share) {
  const BlPlane *near = share < 0.5 ? a : a + 1, *far = share < 0.5 ? a + 1 : a;
  BlPlane plane = bl_plane_copy(grid, near);
  float away = (float)MIN(share, 1 - share);
  size_t size = bl_grid_plane_size(grid);
  mix_values(plane.web, far->web, size, away);
  mix_values(plane.wall, far->wall, size, away);
  if (plane.slowness)
    mix_values(plane.slowness, far->slowness, size, away);
  for (size_t i = 0; i < grid->spokes; i++)
    plane.outer[i] += plane.outer[i] > 0 && far->outer[i] > 0 ? away * (far->outer[i] - plane.outer[i]) : 0;
  plane.z = a->z + share * (a[1].z - a->z);
  plane.prismatic = false;

  return plane;
}

/* A slab is at most half a row long, and a front along the axis crosses it in a couple of cells of web. */
static int slab_parts(const BlGrid *grid, const BlPlane *a, double row_height) {
  float rise = 0;
  for (size_t i = 0, size = bl_grid_plane_size(grid); i < size; i++)
    if (bl_plane_holds(a, i) && bl_plane_holds(a + 1, i))
      rise = MAX(rise, fabsf(a[1].web[i] - a->web[i]));
  return a[1].z > a->z ? (int)ceil(MAX(2 * (a[1].z - a->z) / row_height, rise / (2.5 * grid->cell)) - 1e-6)
                       : 1;
}

static BlGrid finer_grid(const BlGrid *grid, int row_count) {
  GArray *planes = g_array_new(FALSE, FALSE, sizeof(BlPlane));
  const BlPlane *last = &grid->planes[grid->plane_count - 1];
  for (const BlPlane *a = grid->planes; a < last; a++) {
    int parts = slab_parts(grid, a, last->z / row_count);
    for (int i = 0; i < MAX(parts, 1) + (a + 1 == last); i++) {
      BlPlane plane = plane_between(grid, a, (double)i / MAX(parts, 1));
      g_array_append_val(planes, plane);
    }
  }
  BlGrid finer = *grid;
  finer.plane_count = planes->len;
  finer.planes = (BlPlane *)(void *)g_array_free(planes, FALSE);
  return finer;
}

/* A grid that borrows all but its webs. */
static BlGrid with_own_webs(const BlGrid *grid) {
  BlGrid other = *grid;
  other.planes = g_memdup2(grid->planes, grid->plane_count * sizeof(BlPlane));
  for (size_t i = 0; i < grid->plane_count; i++) {
    other.planes[i].first_web = grid->planes[i].web;
    other.planes[i].web = g_memdup2(grid->planes[i].web, bl_grid_plane_size(grid) * sizeof(float));
  }
  return other;
}

static void free_own_webs(BlGrid *grid) {
  for (size_t i = 0; i < grid->plane_count; i++)
    g_free(grid->planes[i].web);
  g_free(grid->planes);
}

/* A value for each row, from one for each patch: that of one grain, or with `grain` negative the mean. */
static void by_row(const BlFrontBody *body, const double *of_patches, int grain, double *of_rows) {
  g_autofree double *weights = g_new0(double, body->tables.row_count);
  memset(of_rows, 0, body->tables.row_count * sizeof(double));
  for (int i = 0; i < body->tables.patch_count; i++) {
    const BlPatchTable *patch = &body->tables.patches[i];
    double weight = (body->first_volumes[i] + 1e-30) * (grain < 0 || patch->grain == grain ? 1 : 1e-9);
    of_rows[patch->row] += weight * of_patches[i];
    weights[patch->row] += weight;
  }
  for (int row = 0; row < body->tables.row_count; row++)
    of_rows[row] /= weights[row];
}

static double at_plane(const BlFrontBody *body, const double *of_rows, size_t plane) {
  int last = body->tables.row_count - 1;
  double place = CLAMP(body->grid.planes[plane].z / bl_grid_length(&body->grid) * (last + 1) - 0.5, 0, last);
  int row = MIN((int)place, last - 1);
  return of_rows[row] + (place - row) * (of_rows[row + 1] - of_rows[row]);
}

static void fill_window(void *data, size_t plane) {
  BlFrontBody *body = data;
  size_t size = bl_grid_plane_size(&body->grid);
  const float *web = body->grid.planes[plane].web, *burnt = body->set.burnt + plane * size;
  const float *stretch = body->set.stretch + plane * size;
  float *depth = body->window.planes[plane].web, behind = (float)surface_depth(body);
  for (size_t i = 0; i < size; i++)
    depth[i] = behind + (web[i] - burnt[i]) / CLAMP(stretch[i], 0.5F, 2.0F);
}

/* A node's web is settled at the last move before it burns. */
static void paint(BlFrontBody *body, const double *row_webs, bool burnt_out) {
  float surface = (float)(surface_depth(body) + body->lead),
        passed = surface - (float)(2 * body->grid.ring_step);
  for (size_t plane = 0; plane < body->grid.plane_count; plane++) {
    const float *depth = body->window.planes[plane].web, *first = body->grid.planes[plane].web;
    float *web = body->picture.planes[plane].web, now = (float)at_plane(body, row_webs, plane);
    for (size_t i = 0, size = bl_grid_plane_size(&body->grid); i < size; i++) {
      bool solid = body->grid.planes[plane].wall[i] < 0;
      float ahead = (depth[i] - surface) / (body->set.paces ? body->set.paces[plane * size + i] : 1);
      if (first[i] > 0 && depth[i] > passed)
        web[i] = now + (burnt_out && solid ? MIN(ahead, 0) : ahead);
    }
  }
}

static double volume_at(const BlTables *tables, const double *webs, double added) {
  double volume = 0;
  for (int i = 0; i < tables->patch_count; i++)
    volume += bl_tables_patch_at(tables, i, (webs ? webs[i] : 0) + added).volume;
  return volume;
}

static BlTables scaled_tables(const BlFrontBody *body, BlMeasures *measures, double scale) {
  for (guint i = 0; i < measures->shares->len; i++)
    for (int k = 0; k < measures->bin_count; k++) {
      BlBin *bin = &g_array_index(measures->shares, BlShare, i).bins[k];
      *bin = bl_bin_scaled(*bin, scale);
    }
  return bl_tables_new(measures, body->grid.symmetry);
}

/* The depth in the window at which `volume` is left. */
static double find_depth(const BlTables *tables, double volume) {
  double low = (BINS_BEHIND - 1) * tables->step, high = low + 2 * tables->step;
  for (int i = 0; i < 40; i++)
    *(volume_at(tables, NULL, (low + high) / 2) > volume ? &low : &high) = (low + high) / 2;
  return high;
}

/* The flow has been fed from the old tables, so the new ones must start at the volume that those left. The
 * small shift that this takes is made up at the next move. */
static void measure(BlFrontBody *body, int row_count, double volume) {
  bl_level_set_measure(&body->set);
  bl_parallel_for(NULL, body->grid.plane_count, fill_window, body);
  BlMeasures measures = {row_count, WINDOW_BINS, WINDOW_BINS * bin_step(body), true};
  bl_measure(&body->window, false, &measures, NULL);
  for (int i = 0; i < row_count * (int)body->grain_count; i++)
    bl_measures_bins(&measures, i / (int)body->grain_count, i / (int)body->grain_count,
                     i % (int)body->grain_count);
  bl_tables_clear(&body->tables);
  body->tables = scaled_tables(body, &measures, body->scale > 0 ? body->scale : 1);
  double depth = body->scale > 0 ? find_depth(&body->tables, volume) : surface_depth(body);
  double left = volume_at(&body->tables, NULL, depth), correction = left > 0 ? MIN(volume / left, 3) : 1;
  body->scale = body->scale > 0 ? body->scale : correction;
  body->lead = depth - surface_depth(body);
  bl_tables_clear(&body->tables);
  body->tables = scaled_tables(body, &measures, correction);
  for (int i = 0; i < body->tables.patch_count; i++)
    bl_tables_set_origin(&body->tables, i, body->webs[i] - depth);
  bl_measures_clear(&measures);
}

/* A row's exposure is settled once it lies behind the surface. */
static void note_exposure(BlFrontBody *body, const double *row_webs) {
  double surface = surface_depth(body) + body->lead;
  for (int row = 0; row < body->tables.row_count; row++) {
    double ahead = body->tables.rows[row].exposure_web - surface;
    if (body->exposure_webs[row] > 0 && body->tables.rows[row].exposure_web > 0 && isfinite(ahead))
      body->exposure_webs[row] = row_webs[row] + ahead;
  }
}

void bl_front_body_init(BlFrontBody *body, const BlBodyBurn *burn, int order) {
  const BlTables *first = &burn->tables;
  *body = (BlFrontBody){finer_grid(&burn->grid, first->row_count)};
  body->window = with_own_webs(&body->grid);
  body->picture = with_own_webs(&body->grid);
  body->set = bl_level_set_new(&body->grid, order);
  body->grain_count = burn->grain_count;
  body->webs = g_new0(double, first->row_count * body->grain_count);
  body->first_volumes = g_new(double, first->row_count * body->grain_count);
  body->exposure_webs = g_new(double, first->row_count);
  measure(body, first->row_count, volume_at(first, NULL, 0));
  for (int i = 0; i < body->tables.patch_count; i++)
    body->first_volumes[i] = bl_tables_patch_at(&body->tables, i, 0).volume;
  for (int row = 0; row < first->row_count; row++)
    body->exposure_webs[row] = isfinite(first->rows[row].exposure_web) ? first->rows[row].exposure_web : 0;
}

void bl_front_body_clear(BlFrontBody *body) {
  bl_level_set_clear(&body->set);
  free_own_webs(&body->window);
  free_own_webs(&body->picture);
  bl_grid_clear(&body->grid);
  bl_tables_clear(&body->tables);
  g_free(body->webs);
  g_free(body->first_volumes);
  g_free(body->exposure_webs);
}

/* A value for each grain of each plane, from one for each patch. The caller frees them. */
static double *by_plane(const BlFrontBody *body, const double *of_patches) {
  size_t grains = body->grain_count;
  g_autofree double *of_rows = g_new(double, body->tables.row_count);
  double *of_planes = g_new(double, body->grid.plane_count *grains);
  for (size_t grain = 0; grain < grains; grain++) {
    by_row(body, of_patches, (int)grain, of_rows);
    for (size_t plane = 0; plane < body->grid.plane_count; plane++)
      of_planes[plane * grains + grain] = at_plane(body, of_rows, plane);
  }
  return of_planes;
}

void bl_front_body_set_speeds(BlFrontBody *body, const BlSpeedMap *map, double head, const double *speeds) {
  /* No real surface comes near it, and it bounds the work of a move. */
  const float most_pace = 20;
  size_t size = bl_grid_plane_size(&body->grid);
  g_autofree double *of_planes = by_plane(body, speeds);
  float *paces = body->set.paces = g_renew(float, body->set.paces, body->grid.plane_count *size);
  bl_speed_map_sample(map, &body->grid, head, paces);
  for (size_t plane = 0; plane < body->grid.plane_count; plane++) {
    const uint8_t *grains = body->grid.planes[plane].grain;
    for (size_t i = 0; i < size; i++, paces++) {
      float mean = (float)of_planes[plane * body->grain_count + (grains ? grains[i] : 0)];
      *paces = mean > 0 && *paces > 0 ? CLAMP(*paces / mean, 1 / most_pace, most_pace) : 1;
    }
  }
}

static void move_surface(BlFrontBody *body, const double *webs) {
  g_autofree double *of_patches = g_new(double, body->tables.patch_count);
  for (int i = 0; i < body->tables.patch_count; i++) {
    of_patches[i] = MAX(webs[i] - body->webs[i] + body->lead, 0);
    body->webs[i] = webs[i];
  }
  g_autofree double *depths = by_plane(body, of_patches);
  bl_level_set_advance(&body->set, depths, body->grain_count);
}

bool bl_front_body_follow(BlFrontBody *body, const double *webs) {
  double furthest = 0, volume = volume_at(&body->tables, webs, 0);
  for (int i = 0; i < body->tables.patch_count; i++)
    furthest = MAX(furthest, webs[i] - body->webs[i]);
  /* Tables that reach to the end need no renewing. */
  if (volume_at(&body->tables, body->webs, 0) <= 0 ||
      (volume > 0 &&
       (furthest < body->grid.ring_step || volume_at(&body->tables, body->webs, 5 * bin_step(body)) <= 0)))
    return false;
  move_surface(body, webs);
  measure(body, body->tables.row_count, volume);
  g_autofree double *row_webs = g_new(double, body->tables.row_count);
  by_row(body, webs, -1, row_webs);
  paint(body, row_webs, volume <= 0);
  note_exposure(body, row_webs);
  return true;
}
