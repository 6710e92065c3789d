#include "progress.h"

#include <glib.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { QUIET_TIME = G_USEC_PER_SEC, INTERVAL = G_USEC_PER_SEC / 5 };

static BlJob *watched;
static GAsyncQueue *stop_queue;
static GThread *printer;

/* Cancelling only stores an atomic flag. A second interrupt ends the program at once. */
static void on_interrupt(G_GNUC_UNUSED int number) {
  bl_job_cancel(watched);
}

static void *print_progress(G_GNUC_UNUSED void *data) {
  for (guint64 wait = QUIET_TIME; !g_async_queue_timeout_pop(stop_queue, wait); wait = INTERVAL)
    fprintf(stderr, "%3.0f%%\r", 100 * bl_job_progress(watched));
  return NULL;
}

void cli_progress_start(BlJob *job) {
  watched = job;
  struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND};
  sigaction(SIGINT, &action, NULL);
  /* A file that passes the size limit should fail as on a full disk, and not end the program. */
  signal(SIGXFSZ, SIG_IGN);
  if (!isatty(STDERR_FILENO))
    return;
  stop_queue = g_async_queue_new();
  printer = g_thread_new("progress", print_progress, NULL);
}

void cli_progress_stop(void) {
  signal(SIGINT, SIG_DFL);
  if (!printer)
    return;
  g_async_queue_push(stop_queue, watched);
  g_thread_join(printer);
  g_async_queue_unref(stop_queue);
  fputs("    \r", stderr);
}
