#include "measured.h"

#include "core/table.h"
#include "support/support.h"

const TestFiring test_firings[TEST_FIRING_COUNT] = {
    {"hasegawa-a", "Hasegawa A", "outside/firings/hasegawa-a.burn", "outside/firings/hasegawa-a.csv",
     BL_CHANNEL_HEAD_PRESSURE, 1e6, 0.2, 2.2},
    {"hasegawa-c", "Hasegawa C", "outside/firings/hasegawa-c.burn", "outside/firings/hasegawa-c.csv",
     BL_CHANNEL_HEAD_PRESSURE, 1e6, 0.2, 1.55},
    {"nawc6", "NAWC motor 6", "outside/nawc6/motor.burn", "outside/nawc6/measured.csv",
     BL_CHANNEL_HEAD_PRESSURE, 1e6, 0.2, 2.7},
    {"n2950", "N2950", "outside/openmotor/n2950.ric", "outside/firings/n2950.csv", BL_CHANNEL_THRUST, 1, 0.2,
     3},
    {"o3100", "O3100", "outside/openmotor/o3100.ric", "outside/firings/o3100.csv", BL_CHANNEL_THRUST, 1, 0.2,
     5},
};

BlSheet *test_firing_data(const TestFiring *firing) {
  g_autofree char *relative = g_build_filename("..", "shared", firing->data, NULL);
  g_autofree char *path = test_source_path(relative);
  BlError error;
  BlSheet *sheet = bl_sheet_read(path, NULL, NULL, &error);
  assert_ok(sheet, error);
  return sheet;
}

static double highest(const double *values, size_t count) {
  double peak = 0;
  for (size_t i = 0; i < count; i++)
    peak = fmax(peak, values[i]);
  return peak;
}

TestErrors test_firing_errors(const TestFiring *firing, const BlResults *results) {
  enum { POINTS = 2000 };
  BlSheet *sheet = test_firing_data(firing);
  const double *times = bl_sheet_column(sheet, 0), *values = bl_sheet_column(sheet, 1);
  size_t rows = bl_sheet_rows(sheet);
  double squares = 0, computed = 0, measured = 0, start = fmax(times[0], 0);
  for (int i = 0; i < POINTS; i++) {
    double share = (i + 0.5) / POINTS, time = firing->from + share * (firing->to - firing->from);
    squares += pow(bl_results_at(results, firing->channel, time) /
                           (firing->unit * bl_table_at(times, values, rows, time)) -
                       1,
                   2);
    time = start + share * (times[rows - 1] - start);
    computed += bl_results_at(results, firing->channel, time);
    measured += firing->unit * bl_table_at(times, values, rows, time);
  }
  double peak = highest(bl_results_channel(results, firing->channel), bl_results_sample_count(results));
  TestErrors errors = {sqrt(squares / POINTS), peak / (firing->unit * highest(values, rows)) - 1,
                       computed / measured - 1};
  bl_sheet_free(sheet);
  return errors;
}
