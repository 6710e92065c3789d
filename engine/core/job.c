#include <burnline/job.h>

#include "core/i18n.h"
#include "core/parallel.h"

enum { PROGRESS_STEPS = 1000000 };

struct BlJob {
  int cancelled, progress, threads;
  const BlJob *parent;
};

BlJob *bl_job_new(void) {
  return g_new0(BlJob, 1);
}

BlJob *bl_job_new_within(const BlJob *parent, int threads) {
  BlJob job = {.threads = MAX(threads, 1), .parent = parent};
  return g_memdup2(&job, sizeof job);
}

void bl_job_free(BlJob *job) {
  g_free(job);
}

void bl_job_cancel(BlJob *job) {
  if (job)
    g_atomic_int_set(&job->cancelled, 1);
}

bool bl_job_cancelled(const BlJob *job) {
  return job && (g_atomic_int_get(&job->cancelled) || bl_job_cancelled(job->parent));
}

bool bl_job_check(const BlJob *job, BlError *error) {
  return !bl_job_cancelled(job) || bl_fail(error, BL_ERROR_CANCELLED, _("Stopped"));
}

void bl_job_set_progress(BlJob *job, double fraction) {
  if (job)
    g_atomic_int_set(&job->progress, (int)(CLAMP(fraction, 0, 1) * PROGRESS_STEPS));
}

double bl_job_progress(const BlJob *job) {
  return job ? (double)g_atomic_int_get(&job->progress) / PROGRESS_STEPS : 0;
}

void bl_job_set_threads(BlJob *job, int threads) {
  if (job)
    g_atomic_int_set(&job->threads, threads);
}

int bl_job_threads(const BlJob *job) {
  gint64 threads = job ? g_atomic_int_get(&job->threads) : 0;
  const char *asked = g_getenv("BURNLINE_THREADS");
  if (threads <= 0 && asked)
    threads = g_ascii_strtoll(asked, NULL, 10);
  if (threads <= 0)
    threads = g_get_num_processors();
  return (int)MIN(threads, BL_MAX_THREADS);
}
