/* Simulating a firing: a constant motor, a mutable state, a step function. */
#pragma once

#include <burnline/results.h>

typedef struct BlRun BlRun;

typedef enum { BL_STEP_FAILED, BL_STEP_GOING, BL_STEP_DONE } BlStep;

/* Copies the motor and keeps a reference to its burnback. */
BlRun *bl_run_new(const BlMotor *motor, const BlBurnback *burnback, BlError *error);
void bl_run_free(BlRun *run);

/* Advances by a step of the model's own choosing; returns within a few milliseconds. */
BlStep bl_run_step(BlRun *run, BlError *error);
/* The share of the run that is done, from 0 to 1. */
double bl_run_progress(const BlRun *run);
/* What the run has produced so far. The caller owns the reference. */
BlResults *bl_run_snapshot(const BlRun *run);

/* Checks the motor, burns it back and runs it to the end. `cache` may be NULL. The caller owns the results.
 */
BlResults *bl_simulate(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error);
