/* Putting a log's rows in order of time. */
#include "firing/log.h"

#include "core/table.h"
#include "formats/source.h"

#include <stdlib.h>

static const double day = 86400;

static bool factor_of(const BlSheet *sheet, const BlLogColumn *column, BlQuantity quantity, double *factor,
                      BlError *error) {
  if (column->index >= bl_sheet_columns(sheet))
    return bl_fail(error, BL_ERROR_INPUT, _("there is no column %zu; %zu columns hold numbers"),
                   column->index + 1, bl_sheet_columns(sheet));
  g_autofree char *name = bl_log_column_name(sheet, column->index);
  return bl_log_factor(column, quantity, factor, error) || bl_error_prefix(error, "%s", name);
}

/* A clock that ticks more slowly than the samples come gives several rows one stamp. They are spread over the
 * tick; those of the first tick are its last samples, and those of the last its first. */
static void spread_stamps(double *times, size_t rows, size_t ticks) {
  double tick = (times[rows - 1] - times[0]) / (double)ticks;
  for (size_t first = 0, end = 0; first < rows; first = end) {
    double stamp = times[first];
    while (end < rows && times[end] == stamp)
      end++;
    double count = (double)(end - first), usual = tick / fmax((double)rows / (double)(ticks + 1), count);
    double step = first == 0 || end == rows ? usual : fmin(times[end] - stamp, 2 * tick) / count;
    double start = first == 0 && end < rows ? times[end] - count * step : stamp;
    for (size_t i = first; i < end; i++)
      times[i] = start + step * (double)(i - first);
  }
}

static void mend_repeats(double *times, size_t rows, BlAlerts *notes) {
  size_t repeats = 0;
  for (size_t i = 1; i < rows; i++) {
    if (!(times[i] >= times[i - 1]))
      return;
    repeats += times[i] == times[i - 1];
  }
  if (3 * repeats < rows || repeats + 1 == rows)
    return;
  spread_stamps(times, rows, rows - 1 - repeats);
  bl_alerts_add(notes, BL_ALERT_NOTE, "log-stamps", "",
                _("The clock is coarser than the samples, so rows that share a time were spread evenly."));
}

/* Rows a little out of order are sorted later. A clock that starts again would mix two records. */
static bool check_order(const BlSheet *sheet, double *times, BlError *error) {
  size_t rows = bl_sheet_rows(sheet), rises = 0, falls = 0, fall = 0;
  double last = NAN, worst = 0, low = INFINITY, high = -INFINITY, days = 0;
  for (size_t i = 0; i < rows; i++) {
    days += last - (times[i] + days) > 0.99 * day && last - days < day ? day : 0;
    times[i] += days;
    rises += times[i] > last;
    falls += times[i] < last;
    fall = last - times[i] > worst ? i : fall;
    worst = fmax(worst, last - times[i]);
    low = fmin(low, times[i]);
    high = fmax(high, times[i]);
    last = isnan(times[i]) ? last : times[i];
  }
  if (!(high > low && isfinite(high - low)))
    return bl_fail(error, BL_ERROR_INPUT, _("the times never change"));
  return 10 * falls > rises || worst < fmax(0.1, 5 / (double)rows) * (high - low) ||
         bl_fail_at_line(error, bl_sheet_line(sheet, fall),
                         _("the time goes back by %s; if the log holds two records, keep one"),
                         bl_value_metric(worst, BL_QUANTITY_TIME).text);
}

double *bl_log_times(const BlSheet *sheet, const BlLogFormat *format, BlAlerts *notes, BlError *error) {
  size_t rows = bl_sheet_rows(sheet);
  g_autofree double *times = g_new0(double, rows);
  double factor = 1;
  bool counted = format->sample_rate > 0;
  if (!counted && format->time.index == BL_LOG_NO_COLUMN) {
    bl_fail(error, BL_ERROR_INPUT, _("no column holds the time; choose one, or give the sample rate"));
    return NULL;
  }
  if (!counted && !factor_of(sheet, &format->time, BL_QUANTITY_TIME, &factor, error))
    return NULL;
  for (size_t i = 0; i < rows; i++)
    times[i] =
        counted ? (double)i / format->sample_rate : factor * bl_sheet_column(sheet, format->time.index)[i];
  if (!check_order(sheet, times, error))
    return NULL;
  mend_repeats(times, rows, notes);
  return g_steal_pointer(&times);
}

/* Rows that still share a time become their mean. Returns how many are left. */
static size_t merge_repeats(double *pairs, size_t rows) {
  size_t kept = 0;
  for (size_t first = 0, end = 0; first < rows; first = end, kept++) {
    double sum = 0;
    for (; end < rows && pairs[2 * end] == pairs[2 * first]; end++)
      sum += pairs[2 * end + 1];
    pairs[2 * kept] = pairs[2 * first];
    pairs[2 * kept + 1] = sum / (double)(end - first);
  }
  return kept;
}

bool bl_log_series(const BlSheet *sheet, const BlLogFormat *format, const double *times, BlSignal signal,
                   BlCurve *series, BlError *error) {
  const BlLogColumn *column = &format->signals[signal];
  double factor = 1;
  if (!factor_of(sheet, column, bl_signal_output(signal)->quantity, &factor, error))
    return false;
  const double *values = bl_sheet_column(sheet, column->index);
  g_autofree double *pairs = g_new(double, 2 * bl_sheet_rows(sheet));
  size_t count = 0;
  bool sorted = true;
  for (size_t i = 0; i < bl_sheet_rows(sheet); i++)
    if (isfinite(times[i] + factor * values[i]) && !(times[i] < format->from) && !(times[i] > format->to)) {
      sorted &= count == 0 || times[i] >= pairs[2 * count - 2];
      pairs[2 * count] = times[i];
      pairs[2 * count++ + 1] = factor * values[i];
    }
  if (!sorted)
    qsort(pairs, count, 2 * sizeof(double), bl_compare_doubles);
  count = merge_repeats(pairs, count);
  if (count < 2) {
    g_autofree char *name = bl_log_column_name(sheet, column->index);
    return bl_fail(error, BL_ERROR_INPUT, _("%s: there are no readings in the time chosen"), name);
  }
  *series = bl_curve_from_pairs(pairs, count);
  return true;
}
