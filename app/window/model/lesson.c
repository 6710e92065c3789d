#include "model/lesson.h"

#include "model/bl-simulation.h"
#include "plot/firing-charts.h"

BlLesson *bl_lesson_new(BlLessonKind kind, const BlMotor *motor, size_t firing, char **names) {
  BlLesson lesson = {kind, bl_part_copy(motor), firing, names, bl_alerts_new()};
  return g_memdup2(&lesson, sizeof lesson);
}

void bl_lesson_free(void *data) {
  BlLesson *lesson = data;
  bl_comparison_free(lesson->comparison);
  bl_fit_free(lesson->fit);
  bl_reconstruction_free(lesson->reconstruction);
  g_clear_pointer(&lesson->alerts, bl_alerts_free);
  g_strfreev(lesson->names);
  bl_part_free(lesson->motor);
  g_free(lesson);
}

BlLesson *bl_lesson_steal(BlLesson *lesson) {
  BlLesson *own = g_memdup2(lesson, sizeof *lesson);
  *lesson = (BlLesson){0};
  return own;
}

bool bl_lesson_compute(void *data, BlWork *work, BlError *error) {
  BlLesson *lesson = data;
  BlJob *job = bl_work_job(work);
  BlCache *cache = bl_shared_cache();
  if (lesson->kind == BL_LESSON_FIT)
    lesson->fit = bl_fit_new(lesson->motor, (const char *const *)lesson->names, cache, job, error);
  else if (lesson->kind == BL_LESSON_RECONSTRUCT)
    lesson->reconstruction = bl_reconstruction_new(lesson->motor, cache, job, error);
  else
    lesson->comparison = bl_comparison_new(lesson->motor, lesson->firing, cache, job, error);
  if (lesson->fit)
    bl_alerts_append(lesson->alerts, bl_fit_alerts(lesson->fit));
  if (lesson->reconstruction)
    bl_alerts_append(lesson->alerts, bl_reconstruction_alerts(lesson->reconstruction));
  if (lesson->comparison)
    bl_comparison_warn(lesson->comparison, lesson->alerts);
  return lesson->fit || lesson->reconstruction || lesson->comparison;
}

BlPlot *bl_lesson_plot(const BlLesson *lesson, BlLessonView view, const BlUnitSet *units) {
  if (lesson->comparison)
    return bl_chart_comparisons((const BlComparison *[]){lesson->comparison, NULL}, units);
  if (lesson->fit)
    return bl_chart_comparisons(bl_fit_comparisons(lesson->fit), units);
  if (view == BL_SHOW_CURVES)
    return bl_chart_comparisons(bl_reconstruction_replays(lesson->reconstruction), units);
  return (view == BL_SHOW_RATES ? bl_chart_found_rates : bl_chart_reconstruction)(lesson->reconstruction,
                                                                                  units);
}

char **bl_lesson_findings(const BlLesson *lesson, const BlUnitSet *units) {
  return lesson->comparison ? bl_comparison_findings(lesson->comparison, units)
         : lesson->fit      ? bl_fit_findings(lesson->fit, units)
                            : bl_reconstruction_findings(lesson->reconstruction, units);
}
