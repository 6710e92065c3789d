#include "widgets/bl-scene-painter.h"

#include <glib.h>

#include "plot/palette.h"
#include "plot/section.h"

/* Microseconds. A quick driver fits several passes into the first picture; a slow one paints it with fewer
 * pixels, and refines it only once the orders have paused. */
enum { QUICK = 8000, SLOW = 60000, PAUSE = 120000 };
enum { MOST_PIXELS_A_SIDE = 4096, CONTOURS = 8 };

struct BlScenePainter {
  GThread *thread;
  BlJob *job; /* cancelled to stop the thread */
  BlPictureReady *ready;
  void *data;

  /* Under the lock. */
  GMutex lock;
  GCond changed;
  BlOrder waiting; /* has no subject while there is none */
  bool busy, opengl;
  cairo_surface_t *picture;
  unsigned serial;
  guint source;

  /* The thread's own. */
  BlOffscreen *offscreen;
  BlSubject *prepared;
  BlScene *scene;
  BlSection *section;
  double pixel_time; /* microseconds that the last pass took for each pixel */
};

static void clear_subject(void *data) {
  BlSubject *subject = data;
  g_clear_pointer(&subject->flow, bl_flow_field_unref);
  g_clear_pointer(&subject->assembly, bl_assembly_unref);
  g_clear_pointer(&subject->field, bl_burnback_unref);
  g_clear_pointer(&subject->results, bl_results_unref);
  g_clear_pointer(&subject->motor, bl_part_free);
}

BlSubject *bl_subject_new(const BlAssembly *assembly, const BlBurnback *field, const BlResults *results,
                          const BlMotor *motor) {
  BlSubject subject = {NULL, bl_assembly_ref(assembly), field ? bl_burnback_ref(field) : NULL,
                       results ? bl_results_ref(results) : NULL, motor ? bl_part_copy(motor) : NULL};
  return g_atomic_rc_box_dup(sizeof subject, &subject);
}

BlSubject *bl_subject_new_flow(const BlFlowField *flow) {
  BlSubject subject = {bl_flow_field_ref(flow)};
  return g_atomic_rc_box_dup(sizeof subject, &subject);
}

void bl_subject_unref(BlSubject *subject) {
  g_atomic_rc_box_release_full(subject, clear_subject);
}

static gboolean deliver(void *data) {
  BlScenePainter *painter = data;
  g_mutex_lock(&painter->lock);
  cairo_surface_t *picture = cairo_surface_reference(painter->picture);
  unsigned serial = painter->serial;
  bool opengl = painter->opengl;
  painter->source = 0;
  g_mutex_unlock(&painter->lock);
  painter->ready(painter->data, picture, serial, opengl);
  cairo_surface_destroy(picture);
  return G_SOURCE_REMOVE;
}

/* Takes `picture`. An idle priority would starve while the window draws without pause. */
static void publish(BlScenePainter *painter, cairo_surface_t *picture, const BlOrder *order) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&painter->lock);
  cairo_surface_destroy(painter->picture);
  painter->picture = picture;
  painter->serial = order->serial;
  painter->opengl = painter->offscreen != NULL;
  if (!painter->source)
    painter->source = g_idle_add_full(G_PRIORITY_DEFAULT, deliver, painter, NULL);
}

static bool superseded_within(BlScenePainter *painter, gint64 microseconds) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&painter->lock);
  gint64 end = g_get_monotonic_time() + microseconds;
  while (!painter->waiting.subject && !bl_job_cancelled(painter->job))
    if (!g_cond_wait_until(&painter->changed, &painter->lock, end))
      return false;
  return true;
}

static BlScene *scene_new(const BlSubject *subject, BlJob *job) {
  if (subject->flow)
    return bl_scene_new_flow(subject->flow);
  return subject->field ? bl_scene_new(subject->field, job) : bl_scene_new_preview(subject->assembly, job);
}

static void prepare(BlScenePainter *painter, BlSubject *subject) {
  const BlSubject *old = painter->prepared;
  if (old != subject)
    g_clear_pointer(&painter->section, bl_section_free);
  if (!old || old->assembly != subject->assembly || old->field != subject->field ||
      old->flow != subject->flow)
    g_clear_pointer(&painter->scene, bl_scene_unref);
  g_clear_pointer(&painter->prepared, bl_subject_unref);
  painter->prepared = g_atomic_rc_box_acquire(subject);
  if (painter->offscreen && !painter->scene)
    painter->scene = scene_new(subject, painter->job);
}

static void draw_section(BlScenePainter *painter, const BlOrder *order, cairo_t *cr) {
  const BlSubject *subject = order->subject;
  if (!subject->field) {
    bl_section_draw_preview(subject->assembly, subject->motor, order->look.dark, cr, order->width,
                            order->height);
    return;
  }
  if (!painter->section)
    painter->section = bl_section_new(subject->field, subject->motor);
  g_autofree double *webs = g_new0(double, bl_burnback_station_count(subject->field));
  if (subject->results)
    bl_results_surface_webs(subject->results, order->time, webs);
  BlSectionLook look = {order->look.dark, order->look.contours ? CONTOURS : 0, .webs = webs};
  bl_section_draw(painter->section, &look, cr, order->width, order->height);
}

static void paint_with_cairo(BlScenePainter *painter, const BlOrder *order) {
  cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, order->width * order->scale,
                                                        order->height * order->scale);
  cairo_t *cr = cairo_create(picture);
  bl_set_colour(cr, bl_theme(order->look.dark)->background, 1);
  cairo_paint(cr);
  cairo_scale(cr, order->scale, order->scale);
  BlFlowLook flow_look = bl_scene_flow_look(&order->look);
  if (order->subject->flow)
    bl_flow_picture_draw(order->subject->flow, &flow_look, cr, order->width, order->height);
  else
    draw_section(painter, order, cr);
  cairo_destroy(cr);
  cairo_surface_flush(picture);
  publish(painter, picture, order);
}

/* A driver that fails is given up, and cairo takes its place. */
static bool expose(BlScenePainter *painter, const BlOrder *order, double scale, int pass) {
  BlMoment moment = {order->subject->results, order->time, order->subject->motor};
  int width = MAX((int)(order->width * scale), 1), height = MAX((int)(order->height * scale), 1);
  gint64 start = g_get_monotonic_time();
  BlError error;
  if (!bl_offscreen_expose(painter->offscreen, painter->scene, &order->look, &moment, width, height, pass,
                           &error)) {
    g_message("%s", error.message);
    g_clear_pointer(&painter->offscreen, bl_offscreen_free);
    return false;
  }
  painter->pixel_time = (double)(g_get_monotonic_time() - start) / ((double)width * height);
  return true;
}

static void paint_scene(BlScenePainter *painter, const BlOrder *order) {
  double full = fmin(order->scale, (double)MOST_PIXELS_A_SIDE / MAX(order->width, order->height));
  bool slow = painter->pixel_time * order->width * order->height * full * full > SLOW;
  double first = slow ? fmin(full, 1) : full;
  gint64 start = g_get_monotonic_time();
  int pass = 0;
  do {
    if (!expose(painter, order, first, pass++))
      return;
  } while (pass < BL_SCENE_PASSES && g_get_monotonic_time() - start < QUICK);
  publish(painter, bl_offscreen_develop(painter->offscreen, first), order);
  pass = first < full ? 0 : pass;
  for (gint64 pause = PAUSE; pass < BL_SCENE_PASSES && !superseded_within(painter, pause); pause = 0) {
    if (!expose(painter, order, full, pass++))
      return;
    if (pass == 1 || pass % 4 == 0)
      publish(painter, bl_offscreen_develop(painter->offscreen, full), order);
  }
}

static bool take_order(BlScenePainter *painter, BlOrder *order) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&painter->lock);
  painter->busy = false;
  g_cond_broadcast(&painter->changed);
  while (!painter->waiting.subject && !bl_job_cancelled(painter->job))
    g_cond_wait(&painter->changed, &painter->lock);
  if (bl_job_cancelled(painter->job))
    return false;
  *order = painter->waiting;
  painter->waiting.subject = NULL;
  painter->busy = true;
  return true;
}

static void *work(void *data) {
  BlScenePainter *painter = data;
  if (painter->opengl)
    painter->offscreen = bl_offscreen_new(NULL);
  for (BlOrder order; take_order(painter, &order); bl_subject_unref(order.subject)) {
    prepare(painter, order.subject);
    if (painter->offscreen && painter->scene)
      paint_scene(painter, &order);
    if (!painter->offscreen)
      paint_with_cairo(painter, &order);
  }
  bl_offscreen_free(painter->offscreen);
  bl_scene_unref(painter->scene);
  bl_section_free(painter->section);
  g_clear_pointer(&painter->prepared, bl_subject_unref);
  return NULL;
}

BlScenePainter *bl_scene_painter_new(bool try_opengl, BlPictureReady *ready, void *data) {
  BlScenePainter *painter = g_new0(BlScenePainter, 1);
  *painter = (BlScenePainter){.job = bl_job_new(), .ready = ready, .data = data, .opengl = try_opengl};
  g_mutex_init(&painter->lock);
  g_cond_init(&painter->changed);
  painter->thread = g_thread_new("scene", work, painter);
  return painter;
}

void bl_scene_painter_free(BlScenePainter *painter) {
  g_mutex_lock(&painter->lock);
  bl_job_cancel(painter->job);
  g_cond_broadcast(&painter->changed);
  g_mutex_unlock(&painter->lock);
  g_thread_join(painter->thread);
  g_clear_handle_id(&painter->source, g_source_remove);
  g_clear_pointer(&painter->waiting.subject, bl_subject_unref);
  cairo_surface_destroy(painter->picture);
  g_mutex_clear(&painter->lock);
  g_cond_clear(&painter->changed);
  bl_job_free(painter->job);
  g_free(painter);
}

void bl_scene_painter_order(BlScenePainter *painter, const BlOrder *order) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&painter->lock);
  g_clear_pointer(&painter->waiting.subject, bl_subject_unref);
  painter->waiting = *order;
  g_atomic_rc_box_acquire(order->subject);
  g_cond_broadcast(&painter->changed);
}

cairo_surface_t *bl_scene_painter_finish(BlScenePainter *painter) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&painter->lock);
  while (painter->waiting.subject || painter->busy)
    g_cond_wait(&painter->changed, &painter->lock);
  return cairo_surface_reference(painter->picture);
}
