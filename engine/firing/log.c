/* Finding the burn in a log, and its zero. */
#include "firing/log.h"

#include "core/i18n.h"
#include "core/table.h"
#include "motor/specs.h"
#include "search/statistics.h"

#include <stdlib.h>

/* With fewer samples than the first, there is no curve; with fewer than the second, each may be a feature. */
enum { FEWEST_SAMPLES = 6, DENSE_SAMPLES = 200 };

static void trace_clear(BlLogTrace *trace) {
  bl_curve_clear(&trace->raw);
  bl_curve_clear(&trace->smooth);
}

static void replace(BlCurve *curve, const double *values) {
  BlCurve fresh = bl_curve_new(curve->times, values, curve->count);
  bl_curve_clear(curve);
  *curve = fresh;
}

/* From second differences, which a smooth signal leaves small. Their median is 0.6745 sqrt(6) deviations. */
static double noise_of(const BlCurve *curve) {
  size_t stride = 1 + curve->count / 20000, count = 0;
  g_autofree double *bends = g_new(double, curve->count / stride + 1);
  for (size_t i = 1; i + 1 < curve->count; i += stride)
    bends[count++] = fabs(curve->values[i - 1] - 2 * curve->values[i] + curve->values[i + 1]);
  return curve->count < DENSE_SAMPLES ? 0 : bl_median(bends, count) / (0.6745 * sqrt(6));
}

static double median_of_five(const double *v) {
  double low = fmax(fmin(v[0], v[1]), fmin(v[2], v[3])), high = fmin(fmax(v[0], v[1]), fmax(v[2], v[3]));
  return fmax(fmin(low, high), fmin(fmax(low, high), v[4]));
}

static void smooth(BlLogTrace *trace) {
  const BlCurve *raw = &trace->raw;
  g_autofree double *values = g_memdup2(raw->values, raw->count * sizeof(double));
  for (size_t i = 2; raw->count >= DENSE_SAMPLES && i + 2 < raw->count; i++)
    values[i] = median_of_five(raw->values + i - 2);
  bl_curve_clear(&trace->smooth);
  trace->smooth = bl_curve_new(raw->times, values, raw->count);
  size_t ends = 1 + raw->count / 500;
  trace->floor = fmin(bl_median(values, ends), bl_median(values + raw->count - ends, ends));
}

/* A load cell under compression may read downward. */
static void turn_upright(BlLogTrace *trace, BlAlerts *notes) {
  const BlCurve *curve = &trace->smooth;
  double lowest = curve->peak, ends = (curve->values[0] + curve->values[curve->count - 1]) / 2;
  for (size_t i = 0; i < curve->count; i++)
    lowest = fmin(lowest, curve->values[i]);
  double mean = bl_curve_mean(curve, curve->times[0], curve->times[curve->count - 1]);
  if (ends - lowest <= 2 * (curve->peak - ends) || mean >= ends)
    return;
  for (size_t i = 0; i < curve->count; i++)
    trace->raw.values[i] = -trace->raw.values[i];
  replace(&trace->raw, trace->raw.values);
  smooth(trace);
  bl_alerts_add(notes, BL_ALERT_NOTE, "log-sign", "", _("%s reads downward, and was turned over."),
                bl_translate(trace->output->label));
}

/* Loggers write such values as -9999 for a reading that failed. */
static void drop_failed_readings(BlLogTrace *trace, BlAlerts *notes) {
  BlCurve *raw = &trace->raw;
  double lowest = trace->floor - fmax(trace->smooth.peak - trace->floor, 8 * trace->noise);
  size_t kept = 0;
  for (size_t i = 0; i < raw->count; i++)
    kept += raw->values[i] >= lowest;
  if (kept == raw->count || kept < 2)
    return;
  bl_alerts_add(notes, BL_ALERT_WARNING, "log-failed", "",
                _("%s: readings far below zero were left out: %zu."), bl_translate(trace->output->label),
                raw->count - kept);
  for (size_t i = 0, to = 0; i < raw->count; i++)
    if (raw->values[i] >= lowest) {
      raw->times[to] = raw->times[i];
      raw->values[to++] = raw->values[i];
    }
  raw->count = kept;
  replace(raw, raw->values);
  smooth(trace);
}

static void drop_glitches(BlLogTrace *trace, BlAlerts *notes) {
  double limit = fmax(0.4 * (trace->smooth.peak - trace->floor), 8 * trace->noise), highest = trace->raw.peak;
  size_t count = 0;
  for (size_t i = 0; i < trace->raw.count; i++)
    if (fabs(trace->raw.values[i] - trace->smooth.values[i]) > limit) {
      trace->raw.values[i] = trace->smooth.values[i];
      count++;
    }
  if (count == 0)
    return;
  replace(&trace->raw, trace->raw.values);
  bl_alerts_add(
      notes, BL_ALERT_WARNING, "log-glitch", "",
      _("%s: lone readings far from their neighbours were left out: %zu. The highest reading was %s."),
      bl_translate(trace->output->label), count, bl_value_metric(highest, trace->output->quantity).text);
}

typedef struct {
  BlSpan span;
  double area;
} Pulse;

static double crossing(const BlCurve *curve, size_t i, double level) {
  if (i == 0 || i == curve->count)
    return curve->times[i ? i - 1 : 0];
  return bl_curve_crossing(curve, i - 1, i, level);
}

static GArray *pulses_of(const BlLogTrace *trace) {
  const BlCurve *curve = &trace->smooth;
  double level = trace->floor + fmax(0.05 * (curve->peak - trace->floor), 3 * trace->noise);
  GArray *pulses = g_array_new(FALSE, FALSE, sizeof(Pulse));
  for (size_t first = 0, end = 0; first < curve->count; first = end + 1) {
    for (end = first; end < curve->count && curve->values[end] > level;)
      end++;
    if (end == first)
      continue;
    BlSpan span = {crossing(curve, first, level), crossing(curve, end, level)};
    Pulse pulse = {span, (bl_curve_mean(curve, span.from, span.to) - trace->floor) * (span.to - span.from)};
    g_array_append_val(pulses, pulse);
  }
  return pulses;
}

/* The burn is the largest pulse, with any others of some size that are close to it, as in chuffing. */
static bool find_burn(BlLogTrace *trace, BlAlerts *notes) {
  g_autoptr(GArray) found = pulses_of(trace);
  const Pulse *pulses = (const Pulse *)(void *)found->data, *largest = pulses;
  if (found->len == 0 || trace->smooth.peak - trace->floor < 8 * trace->noise)
    return false;
  for (guint i = 0; i < found->len; i++)
    largest = pulses[i].area > largest->area ? &pulses[i] : largest;
  double reach = (largest->span.to - largest->span.from) / 2;
  trace->burn = largest->span;
  for (const Pulse *pulse = largest; pulse-- > pulses;)
    if (pulse->area > 0.02 * largest->area && pulse->span.to > trace->burn.from - reach)
      trace->burn.from = pulse->span.from;
  for (const Pulse *pulse = pulses; pulse < pulses + found->len; pulse++)
    if (pulse > largest && pulse->area > 0.02 * largest->area && pulse->span.from < trace->burn.to + reach)
      trace->burn.to = pulse->span.to;
    else if (pulse->area > 0.2 * largest->area &&
             (pulse->span.to < trace->burn.from || pulse->span.from > trace->burn.to))
      bl_alerts_add(
          notes, BL_ALERT_WARNING, "log-other-burn", "",
          _("The log holds more than one burn, and the largest was taken. To take another, give the "
            "times to look between."));
  return true;
}

typedef struct {
  double level, doubt;
} Rest;

/* The mean of the middle half of the readings between two times, with its standard error. */
static Rest rest_between(const BlLogTrace *trace, double from, double to) {
  const BlCurve *raw = &trace->raw;
  size_t first = bl_table_locate(raw->times, raw->count, from, NULL);
  size_t count =
      bl_table_locate(raw->times, raw->count, to, NULL) + 1 + (to >= raw->times[raw->count - 1]) - first;
  g_autofree double *sorted = g_memdup2(raw->values + first, count * sizeof(double));
  qsort(sorted, count, sizeof(double), bl_compare_doubles);
  size_t used = count - 2 * (count / 4);
  double sum = 0;
  for (size_t i = count / 4; i < count - count / 4; i++)
    sum += sorted[i];
  double spread = (bl_sorted_quantile(sorted, count, 0.75) - bl_sorted_quantile(sorted, count, 0.25)) / 1.349;
  return (Rest){sum / (double)used,
                1.1 * (count < 20 ? fmax(spread, trace->noise) : spread) / sqrt((double)count)};
}

/* A stretch counts as rest only if it is long beside the rise or the fall next to it. Otherwise NAN. */
static Rest find_rest(const BlLogTrace *trace) {
  const BlCurve *curve = &trace->smooth;
  BlSpan burn = trace->burn;
  BlSpan high = bl_curve_above(curve, (trace->floor + bl_curve_mean(curve, burn.from, burn.to)) / 2);
  double length = burn.to - burn.from, lead = fmin(burn.from - curve->times[0], length);
  double tail = fmin(curve->times[curve->count - 1] - burn.to, 2 * length);
  if (lead > fmax(2 * (high.from - burn.from), 0.004 * length))
    return rest_between(trace, burn.from - lead, burn.from - lead / 3);
  if (tail > fmax(2 * (burn.to - high.to), 0.2 * length))
    return rest_between(trace, burn.to + 0.7 * tail, burn.to + tail);
  return (Rest){NAN};
}

/* What to add to the readings. An offset that the noise could explain is left alone. */
static double find_correction(const BlLogTrace *trace, double ambient, bool marked_gauge, BlAlerts *notes) {
  const char *label = bl_translate(trace->output->label);
  Rest rest = find_rest(trace);
  double slack = 3 * rest.doubt + 1e-4 * (trace->smooth.peak - trace->floor);
  if (isnan(rest.level)) {
    bool gauge = marked_gauge || trace->floor + 3 * trace->noise < 0.6 * ambient;
    bl_alerts_add(notes, BL_ALERT_NOTE, "log-zero", "",
                  ambient == 0 ? _("%s is never at rest in the log, so its zero was taken as it is.")
                  : gauge      ? _("%s is never at rest in the log, and was taken as gauge pressure.")
                               : _("%s is never at rest in the log, and was taken as absolute pressure."),
                  label);
    return gauge ? ambient : 0;
  }
  if (fabs(rest.level - ambient) <= slack && !(marked_gauge && ambient > 0 && fabs(rest.level) <= slack))
    return 0;
  if (fabs(rest.level) <= slack) {
    bl_alerts_add(notes, BL_ALERT_NOTE, "log-zero", "",
                  _("%s rests at zero, and was taken as gauge pressure."), label);
    return ambient;
  }
  bl_alerts_add(notes, BL_ALERT_NOTE, "log-zero", "", _("%s rests at %s, which was taken as %s."), label,
                bl_value_metric(rest.level, trace->output->quantity).text,
                ambient > 0 ? _("ambient pressure") : _("zero"));
  return ambient - rest.level;
}

static double tidy(double value, double scale) {
  double power = pow(10, 6 - ceil(log10(scale)));
  return power >= 1 ? round(value * power) / power + 0.0 : round(value * power) * round(1 / power) + 0.0;
}

static void add_sample(GArray *pairs, double time, double value, double length, double height) {
  double pair[2] = {tidy(time, length / 10), tidy(value, height)};
  if (pairs->len == 0 || pair[0] > g_array_index(pairs, double, pairs->len - 2))
    g_array_append_vals(pairs, pair, 2);
}

/* Keeps the burn with a margin on each side; where that is too many samples, their means over equal times. */
static bool store(BlPart *firing, const BlLogTrace *trace, BlSpan burn, double correction, BlAlerts *notes,
                  BlError *error) {
  const BlCurve *raw = &trace->raw;
  double length = burn.to - burn.from,
         height = fabs(raw->peak + correction) + fabs(trace->floor + correction);
  double from = fmax(burn.from - 0.05 * length, raw->times[0]);
  double to = fmin(burn.to + 0.15 * length, raw->times[raw->count - 1]);
  size_t first = bl_table_locate(raw->times, raw->count, from, NULL);
  size_t last = bl_table_locate(raw->times, raw->count, to, NULL) + 1, count = last - first + 1;
  if (count < FEWEST_SAMPLES)
    return bl_fail(error, BL_ERROR_INPUT, _("the burn has only %zu readings, and %d are needed"), count,
                   FEWEST_SAMPLES);
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t i = first; count <= BL_FIRING_MAX_SAMPLES && i <= last; i++) {
    double time = CLAMP(raw->times[i], from, to);
    add_sample(pairs, time - burn.from, bl_curve_at(raw, time) + correction, length, height);
  }
  double width = (to - from) / BL_FIRING_MAX_SAMPLES, peak = -INFINITY;
  for (int i = 0; count > BL_FIRING_MAX_SAMPLES && i < BL_FIRING_MAX_SAMPLES; i++) {
    double mean = bl_curve_mean(raw, from + i * width, from + (i + 1) * width);
    add_sample(pairs, from + (i + 0.5) * width - burn.from, mean + correction, length, height);
    peak = fmax(peak, mean);
  }
  if (count > BL_FIRING_MAX_SAMPLES)
    bl_alerts_add(notes,
                  raw->peak - peak > 0.05 * height + 6 * trace->noise ? BL_ALERT_WARNING : BL_ALERT_NOTE,
                  "log-thinned", "", _("%s: %zu readings were averaged into %d. The highest was %s."),
                  bl_translate(trace->output->label), count, BL_FIRING_MAX_SAMPLES,
                  bl_value_metric(raw->peak + correction, trace->output->quantity).text);
  return bl_part_set_table(firing, trace->output->name, (double *)(void *)pairs->data, pairs->len / 2, error);
}

static void note_column(const BlSheet *sheet, const BlLogColumn *column, const char *label, BlAlerts *notes) {
  g_autofree char *name = bl_log_column_name(sheet, column->index);
  if (column->index_guessed || column->unit_guessed)
    bl_alerts_add(notes, BL_ALERT_WARNING, "log-guess", "",
                  _("%s was read from %s, in %s. That is a guess from the numbers; check it."), label, name,
                  column->unit);
  else
    bl_alerts_add(notes, BL_ALERT_NOTE, "log-column", "", _("%s was read from %s, in %s."), label, name,
                  column->unit);
}

/* A sensor that saw nothing leaves its trace empty. */
static bool read_trace(const BlSheet *sheet, const BlLogFormat *format, const double *times, BlSignal signal,
                       BlLogTrace *trace, BlAlerts *notes, BlError *error) {
  trace->output = bl_signal_output(signal);
  if (format->signals[signal].index == BL_LOG_NO_COLUMN)
    return true;
  if (!bl_log_series(sheet, format, times, signal, &trace->raw, error))
    return false;
  note_column(sheet, &format->signals[signal], bl_translate(trace->output->label), notes);
  trace->noise = noise_of(&trace->raw);
  smooth(trace);
  turn_upright(trace, notes);
  drop_failed_readings(trace, notes);
  drop_glitches(trace, notes);
  if (!find_burn(trace, notes)) {
    bl_alerts_add(notes, BL_ALERT_WARNING, "log-flat", "",
                  _("%s never rises above its noise, and was left out."), bl_translate(trace->output->label));
    trace_clear(trace);
  }
  return true;
}

static bool store_signal(BlPart *firing, const BlSheet *sheet, const BlLogFormat *format, BlSignal signal,
                         const BlLogTrace *trace, BlSpan burn, BlAlerts *notes, BlError *error) {
  const char *heading = bl_sheet_heading(sheet, format->signals[signal].index);
  double ambient = signal == BL_SIGNAL_PRESSURE ? format->ambient_pressure : 0;
  bool gauge = bl_log_heading_is_gauge(heading) || bl_log_heading_is_gauge(format->signals[signal].unit);
  double correction = format->zero == BL_ZERO_FIND ? find_correction(trace, ambient, gauge, notes)
                                                   : ambient * (format->zero == BL_ZERO_GAUGE);
  if (trace->smooth.peak + correction <= 1.05 * ambient)
    return bl_fail(error, BL_ERROR_INPUT, _("%s never rises above %s; check its unit"),
                   bl_translate(trace->output->label),
                   bl_value_metric(1.05 * ambient, trace->output->quantity).text);
  bl_log_warn_of_faults(trace, ambient - correction, notes);
  g_autofree char *folded = g_utf8_casefold(heading, -1);
  if (signal == BL_SIGNAL_PRESSURE && (strstr(folded, "nozzle") || strstr(folded, "aft")))
    bl_part_parse(firing, "sensor", "nozzle", NULL, NULL);
  return store(firing, trace, burn, correction, notes, error);
}

static bool fill(BlPart *firing, const BlSheet *sheet, const BlLogFormat *format, BlLogTrace *traces,
                 BlAlerts *notes, BlError *error) {
  if (MIN(format->signals[0].index, format->signals[1].index) == BL_LOG_NO_COLUMN)
    return bl_fail(error, BL_ERROR_INPUT, _("no column holds pressure or thrust; choose one"));
  g_autofree double *times = bl_log_times(sheet, format, notes, error);
  if (!times)
    return false;
  if (!(format->sample_rate > 0))
    note_column(sheet, &format->time, _("Time"), notes);
  BlSpan burn = {INFINITY, -INFINITY};
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    if (!read_trace(sheet, format, times, signal, &traces[signal], notes, error))
      return false;
    if (traces[signal].raw.count > 0)
      burn = (BlSpan){fmin(burn.from, traces[signal].burn.from), fmax(burn.to, traces[signal].burn.to)};
  }
  if (!(burn.to > burn.from))
    return bl_fail(error, BL_ERROR_INPUT, _("there is no burn in the log: nothing rises above its noise"));
  bl_alerts_add(
      notes, BL_ALERT_NOTE, "log-ignition", "", _("Ignition is at %s on the log's clock."),
      bl_value_rounded(burn.from, bl_unit_at(BL_QUANTITY_TIME, 0), fabs(burn.from) > 100 ? 8 : 4).text);
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    if (traces[signal].raw.count > 0 &&
        !store_signal(firing, sheet, format, signal, &traces[signal], burn, notes, error))
      return false;
  return bl_firing_check(firing, error);
}

BlPart *bl_log_import(const BlSheet *sheet, const BlLogFormat *format, const char *name, BlAlerts *notes,
                      BlError *error) {
  BlPart *firing = bl_part_new(&bl_firing_spec);
  BlLogTrace traces[BL_SIGNAL_COUNT] = {0};
  if (!bl_part_parse(firing, "name", name, NULL, error) || !fill(firing, sheet, format, traces, notes, error))
    g_clear_pointer(&firing, bl_part_free);
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    trace_clear(&traces[signal]);
  return firing;
}
