/* The search for a better design: a survey of the whole range, descents from its best few designs, and then
 * from each whole number's neighbours. */
#include "study/aim.h"

#include "core/i18n.h"
#include "core/parallel.h"
#include "search/descent.h"
#include "search/statistics.h"

#include <stdlib.h>

enum { SURVEY_EACH = 24, STARTS = 4, DIGITS = 5 };
/* A curve that is met this well needs no further start. */
static const double good_enough = 0.002;

/* Each input runs from 0 to 1 over its range. */
typedef struct {
  double x[BL_STUDY_MAX_INPUTS];
  double sum;
  BlStudyRow *row;
} Design;

typedef struct {
  BlStudy *study;
  const BlStudyOptions *options;
  BlJob *job;
  double impulse;
  Design *survey;
  Design start; /* of the present descent, which gives the whole numbers */
  size_t free[BL_STUDY_MAX_INPUTS], free_count;
} Search;

static bool is_whole(const BlFactor *factor) {
  return factor->input.param->kind == BL_PARAM_INTEGER;
}

static double value_at(const BlFactor *factor, double x) {
  double span = factor->high - factor->low;
  if (is_whole(factor))
    return fmin(factor->low + floor(x * (span + 1)), factor->high);
  int digits = DIGITS + (int)fmax(log10(fmax(fabs(factor->low), fabs(factor->high)) / span), 0);
  return CLAMP(bl_round_digits(factor->low + x * span, MIN(digits, 15)), factor->low, factor->high);
}

static double place_of(const BlFactor *factor, double value) {
  double whole = is_whole(factor),
         x = (value - factor->low + whole / 2) / (factor->high - factor->low + whole);
  return isnan(x) ? 0.5 : CLAMP(x, 0, 1);
}

/* NULL if cancelled. */
static BlStudyRow *try_design(const Search *search, const double *x, double *outputs, BlJob *job) {
  const BlStudy *study = search->study;
  double values[BL_STUDY_MAX_INPUTS];
  BlError error = {BL_OK};
  for (size_t i = 0; i < study->count; i++)
    values[i] = value_at(&study->factors[i], x[i]);
  BlResults *results = bl_study_simulate(study, values, search->options->cache, job, &error);
  if (!results && error.status == BL_ERROR_CANCELLED)
    return NULL;
  BlStudyRow *row = bl_row_new(values, study->count, results, &error);
  if (results)
    bl_aim_measure(study, results, search->impulse > 0 ? search->impulse : 1, row, outputs);
  g_clear_pointer(&results, bl_results_unref);
  return row;
}

static void record(Search *search, BlStudyRow *row) {
  BlStudy *study = search->study;
  g_ptr_array_add(study->rows, row);
  double usual = (double)(SURVEY_EACH * (study->count + 1));
  bl_job_set_progress(search->job, study->rows->len / (study->rows->len + 2 * usual) * 1.3);
  if (search->options->watch)
    search->options->watch(search->options->data, study);
}

static double sum_of(const double *outputs) {
  return bl_descent_sum(&(BlDescent){.residuals = BL_AIM_RESIDUALS, .limits = BL_AIM_LIMITS}, outputs);
}

/* ---- The survey ---- */

/* Halton's sequence, which fills the range evenly. */
static double halton(size_t index, size_t input) {
  static const size_t primes[BL_STUDY_MAX_INPUTS] = {2,  3,  5,  7,  11, 13, 17, 19,
                                                     23, 29, 31, 37, 41, 43, 47, 53};
  double x = 0, place = 1;
  for (; index > 0; index /= primes[input]) {
    place /= (double)primes[input];
    x += place * (double)(index % primes[input]);
  }
  return x;
}

static void survey_one(void *data, size_t index) {
  Search *search = data;
  Design *design = &search->survey[index];
  double outputs[BL_AIM_OUTPUTS];
  BlJob *job = bl_job_new_within(search->job, 1);
  design->row = try_design(search, design->x, outputs, job);
  design->sum = design->row && !design->row->failure ? sum_of(outputs) : INFINITY;
  bl_job_free(job);
}

/* In batches, so that rows come in one order whatever the threads. Until a design has run, they are of one,
 * since its impulse scales the rest. The first is the motor as it is. */
static void survey(Search *search, Design *designs, size_t count) {
  const BlStudy *study = search->study;
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < study->count; j++)
      designs[i].x[j] = i ? halton(i, j) : place_of(&study->factors[j], study->factors[j].input.value);
  for (size_t first = 0; first < count && !bl_job_cancelled(search->job);) {
    size_t batch = search->impulse > 0 ? MIN(count - first, 4 * (size_t)bl_job_threads(search->job)) : 1;
    search->survey = designs + first;
    bl_parallel_for(search->job, batch, survey_one, search);
    if (!(search->impulse > 0) && designs[first].row && !designs[first].row->failure) {
      search->impulse = fmax(designs[first].row->figures[BL_FIGURE_TOTAL_IMPULSE], 1e-3);
      g_clear_pointer(&designs[first].row, bl_row_unref);
      continue;
    }
    for (size_t end = first + batch; first < end; first++)
      if (designs[first].row)
        record(search, designs[first].row);
  }
}

/* ---- Descents ---- */

static bool evaluate(void *data, const double *x, bool probing, double *outputs, BlJob *job,
                     G_GNUC_UNUSED BlError *error) {
  Search *search = data;
  Design design = search->start;
  for (size_t i = 0; i < search->free_count; i++)
    design.x[search->free[i]] = x[i];
  BlStudyRow *row = try_design(search, design.x, outputs, job);
  bool ran = row && !row->failure;
  if (row && !probing)
    record(search, row);
  else
    bl_row_unref(row);
  return ran;
}

static Design descend(Search *search, Design design) {
  double x[BL_STUDY_MAX_INPUTS], low[BL_STUDY_MAX_INPUTS] = {0}, high[BL_STUDY_MAX_INPUTS];
  double outputs[BL_AIM_OUTPUTS];
  for (size_t i = 0; i < search->free_count; i++) {
    x[i] = design.x[search->free[i]];
    high[i] = 1;
  }
  search->start = design;
  BlDescent descent = {search->free_count,
                       BL_AIM_RESIDUALS,
                       BL_AIM_LIMITS,
                       low,
                       high,
                       .probe = 0.005,
                       .tolerance = search->study->goal.aim == BL_AIM_IMPULSE ? 2e-4 : 5e-3,
                       .enough = 1e-7,
                       .most_steps = 30,
                       evaluate,
                       search};
  BlJob *job = bl_job_new_within(search->job, bl_job_threads(search->job));
  design.sum = bl_descend(&descent, x, outputs, job, NULL) ? sum_of(outputs) : INFINITY;
  bl_job_free(job);
  for (size_t i = 0; i < search->free_count; i++)
    design.x[search->free[i]] = x[i];
  return design;
}

static bool is_finished(const Search *search, const Design *best) {
  return bl_job_cancelled(search->job) || best->sum < good_enough * good_enough;
}

/* Steps a whole number one way for as long as that gains. */
static void walk(Search *search, Design *best, size_t input, double step) {
  const BlFactor *factor = &search->study->factors[input];
  while (!is_finished(search, best)) {
    double value = value_at(factor, best->x[input]) + step;
    if (value < factor->low || value > factor->high)
      return;
    Design next = *best;
    next.x[input] = place_of(factor, value);
    next = descend(search, next);
    if (!(next.sum < best->sum))
      return;
    *best = next;
  }
}

static int compare_designs(const void *a, const void *b) {
  const Design *first = a, *second = b;
  return (first->sum > second->sum) - (first->sum < second->sum);
}

static void refine(Search *search, GArray *survey) {
  g_array_sort(survey, compare_designs);
  const Design *designs = (const Design *)(void *)survey->data;
  Design best = designs[0];
  for (size_t i = 0; i < STARTS && isfinite(designs[i].sum) && !is_finished(search, &best); i++) {
    Design found = descend(search, designs[i]);
    best = found.sum < best.sum ? found : best;
  }
  for (size_t i = 0; isfinite(best.sum) && i < search->study->count; i++)
    if (is_whole(&search->study->factors[i])) {
      walk(search, &best, i, 1);
      walk(search, &best, i, -1);
    }
}

bool bl_study_optimize(BlStudy *study, const BlStudyOptions *options, BlJob *job, BlError *error) {
  Search search = {study, options, job};
  for (size_t i = 0; i < study->count; i++)
    if (!is_whole(&study->factors[i]))
      search.free[search.free_count++] = i;
  g_autoptr(GArray) designs = g_array_new(FALSE, TRUE, sizeof(Design));
  g_array_set_size(designs, SURVEY_EACH * (guint)(study->count + 1));
  bl_study_set_row_count(study, 0);
  survey(&search, (Design *)(void *)designs->data, designs->len);
  if (!bl_job_cancelled(job))
    refine(&search, designs);
  return bl_job_check(job, error) &&
         (bl_study_best(study) != SIZE_MAX ||
          bl_fail(error, BL_ERROR_RUN, _("no design in the range could be run; the first failed with: %s"),
                  bl_study_row(study, 0)->failure));
}
