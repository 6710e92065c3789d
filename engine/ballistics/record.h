/* Results as a run writes them. A snapshot is a copy that shares the frames. */
#pragma once

#include "ballistics/nozzle.h"

#include <burnline/results.h>
#include <glib.h>

struct BlResults {
  gatomicrefcount references;
  BlMotor *motor;
  BlBurnback *burnback;
  BlBurnback *surface_field; /* only a snapshot has it */
  size_t station_count;
  bool complete;
  GArray *channels[BL_CHANNEL_COUNT];
  GArray *frame_times;
  GPtrArray *frames;   /* reference-counted floats: each profile's stations in turn */
  size_t frame_stride; /* one frame in this many is kept */
  size_t frames_offered;
  float low[BL_PROFILE_COUNT], high[BL_PROFILE_COUNT];
  double *peak_fluxes;                  /* of each station */
  double impulse_before[BL_LOSS_COUNT]; /* each loss */
  BlAlerts *alerts;
};

/* Copies the motor. */
BlResults *bl_record_new(const BlMotor *motor, const BlBurnback *burnback);
BlResults *bl_record_copy(const BlResults *record);

/* One value a channel. A sample at the time of the last one replaces it. */
void bl_record_add_sample(BlResults *record, const double *values);

/* Zeroed room for every profile, to fill and then hand to bl_record_add_frame(). */
float *bl_record_new_frame(const BlResults *record);
/* Takes the frame. Past a budget of memory, frames are thinned evenly; the latest is always there. */
void bl_record_add_frame(BlResults *record, double time, float *frame);
