/* The inside of a comparison, and the motor as it was fired. */
#pragma once

#include <burnline/firings.h>

#include "search/curve.h"

struct BlComparison {
  BlPart *firing;
  BlResults *results;
  double rest[BL_SIGNAL_COUNT];
  BlCurve measured[BL_SIGNAL_COUNT]; /* with no rows where the firing lacks the signal */
  BlCurve predicted[BL_SIGNAL_COUNT];
  double alignment; /* the offset, without the firing's shift */
};

/* Copies the firing, and keeps a reference to the results. */
BlComparison *bl_comparison_of(const BlPart *firing, const BlResults *results, BlError *error);
/* The root mean square of the errors of the signals in use, over comparisons that end with NULL. */
double bl_comparisons_rms_error(const BlComparison *const *comparisons);
/* The first signal that fits use, or else the first that was measured. */
BlSignal bl_firing_main_signal(const BlPart *firing);

/* The motor's firings that are in use, borrowed; or NULL if there are none. */
GPtrArray *bl_firings_in_use(const BlMotor *motor, BlError *error);
/* A copy of the motor with what the firing says differed on the day. The caller owns it. */
BlMotor *bl_motor_as_fired(const BlMotor *motor, const BlPart *firing, BlCache *cache, BlJob *job,
                           BlError *error);
BlResults *bl_simulate_as_fired(const BlMotor *motor, const BlPart *firing, BlCache *cache, BlJob *job,
                                BlError *error);
/* Warns if an efficiency that was found is one that no motor has. */
void bl_warn_of_efficiency(const char *label, double efficiency, BlAlerts *alerts);
