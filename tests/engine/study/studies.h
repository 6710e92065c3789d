/* What the tests of studies share. */
#pragma once

#include "engine/ballistics/firings.h"

#include <burnline/scatter.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlStudy, bl_study_free)

static inline BlStudy *test_study(const char *settings, BlStudyKind kind) {
  BlMotor *motor = test_motor(settings);
  BlStudy *study = bl_study_new(motor, kind);
  bl_part_free(motor);
  return study;
}

static inline void test_run_study(BlStudy *study, const BlStudyOptions *options, int threads) {
  BlError error;
  BlJob *job = bl_job_new();
  bl_job_set_threads(job, threads);
  assert_ok(bl_study_run(study, options, job, &error), error);
  bl_job_free(job);
}

static inline bool test_study_warns(const BlStudy *study, const char *code) {
  BlAlerts *alerts = bl_alerts_new();
  bl_study_judge(study, alerts);
  bool found = bl_alerts_find(alerts, code) != NULL;
  bl_alerts_free(alerts);
  return found;
}

/* Bit for bit. */
static inline void test_same_rows(const BlStudy *first, const BlStudy *second) {
  g_assert_cmpuint(bl_study_row_count(first), ==, bl_study_row_count(second));
  for (size_t i = 0; i < bl_study_row_count(first); i++) {
    const BlStudyRow *a = bl_study_row(first, i), *b = bl_study_row(second, i);
    size_t inputs = bl_study_input_count(first) * sizeof(double), size = a->sample_count * sizeof(double);
    g_assert_cmpstr(a->failure, ==, b->failure);
    g_assert_cmpstr(a->warnings, ==, b->warnings);
    g_assert_cmpuint(a->sample_count, ==, b->sample_count);
    g_assert_cmpmem(a->values, inputs, b->values, inputs);
    g_assert_cmpmem(a->times, size, b->times, size);
    g_assert_cmpmem(a->pressures, size, b->pressures, size);
    g_assert_cmpmem(a->thrusts, size, b->thrusts, size);
    for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
      g_assert_true(a->figures[figure] == b->figures[figure] ||
                    (isnan(a->figures[figure]) && isnan(b->figures[figure])));
  }
}
