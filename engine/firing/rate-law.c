/* Burn rate against pressure from reconstructed firings, and the motor that they describe. */
#include "firing/reconstruction.h"

#include "core/i18n.h"
#include "core/table.h"
#include "motor/rate.h"
#include "search/statistics.h"

#include <stdlib.h>

enum { STEPS = BL_RECONSTRUCTION_STEPS, MOST_TABLE_ROWS = 12 };
/* The ratio of pressures that an exponent needs, and that between the rows of a table. */
static const double telling_range = 1.3, table_step = 1.15;

typedef struct {
  double x, y; /* the logarithms of pressure and rate */
} Point;

/* In order of pressure. Ignition and burnout bend a firing's first and last steps, so those are left out. */
static GArray *points_of(const BlReconstruction *reconstruction) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
  for (size_t i = 0; i < reconstruction->count; i++)
    for (int step = 1; step + 1 < STEPS; step++) {
      const BlReconstructed *found = &reconstruction->firings[i].found;
      Point point = {log(fmax(found->columns[BL_RECONSTRUCTED_PRESSURE][step], 1000)),
                     log(found->columns[BL_RECONSTRUCTED_BURN_RATE][step])};
      g_array_append_val(points, point);
    }
  g_array_sort(points, bl_compare_doubles);
  return points;
}

static Point mean_of(const Point *points, size_t count) {
  Point mean = {0};
  for (size_t i = 0; i < count; i++)
    mean = (Point){mean.x + points[i].x / (double)count, mean.y + points[i].y / (double)count};
  return mean;
}

static double slope_of(const Point *points, size_t count, Point mean) {
  double across = 0, spread = 0;
  for (size_t i = 0; i < count; i++) {
    across += (points[i].x - mean.x) * (points[i].y - mean.y);
    spread += (points[i].x - mean.x) * (points[i].x - mean.x);
  }
  return across / spread;
}

static double own_exponent(const BlMotor *motor, double pressure) {
  const BlPart *propellant = bl_part_child(motor, "propellant", 0);
  return log(bl_reference_rate(propellant, 1.05 * pressure) /
             bl_reference_rate(propellant, pressure / 1.05)) /
         (2 * log(1.05));
}

static void warn(const BlReconstruction *reconstruction) {
  const BlFoundLaw *law = &reconstruction->law;
  if (!law->exponent_found)
    bl_alerts_add(
        reconstruction->alerts, BL_ALERT_NOTE, "narrow-range", "",
        _("The pressure, from %s to %s, varies too little to give an exponent, so the law keeps the "
          "motor's own. Add a firing with another throat."),
        bl_value_metric(law->low_pressure, BL_QUANTITY_PRESSURE).text,
        bl_value_metric(law->high_pressure, BL_QUANTITY_PRESSURE).text);
  else if (reconstruction->count == 1)
    bl_alerts_add(reconstruction->alerts, BL_ALERT_NOTE, "one-firing", "",
                  _("One firing cannot tell a hump from an exponent. A second, with another throat, can."));
}

void bl_reconstruction_find_law(BlReconstruction *reconstruction) {
  g_autoptr(GArray) array = points_of(reconstruction);
  const Point *points = (const Point *)(void *)array->data;
  size_t count = array->len;
  Point mean = mean_of(points, count);
  BlFoundLaw law = {.at = bl_round_digits(exp(mean.x), 2),
                    .low_pressure = exp(points[1].x),
                    .high_pressure = exp(points[count - 2].x),
                    .exponent_found = points[count - 2].x - points[1].x > log(telling_range)};
  double exponent =
      law.exponent_found ? slope_of(points, count, mean) : own_exponent(reconstruction->motor, law.at);
  law.exponent = bl_round_digits(CLAMP(exponent, -0.95, 0.95), 4);
  law.rate = bl_round_digits(exp(mean.y + law.exponent * (log(law.at) - mean.x)), 5);
  for (size_t i = 0; i < count; i++)
    law.scatter += pow(points[i].y - mean.y - law.exponent * (points[i].x - mean.x), 2) / (double)count;
  law.scatter = sqrt(law.scatter);
  reconstruction->law = law;
  warn(reconstruction);
}

static bool set_law(BlPart *part, const BlFoundLaw *law, BlError *error) {
  return bl_part_set_number(part, "rate", law->rate, error) &&
         bl_part_set_number(part, "at", law->at, error) &&
         bl_part_set_number(part, "exponent", law->exponent, error);
}

static bool set_table(BlPart *part, const BlReconstruction *reconstruction, BlError *error) {
  g_autoptr(GArray) array = points_of(reconstruction);
  const Point *points = (const Point *)(void *)array->data;
  double width = fmax(log(table_step), (points[array->len - 1].x - points[0].x) / (MOST_TABLE_ROWS - 1));
  double pairs[2 * MOST_TABLE_ROWS];
  size_t rows = 0;
  for (size_t first = 0, end = 0; first < array->len && rows < MOST_TABLE_ROWS; first = end, rows++) {
    /* A thin remainder joins the last row, which would otherwise set the slope beyond the table. */
    while (end < array->len && (points[end].x <= points[first].x + width ||
                                points[array->len - 1].x < points[first].x + 1.5 * width))
      end++;
    Point mean = mean_of(points + first, end - first);
    pairs[2 * rows] = bl_round_digits(exp(mean.x), 5);
    pairs[2 * rows + 1] = bl_round_digits(exp(mean.y), 5);
  }
  return rows > 1
             ? bl_part_set_table(part, "table", pairs, rows, error)
             : bl_fail(error, BL_ERROR_INPUT, _("the pressure varies too little for a table of burn rates"));
}

/* The mean of the firings that reach each web of the thickest. */
static bool set_hump(BlMotor *motor, const BlReconstruction *reconstruction, BlError *error) {
  const double *webs = reconstruction->firings[0].found.columns[BL_RECONSTRUCTED_WEB];
  double humps[STEPS] = {0}, counts[STEPS] = {0};
  for (size_t i = 0; i < reconstruction->count; i++) {
    const double *own = reconstruction->firings[i].found.columns[BL_RECONSTRUCTED_WEB];
    webs = own[STEPS - 1] > webs[STEPS - 1] ? own : webs;
  }
  for (size_t i = 0; i < reconstruction->count; i++) {
    const BlReconstructed *found = &reconstruction->firings[i].found;
    const double *own = found->columns[BL_RECONSTRUCTED_WEB];
    for (int step = 0; step < STEPS && webs[step] < 1.03 * own[STEPS - 1]; step++) {
      double hump = bl_table_at(own, found->columns[BL_RECONSTRUCTED_HUMP], STEPS, webs[step]);
      humps[step] += (hump - humps[step]) / ++counts[step];
    }
  }
  return bl_motor_set_web_hump(motor, webs, humps, STEPS, error);
}

static bool set_rate(BlMotor *motor, const BlReconstruction *reconstruction, BlRateForm form,
                     BlError *error) {
  if (form == BL_RATE_AS_HUMP)
    return set_hump(motor, reconstruction, error);
  BlPart *propellant = bl_part_child(motor, "propellant", 0);
  while (bl_part_child(propellant, "burn-rate", 0))
    bl_part_free(bl_part_detach(bl_part_child(propellant, "burn-rate", 0)));
  BlPart *law = bl_part_add(propellant, "burn-rate");
  return bl_motor_set_web_hump(motor, NULL, NULL, 0, error) &&
         (form == BL_RATE_AS_LAW ? set_law(law, &reconstruction->law, error)
                                 : set_table(law, reconstruction, error));
}

static bool learnt_from(const BlRebuilt *rebuilt, const char *path) {
  if (g_str_has_prefix(path, "nozzle.wear"))
    return rebuilt->throat_measured;
  if (g_str_equal(path, "propellant.density"))
    return bl_part_has(bl_comparison_firing(rebuilt->found.replay), "propellant-mass");
  return !g_str_equal(path, "nozzle.efficiency") || !isnan(rebuilt->found.nozzle_efficiency);
}

static void set_mean(BlMotor *motor, const BlReconstruction *reconstruction, const char *path) {
  const BlParam *param = NULL;
  double sum = 0, count = 0;
  for (const BlRebuilt *rebuilt = reconstruction->firings;
       rebuilt < reconstruction->firings + reconstruction->count; rebuilt++)
    if (learnt_from(rebuilt, path)) {
      const BlPart *part = bl_motor_find(rebuilt->motor, path, &param, NULL);
      sum += bl_part_number(part, param->name);
      count++;
    }
  if (param && sum > 0)
    bl_part_set_number(bl_motor_find(motor, path, NULL, NULL), param->name, bl_round_digits(sum / count, 5),
                       NULL);
}

static void set_figures(BlMotor *motor, const BlReconstruction *reconstruction) {
  static const char *const paths[] = {"propellant.combustion-efficiency", "propellant.density",
                                      "nozzle.efficiency", "nozzle.wear.erosion-rate",
                                      "nozzle.wear.slag-rate"};
  for (size_t i = 0; i < reconstruction->count; i++)
    if (reconstruction->firings[i].throat_measured)
      bl_part_insert(bl_part_child(motor, "nozzle", 0),
                     bl_part_copy(bl_motor_find(reconstruction->firings[i].motor, "nozzle.wear", NULL, NULL)),
                     0);
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++)
    set_mean(motor, reconstruction, paths[i]);
  for (size_t i = 0, used = 0; i < bl_part_count(motor, "firing"); i++) {
    BlPart *firing = bl_part_child(motor, "firing", i);
    if (bl_firing_uses(firing, BL_SIGNAL_PRESSURE) || bl_firing_uses(firing, BL_SIGNAL_THRUST))
      bl_part_set_number(
          firing, "shift",
          bl_part_number(bl_comparison_firing(reconstruction->firings[used++].found.replay), "shift"), NULL);
  }
}

BlMotor *bl_reconstruction_motor(const BlReconstruction *reconstruction, BlRateForm form, BlError *error) {
  BlMotor *motor = bl_part_copy(reconstruction->motor);
  set_figures(motor, reconstruction);
  if (!set_rate(motor, reconstruction, form, error))
    g_clear_pointer(&motor, bl_part_free);
  return motor;
}
