/* What the tests of a firing share. */
#pragma once

#include "support/support.h"

#include <burnline/files.h>
#include <burnline/run.h>
#include <burnline/summary.h>

/* A slender tube that burns only on its bore, so that its area is known exactly. */
#define TEST_TUBE                                                                                            \
  "grain.diameter=70 mm|grain.length=1 m|grain.tube.bore-diameter=30 mm|grain.inhibit=head aft|"             \
  "nozzle.throat-diameter=24 mm|nozzle.exit-diameter=60 mm|"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlResults, bl_results_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlSummary, bl_summary_free)

static inline BlBurnback *test_burnback(const BlMotor *motor) {
  BlError error;
  BlBurnback *burnback = bl_burnback_new(motor, NULL, NULL, &error);
  assert_ok(burnback, error);
  return burnback;
}

/* Frees the motor. */
static inline BlResults *test_fire_motor(BlMotor *motor) {
  BlError error;
  BlResults *results = bl_simulate(motor, NULL, NULL, &error);
  assert_ok(results, error);
  bl_part_free(motor);
  return results;
}

static inline BlResults *test_fire(const char *settings) {
  return test_fire_motor(test_motor(settings));
}

/* A motor of ../shared, with settings; NULL, and the test skipped, if it is not there. */
static inline BlResults *test_fire_shared(const char *relative, const char *settings) {
  g_autofree char *path = test_shared_path(relative);
  if (!path)
    return NULL;
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  assert_ok(motor, error);
  test_motor_apply(motor, settings);
  return test_fire_motor(motor);
}

/* The message of a run that must fail. */
static inline BlError test_fire_failure(const char *settings) {
  BlError error = {0};
  BlMotor *motor = test_motor(settings);
  g_assert_null(bl_simulate(motor, NULL, NULL, &error));
  bl_part_free(motor);
  return error;
}

static inline double test_figure(const BlResults *results, BlFigure figure) {
  g_autoptr(BlSummary) summary = bl_summary_new(results);
  return bl_summary_figure(summary, figure);
}

static inline bool test_alerted(const BlResults *results, const char *code) {
  g_autoptr(BlSummary) summary = bl_summary_new(results);
  return bl_alerts_find(bl_summary_alerts(summary), code) != NULL;
}

static inline double test_head(const BlResults *results, double time) {
  return bl_results_at(results, BL_CHANNEL_HEAD_PRESSURE, time);
}

static inline double test_last(const BlResults *results, BlChannel channel) {
  return bl_results_at(results, channel, INFINITY);
}

/* The trapezoidal integral of a channel's samples. */
static inline double test_integral(const BlResults *results, BlChannel channel) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME),
               *values = bl_results_channel(results, channel);
  double sum = 0;
  for (size_t i = 1; i < bl_results_sample_count(results); i++)
    sum += (times[i] - times[i - 1]) * (values[i] + values[i - 1]) / 2;
  return sum;
}

/* The largest relative difference of a channel between two runs, at even times. */
static inline double test_difference(const BlResults *a, const BlResults *b, BlChannel channel, double from,
                                     double to) {
  double worst = 0;
  for (int i = 0; i <= 400; i++) {
    double time = from + (to - from) * i / 400;
    worst = fmax(worst, fabs(bl_results_at(a, channel, time) / bl_results_at(b, channel, time) - 1));
  }
  return worst;
}

/* Propellant, gas and exhaust add up to what was loaded and what the igniter gave; nothing is NaN. */
static inline void test_check_accounts(const BlResults *results, double tolerance) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  for (size_t i = 0; i < bl_results_sample_count(results); i++) {
    g_assert_true(i == 0 || times[i] > times[i - 1]);
    for (BlChannel channel = 0; channel < BL_CHANNEL_COUNT; channel++)
      g_assert_true(isfinite(bl_results_channel(results, channel)[i]));
    g_assert_cmpfloat(bl_results_channel(results, BL_CHANNEL_THRUST)[i], >=, 0);
  }
  double loaded =
      bl_results_at(results, BL_CHANNEL_PROPELLANT_MASS, 0) + bl_results_at(results, BL_CHANNEL_GAS_MASS, 0);
  assert_close(test_last(results, BL_CHANNEL_EXPELLED_MASS) + test_last(results, BL_CHANNEL_GAS_MASS) +
                   test_last(results, BL_CHANNEL_PROPELLANT_MASS),
               loaded + test_integral(results, BL_CHANNEL_IGNITER_FLOW), tolerance);
}

/* Evenly in the logarithm. */
static inline void test_set_random(BlMotor *motor, GRand *random, const char *path, double low, double high) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_dtostr(text, sizeof text, low * pow(high / low, g_rand_double(random)));
  g_assert_true(bl_motor_set(motor, path, text, NULL));
}

/* One of several lists of settings, separated by semicolons. */
static inline void test_set_any(BlMotor *motor, GRand *random, const char *choices) {
  g_auto(GStrv) settings = g_strsplit(choices, ";", -1);
  test_motor_apply(motor, settings[g_rand_int_range(random, 0, (int)g_strv_length(settings))]);
}
