/* Fitting a motor's inputs to its firings. */
#pragma once

#include <burnline/firings.h>
#include <burnline/inputs.h>

#define BL_FIT_MAX_INPUTS 12

typedef struct BlFit BlFit;

/* The names of inputs that the motor's firings should be able to settle, ending with NULL. Free them with
 * g_strfreev(). */
char **bl_fit_usual_inputs(const BlMotor *motor);

/* Varies the inputs that `names` lists, up to a NULL, and each firing's time shift, for the least squares
 * over every signal in use. With no names it only compares. `cache` may be NULL. */
BlFit *bl_fit_new(const BlMotor *motor, const char *const *names, BlCache *cache, BlJob *job, BlError *error);
void bl_fit_free(BlFit *fit);

typedef struct {
  BlInput input; /* with the value before the fit */
  double value;
  double low, high; /* a 95% interval, if the model is right but for these inputs */
} BlFitted;

size_t bl_fit_count(const BlFit *fit);
/* Borrowed. */
const BlFitted *bl_fit_input(const BlFit *fit, size_t index);
/* From -1 to 1. Near either, a change of one input can be made good by the other. */
double bl_fit_correlation(const BlFit *fit, size_t first, size_t second);

/* The root mean square of the `rms_error` of every signal in use, after the fit and before it. */
double bl_fit_rms_error(const BlFit *fit);
double bl_fit_first_rms_error(const BlFit *fit);
size_t bl_fit_run_count(const BlFit *fit);

/* All borrowed. The motor has the fitted values. There is a comparison for each firing in use, then NULL. */
const BlMotor *bl_fit_motor(const BlFit *fit);
const BlComparison *const *bl_fit_comparisons(const BlFit *fit);
const BlAlerts *bl_fit_alerts(const BlFit *fit);
