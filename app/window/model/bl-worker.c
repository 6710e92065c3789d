#include "model/bl-worker.h"

#include "widgets/bl-widgets.h"

enum { POLL_MILLISECONDS = 50 };

struct BlWork {
  const BlWorkKind *kind;
  void *data;
  BlJob *job;
  BlError error;
  void *snapshot; /* exchanged atomically */
  gint64 started;
};

struct _BlWorker {
  GObject parent_instance;
  GObject *owner; /* weak */
  BlWork *work;   /* owned by its task */
  guint poll;
};

G_DEFINE_FINAL_TYPE(BlWorker, bl_worker, G_TYPE_OBJECT)

static guint changed_signal;

BlJob *bl_work_job(BlWork *work) {
  return work->job;
}

void bl_work_publish(BlWork *work, void *snapshot) {
  void *unseen = g_atomic_pointer_exchange(&work->snapshot, snapshot);
  if (unseen)
    work->kind->free_snapshot(unseen);
}

static void work_free(BlWork *work) {
  bl_work_publish(work, NULL);
  if (work->kind->free_data)
    work->kind->free_data(work->data);
  bl_job_free(work->job);
  g_free(work);
}

static void forget_work(BlWorker *self) {
  if (self->work)
    bl_job_cancel(self->work->job);
  self->work = NULL;
  g_clear_handle_id(&self->poll, g_source_remove);
}

/* A timer, because idle callbacks starve while the 3D view draws. */
static gboolean on_poll(gpointer data) {
  BlWorker *self = data;
  const BlWorkKind *kind = self->work->kind;
  void *snapshot = g_atomic_pointer_exchange(&self->work->snapshot, NULL);
  if (snapshot) {
    kind->update(self->owner, snapshot);
    kind->free_snapshot(snapshot);
  }
  g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void run_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                          GCancellable *cancellable G_GNUC_UNUSED) {
  BlWork *work = data;
  g_task_return_boolean(task, work->kind->run(work->data, work, &work->error));
}

static void on_finished(GObject *source, GAsyncResult *result, gpointer data) {
  BlWorker *self = BL_WORKER(source);
  BlWork *work = data;
  bool succeeded = g_task_propagate_boolean(G_TASK(result), NULL);
  if (work == self->work) {
    forget_work(self);
    work->kind->done(self->owner, work->data, succeeded ? NULL : &work->error);
    g_signal_emit(self, changed_signal, 0);
  }
  work_free(work);
}

void bl_worker_start(BlWorker *self, const BlWorkKind *kind, void *data) {
  forget_work(self);
  self->work = g_new(BlWork, 1);
  *self->work = (BlWork){kind, data, bl_job_new(), .started = g_get_monotonic_time()};
  self->poll = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
  g_autoptr(GTask) task = g_task_new(self, NULL, on_finished, self->work);
  g_task_set_task_data(task, self->work, NULL);
  g_task_run_in_thread(task, run_in_thread);
  g_signal_emit(self, changed_signal, 0);
}

void bl_worker_stop(BlWorker *self) {
  forget_work(self);
  g_signal_emit(self, changed_signal, 0);
}

bool bl_worker_is_busy(BlWorker *self) {
  return self->work != NULL;
}

double bl_worker_get_progress(BlWorker *self) {
  return self->work ? bl_job_progress(self->work->job) : 0;
}

double bl_worker_get_elapsed(BlWorker *self) {
  return self->work ? (double)(g_get_monotonic_time() - self->work->started) / G_USEC_PER_SEC : 0;
}

static void on_owner_gone(gpointer data, GObject *owner G_GNUC_UNUSED) {
  BlWorker *self = data;
  self->owner = NULL;
  forget_work(self);
}

static void bl_worker_finalize(GObject *object) {
  BlWorker *self = BL_WORKER(object);
  if (self->owner)
    g_object_weak_unref(self->owner, on_owner_gone, self);
  G_OBJECT_CLASS(bl_worker_parent_class)->finalize(object);
}

static void bl_worker_class_init(BlWorkerClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_worker_finalize;
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_worker_init(BlWorker *self G_GNUC_UNUSED) {
}

BlWorker *bl_worker_new(gpointer owner) {
  BlWorker *self = g_object_new(BL_TYPE_WORKER, NULL);
  self->owner = owner;
  g_object_weak_ref(owner, on_owner_gone, self);
  if (GTK_IS_WINDOW(owner))
    bl_connect(owner, "unrealize", forget_work, self);
  return self;
}
