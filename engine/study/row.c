/* What is kept of one run. */
#include "study/study.h"

#include "search/statistics.h"

enum { DIGITS = 6 };
static const double fidelity = 1e-3;

static const double *copy_numbers(double **room, const double *numbers, size_t count) {
  double *copy = *room;
  for (size_t i = 0; i < count; i++)
    copy[i] = numbers ? numbers[i] : NAN;
  *room += count;
  return copy;
}

BlStudyRow *bl_row_copy(const BlStudyRow *model, size_t inputs) {
  const char *text = model->failure ? model->failure : model->warnings ? model->warnings : "";
  size_t numbers = inputs + BL_FIGURE_COUNT + 3 * model->sample_count;
  BlStudyRow *row = g_atomic_rc_box_alloc(sizeof *row + numbers * sizeof(double) + strlen(text) + 1);
  double *room = (double *)(row + 1);
  *row = *model;
  row->values = copy_numbers(&room, model->values, inputs);
  row->figures = copy_numbers(&room, model->figures, BL_FIGURE_COUNT);
  row->times = copy_numbers(&room, model->times, model->sample_count);
  row->pressures = copy_numbers(&room, model->pressures, model->sample_count);
  row->thrusts = copy_numbers(&room, model->thrusts, model->sample_count);
  memcpy(room, text, strlen(text) + 1);
  row->failure = model->failure ? (const char *)room : NULL;
  row->warnings = model->failure ? "" : (const char *)room;
  return row;
}

void bl_row_unref(void *row) {
  if (row)
    g_atomic_rc_box_release(row);
}

typedef struct {
  const double *times, *values[2];
  double peaks[2];
} Curves;

static double miss(const Curves *curves, size_t from, size_t to, size_t i) {
  double share = (curves->times[i] - curves->times[from]) / (curves->times[to] - curves->times[from]),
         worst = 0;
  for (int k = 0; k < 2; k++) {
    const double *y = curves->values[k];
    worst = fmax(worst, fabs(y[from] + share * (y[to] - y[from]) - y[i]) / curves->peaks[k]);
  }
  return worst;
}

/* Douglas and Peucker: a stretch is split at its worst sample until every stretch is straight enough. */
static void choose_samples(const Curves *curves, size_t count, bool *kept) {
  kept[0] = kept[count - 1] = true;
  for (size_t from = 0; from + 1 < count;) {
    size_t to = from + 1, split = 0;
    while (!kept[to])
      to++;
    double worst = fidelity;
    for (size_t i = from + 1; i < to; i++) {
      double here = miss(curves, from, to, i);
      split = here > worst ? i : split;
      worst = fmax(worst, here);
    }
    kept[split] = true;
    from = split ? from : to;
  }
}

static char *warning_codes(const BlAlerts *alerts) {
  GString *codes = g_string_new(NULL);
  for (size_t i = 0; i < bl_alerts_count(alerts); i++) {
    const BlAlert *alert = bl_alerts_get(alerts, i);
    if (alert->level == BL_ALERT_WARNING && bl_alerts_find(alerts, alert->code) == alert)
      g_string_append_printf(codes, "%s%s", codes->len ? " " : "", alert->code);
  }
  return g_string_free(codes, FALSE);
}

static BlStudyRow *row_of_results(const double *values, size_t inputs, const BlResults *results) {
  double figures[BL_FIGURE_COUNT];
  BlSummary *summary = bl_summary_new(results);
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    figures[figure] = bl_summary_has(summary, figure) ? bl_summary_figure(summary, figure) : NAN;
  g_autofree char *warnings = warning_codes(bl_summary_alerts(summary));
  bl_summary_free(summary);

  size_t count = bl_results_sample_count(results), used = 0;
  Curves curves = {
      bl_results_channel(results, BL_CHANNEL_TIME),
      {bl_results_channel(results, BL_CHANNEL_HEAD_PRESSURE), bl_results_channel(results, BL_CHANNEL_THRUST)},
      {figures[BL_FIGURE_PEAK_PRESSURE], figures[BL_FIGURE_PEAK_THRUST]}};
  g_autofree bool *kept = g_new0(bool, count);
  g_autofree double *samples = g_new(double, 3 * count);
  choose_samples(&curves, count, kept);
  for (size_t i = 0; i < count; i++)
    if (kept[i]) {
      samples[used] = bl_round_digits(curves.times[i], DIGITS + 2);
      samples[count + used] = bl_round_digits(curves.values[0][i], DIGITS);
      samples[2 * count + used++] = bl_round_digits(curves.values[1][i], DIGITS);
    }
  return bl_row_copy(
      &(BlStudyRow){values, NULL, warnings, figures, used, samples, samples + count, samples + 2 * count},
      inputs);
}

BlStudyRow *bl_row_new(const double *values, size_t inputs, const BlResults *results, const BlError *error) {
  return results ? row_of_results(values, inputs, results)
                 : bl_row_copy(&(BlStudyRow){values, error->message}, inputs);
}
