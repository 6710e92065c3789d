/* The background job that simulates a motor, and as much as it has found. */
#pragma once

#include "model/bl-worker.h"
#include "widgets/bl-autoptr.h"

/* Owns each of its members; any may be NULL. */
typedef struct {
  BlMotor *motor;
  bool preview; /* publish the assembly before the slower burnback */
  BlAssembly *assembly;
  BlBurnback *burnback;
  BlResults *results;
  BlSummary *summary; /* only of complete results */
} BlOutcome;

BlOutcome *bl_outcome_new(const BlMotor *motor, bool draft, bool preview);
void bl_outcome_clear(BlOutcome *outcome);
void bl_outcome_free(void *outcome);

/* Fills the outcome. On the way it publishes partial ones, if the run is long enough to be watched. */
bool bl_outcome_compute(void *outcome, BlWork *work, BlError *error);
