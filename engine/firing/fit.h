/* The inside of a fit. */
#pragma once

#include <burnline/fit.h>

#include <glib.h>

/* Each signal gives this many residuals: its mean error over equal stretches of the burn. */
enum { BL_FIT_BINS = 300 };

/* The search moves an input as value = start e^x, or as start + step x where it may pass through zero. */
typedef struct {
  double start;
  double step; /* zero for the first form */
} BlFitScale;

struct BlFit {
  size_t count;
  BlFitted fitted[BL_FIT_MAX_INPUTS];
  BlFitScale scales[BL_FIT_MAX_INPUTS];
  double correlations[BL_FIT_MAX_INPUTS][BL_FIT_MAX_INPUTS];
  double rms_error, first_rms_error;
  int runs;
  BlMotor *motor;
  GPtrArray *comparisons;
  BlAlerts *alerts;
};

double bl_fit_scale_value(BlFitScale scale, double x);

/* Where a search ended. The inputs come first among the `size` variables. */
typedef struct {
  size_t size, signals;
  size_t stride; /* between the slopes of one variable and the next */
  const double *x, *low, *high, *residuals, *slopes;
} BlFitEnd;

/* Fills the intervals and correlations, and warns of what the data cannot settle. */
void bl_fit_judge(BlFit *fit, const BlFitEnd *end);
