/* Progress, cancellation and the thread count of a long call. Safe to use from any thread.
 * Every `BlJob *` argument of the library may be NULL. */
#pragma once

#include <burnline/error.h>

typedef struct BlJob BlJob;

BlJob *bl_job_new(void);
void bl_job_free(BlJob *job);

void bl_job_cancel(BlJob *job);
bool bl_job_cancelled(const BlJob *job);
/* False, with BL_ERROR_CANCELLED, once the job is cancelled. */
bool bl_job_check(const BlJob *job, BlError *error);

/* How far the present stage (geometry, then flow) has come, from 0 to 1. */
void bl_job_set_progress(BlJob *job, double fraction);
double bl_job_progress(const BlJob *job);

/* Zero, the default, takes BURNLINE_THREADS from the environment, or else every processor.
 * Results never depend on the count. */
void bl_job_set_threads(BlJob *job, int threads);
int bl_job_threads(const BlJob *job);
