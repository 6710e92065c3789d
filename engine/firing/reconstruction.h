/* The inside of a reconstruction. */
#pragma once

#include <burnline/reconstruction.h>

#include <glib.h>

typedef struct {
  BlReconstructed found;
  BlMotor *motor;       /* as fired, with what was found */
  bool throat_measured; /* and so the motor's `wear` was found too */
} BlRebuilt;

struct BlReconstruction {
  BlMotor *motor;
  BlRebuilt *firings;
  const BlComparison **replays;
  size_t count;
  BlFoundLaw law;
  BlAlerts *alerts;
};

/* Fills `law` from the firings, and warns where it is weak. */
void bl_reconstruction_find_law(BlReconstruction *reconstruction);
/* Gives every grain this hump against web; NULL takes it away. */
bool bl_motor_set_web_hump(BlMotor *motor, const double *webs, const double *humps, size_t count,
                           BlError *error);
