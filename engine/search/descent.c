#include "search/descent.h"

#include "core/parallel.h"

#include <glib.h>
#include <math.h>
#include <nlopt.h>
#include <string.h>

static const double first_radius = 0.25, widest_radius = 1;
/* A step costs this times the residuals' sum times its length squared (after Fan and Yuan), so that errors in
 * the slopes do not send the search along a valley where nothing is gained. */
static const double damping = 0.1;

static size_t output_count(const BlDescent *descent) {
  return descent->residuals + descent->limits;
}

double bl_descent_sum(const BlDescent *descent, const double *outputs) {
  double sum = 0;
  for (size_t i = 0; i < output_count(descent); i++)
    sum += i < descent->residuals || outputs[i] > 0 ? outputs[i] * outputs[i] : 0;
  return sum;
}

typedef struct {
  const BlDescent *descent;
  const double *x, *outputs;
  double probe;
  double *slopes;
  const BlJob *job;
} Probing;

/* Returns the step that was made: zero, with the centre's outputs, where there is no room or no result. */
static double probe_side(const Probing *probing, size_t j, double step, double *outputs) {
  const BlDescent *descent = probing->descent;
  g_autofree double *x = g_memdup2(probing->x, descent->size * sizeof(double));
  x[j] = CLAMP(x[j] + step, descent->low[j], descent->high[j]);
  BlJob *job = bl_job_new_within(probing->job, bl_job_threads(probing->job) / (int)descent->size);
  bool made = fabs(x[j] - probing->x[j]) > fabs(step) / 2 &&
              descent->evaluate(descent->data, x, true, outputs, job, NULL);
  bl_job_free(job);
  if (!made)
    memcpy(outputs, probing->outputs, output_count(descent) * sizeof(double));
  return made ? x[j] - probing->x[j] : 0;
}

static void probe_variable(void *data, size_t j) {
  const Probing *probing = data;
  size_t count = output_count(probing->descent);
  g_autofree double *ahead = g_new(double, count), *behind = g_new(double, count);
  double forward = probe_side(probing, j, probing->probe, ahead);
  double back =
      probe_side(probing, j, probing->descent->central || forward == 0 ? -probing->probe : 0, behind);
  for (size_t i = 0; i < count; i++)
    probing->slopes[j * count + i] = forward > back ? (ahead[i] - behind[i]) / (forward - back) : 0;
}

bool bl_descent_slopes(const BlDescent *descent, const double *x, const double *outputs, double probe,
                       double *slopes, const BlJob *job) {
  Probing probing = {descent, x, outputs, probe, slopes, job};
  return bl_parallel_for(job, descent->size, probe_variable, &probing);
}

/* The sum as the slopes predict it, as a share of its present value. */
typedef struct {
  const BlDescent *descent;
  const double *outputs;
  double *slopes;
  double *gradient, *curvature; /* of the residuals' half sum */
  double residual_sum, sum, radius;
} Model;

static double dot(const double *a, const double *b, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

static void model_update(Model *model) {
  size_t size = model->descent->size, count = output_count(model->descent), rows = model->descent->residuals;
  model->residual_sum = dot(model->outputs, model->outputs, rows);
  for (size_t j = 0; j < size; j++) {
    model->gradient[j] = dot(model->slopes + j * count, model->outputs, rows);
    for (size_t k = 0; k < size; k++)
      model->curvature[j * size + k] = dot(model->slopes + j * count, model->slopes + k * count, rows);
    model->curvature[j * size + j] += damping * model->residual_sum;
  }
}

/* `step` is in units of the radius. */
static double model_value(unsigned size, const double *step, double *gradient, void *data) {
  const Model *model = data;
  size_t count = output_count(model->descent);
  double value = model->residual_sum, radius = model->radius, scale = 2 * radius / model->sum;
  for (size_t j = 0; j < size; j++) {
    double bend = radius * dot(model->curvature + j * size, step, size);
    value += radius * step[j] * (2 * model->gradient[j] + bend);
    if (gradient)
      gradient[j] = scale * (model->gradient[j] + bend);
  }
  for (size_t i = model->descent->residuals; i < count; i++) {
    double excess = model->outputs[i];
    for (size_t j = 0; j < size; j++)
      excess += radius * model->slopes[j * count + i] * step[j];
    value += excess > 0 ? excess * excess : 0;
    for (size_t j = 0; gradient && excess > 0 && j < size; j++)
      gradient[j] += scale * excess * model->slopes[j * count + i];
  }
  return value / model->sum;
}

/* Fills `trial` with the model's lowest point, and returns the share of the sum that it should gain. NLopt
 * leaves its best point whatever it reports, and the caller judges that by a real run. */
static double model_step(Model *model, const double *x, double *trial, double *length) {
  size_t size = model->descent->size;
  g_autofree double *low = g_new(double, size), *high = g_new(double, size), *step = g_new0(double, size);
  for (size_t j = 0; j < size; j++) {
    low[j] = CLAMP((model->descent->low[j] - x[j]) / model->radius, -1, 0);
    high[j] = CLAMP((model->descent->high[j] - x[j]) / model->radius, 0, 1);
  }
  double value = 1;
  nlopt_opt solver = nlopt_create(NLOPT_LD_SLSQP, (unsigned)size);
  nlopt_set_min_objective(solver, model_value, model);
  nlopt_set_lower_bounds(solver, low);
  nlopt_set_upper_bounds(solver, high);
  nlopt_set_xtol_abs1(solver, 1e-9);
  nlopt_set_maxeval(solver, 2000);
  nlopt_optimize(solver, step, &value);
  nlopt_destroy(solver);
  *length = 0;
  for (size_t j = 0; j < size; j++) {
    trial[j] = CLAMP(x[j] + model->radius * step[j], model->descent->low[j], model->descent->high[j]);
    *length = fmax(*length, fabs(trial[j] - x[j]));
  }
  return 1 - model_value((unsigned)size, step, NULL, model);
}

/* Tries ever shorter steps until one gains. Returns the share of the sum gained, or zero. */
static double advance(Model *model, double *x, double *outputs, BlJob *job) {
  const BlDescent *descent = model->descent;
  g_autofree double *trial = g_new(double, descent->size), *found = g_new(double, output_count(descent));
  while (model->radius > descent->probe / 20 && !bl_job_cancelled(job)) {
    double length = 0, hoped = model_step(model, x, trial, &length);
    if (!(hoped > descent->tolerance / 10))
      return 0;
    BlJob *within = bl_job_new_within(job, bl_job_threads(job));
    bool ran = descent->evaluate(descent->data, trial, false, found, within, NULL);
    bl_job_free(within);
    double gained = ran ? 1 - bl_descent_sum(descent, found) / model->sum : -1;
    if (gained > 0.6 * hoped)
      model->radius = fmin(fmax(model->radius, 2 * length), widest_radius);
    else if (!(gained > 0.2 * hoped))
      model->radius = length / 3;
    if (gained > 0) {
      memcpy(x, trial, descent->size * sizeof(double));
      memcpy(outputs, found, output_count(descent) * sizeof(double));
      return gained;
    }
  }
  return 0;
}

static bool start(const BlDescent *descent, const double *x, double *outputs, BlJob *job, BlError *error) {
  BlJob *within = bl_job_new_within(job, bl_job_threads(job));
  bool ran = descent->evaluate(descent->data, x, false, outputs, within, error);
  bl_job_free(within);
  return ran;
}

bool bl_descend(const BlDescent *descent, double *x, double *outputs, BlJob *job, BlError *error) {
  if (!start(descent, x, outputs, job, error))
    return false;
  size_t size = descent->size;
  g_autofree double *slopes = g_new(double, size *output_count(descent)), *gradient = g_new(double, size),
                    *curvature = g_new(double, size *size);
  Model model = {descent, outputs, slopes, gradient, curvature, .radius = first_radius};
  for (int step = 0, stalls = 0; size > 0 && step < descent->most_steps && stalls < 2; step++) {
    model.sum = bl_descent_sum(descent, outputs);
    double probe = CLAMP(model.radius / 10, descent->probe, 4 * descent->probe);
    if (model.sum <= descent->enough || !bl_descent_slopes(descent, x, outputs, probe, slopes, job))
      break;
    model_update(&model);
    double gained = advance(&model, x, outputs, job);
    /* After a dead end, finer slopes get one more try. */
    stalls = gained > descent->tolerance ? 0 : stalls + 1 + (gained == 0 && probe == descent->probe);
    model.radius = gained > 0 ? model.radius : 4 * descent->probe;
    bl_job_set_progress(job, 1 - pow(0.85, step + 1));
  }
  return bl_job_check(job, error);
}
