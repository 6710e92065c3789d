#include "formats/thrust-curve.h"

#include <math.h>
#include <stdbool.h>

/* Of the peak, and of the impulse. Scaling makes up the impulse, so together they bound the error in thrust.
 */
static const double SHAPE_TOLERANCE = 0.004, IMPULSE_TOLERANCE = 0.001;

static BlThrustPoint *points_of(const GArray *array) {
  return (BlThrustPoint *)array->data;
}

static double area(const GArray *array) {
  const BlThrustPoint *p = points_of(array);
  double sum = 0;
  for (size_t i = 1; i < array->len; i++)
    sum += (p[i].time - p[i - 1].time) * (p[i].thrust + p[i - 1].thrust) / 2;
  return sum;
}

/* Decimal places that resolve a hundred-thousandth of `scale`. */
static int decimals_for(double scale) {
  return (int)CLAMP(ceil(5 - log10(scale)), 3, 12);
}

/* The samples on a clock of whole ticks. A step, as at the ignition of a steady model, takes one tick. */
static GArray *ticked(const double *times, const double *thrusts, size_t count, double tick, double least) {
  GArray *points = g_array_new(FALSE, TRUE, sizeof(BlThrustPoint));
  g_array_set_size(points, 1);
  while (count > 1 && thrusts[count - 1] < least && thrusts[count - 2] < least)
    count--;
  double last = 0;
  for (size_t i = 0; i < count; i++) {
    double ticks = round(times[i] / tick);
    if (ticks < last || (ticks == 0 && thrusts[i] < least))
      continue;
    last = MAX(ticks, last + 1);
    g_array_append_vals(points, &(BlThrustPoint){last * tick, MAX(thrusts[i], least)}, 1);
  }
  if (points->len > 2 && points_of(points)[points->len - 1].thrust == least)
    points_of(points)[points->len - 1].thrust = 0;
  else
    g_array_append_vals(points, &(BlThrustPoint){(last + 1) * tick, 0}, 1);
  return points;
}

/* The point between `from` and `to` that lies furthest from their chord, if beyond `tolerance`; else `to`. */
static size_t furthest(const BlThrustPoint *p, size_t from, size_t to, double tolerance) {
  double slope = (p[to].thrust - p[from].thrust) / (p[to].time - p[from].time);
  size_t worst = to;
  for (size_t i = from + 1; i < to; i++) {
    double miss = fabs(p[i].thrust - p[from].thrust - slope * (p[i].time - p[from].time));
    if (miss > tolerance) {
      tolerance = miss;
      worst = i;
    }
  }
  return worst;
}

/* Douglas and Peucker's splitting, with distance measured in thrust. */
static GArray *thinned(const GArray *all, double tolerance) {
  GArray *kept = g_array_new(FALSE, TRUE, sizeof(BlThrustPoint));
  g_array_set_size(kept, 1);
  g_autofree size_t *ends = g_new(size_t, all->len);
  ends[0] = all->len - 1;
  for (size_t from = 0, depth = 1; depth > 0;) {
    size_t split = furthest(points_of(all), from, ends[depth - 1], tolerance);
    if (split != ends[depth - 1]) {
      ends[depth++] = split;
    } else {
      from = ends[--depth];
      g_array_append_val(kept, points_of(all)[from]);
    }
  }
  return kept;
}

BlThrustCurve bl_thrust_curve(const double *times, const double *thrusts, size_t count, double impulse) {
  double peak = 0;
  for (size_t i = 0; i < count; i++)
    peak = MAX(peak, thrusts[i]);
  BlThrustCurve curve = {NULL, decimals_for(10 * impulse / peak), decimals_for(impulse / times[count - 1])};
  double least = pow(10, -curve.thrust_decimals);
  g_autoptr(GArray) all = ticked(times, thrusts, count, pow(10, -curve.time_decimals), least);
  curve.points = thinned(all, SHAPE_TOLERANCE * peak);
  for (int i = 1; i < 40 && fabs(area(curve.points) / area(all) - 1) > IMPULSE_TOLERANCE; i++) {
    g_array_unref(curve.points);
    curve.points = thinned(all, SHAPE_TOLERANCE * peak * pow(0.7, i));
  }
  /* Chords cut the corners, and the run integrates thrust between its samples too. */
  double scale = impulse / area(curve.points);
  for (size_t i = 0; fabs(scale - 1) > IMPULSE_TOLERANCE / 2 && i < curve.points->len; i++)
    points_of(curve.points)[i].thrust *= scale;
  return curve;
}
