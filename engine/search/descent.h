/* Bounded least squares for a model that is costly, a little noisy, and may fail: Gauss-Newton steps within a
 * trust region. Slopes come from runs made side by side, and NLopt finds each step. */
#pragma once

#include <burnline/job.h>
#include <stddef.h>

typedef struct {
  size_t size;      /* of x, whose elements should matter about equally over a range of one */
  size_t residuals; /* whose squares are summed */
  size_t limits;    /* further outputs, whose squares count only where they are above zero */
  const double *low, *high;
  double probe;     /* the shortest step for a slope that rises above the model's noise */
  bool central;     /* take slopes from both sides, at twice the cost */
  double tolerance; /* stop when steps gain less than this share of the sum */
  double enough;    /* or when the sum is below this */
  int most_steps;
  /* Fills the residuals, then the limits. Calls that are `probing` are made from several threads at once. */
  bool (*evaluate)(void *data, const double *x, bool probing, double *outputs, BlJob *job, BlError *error);
  void *data;
} BlDescent;

double bl_descent_sum(const BlDescent *descent, const double *outputs);

/* Moves `x` downhill, and leaves its outputs in `outputs`. Fails only if the start does, or if cancelled. */
bool bl_descend(const BlDescent *descent, double *x, double *outputs, BlJob *job, BlError *error);

/* Fills d(output)/d(x[j]) at `slopes[j * (residuals + limits)]`. They are zero where no probe could be run.
 */
bool bl_descent_slopes(const BlDescent *descent, const double *x, const double *outputs, double probe,
                       double *slopes, const BlJob *job);
