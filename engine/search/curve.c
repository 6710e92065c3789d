#include "search/curve.h"

#include "core/table.h"

static BlCurve empty(size_t count) {
  double *block = g_new0(double, 3 * count);
  return (BlCurve){count, block, block + count, block + 2 * count};
}

static BlCurve finished(BlCurve curve) {
  curve.peak = curve.values[0];
  for (size_t i = 1; i < curve.count; i++) {
    curve.areas[i] = curve.areas[i - 1] +
                     (curve.times[i] - curve.times[i - 1]) * (curve.values[i] + curve.values[i - 1]) / 2;
    curve.peak = fmax(curve.peak, curve.values[i]);
  }
  return curve;
}

BlCurve bl_curve_new(const double *times, const double *values, size_t count) {
  BlCurve curve = empty(count);
  memcpy(curve.times, times, count * sizeof(double));
  memcpy(curve.values, values, count * sizeof(double));
  return finished(curve);
}

BlCurve bl_curve_from_pairs(const double *pairs, size_t rows) {
  BlCurve curve = empty(rows);
  for (size_t i = 0; i < rows; i++) {
    curve.times[i] = pairs[2 * i];
    curve.values[i] = pairs[2 * i + 1];
  }
  return finished(curve);
}

BlCurve bl_curve_from_results(const BlResults *results, BlChannel channel, double rest) {
  size_t count = bl_results_sample_count(results);
  BlCurve curve = empty(count + 2);
  memcpy(curve.times + 1, bl_results_channel(results, BL_CHANNEL_TIME), count * sizeof(double));
  memcpy(curve.values + 1, bl_results_channel(results, channel), count * sizeof(double));
  double instant = 1e-9 * (1 + curve.times[count]);
  curve.times[0] = curve.times[1] - instant;
  curve.times[count + 1] = curve.times[count] + instant;
  curve.values[0] = curve.values[count + 1] = rest;
  return finished(curve);
}

void bl_curve_clear(BlCurve *curve) {
  g_free(curve->times);
  *curve = (BlCurve){0};
}

double bl_curve_at(const BlCurve *curve, double time) {
  return bl_table_at(curve->times, curve->values, curve->count, time);
}

static double area_to(const BlCurve *curve, double time) {
  double inside = CLAMP(time, curve->times[0], curve->times[curve->count - 1]), share = 0;
  size_t i = bl_table_locate(curve->times, curve->count, inside, &share);
  double value = curve->values[i] + share * (curve->values[i + 1] - curve->values[i]);
  return curve->areas[i] + (inside - curve->times[i]) * (curve->values[i] + value) / 2 +
         (time - inside) * value;
}

double bl_curve_mean(const BlCurve *curve, double from, double to) {
  return to > from ? (area_to(curve, to) - area_to(curve, from)) / (to - from) : bl_curve_at(curve, from);
}

double bl_curve_time_of_area(const BlCurve *curve, double area) {
  size_t i = 0;
  while (i + 2 < curve->count && curve->areas[i + 1] < area)
    i++;
  double step = curve->times[i + 1] - curve->times[i], left = area - curve->areas[i],
         first = curve->values[i];
  double slope = step > 0 ? (curve->values[i + 1] - first) / step : 0;
  double mean = (first + sqrt(fmax(first * first + 2 * slope * left, 0))) / 2;
  return curve->times[i] + (mean > 0 ? CLAMP(left / mean, 0, step) : 0);
}

double bl_curve_crossing(const BlCurve *curve, size_t below, size_t above, double level) {
  double share = (level - curve->values[below]) / (curve->values[above] - curve->values[below]);
  return curve->times[below] + share * (curve->times[above] - curve->times[below]);
}

BlSpan bl_curve_above(const BlCurve *curve, double level) {
  size_t first = 0, last = curve->count - 1;
  while (level <= curve->peak && curve->values[first] < level)
    first++;
  while (level <= curve->peak && curve->values[last] < level)
    last--;
  return (BlSpan){first > 0 ? bl_curve_crossing(curve, first - 1, first, level) : curve->times[0],
                  last + 1 < curve->count ? bl_curve_crossing(curve, last + 1, last, level)
                                          : curve->times[last]};
}

BlSpan bl_curve_burn(const BlCurve *curve, double rest) {
  return bl_curve_above(curve, rest + 0.05 * (curve->peak - rest));
}
