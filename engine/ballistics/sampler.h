/* Choosing which of an unsteady run's many moments to keep. Samples are dense where the curves bend, and
 * frames where the port changes. Both grow choosier as they mount up, which bounds the memory. */
#pragma once

#include "ballistics/firing.h"

enum { BL_WATCHED_CURVES = 4 };

typedef struct {
  double sample_time, frame_time;
  double values[BL_WATCHED_CURVES], slopes[BL_WATCHED_CURVES], peaks[BL_WATCHED_CURVES];
  double *pressures, *lit, *temperatures; /* of each station in the last frame */
} BlSampler;

BlSampler bl_sampler_start(const BlFiring *firing);
void bl_sampler_clear(BlSampler *sampler);

/* Records the firing's present state, if it is news. */
void bl_sampler_offer(BlSampler *sampler, BlFiring *firing);
