/* A prism whose ends burn. What is left of it is what is left of its section, times the length between the
 * two end faces, so only the section needs a grid. */
#include "burnback/measure.h"

/* The stretch of a row that the end faces have not yet passed. */
typedef struct {
  double head, aft;
} Stretch;

static Stretch stretch_at(const BlGrid *grid, const BlMeasures *measures, int row, int knot) {
  double length = bl_grid_length(grid), from = length * row / measures->row_count;
  double to = length * (row + 1) / measures->row_count, web = measures->web * knot / measures->bin_count;
  return (Stretch){grid->flat_burns[0] ? CLAMP(web, from, to) : from,
                   grid->flat_burns[1] ? CLAMP(length - web, from, to) : to};
}

static void add_length(BlMeasures *measures, int row, int source, int bin, BlBin section, double from,
                       double to) {
  if (to > from) {
    BlBin part = bl_bin_stretched(section, to - from, (from + to) / 2);
    bl_bin_add(&bl_measures_bins(measures, row, source, 0)[bin], &part);
  }
}

static void fill_row(const BlGrid *grid, const BlBin *section, int row, BlMeasures *measures) {
  BlBin left = section[measures->bin_count];
  for (int k = measures->bin_count; k-- > 0;) {
    Stretch before = stretch_at(grid, measures, row, k), after = stretch_at(grid, measures, row, k + 1);
    BlBin half = bl_bin_scaled(section[k], 0.5);
    half.cover /= 2;
    bl_bin_add(&left, &half);
    /* With the mean section and the mean length, the three terms add up exactly. */
    BlBin face = left;
    face.side = 0;
    add_length(measures, row, row, k, section[k], (before.head + after.head) / 2,
               (before.aft + after.aft) / 2);
    add_length(measures, row, 0, k, face, before.head, after.head);
    add_length(measures, row, measures->row_count - 1, k, face, after.aft, before.aft);
    bl_bin_add(&left, &half);
  }
}

void bl_measure_burning_ends(const BlGrid *grid, const BlMeasures *section, BlMeasures *measures) {
  double length = bl_grid_length(grid), height = length / measures->row_count;
  g_autofree BlBin *unit = g_new0(BlBin, section->bin_count);
  for (guint i = 0; i < section->shares->len; i++)
    for (int k = 0; k < section->bin_count; k++) {
      BlBin bin = bl_bin_stretched(g_array_index(section->shares, BlShare, i).bins[k], 1 / length, 0);
      bl_bin_add(&unit[k], &bin);
    }
  for (int row = 0; row < measures->row_count; row++) {
    fill_row(grid, unit, row, measures);
    double reached = MIN(grid->flat_burns[0] ? row * height : INFINITY,
                         grid->flat_burns[1] ? length - (row + 1) * height : INFINITY);
    BlRow whole = section->rows[0];
    measures->rows[row] =
        (BlRow){whole.envelope * height / length, whole.bare_length * height / length,
                MIN(whole.open_web, reached + height), MIN(whole.exposure_web, MAX(reached, 0))};
  }
}
