#include "plot/scale.h"

#include <burnline/text.h>
#include <glib.h>
#include <math.h>

/* Ticks are compared in steps, with this allowance for rounding. */
#define SLACK 1e-6
/* Beyond this, differences and steps could overflow. */
#define LARGEST 1e150

BlRange bl_range_empty(void) {
  return (BlRange){INFINITY, -INFINITY};
}

BlRange bl_range_with(BlRange range, double value) {
  if (!(fabs(value) < LARGEST))
    return range;
  return (BlRange){MIN(range.low, value), MAX(range.high, value)};
}

static double to_scale(const BlScale *scale, double si) {
  double shown = scale->unit ? bl_unit_from_si(scale->unit, si) : si;
  if (!scale->logarithmic)
    return shown;
  return shown > 0 ? log10(shown) : NAN;
}

/* Opens a range that is empty, or so narrow that only rounding noise would show. */
static BlScale open_scale(const BlUnit *unit, bool logarithmic, BlRange range) {
  BlScale scale = {unit, logarithmic};
  scale.low = to_scale(&scale, range.low);
  scale.high = to_scale(&scale, range.high);
  if (!isfinite(scale.low) || !isfinite(scale.high) || scale.low > scale.high)
    return (BlScale){unit, logarithmic, 0, 1};
  double size = fmax(fabs(scale.low), fabs(scale.high));
  if (size < 1 / LARGEST)
    return (BlScale){unit, logarithmic, 0, 1};
  if (scale.high - scale.low < 1e-9 * size)
    return (BlScale){unit, logarithmic, scale.low - 0.05 * size, scale.high + 0.05 * size};
  return scale;
}

/* The least step of the form `mantissas[i]` times a power of ten that is at least `least`. */
static double round_step(double least, const double *mantissas) {
  double decade = pow(10, floor(log10(least)));
  while (*mantissas < 10 && *mantissas * decade < least * (1 - SLACK))
    mantissas++;
  return *mantissas * decade;
}

BlScale bl_scale_exact(const BlUnit *unit, bool logarithmic, BlRange range, int intervals) {
  static const double mantissas[] = {1, 2, 5, 10};
  BlScale scale = open_scale(unit, logarithmic, range);
  BlTick ticks[BL_MAX_TICKS];
  int parts = CLAMP(intervals, 1, BL_MAX_TICKS - 2);
  /* One tick alone does not give a scale. */
  do
    scale.step = round_step((scale.high - scale.low) / parts, mantissas);
  while (++parts < BL_MAX_TICKS - 1 && bl_scale_ticks(&scale, ticks) < 2);
  return scale;
}

BlScale bl_scale_rounded(const BlUnit *unit, bool logarithmic, BlRange range, int intervals) {
  static const double mantissas[] = {1, 1.5, 2, 2.5, 3, 4, 5, 10};
  if (logarithmic)
    return bl_scale_exact(unit, true, (BlRange){range.low / 1.1, range.high * 1.1}, intervals);
  BlScale scale = open_scale(unit, false, range);
  double step = round_step((scale.high - scale.low) / intervals, mantissas);
  while ((floor(scale.low / step + SLACK) + intervals + SLACK) * step < scale.high)
    step = round_step(step * 1.01, mantissas);
  double first = floor(scale.low / step + SLACK);
  return (BlScale){unit, false, first * step, (first + intervals) * step, step};
}

double bl_scale_share(const BlScale *scale, double si) {
  return (to_scale(scale, si) - scale->low) / (scale->high - scale->low);
}

double bl_scale_value(const BlScale *scale, double share) {
  double place = scale->low + share * (scale->high - scale->low);
  double shown = scale->logarithmic ? pow(10, place) : place;
  return scale->unit ? bl_unit_to_si(scale->unit, shown) : shown;
}

static int decimals_of(double step) {
  int decimals = 0;
  while (decimals < 12 && (step < 1 - SLACK || fabs(step - round(step)) > SLACK)) {
    step *= 10;
    decimals++;
  }
  return decimals;
}

static BlTick tick_at(double share, double value, double step) {
  BlTick tick = {share};
  const char *sign = value < 0 ? "−" : "";
  BlNumberText size = fabs(value) >= 1e7 || step >= 1e6 || step < 1e-6
                          ? bl_number_text(fabs(value), 8)
                          : bl_number_fixed(fabs(value), decimals_of(step));
  g_strlcpy(tick.text, sign, sizeof tick.text);
  g_strlcat(tick.text, size.text, sizeof tick.text);
  return tick;
}

static size_t linear_ticks(const BlScale *scale, double low, double high, double step, BlTick *ticks) {
  size_t count = 0;
  double first = ceil(low / step - SLACK);
  for (; count < BL_MAX_TICKS && first + count <= high / step + SLACK; count++) {
    double value = (first + count) * step;
    double place = scale->logarithmic ? log10(value) : value;
    ticks[count] = tick_at((place - scale->low) / (scale->high - scale->low), value, step);
  }
  return count;
}

static size_t decade_ticks(const BlScale *scale, BlTick *ticks) {
  static const double mantissas[] = {1, 2, 5};
  int stride = (int)fmax(1, scale->step);
  size_t count = 0, per_decade = scale->step <= 0.5 ? G_N_ELEMENTS(mantissas) : 1;
  for (int decade = (int)floor(scale->low / stride) * stride; decade <= scale->high; decade += stride)
    for (size_t i = 0; i < per_decade && count < BL_MAX_TICKS; i++) {
      double value = mantissas[i] * pow(10, decade);
      double share = (log10(value) - scale->low) / (scale->high - scale->low);
      if (share > -SLACK && share < 1 + SLACK)
        ticks[count++] = tick_at(share, value, value);
    }
  return count;
}

size_t bl_scale_ticks(const BlScale *scale, BlTick ticks[BL_MAX_TICKS]) {
  if (!scale->logarithmic)
    return linear_ticks(scale, scale->low, scale->high, scale->step, ticks);
  if (scale->high - scale->low >= 1)
    return decade_ticks(scale, ticks);
  BlRange shown = {pow(10, scale->low), pow(10, scale->high)};
  return linear_ticks(scale, shown.low, shown.high, bl_scale_exact(NULL, false, shown, 6).step, ticks);
}
