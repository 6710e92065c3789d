#include "core/parallel.h"

/* POSIX threads rather than GLib's, whose locks ThreadSanitizer cannot see. */
#include <pthread.h>
#include <stdatomic.h>

typedef struct {
  const BlJob *job;
  size_t count;
  BlTask *task;
  void *data;
  atomic_size_t next;
} Loop;

static void *work(void *data) {
  Loop *loop = data;
  while (!bl_job_cancelled(loop->job)) {
    size_t index = atomic_fetch_add(&loop->next, 1);
    if (index >= loop->count)
      break;
    loop->task(loop->data, index);
  }
  return NULL;
}

bool bl_parallel_for(const BlJob *job, size_t count, BlTask *task, void *data) {
  Loop loop = {job, count, task, data, 0};
  pthread_t helpers[BL_MAX_THREADS];
  size_t wanted = count > 1 ? (size_t)bl_job_threads(job) : 1, started = 0;
  /* If a thread cannot start, the others do its share. */
  while (started + 1 < wanted && started + 1 < count &&
         pthread_create(&helpers[started], NULL, work, &loop) == 0)
    started++;
  work(&loop);
  for (size_t i = 0; i < started; i++)
    pthread_join(helpers[i], NULL);
  return !bl_job_cancelled(job);
}
