/* Runs one job at a time in the background. A newer job supersedes the older, which is cancelled and never
 * heard from again. Every call and callback is on the main thread, except where a comment says otherwise.
 *
 * Signal "changed" (): it became busy or idle, or the progress moved. */
#pragma once

#include <burnline/job.h>
#include <glib-object.h>

#define BL_TYPE_WORKER (bl_worker_get_type())
G_DECLARE_FINAL_TYPE(BlWorker, bl_worker, BL, WORKER, GObject)

/* One job, as its thread sees it. */
typedef struct BlWork BlWork;

/* What a kind of job does. It must outlive the job, so make it static. Only `run` and `done` are needed. */
typedef struct {
  /* On the job's thread. It may keep its results in `data`, and touches nothing else that can change. */
  bool (*run)(void *data, BlWork *work, BlError *error);
  /* `error` is NULL after success. It may steal from `data`. */
  void (*done)(void *owner, void *data, const BlError *error);
  GDestroyNotify free_data;
  /* Borrows the newest snapshot, at most twenty times a second. */
  void (*update)(void *owner, void *snapshot);
  GDestroyNotify free_snapshot;
} BlWorkKind;

/* The worker cancels its job when `owner`, a GObject, is disposed; or, if that is a window, closed. */
BlWorker *bl_worker_new(gpointer owner);

/* Takes `data`. */
void bl_worker_start(BlWorker *self, const BlWorkKind *kind, void *data);
/* At once; `done` is not called. */
void bl_worker_stop(BlWorker *self);

bool bl_worker_is_busy(BlWorker *self);
double bl_worker_get_progress(BlWorker *self);
/* Seconds since the present job started. */
double bl_worker_get_elapsed(BlWorker *self);

/* On the job's thread. The job is borrowed; publishing takes `snapshot`. */
BlJob *bl_work_job(BlWork *work);
void bl_work_publish(BlWork *work, void *snapshot);
