/* A summary's insides, shared by its figures and its alerts. */
#pragma once

#include "ballistics/record.h"

#include <burnline/summary.h>

struct BlSummary {
  double figures[BL_FIGURE_COUNT]; /* NAN where the inputs are lacking */
  double burn_start, burn_end, fastest_time, densest_time;
  double tightest_position; /* where the port/throat ratio is taken */
  char impulse_class[16], designation[48];
  BlLoss losses[BL_LOSS_COUNT];
  BlGrainFlow *grains;
  BlAlerts *alerts;
};

const BlOutput *bl_loss_output(BlLossKind loss);

/* The sample at which a channel is highest. */
size_t bl_results_peak_sample(const BlResults *results, BlChannel channel);

/* Adds the alerts that follow from the figures and the motor's limits. */
void bl_summary_check_limits(BlSummary *summary, const BlResults *results);
