/* What firings can settle: which inputs to vary, and how well each is known afterwards. */
#include "firing/fit.h"

#include "core/i18n.h"
#include "core/table.h"
#include "firing/comparison.h"
#include "search/statistics.h"

#include <stdlib.h>

/* No run is truer than this share of the peak, however clean the data. */
static const double model_noise = 5e-4;
/* Half an interval, on an input's own scale: too wide to trust beside a correlation, and too wide alone. */
static const double wide = 0.05, unsettled = 0.5;
/* What is known of an input without any data, as a standard deviation on its scale. */
static const double ignorance = 5;
enum { BLUR = 12 }; /* bins either way */

/* Neighbouring residuals of a real firing are alike, so they hold less evidence than their number suggests.
 * This is the integrated autocorrelation, summed while it is clearly above zero. */
static double redundancy(const double *residuals, size_t signals) {
  double total = 1, square = 0;
  for (size_t lag = 0; lag < BL_FIT_BINS / 2; lag++) {
    double sum = 0;
    for (size_t i = 0; i < signals * BL_FIT_BINS; i++)
      sum += i % BL_FIT_BINS >= lag ? residuals[i] * residuals[i - lag] : 0;
    if (lag == 0)
      square = sum;
    else if (sum > 0.05 * square)
      total += 2 * sum / square;
    else
      break;
  }
  return total;
}

/* A step in the curve, such as burnout, moves across bins as an input changes, so its slopes in single bins
 * depend on the size of the probe and would seem to tell any two inputs apart. Their sum does not. */
static double *blurred_slopes(const BlFitEnd *end) {
  size_t rows = end->signals * BL_FIT_BINS;
  double *blurred = g_new0(double, end->size *rows);
  for (size_t j = 0; j < end->size; j++)
    for (size_t i = 0; i < rows; i++)
      for (int k = -BLUR; k <= BLUR; k++) {
        int bin = (int)(i % BL_FIT_BINS), reached = bin + k;
        reached = reached < 0              ? -1 - reached
                  : reached >= BL_FIT_BINS ? 2 * BL_FIT_BINS - 1 - reached
                                           : reached;
        blurred[j * rows + i - (size_t)bin + (size_t)reached] +=
            end->slopes[j * end->stride + i] * (1 + cos(G_PI * k / BLUR)) / (2 * BLUR);
      }
  return blurred;
}

static double *covariance_of(const BlFitEnd *end) {
  size_t rows = end->signals * BL_FIT_BINS, size = end->size;
  double sum = 0, alike = redundancy(end->residuals, end->signals);
  for (size_t i = 0; i < rows; i++)
    sum += end->residuals[i] * end->residuals[i];
  double variance = fmax(sum, model_noise * model_noise) / fmax((double)rows / alike - (double)size, 1);
  g_autofree double *slopes = blurred_slopes(end);
  double *matrix = g_new0(double, size *size);
  for (size_t j = 0; j < size; j++) {
    for (size_t k = 0; k < size; k++)
      for (size_t i = 0; i < rows; i++)
        matrix[j * size + k] += slopes[j * rows + i] * slopes[k * rows + i] / variance;
    matrix[j * size + j] = matrix[j * size + j] * (1 + 1e-12) + 1 / (ignorance * ignorance);
  }
  bl_invert(matrix, size);
  return matrix;
}

static bool warn_of_twins(BlFit *fit, size_t i, const double *halves) {
  bool any = false;
  for (size_t j = 0; j < fit->count; j++) {
    double correlation = fabs(fit->correlations[i][j]);
    bool twins = i != j && (correlation > 0.999 || (correlation > 0.95 && fmax(halves[i], halves[j]) > wide));
    any |= twins;
    if (twins && i < j)
      bl_alerts_add(
          fit->alerts, BL_ALERT_WARNING, "fit-correlated", fit->fitted[i].input.path.text,
          _("The data cannot tell “%s” from “%s”: their correlation is %.3f. Use the two values only "
            "together; or hold one fixed, or add a firing under other conditions."),
          fit->fitted[i].input.label, fit->fitted[j].input.label, fit->correlations[i][j]);
  }
  return any;
}

static void warn(BlFit *fit, const BlFitEnd *end, size_t i, const double *halves) {
  const BlInput *input = &fit->fitted[i].input;
  if (!warn_of_twins(fit, i, halves) && halves[i] > unsettled)
    bl_alerts_add(fit->alerts, BL_ALERT_WARNING, "fit-unsettled", input->path.text,
                  _("The data say little about “%s”. Hold it fixed."), input->label);
  if (g_str_has_suffix(input->param->name, "efficiency"))
    bl_warn_of_efficiency(input->label, fit->fitted[i].value, fit->alerts);
  if (end->x[i] != 0 && fmin(end->x[i] - end->low[i], end->high[i] - end->x[i]) < 1e-6)
    bl_alerts_add(fit->alerts, BL_ALERT_WARNING, "fit-bound", input->path.text,
                  _("“%s” has reached the end of its range. Check the units, and that the motor is the one "
                    "that was fired."),
                  input->label);
}

void bl_fit_judge(BlFit *fit, const BlFitEnd *end) {
  g_autofree double *covariance = covariance_of(end);
  double halves[BL_FIT_MAX_INPUTS] = {0};
  for (size_t i = 0; i < fit->count; i++) {
    double own = covariance[i * end->size + i];
    halves[i] = BL_Z_95 * sqrt(own);
    fit->fitted[i].low = bl_fit_scale_value(fit->scales[i], fmax(end->x[i] - halves[i], end->low[i]));
    fit->fitted[i].high = bl_fit_scale_value(fit->scales[i], fmin(end->x[i] + halves[i], end->high[i]));
    for (size_t j = 0; j < fit->count; j++)
      fit->correlations[i][j] = covariance[i * end->size + j] / sqrt(own * covariance[j * end->size + j]);
  }
  for (size_t i = 0; i < fit->count; i++)
    warn(fit, end, i, halves);
}

enum { LEVELS = 16 };

/* The levels at which the middle 80% of a firing's impulse was delivered. */
static void add_levels(const BlPart *firing, GArray *levels) {
  size_t rows = 0;
  const double *pairs = bl_part_table(firing, bl_signal_output(bl_firing_main_signal(firing))->name, &rows);
  g_auto(BlCurve) curve = bl_curve_from_pairs(pairs, rows);
  for (int i = 0; i < LEVELS; i++) {
    double area = curve.areas[rows - 1] * (0.1 + 0.8 * i / (LEVELS - 1));
    double level = bl_curve_at(&curve, bl_curve_time_of_area(&curve, area));
    g_array_append_val(levels, level);
  }
}

static bool levels_differ(const GPtrArray *firings) {
  g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(double));
  for (guint i = 0; i < firings->len; i++)
    if (bl_firing_main_signal(firings->pdata[i]) == bl_firing_main_signal(firings->pdata[0]))
      add_levels(firings->pdata[i], levels);
  g_array_sort(levels, bl_compare_doubles);
  return g_array_index(levels, double, levels->len - 1) > 1.3 * g_array_index(levels, double, 0);
}

static bool any_uses(const GPtrArray *firings, BlSignal signal) {
  for (guint i = 0; i < firings->len; i++)
    if (bl_firing_uses(firings->pdata[i], signal))
      return true;
  return false;
}

char **bl_fit_usual_inputs(const BlMotor *motor) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_autoptr(GPtrArray) firings = bl_motor_check(motor, NULL) ? bl_firings_in_use(motor, NULL) : NULL;
  const BlPart *propellant = bl_part_child(motor, "propellant", 0),
               *solver = bl_part_child(motor, "solver", 0);
  const BlPart *erosive = bl_part_child(propellant, "erosive", 0);
  g_strv_builder_add(names, "rate");
  if (firings && bl_part_count(propellant, "burn-rate") == 1 &&
      bl_part_has(bl_part_child(propellant, "burn-rate", 0), "exponent") && levels_differ(firings))
    g_strv_builder_add(names, "exponent");
  if (erosive && bl_part_chose(erosive, "law", "lenoir-robillard") &&
      (!solver || g_str_has_suffix(bl_part_text(solver, "model"), "1d")))
    g_strv_builder_add(names, "alpha");
  if (firings && any_uses(firings, BL_SIGNAL_PRESSURE))
    g_strv_builder_add(names, "efficiency");
  if (firings && any_uses(firings, BL_SIGNAL_THRUST))
    g_strv_builder_add(names, "nozzle-efficiency");
  return g_strv_builder_end(names);
}
