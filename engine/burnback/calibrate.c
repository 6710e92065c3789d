/* Holding a body's measures to its exact volume and first area, and estimating what error remains. */
#include "burnback/body.h"
#include "core/table.h"

/* The burning area in each bin. The caller frees it. */
static double *total_areas(const BlMeasures *measures) {
  double *areas = g_new0(double, measures->bin_count);
  for (guint i = 0; i < measures->shares->len; i++)
    for (int k = 0; k < measures->bin_count; k++)
      areas[k] +=
          g_array_index(measures->shares, BlShare, i).bins[k].surface * measures->bin_count / measures->web;
  return areas;
}

/* Scales bins from `first` up to `end`, in one grain or, if that is negative, in all. */
static void scale_bins(BlMeasures *measures, int grain, int first, int end, double factor) {
  for (guint i = 0; i < measures->shares->len; i++) {
    const BlShare *share = &g_array_index(measures->shares, BlShare, i);
    for (int k = first; (grain < 0 || share->grain == grain) && k < end; k++)
      share->bins[k] = bl_bin_scaled(share->bins[k], factor);
  }
}

/* The grid rounds sharp edges, which shows in the first cell or so of web. There the area is taken as linear,
 * from the triangles' to the grid's. Returns how far off the grid's was, as a fraction. */
static double blend_start(BlMeasures *measures, double first_area, double cell) {
  g_autofree double *areas = total_areas(measures);
  int count = (int)MIN(floor(cell * measures->bin_count / measures->web), measures->bin_count / 8.0);
  double miss =
      1 - areas[0] / (first_area + (areas[MAX(count, 1)] - first_area) * 0.5 / (MAX(count, 1) + 0.5));
  for (int k = 0; k < count; k++)
    if (areas[k] > 0)
      scale_bins(measures, -1, k, k + 1,
                 (first_area + (areas[count] - first_area) * (k + 0.5) / (count + 0.5)) / areas[k]);
  /* With bins longer than cells, a true kink within the first bin would look like a miss. */
  return count > 0 ? miss : 0;
}

/* Returns the largest correction, as a fraction. */
static double match_volumes(BlMeasures *measures, const BlSolid *solid) {
  double worst = 0;
  for (int grain = 0; grain < (int)solid->grain_count; grain++) {
    double exact = 0, measured = 0;
    for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++)
      exact += t->grain == grain ? bl_vec_dot(t->p[0], bl_triangle_cross(t)) / 6 : 0;
    for (guint i = 0; i < measures->shares->len; i++) {
      const BlShare *share = &g_array_index(measures->shares, BlShare, i);
      for (int k = 0; share->grain == grain && k < measures->bin_count; k++)
        measured += MAX(share->bins[k].volume, 0);
    }
    if (measured > 0)
      scale_bins(measures, grain, 0, measures->bin_count, exact / measured);
    worst = MAX(worst, fabs(measured - exact) / solid->volume);
  }
  return worst;
}

/* The difference from a grid of half the resolution, which bounds the error of a first-order result. The
 * largest tenth is left out: at a jump in area, any grid differs from another by the jump. */
static double grid_error(const BlMeasures *fine, const BlMeasures *coarse) {
  g_autofree double *areas = total_areas(fine), *differences = total_areas(coarse);
  for (int k = 0; k < fine->bin_count; k++)
    differences[k] = fabs(differences[k] - areas[k]);
  qsort(differences, fine->bin_count, sizeof(double), bl_compare_doubles);
  return differences[fine->bin_count * 9 / 10];
}

bool bl_body_calibrate(BlBodyBurn *burn, const BlSolid *solid, BlMeasures *measures, const BlJob *job) {
  BlMeasures coarse = {1, measures->bin_count, measures->web};
  bool done = bl_measure(&burn->grid, true, &coarse, job);
  if (done) {
    burn->area_error = grid_error(measures, &coarse);
    burn->lost_area = fabs(blend_start(measures, burn->first_area, burn->grid.ring_step));
    double volume_error = match_volumes(measures, solid);
    burn->area_error = MAX(burn->area_error, volume_error * solid->volume / measures->web);
    burn->lost_area = MAX(burn->lost_area, 3 * volume_error);
  }
  bl_measures_clear(&coarse);
  return done;
}
