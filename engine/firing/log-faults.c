/* Signs in a log that its sensor or its logger failed. */
#include "firing/log.h"

#include "core/i18n.h"
#include "core/table.h"

static void warn_of_the_end(const BlLogTrace *trace, double rest, BlAlerts *notes) {
  const BlCurve *curve = &trace->smooth;
  double end = curve->times[curve->count - 1], length = trace->burn.to - trace->burn.from,
         height = curve->peak - rest;
  double last = (curve->values[curve->count - 1] - rest) / height;
  double settled = (bl_curve_mean(curve, end - 0.02 * length, end) - rest) / height;
  if (last > 0.1 && end - trace->burn.to < 0.2 * length)
    bl_alerts_add(
        notes, BL_ALERT_WARNING, "log-cut", "",
        _("%s is still at %.0f%% of its peak where the log ends. Efficiencies found from it will be "
          "too low."),
        bl_translate(trace->output->label), 100 * last);
  else if (fmin(fabs(settled), fabs(last)) > 0.03 + trace->noise / height)
    bl_alerts_add(
        notes, BL_ALERT_WARNING, "log-drift", "",
        _("%s ends %.0f%% of its peak away from its zero. If the sensor drifted, the burn time and the "
          "area under the curve are wrong."),
        bl_translate(trace->output->label), 100 * fabs(settled));
}

static void warn_of_a_flat_top(const BlLogTrace *trace, size_t first, size_t last, BlAlerts *notes) {
  const BlCurve *raw = &trace->raw;
  double held = 0, steps = 0;
  for (size_t i = first; i < last; i++)
    if (raw->values[i] == raw->peak && raw->values[i + 1] == raw->peak) {
      held += raw->times[i + 1] - raw->times[i];
      steps++;
    }
  if (steps >= 8 && held > 0.1 * (trace->burn.to - trace->burn.from))
    bl_alerts_add(
        notes, BL_ALERT_WARNING, "log-clipped", "",
        _("%s stays at exactly its highest reading for %s. If the sensor was at the end of its range, "
          "the true peak was higher."),
        bl_translate(trace->output->label), bl_value_metric(held, BL_QUANTITY_TIME).text);
}

static void warn_of_a_gap(const BlLogTrace *trace, size_t first, size_t last, BlAlerts *notes) {
  const double *times = trace->raw.times;
  size_t widest = first;
  for (size_t i = first; i < last; i++)
    widest = times[i + 1] - times[i] > times[widest + 1] - times[widest] ? i : widest;
  double gap = times[widest + 1] - times[widest], others = times[last] - times[first] - gap;
  if (gap > 0.1 * others && gap * (double)(last - first - 1) > 10 * others)
    bl_alerts_add(notes, BL_ALERT_WARNING, "log-gap", "",
                  _("%s has no reading for %s of the burn. A straight line stands in for it."),
                  bl_translate(trace->output->label), bl_value_metric(gap, BL_QUANTITY_TIME).text);
}

void bl_log_warn_of_faults(const BlLogTrace *trace, double rest, BlAlerts *notes) {
  size_t first = bl_table_locate(trace->raw.times, trace->raw.count, trace->burn.from, NULL);
  size_t last = bl_table_locate(trace->raw.times, trace->raw.count, trace->burn.to, NULL) + 1;
  warn_of_the_end(trace, rest, notes);
  warn_of_a_flat_top(trace, first, last, notes);
  warn_of_a_gap(trace, first, last, notes);
}
