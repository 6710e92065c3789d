/* Saying what a study is to vary. */
#include "study/study.h"

#include "core/i18n.h"
#include "core/table.h"
#include "search/statistics.h"

enum { MOST_SWEPT = 2, MOST_STEPS = 1000, DIGITS = 10 };
static const double cold = 253.15, hot = 323.15;

/* The next factor, which counts only once it is kept. */
static BlFactor *find_factor(BlStudy *study, const char *name, BlError *error) {
  size_t most = study->kind == BL_STUDY_SWEEP ? MOST_SWEPT : BL_STUDY_MAX_INPUTS;
  if (study->count == most) {
    bl_fail(error, BL_ERROR_LIMIT, _("this study can vary at most %zu inputs"), most);
    return NULL;
  }
  BlFactor *factor = &study->factors[study->count];
  if (!bl_input_find(study->motor, name, &factor->input, error))
    return NULL;
  for (size_t i = 0; i < study->count; i++)
    if (g_str_equal(study->factors[i].input.label, factor->input.label) &&
        study->factors[i].input.param == factor->input.param) {
      bl_fail(error, BL_ERROR_INPUT, _("“%s” is varied twice"), factor->input.label);
      return NULL;
    }
  return factor;
}

static double tidy(const BlFactor *factor, double value) {
  return factor->input.param->kind == BL_PARAM_INTEGER ? round(value) : bl_round_digits(value, DIGITS);
}

static GArray *sorted_steps(const BlFactor *factor, const double *values, size_t count) {
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t i = 0; i < count; i++)
    g_array_append_vals(steps, &(double){tidy(factor, values[i])}, 1);
  g_array_sort(steps, bl_compare_doubles);
  for (guint i = steps->len; i-- > 1;)
    if (g_array_index(steps, double, i) == g_array_index(steps, double, i - 1))
      g_array_remove_index(steps, i);
  return steps;
}

static bool check_steps(size_t count, BlError *error) {
  return (count >= 2 && count <= MOST_STEPS) ||
         bl_fail(error, BL_ERROR_LIMIT, _("a sweep takes 2 to %d different values of an input"), MOST_STEPS);
}

static bool check_rows(size_t count, BlError *error) {
  return (count >= 2 && count <= BL_STUDY_MAX_ROWS) ||
         bl_fail(error, BL_ERROR_LIMIT, _("a study takes 2 to %d runs"), BL_STUDY_MAX_ROWS);
}

bool bl_study_sweep(BlStudy *study, const char *name, const double *values, size_t count, BlError *error) {
  g_return_val_if_fail(study->kind == BL_STUDY_SWEEP, false);
  BlFactor *factor = check_steps(count, error) ? find_factor(study, name, error) : NULL;
  if (!factor)
    return false;
  for (size_t i = 0; i < count; i++)
    if (!isfinite(values[i]))
      return bl_fail(error, BL_ERROR_INPUT, _("“%s” needs finite values"), factor->input.label);
  g_autoptr(GArray) steps = sorted_steps(factor, values, count);
  size_t rows = (size_t)steps->len * MAX(study->rows->len, 1);
  if (!check_steps(steps->len, error) || !check_rows(rows, error))
    return false;
  factor->steps = g_steal_pointer(&steps);
  study->count++;
  bl_study_set_row_count(study, rows);
  return true;
}

bool bl_study_sweep_between(BlStudy *study, const char *name, double from, double to, size_t count,
                            BlError *error) {
  if (!check_steps(count, error))
    return false;
  double values[MOST_STEPS];
  for (size_t i = 0; i < count; i++)
    values[i] = from + (to - from) * (double)i / (double)(count - 1);
  return bl_study_sweep(study, name, values, count, error);
}

bool bl_study_sweep_temperature(BlStudy *study, BlError *error) {
  BlInput input;
  return bl_input_find(study->motor, "temperature", &input, error) &&
         bl_study_sweep(study, "temperature", (const double[]){cold, input.value, hot}, 3, error);
}

bool bl_study_scatter(BlStudy *study, const char *name, BlSpread spread, double size, BlError *error) {
  g_return_val_if_fail(study->kind == BL_STUDY_SCATTER, false);
  BlFactor *factor = find_factor(study, name, error);
  if (!factor)
    return false;
  if (isnan(factor->input.value))
    return bl_fail(error, BL_ERROR_INPUT, _("%s: the motor has no value to start from"),
                   factor->input.path.text);
  if (!(size > 0 && isfinite(size)))
    return bl_fail(error, BL_ERROR_INPUT, _("the tolerance of “%s” must be above zero"), factor->input.label);
  factor->spread = spread;
  factor->size = size;
  study->count++;
  return true;
}

bool bl_study_set_runs(BlStudy *study, size_t runs, uint64_t seed, BlError *error) {
  g_return_val_if_fail(study->kind == BL_STUDY_SCATTER, false);
  if (!check_rows(runs, error))
    return false;
  study->seed = seed;
  bl_study_set_row_count(study, runs);
  return true;
}

bool bl_study_search(BlStudy *study, const char *name, double low, double high, BlError *error) {
  g_return_val_if_fail(study->kind == BL_STUDY_OPTIMIZE, false);
  BlFactor *factor = find_factor(study, name, error);
  if (!factor)
    return false;
  factor->low = tidy(factor, fmin(low, high));
  factor->high = tidy(factor, fmax(low, high));
  if (!(factor->low < factor->high && isfinite(high - low)))
    return bl_fail(error, BL_ERROR_INPUT, _("“%s” needs two different values to search between"),
                   factor->input.label);
  study->count++;
  return true;
}

static bool check_curve(const double *pairs, size_t rows, BlError *error) {
  double peak = 0;
  for (size_t i = 0; i < rows; i++) {
    if (!isfinite(pairs[2 * i] + pairs[2 * i + 1]) || (i > 0 && pairs[2 * i] < pairs[2 * i - 2]))
      return bl_fail(error, BL_ERROR_INPUT, _("the target's times must rise"));
    peak = pairs[2 * i] >= 0 ? fmax(peak, pairs[2 * i + 1]) : peak;
  }
  return (rows >= 2 && peak > 0 && pairs[2 * rows - 2] > fmax(pairs[0], 0)) ||
         bl_fail(error, BL_ERROR_INPUT, _("the target needs two points or more, and some thrust"));
}

bool bl_study_set_goal(BlStudy *study, const BlGoal *goal, BlError *error) {
  g_return_val_if_fail(study->kind == BL_STUDY_OPTIMIZE, false);
  if (goal->aim == BL_AIM_CURVE && !check_curve(goal->curve, goal->curve_rows, error))
    return false;
  g_autofree double *old = (double *)study->goal.curve;
  study->goal = *goal;
  study->goal.curve_rows = goal->aim == BL_AIM_CURVE ? goal->curve_rows : 0;
  study->goal.curve = g_memdup2(goal->curve, 2 * study->goal.curve_rows * sizeof(double));
  return true;
}
