/* Firings of a known motor, as a logger would have recorded them. */
#pragma once

#include "engine/ballistics/firings.h"

#include <burnline/firings.h>

#include "search/statistics.h"

enum { TEST_PRESSURE = 1, TEST_THRUST = 2 };

/* At 500 Hz, with a second at rest on each side. `noise` is a deviation, as a share of each signal's peak. */
static inline char *test_log_text(const BlResults *results, unsigned signals, double noise) {
  double end = test_last(results, BL_CHANNEL_TIME);
  double pressure_noise = noise * test_figure(results, BL_FIGURE_PEAK_PRESSURE);
  double thrust_noise = noise * test_figure(results, BL_FIGURE_PEAK_THRUST);
  GString *text = g_string_new("time_s");
  g_string_append_printf(text, "%s%s\n", signals & TEST_PRESSURE ? ",pressure_pa" : "",
                         signals & TEST_THRUST ? ",thrust_n" : "");
  for (uint64_t i = 0; (double)i / 500 < end + 2; i++) {
    double time = (double)i / 500 - 1;
    bool firing = time >= 0 && time <= end;
    g_string_append_printf(text, "%.4f", time + 1);
    if (signals & TEST_PRESSURE)
      g_string_append_printf(text, ",%.0f",
                             (firing ? test_head(results, time) : 101325) +
                                 pressure_noise * bl_random_normal(7, i, 0));
    if (signals & TEST_THRUST)
      g_string_append_printf(text, ",%.3f",
                             (firing ? bl_results_at(results, BL_CHANNEL_THRUST, time) : 0) +
                                 thrust_noise * bl_random_normal(7, i, 1));
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}

/* With the columns as guessed. NULL, with the cause in `error`, if it is refused. */
static inline BlPart *test_import_log(const char *text, BlAlerts *notes, BlError *error) {
  BlSheet *sheet = bl_sheet_parse(text, &(BlSheetOptions){.gaps = true}, notes, error);
  if (!sheet)
    return NULL;
  BlLogFormat format = bl_log_guess(sheet, NULL);
  BlPart *firing = bl_log_import(sheet, &format, "test", notes, error);
  bl_sheet_free(sheet);
  return firing;
}

/* Gives `motor` a firing of the motor that `settings` describe. Returns it, borrowed. */
static inline BlPart *test_add_firing(BlMotor *motor, const char *settings, unsigned signals, double noise) {
  g_autoptr(BlResults) truth = test_fire(settings);
  g_autofree char *text = test_log_text(truth, signals, noise);
  BlError error;
  BlPart *firing = test_import_log(text, NULL, &error);
  assert_ok(firing, error);
  return bl_part_insert(motor, firing, SIZE_MAX);
}
