#include "firing/comparison.h"

#include <burnline/text.h>

#include "core/i18n.h"

enum { RMS_SAMPLES = 8000 };

const BlOutput *bl_signal_output(BlSignal signal) {
  static const BlOutput outputs[BL_SIGNAL_COUNT] = {
      {"pressure", BL_QUANTITY_PRESSURE, N_("Pressure"), N_("Absolute, in the chamber.")},
      {"thrust", BL_QUANTITY_FORCE, N_("Thrust"), N_("Along the motor's axis.")},
  };
  return &outputs[signal];
}

BlChannel bl_comparison_channel(const BlComparison *comparison, BlSignal signal) {
  if (signal == BL_SIGNAL_THRUST)
    return BL_CHANNEL_THRUST;
  return bl_part_chose(comparison->firing, "sensor", "head") ? BL_CHANNEL_HEAD_PRESSURE
                                                             : BL_CHANNEL_NOZZLE_PRESSURE;
}

/* The mean level is steadier than the peak, which may be a spike that only one of the curves has. */
static double rise_time(const BlCurve *curve, double rest) {
  BlSpan burn = bl_curve_burn(curve, rest);
  return bl_curve_above(curve, (rest + bl_curve_mean(curve, burn.from, burn.to)) / 2).from;
}

static bool read_signal(BlComparison *comparison, const BlPart *firing, BlSignal signal, BlError *error) {
  size_t rows = 0;
  const char *name = bl_signal_output(signal)->name;
  const double *pairs = bl_part_table(firing, name, &rows);
  double rest = comparison->rest[signal];
  if (rows == 0)
    return true;
  comparison->measured[signal] = bl_curve_from_pairs(pairs, rows);
  comparison->predicted[signal] =
      bl_curve_from_results(comparison->results, bl_comparison_channel(comparison, signal), rest);
  return comparison->measured[signal].peak > rest ||
         bl_part_fail(firing, name, error, _("the measurement never rises above %s; check its unit"),
                      bl_value_metric(rest, bl_signal_output(signal)->quantity).text);
}

BlComparison *bl_comparison_of(const BlPart *firing, const BlResults *results, BlError *error) {
  BlComparison *comparison = g_new(BlComparison, 1);
  *comparison =
      (BlComparison){bl_part_copy(firing),
                     bl_results_ref(results),
                     {bl_part_child_number(bl_results_motor(results), "conditions", "ambient-pressure"), 0}};
  if (!read_signal(comparison, firing, BL_SIGNAL_PRESSURE, error) ||
      !read_signal(comparison, firing, BL_SIGNAL_THRUST, error)) {
    bl_comparison_free(comparison);
    return NULL;
  }
  BlSignal signal = bl_firing_main_signal(firing);
  comparison->alignment = rise_time(&comparison->predicted[signal], comparison->rest[signal]) -
                          rise_time(&comparison->measured[signal], comparison->rest[signal]);
  return comparison;
}

BlComparison *bl_comparison_new(const BlMotor *motor, size_t firing, BlCache *cache, BlJob *job,
                                BlError *error) {
  const BlPart *part = bl_part_child(motor, "firing", firing);
  g_return_val_if_fail(part, NULL);
  BlResults *results = bl_simulate_as_fired(motor, part, cache, job, error);
  if (!results)
    return NULL;
  BlComparison *comparison = bl_comparison_of(part, results, error);
  bl_results_unref(results);
  return comparison;
}

void bl_comparison_free(BlComparison *comparison) {
  if (!comparison)
    return;
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    bl_curve_clear(&comparison->measured[signal]);
    bl_curve_clear(&comparison->predicted[signal]);
  }
  bl_part_free(comparison->firing);
  bl_results_unref(comparison->results);
  g_free(comparison);
}

const BlPart *bl_comparison_firing(const BlComparison *comparison) {
  return comparison->firing;
}

const BlResults *bl_comparison_results(const BlComparison *comparison) {
  return comparison->results;
}

double bl_comparison_offset(const BlComparison *comparison) {
  return comparison->alignment + bl_part_number(comparison->firing, "shift");
}

double bl_comparison_measured_at(const BlComparison *comparison, BlSignal signal, double time) {
  const BlCurve *curve = &comparison->measured[signal];
  return curve->count ? bl_curve_at(curve, time - bl_comparison_offset(comparison)) : NAN;
}

double bl_comparison_predicted_at(const BlComparison *comparison, BlSignal signal, double time) {
  return comparison->predicted[signal].count ? bl_curve_at(&comparison->predicted[signal], time) : NAN;
}

static BlTraceFigures figures_of(const BlCurve *curve, double rest) {
  BlSpan burn = bl_curve_burn(curve, rest);
  double span = curve->times[curve->count - 1] - curve->times[0];
  return (BlTraceFigures){curve->peak, curve->areas[curve->count - 1] - rest * span, burn.to - burn.from};
}

static double rms_error(const BlCurve *measured, const BlCurve *predicted, double offset) {
  double level = 0.05 * measured->peak, sum = 0, count = 0;
  BlSpan span = bl_curve_above(measured, level);
  for (int i = 0; i < RMS_SAMPLES; i++) {
    double time = span.from + (span.to - span.from) * (i + 0.5) / RMS_SAMPLES;
    double value = bl_curve_at(measured, time), miss = bl_curve_at(predicted, time + offset) - value;
    sum += value > level ? miss * miss : 0;
    count += value > level;
  }
  return sqrt(sum / fmax(count, 1)) / measured->peak;
}

bool bl_comparison_agreement(const BlComparison *comparison, BlSignal signal, BlAgreement *agreement) {
  const BlCurve *measured = &comparison->measured[signal], *predicted = &comparison->predicted[signal];
  if (measured->count > 0)
    *agreement = (BlAgreement){figures_of(measured, comparison->rest[signal]),
                               figures_of(predicted, comparison->rest[signal]),
                               rms_error(measured, predicted, bl_comparison_offset(comparison))};
  return measured->count > 0;
}

double bl_comparisons_rms_error(const BlComparison *const *comparisons) {
  double sum = 0, count = 0;
  BlAgreement agreement;
  for (; *comparisons; comparisons++)
    for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
      if (bl_firing_uses((*comparisons)->firing, signal) &&
          bl_comparison_agreement(*comparisons, signal, &agreement)) {
        sum += agreement.rms_error * agreement.rms_error;
        count++;
      }
  return sqrt(sum / fmax(count, 1));
}

/* When half of a signal's integral has passed. */
static double middle_time(const BlCurve *curve, double rest) {
  g_autofree double *excess = g_new(double, curve->count);
  for (size_t i = 0; i < curve->count; i++)
    excess[i] = curve->values[i] - rest;
  g_auto(BlCurve) above = bl_curve_new(curve->times, excess, curve->count);
  return bl_curve_time_of_area(&above, above.areas[above.count - 1] / 2);
}

/* How much later than the thrust the pressure comes, beyond what a changing throat explains. */
static double pressure_lag(const BlCurve *curves, const double *rest) {
  return middle_time(&curves[BL_SIGNAL_PRESSURE], rest[BL_SIGNAL_PRESSURE]) -
         middle_time(&curves[BL_SIGNAL_THRUST], rest[BL_SIGNAL_THRUST]);
}

void bl_comparison_warn(const BlComparison *comparison, BlAlerts *alerts) {
  const char *name = bl_part_text(comparison->firing, "name");
  BlSignal signal = bl_firing_main_signal(comparison->firing);
  BlTraceFigures measured = figures_of(&comparison->measured[signal], comparison->rest[signal]);
  double ratio =
      measured.integral / figures_of(&comparison->predicted[signal], comparison->rest[signal]).integral;
  if (!(ratio > 0.7 && ratio < 1.3))
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "firing-integral", "",
        _("“%s” has %.0f%% of the area under the predicted curve, which no burn rate explains. Check "
          "the units, and that the throat and grain are those that were fired."),
        name, 100 * ratio);
  if (!bl_firing_uses(comparison->firing, BL_SIGNAL_PRESSURE) ||
      !bl_firing_uses(comparison->firing, BL_SIGNAL_THRUST))
    return;
  double lag = pressure_lag(comparison->measured, comparison->rest) -
               pressure_lag(comparison->predicted, comparison->rest);
  if (lag > 0.025 * measured.burn_time)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "firing-lag", "",
                  _("In “%s” the pressure lags the thrust by %s, as when its line is choked with grease. "
                    "Learn from the thrust alone."),
                  name, bl_value_rounded(lag, bl_unit_at(BL_QUANTITY_TIME, 0), 2).text);
}

void bl_warn_of_efficiency(const char *label, double efficiency, BlAlerts *alerts) {
  if (efficiency > 1.02 || efficiency < 0.8)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "odd-efficiency", "",
        _("“%s” came out as %s, which is unlikely. Check the sensors' calibration, the throat and the "
          "propellant's mass before you use it."),
        label, bl_number_text(efficiency, 3).text);
}
