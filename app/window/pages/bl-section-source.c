#include "pages/bl-section-source.h"

#include "widgets/bl-widgets.h"

enum { CONTOURS = 8, PLANES = 2 };

/* Shared by reference. The first job to paint it makes the section. */
typedef struct {
  BlResults *results; /* NULL where there is only geometry */
  BlBurnback *field;
  BlMotor *motor;
  BlSection *section;
  double telling_z;
} Subject;

/* All that a picture depends on. */
typedef struct {
  unsigned subject; /* counts them */
  BlSectionFrame frame;
  double z, time;
  int width, height, scale;
  bool dark, contours;
} View;

typedef struct {
  View view;
  cairo_surface_t *image;
} Picture;

typedef struct {
  Subject *subject;
  Picture pictures[PLANES]; /* a view of no width is not wanted */
} Order;

struct _BlSectionSource {
  GObject parent_instance;
  BlWorkspace *workspace;
  BlWorker *worker;
  Subject *subject;
  unsigned subjects;
  double telling_z;
  View wanted[PLANES];
  Picture pictures[PLANES];
};

G_DEFINE_FINAL_TYPE(BlSectionSource, bl_section_source, G_TYPE_OBJECT)

static guint painted_signal, told_signal;

static void subject_clear(gpointer data) {
  Subject *subject = data;
  g_clear_pointer(&subject->section, bl_section_free);
  g_clear_pointer(&subject->results, bl_results_unref);
  bl_burnback_unref(subject->field);
  bl_part_free(subject->motor);
}

static void subject_unref(Subject *subject) {
  g_atomic_rc_box_release_full(subject, subject_clear);
}

static void order_free(void *data) {
  Order *order = data;
  subject_unref(order->subject);
  for (int plane = 0; plane < PLANES; plane++)
    cairo_surface_destroy(order->pictures[plane].image);
  g_free(order);
}

static cairo_surface_t *paint_plane(const Subject *subject, BlPlane plane, const View *view) {
  g_autofree double *webs =
      subject->results ? g_new(double, bl_burnback_station_count(subject->field)) : NULL;
  if (webs)
    bl_results_surface_webs(subject->results, view->time, webs);
  BlSectionLook look = {view->dark, view->contours ? CONTOURS : 0, .webs = webs};
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, view->width * view->scale, view->height * view->scale);
  cairo_surface_set_device_scale(image, view->scale, view->scale);
  cairo_t *cr = cairo_create(image);
  if (plane == BL_PLANE_SIDE)
    bl_section_draw_side(subject->section, &look, cr, view->frame);
  else
    bl_section_draw_across(subject->section, &look, view->z, cr, view->frame);
  cairo_destroy(cr);
  return image;
}

static bool paint(void *data, BlWork *work G_GNUC_UNUSED, BlError *error G_GNUC_UNUSED) {
  Order *order = data;
  Subject *subject = order->subject;
  if (!subject->section) {
    subject->section = bl_section_new(subject->field, subject->motor);
    subject->telling_z = bl_section_telling_z(subject->section);
  }
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++)
    if (order->pictures[plane].view.width > 0)
      order->pictures[plane].image = paint_plane(subject, plane, &order->pictures[plane].view);
  return true;
}

static void on_painted(void *owner, void *data, const BlError *error G_GNUC_UNUSED) {
  BlSectionSource *self = owner;
  Order *order = data;
  for (int plane = 0; plane < PLANES; plane++) {
    if (!order->pictures[plane].image)
      continue;
    cairo_surface_destroy(self->pictures[plane].image);
    self->pictures[plane] =
        (Picture){order->pictures[plane].view, g_steal_pointer(&order->pictures[plane].image)};
  }
  bool moved = self->telling_z != order->subject->telling_z;
  self->telling_z = order->subject->telling_z;
  g_signal_emit(self, painted_signal, 0);
  if (moved)
    g_signal_emit(self, told_signal, 0);
}

static bool views_equal(const View *a, const View *b) {
  return a->subject == b->subject && a->frame.x == b->frame.x && a->frame.y == b->frame.y &&
         a->frame.scale == b->frame.scale && a->z == b->z && a->time == b->time && a->width == b->width &&
         a->height == b->height && a->scale == b->scale && a->dark == b->dark && a->contours == b->contours;
}

/* A job is left to finish. The drawing that follows it asks for whatever is wanted by then. */
void bl_section_source_repaint(BlSectionSource *self) {
  static const BlWorkKind kind = {paint, on_painted, order_free};
  if (!self->subject || bl_worker_is_busy(self->worker))
    return;
  Order order = {0};
  for (int plane = 0; plane < PLANES; plane++) {
    self->wanted[plane].subject = self->subjects;
    if (!views_equal(&self->wanted[plane], &self->pictures[plane].view))
      order.pictures[plane].view = self->wanted[plane];
  }
  if (order.pictures[BL_PLANE_ACROSS].view.width == 0 && order.pictures[BL_PLANE_SIDE].view.width == 0)
    return;
  order.subject = g_atomic_rc_box_acquire(self->subject);
  bl_worker_start(self->worker, &kind, g_memdup2(&order, sizeof order));
}

void bl_section_source_update(BlSectionSource *self) {
  BlSimulation *simulation = bl_workspace_get_simulation(self->workspace);
  const BlBurnback *burnback = bl_simulation_get_burnback(simulation);
  const BlResults *results = bl_simulation_get_results(simulation);
  if (!burnback)
    return;
  bool fired = results && bl_results_burnback(results) == burnback;
  Subject subject = {fired ? bl_results_ref(results) : NULL,
                     bl_burnback_ref(fired ? bl_results_surface_field(results) : burnback),
                     bl_document_copy_motor(bl_workspace_get_document(self->workspace))};
  g_clear_pointer(&self->subject, subject_unref);
  self->subject = g_atomic_rc_box_dup(sizeof subject, &subject);
  self->subjects++;
}

static void forget(BlSectionSource *self) {
  bl_worker_stop(self->worker);
  g_clear_pointer(&self->subject, subject_unref);
  for (int plane = 0; plane < PLANES; plane++)
    g_clear_pointer(&self->pictures[plane].image, cairo_surface_destroy);
  self->telling_z = NAN;
}

/* A picture made for another zoom is stretched into place until its successor comes. */
static void show_picture(const Picture *picture, cairo_t *cr, BlSectionFrame frame) {
  BlSectionFrame own = picture->view.frame;
  double factor = frame.scale / own.scale;
  cairo_save(cr);
  cairo_translate(cr, frame.x - factor * own.x, frame.y - factor * own.y);
  cairo_scale(cr, factor, factor);
  cairo_set_source_surface(cr, picture->image, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_paint(cr);
  cairo_restore(cr);
}

void bl_section_source_draw(BlSectionSource *self, GtkWidget *widget, BlPlane plane, double z, bool contours,
                            cairo_t *cr, BlSectionFrame frame) {
  self->wanted[plane] = (View){self->subjects,
                               frame,
                               plane == BL_PLANE_ACROSS ? z : 0,
                               bl_timeline_get_time(bl_workspace_get_timeline(self->workspace)),
                               gtk_widget_get_width(widget),
                               gtk_widget_get_height(widget),
                               gtk_widget_get_scale_factor(widget),
                               adw_style_manager_get_dark(adw_style_manager_get_default()),
                               contours};
  if (self->pictures[plane].image)
    show_picture(&self->pictures[plane], cr, frame);
}

double bl_section_source_telling_z(BlSectionSource *self) {
  return self->telling_z;
}

static void bl_section_source_finalize(GObject *object) {
  BlSectionSource *self = BL_SECTION_SOURCE(object);
  forget(self);
  g_object_unref(self->worker);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(bl_section_source_parent_class)->finalize(object);
}

static void bl_section_source_class_init(BlSectionSourceClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_section_source_finalize;
  painted_signal = bl_signal_new(klass, "painted", G_TYPE_NONE);
  told_signal = bl_signal_new(klass, "told", G_TYPE_NONE);
}

static void bl_section_source_init(BlSectionSource *self) {
  self->worker = bl_worker_new(self);
  self->telling_z = NAN;
}

BlSectionSource *bl_section_source_new(BlWorkspace *workspace) {
  BlSectionSource *self = g_object_new(BL_TYPE_SECTION_SOURCE, NULL);
  self->workspace = g_object_ref(workspace);
  bl_connect(bl_workspace_get_document(workspace), "replaced", forget, self);
  return self;
}
