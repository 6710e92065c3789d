#include "firing/fit.h"

#include "core/i18n.h"
#include "firing/comparison.h"
#include "search/descent.h"
#include "search/statistics.h"

/* A slight pull toward the start, so that what the data cannot settle stays where it was. A change by a
 * factor of e costs as much as an error of this share of the peak. */
static const double anchor = 3e-4;
/* How far an input may move, as a logarithm; and a firing's time, in burn times. */
static const double widest_move = 12, widest_shift = 0.1;
static const double probe = 0.004;

typedef struct {
  BlFit *fit;
  const BlMotor *motor;
  BlInput inputs[BL_FIT_MAX_INPUTS];
  GPtrArray *firings;
  BlCache *cache;
  size_t size, signals;
  double *burn_times;
  /* The last point that was no probe. A probe of a time shift needs no run of its own. */
  GPtrArray *centre;
  double centre_x[BL_FIT_MAX_INPUTS];
} Problem;

double bl_fit_scale_value(BlFitScale scale, double x) {
  return scale.step > 0 ? scale.start + scale.step * x : scale.start * exp(x);
}

static double scale_place(BlFitScale scale, double value) {
  return scale.step > 0 ? (value - scale.start) / scale.step : log(fmax(value, 1e-300) / scale.start);
}

/* How much of an input that starts at zero would begin to matter. */
static double telling_step(const BlParam *param) {
  switch (param->quantity) {
  case BL_QUANTITY_BURN_RATE:
    return 5e-4;
  case BL_QUANTITY_LENGTH:
    return 1e-2;
  case BL_QUANTITY_PRESSURE:
    return 1e6;
  default:
    /* Alpha and the ablation coefficient have ranges far wider than their usual values. */
    return param->min < 0 ? param->max : param->max < 0.1 ? 1e-3 * param->max : fmin(param->max, 50);
  }
}

static BlFitScale scale_of(const BlInput *input) {
  bool through_zero =
      input->param->min < 0 || input->value <= 0 ||
      (input->param->quantity == BL_QUANTITY_BURN_RATE && !(input->param->flags & BL_PARAM_ABOVE_MIN));
  return (BlFitScale){input->value, through_zero ? fmax(telling_step(input->param), input->value) : 0};
}

static BlMotor *motor_at(const Problem *problem, const double *x, BlError *error) {
  BlFit *fit = problem->fit;
  double values[BL_FIT_MAX_INPUTS] = {0};
  for (size_t i = 0; i < fit->count; i++) {
    const BlParam *param = problem->inputs[i].param;
    double value = bl_round_digits(bl_fit_scale_value(fit->scales[i], x[i]), 6);
    values[i] = CLAMP(value, param->min, param->max);
  }
  BlMotor *motor = bl_part_copy(problem->motor);
  if (!bl_inputs_set(motor, problem->inputs, values, fit->count, error))
    g_clear_pointer(&motor, bl_part_free);
  return motor;
}

static void free_comparison(void *comparison) {
  bl_comparison_free(comparison);
}

/* The array ends with a NULL beyond its length. */
static GPtrArray *compare_all(const Problem *problem, const BlMotor *motor, const GPtrArray *firings,
                              BlJob *job, BlError *error) {
  g_autoptr(GPtrArray) comparisons = g_ptr_array_new_null_terminated(firings->len, free_comparison, TRUE);
  for (guint i = 0; i < firings->len; i++) {
    g_atomic_int_inc(&problem->fit->runs);
    BlResults *results = bl_simulate_as_fired(motor, firings->pdata[i], problem->cache, job, error);
    BlComparison *comparison = results ? bl_comparison_of(firings->pdata[i], results, error) : NULL;
    g_clear_pointer(&results, bl_results_unref);
    if (!comparison)
      return NULL;
    g_ptr_array_add(comparisons, comparison);
  }
  return g_steal_pointer(&comparisons);
}

/* Scaled so that their squares sum to `weight` squared times the mean square error. */
static void fill_residuals(const BlComparison *comparison, BlSignal signal, double offset, double weight,
                           double *residuals) {
  const BlCurve *measured = &comparison->measured[signal], *predicted = &comparison->predicted[signal];
  BlSpan span = bl_curve_above(measured, 0.05 * measured->peak);
  /* A little of the rest on each side, or a prediction that burns too long would cost nothing. */
  double margin = 0.03 * (span.to - span.from);
  span = (BlSpan){fmax(span.from - margin, measured->times[0]),
                  fmin(span.to + margin, measured->times[measured->count - 1])};
  double width = (span.to - span.from) / BL_FIT_BINS, scale = weight / (measured->peak * sqrt(BL_FIT_BINS));
  for (int i = 0; i < BL_FIT_BINS; i++) {
    double from = span.from + i * width, to = from + width;
    residuals[i] =
        scale * (bl_curve_mean(predicted, from + offset, to + offset) - bl_curve_mean(measured, from, to));
  }
}

static void fill_outputs(const Problem *problem, const GPtrArray *comparisons, const double *x,
                         double *outputs) {
  for (guint i = 0; i < comparisons->len; i++) {
    const BlComparison *comparison = comparisons->pdata[i];
    double offset = comparison->alignment + x[problem->fit->count + i] * problem->burn_times[i];
    for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
      if (bl_firing_uses(comparison->firing, signal)) {
        fill_residuals(comparison, signal, offset, 1 / sqrt((double)problem->signals), outputs);
        outputs += BL_FIT_BINS;
      }
  }
  for (size_t i = 0; i < problem->size; i++)
    outputs[i] = anchor * x[i];
}

static bool at_centre(const Problem *problem, const double *x) {
  for (size_t i = 0; i < problem->fit->count; i++)
    if (x[i] != problem->centre_x[i])
      return false;
  return problem->centre != NULL;
}

static GPtrArray *compare_at(const Problem *problem, const double *x, BlJob *job, BlError *error) {
  if (at_centre(problem, x))
    return g_ptr_array_ref(problem->centre);
  BlMotor *motor = motor_at(problem, x, error);
  GPtrArray *comparisons = motor ? compare_all(problem, motor, problem->firings, job, error) : NULL;
  bl_part_free(motor);
  return comparisons;
}

static bool evaluate(void *data, const double *x, bool probing, double *outputs, BlJob *job, BlError *error) {
  Problem *problem = data;
  g_autoptr(GPtrArray) comparisons = compare_at(problem, x, job, error);
  if (!comparisons)
    return false;
  fill_outputs(problem, comparisons, x, outputs);
  if (!probing) {
    g_clear_pointer(&problem->centre, g_ptr_array_unref);
    problem->centre = g_ptr_array_ref(comparisons);
    memcpy(problem->centre_x, x, problem->fit->count * sizeof(double));
  }
  return true;
}

static bool add_input(Problem *problem, const char *name, BlError *error) {
  BlFit *fit = problem->fit;
  if (fit->count == BL_FIT_MAX_INPUTS)
    return bl_fail(error, BL_ERROR_LIMIT, _("a fit can vary at most %d inputs"), BL_FIT_MAX_INPUTS);
  BlInput *input = &problem->inputs[fit->count];
  if (!bl_input_find(problem->motor, name, input, error))
    return false;
  if (input->param->kind == BL_PARAM_INTEGER)
    return bl_fail(error, BL_ERROR_INPUT, _("%s: a whole number cannot be fitted"), input->path.text);
  if (isnan(input->value))
    return bl_fail(error, BL_ERROR_INPUT, _("%s: the motor has no value to start from"), input->path.text);
  for (size_t i = 0; i < fit->count; i++)
    if (g_str_equal(problem->inputs[i].path.text, input->path.text))
      return true;
  fit->fitted[fit->count] = (BlFitted){*input};
  fit->scales[fit->count++] = scale_of(input);
  return true;
}

static void measure_firings(Problem *problem) {
  problem->size = problem->fit->count + problem->firings->len;
  problem->burn_times = g_new(double, problem->firings->len);
  for (guint i = 0; i < problem->firings->len; i++) {
    const BlComparison *comparison = problem->fit->comparisons->pdata[i];
    BlSignal signal = bl_firing_main_signal(comparison->firing);
    BlSpan burn = bl_curve_burn(&comparison->measured[signal], comparison->rest[signal]);
    problem->burn_times[i] = burn.to - burn.from;
    for (signal = 0; signal < BL_SIGNAL_COUNT; signal++)
      problem->signals += bl_firing_uses(comparison->firing, signal);
  }
}

static void fill_bounds(const Problem *problem, double *low, double *high) {
  for (size_t i = 0; i < problem->size; i++) {
    low[i] = -widest_shift;
    high[i] = widest_shift;
  }
  for (size_t i = 0; i < problem->fit->count; i++) {
    low[i] = fmax(scale_place(problem->fit->scales[i], problem->inputs[i].param->min), -widest_move);
    high[i] = fmin(scale_place(problem->fit->scales[i], problem->inputs[i].param->max), widest_move);
  }
}

static bool keep(Problem *problem, const double *x, BlJob *job, BlError *error) {
  BlFit *fit = problem->fit;
  bl_part_free(fit->motor);
  fit->motor = motor_at(problem, x, error);
  g_autoptr(GPtrArray) firings = fit->motor ? bl_firings_in_use(fit->motor, error) : NULL;
  if (!firings)
    return false;
  for (guint i = 0; i < firings->len; i++)
    bl_part_set_number(firings->pdata[i], "shift",
                       bl_round_digits(x[fit->count + i] * problem->burn_times[i], 4), NULL);
  for (size_t i = 0; i < fit->count; i++)
    fit->fitted[i].value = bl_round_digits(bl_fit_scale_value(fit->scales[i], x[i]), 6);
  g_ptr_array_unref(fit->comparisons);
  fit->comparisons = compare_all(problem, fit->motor, firings, job, error);
  return fit->comparisons != NULL;
}

static bool search(Problem *problem, BlJob *job, BlError *error) {
  measure_firings(problem);
  size_t size = problem->size, rows = problem->signals * BL_FIT_BINS + size;
  g_autofree double *x = g_new0(double, size), *low = g_new(double, size), *high = g_new(double, size),
                    *outputs = g_new(double, rows), *slopes = g_new(double, size *rows);
  fill_bounds(problem, low, high);
  BlDescent descent = {size,
                       rows,
                       0,
                       low,
                       high,
                       probe,
                       .central = true,
                       .tolerance = 5e-4,
                       .enough = 1e-10,
                       .most_steps = 60,
                       evaluate,
                       problem};
  if (!bl_descend(&descent, x, outputs, job, error) || !keep(problem, x, job, error))
    return false;
  /* Slopes from one side would err unlike the rest, and tell twins apart; so they are taken within the
   * bounds. */
  g_autofree double *inside = g_new0(double, size), *there = g_new(double, rows);
  for (size_t i = 0; i < size; i++)
    inside[i] = fmax(fmin(x[i], high[i] - probe), low[i] + probe);
  bool moved = evaluate(problem, inside, false, there, job, NULL);
  if (!bl_descent_slopes(&descent, moved ? inside : x, moved ? there : outputs, probe, slopes, job))
    return bl_job_check(job, error);
  bl_fit_judge(problem->fit, &(BlFitEnd){size, problem->signals, rows, x, low, high, outputs, slopes});
  return true;
}

/* Least squares hardly feel a brief spike, but a case does. */
static void warn_of_missed_peak(const BlComparison *comparison, BlAlerts *alerts) {
  BlAgreement found;
  if (bl_firing_uses(comparison->firing, BL_SIGNAL_PRESSURE) &&
      bl_comparison_agreement(comparison, BL_SIGNAL_PRESSURE, &found) &&
      found.measured.peak > 1.05 * found.predicted.peak)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "fit-peak", "",
                  _("“%s” reached %s, which the fitted motor does not. Size the case from the measurement."),
                  bl_part_text(comparison->firing, "name"),
                  bl_value_metric(found.measured.peak, BL_QUANTITY_PRESSURE).text);
}

static bool solve(Problem *problem, const char *const *names, BlJob *job, BlError *error) {
  BlFit *fit = problem->fit;
  if (!bl_motor_check(problem->motor, error) ||
      !(problem->firings = bl_firings_in_use(problem->motor, error)))
    return false;
  for (; *names; names++)
    if (!add_input(problem, *names, error))
      return false;
  if (!(fit->comparisons = compare_all(problem, problem->motor, problem->firings, job, error)))
    return false;
  fit->first_rms_error = bl_comparisons_rms_error(bl_fit_comparisons(fit));
  for (guint i = 0; i < fit->comparisons->len; i++)
    bl_comparison_warn(fit->comparisons->pdata[i], fit->alerts);
  if (fit->count > 0 && !search(problem, job, error))
    return false;
  fit->rms_error = bl_comparisons_rms_error(bl_fit_comparisons(fit));
  for (guint i = 0; fit->count > 0 && i < fit->comparisons->len; i++)
    warn_of_missed_peak(fit->comparisons->pdata[i], fit->alerts);
  if (fit->count > 0 && fit->rms_error > 0.06)
    bl_alerts_add(fit->alerts, BL_ALERT_WARNING, "fit-poor", "",
                  _("An error of %.0f%% remains, so the fitted values may stand in for something else. Vary "
                    "other inputs, or reconstruct the firing."),
                  100 * fit->rms_error);
  return true;
}

BlFit *bl_fit_new(const BlMotor *motor, const char *const *names, BlCache *cache, BlJob *job,
                  BlError *error) {
  BlFit *fit = g_new(BlFit, 1);
  *fit = (BlFit){.motor = bl_part_copy(motor), .alerts = bl_alerts_new()};
  BlCache *own = cache ? NULL : bl_cache_new();
  Problem problem = {fit, motor, .cache = cache ? cache : own};
  if (!solve(&problem, names, job, error))
    g_clear_pointer(&fit, bl_fit_free);
  g_clear_pointer(&problem.firings, g_ptr_array_unref);
  g_clear_pointer(&problem.centre, g_ptr_array_unref);
  g_free(problem.burn_times);
  bl_cache_free(own);
  return fit;
}

void bl_fit_free(BlFit *fit) {
  if (!fit)
    return;
  bl_part_free(fit->motor);
  g_clear_pointer(&fit->comparisons, g_ptr_array_unref);
  bl_alerts_free(fit->alerts);
  g_free(fit);
}

size_t bl_fit_count(const BlFit *fit) {
  return fit->count;
}

const BlFitted *bl_fit_input(const BlFit *fit, size_t index) {
  return &fit->fitted[index];
}

double bl_fit_correlation(const BlFit *fit, size_t first, size_t second) {
  return fit->correlations[first][second];
}

double bl_fit_rms_error(const BlFit *fit) {
  return fit->rms_error;
}

double bl_fit_first_rms_error(const BlFit *fit) {
  return fit->first_rms_error;
}

size_t bl_fit_run_count(const BlFit *fit) {
  return (size_t)fit->runs;
}

const BlMotor *bl_fit_motor(const BlFit *fit) {
  return fit->motor;
}

const BlComparison *const *bl_fit_comparisons(const BlFit *fit) {
  return (const BlComparison *const *)fit->comparisons->pdata;
}

const BlAlerts *bl_fit_alerts(const BlFit *fit) {
  return fit->alerts;
}
