/* What a study's rows should make the user aware of. */
#include "study/study.h"

#include "core/i18n.h"

static void warn_of_failures(const BlStudy *study, BlAlerts *alerts) {
  size_t failed = 0, ran = 0;
  const char *first = NULL;
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_row(study, i);
    ran += row != NULL;
    failed += row && row->failure;
    first = first || !row ? first : row->failure;
  }
  if (failed > 0 && study->kind == BL_STUDY_SCATTER)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "study-failures", "",
                  _("%zu of %zu runs failed. They are left out of every figure, so the true spread may be "
                    "wider. The first: %s"),
                  failed, ran, first);
  else if (failed > 0)
    bl_alerts_add(alerts, study->kind == BL_STUDY_SWEEP ? BL_ALERT_WARNING : BL_ALERT_NOTE, "study-failures",
                  "", _("%zu of %zu designs could not be run. The first: %s"), failed, ran, first);
}

static bool same_figures(const BlStudyRow *first, const BlStudyRow *second) {
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    if (fabs(first->figures[figure] - second->figures[figure]) > 0)
      return false;
  return true;
}

/* Whether rows that differ only in this input, or in a scatter any rows, all came out alike. */
static bool is_idle(const BlStudy *study, size_t input) {
  size_t stride = input ? bl_study_steps(study, 0) : 1, steps = bl_study_steps(study, input), pairs = 0;
  g_assert(stride > 0);
  for (size_t i = stride; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_sound_row(study, i), *before = bl_study_sound_row(study, i - stride);
    if (!row || !before || (steps > 1 && i / stride % steps == 0))
      continue;
    if (!same_figures(row, before))
      return false;
    pairs++;
  }
  return pairs > 0;
}

static void warn_of_idle_inputs(const BlStudy *study, BlAlerts *alerts) {
  for (size_t i = 0; i < study->count; i++) {
    const BlInput *input = &study->factors[i].input;
    if (!is_idle(study, i))
      continue;
    if (g_str_equal(input->path.text, "conditions.temperature"))
      bl_alerts_add(alerts, BL_ALERT_WARNING, "study-idle", "propellant.temperature-sensitivity",
                    _("The temperature changes nothing here, though it does in a real motor. Give the "
                      "propellant its temperature sensitivity."));
    else
      bl_alerts_add(alerts, BL_ALERT_WARNING, "study-idle", input->path.text,
                    _("“%s” changes no result of this motor."), input->label);
  }
}

static void warn_of_pressure(const BlStudy *study, BlAlerts *alerts) {
  size_t over = 0;
  for (size_t i = 0; i < study->rows->len; i++)
    over += bl_study_sound_row(study, i) &&
            bl_study_row(study, i)->figures[BL_FIGURE_PEAK_PRESSURE] > study->pressure_limit;
  if (over > 0)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "study-pressure", "limits.pressure",
                  _("The pressure limit of %s is exceeded in %zu of the runs."),
                  bl_value_metric(study->pressure_limit, BL_QUANTITY_PRESSURE).text, over);
}

static void judge_best(const BlStudy *study, const BlStudyRow *best, BlAlerts *alerts) {
  if (best->excess > 0)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "study-limits", "limits",
        _("No design kept within the limits. The nearest exceeds one by %.1f%%. Widen the ranges, or "
          "vary the throat too."),
        100 * best->excess);
  for (size_t i = 0; i < study->count; i++)
    if (best->values[i] == study->factors[i].low || best->values[i] == study->factors[i].high)
      bl_alerts_add(alerts, BL_ALERT_NOTE, "study-bound", study->factors[i].input.path.text,
                    _("“%s” is at the end of its range, so a wider range may do better."),
                    study->factors[i].input.label);
  if (best->warnings[0])
    bl_alerts_add(alerts, BL_ALERT_NOTE, "study-warnings", "",
                  _("The best design has alerts of its own (%s). Simulate it to read them."), best->warnings);
}

void bl_study_judge(const BlStudy *study, BlAlerts *alerts) {
  warn_of_failures(study, alerts);
  if (study->kind != BL_STUDY_OPTIMIZE) {
    warn_of_idle_inputs(study, alerts);
    warn_of_pressure(study, alerts);
  } else if (bl_study_best(study) != SIZE_MAX) {
    judge_best(study, bl_study_row(study, bl_study_best(study)), alerts);
  }
}
